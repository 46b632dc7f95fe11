//! Checks the body of a definition: its sorts, its cases, and that its recursion is structural.

use super::draft::{Checker, Id, Mode};
use super::infer::Ty;
use super::{Report, Scope, coverage};
use crate::parse::ast::{self, Expr, Ident, Parameter};
use crate::{Body, Case, Definition, Op, Sort, Symbol, SymbolKind, Term};
use rustc_hash::FxHashMap;

/// For a variable that is a part of a parameter: which parameter, and whether it is a proper part.
type Origins = FxHashMap<Id, (usize, bool)>;

struct Definer<'a> {
    checker: Checker<'a>,
    symbol: &'a Symbol,
    origins: Origins,
    /// The parameters that shrink in every recursive use so far; `None` before the first.
    shrinking: Option<Vec<usize>>,
}

/// The definition, which means something only if nothing was reported.
pub(super) fn check<'a>(
    scope: Scope<'a>,
    report: &'a mut Report,
    symbol: &'a Symbol,
    params: &[Parameter],
    body: &ast::Body,
) -> Option<Definition> {
    let mut checker = Checker::new(scope, report, Mode::Closed);
    let mut ids = Vec::new();
    for (param, sort) in params.iter().zip(&symbol.params) {
        let Some(name) = &param.name else {
            checker.refuse(
                param.sort.base.span,
                "a parameter of a definition needs a name",
                &format!("write, for example, `x: {sort}`"),
            );
            return None;
        };
        ids.push(checker.bind(&name.name, Ty::of(sort), name.span));
    }
    let params = checker.finished_variables(&ids);
    let origins: Origins = ids
        .iter()
        .enumerate()
        .map(|(index, &id)| (id, (index, false)))
        .collect();
    let mut definer = Definer {
        checker,
        symbol,
        origins,
        shrinking: None,
    };
    let body = definer.body(body);
    let decreasing = definer
        .shrinking
        .and_then(|shrinking| shrinking.first().copied());
    Some(Definition {
        params,
        recursion: decreasing.map_or(crate::Recursion::None, crate::Recursion::Structural),
        body,
    })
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

    fn body(&mut self, body: &ast::Body) -> Body {
        match body {
            ast::Body::Plain(binders, expr) => self.plain(binders, expr),
            ast::Body::Match(on, cases) => self.cases(on, cases),
        }
    }

    fn plain(&mut self, binders: &[ast::Binder], expr: &Expr) -> Body {
        let checker = &mut self.checker;
        let exists = checker.binders(binders);
        let ids = match self.symbol.kind {
            SymbolKind::Spatial => checker.side(expr).iter().map(|(id, _)| *id).collect(),
            SymbolKind::Pure => {
                let conjuncts = checker.conjuncts(expr);
                if checker.is_spatial(expr) {
                    let span = conjuncts
                        .iter()
                        .find(|(id, _)| checker.drafts[*id].ty == Ty::HEAP)
                        .map_or(expr.span, |(_, span)| *span);
                    checker.refuse(
                        span,
                        "a pure predicate cannot own memory",
                        "declare it `spatial`",
                    );
                }
                conjuncts.iter().map(|(id, _)| *id).collect()
            }
            _ => {
                if let Some(binder) = binders.first() {
                    checker.refuse(
                        binder.name.span,
                        "the value of a function cannot use `exists`",
                        "define a `pure` predicate instead",
                    );
                }
                vec![checker.check(expr, &Ty::of(&self.symbol.result))]
            }
        };
        ids.iter().for_each(|&id| self.recursion(id));
        let mut conjuncts: Vec<Term> = ids.iter().map(|&id| self.checker.term(id)).collect();
        match self.symbol.kind {
            SymbolKind::Spatial | SymbolKind::Pure => Body::Formula {
                exists: self.checker.finished_variables(&exists),
                conjuncts,
            },
            _ => Body::Value(conjuncts.remove(0)),
        }
    }

    /// Narrows the shrinking parameters by each recursive use in `id`.
    fn recursion(&mut self, id: Id) {
        for part in self.checker.parts(id) {
            let (call, name) = (&self.checker.drafts[part], &self.symbol.id.name);
            if !matches!(&call.op, Op::Symbol(symbol) if symbol == self.symbol)
                || self.shrinking.as_ref().is_some_and(Vec::is_empty)
            {
                continue;
            }
            let shrinks = |index: &usize| -> bool {
                let arg = call.args[*index];
                self.origins.get(&arg) == Some(&(*index, true))
                    || self.checker.drafts[arg].ty.is_any()
            };
            let here: Vec<usize> = (0..call.args.len()).filter(shrinks).collect();
            let help = if here.is_empty() {
                "`match` on a parameter, and pass a variable of the case in its place"
            } else {
                "the same parameter must shrink in every recursive use"
            };
            let shrinking = self.shrinking.get_or_insert_with(|| here.clone());
            shrinking.retain(|index| here.contains(index));
            if shrinking.is_empty() {
                self.checker.refuse(
                    call.span,
                    format!("this recursive use of `{name}` is not structural"),
                    help,
                );
            }
        }
    }

    fn cases(&mut self, on: &Ident, written: &[(Expr, ast::Body)]) -> Body {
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
        let mut ty = self.checker.drafts[subject].ty.clone();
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
                    "cannot `match` on `{}`, which has no constructors",
                    variable.sort
                ),
                "only lists and datatypes have cases",
            );
            ty = Ty::ANY;
        }
        let mut good = self.checker.report.failures == failures && !ty.is_any();
        let mut cases = Vec::new();
        for (pattern, body) in written {
            cases.push(self.scoped(|this| {
                let failures = this.checker.report.failures;
                let pattern = this.pattern(pattern, subject, &ty);
                good &= this.checker.report.failures == failures;
                Case {
                    pattern,
                    body: this.body(body),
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

    fn pattern(&mut self, pattern: &Expr, subject: Id, ty: &Ty) -> Term {
        let (failures, outer) = (self.checker.report.failures, self.checker.variables.len());
        self.checker.mode = Mode::Case;
        let id = self.checker.check(pattern, ty);
        if let Some(bad) = self.descend(id, self.origins.get(&subject).copied())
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
                    ast::ExprKind::Call(_, args) => stack.extend(args),
                    ast::ExprKind::Name(name) => {
                        self.checker.introduce(name, Ty::ANY, expr.span);
                    }
                    _ => {}
                }
            }
            for index in outer..self.checker.variables.len() {
                self.checker.drafts[self.checker.variables[index]].ty = Ty::ANY;
            }
        }
        self.checker.mode = Mode::Closed;
        self.checker.term(id)
    }

    /// Records the origins of the variables of a case, and finds any part that is not a constructor.
    fn descend(&mut self, id: Id, origin: Option<(usize, bool)>) -> Option<Id> {
        let op = &self.checker.drafts[id].op;
        let is_cons = *op == Op::Cons;
        match op {
            Op::Var(_) => self.origins.extend(origin.map(|origin| (id, origin))),
            Op::Nil | Op::Cons => {}
            Op::Symbol(symbol) if symbol.kind == SymbolKind::Constructor => {}
            _ => return Some(id),
        }
        for (index, arg) in self.checker.drafts[id].args.clone().into_iter().enumerate() {
            // Rocq follows a list into its elements only on the way back to a datatype that nests it.
            let leaves_list = |param: usize| -> bool {
                is_cons && index == 0 && matches!(self.symbol.params[param], Sort::List(_))
            };
            let inner = origin
                .filter(|(param, _)| !leaves_list(*param))
                .map(|(param, _)| (param, true));
            if let Some(bad) = self.descend(arg, inner) {
                return Some(bad);
            }
        }
        None
    }
}
