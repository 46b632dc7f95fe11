//! The Stellis language: one grammar, sort checker and printer for the macro and for goal files.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod builtin;
mod condition;
mod construct;
mod diagnostic;
mod entailment;
pub mod limits;
mod name;
mod print;
pub mod rocq;
mod signature;
mod sort;
mod span;
mod strategy;
mod term;

pub use builtin::is_wildcard;
pub use condition::Condition;
pub use construct::build;
pub use dashu_int::IBig as Int;
pub use diagnostic::Diagnostic;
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
