//! Checks one rule: its patterns in `pattern`, its checks in `guard` and its action in `action`.

use super::draft::{Checker, Id, Mode};
use super::guard::{draft_check, finish_check};
use super::infer::Ty;
use super::report::Report;
use super::scope::Scope;
use super::{action, pattern};
use crate::parse::ast;
use crate::{Check, Name, Op, Rule, Sort, Span, Term};

/// The most patterns, checks or operations in one rule. Its matcher nests a block for each.
const MAX_PARTS: usize = 128;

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
    let patterns = pattern::draft(&mut checker, chosen);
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

    read_integers_by_default(&mut checker);
    let mut sort_variables = 0;
    let parts: Vec<Id> = (patterns.iter())
        .flat_map(|pattern| checker.parts(pattern.formula))
        .collect();
    for part in parts {
        let ty = checker.drafts[part].ty;
        checker.unifier.generalise(ty, &mut sort_variables);
    }
    let mut patterns = pattern::finish(&mut checker, patterns);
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
        warrant: None,
        sort_variables,
        variables: checker.finished_variables(&variables),
        patterns,
        checks,
        action,
    };
    require_plain_conditions(&mut checker, &rule, written.name.span);
    (checker.report.failures == failures).then(|| in_order_of_occurrence(rule, matched))
}

/// Makes `nth` read a list of integers where nothing else fixes its sort, unless that sort is an
/// argument of a declared symbol. A rule about arrays then has a condition about `list Z`.
fn read_integers_by_default(checker: &mut Checker) {
    let Checker {
        drafts, unifier, ..
    } = checker;
    let mut open = Vec::new();
    for draft in drafts.iter() {
        if matches!(&draft.op, Op::Symbol(symbol) if !symbol.sort_params.is_empty()) {
            let sorts = draft
                .args
                .iter()
                .map(|&arg| drafts[arg].ty)
                .chain([draft.ty]);
            open.extend(sorts.flat_map(|ty| unifier.unknowns(ty)));
        }
    }
    for read in drafts.iter().filter(|draft| draft.op == Op::Nth) {
        if !open.contains(&unifier.resolve(read.ty)) {
            // This fails, and changes nothing, if the sort is already another.
            unifier.unify(read.ty, Ty::Int).ok();
        }
    }
}

/// A variable that stands for a fact may match one with a quantifier, which no condition of an `if`
/// can have. So it may stand in a condition only if a pattern has found it in one.
fn require_plain_conditions(checker: &mut Checker, rule: &Rule, span: Span) {
    fn in_conditions<'t>(terms: impl Iterator<Item = &'t Term>) -> Vec<&'t Name> {
        let (mut conditions, mut names) = (Vec::new(), Vec::new());
        for term in terms {
            term.visit(&mut |part| {
                conditions.extend((*part.op() == Op::If).then(|| &part.args()[0]))
            });
        }
        for condition in conditions {
            condition.visit(&mut |part| {
                if let (Op::Var(name), Sort::Prop) = (part.op(), part.sort()) {
                    names.push(name);
                }
            });
        }
        names
    }
    let plain = in_conditions(rule.patterns.iter().map(|pattern| &pattern.formula));
    if let Some(name) = in_conditions(rule.terms())
        .iter()
        .find(|it| !plain.contains(it))
    {
        let message =
            format!("`{name}` may have a quantifier, so it cannot be the condition of an `if`");
        checker.refuse(
            span,
            message,
            &format!("write `({name} -> a) && (!{name} -> b)`"),
        );
    }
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
