//! Laws about predicates, and a small prover for them.
//!
//! A derived strategy is a way of using a law. A law that takes induction is first a conjecture, and
//! counts only once [`prove`] finds its proof. That proof is also what Rocq replays, step for step,
//! so neither side has to search or to trust the other.

mod definitions;
mod facts;
mod law;
mod ledger;
mod linear;
mod normal;
mod proof;
mod prover;
mod search;

pub use definitions::{Cases, Definitions, MAX_CASES};
pub use facts::Facts;
pub use law::{Heap, Induction, Law, Plan, Reason, Statement};
pub use linear::Linear;
pub use proof::{Branch, Proof, Source};
pub use prover::prove;
pub use search::{Search, is_unknown, unknown};
