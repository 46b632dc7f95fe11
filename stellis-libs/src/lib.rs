//! The standard strategy libraries, written with the public macro alone.

// Each file defines a module of the library's name, so the file's own module needs another.
#[path = "acyclic.rs"]
mod acyclic_file;
pub use acyclic_file::acyclic;

#[path = "array.rs"]
mod array_file;
pub use array_file::array;

#[path = "bst.rs"]
mod bst_file;
pub use bst_file::bst;

#[path = "common.rs"]
mod common_file;
pub use common_file::common;

#[path = "ring.rs"]
mod ring_file;
pub use ring_file::ring;

#[path = "dll.rs"]
mod dll_file;
pub use dll_file::dll;

#[path = "memory.rs"]
mod memory_file;
pub use memory_file::memory;

#[path = "queue.rs"]
mod queue_file;
pub use queue_file::queue;

#[path = "sll.rs"]
mod sll_file;
pub use sll_file::sll;
