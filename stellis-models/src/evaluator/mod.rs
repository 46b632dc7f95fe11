//! A plain evaluator of formulas in a [`Model`], which confirms what the search finds.
//!
//! It is written to be believed, not to be quick. It works on the goal's own terms, by substitution
//! and with integers of any size, and uses nothing of the search. Its answers are exact; where it
//! cannot cover every witness, it gives none.
//!
//! A formula with existentials is a `Problem`, and is split into cases as in a tableau, until
//! each case is solved or contradictory. `simplify` computes, `equation` solves equations, and
//! `cases` splits.

mod cases;
mod equation;
mod linear;
mod problem;
mod simplify;
mod state;

pub use state::{Evaluator, Undecided};

use problem::Problem;
use stellis_syntax::{Entailment, Name, Op, Side, Term, Variable};

impl Evaluator<'_> {
    /// Whether the model satisfies the left side of `goal` and not the right.
    ///
    /// The model may have values for the own variables of a disjunct on the left, under the names
    /// that [`Entailment::disjuncts`] gives them.
    pub fn refutes(&mut self, goal: &Entailment) -> Result<bool, Undecided> {
        let model = self.model;
        let has_value = |variable: &Variable| model.values.iter().any(|it| it.0 == *variable);
        let is_heap = (model.cells.iter().enumerate()).all(|(index, (address, _))| {
            !address.is_zero() && model.cells[..index].iter().all(|it| it.0 != *address)
        });
        if !is_heap || !goal.forall.iter().all(has_value) {
            return Ok(false);
        }
        let mut left = Ok(false);
        for disjunct in goal.disjuncts(Side::Left) {
            if left != Ok(true) && disjunct.exists.iter().all(has_value) {
                let holds = self.holds(&disjunct.conjuncts);
                left = if holds == Ok(false) { left } else { holds };
            }
        }
        let universal = |name: &Name| {
            let mut values = model.values.iter().filter(|it| goal.forall.contains(&it.0));
            Some(values.find(|it| it.0.name == *name)?.1.clone())
        };
        let right = goal.right.iter().map(|it| it.substitute(&[], &universal));
        Ok(left? && !self.solve(Problem::new(right, model.cells.len()))?)
    }

    /// Whether `conjuncts` hold of the whole heap, for some values of the variables that have none.
    pub fn holds(&mut self, conjuncts: &[Term]) -> Result<bool, Undecided> {
        let conjuncts: Vec<Term> = conjuncts.iter().map(|it| self.close(it)).collect();
        self.solve(Problem::new(conjuncts, self.model.cells.len()))
    }

    /// The value of a term or a pure formula, whose variables all have values.
    pub fn value(&mut self, term: &Term) -> Result<Term, Undecided> {
        let value = self.simplify(&self.close(term))?;
        let is_done = problem::is_value(&value) || matches!(value.op(), Op::True | Op::False);
        is_done.then_some(value).ok_or(Undecided)
    }

    /// `term` with the model's values put in.
    fn close(&self, term: &Term) -> Term {
        let values = &self.model.values;
        term.substitute(&[], &|name| {
            Some(values.iter().find(|it| it.0.name == *name)?.1.clone())
        })
    }
}
