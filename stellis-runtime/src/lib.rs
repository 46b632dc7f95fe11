//! The engine and library registry of Stellis.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod engine;
mod library;
mod macros;
pub mod registry;
mod trace;

use stellis_solver::{self as solver, arena};

pub use engine::{Engine, MAX_GROWTH, MAX_TERMS, MAX_WORK, Options, Oracle, Run};
pub use library::Library;
pub use trace::{
    Conclusion, Derivation, Explanation, Frame, Limit, NearMiss, SideCondition, Status, Step,
};

/// What the code that `strategy!` generates refers to.
#[doc(hidden)]
pub mod __private {
    pub use crate::arena::{Head, SortId};
    pub use crate::engine::{Class, Conjunct, Key, Match, Matcher, Matching};
    pub use crate::library::{Cache, LibraryData, Rules, library};
    pub use crate::registry::Registration;
    pub use inventory;
    pub use stellis_macros::expand;
    pub use stellis_syntax::Side;
}
