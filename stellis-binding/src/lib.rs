//! Proves the entailments of a user's own Rocq development, with that development's definitions.
//!
//! A [`Binding`] names the parts of its separation logic. [`prove`] has Rocq print each obligation
//! and the definitions under it, translates them, runs the engine, and writes one Rocq file in which
//! each certificate is carried over to the obligation as the user stated it. Nothing here knows any
//! particular verifier.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod attempts;
mod binding;
mod development;
mod file;
mod gallina;
mod obligation;
mod output;
mod project;
mod residual;
mod rulebook;
mod rules;
mod run;
mod vocabulary;

pub use binding::{Binding, Rule};
pub use output::Output;
pub use project::UserProject;
pub use run::{Engine, Job, Loaded, Obligation, Proofs, Verdict, prove};
pub use stellis_rocq::project::{Error, Result};
