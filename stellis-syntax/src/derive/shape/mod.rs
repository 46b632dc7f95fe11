//! What kind of structure a definition describes, and the laws that it obeys.
//!
//! Nothing here looks at a name or at the order of arguments. The words used throughout:
//!
//! - An *anchor* of a case is a cell whose address depends on the parameters alone, such as
//!   `field_addr(p, next)`. The *keys* are the parameters in those addresses: they say where it is.
//! - A *ghost* is a parameter that describes the contents: a list, a tree or a count.
//! - A *segment* recurses once in each case but one, and stops where its parameters say. A tree with
//!   a hole is one too. Any other recursive predicate is a *whole* structure.
//! - A *view* divides a predicate into cases. The definition is the front view. A segment also has
//!   a back view, by its last step.
//! - A *walk* lays a segment along a structure, and leaves the rest of that structure as a *hole*.

mod align;
mod fold;
mod predicate;
mod segment;
mod union;
mod view;
mod walk;

pub use fold::Fold;
pub use predicate::{Predicate, Predicates};
pub use segment::Segment;
pub use union::Factoring;
pub use view::{View, base};
pub use walk::{Walk, Witness};
