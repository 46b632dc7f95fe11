//! Checks the `check:` section of a rule.

use super::command::{CHECKS, OPERATIONS, has_arity, side_of, unknown_command, with_wildcards};
use super::draft::{Checker, Id, Mode};
use super::infer::Ty;
use crate::parse::ast::{Command, Expr, ExprKind};
use crate::{CheckKind, Op, Side, Sort, construct};

/// A check whose sorts may be open.
pub(super) enum DraftCheck {
    Absent(Side, Id),
    Lacks(Side, Id),
    Infer(Id),
    Solve(Id, Id),
    CannotInfer(Id),
    Known(Id),
    Needed(Id),
    Differ(Id, Id),
    Unifiable(Id, Id),
    HasArgument(Id, Id),
    SameHead(Id, Id, Id),
}

pub(super) fn draft_check(checker: &mut Checker, command: &Command) -> Vec<DraftCheck> {
    let (name, args, side) = (command.name.name.as_str(), &command.args, side_of(command));
    let arity = match name {
        "differ" | "unifiable" | "has_argument" => 2,
        "same_head" => 3,
        _ => 1,
    };
    let needs_fact = name.ends_with("infer") || name.ends_with("_absent");
    if !CHECKS.contains(&name) {
        unknown_command(checker, command, "check", &CHECKS, (&OPERATIONS, "action"));
    } else if has_arity(checker, command, arity) {
        if !(needs_fact && checker.is_spatial(&args[0])) {
            return well_formed_check(checker, name, args, side);
        }
        let help = match name {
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
        "cannot_infer" => DraftCheck::CannotInfer(checker.check(&args[0], Ty::Prop)),
        "needed" => DraftCheck::Needed(checker.anything(&args[0])),
        "known" => DraftCheck::Known(checker.anything(&args[0])),
        "left_absent" | "right_absent" => DraftCheck::Absent(
            side,
            with_wildcards(checker, |checker| checker.check(&args[0], Ty::Prop)),
        ),
        "left_lacks" | "right_lacks" if checker.formula_sort(&args[0]) == Some(Ty::Prop) => {
            let help = format!(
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
            with_wildcards(checker, |checker| checker.check(&args[0], Ty::Heap)),
        ),
        "has_argument" => {
            DraftCheck::HasArgument(checker.anything(&args[0]), checker.anything(&args[1]))
        }
        _ => {
            let first = checker.anything(&args[0]);
            let ty = checker.drafts[first].ty;
            let second = checker.check(&args[1], ty);
            match args.get(2) {
                None if name == "differ" => DraftCheck::Differ(first, second),
                None => DraftCheck::Unifiable(first, second),
                Some(result) => {
                    DraftCheck::SameHead(first, second, equations(checker, &args[0], ty, result))
                }
            }
        }
    }]
}

/// The variable that `same_head` binds, for terms like `subject` of the sort `ty`.
fn equations(checker: &mut Checker, subject: &Expr, ty: Ty, result: &Expr) -> Id {
    let ty = checker.unifier.resolve(ty);
    if ty == Ty::Int || ty == Ty::Prop {
        let found = construct::describe(if ty == Ty::Int {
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
        ExprKind::Bind(name) => checker.bind(name, Ty::Prop, result.span),
        other => {
            if let ExprKind::Name(name) = other {
                checker.introduce(name, Ty::Any, result.span);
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
    let (outer, failures) = (checker.variables.len(), checker.report.failures);
    checker.mode = Mode::Unknowns;
    let facts = checker.conjuncts(formula);
    let mut unknowns = checker.variables[outer..].to_vec();
    if checker.report.failures > failures {
        return Vec::new();
    }
    let mut checks = Vec::new();
    for (fact, span) in facts {
        let parts = checker.parts(fact);
        let new: Vec<Id> = unknowns
            .extract_if(.., |unknown| parts.contains(unknown))
            .collect();
        let Some((&unknown, others)) = new.split_first() else {
            checks.push(DraftCheck::Infer(fact));
            continue;
        };
        let sides = (checker.drafts[fact].op == Op::Eq)
            .then(|| checker.drafts[checker.drafts[fact].args[0]].ty);
        let integers = sides.is_some_and(|ty| checker.unifier.unify(ty, Ty::Int).is_ok())
            && checker
                .unifier
                .unify(checker.drafts[unknown].ty, Ty::Int)
                .is_ok();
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

pub(super) fn finish_check(checker: &mut Checker, draft: &DraftCheck) -> CheckKind {
    match *draft {
        DraftCheck::Absent(side, formula) => CheckKind::Absent(side, checker.term(formula)),
        DraftCheck::Lacks(side, formula) => CheckKind::Lacks(side, checker.term(formula)),
        DraftCheck::Infer(fact) => CheckKind::Infer(checker.term(fact)),
        DraftCheck::Solve(unknown, fact) => {
            CheckKind::Solve(checker.variable(unknown), checker.term(fact))
        }
        DraftCheck::CannotInfer(fact) => CheckKind::CannotInfer(checker.term(fact)),
        DraftCheck::Needed(term) => CheckKind::Needed(checker.term(term)),
        DraftCheck::Known(term) => CheckKind::Known(checker.term(term)),
        DraftCheck::Differ(s, t) => CheckKind::Differ(checker.term(s), checker.term(t)),
        DraftCheck::Unifiable(s, t) => CheckKind::Unifiable(checker.term(s), checker.term(t)),
        DraftCheck::HasArgument(s, t) => CheckKind::HasArgument(checker.term(s), checker.term(t)),
        DraftCheck::SameHead(s, t, result) => {
            CheckKind::SameHead(checker.term(s), checker.term(t), checker.variable(result))
        }
    }
}
