//! The engine and library registry of Stellis.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod engine;
mod intern;
mod library;
mod macros;
pub mod registry;

use stellis_solver::{self as solver, arena};

pub use engine::{
    Engine, Explanation, Limit, MAX_GROWTH, MAX_TERMS, MAX_WORK, NearMiss, Options, Oracle, Run,
    StrategyRef,
};
pub use library::Library;
pub use stellis_syntax::trace::{Conclusion, Derivation, Frame, SideCondition, Status, Step};

/// What the code that `strategy!` generates refers to.
#[doc(hidden)]
pub mod __private {
    pub use crate::arena::{Head, Hint, SortId};
    pub use crate::engine::{
        Class, CompiledRule, CompiledRules, Conjunct, Key, Likeness, Match, Matching, Root,
    };
    pub use crate::library::{Cache, LibraryData, library};
    pub use crate::registry::Registration;
    pub use inventory;
    pub use stellis_macros::expand;
    pub use stellis_syntax::Side;
    pub use stellis_syntax::lower::Footprint;
}
