//! Checks one rule: its patterns and checks here, its action in [`super::action`].

use super::draft::{Checker, Id, Mode};
use super::formula::Conjunct;
use super::infer::Ty;
use super::strategy::MAX_PARTS;
use super::{Report, Scope, action};
use crate::parse::ast::{self, Command, Expr, ExprKind, Ident};
use crate::{
    Check, CheckKind, Diagnostic, Name, Op, Pattern, Rule, Side, Sort, Span, Term, construct,
    suggest,
};

pub(super) const CHECKS: [&str; 10] = [
    "infer",
    "cannot_infer",
    "left_absent",
    "right_absent",
    "left_lacks",
    "right_lacks",
    "known",
    "differ",
    "unifiable",
    "same_head",
];

/// A pattern whose sorts may be open.
pub(super) struct DraftPattern {
    pub side: Side,
    pub formula: Id,
    pub exists: Vec<Name>,
    pub forall: Vec<Name>,
    pub span: Span,
}

enum DraftCheck {
    Absent(Side, Id),
    Lacks(Side, Id),
    Infer(Id),
    Solve(Id, Id),
    CannotInfer(Id),
    Known(Id),
    Differ(Id, Id),
    Unifiable(Id, Id),
    SameHead(Id, Id, Id),
}

/// The rule that has the `chosen` alternatives of `written`, unless something was reported.
pub(super) fn check(
    scope: Scope,
    report: &mut Report,
    written: &ast::Strategy,
    chosen: &[&ast::Pattern],
) -> Option<Rule> {
    let failures: usize = report.failures;
    let mut checker: Checker = Checker::new(scope, report, Mode::Pattern);
    action::announce(&mut checker, &written.action);
    let patterns: Vec<DraftPattern> = patterns(&mut checker, chosen);
    let matched: usize = checker.variables.len();
    let mut checks: Vec<(DraftCheck, Span)> = Vec::new();
    for command in &written.checks {
        let drafts: Vec<DraftCheck> = draft_check(&mut checker, command);
        checks.extend(drafts.into_iter().map(|draft| (draft, command.span)));
    }
    let checked: Vec<Id> = checker.variables[matched..].to_vec();
    let action: action::DraftAction = action::draft(&mut checker, &written.action, &patterns);
    if patterns.len().max(checks.len()).max(action.len()) > MAX_PARTS {
        let message: String = format!(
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
    let action: crate::Action = action::finish(&mut checker, action, &mut patterns, &checked)?;
    if patterns.is_empty() && !written.action.is_empty() {
        checker.refuse(
            written.name.span,
            format!("the strategy `{}` has no pattern", written.name.name),
            "add a `left:` or a `right:` pattern other than `emp`",
        );
    }
    let variables: Vec<Id> = checker.variables.clone();
    let rule: Rule = Rule {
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
                let next: usize = order.len();
                order.entry(name).or_insert(next);
            }
        });
    }
    rule.variables[..matched].sort_by_key(|variable| order.get(&variable.name).copied());
    rule
}

fn patterns(checker: &mut Checker, chosen: &[&ast::Pattern]) -> Vec<DraftPattern> {
    let mut patterns: Vec<DraftPattern> = Vec::new();
    let mut starts: Vec<usize> = Vec::new();
    for written in chosen {
        starts.push(patterns.len());
        let conjuncts: Vec<Conjunct> = match &written.formula.kind {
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
        let marks: &mut Vec<Name> = if existential {
            &mut patterns[index].exists
        } else {
            &mut patterns[index].forall
        };
        if !marks.contains(name) {
            marks.push(name.clone());
        }
    }
}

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
    let mut error: Diagnostic = suggest::unknown(what, name, *span, known.iter().copied());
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

fn draft_check(checker: &mut Checker, command: &Command) -> Vec<DraftCheck> {
    let (name, args, side): (&str, &[Expr], Side) =
        (&command.name.name, &command.args, side_of(command));
    let arity: usize = match name {
        "differ" | "unifiable" => 2,
        "same_head" => 3,
        _ => 1,
    };
    let needs_fact: bool = name.ends_with("infer") || name.ends_with("_absent");
    if !CHECKS.contains(&name) {
        unknown_command(
            checker,
            command,
            "check",
            &CHECKS,
            (&action::OPERATIONS, "action"),
        );
    } else if has_arity(checker, command, arity) {
        if !(needs_fact && checker.is_spatial(&args[0])) {
            return well_formed_check(checker, name, args, side);
        }
        let help: &str = match name {
            "left_absent" => "`left_lacks` tests that no atom on the left fits",
            "right_absent" => "`right_lacks` tests that no atom on the right fits",
            _ => "a pattern requires an atom, and `left_lacks` or `right_lacks` forbids one",
        };
        checker.refuse(
            args[0].span,
            format!("`{name}` takes a pure formula, but this is spatial"),
            help,
        );
    }
    checker.mode = Mode::Pattern;
    checker.salvage(args, command.span);
    Vec::new()
}

fn well_formed_check(
    checker: &mut Checker,
    name: &str,
    args: &[Expr],
    side: Side,
) -> Vec<DraftCheck> {
    checker.mode = Mode::Bound;
    vec![match name {
        "infer" => return infer(checker, &args[0]),
        "cannot_infer" => DraftCheck::CannotInfer(checker.check(&args[0], &Ty::PROP)),
        "known" => DraftCheck::Known(checker.anything(&args[0])),
        "left_absent" | "right_absent" => DraftCheck::Absent(
            side,
            with_wildcards(checker, |checker| checker.check(&args[0], &Ty::PROP)),
        ),
        "left_lacks" | "right_lacks" if checker.formula_sort(&args[0]) == Some(Ty::PROP) => {
            let help: String = format!(
                "`{}` tests that a fact is not there",
                name.replace("lacks", "absent")
            );
            checker.refuse(
                args[0].span,
                format!("`{name}` takes a spatial atom, but this is pure"),
                &help,
            );
            return Vec::new();
        }
        "left_lacks" | "right_lacks" => DraftCheck::Lacks(
            side,
            with_wildcards(checker, |checker| checker.check(&args[0], &Ty::HEAP)),
        ),
        _ => {
            let first: Id = checker.anything(&args[0]);
            let ty: Ty = checker.drafts[first].ty.clone();
            let second: Id = checker.check(&args[1], &ty);
            match args.get(2) {
                None if name == "differ" => DraftCheck::Differ(first, second),
                None => DraftCheck::Unifiable(first, second),
                Some(result) => {
                    DraftCheck::SameHead(first, second, equations(checker, &args[0], &ty, result))
                }
            }
        }
    }]
}

/// Runs `check` where `_` is allowed, and keeps its wildcards out of the variables of the rule.
pub(super) fn with_wildcards<T>(checker: &mut Checker, check: impl FnOnce(&mut Checker) -> T) -> T {
    let outer: usize = checker.variables.len();
    checker.mode = Mode::Wildcards;
    let result: T = check(checker);
    checker.mode = Mode::Bound;
    checker.variables.truncate(outer);
    result
}

/// The variable that `same_head` binds, for terms like `subject` of the sort `ty`.
fn equations(checker: &mut Checker, subject: &Expr, ty: &Ty, result: &Expr) -> Id {
    let ty: Ty = checker.unifier.resolve(ty);
    if ty == Ty::INT || ty == Ty::PROP {
        let found: String = construct::describe(if ty == Ty::INT {
            &Sort::Int
        } else {
            &Sort::Prop
        });
        checker.refuse(
            subject.span,
            format!(
                "`same_head` compares spatial atoms, lists or values of a datatype, not {found}"
            ),
            "",
        );
    }
    match &result.kind {
        ExprKind::Bind(name) => checker.bind(name, Ty::PROP, result.span),
        other => {
            if let ExprKind::Name(name) = other {
                checker.introduce(name, Ty::ANY, result.span);
            }
            checker.refuse(
                result.span,
                "expected a new variable for the equations",
                "write, for example, `?E`",
            )
        }
    }
}

fn infer(checker: &mut Checker, formula: &Expr) -> Vec<DraftCheck> {
    let (outer, failures): (usize, usize) = (checker.variables.len(), checker.report.failures);
    checker.mode = Mode::Unknowns;
    let facts: Vec<Conjunct> = checker.conjuncts(formula);
    let mut unknowns: Vec<Id> = checker.variables[outer..].to_vec();
    if checker.report.failures > failures {
        return Vec::new();
    }
    let mut checks: Vec<DraftCheck> = Vec::new();
    for (fact, span) in facts {
        let parts: Vec<Id> = checker.parts(fact);
        let new: Vec<Id> = unknowns
            .extract_if(.., |unknown| parts.contains(unknown))
            .collect();
        let Some((&unknown, others)) = new.split_first() else {
            checks.push(DraftCheck::Infer(fact));
            continue;
        };
        let sides: Option<Ty> = (checker.drafts[fact].op == Op::Eq)
            .then(|| checker.drafts[checker.drafts[fact].args[0]].ty.clone());
        let integers: bool = sides.is_some_and(|ty| checker.unifier.unify(&ty, &Ty::INT))
            && checker.unifier.unify(&checker.drafts[unknown].ty, &Ty::INT);
        if let Some(&second) = others.first() {
            checker.refuse(
                checker.drafts[second].span,
                "`infer` solves an equation for one new variable, and this is a second",
                "",
            );
        } else if !integers {
            checker.refuse(
                span,
                "`infer` binds a variable only by solving an equation on integers",
                "as in `infer(a == p + 4 * ?i)`",
            );
        }
        checks.push(DraftCheck::Solve(unknown, fact));
    }
    checks
}

fn finish_check(checker: &mut Checker, draft: &DraftCheck) -> CheckKind {
    match *draft {
        DraftCheck::Absent(side, formula) => CheckKind::Absent(side, checker.term(formula)),
        DraftCheck::Lacks(side, formula) => CheckKind::Lacks(side, checker.term(formula)),
        DraftCheck::Infer(fact) => CheckKind::Infer(checker.term(fact)),
        DraftCheck::Solve(unknown, fact) => {
            CheckKind::Solve(checker.variable(unknown), checker.term(fact))
        }
        DraftCheck::CannotInfer(fact) => CheckKind::CannotInfer(checker.term(fact)),
        DraftCheck::Known(term) => CheckKind::Known(checker.term(term)),
        DraftCheck::Differ(s, t) => CheckKind::Differ(checker.term(s), checker.term(t)),
        DraftCheck::Unifiable(s, t) => CheckKind::Unifiable(checker.term(s), checker.term(t)),
        DraftCheck::SameHead(s, t, result) => {
            CheckKind::SameHead(checker.term(s), checker.term(t), checker.variable(result))
        }
    }
}
