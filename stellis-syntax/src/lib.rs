//! The Stellis language: one grammar, sort checker and printer for the macro and for goal files.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod binder;
pub mod builtin;
mod check;
mod condition;
mod construct;
mod declaration;
mod definition;
pub mod derive;
mod diagnostic;
mod entailment;
mod goal_file;
pub mod justification;
pub mod lemmas;
pub mod limits;
mod lint;
mod local;
pub mod lower;
mod name;
mod parse;
mod print;
pub mod proof;
mod read;
mod side;
mod signature;
mod sort;
mod span;
pub mod store;
mod strategy;
pub mod suggest;
mod symbol;
mod term;
pub mod trace;

pub use binder::{Binder, Variable};
pub use builtin::Op;
pub use condition::Condition;
pub use construct::{build, either, is_disjunct, side};
pub use dashu_int::IBig as Int;
pub use declaration::{Declaration, Item};
pub use definition::{Body, Case, Definition, Recursion};
pub use diagnostic::{Diagnostic, Missing};
pub use entailment::Entailment;
pub use goal_file::{
    Goal, GoalFile, GoalText, Outline, Resolve, outline_file, outline_goal_file, parse_goal,
    parse_goal_file,
};
pub use lint::Warning;
pub use local::{Environment, extend_signature, parse_declarations};
pub use name::{Global, Name, fresh_name, is_wildcard};
pub use parse::is_name;
pub use read::{
    Compiled, compile_library, is_sort_name, is_symbol_name, parse_assertion, parse_entailment,
    parse_library, parse_term,
};
pub use side::{Disjunct, Side};
pub use signature::{Library, Signature};
pub use sort::Sort;
pub use span::Span;
pub use strategy::{Action, Check, CheckKind, Effect, Operation, Pattern, Rule, Strategy, Target};
pub use symbol::{Symbol, SymbolData, SymbolKind};
pub use term::Term;
