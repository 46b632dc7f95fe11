//! The constraints that formulas and definitions reduce to.

use crate::value::{Unknown, Value, Values};
use std::rc::Rc;
use stellis_syntax::{Body, Op, Term};

/// The values of the variables that a term can mention.
#[derive(Clone, Default)]
pub struct Scope<'a> {
    pub named: Values,
    /// Those of the enclosing quantifiers, the innermost last.
    pub bound: Vec<Value>,
    /// The spatial atom whose definition the term is in, if any.
    pub call: Option<Rc<Call<'a>>>,
}

/// A spatial atom that is being unfolded: a node of its derivation tree.
pub struct Call<'a> {
    pub predicate: &'a Op,
    pub args: Vec<Value>,
    /// The fewest resources that it can own.
    pub footprint: u32,
    pub parent: Option<Rc<Call<'a>>>,
    /// The number of its ancestors.
    pub depth: usize,
}

/// Something that must hold.
#[derive(Clone)]
pub enum Constraint<'a> {
    Zero(Value),
    NonNegative(Value),
    Distinct(Value, Value),
    /// One of the cases holds.
    Cases(Vec<Case<'a>>, Rc<Scope<'a>>),
    /// The root of the term, applied to the arguments, gives the last value.
    Apply(&'a Term, Vec<Value>, Value),
    /// The body of a predicate holds, or that of a function gives the value.
    Body(&'a Body, Rc<Scope<'a>>, Option<Value>),
    Universal(Universal<'a>),
    Cell {
        address: Value,
        value: Value,
        /// The cells of the query's heap have been offered for it.
        offered: bool,
    },
    /// An uninterpreted atom, at these arguments.
    Token(&'a Term, Vec<Value>),
}

/// One case of a disjunction or a conditional.
#[derive(Clone)]
pub struct Case<'a> {
    /// Formulas, each with the truth value that it must have.
    pub facts: Vec<(&'a Term, bool)>,
    pub then: Then<'a>,
}

/// What a case requires besides its facts.
#[derive(Clone)]
pub enum Then<'a> {
    Nothing,
    /// The term has this value.
    Term(&'a Term, Value),
    /// As [`Constraint::Body`].
    Body(&'a Body, Option<Value>),
}

/// A `forall` is true, or an `exists` is false.
#[derive(Clone)]
pub struct Universal<'a> {
    pub quantifier: &'a Term,
    pub scope: Rc<Scope<'a>>,
    /// Any value of its variable that could violate it meets all of these.
    pub guards: Rc<[Guard]>,
}

/// `constant + c1 * k1 + ... >= 0`, where the `k`s number quantified variables from the outermost.
pub struct Guard {
    pub constant: Value,
    pub terms: Vec<(usize, i128)>,
}

/// A constraint that can go on once one of some unknowns is bound, or a choice is made.
pub struct Suspended<'a> {
    pub constraint: Constraint<'a>,
    pub on: Vec<Unknown>,
}

impl<'a> Case<'a> {
    /// The case of these facts alone.
    pub fn facts(facts: impl Into<Vec<(&'a Term, bool)>>) -> Case<'a> {
        Case {
            facts: facts.into(),
            then: Then::Nothing,
        }
    }

    /// The two cases of `if condition { then } else { otherwise }`.
    pub fn conditional(condition: &'a Term, then: Then<'a>, otherwise: Then<'a>) -> Vec<Case<'a>> {
        let case = |truth, then| Case {
            facts: vec![(condition, truth)],
            then,
        };
        vec![case(true, then), case(false, otherwise)]
    }
}

impl<'a> Constraint<'a> {
    /// The spatial atom that this constraint stands for, if it is one whose case is still open.
    pub fn call(&self) -> Option<&Call<'a>> {
        match self {
            Constraint::Body(_, scope, _) => scope.call.as_deref(),
            Constraint::Cases(cases, scope) if matches!(cases[0].then, Then::Body(..)) => {
                scope.call.as_deref()
            }
            _ => None,
        }
    }
}
