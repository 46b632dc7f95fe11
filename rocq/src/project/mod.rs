//! Rocq projects: writing one, compiling it, and telling which strategies it proves.
//!
//! A [`Project`] says what is wanted. A [`Session`] holds a folder, writes the project there, builds
//! it in a private copy with the help of a shared cache, and gives [`Verdicts`].

mod build;
mod cache;
mod checks;
mod compiler;
mod error;
mod folder;
mod layout;
mod library;
mod locals;
mod outside;
mod process;
mod progress;
mod salvage;
mod session;
mod shipped;
mod source;
mod verdicts;
mod workspace;

pub use build::Rejection;
pub use error::{Error, Result};
pub use layout::{Project, StrategyName};
pub use library::Library;
pub use locals::Locals;
pub use outside::{Outside, Toplevel};
pub use progress::Progress;
pub use session::{Build, Session};
pub use verdicts::{CLOSED, Standing, Verdict, Verdicts};
