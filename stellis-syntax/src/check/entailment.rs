//! Checks an entailment, or a side or a term on its own.

use super::draft::{Checker, Mode};
use super::infer::Ty;
use super::{Report, Scope};
use crate::parse::ast::{self, Expr};
use crate::{Diagnostic, Entailment, Signature, Span, Term, Variable};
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
    Entailment {
        signature: signature.clone(),
        forall: checker.finished_variables(&forall),
        left: left.iter().map(|(id, _)| checker.term(*id)).collect(),
        exists: checker.finished_variables(&exists),
        right: right.iter().map(|(id, _)| checker.term(*id)).collect(),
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
        checker.introduce(&variable.name, Ty::of(&variable.sort), span);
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
    let conjuncts = checker.side(side);
    (
        checker.finished_variables(&exists),
        conjuncts.iter().map(|(id, _)| checker.term(*id)).collect(),
    )
}

/// The term or formula, which means something only if nothing was reported.
pub(crate) fn term(scope: Scope, report: &mut Report, expr: &Expr, variables: &[Variable]) -> Term {
    let mut checker = given(scope, report, variables, expr.span);
    let id = checker.anything(expr);
    checker.term(id)
}
