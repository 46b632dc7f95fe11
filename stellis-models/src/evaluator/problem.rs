//! A conjunction whose free variables are unknowns, and the cells that it has yet to own.

use std::rc::Rc;
use stellis_syntax::{Name, Op, SymbolKind, Term};

/// Asks for values of the unknowns under which all conjuncts hold, and own exactly `cells`.
#[derive(Clone)]
pub struct Problem {
    pub conjuncts: Vec<Conjunct>,
    /// Indices into the model's cells.
    pub cells: Vec<usize>,
    /// How many constructors were chosen for the sake of pure facts.
    pub splits: u32,
}

#[derive(Clone)]
pub struct Conjunct {
    pub formula: Term,
    /// Whether it has been simplified since it last changed.
    pub is_simple: bool,
    /// For a spatial atom, those that were unfolded to give it.
    pub ancestors: Rc<[Term]>,
}

/// What one step makes of a problem.
pub enum Step {
    Solved,
    /// It has a solution exactly if one of these has.
    Cases(Vec<Problem>),
    /// It has a solution if one of these has, and perhaps otherwise too.
    Guesses(Vec<Problem>),
}

impl Problem {
    /// The problem of `formulas`, on the first `cells` cells of the model.
    pub fn new(formulas: impl IntoIterator<Item = Term>, cells: usize) -> Problem {
        let empty = Problem {
            conjuncts: Vec::new(),
            cells: (0..cells).collect(),
            splits: 0,
        };
        empty.and(formulas, &Rc::default())
    }

    /// This problem with more conjuncts.
    pub fn and(
        mut self,
        formulas: impl IntoIterator<Item = Term>,
        ancestors: &Rc<[Term]>,
    ) -> Problem {
        self.conjuncts
            .extend(formulas.into_iter().map(|formula| Conjunct {
                formula,
                is_simple: false,
                ancestors: ancestors.clone(),
            }));
        self
    }

    /// This problem with `value` for the unknown called `name`.
    pub fn bind(mut self, name: &Name, value: &Term) -> Problem {
        for conjunct in self
            .conjuncts
            .iter_mut()
            .filter(|it| it.formula.mentions(name))
        {
            let replace = |own: &Name| (own == name).then(|| value.clone());
            conjunct.formula = conjunct.formula.substitute(&[], &replace);
            conjunct.is_simple = false;
        }
        self
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Term> {
        self.conjuncts.iter().map(|conjunct| &conjunct.formula)
    }
}

/// Whether the root of `term` is a constructor of a list or a datatype.
pub fn is_constructor(term: &Term) -> bool {
    match term.op() {
        Op::Symbol(symbol) => symbol.kind == SymbolKind::Constructor,
        op => matches!(op, Op::Nil | Op::Cons),
    }
}

/// Whether `term` is made of literals and constructors.
pub fn is_value(term: &Term) -> bool {
    matches!(term.op(), Op::Int(_)) || is_constructor(term) && term.args().iter().all(is_value)
}

/// The unknowns of `term`, with repeats.
pub fn unknowns(term: &Term) -> Vec<&Term> {
    let mut found = Vec::new();
    term.visit(&mut |part| found.extend(matches!(part.op(), Op::Var(_)).then_some(part)));
    found
}

pub fn truth(value: bool) -> Term {
    Term::prop(if value { Op::True } else { Op::False }, [])
}

pub fn not(formula: &Term) -> Term {
    Term::prop(Op::Not, [formula.clone()])
}

pub fn equal(a: &Term, b: &Term) -> Term {
    Term::prop(Op::Eq, [a.clone(), b.clone()])
}
