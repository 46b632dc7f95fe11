//! Checks one rule: its patterns here, its checks in `guard` and its action in `action`.

use super::draft::{Checker, Id, Mode};
use super::formula::Conjunct;
use super::guard::{draft_check, finish_check};
use super::infer::Ty;
use super::strategy::MAX_PARTS;
use super::{Report, Scope, action};
use crate::parse::ast::{self, Expr, ExprKind, Ident};
use crate::{Check, Diagnostic, Name, Op, Pattern, Rule, Side, Span, Term};

/// A pattern whose sorts may be open.
pub(super) struct DraftPattern {
    pub side: Side,
    pub formula: Id,
    pub exists: Vec<Name>,
    pub forall: Vec<Name>,
    pub span: Span,
}

/// The rule that has the `chosen` alternatives of `written`, unless something was reported.
pub(super) fn check(
    scope: Scope,
    report: &mut Report,
    written: &ast::Strategy,
    chosen: &[&ast::Pattern],
) -> Option<Rule> {
    let failures = report.failures;
    let mut checker = Checker::new(scope, report, Mode::Pattern);
    action::announce(&mut checker, &written.action);
    let patterns = patterns(&mut checker, chosen);
    let matched = checker.variables.len();
    let mut checks = Vec::new();
    for command in &written.checks {
        let drafts = draft_check(&mut checker, command);
        checks.extend(drafts.into_iter().map(|draft| (draft, command.span)));
    }
    let checked = checker.variables[matched..].to_vec();
    let action = action::draft(&mut checker, &written.action, &patterns);
    if patterns.len().max(checks.len()).max(action.len()) > MAX_PARTS {
        let message = format!(
            "a strategy has at most {MAX_PARTS} patterns, and as many checks and operations"
        );
        checker.refuse(written.name.span, message, "");
    }
    if checker.report.failures > failures {
        return None;
    }

    let mut sort_variables: u32 = 0;
    for part in patterns
        .iter()
        .flat_map(|pattern| checker.parts(pattern.formula))
        .collect::<Vec<Id>>()
    {
        checker
            .unifier
            .generalise(&checker.drafts[part].ty, &mut sort_variables);
    }
    let mut patterns: Vec<Pattern> = (patterns.into_iter())
        .map(
            |DraftPattern {
                 side,
                 formula,
                 exists,
                 forall,
                 span,
             }| Pattern {
                side,
                formula: checker.term(formula),
                exists,
                forall,
                span,
            },
        )
        .collect();
    let checks: Vec<Check> = checks
        .iter()
        .map(|(draft, span)| Check {
            kind: finish_check(&mut checker, draft),
            span: *span,
        })
        .collect();
    let action = action::finish(&mut checker, action, &mut patterns, &checked)?;
    if patterns.is_empty() && !written.action.is_empty() {
        checker.refuse(
            written.name.span,
            format!("the strategy `{}` has no pattern", written.name.name),
            "add a `left:` or a `right:` pattern other than `emp`",
        );
    }
    let variables = checker.variables.clone();
    let rule = Rule {
        sort_variables,
        variables: checker.finished_variables(&variables),
        patterns,
        checks,
        action,
    };
    (checker.report.failures == failures).then(|| in_order_of_occurrence(rule, matched))
}

/// Orders the first `matched` variables as the patterns have them, where `a > b` is `b < a`.
fn in_order_of_occurrence(mut rule: Rule, matched: usize) -> Rule {
    let mut order: rustc_hash::FxHashMap<&Name, usize> = Default::default();
    for pattern in &rule.patterns {
        pattern.formula.visit(&mut |part: &Term| {
            if let Op::Var(name) = part.op() {
                let next = order.len();
                order.entry(name).or_insert(next);
            }
        });
    }
    rule.variables[..matched].sort_by_key(|variable| order.get(&variable.name).copied());
    rule
}

fn patterns(checker: &mut Checker, chosen: &[&ast::Pattern]) -> Vec<DraftPattern> {
    let mut patterns = Vec::new();
    let mut starts = Vec::new();
    for written in chosen {
        starts.push(patterns.len());
        let conjuncts = match &written.formula.kind {
            ExprKind::Wildcard => vec![unmarked(checker, &written.formula, "_")],
            ExprKind::Bind(name) if !checker.names.contains_key(name) => {
                vec![unmarked(checker, &written.formula, &format!("?{name}"))]
            }
            _ => checker.conjuncts(&written.formula),
        };
        patterns.extend(conjuncts.into_iter().map(|(formula, span)| DraftPattern {
            side: written.side,
            formula,
            exists: Vec::new(),
            forall: Vec::new(),
            span,
        }));
    }
    for (written, start) in chosen.iter().zip(starts) {
        for (marks, existential) in [(&written.exists, true), (&written.forall, false)] {
            for name in marks {
                if existential && written.side == Side::Left {
                    checker.refuse(
                        name.span,
                        "the left side has no existential variable",
                        "`exists` marks a variable of a `right:` pattern",
                    );
                }
                mark(checker, &mut patterns, start, name, existential);
            }
        }
    }
    patterns
}

fn unmarked(checker: &mut Checker, formula: &Expr, text: &str) -> Conjunct {
    checker.refuse(
        formula.span,
        format!("`{text}` could be a fact or an atom"),
        &format!("write `pure {text}` or `spatial {text}`"),
    );
    (checker.check(formula, &Ty::ANY), formula.span)
}

/// Puts a mark on the first pattern that has the variable, looking from number `start` on.
fn mark(
    checker: &mut Checker,
    patterns: &mut [DraftPattern],
    start: usize,
    ident: &Ident,
    existential: bool,
) {
    let Ident { name, span } = ident;
    let Some(&id) = checker.names.get(name) else {
        let error = || {
            Diagnostic::new(*span, format!("`{name}` is marked, but is in no pattern"))
                .with_help(format!("use `?{name}` in the formula"))
        };
        checker.report.unknown(name, error);
        checker.introduce(name, Ty::ANY, *span);
        return;
    };
    if checker.drafts[id].ty.is_formula() {
        checker.refuse(
            *span,
            format!("`{name}` stands for a formula, so it matches no variable"),
            "",
        );
    } else if patterns.iter().any(|pattern| {
        if existential {
            &pattern.forall
        } else {
            &pattern.exists
        }
        .contains(name)
    }) {
        checker.refuse(
            *span,
            format!("`{name}` is marked both `exists` and `forall`"),
            "",
        );
    }
    if let Some(index) = (start..patterns.len())
        .chain(0..start)
        .find(|&index| checker.parts(patterns[index].formula).contains(&id))
    {
        let marks = if existential {
            &mut patterns[index].exists
        } else {
            &mut patterns[index].forall
        };
        if !marks.contains(name) {
            marks.push(name.clone());
        }
    }
}
