//! Checks an entailment, or a side or a term on its own.

use super::draft::{Checker, Mode};
use super::report::Report;
use super::scope::Scope;
use crate::parse::ast::{self, Expr, ExprKind};
use crate::{Diagnostic, Entailment, Op, Signature, Span, Term, Variable};
use std::sync::Arc;

/// The entailment, which means something only if nothing was reported.
pub(crate) fn entailment(
    scope: Scope,
    signature: &Arc<Signature>,
    report: &mut Report,
    written: &ast::Entailment,
) -> Entailment {
    let mode = if written.closed {
        Mode::Closed
    } else {
        Mode::Open
    };
    let mut checker = Checker::new(scope, report, mode);
    checker.any_name = true;
    checker.binders(&written.forall);
    if written.closed {
        checker.elsewhere = "list it after `forall`";
    }
    let left = checker.side(&written.left);
    let before = checker.variables.len();
    for ast::Binder { name, .. } in &written.exists {
        // A free variable of the left side has no binder for "bound twice" to point at.
        if let Some(&id) = checker.names.get(&name.name)
            && id >= written.forall.len()
        {
            let span = checker.drafts[id].span;
            checker.names.remove(&name.name);
            checker.report.unknown(&name.name, || {
                Diagnostic::new(
                    name.span,
                    format!("`{}` is existential, but occurs on the left", name.name),
                )
                .with_help("choose another name")
                .with_related(span, "it is universal here")
            });
        }
    }
    let exists = checker.binders(&written.exists);
    let right = checker.side(&written.right);
    let forall = [
        &checker.variables[..before],
        &checker.variables[before + exists.len()..],
    ]
    .concat();
    checker.name_apart(&left);
    if let [only] = &left[..] {
        // An `exists` of the whole left side is universal, so the right side must avoid its names.
        checker.variables.extend(&only.exists);
    }
    checker.name_apart(&right);
    let left = checker.finished_side(&left, written.left.span);
    let right = checker.finished_side(&right, written.right.span);
    Entailment {
        signature: signature.clone(),
        forall: [checker.finished_variables(&forall), left.exists].concat(),
        left: left.conjuncts,
        exists: [checker.finished_variables(&exists), right.exists].concat(),
        right: right.conjuncts,
    }
}

/// A checker with `variables` in scope, which count as bound at `span`.
fn given<'a>(
    scope: Scope<'a>,
    report: &'a mut Report,
    variables: &[Variable],
    span: Span,
) -> Checker<'a> {
    let mut checker = Checker::new(scope, report, Mode::Closed);
    checker.any_name = true;
    checker.elsewhere = "no variable of that name is in scope";
    for variable in variables {
        let ty = checker.unifier.of(&variable.sort);
        checker.introduce(&variable.name, ty, span);
    }
    checker
}

/// The binders and conjuncts of a right side, which mean something only if nothing was reported.
pub(crate) fn assertion(
    scope: Scope,
    report: &mut Report,
    exists: &[ast::Binder],
    side: &Expr,
    variables: &[Variable],
) -> (Vec<Variable>, Vec<Term>) {
    let mut checker = given(scope, report, variables, side.span);
    for ast::Binder { name, .. } in exists {
        if checker.names.remove(&name.name).is_some() {
            checker.refuse(
                name.span,
                format!("`{}` is already in scope", name.name),
                "choose another name",
            );
        }
    }
    let exists = checker.binders(exists);
    let disjuncts = checker.side(side);
    checker.name_apart(&disjuncts);
    let side = checker.finished_side(&disjuncts, side.span);
    (
        [checker.finished_variables(&exists), side.exists].concat(),
        side.conjuncts,
    )
}

/// The term or formula, which means something only if nothing was reported.
pub(crate) fn term(scope: Scope, report: &mut Report, expr: &Expr, variables: &[Variable]) -> Term {
    let mut checker = given(scope, report, variables, expr.span);
    if let ExprKind::Operator(Op::Or, ..) = expr.kind
        && checker.is_spatial(expr)
    {
        let disjuncts = checker.side(expr);
        checker.name_apart(&disjuncts);
        let mut side = checker.finished_side(&disjuncts, expr.span);
        return side.conjuncts.pop().unwrap_or_else(|| Term::int(0));
    }
    let id = checker.anything(expr);
    checker.term(id)
}
