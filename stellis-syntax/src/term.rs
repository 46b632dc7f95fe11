//! Checked terms and formulas: immutable trees that carry their sorts and share subterms.
//!
//! Quantifiers are locally nameless: a free variable has a name, and a bound one an index. So
//! substitution cannot capture, and equality is equality up to the names of bound variables.

use crate::{Binder, Int, Name, Op, Sort, Variable, limits};
use smallvec::SmallVec;
use std::sync::Arc;

#[derive(Debug, PartialEq, Eq, Hash)]
struct Node {
    /// The union of the [bits](Name::bit) of its variables.
    names: u32,
    size: u32,
    depth: u32,
    /// How many quantifiers it must stand under for each of its bound variables to have one.
    loose: u32,
    op: Op,
    sort: Sort,
    args: SmallVec<[Term; 2]>,
}

/// A well-sorted term or formula. Equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term(Arc<Node>);

impl Term {
    /// `op(args)` at `sort`. The caller vouches for the sorts.
    pub fn new(op: Op, args: impl IntoIterator<Item = Term>, sort: Sort) -> Term {
        let args: SmallVec<[Term; 2]> = args.into_iter().collect();
        let (mut names, mut size, mut depth, mut inner) = (0, 1u32, 1, 0);
        for Term(arg) in &args {
            names |= arg.names;
            size = size.saturating_add(arg.size);
            depth = depth.max(1 + arg.depth);
            inner = inner.max(arg.loose);
        }
        if let Op::Var(name) = &op {
            names = name.bit();
        }
        let loose = match op {
            Op::Bound(index) => index + 1,
            Op::Forall(_) | Op::Exists(_) => inner.saturating_sub(1),
            _ => inner,
        };
        Term(Arc::new(Node {
            names,
            size,
            depth,
            loose,
            op,
            sort,
            args,
        }))
    }

    /// The term that is `variable`.
    pub fn var(variable: &Variable) -> Term {
        Term::new(Op::Var(variable.name.clone()), [], variable.sort.clone())
    }

    /// An integer literal.
    pub fn int(value: impl Into<Int>) -> Term {
        Term::new(Op::Int(value.into()), [], Sort::Int)
    }

    /// The pure formula `op(args)`.
    pub fn prop(op: Op, args: impl IntoIterator<Item = Term>) -> Term {
        Term::new(op, args, Sort::Prop)
    }

    /// Its root.
    #[inline]
    pub fn op(&self) -> &Op {
        &self.0.op
    }

    /// Its arguments.
    #[inline]
    pub fn args(&self) -> &[Term] {
        &self.0.args
    }

    /// Its sort.
    #[inline]
    pub fn sort(&self) -> &Sort {
        &self.0.sort
    }

    /// Its number of nodes as a tree, saturating.
    pub fn size(&self) -> u32 {
        self.0.size
    }

    /// Its nesting; 1 for a leaf.
    pub fn depth(&self) -> u32 {
        self.0.depth
    }

    /// Whether it respects [`limits`].
    pub fn within_limits(&self) -> bool {
        self.depth() <= limits::MAX_DEPTH && self.size() <= limits::MAX_SIZE
    }

    /// Whether it is a spatial formula.
    pub fn is_spatial(&self) -> bool {
        matches!(self.sort(), Sort::Heap)
    }

    /// The variable that it is, if any.
    pub fn as_variable(&self) -> Option<Variable> {
        match self.op() {
            Op::Var(name) => Some(Variable {
                name: name.clone(),
                sort: self.sort().clone(),
            }),
            _ => None,
        }
    }

    /// Calls `f` on every subterm, parents first, left to right.
    pub fn visit<'a>(&'a self, f: &mut impl FnMut(&'a Term)) {
        f(self);
        for arg in self.args() {
            arg.visit(f);
        }
    }

    /// False only if it has no variable whose [bit](Name::bit) is among `bits`.
    #[inline]
    pub fn may_mention(&self, bits: u32) -> bool {
        self.0.names & bits != 0
    }

    /// Whether the variable called `name` occurs in it.
    pub fn mentions(&self, name: &Name) -> bool {
        self.may_mention(name.bit())
            && (matches!(self.op(), Op::Var(own) if own == name)
                || self.args().iter().any(|arg| arg.mentions(name)))
    }

    /// Replaces the variables for which `value` answers, and sort variable `i` by `sorts[i]`.
    pub fn substitute(&self, sorts: &[Sort], value: &impl Fn(&Name) -> Option<Term>) -> Term {
        if let Op::Var(name) = self.op()
            && let Some(term) = value(name)
        {
            return term;
        }
        let args = self.args().iter().map(|arg| arg.substitute(sorts, value));
        let op = match self.op() {
            Op::Forall(binder) if !sorts.is_empty() => Op::Forall(binder.instantiate(sorts)),
            Op::Exists(binder) if !sorts.is_empty() => Op::Exists(binder.instantiate(sorts)),
            op => op.clone(),
        };
        Term::new(op, args, self.sort().instantiate(sorts))
    }

    /// This term with each [`Op::AnyField`] number `i` replaced by the field `fields[i]`.
    pub fn with_fields(&self, fields: &[Name]) -> Term {
        let op = match self.op() {
            Op::AnyField(index) if (*index as usize) < fields.len() => {
                Op::FieldAddr(fields[*index as usize].clone())
            }
            op => op.clone(),
        };
        let args = self.args().iter().map(|arg| arg.with_fields(fields));
        Term::new(op, args, self.sort().clone())
    }

    /// What the sort parameters of the symbol or built-in operator at its root stand for.
    pub fn sort_arguments(&self) -> Vec<Sort> {
        let sorts = self.args().iter().map(Term::sort).chain([self.sort()]);
        match (self.op(), self.op().shape()) {
            (Op::Symbol(symbol), _) if !symbol.sort_params.is_empty() => {
                let mut found = vec![None; symbol.sort_params.len()];
                for (declared, sort) in symbol.params.iter().chain([&symbol.result]).zip(sorts) {
                    declared.matches(sort, &mut found);
                }
                (found.into_iter().map(|it| it.unwrap_or(Sort::Int))).collect()
            }
            (_, Some((params, result))) => {
                let mut places = params.iter().chain([&result]).zip(sorts);
                Vec::from_iter(places.find_map(|(shape, sort)| shape.parameter(sort).cloned()))
            }
            _ => Vec::new(),
        }
    }

    /// Whether each of its bound variables has its quantifier inside it. Only such a term may be the
    /// value of a variable.
    #[inline]
    pub fn is_locally_closed(&self) -> bool {
        self.0.loose == 0
    }

    /// Whether a quantifier occurs in it.
    pub fn has_quantifier(&self) -> bool {
        self.op().binder().is_some() || self.args().iter().any(Term::has_quantifier)
    }

    /// `(forall variables, body)`.
    pub fn forall(variables: &[Variable], body: Term) -> Term {
        Term::quantified(Op::Forall, variables, body)
    }

    /// `(exists variables, body)`.
    pub fn exists(variables: &[Variable], body: Term) -> Term {
        Term::quantified(Op::Exists, variables, body)
    }

    fn quantified(op: fn(Binder) -> Op, variables: &[Variable], body: Term) -> Term {
        variables.iter().rev().fold(body, |body, variable| {
            let binder = Binder::new(variable.clone());
            Term::new(op(binder), [body.close(variable, 0)], body.sort().clone())
        })
    }

    /// This term with `variable` bound by the quantifier that is `depth` others away.
    fn close(&self, variable: &Variable, depth: u32) -> Term {
        match self.op() {
            Op::Var(name) if *name == variable.name && *self.sort() == variable.sort => {
                Term::new(Op::Bound(depth), [], variable.sort.clone())
            }
            _ if self.args().is_empty() => self.clone(),
            op => {
                let depth = depth + u32::from(op.binder().is_some());
                let args = self.args().iter().map(|arg| arg.close(variable, depth));
                Term::new(op.clone(), args, self.sort().clone())
            }
        }
    }

    /// The body of this quantifier, with `value` for its variable. Both must be locally closed.
    pub fn open(&self, value: &Term) -> Term {
        self.args()[0].fill(value, 0)
    }

    fn fill(&self, value: &Term, depth: u32) -> Term {
        match self.op() {
            _ if self.0.loose <= depth => self.clone(),
            Op::Bound(index) if *index == depth => value.clone(),
            op => {
                let depth = depth + u32::from(op.binder().is_some());
                let args = self.args().iter().map(|arg| arg.fill(value, depth));
                Term::new(op.clone(), args, self.sort().clone())
            }
        }
    }

    /// If it is a quantifier, its body with a free variable for the bound one, and that variable.
    /// The name is the hint or starts with it, is not in this term, and is one that `accept` takes.
    pub fn unbind(&self, mut accept: impl FnMut(&Name) -> bool) -> Option<(Variable, Term)> {
        let binder = self.op().binder()?;
        let variable = Variable {
            name: crate::fresh_name(&binder.name, |name| !self.mentions(name) && accept(name)),
            sort: binder.sort.clone(),
        };
        let body = self.open(&Term::var(&variable));
        Some((variable, body))
    }

    /// Whether two formulas are equal up to the orientation of each `==` and `!=` that stands under
    /// nothing but connectives.
    pub fn alike(&self, other: &Term) -> bool {
        if self.sort() != &Sort::Prop || self.args().is_empty() || self.op().binder().is_some() {
            return self == other;
        }
        let (own, others) = (self.args(), other.args());
        self.op() == other.op()
            && (own.iter().zip(others).all(|(a, b)| a.alike(b))
                || matches!(self.op(), Op::Eq | Op::Ne)
                    && own[0] == others[1]
                    && own[1] == others[0])
    }
}
