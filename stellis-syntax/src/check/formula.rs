//! Runs of `*`, of comparisons and of joiners, and the splitting of a side into its conjuncts.

use super::draft::{Checker, Id};
use super::infer::Ty;
use crate::parse::Kind;
use crate::parse::ast::{Expr, ExprKind, Run};
use crate::{Op, Sort, Span, builtin};
use smallvec::smallvec;

/// A checked conjunct and its place.
pub(super) type Conjunct = (Id, Span);

impl Checker<'_> {
    /// `a * b * c` on integers, nested to the left.
    pub fn product(&mut self, operands: &[Expr], expected: &Ty, span: Span) -> Id {
        if let Some(atom) = operands.iter().find(|operand| self.is_spatial(operand))
            && !expected.is_any()
        {
            self.refuse(
                atom.span,
                "a spatial atom cannot stand here",
                "`*` joins two spatial atoms of a side; join a pure fact with `&&`",
            );
            return self.salvage(operands, span);
        }
        let ty = if expected.is_any() {
            &Ty::ANY
        } else {
            &Ty::INT
        };
        self.expect(ty, expected, span);
        let mut product = self.check(&operands[0], ty);
        for operand in &operands[1..] {
            let factor = self.check(operand, ty);
            product = self.draft(Op::Mul, Ty::INT, smallvec![product, factor], span);
        }
        product
    }

    /// One fact for each comparison in a chain.
    fn comparisons(
        &mut self,
        operands: &[Expr],
        operators: &[(Kind, Span)],
        facts: &mut Vec<Conjunct>,
    ) {
        let equality = operators
            .iter()
            .all(|(kind, _)| matches!(kind, Kind::Eq | Kind::Assign | Kind::Ne));
        let ty = if equality {
            self.unifier.fresh()
        } else {
            Ty::INT
        };
        let mut left = self.check(&operands[0], &ty);
        for (pair, (kind, _)) in operands.windows(2).zip(operators) {
            let right = self.check(&pair[1], &ty);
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
        (self.draft(op, Ty::PROP, smallvec![a, b], span), span)
    }

    /// A chain of comparisons as one formula.
    pub fn chain(
        &mut self,
        operands: &[Expr],
        operators: &[(Kind, Span)],
        expected: &Ty,
        span: Span,
    ) -> Id {
        self.expect(&Ty::PROP, expected, span);
        let mut facts = Vec::new();
        self.comparisons(operands, operators, &mut facts);
        self.conjoin(&facts, span)
    }

    /// `a && b && c` as one pure formula.
    pub fn conjunction(
        &mut self,
        operands: &[Expr],
        operators: &[(Kind, Span)],
        expected: &Ty,
        span: Span,
    ) -> Id {
        if expected.is_any() {
            return self.salvage(operands, span);
        }
        if *expected == Ty::HEAP {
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
        self.expect(&Ty::PROP, expected, span);
        let mut facts = Vec::new();
        for operand in operands {
            facts.push((self.check(operand, &Ty::PROP), operand.span));
        }
        self.conjoin(&facts, span)
    }

    /// The conjunction of some facts, nested to the right.
    pub fn conjoin(&mut self, facts: &[Conjunct], span: Span) -> Id {
        let ids = facts.iter().rev().map(|(id, _)| *id);
        let whole =
            ids.reduce(|rest, fact| self.draft(Op::And, Ty::PROP, smallvec![fact, rest], span));
        whole.unwrap_or_else(|| self.placeholder(span))
    }

    /// `Prop` or `Heap`, if `expr` is plainly a formula.
    pub fn formula_sort(&self, expr: &Expr) -> Option<Ty> {
        let op = match &expr.kind {
            ExprKind::Name(name) | ExprKind::Bind(name) if self.names.contains_key(name) => {
                return Some(self.drafts[self.names[name]].ty.clone()).filter(Ty::is_formula);
            }
            ExprKind::Name(name) => self.lookup(None, name)?,
            ExprKind::Call(path, _) => self.lookup(path.library.as_ref(), &path.name)?,
            ExprKind::Operator(op, _, _) => op.clone(),
            ExprKind::Marked(spatial, _) => {
                return Some(if *spatial { Ty::HEAP } else { Ty::PROP });
            }
            ExprKind::Run(Run::Compare, ..) => return Some(Ty::PROP),
            ExprKind::Run(run, operands, _) => {
                for operand in operands {
                    if self.is_spatial(operand) {
                        return Some(Ty::HEAP);
                    }
                }
                return (*run == Run::Join).then_some(Ty::PROP);
            }
            _ => return None,
        };
        match (&op, op.shape().map(|(_, result)| result)) {
            (Op::Symbol(symbol), _) => {
                matches!(symbol.result, Sort::Prop | Sort::Heap).then(|| Ty::of(&symbol.result))
            }
            (_, Some(builtin::Shape::Prop)) => Some(Ty::PROP),
            (_, Some(builtin::Shape::Heap)) => Some(Ty::HEAP),
            _ => None,
        }
    }

    pub fn is_spatial(&self, expr: &Expr) -> bool {
        match &expr.kind {
            // Outside a call, a symbol that takes arguments is a variable of the same name.
            ExprKind::Name(name) if !self.names.contains_key(name) => match self.lookup(None, name)
            {
                Some(Op::Symbol(symbol)) => symbol.result == Sort::Heap && symbol.params.is_empty(),
                op => op == Some(Op::Emp),
            },
            _ => self.formula_sort(expr) == Some(Ty::HEAP),
        }
    }

    /// Whether `expr` applies a symbol that is not known.
    fn is_unknown(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Call(path, _)
            if path.name.as_str() != "field_addr" && self.lookup(path.library.as_ref(), &path.name).is_none())
    }

    /// The conjuncts of a side, in which `||`, `->` and `<->` need parentheses.
    pub fn side(&mut self, expr: &Expr) -> Vec<Conjunct> {
        if let ExprKind::Operator(op @ (Op::Or | Op::Implies | Op::Iff), place, args) = &expr.kind
            && !expr.parenthesised
        {
            let op = op.spelling();
            self.refuse(
                *place,
                format!("`{op}` needs parentheses here"),
                &format!("write `(a {op} b)`, where both are pure"),
            );
            self.salvage(args, expr.span);
            return Vec::new();
        }
        self.conjuncts(expr)
    }

    /// The pure facts and spatial atoms that `expr` joins, without any `emp`.
    pub fn conjuncts(&mut self, expr: &Expr) -> Vec<Conjunct> {
        let mut conjuncts = Vec::new();
        self.split(expr, &mut conjuncts);
        conjuncts.retain(|(id, _)| !matches!(self.drafts[*id].op, Op::Emp));
        conjuncts
    }

    fn split(&mut self, expr: &Expr, conjuncts: &mut Vec<Conjunct>) {
        match &expr.kind {
            ExprKind::Run(Run::Join, operands, operators)
                if !expr.parenthesised
                    || self.is_spatial(expr)
                    || operands.iter().any(|operand| self.is_unknown(operand)) =>
            {
                for (index, operand) in operands.iter().enumerate() {
                    if index > 0
                        && operators[index - 1].0 == Kind::And
                        && self.ends_spatially(&operands[index - 1], true)
                        && self.ends_spatially(operand, false)
                    {
                        self.refuse(
                            operators[index - 1].1,
                            "`&&` cannot join two spatial atoms",
                            "write `**`",
                        );
                    }
                    self.split(operand, conjuncts);
                }
            }
            ExprKind::Run(Run::Product, operands, _)
                if operands
                    .iter()
                    .all(|operand| self.is_spatial(operand) || self.is_unknown(operand)) =>
            {
                for operand in operands {
                    self.split(operand, conjuncts);
                }
            }
            ExprKind::Run(Run::Compare, operands, operators) if !expr.parenthesised => {
                self.comparisons(operands, operators, conjuncts)
            }
            _ => {
                let expected = if self.is_spatial(expr) {
                    &Ty::HEAP
                } else {
                    &Ty::PROP
                };
                conjuncts.push((self.check(expr, expected), expr.span));
            }
        }
    }

    /// Whether the `last` conjunct of `expr`, or else its first, is a spatial atom other than `emp`.
    fn ends_spatially(&self, mut expr: &Expr, last: bool) -> bool {
        while let ExprKind::Run(Run::Join | Run::Product, operands, _) = &expr.kind {
            expr = &operands[if last { operands.len() - 1 } else { 0 }];
        }
        self.is_spatial(expr)
            && !matches!(&expr.kind, ExprKind::Name(name) if name.as_str() == "emp")
    }

    /// A term or a formula, whichever it is.
    pub fn anything(&mut self, expr: &Expr) -> Id {
        let ty = match self.formula_sort(expr) {
            Some(ty) => ty,
            None if !self.is_unknown(expr) => self.unifier.fresh(),
            None => Ty::ANY,
        };
        self.check(expr, &ty)
    }
}
