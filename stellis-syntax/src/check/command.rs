//! What checks and operations have in common: their names, their arity and their wildcards.

use super::draft::{Checker, Mode};
use crate::parse::ast::{Command, Ident};
use crate::{Side, construct, suggest};

pub(super) const CHECKS: [&str; 12] = [
    "infer",
    "cannot_infer",
    "left_absent",
    "right_absent",
    "left_lacks",
    "right_lacks",
    "known",
    "differ",
    "unifiable",
    "has_argument",
    "same_head",
    "needed",
];

pub(super) const OPERATIONS: [&str; 8] = [
    "left_add",
    "right_add",
    "left_erase",
    "right_erase",
    "forall_add",
    "exist_add",
    "instantiate",
    "substitute",
];

/// Whether `command` has `count` arguments; if not, that is reported.
pub(super) fn has_arity(checker: &mut Checker, command: &Command, count: usize) -> bool {
    if command.args.len() != count {
        checker.refuse(
            command.name.span,
            construct::wrong_arity(&command.name.name, count, command.args.len()),
            "",
        );
    }
    command.args.len() == count
}

/// Reports a command that is not among the `known` ones, and may be among the `others`.
pub(super) fn unknown_command(
    checker: &mut Checker,
    command: &Command,
    what: &str,
    known: &[&str],
    others: (&[&str], &str),
) {
    let Ident { name, span } = &command.name;
    let mut error = suggest::unknown(what, name, *span, known.iter().copied());
    if others.0.contains(&name.as_str()) {
        error = error.with_help(format!("`{name}` belongs after `{}:`", others.1));
    } else if error.help.is_none() {
        error = error.with_help(format!("the {what}s are `{}`", known.join("`, `")));
    }
    checker.report.error(error);
}

/// The side that a check or an operation is named after.
pub(super) fn side_of(command: &Command) -> Side {
    if command.name.name.starts_with("left") {
        Side::Left
    } else {
        Side::Right
    }
}

/// Runs `check` where `_` is allowed, and keeps its wildcards out of the variables of the rule.
pub(super) fn with_wildcards<T>(checker: &mut Checker, check: impl FnOnce(&mut Checker) -> T) -> T {
    let outer = checker.variables.len();
    checker.mode = Mode::Wildcards;
    let result = check(checker);
    checker.mode = Mode::Bound;
    checker.variables.truncate(outer);
    result
}
