//! The search for counterexamples, in small heaps built from the predicates' definitions.
//!
//! [`Refuter`] looks for a state in which an entailment is false, and [`check_strategy`] for one in
//! which a strategy goes wrong. Both rest on the constraint search in `search`. What a refuter finds
//! is a [`Model`], which is plain data, and [`Evaluator`] confirms it with no help from that search.
//!
//! This crate reads checked syntax only. It shares nothing with the engine or its solver, so tests
//! can hold one against the other.
//!
//! It is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod constant;
mod evaluator;
mod model;
mod picture;
mod refuter;
mod search;
mod strategy;
mod trials;
mod value;
mod vocabulary;
mod world;

pub use evaluator::{Evaluator, Undecided};
pub use model::{Field, Model};
pub use refuter::{Counterexample, DEFAULT_BUDGET, Refuter, refute};
pub use strategy::{
    DEFAULT_TRIES, Finding, check_strategy, find_loss, refute_rule, tries_per_rule,
};
