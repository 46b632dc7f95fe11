//! Resolves names and infers sorts in terms and formulas.

use super::draft::{Checker, Conjunct, Id, Mode};
use super::infer::{Clash, Ty};
use super::names::arity;
use crate::builtin::Shape;
use crate::parse::Kind;
use crate::parse::ast::{self, Expr, ExprKind, Ident, Path, Quantifier, Run};
use crate::{Binder, Diagnostic, Name, Op, Sort, Span, Variable, construct, limits};
use smallvec::{SmallVec, smallvec};

/// The sorts of the arguments of an operator.
type Params = SmallVec<[Ty; 4]>;

impl Checker<'_> {
    /// Requires what is written at `span`, which has the sort `found`, to have the sort `expected`.
    pub fn expect(&mut self, found: Ty, expected: Ty, span: Span) -> bool {
        let Err(clash) = self.unifier.unify(found, expected) else {
            return true;
        };
        let (wanted, got) = (
            self.unifier.describe(expected),
            self.unifier.describe(found),
        );
        let mut error = Diagnostic::new(span, format!("expected {wanted}, found {got}"));
        if found == Ty::Heap && expected == Ty::Prop {
            error = error
                .with_help("a spatial atom is a conjunct of its own: no connective applies to it");
        } else if found == Ty::Prop && self.unifier.is_unknown(expected) {
            error = error.with_help("a fact is not a value: compare two with `<->`, or use `if`");
        } else if clash == Clash::Circular
            && [&wanted, &got].iter().any(|it| it.starts_with("`list<"))
        {
            error.message = "a list cannot have the sort of its own elements".to_string();
        } else if clash == Clash::Circular {
            error.message = "a value cannot have the sort of one of its own parts".to_string();
        }
        self.report.error(error);
        false
    }

    /// The draft of `expr`, which must have the sort `expected`.
    pub fn check(&mut self, expr: &Expr, expected: Ty) -> Id {
        if self.refuse_misread(expr) {
            return self.placeholder(expr.span);
        }
        match &expr.kind {
            ExprKind::Operator(Op::Or | Op::If, ..) | ExprKind::Quantified(..)
                if expected == Ty::Heap =>
            {
                self.not_an_atom(expr)
            }
            ExprKind::Operator(Op::If, _, args) => self.conditional(args, expected, expr.span),
            ExprKind::Quantified(quantifier, binders, body) => {
                self.quantifier(*quantifier, binders, body, expected, expr.span)
            }
            ExprKind::Match(..) => self.refuse(
                expr.span,
                "`match` cannot stand here",
                "it is the whole body of a definition, of a case, of a branch or of a disjunct",
            ),
            ExprKind::Call(path, args) => self.call(path, args, expected, expr.span),
            ExprKind::Operator(op, _, args) => self.apply(op, args, expected, expr.span),
            ExprKind::Run(run, operands, operators) => match run {
                Run::Product => self.product(operands, operators, expected, expr.span),
                Run::Compare => self.chain(operands, operators, expected, expr.span),
                Run::Join => self.conjunction(operands, operators, expected, expr.span),
            },
            ExprKind::Ascribe(inner, sort) => {
                let ty = self.written_sort(sort);
                self.expect(ty, expected, expr.span);
                self.check(inner, ty)
            }
            ExprKind::Marked(spatial, inner) => {
                let ty = if *spatial { Ty::Heap } else { Ty::Prop };
                self.expect(ty, expected, expr.span);
                self.check(inner, ty)
            }
            _ => self.leaf(expr, expected),
        }
    }

    fn leaf(&mut self, expr: &Expr, expected: Ty) -> Id {
        let span = expr.span;
        let in_strategy = !matches!(self.mode, Mode::Closed | Mode::Open | Mode::Case);
        match &expr.kind {
            ExprKind::Int(value) => self.apply(&Op::Int(value.clone()), &[], expected, span),
            ExprKind::Bind(name) if !in_strategy => self.refuse(
                span,
                "`?` marks a variable only in a strategy",
                &format!("write `{name}`"),
            ),
            ExprKind::Name(name) | ExprKind::Bind(name)
                if self.quantified_variable(name).is_some() =>
            {
                let (index, ty) = self.quantified_variable(name).unwrap_or((0, Ty::Any));
                self.expect(ty, expected, span);
                self.draft(Op::Bound(index), ty, SmallVec::new(), span)
            }
            ExprKind::Name(name) | ExprKind::Bind(name) if self.names.contains_key(name) => {
                let id = self.names[name];
                if self.mode == Mode::Case {
                    return self.bind(name, expected, span);
                }
                let ty = self.drafts[id].ty;
                if !self.expect(ty, expected, span) {
                    // Its other uses may well agree with this one, and are the same mistake.
                    self.drafts[id].ty = Ty::Any;
                }
                id
            }
            ExprKind::Bind(name) if matches!(self.mode, Mode::Pattern | Mode::Unknowns) => {
                self.bind(name, expected, span)
            }
            ExprKind::Bind(name) => {
                let help = "patterns bind variables; `exist_add` and `forall_add` make new ones; `_` matches anything in an `_absent` or `_lacks` check";
                self.refuse(span, format!("`?{name}` cannot be bound here"), help);
                self.introduce(name, Ty::Any, span)
            }
            ExprKind::Name(name) => self.free_name(name, expected, span),
            _ if matches!(self.mode, Mode::Pattern | Mode::Wildcards | Mode::Case) => {
                self.wildcard(expected, span)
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

    /// A name that is not a variable in scope.
    fn free_name(&mut self, name: &Name, expected: Ty, span: Span) -> Id {
        let op = self.lookup(None, name);
        if let Some(op) = op.as_ref().filter(|op| arity(op) == 0) {
            return self.apply(op, &[], expected, span);
        }
        let scope = self.scope;
        if scope.gaps.broken.contains(name) {
            self.report.failures += 1;
        } else if matches!(self.mode, Mode::Open | Mode::Case) && !expected.is_formula() {
            self.warn_of_constant(name, span);
            return self.bind(name, expected, span);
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
        self.introduce(name, Ty::Any, span)
    }

    fn call(&mut self, path: &Path, args: &[Expr], expected: Ty, span: Span) -> Id {
        match self.callee(path, args, expected) {
            Some(op @ (Op::FieldAddr(_) | Op::AnyField(_))) => {
                self.apply(&op, &args[..1], expected, span)
            }
            Some(op) => self.apply(&op, args, expected, span),
            None if path.name.as_str() == "field_addr" && args.len() == 2 => {
                self.salvage(&args[..1], span)
            }
            None => self.salvage(args, span),
        }
    }

    /// Looks into the arguments of something already reported, for the variables that they bind.
    pub fn salvage(&mut self, args: &[Expr], span: Span) -> Id {
        for arg in args {
            match &arg.kind {
                // It may be a field, or a variable that the mistake has left unbound.
                ExprKind::Name(_) => self.placeholder(span),
                _ => self.check(arg, Ty::Any),
            };
        }
        self.placeholder(span)
    }

    fn apply(&mut self, op: &Op, args: &[Expr], expected: Ty, span: Span) -> Id {
        if arity(op) != args.len() {
            self.wrong_arity(op, args.len(), span);
            return self.salvage(args, span);
        }
        let (params, result) = self.instance(op);
        self.expect(result, expected, span);
        let mut ids = SmallVec::new();
        for (arg, param) in args.iter().zip(params) {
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
            .map(|ty| self.unifier.describe(*ty))
            .collect();
        let help = if sorts.is_empty() {
            String::new()
        } else {
            format!("its arguments are {}", sorts.join(", "))
        };
        self.refuse(span, construct::wrong_arity(name, arity(op), given), &help);
    }

    /// The sorts of the arguments and the result of `op`, for a new choice of its sort parameters.
    fn instance(&mut self, op: &Op) -> (Params, Ty) {
        let unifier = &mut self.unifier;
        if let Op::Symbol(symbol) = op {
            // With no arguments given, the parameters stand for themselves.
            let open = !symbol.sort_params.is_empty() && !self.group.contains(symbol);
            let count = if open { symbol.sort_params.len() } else { 0 };
            let args: Params = (0..count).map(|_| unifier.fresh()).collect();
            let params = symbol.params.iter().map(|it| unifier.instance(it, &args));
            return (params.collect(), unifier.instance(&symbol.result, &args));
        }
        let (params, result) = op.shape().unwrap_or((&[], Shape::Int));
        let generic = result.is_generic() || params.iter().any(|param| param.is_generic());
        let element = if generic { unifier.fresh() } else { Ty::Int };
        let mut ty = |shape: &Shape| match shape {
            Shape::Int => Ty::Int,
            Shape::Prop => Ty::Prop,
            Shape::Heap => Ty::Heap,
            Shape::Element | Shape::Branch => element,
            Shape::List => unifier.list(element),
        };
        (params.iter().map(&mut ty).collect(), ty(&result))
    }

    fn not_an_atom(&mut self, expr: &Expr) -> Id {
        let (message, help) = match &expr.kind {
            ExprKind::Quantified(Quantifier::Forall, ..) => (
                "`forall` applies only to a pure fact",
                "define a recursive predicate for memory that repeats",
            ),
            ExprKind::Quantified(..) => (
                "`exists` over memory cannot stand in a strategy",
                "add the variable with `exist_add` or `forall_add`",
            ),
            _ => (
                "a choice between heaps cannot stand in a strategy",
                "define a spatial predicate as that choice, or write a strategy for each case",
            ),
        };
        self.refuse(expr.span, message, help)
    }

    /// `if c { a } else { b }` between values or facts.
    fn conditional(&mut self, args: &[Expr], expected: Ty, span: Span) -> Id {
        let mut ids: SmallVec<[Id; 4]> = smallvec![self.condition(&args[0])];
        for branch in &args[1..] {
            ids.push(self.check(branch, expected));
        }
        self.draft(Op::If, expected, ids, span)
    }

    /// The condition of an `if`.
    pub fn condition(&mut self, expr: &Expr) -> Id {
        let first = self.drafts.len();
        let id = self.check(expr, Ty::Prop);
        if let Some(quantifier) = self.drafts[first..].iter().rfind(|it| it.binds.is_some()) {
            let help = "define a `pure` predicate as the quantified fact, and test that";
            self.refuse(quantifier.span, construct::QUANTIFIED_CONDITION, help);
        }
        id
    }

    /// A quantified fact. Its variables hide any others of their names.
    fn quantifier(
        &mut self,
        quantifier: Quantifier,
        binders: &[ast::Binder],
        body: &Expr,
        expected: Ty,
        span: Span,
    ) -> Id {
        let outer = self.quantified.len();
        if outer + binders.len() >= limits::MAX_DEPTH as usize {
            self.past_limit(span, construct::too_deep());
            return self.placeholder(span);
        }
        self.expect(Ty::Prop, expected, span);
        for binder in binders {
            self.require_usable(&binder.name.name, binder.name.span);
            let ty = self.binder_sort(binder);
            self.quantified.push((binder.name.name.clone(), ty));
        }
        let body = self.check(body, if expected.is_any() { Ty::Any } else { Ty::Prop });
        self.close_quantifiers(quantifier, outer, body, span)
    }

    /// Puts `body` under a quantifier for each variable past the first `outer`.
    fn close_quantifiers(
        &mut self,
        quantifier: Quantifier,
        outer: usize,
        mut body: Id,
        span: Span,
    ) -> Id {
        for (name, ty) in self.quantified.split_off(outer).into_iter().rev() {
            let binder = Binder::new(Variable {
                name,
                sort: Sort::Int,
            });
            let op = match quantifier {
                Quantifier::Forall => Op::Forall(binder),
                Quantifier::Exists => Op::Exists(binder),
            };
            body = self.draft(op, Ty::Prop, smallvec![body], span);
            self.drafts[body].binds = Some(ty);
        }
        body
    }

    /// `a * b / c` on integers, nested to the left.
    fn product(
        &mut self,
        operands: &[Expr],
        operators: &[(Kind, Span)],
        expected: Ty,
        span: Span,
    ) -> Id {
        if let Some(atom) = operands.iter().find(|operand| self.is_spatial(operand))
            && !expected.is_any()
        {
            self.refuse(
                atom.span,
                "a spatial atom cannot stand here",
                "`*` joins two spatial atoms; use `**` next to `|->`, and `&&` next to a fact",
            );
            return self.salvage(operands, span);
        }
        let ty = if expected.is_any() { Ty::Any } else { Ty::Int };
        self.expect(ty, expected, span);
        let mut product = self.check(&operands[0], ty);
        for (operand, (kind, _)) in operands[1..].iter().zip(operators) {
            let op = match kind {
                Kind::Slash => Op::Div,
                Kind::Percent => Op::Rem,
                _ => Op::Mul,
            };
            let factor = self.check(operand, ty);
            product = self.draft(op, Ty::Int, smallvec![product, factor], span);
        }
        product
    }

    /// One fact for each comparison in a chain.
    pub fn comparisons(
        &mut self,
        operands: &[Expr],
        operators: &[(Kind, Span)],
        facts: &mut Vec<Conjunct>,
    ) {
        self.warn_of_chain(operators);
        let equality = operators
            .iter()
            .all(|(kind, _)| matches!(kind, Kind::Eq | Kind::Assign | Kind::Ne));
        let ty = if equality
            && operands
                .iter()
                .all(|it| self.formula_sort(it) == Some(Ty::Prop))
        {
            self.refuse(
                operators[0].1,
                "facts cannot be compared as values",
                "write `<->`",
            );
            Ty::Any
        } else if equality {
            self.unifier.fresh()
        } else {
            Ty::Int
        };
        let mut left = self.check(&operands[0], ty);
        for (pair, (kind, _)) in operands.windows(2).zip(operators) {
            let right = self.check(&pair[1], ty);
            facts.push(self.comparison(kind, left, right, pair[0].span.to(pair[1].span)));
            left = right;
        }
    }

    fn comparison(&mut self, kind: &Kind, left: Id, right: Id, span: Span) -> Conjunct {
        let (op, a, b) = match kind {
            Kind::Ne => (Op::Ne, left, right),
            Kind::Lt => (Op::Lt, left, right),
            Kind::Le => (Op::Le, left, right),
            Kind::Gt => (Op::Lt, right, left),
            Kind::Ge => (Op::Le, right, left),
            _ => (Op::Eq, left, right),
        };
        (self.draft(op, Ty::Prop, smallvec![a, b], span), span)
    }

    /// A chain of comparisons as one formula.
    fn chain(
        &mut self,
        operands: &[Expr],
        operators: &[(Kind, Span)],
        expected: Ty,
        span: Span,
    ) -> Id {
        self.expect(Ty::Prop, expected, span);
        let mut facts = Vec::new();
        self.comparisons(operands, operators, &mut facts);
        self.conjoin(&facts, span)
    }

    /// `a && b && c` as one pure formula.
    fn conjunction(
        &mut self,
        operands: &[Expr],
        operators: &[(Kind, Span)],
        expected: Ty,
        span: Span,
    ) -> Id {
        if expected.is_any() {
            return self.salvage(operands, span);
        }
        if expected == Ty::Heap {
            self.refuse(
                operators[0].1,
                "expected one spatial atom, found several conjuncts",
                "",
            );
            return self.salvage(operands, span);
        }
        if let Some((_, place)) = operators.iter().find(|(kind, _)| *kind == Kind::Sep) {
            self.refuse(
                *place,
                "`**` cannot stand inside a pure formula",
                "pure facts are joined by `&&`",
            );
            return self.salvage(operands, span);
        }
        self.expect(Ty::Prop, expected, span);
        let mut facts = Vec::new();
        for operand in operands {
            facts.push((self.check(operand, Ty::Prop), operand.span));
        }
        self.conjoin(&facts, span)
    }

    /// The conjunction of some facts, nested to the right.
    pub fn conjoin(&mut self, facts: &[Conjunct], span: Span) -> Id {
        let ids = facts.iter().rev().map(|(id, _)| *id);
        let whole =
            ids.reduce(|rest, fact| self.draft(Op::And, Ty::Prop, smallvec![fact, rest], span));
        whole.unwrap_or_else(|| self.placeholder(span))
    }

    /// A term or a formula, whichever it is.
    pub fn anything(&mut self, expr: &Expr) -> Id {
        let ty = match self.formula_sort(expr) {
            Some(ty) => ty,
            None if !self.is_unknown(expr) => self.unifier.fresh(),
            None => Ty::Any,
        };
        self.check(expr, ty)
    }
}
