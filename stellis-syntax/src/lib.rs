//! The Stellis language: one grammar, sort checker and printer for the macro and for goal files.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod condition;
mod entailment;
pub mod limits;
mod name;
mod signature;
mod sort;
mod span;
mod strategy;
mod term;

pub use condition::Condition;
pub use dashu_int::IBig as Int;
pub use entailment::{Entailment, Side};
pub use name::{Global, Name};
pub use signature::{
    Body, Case, Declaration, Definition, Item, Signature, Symbol, SymbolData, SymbolKind,
};
pub use sort::Sort;
pub use span::Span;
pub use strategy::{
    Action, Check, CheckKind, Effect, Library, Operation, Pattern, Rule, Strategy, Target,
};
pub use term::{Op, Term, Variable};
