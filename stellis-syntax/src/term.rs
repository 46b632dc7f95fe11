//! Checked terms and formulas: immutable trees that carry their sorts and share subterms.

use crate::{Int, Name, Sort, Symbol, limits};
use smallvec::SmallVec;
use std::sync::Arc;

/// A variable. No name is bound twice, so the name identifies it within an entailment or rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable {
    /// Its name.
    pub name: Name,
    /// Its sort.
    pub sort: Sort,
}

/// The root of a term. `a > b` is stored as `b < a`, `NULL` as `0`, and `-1` as one literal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)] // The undocumented variants are the built-in symbols of the same name.
pub enum Op {
    /// A variable of the term's sort.
    Var(Name),
    /// A literal.
    Int(Int),
    /// A declared function, constructor or predicate.
    Symbol(Symbol),
    /// `field_addr(_, name)`, which has one argument.
    FieldAddr(Name),
    Add,
    Sub,
    Mul,
    Neg,
    Nil,
    Cons,
    App,
    Rev,
    Length,
    Nth,
    UpdateNth,
    Sublist,
    Eq,
    Ne,
    Lt,
    Le,
    True,
    False,
    Not,
    And,
    Or,
    Implies,
    Iff,
    Emp,
    DataAt,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct Node {
    size: u32,
    depth: u32,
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
        let size: u32 = args
            .iter()
            .fold(1, |sum, arg| sum.saturating_add(arg.size()));
        let depth: u32 = 1 + args.iter().map(Term::depth).max().unwrap_or(0);
        Term(Arc::new(Node {
            size,
            depth,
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

    /// Whether the variable called `name` occurs in it.
    pub fn mentions(&self, name: &Name) -> bool {
        matches!(self.op(), Op::Var(own) if own == name)
            || self.args().iter().any(|arg| arg.mentions(name))
    }

    /// Replaces the variables for which `value` answers, and sort variable `i` by `sorts[i]`.
    pub fn substitute(&self, sorts: &[Sort], value: &impl Fn(&Name) -> Option<Term>) -> Term {
        if let Op::Var(name) = self.op()
            && let Some(term) = value(name)
        {
            return term;
        }
        let args = self.args().iter().map(|arg| arg.substitute(sorts, value));
        Term::new(self.op().clone(), args, self.sort().instantiate(sorts))
    }

    /// Whether two formulas are equal up to the orientation of each `==` and `!=`.
    pub fn alike(&self, other: &Term) -> bool {
        if self.sort() != &Sort::Prop || self.args().is_empty() {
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
