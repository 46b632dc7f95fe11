//! Checks the body of a definition: its sorts, its cases and its branches.

use super::coverage;
use super::draft::{Checker, Id, Mode};
use super::infer::Ty;
use super::recursion::Descent;
use super::report::Report;
use super::scope::Scope;
use super::side::{DraftDisjunct, alternatives};
use crate::parse::ast::{self, Expr, ExprKind, Ident, Parameter, Quantifier};
use crate::{Body, Case, Definition, Disjunct, Op, Symbol, SymbolKind, Term};

struct Definer<'a> {
    checker: Checker<'a>,
    symbol: &'a Symbol,
    descent: Descent<'a>,
}

/// The definition of `symbol`, which is in `group`. It means something only if nothing was reported.
pub(super) fn check<'a>(
    scope: Scope<'a>,
    report: &'a mut Report,
    symbol: &'a Symbol,
    group: &'a [Symbol],
    params: &[Parameter],
    body: &Expr,
) -> Option<Definition> {
    let mut checker = Checker::new(scope, report, Mode::Closed);
    checker.unifier.parameters = symbol.sort_params.clone();
    checker.group = group;
    let mut ids = Vec::new();
    for (param, sort) in params.iter().zip(&symbol.params) {
        let ty = checker.unifier.of(sort);
        let Some(name) = &param.name else {
            let sort = checker.unifier.describe(ty).replace('`', "");
            checker.refuse(
                param.sort.base.span,
                "a parameter of a definition needs a name",
                &format!("write, for example, `x: {sort}`"),
            );
            return None;
        };
        ids.push(checker.bind(&name.name, ty, name.span));
    }
    let params = checker.finished_variables(&ids);
    let mut definer = Definer {
        checker,
        symbol,
        descent: Descent::new(symbol, &ids),
    };
    let body = definer.body(body, false);
    Some(Definition {
        params,
        recursion: definer.descent.finish(group),
        body,
    })
}

/// Whether `expr` is a `match`, or has one as a branch or a disjunct.
fn has_match(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Operator(Op::If, _, args) => args[1..].iter().any(has_match),
        ExprKind::Operator(Op::Or, ..) => alternatives(expr).into_iter().any(has_match),
        kind => matches!(kind, ExprKind::Match(..)),
    }
}

/// The disjunction of `bodies`, with any disjunction among them spliced in.
fn either(bodies: impl IntoIterator<Item = Body>) -> Body {
    let mut flat = Vec::new();
    for body in bodies {
        match body {
            Body::Either(inner) => flat.extend(inner),
            _ => flat.push(body),
        }
    }
    match <[Body; 1]>::try_from(flat) {
        Ok([only]) => only,
        Err(several) => Body::Either(several),
    }
}

impl Definer<'_> {
    /// Runs `check`, and takes the variables that it binds out of scope again.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, names) = (self.checker.variables.len(), self.checker.names.clone());
        let result = check(self);
        self.checker.variables.truncate(outer);
        self.checker.names = names;
        result
    }

    /// A whole body, a case, a branch, or a `disjunct` in its parentheses.
    fn body(&mut self, expr: &Expr, disjunct: bool) -> Body {
        let spatial = self.symbol.kind == SymbolKind::Spatial;
        let is_choice = || has_match(expr) || spatial && self.checker.is_spatial(expr);
        match &expr.kind {
            ExprKind::Match(on, cases) => self.cases(on, cases),
            ExprKind::Operator(Op::If, _, args) if is_choice() => self.branches(args),
            ExprKind::Operator(Op::Or, ..) if spatial && is_choice() => {
                let mut bodies = Vec::new();
                for alternative in self.checker.enclosed_alternatives(expr) {
                    bodies.push(self.body(alternative, true));
                }
                either(bodies)
            }
            _ => self.scoped(|this| this.plain(expr, disjunct)),
        }
    }

    fn branches(&mut self, args: &[Expr]) -> Body {
        let condition = self.checker.condition(&args[0]);
        self.descent.note_uses(&mut self.checker, condition);
        Body::If {
            condition: self.checker.term(condition),
            then: Box::new(self.body(&args[1], false)),
            otherwise: Box::new(self.body(&args[2], false)),
        }
    }

    /// A body that is neither a `match` nor a choice at its root.
    fn plain(&mut self, whole: &Expr, disjunct: bool) -> Body {
        let checker = &mut self.checker;
        let (binders, expr): (&[ast::Binder], _) = match &whole.kind {
            ExprKind::Quantified(Quantifier::Exists, binders, body) if !whole.parenthesised => {
                (binders, &**body)
            }
            _ => (&[], whole),
        };
        let exists = checker.binders(binders);
        let mut drafts = match self.symbol.kind {
            SymbolKind::Spatial if disjunct && binders.is_empty() => checker.alternative(expr),
            SymbolKind::Spatial => checker.side(expr),
            SymbolKind::Pure if checker.is_spatial(expr) => {
                let mut conjuncts = checker.side(expr).remove(0).conjuncts.into_iter();
                let atom = conjuncts.find(|(id, _)| checker.drafts[*id].ty == Ty::Heap);
                let span = atom.map_or(expr.span, |(_, span)| span);
                checker.refuse(
                    span,
                    "a pure predicate cannot own memory",
                    "declare it `spatial`",
                );
                vec![DraftDisjunct::default()]
            }
            SymbolKind::Pure => checker.disjuncts(expr, expr.parenthesised),
            _ => return self.value(binders, expr),
        };
        checker.name_apart(&drafts);
        either(drafts.iter_mut().map(|draft| {
            draft.exists.splice(0..0, exists.iter().copied());
            for (id, _) in &draft.conjuncts {
                self.descent.note_uses(&mut self.checker, *id);
            }
            let Disjunct { exists, conjuncts } = self.checker.finished_disjunct(draft);
            Body::Formula { exists, conjuncts }
        }))
    }

    fn value(&mut self, binders: &[ast::Binder], expr: &Expr) -> Body {
        if let Some(binder) = binders.first() {
            self.checker.refuse(
                binder.name.span,
                "the value of a function cannot use `exists`",
                "define a `pure` predicate instead",
            );
        }
        let result = self.checker.unifier.of(&self.symbol.result);
        let id = self.checker.check(expr, result);
        self.descent.note_uses(&mut self.checker, id);
        Body::Value(self.checker.term(id))
    }

    fn cases(&mut self, on: &Ident, written: &[(Expr, Expr)]) -> Body {
        let failures = self.checker.report.failures;
        let subject = self
            .checker
            .names
            .get(&on.name)
            .copied()
            .unwrap_or_else(|| {
                self.checker.elsewhere =
                    "`match` takes a parameter, or a variable of an enclosing case";
                self.checker.unbound(&on.name, on.span);
                self.checker.placeholder(on.span)
            });
        let variable = self.checker.variable(subject);
        let mut ty = self.checker.drafts[subject].ty;
        if !ty.is_any()
            && self
                .checker
                .scope
                .signature
                .cases(&variable.sort)
                .is_empty()
        {
            self.checker.refuse(
                on.span,
                format!(
                    "cannot `match` on {}, which has no constructors",
                    self.checker.unifier.describe(ty)
                ),
                "only lists and datatypes have cases",
            );
            ty = Ty::Any;
        }
        let mut good = self.checker.report.failures == failures && !ty.is_any();
        let mut cases = Vec::new();
        for (pattern, body) in written {
            cases.push(self.scoped(|this| {
                let failures = this.checker.report.failures;
                let pattern = this.pattern(pattern, subject, ty);
                good &= this.checker.report.failures == failures;
                Case {
                    pattern,
                    body: this.body(body, false),
                }
            }));
        }
        if good {
            let patterns = cases
                .iter()
                .zip(written)
                .map(|(case, (written, _))| (&case.pattern, written.span));
            let errors = coverage::check(
                self.checker.scope.signature,
                &variable.sort,
                on.span,
                patterns,
            );
            errors
                .into_iter()
                .for_each(|error| self.checker.report.error(error));
        }
        Body::Match {
            on: variable,
            cases,
        }
    }

    fn pattern(&mut self, pattern: &Expr, subject: Id, ty: Ty) -> Term {
        let (failures, outer) = (self.checker.report.failures, self.checker.variables.len());
        self.checker.mode = Mode::Case;
        let id = self.checker.check(pattern, ty);
        self.descent.enter_case(&self.checker, subject, id);
        let is_bad = |part: &Id| match &self.checker.drafts[*part].op {
            Op::Var(_) | Op::Nil | Op::Cons => false,
            op => !matches!(op, Op::Symbol(symbol) if symbol.kind == SymbolKind::Constructor),
        };
        if let Some(bad) = self.checker.parts(id).into_iter().find(is_bad)
            && self.checker.report.failures == failures
        {
            self.checker.refuse(
                self.checker.drafts[bad].span,
                "expected a constructor or a variable",
                "a case is made of constructors, new variables and `_`",
            );
        }
        if self.checker.report.failures > failures || ty.is_any() {
            // Whatever the case meant to bind is in scope, and counts as smaller.
            let mut stack = vec![pattern];
            while let Some(expr) = stack.pop() {
                match &expr.kind {
                    ExprKind::Call(_, args) | ExprKind::Operator(_, _, args) => stack.extend(args),
                    ExprKind::Name(name) => {
                        self.checker.introduce(name, Ty::Any, expr.span);
                    }
                    _ => {}
                }
            }
            for index in outer..self.checker.variables.len() {
                self.checker.drafts[self.checker.variables[index]].ty = Ty::Any;
            }
        }
        self.checker.mode = Mode::Closed;
        self.checker.term(id)
    }
}
