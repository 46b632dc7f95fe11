//! The actions. Each returns true if the search should stop: it took a step, or met a limit.

use super::{Conjunct, MAX_TERMS, Match, Matching, NODE_WORK};
use crate::arena::{Head, Id};
use crate::engine::Limit;
use stellis_syntax::Side;

impl Matching<'_> {
    /// Erases and adds conjuncts.
    pub fn rewrite(&mut self, found: Match<'_>, erased: &[Conjunct], added: &[(Side, Id)]) -> bool {
        if added
            .iter()
            .any(|&(_, formula)| !self.state.arena.within_limits(formula))
        {
            self.limit = Some(Limit::Size);
        }
        if self.may_step() {
            erased
                .iter()
                .for_each(|conjunct| self.state.erase(conjunct.0));
            added
                .iter()
                .for_each(|&(side, formula)| self.state.push(side, formula, false));
            self.record(found);
        }
        true
    }

    /// `instantiate(variable -> value)`, or `substitute` if there is an `equation` to use up.
    pub fn replace(
        &mut self,
        found: Match<'_>,
        variable: Id,
        value: Id,
        equation: Option<Conjunct>,
    ) -> bool {
        if self.state.arena.mentions(value, variable) || !self.state.arena.within_limits(value) {
            return false;
        }
        if self.may_step() {
            let (equation, mut nodes) = (equation.map(|conjunct| conjunct.0), 0);
            let is_done = self.state.replace(variable, value, equation, &mut nodes);
            self.spend(NODE_WORK * nodes);
            if !is_done {
                return false;
            }
            self.log.replaced.push((variable, value));
            self.record(found);
        }
        true
    }

    fn may_step(&mut self) -> bool {
        if self.log.rules.len() >= self.max_steps {
            self.limit = Some(Limit::Steps);
        } else if self.state.arena.count() > MAX_TERMS {
            self.limit = Some(Limit::Size);
        }
        self.limit.is_none() && self.probe.is_none()
    }

    fn record(&mut self, found: Match<'_>) {
        self.log.rules.push(self.attempt.rule);
        self.log.sorts.extend_from_slice(found.sorts);
        for &address in found.fields {
            if let Head::Field(number) = self.state.arena.head(address) {
                self.log.fields.push(number);
            }
        }
        self.log.bindings.extend_from_slice(found.bindings);
        self.log
            .matched
            .extend(found.conjuncts.iter().map(|conjunct| conjunct.0));
        self.log.inferences.extend(
            found
                .inferred
                .iter()
                .filter_map(|inferred| self.inferred[inferred.0].take()),
        );
    }
}
