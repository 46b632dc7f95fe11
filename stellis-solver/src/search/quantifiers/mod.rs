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
use crate::models::Model;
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
        self.skolems.push((constant, literal));
        let body = arena.open(literal.atom, constant);
        self.conclude(arena, literal, body, Rule::Skolem(constant));
    }

    /// Makes each new nogood about a Skolem constant matter only while its quantifier does. So what
    /// was needed to prove one conjunct of a goal does not weigh on the proof of the next.
    pub fn confine(&mut self, arena: &Arena) {
        if self.skolems.is_empty() {
            return;
        }
        for nogood in self.confined..self.boolean.count() {
            let mut terms: Args = self.boolean.atoms_of(nogood).collect();
            let mut constants = Args::new();
            while let Some(term) = terms.pop() {
                if arena.skolemised(term).is_some() {
                    constants.push(term);
                } else if arena.has_skolem(term) {
                    self.budget.spend(1);
                    terms.extend_from_slice(arena.args(term));
                }
            }
            if !constants.is_empty() {
                let served = self.skolems.iter().filter(|it| constants.contains(&it.0));
                self.boolean.confine(nogood, served.map(|it| it.1));
            }
        }
        self.confined = self.boolean.count();
    }

    /// Adds that `body` has the same truth as the quantifier in `literal`, if that holds.
    fn conclude(&mut self, arena: &mut Arena, literal: Literal, body: Id, rule: Rule) {
        self.budget.spend(16 + arena.size(body) as usize);
        if literal.holds {
            self.boolean.add_meaning(&[literal, no(body)], 0, rule);
            self.encode(arena, yes(body));
        } else {
            self.boolean.add_meaning(&[yes(body), literal], 1, rule);
            self.encode(arena, no(body));
        }
    }

    /// Adds the instances of the lowest generation that the model may break.
    pub fn check_quantifiers(&mut self, arena: &mut Arena) -> Option<()> {
        let made: usize = self.universals.iter().map(|it| it.instances.len()).sum();
        if made >= PER_QUERY {
            return Some(());
        }
        if made > 0 {
            self.candidate = Some(Model::new(arena, self.linear.values()));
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
}
