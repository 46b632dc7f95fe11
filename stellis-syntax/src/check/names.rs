//! What names mean, and what can be told of an expression from its names, before it is checked.

use super::draft::{Checker, Mode};
use super::infer::Ty;
use crate::builtin::{self, Shape};
use crate::parse::ast::{Expr, ExprKind, Ident, Path, Run};
use crate::{Diagnostic, Name, Op, Sort, Span, construct, is_wildcard, suggest};

pub(super) fn arity(op: &Op) -> usize {
    match op {
        Op::Symbol(symbol) => symbol.params.len(),
        _ => op.shape().map_or(0, |(params, _)| params.len()),
    }
}

impl Checker<'_> {
    /// The built-in or declared symbol that a name means. A declaration wins where one is allowed,
    /// and `builtin::name` then reaches what it hides.
    pub fn lookup(&self, library: Option<&Name>, name: &Name) -> Option<Op> {
        if let Some(symbol) = self.scope.symbol(library, name) {
            return Some(Op::Symbol(symbol.clone()));
        }
        let op = builtin::named(name)?;
        let gaps = self.scope.gaps;
        let visible = match library {
            Some(library) => library.as_str() == builtin::QUALIFIER,
            None if builtin::is_reserved(name) => !self.scope.hides(name),
            None => !gaps.later.contains_key(name) && !gaps.broken.contains(name),
        };
        visible.then(|| op.clone())
    }

    /// The de Bruijn index and the sort of the quantified variable called `name`, if one is in scope.
    pub fn quantified_variable(&self, name: &Name) -> Option<(u32, Ty)> {
        let mut innermost_first = self.quantified.iter().rev().zip(0..);
        innermost_first.find_map(|((own, ty), index)| (own == name).then_some((index, *ty)))
    }

    /// `Prop` or `Heap`, if `expr` is plainly a formula.
    pub fn formula_sort(&self, expr: &Expr) -> Option<Ty> {
        let op = match &expr.kind {
            ExprKind::Name(name) | ExprKind::Bind(name)
                if self.quantified_variable(name).is_some() =>
            {
                return None;
            }
            ExprKind::Name(name) | ExprKind::Bind(name) if self.names.contains_key(name) => {
                return Some(self.drafts[self.names[name]].ty).filter(|ty| ty.is_formula());
            }
            // Outside a call, a symbol that takes arguments is a variable of the same name.
            ExprKind::Name(name) => self.lookup(None, name).filter(|op| arity(op) == 0)?,
            ExprKind::Call(path, _) => self.lookup(path.library.as_ref(), &path.name)?,
            ExprKind::Marked(spatial, _) => {
                return Some(if *spatial { Ty::Heap } else { Ty::Prop });
            }
            ExprKind::Run(Run::Compare, ..) => return Some(Ty::Prop),
            ExprKind::Run(Run::Product, parts, _) => {
                return self.joint_sort(parts).filter(|ty| *ty == Ty::Heap);
            }
            ExprKind::Run(Run::Join, parts, _) | ExprKind::Operator(Op::Or, _, parts) => {
                return self.joint_sort(parts).or(Some(Ty::Prop));
            }
            ExprKind::Operator(Op::If, _, parts) => return self.joint_sort(&parts[1..]),
            ExprKind::Quantified(_, _, body) => return self.formula_sort(body).or(Some(Ty::Prop)),
            ExprKind::Match(_, cases) => {
                return self.joint_sort(cases.iter().map(|(_, body)| body));
            }
            ExprKind::Operator(op, _, _) => op.clone(),
            _ => return None,
        };
        match (&op, op.shape()) {
            (Op::Symbol(symbol), _) if symbol.result == Sort::Prop => Some(Ty::Prop),
            (Op::Symbol(symbol), _) if symbol.result == Sort::Heap => Some(Ty::Heap),
            (_, Some((_, Shape::Prop))) => Some(Ty::Prop),
            (_, Some((_, Shape::Heap))) => Some(Ty::Heap),
            _ => None,
        }
    }

    /// `Heap` if one of `parts` is plainly spatial, or else `Prop` if one is plainly pure.
    fn joint_sort<'e>(&self, parts: impl IntoIterator<Item = &'e Expr>) -> Option<Ty> {
        let mut sort = None;
        for part in parts {
            sort = self.formula_sort(part).or(sort);
            if sort == Some(Ty::Heap) {
                break;
            }
        }
        sort
    }

    pub fn is_spatial(&self, expr: &Expr) -> bool {
        self.formula_sort(expr) == Some(Ty::Heap)
    }

    /// Whether `expr` applies a symbol that is not known.
    pub fn is_unknown(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Call(path, _)
            if path.name.as_str() != "field_addr" && self.lookup(path.library.as_ref(), &path.name).is_none())
    }

    /// Reports that no variable is called `name`.
    pub fn unbound(&mut self, name: &Name, span: Span) {
        let scope = self.scope;
        let is_constant = |candidate: &&str| match scope.symbol(None, &Name::new(candidate)) {
            Some(symbol) => symbol.params.is_empty(),
            None => builtin::named(candidate).is_some_and(|op| arity(op) == 0),
        };
        self.report.unknown(name, || {
            let constants = (scope.gaps.compared.limit(scope.symbol_names())).filter(is_constant);
            let variables = (self.quantified.iter().map(|(name, _)| name.as_str()))
                .chain((self.variables.iter().rev()).map(|&id| self.drafts[id].op.spelling()))
                .filter(|other| !is_wildcard(other) && *other != name.as_str());
            let near = suggest::nearest(name, variables.chain(constants));
            let help = match (self.not_yet.get(name), near, self.mode) {
                (Some(advice), _, _) => advice.clone(),
                (_, Some(near), Mode::Pattern) => {
                    format!("write `?{name}` to bind it here, or did you mean `{near}`?")
                }
                (_, None, Mode::Pattern) => format!("write `?{name}` to bind it here"),
                (_, Some(near), _) => format!("did you mean `{near}`?"),
                (_, None, Mode::Closed) => self.elsewhere.to_string(),
                (_, None, _) => format!(
                    "bind it in a pattern with `?{name}`, \
                     or add it with `exist_add({name})` or `forall_add({name})`"
                ),
            };
            Diagnostic::new(span, format!("unbound variable `{name}`")).with_help(help)
        });
    }

    /// What a call applies, unless that is reported.
    pub fn callee(&mut self, path: &Path, args: &[Expr], expected: Ty) -> Option<Op> {
        let (op, scope) = (self.lookup(path.library.as_ref(), &path.name), self.scope);
        if path.name.as_str() == "field_addr" {
            if let [
                _,
                Expr {
                    kind: ExprKind::Name(name),
                    span,
                    ..
                },
            ] = args
            {
                scope.field(
                    self.report,
                    &Ident {
                        name: name.clone(),
                        span: *span,
                    },
                );
                return Some(Op::FieldAddr(name.clone()));
            }
            match args {
                [
                    _,
                    Expr {
                        kind: ExprKind::Wildcard,
                        ..
                    },
                ] if matches!(self.mode, Mode::Pattern | Mode::Wildcards) => {
                    // The rule numbers them, once it has its patterns.
                    return Some(Op::AnyField(0));
                }
                [
                    _,
                    Expr {
                        kind: ExprKind::Wildcard,
                        span,
                        ..
                    },
                ] => self.refuse(
                    *span,
                    "`_` cannot stand for a field here",
                    "it matches any field in a pattern, or in an `_absent` or `_lacks` check",
                ),
                [_, field] => self.refuse(field.span, "expected the name of a field", ""),
                _ => self.refuse(
                    path.span,
                    construct::wrong_arity("field_addr", 2, args.len()),
                    "write `field_addr(address, name)`",
                ),
            };
        } else if op.is_none() {
            let what = if expected.is_formula() {
                "predicate"
            } else {
                "function"
            };
            scope.unknown(
                self.report,
                what,
                &Ident {
                    name: path.name.clone(),
                    span: path.span,
                },
                scope.symbol_names(),
            );
        }
        op
    }
}
