//! From syntax trees to checked terms, declarations and strategies.
//!
//! Checking goes on after a mistake, so that several are reported at once. What it then returns is
//! well formed but meaningless, and is used only to keep one mistake from causing more messages.
//!
//! Each layer uses only those before it: `infer` and `scope`; `draft`; `names` and `misread`; `expr`;
//! `side`; and on top the goals (`entailment`), the declarations, and the parts of a strategy.

mod action;
mod attribute;
mod command;
mod coverage;
mod declaration;
mod definition;
mod draft;
mod entailment;
mod expr;
mod guard;
mod infer;
mod misread;
mod names;
mod order;
mod pattern;
mod recursion;
mod report;
mod rule;
mod scope;
mod side;
mod strategy;

pub(crate) use declaration::declarations;
pub(crate) use entailment::{assertion, entailment, term};
pub(crate) use report::Report;
pub(crate) use scope::{Gaps, Scope};
pub(crate) use strategy::{Allowed, strategy};
