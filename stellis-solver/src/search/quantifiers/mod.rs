//! Quantified facts: skolemisation, and instantiation by E-matching.
//!
//! A quantifier is an atom to the Boolean part. An `exists` that holds, or a `forall` that fails, is
//! opened at its Skolem constant at once. The other two are *universal*: when the theories accept a
//! model, their triggers are matched against its terms, and the instances that the model does not
//! already satisfy are added. So an array invariant is instantiated only at the reads in its range.

mod matching;
mod triggers;

use super::Search;
use crate::arena::{Arena, Args, Head, Id, SortId};
use crate::arithmetic::polynomial::is_comparison;
use crate::proof::{Literal, Rule, no, yes};
use matching::Match;
use triggers::Triggers;

/// Matching loops end at this generation.
const MAX_GENERATION: u32 = 5;
/// The most instances in one round, and in one query.
const PER_ROUND: usize = 24;
const PER_QUERY: usize = 300;

/// A literal that says something of all values.
pub struct Universal {
    literal: Literal,
    /// Found when it first holds in a model.
    triggers: Option<Triggers>,
    /// The values at which it has been instantiated.
    instances: Vec<Args>,
}

impl Search {
    /// Spells out a literal whose atom is a quantifier over `sort`.
    pub fn encode_quantifier(&mut self, arena: &mut Arena, literal: Literal, sort: SortId) {
        if matches!(arena.head(literal.atom), Head::Forall(..)) == literal.holds {
            return self.universals.push(Universal {
                literal,
                triggers: None,
                instances: Vec::new(),
            });
        }
        let constant = arena.skolem(literal.atom, sort);
        self.skolems.push(constant);
        let body = arena.open(literal.atom, constant);
        self.conclude(arena, literal, body, Rule::Skolem(constant));
    }

    /// Adds that `body` has the same truth as the quantifier in `literal`, if that holds.
    fn conclude(&mut self, arena: &mut Arena, literal: Literal, body: Id, rule: Rule) {
        self.budget.spend(16 + arena.size(body) as usize);
        if literal.holds {
            self.boolean.add_preferring(&[literal, no(body)], 0, rule);
            self.encode(arena, yes(body));
        } else {
            self.boolean.add_preferring(&[yes(body), literal], 1, rule);
            self.encode(arena, no(body));
        }
    }

    /// Adds the instances of the lowest generation that the model may break.
    pub fn check_quantifiers(&mut self, arena: &mut Arena) -> Option<()> {
        let made: usize = self.universals.iter().map(|it| it.instances.len()).sum();
        if made >= PER_QUERY {
            return Some(());
        }
        let mut candidates = Vec::new();
        for place in 0..self.universals.len() {
            let literal = self.universals[place].literal;
            if self.boolean.truth(literal.atom) == Some(literal.holds) {
                let matches = self.new_matches(arena, place)?;
                candidates.extend(matches.into_iter().map(|found| (place, found)));
            }
        }
        candidates.sort_by_key(|(_, found)| found.generation);
        let (mut added, mut lowest) = (0, MAX_GENERATION);
        for (place, Match { values, generation }) in candidates {
            if generation > lowest || added == PER_ROUND {
                break;
            }
            let literal = self.universals[place].literal;
            let body = (values.iter()).try_fold(literal.atom, |quantifier, &value| {
                Some(arena.open(quantifier, value)).filter(|&body| arena.within_limits(body))
            });
            let Some(body) = body else { continue };
            self.budget.spend(arena.size(body) as usize)?;
            if self.evaluate(arena, body) != Some(literal.holds) {
                (added, lowest) = (added + 1, generation);
                self.stamp(arena, body, generation);
                self.universals[place].instances.push(values.clone());
                let rule = if literal.holds {
                    Rule::Instance
                } else {
                    Rule::Example
                };
                self.conclude(arena, literal, body, rule(values));
            }
        }
        Some(())
    }

    /// The matches of a universal that the model can tell from its earlier instances.
    fn new_matches(&mut self, arena: &mut Arena, place: usize) -> Option<Vec<Match>> {
        let quantifier = self.universals[place].literal.atom;
        let triggers = match self.universals[place].triggers.take() {
            Some(triggers) => triggers,
            None => Triggers::of(arena, quantifier, &mut self.budget)?,
        };
        let earlier = std::mem::take(&mut self.universals[place].instances);
        let matches = matching::matches(self, arena, quantifier, &triggers, &earlier);
        self.universals[place].triggers = Some(triggers);
        self.universals[place].instances = earlier;
        self.budget.spend(1).map(|()| matches)
    }

    /// The truth of a formula in the model, in Kleene's three-valued logic.
    fn evaluate(&mut self, arena: &mut Arena, formula: Id) -> Option<bool> {
        let head = arena.head(formula);
        match (head, arena.args(formula)) {
            (Head::True | Head::False, _) => Some(head == Head::True),
            (Head::Not, &[a]) => self.evaluate(arena, a).map(|truth| !truth),
            (Head::And | Head::Or | Head::Implies, &[a, b]) => {
                // Either side decides the whole if it has this value.
                let decisive = head != Head::And;
                let left = self.evaluate(arena, a);
                let left = left.map(|truth| truth != (head == Head::Implies));
                if left == Some(decisive) {
                    return left;
                }
                let right = self.evaluate(arena, b);
                right.filter(|&truth| truth == decisive || left.is_some())
            }
            (Head::Iff, &[a, b]) => Some(self.evaluate(arena, a)? == self.evaluate(arena, b)?),
            (Head::If, &[condition, a, b]) => {
                let taken = if self.evaluate(arena, condition)? {
                    a
                } else {
                    b
                };
                self.evaluate(arena, taken)
            }
            _ if is_comparison(arena, formula) => self.truth(arena, formula),
            // Terms in different classes need not differ: two lists may have the same elements.
            (Head::Eq | Head::Ne, &[a, b]) => {
                let equal = self.graph.equal(a, b).then_some(true);
                let equal = equal.or_else(|| self.boolean.truth(term!(arena, (Eq a b))));
                equal.map(|equal| equal == (head == Head::Eq))
            }
            (Head::Forall(..) | Head::Exists(..), _) => {
                let (atom, holds) = (formula, self.boolean.truth(formula)?);
                (self.encoded.contains(&Literal { atom, holds })).then_some(holds)
            }
            _ => self.boolean.truth(formula),
        }
    }
}
