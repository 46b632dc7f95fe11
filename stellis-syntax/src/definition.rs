//! The meanings of defined symbols.

use crate::{Sort, Symbol, Term, Variable};

/// The meaning of a symbol. Its sorts mention the sort parameters of the symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The parameters, in order.
    pub params: Vec<Variable>,
    /// Why it has a meaning.
    pub recursion: Recursion,
    /// The right-hand side.
    pub body: Body,
}

/// How a definition mentions itself. A recursive use has the sort arguments of the definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recursion {
    /// It does not: it is an abbreviation.
    None,
    /// This parameter is replaced by a part of itself in every recursive use.
    Structural(usize),
    /// The same, but some part is reached through an element of the parameter, which is a list or
    /// another container. Rocq's guard condition does not accept that.
    Nested(usize),
    /// These spatial predicates, this one among them, are the least that satisfy their definitions.
    /// They are declared one after another, in this order, and have equally many sort parameters.
    Least(Vec<Symbol>),
}

/// The right-hand side of a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Body {
    /// The value of a function.
    Value(Term),
    /// `exists xs, conjuncts`, for a pure or a spatial predicate.
    Formula {
        /// The bound variables.
        exists: Vec<Variable>,
        /// Pure facts and, in a spatial definition, separated atoms.
        conjuncts: Vec<Term>,
    },
    /// Cases on a variable. They cover every value; the first that fits is taken.
    Match {
        /// A parameter, or a variable bound by an enclosing case.
        on: Variable,
        /// The cases, as written.
        cases: Vec<Case>,
    },
    /// A conditional between heaps, or between bodies that are more than terms.
    If {
        /// A fact with no quantifier.
        condition: Term,
        /// The meaning where it holds.
        then: Box<Body>,
        /// The meaning elsewhere.
        otherwise: Box<Body>,
    },
    /// A disjunction of two or more heaps.
    Either(Vec<Body>),
}

/// One arm of a `match`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// Constructors, possibly nested, over distinct fresh variables.
    pub pattern: Term,
    /// The meaning in this case.
    pub body: Body,
}

impl Definition {
    /// Whether it mentions itself, directly or through its group.
    pub fn is_recursive(&self) -> bool {
        self.recursion != Recursion::None
    }

    /// The parameter that shrinks in every recursive use, if there is such a use and parameter.
    pub fn decreasing(&self) -> Option<usize> {
        match self.recursion {
            Recursion::Structural(index) | Recursion::Nested(index) => Some(index),
            Recursion::None | Recursion::Least(_) => None,
        }
    }

    /// This definition with each sort parameter `i` replaced by `sorts[i]`.
    pub fn instantiate(&self, sorts: &[Sort]) -> Definition {
        Definition {
            params: self.params.iter().map(|it| at(it, sorts)).collect(),
            recursion: self.recursion.clone(),
            body: self.body.instantiate(sorts),
        }
    }
}

fn at(variable: &Variable, sorts: &[Sort]) -> Variable {
    Variable {
        name: variable.name.clone(),
        sort: variable.sort.instantiate(sorts),
    }
}

impl Body {
    /// Calls `f` on this body and on each one inside it, parents first.
    pub fn visit<'a>(&'a self, f: &mut impl FnMut(&'a Body)) {
        f(self);
        match self {
            Body::Value(_) | Body::Formula { .. } => {}
            Body::Match { cases, .. } => cases.iter().for_each(|case| case.body.visit(f)),
            Body::If {
                then, otherwise, ..
            } => [then, otherwise].iter().for_each(|body| body.visit(f)),
            Body::Either(bodies) => bodies.iter().for_each(|body| body.visit(f)),
        }
    }

    /// All its values, conjuncts and conditions, but not the patterns of its cases.
    pub fn terms(&self) -> Vec<&Term> {
        let mut terms = Vec::new();
        self.visit(&mut |body| match body {
            Body::Value(term) => terms.push(term),
            Body::Formula { conjuncts, .. } => terms.extend(conjuncts),
            Body::If { condition, .. } => terms.push(condition),
            Body::Match { .. } | Body::Either(_) => {}
        });
        terms
    }

    fn instantiate(&self, sorts: &[Sort]) -> Body {
        let term = |term: &Term| term.substitute(sorts, &|_| None);
        match self {
            Body::Value(value) => Body::Value(term(value)),
            Body::Formula { exists, conjuncts } => Body::Formula {
                exists: exists.iter().map(|it| at(it, sorts)).collect(),
                conjuncts: conjuncts.iter().map(term).collect(),
            },
            Body::Match { on, cases } => {
                let case = |case: &Case| Case {
                    pattern: term(&case.pattern),
                    body: case.body.instantiate(sorts),
                };
                Body::Match {
                    on: at(on, sorts),
                    cases: cases.iter().map(case).collect(),
                }
            }
            Body::If {
                condition,
                then,
                otherwise,
            } => Body::If {
                condition: term(condition),
                then: Box::new(then.instantiate(sorts)),
                otherwise: Box::new(otherwise.instantiate(sorts)),
            },
            Body::Either(bodies) => {
                Body::Either(bodies.iter().map(|it| it.instantiate(sorts)).collect())
            }
        }
    }
}
