//! Checks a strategy: its attributes, its priority, and a rule for each choice of alternatives.

use super::report::Report;
use super::rule;
use super::scope::Scope;
use crate::parse::ast::{self, Ident};
use crate::{Diagnostic, Strategy, suggest};

const DEFAULT_PRIORITY: u32 = 10;
const MAX_RULES: usize = 64;

/// The lints that a strategy's author has allowed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Allowed {
    pub loops: bool,
    pub shadowed: bool,
}

/// The strategy, unless something was reported.
pub(crate) fn strategy(
    scope: Scope,
    report: &mut Report,
    written: &ast::Strategy,
) -> Option<(Strategy, Allowed)> {
    let failures = report.start_item();
    let Ident { name, span } = written.name.clone();
    let (lossy, allowed) = attributes(report, &written.attributes);
    let priority = match &written.priority {
        Some(priority) => scope.priority(report, priority),
        None => Some(DEFAULT_PRIORITY),
    };
    if written.action.is_empty() {
        let error = Diagnostic::new(span, format!("the strategy `{name}` has no action"));
        report.error(error.with_help("end it with `action:` and at least one operation"));
    }
    let count = written
        .patterns
        .iter()
        .fold(1usize, |count, choices| count.saturating_mul(choices.len()));
    if count > MAX_RULES {
        let error = Diagnostic::new(
            span,
            format!("the alternatives of `{name}` combine in more than {MAX_RULES} ways"),
        );
        report.error(error.with_help("split it into several strategies"));
        return None;
    }
    let mut rules = Vec::new();
    for mut index in 0..count {
        let mut chosen = Vec::new();
        for choices in written.patterns.iter().rev() {
            chosen.push(&choices[index % choices.len()]);
            index /= choices.len();
        }
        chosen.reverse();
        rules.extend(rule::check(scope, report, written, &chosen));
    }
    let docs = written.attributes.docs.clone();
    let strategy = Strategy {
        name,
        docs,
        span,
        priority: priority?,
        lossy,
        derived: false,
        rules,
    };
    (report.failures == failures).then_some((strategy, allowed))
}

fn attributes(report: &mut Report, attributes: &ast::Attributes) -> (bool, Allowed) {
    let (mut lossy, mut allowed) = (false, Allowed::default());
    let or_help = |error: Diagnostic, help: &str| -> Diagnostic {
        if error.help.is_some() {
            error
        } else {
            error.with_help(help)
        }
    };
    for (Ident { name, span }, args) in &attributes.list {
        match (name.as_str(), args.as_slice()) {
            ("lossy", []) => lossy = true,
            ("lossy", [arg, ..]) => {
                report.error(Diagnostic::new(arg.span, "`#[lossy]` takes no argument"))
            }
            ("allow", lints) => {
                for Ident { name, span } in lints {
                    match name.as_str() {
                        "loops" => allowed.loops = true,
                        "shadowed" => allowed.shadowed = true,
                        _ => report.error(or_help(
                            suggest::unknown("lint", name, *span, ["loops", "shadowed"]),
                            "the lints are `loops` and `shadowed`",
                        )),
                    }
                }
            }
            _ => report.error(or_help(
                suggest::unknown("attribute", name, *span, ["lossy", "allow"]),
                "a strategy takes `#[lossy]` and `#[allow(..)]`",
            )),
        }
    }
    (lossy, allowed)
}
