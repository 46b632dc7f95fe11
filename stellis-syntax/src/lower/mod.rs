//! Lowers a checked rule to a [`Program`] that finds its first match and applies its action.
//!
//! `strategy!` translates the program to Rust, and the runtime interprets it for the rules that
//! exist only at run time. Neither decides anything of its own, so the two take the same steps.

mod action;
mod builder;
mod check;
mod footprint;
mod partner;
mod pattern;
mod program;

pub use footprint::Footprint;
pub use program::{
    Act, Application, Candidates, Change, ConjunctRegister, HeadIndex, Instruction, Key, Likeness,
    Program, Search, SortRegister, SortValue, TermRegister, TermValue, Test,
};

use crate::Rule;
use builder::ProgramBuilder;

/// The program of `rule`: its patterns, then its checks, then its action.
pub fn lower(rule: &Rule) -> Program {
    let mut builder = ProgramBuilder::new(rule);
    for position in 0..rule.patterns.len() {
        builder.pattern(position);
        builder.reach(position + 1);
    }
    for (position, check) in rule.checks.iter().enumerate() {
        builder.check(&check.kind);
        builder.reach(rule.patterns.len() + position + 1);
    }
    builder.action();
    builder.program
}
