//! The facts of one goal, and the queries about them.
//!
//! A query takes the first of these that works:
//!
//! 1. The goal is a fact, or is true by normalisation.
//! 2. `slicing` picks the facts that matter, and `search` refutes them with the negated goal. This is
//!    skipped if the model from an earlier query makes the goal false.
//! 3. The facts contradict each other. That is checked once for each new fact.

use crate::arena::{Arena, Head, Id};
use crate::arithmetic::polynomial::{Polynomial, Polynomials, holds, is_comparison};
use crate::budget::Pool;
use crate::models::Models;
use crate::proof::{Evidence, Proof, Refutation};
use crate::search::{self, Ending};
use crate::slicing::{Facts, Seed, Slice};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// How many facts all whole slices together may hold, when local ones have failed: this many, and
/// [`RESERVE_PER_FACT`] for each fact. So their total cost is linear.
const RESERVE: usize = 2_048;
const RESERVE_PER_FACT: usize = 4;

/// Some facts, and what has been learnt about them. All terms must come from one arena.
#[derive(Debug, Default)]
pub struct Solver {
    pub(crate) facts: Facts,
    /// How many facts have been checked for a contradiction, and the one found.
    checked: usize,
    contradiction: Option<Arc<Refutation>>,
    /// The goals that were not proved, with the number of facts at the time.
    failed: FxHashMap<Id, usize>,
    /// How much of the reserve is used up.
    drawn: usize,
    /// Models of the first `modelled` facts.
    models: Models,
    modelled: usize,
    pool: Pool,
}

impl Solver {
    /// Forgets every fact, but not the work that hard queries have used up.
    pub fn reset(&mut self) {
        *self = Solver {
            pool: std::mem::take(&mut self.pool),
            ..Solver::default()
        };
    }

    /// The units of work that its searches have taken.
    pub fn work(&self) -> usize {
        self.pool.spent
    }

    /// Adds a pure fact. The work on it waits until a query needs it.
    pub fn assume(&mut self, _arena: &mut Arena, fact: Id) {
        self.facts.push(fact);
    }

    /// Proves a pure formula from the facts; `None` means unknown.
    pub fn prove(&mut self, arena: &mut Arena, goal: Id) -> Option<Proof> {
        let evidence = self.evidence(arena, goal)?;
        Some(Proof { goal, evidence })
    }

    fn evidence(&mut self, arena: &mut Arena, goal: Id) -> Option<Evidence> {
        if !arena.within_limits(goal) {
            return None;
        }
        if let Some(fact) = self.facts.find(arena, goal) {
            return Some(Evidence::Assumed(fact));
        }
        let head = arena.head(goal);
        let gap = gap(arena, goal);
        let evident = match (head, arena.args(goal)) {
            (Head::True | Head::False, _) => Some(head == Head::True),
            (Head::Eq, [a, b]) if a == b => Some(true),
            _ => gap
                .as_ref()
                .and_then(|gap| Some(holds(head, gap.as_constant()?))),
        };
        if evident == Some(true) {
            return Some(Evidence::Evident);
        }
        self.update(arena);
        if evident.is_none()
            && !gap.is_some_and(|gap| self.models.refute(head, &gap))
            && self.contradiction.is_none()
            && self.failed.get(&goal) != Some(&self.facts.count())
        {
            let uses = self.facts.uses_of(arena, goal, false);
            if let Some(refutation) = self.refute(arena, Seed::Goal(&uses), Some(goal)) {
                return Some(Evidence::Refuted(refutation));
            }
            self.failed.insert(goal, self.facts.count());
        }
        self.contradiction(arena).map(Evidence::Refuted)
    }

    /// Takes in the facts assumed since the last query.
    fn update(&mut self, arena: &mut Arena) {
        self.facts.index(arena);
        for fact in self.modelled as u32..self.facts.count() as u32 {
            if self.models.restrict(arena, self.facts.formula(fact)) {
                self.facts.clear(fact);
            }
        }
        self.modelled = self.facts.count();
    }

    /// A refutation of the facts alone.
    fn contradiction(&mut self, arena: &mut Arena) -> Option<Arc<Refutation>> {
        while self.contradiction.is_none() && self.checked < self.facts.count() {
            let end = self.facts.count().min(self.checked + 32);
            let new = (self.checked as u32..end as u32).filter(|&fact| self.facts.is_suspect(fact));
            let new: SmallVec<[u32; 32]> = new.collect();
            self.checked = end;
            if !new.is_empty() {
                self.contradiction = self.refute(arena, Seed::Facts(&new), None);
            }
        }
        self.contradiction.clone()
    }

    fn refute(
        &mut self,
        arena: &mut Arena,
        seed: Seed,
        goal: Option<Id>,
    ) -> Option<Arc<Refutation>> {
        for whole in [false, true] {
            let Slice { facts, partial } = self.facts.slice(seed, whole);
            if let Some(facts) = facts {
                let formulas: SmallVec<[Id; 32]> =
                    facts.iter().map(|&fact| self.facts.formula(fact)).collect();
                match search::refute(arena, &mut self.pool, &formulas, goal) {
                    Ending::Refuted(refutation) => return Some(Arc::new(refutation)),
                    Ending::Satisfied(model) if !partial => {
                        facts.into_iter().for_each(|fact| self.facts.clear(fact));
                        self.models.add(model);
                    }
                    _ => {}
                }
            }
            let count = self.facts.count();
            // Checks for a contradiction come unasked, so they leave half the reserve to goals.
            let reserve = (RESERVE + RESERVE_PER_FACT * count) / if goal.is_some() { 1 } else { 2 };
            if !partial || self.drawn + count > reserve {
                break;
            }
            self.drawn += count;
        }
        None
    }
}

/// How far the right side of a comparison is above its left, if its products can be multiplied out.
fn gap(arena: &mut Arena, formula: Id) -> Option<Polynomial> {
    let mut polynomials = Polynomials::default();
    let gap = is_comparison(arena, formula).then(|| polynomials.gap(arena, formula));
    gap.filter(|_| polynomials.opaque.is_empty())
}
