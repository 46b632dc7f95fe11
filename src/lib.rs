//! Stellis removes the memory from separation logic entailments. It applies *strategies*, small
//! rewrite rules that are compiled to Rust and proved sound in Rocq, until only pure facts are left
//! for an ordinary solver. That is *purification*.
//!
//! # A first goal
//!
//! Make a crate with `cargo new`, and add the one dependency, by the path or git URL of your copy:
//!
//! ```toml
//! [dependencies]
//! stellis = { path = "../stellis" }
//! ```
//!
//! An entailment `left |- right` claims that all memory described by the left side is described
//! by the right. `data_at(p, v)` is one cell, `**` joins separate pieces of memory, and `&&` adds
//! a pure fact. Put this in `src/main.rs`:
//!
//! ```
//! use stellis::{Entailment, Status};
//!
//! fn main() -> stellis::Result<()> {
//!     let goal: Entailment =
//!         "data_at(p, 1) ** data_at(q, n) |- exists v, 0 < v && data_at(q, v) ** data_at(p, 1)"
//!             .parse()?;
//!     let outcome = stellis::purify(&goal);
//!
//!     assert_eq!(outcome.status(), Status::Purified);
//!     assert_eq!(outcome.residual(), "emp |- 0 < n".parse()?);
//!     for step in outcome.steps() {
//!         println!("{step}");
//!     }
//!     Ok(())
//! }
//! ```
//!
//! The cells have cancelled, and the goal holds if the [residual](Outcome::residual) `0 < n` does.
//! With `0 < n &&` on the left, the [`Status`] would be `Proved`. If memory is left over it is
//! `Stuck`, and [`Outcome::explain`] says why. The standard [`libs`] know lists, trees and arrays,
//! and parsing picks those that the goal mentions.
//!
//! # Your own predicate
//!
//! [`strategy!`] defines a library: predicates with their meaning, and strategies for them. You
//! can write those, or have them derived from a definition together with their proofs.
//!
//! ```
//! stellis::strategy! {
//!     pub library points;
//!     use stellis::libs::common;
//!
//!     field x, y;
//!
//!     #[derive(strategies)]
//!     spatial point(p: int, a: int, b: int) =
//!         data_at(field_addr(p, x), a) ** data_at(field_addr(p, y), b);
//! }
//!
//! fn main() -> stellis::Result<()> {
//!     // A verifier that meets `p->y` asks for that cell, and keeps the rest: the frame.
//!     let goal = "point(p, 3, 4) |- exists v, data_at(field_addr(p, y), v)".parse()?;
//!     let outcome = stellis::Purifier::new([points::LIBRARY])?.infer_frame(&goal);
//!
//!     let frame = outcome.frame().expect("the cell is there");
//!     assert_eq!(frame.witnesses()[0].1, stellis::Term::int(4));
//!     assert_eq!(frame.conjuncts()[0].to_string(), "data_at(field_addr(p, x), 3)");
//!     Ok(())
//! }
//! ```
//!
//! # Where to look next
//!
//! | To | Use |
//! |---|---|
//! | build goals with no text in between | [`Signature`], [`Term`], [`Entailment::new`] |
//! | read `.sl` files, with their strategies | [`GoalFile`], [`load_library`] |
//! | choose libraries, limits or a solver; infer frames | [`Purifier`], [`Frame`] |
//! | get a proof or a counterexample | [`prove`], [`Answer`] |
//! | see what was done, or why not | [`Step`], [`Explanation`] |
//! | hand a residual to z3 or cvc5 | [`Entailment::to_smt2`] |
//! | search your strategies for counterexamples | [`check()`] |
//! | prove them in Rocq, and certify outcomes | [`RocqProject`], [`Certificates`] |
//! | get the command line with your libraries in it | `run_cli`, with the default feature `cli` |

// `stellis-lean` builds these sources too, with `cfg(lean)`. Some helpers serve only what it leaves out.
#![cfg_attr(lean, allow(dead_code))]

/// Implements `Display` and `Debug` for a wrapper, both as the text of what it wraps.
macro_rules! print_as_text {
    ($wrapper:ty, |$this:ident| $text:expr) => {
        impl std::fmt::Display for $wrapper {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let $this = self;
                std::fmt::Display::fmt(&$text, f)
            }
        }

        impl std::fmt::Debug for $wrapper {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

#[cfg(any(not(lean), feature = "prove"))]
mod answer;
#[cfg(any(not(lean), feature = "rocq"))]
mod certificate;
#[cfg(any(not(lean), feature = "check"))]
mod check;
#[cfg(feature = "cli")]
mod cli;
mod decode;
mod entailment;
mod error;
mod explanation;
mod frame;
mod goal_file;
mod integer;
mod linked;
mod loader;
mod name;
mod outcome;
mod purifier;
mod resolve;
#[cfg(any(not(lean), feature = "rocq"))]
mod rocq;
mod signature;
mod sort;
mod step;
mod strategy;
mod symbol;
mod term;

#[cfg(any(not(lean), feature = "prove"))]
pub use answer::{Answer, Refutation, Verdict, prove, prove_with_effort};
#[cfg(any(not(lean), feature = "rocq"))]
pub use certificate::{CertificateReport, CertificateStatus, Certificates};
#[cfg(any(not(lean), feature = "check"))]
pub use check::{CheckReport, Counterexample, Flaw, assert_no_counterexample, check};
#[cfg(feature = "cli")]
pub use cli::run_cli;
pub use entailment::Entailment;
pub use error::{Error, ErrorKind, Result};
pub use explanation::{Explanation, NearMiss};
pub use frame::Frame;
pub use goal_file::{Goal, GoalFile};
pub use integer::Integer;
pub use linked::{libraries, library};
pub use loader::load_library;
pub use outcome::{Outcome, Status};
pub use purifier::{Purifier, purify};
#[cfg(any(not(lean), feature = "rocq"))]
pub use rocq::{ConditionStatus, ProofReport, RocqProject, StrategyProof};
pub use signature::Signature;
pub use sort::Sort;
pub use stellis_runtime::{Library, strategy};
pub use step::{Side, SideCondition, Step};
pub use strategy::Strategy;
pub use symbol::Symbol;
pub use term::{Op, Term, Variable};

/// The standard libraries, a module each.
pub mod libs {
    pub use stellis_libs::*;
}

/// Runs the example in the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Runs the examples in the page on the API.
#[cfg(doctest)]
#[doc = include_str!("../docs/api.md")]
struct ApiPage;
