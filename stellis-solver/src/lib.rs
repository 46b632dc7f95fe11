//! The term store of Stellis, and its solver for pure formulas.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.
//!
//! The solver is a small lazy SMT solver that answers "yes" with a [`Proof`], or "unknown". Each
//! layer uses only those below it:
//!
//! | Module | Job |
//! |---|---|
//! | `witness` | Finds values for existential variables, and has each guess proved. |
//! | `solver` | Holds the facts, and spares most queries a search. |
//! | `sketch`, `regions` | Tell which terms may be equal, or at a known offset, for an index. |
//! | `chains` | Compares the ends of a long chain of inequalities. |
//! | `slicing` | Picks the facts that matter to a query. |
//! | `search` | Refutes them: the loop between the Boolean part and the theories, and their lemmas. |
//! | `unfold` | Applies a definition. |
//! | `boolean`, `congruence`, `arithmetic` | The decision procedures. |
//! | `arena` | The terms. |

#[macro_use]
mod macros;

pub mod arena;
mod arithmetic;
mod boolean;
mod budget;
mod chains;
mod congruence;
mod models;
mod proof;
mod regions;
mod search;
mod sketch;
mod slicing;
mod solver;
mod unfold;
mod witness;

pub use arithmetic::polynomial::solve_for;
pub use proof::Proof;
pub use sketch::Sketch;
pub use solver::Solver;
