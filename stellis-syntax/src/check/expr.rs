//! Resolves names and infers sorts in terms and formulas.

use super::draft::{Checker, Id, Mode};
use super::infer::Ty;
use crate::builtin::{self, Shape};
use crate::parse::ast::{Expr, ExprKind, Ident, Path, Run};
use crate::{Diagnostic, Name, Op, Span, construct, is_wildcard, suggest};
use smallvec::SmallVec;

impl Checker<'_> {
    /// Requires what is written at `span`, which has the sort `found`, to have the sort `expected`.
    pub fn expect(&mut self, found: &Ty, expected: &Ty, span: Span) -> bool {
        if self.unifier.unify(found, expected) {
            return true;
        }
        let (wanted, got) = (
            self.unifier.describe(expected),
            self.unifier.describe(found),
        );
        let mut error = Diagnostic::new(span, format!("expected {wanted}, found {got}"));
        if *found == Ty::HEAP && *expected == Ty::PROP {
            error = error
                .with_help("a spatial atom is a conjunct of its own: no connective applies to it");
        } else if self.unifier.is_circular(found, expected) {
            error.message = "a list cannot have the sort of its own elements".to_string();
        }
        self.report.error(error);
        false
    }

    /// The draft of `expr`, which must have the sort `expected`.
    pub fn check(&mut self, expr: &Expr, expected: &Ty) -> Id {
        match &expr.kind {
            ExprKind::Call(path, args) => self.call(path, args, expected, expr.span),
            ExprKind::Operator(op, _, args) => self.apply(op, args, expected, expr.span),
            ExprKind::Run(run, operands, operators) => match run {
                Run::Product => self.product(operands, expected, expr.span),
                Run::Compare => self.chain(operands, operators, expected, expr.span),
                Run::Join => self.conjunction(operands, operators, expected, expr.span),
            },
            ExprKind::Ascribe(inner, sort) => {
                let ty = self.written_sort(sort);
                self.expect(&ty, expected, expr.span);
                self.check(inner, &ty)
            }
            ExprKind::Marked(spatial, inner) => {
                let ty = if *spatial { &Ty::HEAP } else { &Ty::PROP };
                self.expect(ty, expected, expr.span);
                self.check(inner, ty)
            }
            _ => self.leaf(expr, expected),
        }
    }

    fn leaf(&mut self, expr: &Expr, expected: &Ty) -> Id {
        let span = expr.span;
        let in_strategy = !matches!(self.mode, Mode::Closed | Mode::Open | Mode::Case);
        match &expr.kind {
            ExprKind::Int(value) => self.apply(&Op::Int(value.clone()), &[], expected, span),
            ExprKind::Bind(name) if !in_strategy => self.refuse(
                span,
                "`?` marks a variable only in a strategy",
                &format!("write `{name}`"),
            ),
            ExprKind::Name(name) | ExprKind::Bind(name) if self.names.contains_key(name) => {
                let id = self.names[name];
                if self.mode == Mode::Case {
                    return self.bind(name, expected.clone(), span);
                }
                let ty = self.drafts[id].ty.clone();
                if !self.expect(&ty, expected, span) {
                    // Its other uses may well agree with this one, and are the same mistake.
                    self.drafts[id].ty = Ty::ANY;
                }
                id
            }
            ExprKind::Bind(name) if matches!(self.mode, Mode::Pattern | Mode::Unknowns) => {
                self.bind(name, expected.clone(), span)
            }
            ExprKind::Bind(name) => {
                let help = "patterns bind variables; `exist_add` and `forall_add` make new ones; `_` matches anything in an `_absent` or `_lacks` check";
                self.refuse(span, format!("`?{name}` cannot be bound here"), help);
                self.introduce(name, Ty::ANY, span)
            }
            ExprKind::Name(name) => self.free_name(name, expected, span),
            _ if matches!(self.mode, Mode::Pattern | Mode::Wildcards | Mode::Case) => {
                self.wildcard(expected.clone(), span)
            }
            _ if in_strategy => self.refuse(
                span,
                "`_` cannot stand here",
                "it belongs in a pattern, or in an `_absent` or `_lacks` check",
            ),
            _ => self.refuse(
                span,
                "`_` cannot stand here",
                "name the value, and bind it with `exists`",
            ),
        }
    }

    /// The built-in or declared symbol that a name means.
    pub fn lookup(&self, library: Option<&Name>, name: &Name) -> Option<Op> {
        let built_in = builtin::named(name)
            .cloned()
            .filter(|_| builtin::is_reserved(name) && library.is_none() && !self.scope.hides(name));
        built_in.or_else(|| self.scope.symbol(library, name).cloned().map(Op::Symbol))
    }

    /// A name that is not a variable in scope.
    fn free_name(&mut self, name: &Name, expected: &Ty, span: Span) -> Id {
        let op = self.lookup(None, name);
        if let Some(op) = op.as_ref().filter(|op| arity(op) == 0) {
            return self.apply(op, &[], expected, span);
        }
        let scope = self.scope;
        if scope.gaps.broken.contains(name) {
            self.report.failures += 1;
        } else if matches!(self.mode, Mode::Open | Mode::Case) && !expected.is_formula() {
            return self.bind(name, expected.clone(), span);
        } else if let Some(op) = op.filter(|_| expected.is_formula()) {
            return self.apply(&op, &[], expected, span);
        } else if expected.is_formula() && matches!(self.mode, Mode::Closed | Mode::Open)
            || scope.gaps.later.contains_key(name)
        {
            scope.unknown(
                self.report,
                "predicate",
                &Ident {
                    name: name.clone(),
                    span,
                },
                scope.symbol_names(),
            );
        } else {
            self.unbound(name, span);
        }
        self.introduce(name, Ty::ANY, span)
    }

    pub fn unbound(&mut self, name: &Name, span: Span) {
        self.report.unknown(name, || {
            let constants = self.scope.symbol_names().take(suggest::MAX_CANDIDATES).filter(|candidate| {
                builtin::named(candidate).is_some_and(|op| arity(op) == 0)
                    || self.scope.symbol(None, &Name::new(candidate)).is_some_and(|symbol| symbol.params.is_empty())
            });
            let variables = (self.variables.iter().rev()).map(|&id| self.drafts[id].op.spelling());
            let near               = suggest::nearest(name, variables.filter(|v| !is_wildcard(v) && *v != name.as_str()).chain(constants));
            let help         = match (self.not_yet.get(name), near, self.mode) {
                (Some(advice), _, _) => advice.clone(),
                (_, Some(near), Mode::Pattern) => format!("write `?{name}` to bind it here, or did you mean `{near}`?"),
                (_, None, Mode::Pattern) => format!("write `?{name}` to bind it here"),
                (_, Some(near), _) => format!("did you mean `{near}`?"),
                (_, None, Mode::Closed) => self.elsewhere.to_string(),
                (_, None, _) => format!("bind it in a pattern with `?{name}`, or add it with `exist_add({name})` or `forall_add({name})`"),
            };
            Diagnostic::new(span, format!("unbound variable `{name}`")).with_help(help)
        });
    }

    fn call(&mut self, path: &Path, args: &[Expr], expected: &Ty, span: Span) -> Id {
        match self.callee(path, args, expected) {
            Some(op @ Op::FieldAddr(_)) => self.apply(&op, &args[..1], expected, span),
            Some(op) => self.apply(&op, args, expected, span),
            None => self.salvage(args, span),
        }
    }

    fn callee(&mut self, path: &Path, args: &[Expr], expected: &Ty) -> Option<Op> {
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

    /// Looks into the arguments of something already reported, for the variables that they bind.
    pub fn salvage(&mut self, args: &[Expr], span: Span) -> Id {
        for arg in args {
            match &arg.kind {
                // It may be a field, or a variable that the mistake has left unbound.
                ExprKind::Name(_) => self.placeholder(span),
                _ => self.check(arg, &Ty::ANY),
            };
        }
        self.placeholder(span)
    }

    fn apply(&mut self, op: &Op, args: &[Expr], expected: &Ty, span: Span) -> Id {
        if arity(op) != args.len() {
            self.wrong_arity(op, args.len(), span);
            return self.salvage(args, span);
        }
        let (params, result) = self.instance(op);
        self.expect(&result, expected, span);
        let mut ids = SmallVec::new();
        for (arg, param) in args.iter().zip(&params) {
            ids.push(self.check(arg, param));
        }
        self.draft(op.clone(), result, ids, span)
    }

    fn wrong_arity(&mut self, op: &Op, given: usize, span: Span) {
        let name = op.spelling();
        let sorts: Vec<String> = self
            .instance(op)
            .0
            .iter()
            .map(|ty| self.unifier.describe(ty))
            .collect();
        let help = if sorts.is_empty() {
            String::new()
        } else {
            format!("its arguments are {}", sorts.join(", "))
        };
        self.refuse(span, construct::wrong_arity(name, arity(op), given), &help);
    }

    /// The sorts of the arguments and the result of `op`, for a new choice of its sort parameter.
    fn instance(&mut self, op: &Op) -> (Vec<Ty>, Ty) {
        if let Op::Symbol(symbol) = op {
            return (
                symbol.params.iter().map(Ty::of).collect(),
                Ty::of(&symbol.result),
            );
        }
        let (params, result) = op.shape().unwrap_or((&[], Shape::Int));
        let generic = result.is_generic() || params.iter().any(|param| param.is_generic());
        let element = if generic && *op != Op::Nth {
            self.unifier.fresh()
        } else {
            Ty::INT
        };
        let ty = |shape: &Shape| -> Ty {
            match shape {
                Shape::Int => Ty::INT,
                Shape::Prop => Ty::PROP,
                Shape::Heap => Ty::HEAP,
                Shape::Element | Shape::Branch => element.clone(),
                Shape::List => element.list(),
            }
        };
        (params.iter().map(ty).collect(), ty(&result))
    }
}

fn arity(op: &Op) -> usize {
    match op {
        Op::Symbol(symbol) => symbol.params.len(),
        _ => op.shape().map_or(0, |(params, _)| params.len()),
    }
}
