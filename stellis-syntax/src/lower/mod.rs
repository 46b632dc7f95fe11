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

use crate::{CheckKind, Rule};
use builder::ProgramBuilder;

/// The program of `rule`: its patterns, then its checks, then its action.
pub fn lower(rule: &Rule) -> Program {
    let mut builder = ProgramBuilder::new(rule);
    let mut waiting = Vec::from_iter(rule.checks.iter().map(|check| Some(&check.kind)));
    for position in 0..rule.patterns.len() {
        builder.pattern(position);
        builder.reach(position + 1);
        // No explanation shows a rule with a `needed` check, so that is made as soon as it can be.
        for check in &mut waiting {
            let ready =
                check.take_if(|it| matches!(it, CheckKind::Needed(t) if builder.is_ready(t)));
            ready.inspect(|it| builder.check(it));
        }
    }
    for (position, check) in waiting.into_iter().enumerate() {
        check.inspect(|it| builder.check(it));
        builder.reach(rule.patterns.len() + position + 1);
    }
    builder.action();
    builder.program
}
