//! The search for counterexamples to strategies, in small heaps built from the definitions.
//!
//! It reads checked syntax only, and shares nothing with the engine or its solver, so tests can
//! hold one against the other.

mod context;
mod forgetful;
mod goal;
mod guards;
mod instance;
mod lossy;
mod model;
mod picture;
mod report;
mod rule;
mod trials;
mod unsound;
mod wand;

#[cfg(feature = "cli")]
pub(crate) use report::NO_PROOF;
pub use report::{CheckReport, Counterexample, Flaw, assert_no_counterexample, check};

/// The search on bare syntax, for this crate's own tests and its mutation study. Not public API.
pub mod internal {
    pub use super::goal::refute_goal;
    pub use super::report::tries_per_rule;
    pub use super::rule::{DEFAULT_TRIES, Soundness, find_loss, refute_rule};
}
