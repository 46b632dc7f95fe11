//! Guesses at witnesses, by matching a goal against its other side or against the facts.

use super::{Guess, WitnessSearch};
use crate::arena::{Args, Head, Id, SortId};
use crate::slicing::polarity::{Unknown, polarities};
use crate::unfold::abbreviated;

/// The most facts matched against one goal, and the most guesses kept from matching.
pub const MAX_CHOICES: usize = 24;
/// The most steps of matching for one choice.
const MATCHING_FUEL: usize = 384;

impl WitnessSearch<'_> {
    /// Guesses to try in turn, the likeliest first.
    pub fn choices(&mut self, open: &[Id]) -> Vec<Guess> {
        let mut found = Vec::new();
        // An uninterpreted predicate can only come from a fact, so it is the best guide.
        let rank = |&goal: &Id| match self.arena.head(goal) {
            Head::Symbol(_) => 0,
            Head::Eq if self.arena.sort(self.arena.args(goal)[0]) != SortId::INT => 1,
            Head::Eq => 2,
            _ => 3,
        };
        let mut goals: Vec<Id> = open.iter().copied().take(4 * MAX_CHOICES).collect();
        goals.sort_by_key(rank);
        // What an abbreviation stands for is a guide too, though a later one than its own name.
        let mut next = 0;
        while let Some(&goal) = goals.get(next).filter(|_| goals.len() < 4 * MAX_CHOICES) {
            next += 1;
            if let Some(meaning) = abbreviated(self.arena, goal) {
                self.conjuncts(meaning, &mut goals);
            }
        }
        self.fuel = MATCHING_FUEL;
        self.note_lengths(&goals);
        let focus = self.unknowns_in(goals[0])[0];
        for goal in goals.clone() {
            if self.arena.mentions(goal, focus) {
                self.suggest(goal, &mut found);
                // Then only contradictory facts prove it, and any value will do.
                if found.is_empty() && self.is_hopeless(goal) {
                    goals.clear();
                    break;
                }
            }
        }
        for &goal in &goals {
            self.bounds(goal, focus, &mut found);
        }
        let fallback = self.default(self.arena.sort(focus));
        found.extend(fallback.map(|value| Guess::from_slice(&[(focus, value)])));
        let mut distinct = Vec::new();
        for guess in found {
            if !guess.is_empty() && !distinct.contains(&guess) {
                distinct.push(guess);
            }
        }
        distinct
    }

    /// Whether `goal` applies an uninterpreted predicate that no fact mentions.
    fn is_hopeless(&self, goal: Id) -> bool {
        let head = self.arena.head(goal);
        matches!(head, Head::Symbol(_))
            && !self.arena.is_defined(goal)
            && self
                .solver
                .facts
                .about(Unknown::Symbol(head), 1)
                .next()
                .is_none()
    }

    /// The latest facts that may be about the same things as `term`.
    fn related(&mut self, term: Id) -> Vec<Id> {
        self.solver.facts.index(self.arena);
        if self.solver.facts.count() <= 4 * MAX_CHOICES {
            return self.solver.facts.assumed().collect();
        }
        let unknowns = polarities(self.arena, term, true).into_iter();
        unknowns
            .flat_map(|(unknown, _)| self.solver.facts.about(unknown, MAX_CHOICES))
            .collect()
    }

    /// Adds the guesses that would make `goal` an identity or a fact.
    fn suggest(&mut self, goal: Id, found: &mut Vec<Guess>) {
        let head = self.arena.head(goal);
        if found.len() >= MAX_CHOICES || self.is_ground(goal) {
            return;
        }
        match (head, self.arena.args(goal)) {
            (Head::And | Head::Or | Head::Implies | Head::Iff, &[a, b]) => {
                self.suggest(b, found);
                self.suggest(a, found);
            }
            (Head::If, &[_, a, b]) => {
                self.suggest(a, found);
                self.suggest(b, found);
            }
            (Head::Eq, &[a, b]) => {
                for (pattern, term) in [(a, b), (b, a)] {
                    found.extend(self.unify(pattern, term, Guess::new(), true));
                }
            }
            _ => {}
        }
        for fact in self.related(goal) {
            let mut parts = vec![fact];
            while let Some(part) = parts.pop() {
                match (self.arena.head(part), self.arena.args(part)) {
                    (Head::And, &[a, b]) | (Head::Implies, &[a, b]) => parts.extend([b, a]),
                    (own, _) if own != head || found.len() >= MAX_CHOICES => {}
                    (Head::Eq | Head::Ne, &[a, b]) => {
                        for turned in [part, self.arena.apply(head, &[b, a])] {
                            found.extend(self.unify_arguments(goal, turned, Guess::new(), false));
                        }
                    }
                    _ => found.extend(self.unify_arguments(goal, part, Guess::new(), true)),
                }
            }
        }
    }

    /// The extensions of `guess` that make `pattern` look like `term`.
    ///
    /// With `loosely`, parts without unknowns need not be the same, since they may still be equal,
    /// and `term` may be exchanged for what a fact says it equals.
    fn unify(&mut self, pattern: Id, term: Id, guess: Guess, loosely: bool) -> Vec<Guess> {
        let (Some(pattern), Some(term)) = (self.put(pattern, &guess), self.put(term, &guess))
        else {
            return Vec::new();
        };
        self.fuel = self.fuel.saturating_sub(1);
        if self.fuel == 0 || self.arena.sort(pattern) != self.arena.sort(term) {
            return Vec::new();
        }
        if pattern == term || self.is_ground(pattern) {
            return if pattern == term || loosely {
                vec![guess]
            } else {
                Vec::new()
            };
        }
        if let Some(binding) = self.solve(pattern, term) {
            let mut guess = guess;
            guess.push(binding);
            return self.unify(pattern, term, guess, loosely);
        }
        let mut found = Vec::new();
        let forms = if loosely {
            self.forms(term)
        } else {
            Args::from_slice(&[term])
        };
        for &form in &forms {
            if self.arena.head(form) == self.arena.head(pattern) {
                found.extend(self.unify_arguments(pattern, form, guess.clone(), loosely));
            }
        }
        if loosely && self.is_ground(term) {
            for pieces in self.cuts(pattern, &forms) {
                found.extend(self.unify_arguments(pattern, pieces, guess.clone(), loosely));
            }
        }
        found.truncate(MAX_CHOICES);
        found
    }

    fn unify_arguments(
        &mut self,
        pattern: Id,
        term: Id,
        guess: Guess,
        loosely: bool,
    ) -> Vec<Guess> {
        let mut found = vec![guess];
        for place in 0..self.arena.args(pattern).len() {
            let (pattern, term) = (
                self.arena.args(pattern)[place],
                self.arena.args(term)[place],
            );
            let guesses = found.into_iter().take(MAX_CHOICES);
            found = guesses
                .flat_map(|guess| self.unify(pattern, term, guess, loosely))
                .collect();
        }
        found
    }

    /// `term`, and some terms that facts equate it with.
    fn forms(&mut self, term: Id) -> Args {
        let mut forms = Args::from_slice(&[term]);
        let mut next = 0;
        while let Some(&form) = forms.get(next).filter(|_| forms.len() < 8) {
            for fact in self.related(form) {
                if let (Head::Eq, &[a, b]) = (self.arena.head(fact), self.arena.args(fact))
                    && (a == form || b == form)
                    && !(forms.contains(&a) && forms.contains(&b))
                {
                    forms.push(if a == form { b } else { a });
                }
            }
            next += 1;
        }
        forms
    }
}
