//! `prove`: a bounded search for a proof or a counterexample, where strategies alone do not decide.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.
//!
//! The search is made of heuristics, and none of them is trusted. A proof counts once `kernel` has
//! checked it, and a counterexample once the evaluator of `stellis-models` has. Each layer uses those
//! below it:
//!
//! | Module | Job |
//! |---|---|
//! | `schedule` | Shares the work between the cases of a goal, and between proof and refutation. |
//! | `prover`, `parts`, `lemmas` | Choose the splits, the lemmas and the inductions. |
//! | `conjecture`, `relation`, `sample` | Guess lemmas, and test them on small heaps. |
//! | `matcher`, `witness` | Build a right side from a left side. |
//! | `left`, `linear` | A left side, and what follows from it. |
//! | `theory`, `law`, `kernel` | The predicates, statements about them, and the check of a proof. |

mod budget;
mod conjecture;
mod kernel;
#[cfg(test)]
mod kernel_tests;
mod law;
mod left;
mod lemmas;
mod linear;
mod matcher;
mod names;
mod parts;
mod prover;
mod pure;
mod relation;
mod sample;
mod schedule;
mod terms;
mod theory;
mod witness;

pub use schedule::{Finding, search};
