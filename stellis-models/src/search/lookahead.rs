//! Forward checking: rules out the cases of a disjunction that the bindings already contradict, so
//! that the search branches only where it has a real choice.

use super::constraint::{Case, Constraint, Scope, Then};
use super::state::Search;
use crate::value::{Step, Stop, Unknown, Value, unknowns};
use std::rc::Rc;
use stellis_syntax::{Body, Op, Term, Variable};

/// Evaluates what it can without posting a constraint.
struct Peek<'s, 'a> {
    search: &'s Search<'a>,
    scope: &'s Scope<'a>,
    /// Variables that are about to be bound, and have no value yet.
    hidden: &'a [Variable],
    /// The unknowns that kept it from an answer.
    blockers: Vec<Unknown>,
}

impl<'a> Search<'a> {
    /// Requires one of `cases`. It is entered if no other is left, as in unit propagation.
    pub fn narrow(&mut self, cases: Vec<Case<'a>>, scope: Rc<Scope<'a>>) -> Step {
        let mut peek = Peek {
            search: self,
            scope: &scope,
            hidden: &[],
            blockers: Vec::new(),
        };
        let mut open = Vec::with_capacity(cases.len());
        for case in cases {
            match peek.case(&case) {
                Some(true) => return Ok(()),
                Some(false) => {}
                None => open.push(case),
            }
        }
        let on = peek.blockers;
        // The case of a spatial atom waits even if it is forced: the cells so far must be placed
        // first, since the end of the heap may be all that stops the recursion.
        let is_spatial = |case: &Case| scope.call.is_some() && matches!(case.then, Then::Body(..));
        match &open[..] {
            [] => Err(Stop::False),
            [only] if !is_spatial(only) => self.enter(only, &scope),
            _ => self.suspend(Constraint::Cases(open, scope), on),
        }
    }
}

impl<'a> Peek<'_, 'a> {
    /// `Some(false)` if the case cannot hold, and `Some(true)` if it holds and requires nothing.
    fn case(&mut self, case: &Case<'a>) -> Option<bool> {
        self.hidden = &[];
        let mut holds = matches!(case.then, Then::Nothing);
        for &(fact, wanted) in &case.facts {
            match self.truth(fact) {
                Some(truth) if truth != wanted => return Some(false),
                found => holds &= found.is_some(),
            }
        }
        if let Then::Body(Body::Formula { exists, conjuncts }, _) = case.then {
            self.hidden = exists;
            if conjuncts.iter().any(|it| self.truth(it) == Some(false)) {
                return Some(false);
            }
        }
        holds.then_some(true)
    }

    /// The truth of `formula` in Kleene's three-valued logic.
    fn truth(&mut self, formula: &Term) -> Option<bool> {
        match (formula.op(), formula.args()) {
            (Op::True, _) => Some(true),
            (Op::False, _) => Some(false),
            (Op::Not, [p]) => Some(!self.truth(p)?),
            (op @ (Op::And | Op::Or | Op::Implies), [p, q]) => {
                let dominant = *op != Op::And;
                let first = self.truth(p).map(|truth| truth != (*op == Op::Implies));
                if first == Some(dominant) {
                    return first;
                }
                self.truth(q)
                    .filter(|second| *second == dominant || first.is_some())
            }
            (op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), [a, b]) => {
                let (a, b) = (self.value(a)?, self.value(b)?);
                let answer = match (op, b.plus(-1, &a)) {
                    (Op::Lt, Ok(Value::Int(gap))) => Some(gap > 0),
                    (Op::Le, Ok(Value::Int(gap))) => Some(gap >= 0),
                    (Op::Eq | Op::Ne, _) if a == b => Some(*op == Op::Eq),
                    (Op::Eq | Op::Ne, _) if a.differs(&b) => Some(*op == Op::Ne),
                    _ => None,
                };
                if answer.is_none() {
                    self.blockers.extend(unknowns([&a, &b]));
                }
                answer
            }
            _ => None,
        }
    }

    fn value(&self, term: &Term) -> Option<Value> {
        match term.op() {
            Op::Var(name) if self.hidden.iter().any(|it| it.name == *name) => None,
            Op::Var(_) | Op::Bound(_) => self
                .search
                .bindings
                .resolve(self.scope.value(term).ok()?)
                .ok(),
            op => {
                let args: Option<Vec<Value>> =
                    term.args().iter().map(|it| self.value(it)).collect();
                self.search.construct(op, &args?)?.ok()
            }
        }
    }
}
