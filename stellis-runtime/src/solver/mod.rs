//! The solver for pure formulas: equality, linear integer arithmetic, constructors and lists.
//!
//! It answers "yes" with a [`Proof`], or "unknown". A query takes the first of these that works:
//!
//! 1. The goal is a fact, or is true by normalisation.
//! 2. `facts` picks the facts that matter, and `search` refutes them with the negated goal.
//! 3. The facts contradict each other. That is checked once for each new fact.

#[macro_use]
mod lemma;

mod boolean;
mod budget;
mod facts;
mod graph;
mod guess;
mod invent;
mod linear;
mod lists;
mod number;
mod polynomial;
mod proof;
mod rewrite;
mod rocq;
mod roles;
mod sat;
mod search;
mod sum;
mod theory;
mod unfold;
mod witness;

pub use polynomial::solve_for;
pub use proof::{Justification, Proof};

use crate::arena::{Arena, Head, Id};
use facts::{Facts, Seed, Slice, Uses};
use polynomial::Polynomials;
use proof::{Evidence, Refutation};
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
    facts: Facts,
    /// How many facts have been checked for a contradiction, and the one found.
    checked: usize,
    contradiction: Option<Arc<Refutation>>,
    /// The goals that were not proved, with the number of facts at the time.
    failed: FxHashMap<Id, usize>,
    /// How much of the reserve is used up.
    drawn: usize,
}

impl Solver {
    /// Forgets every fact.
    pub fn reset(&mut self) {
        *self = Solver::default();
    }

    /// Adds a pure fact. The work on it waits until a query needs it.
    pub fn assume(&mut self, _arena: &mut Arena, fact: Id) {
        self.facts.push(fact);
    }

    /// Proves a pure formula from the facts; `None` means unknown.
    pub fn prove(&mut self, arena: &mut Arena, goal: Id) -> Option<Proof> {
        let evidence: Evidence = self.evidence(arena, goal)?;
        Some(Proof { goal, evidence })
    }

    fn evidence(&mut self, arena: &mut Arena, goal: Id) -> Option<Evidence> {
        if !arena.within_limits(goal) {
            return None;
        }
        if let Some(fact) = self.facts.find(arena, goal) {
            return Some(Evidence::Assumed(fact));
        }
        let evident: Option<bool> = evident(arena, goal);
        if evident == Some(true) {
            return Some(Evidence::Evident);
        }
        self.facts.index(arena);
        if evident.is_none()
            && self.contradiction.is_none()
            && self.failed.get(&goal) != Some(&self.facts.count())
        {
            let uses: Uses = self.facts.uses_of(arena, goal, false);
            if let Some(refutation) = self.refute(arena, Seed::Goal(&uses), Some(goal)) {
                return Some(Evidence::Refuted(refutation));
            }
            self.failed.insert(goal, self.facts.count());
        }
        self.contradiction(arena).map(Evidence::Refuted)
    }

    /// A refutation of the facts alone.
    fn contradiction(&mut self, arena: &mut Arena) -> Option<Arc<Refutation>> {
        self.facts.index(arena);
        while self.contradiction.is_none() && self.checked < self.facts.count() {
            let end: usize = self.facts.count().min(self.checked + 32);
            let new =
                (self.checked as u32..end as u32).filter(|&fact| !self.facts.is_harmless(fact));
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
            if let Some(refutation) = facts.and_then(|facts| search::refute(arena, &facts, goal)) {
                return Some(Arc::new(refutation));
            }
            let count: usize = self.facts.count();
            // Checks for a contradiction come unasked, so they leave half the reserve to goals.
            let reserve: usize =
                (RESERVE + RESERVE_PER_FACT * count) / if goal.is_some() { 1 } else { 2 };
            if !partial || self.drawn + count > reserve {
                break;
            }
            self.drawn += count;
        }
        None
    }
}

/// The truth of a formula that needs no facts and no search.
fn evident(arena: &mut Arena, formula: Id) -> Option<bool> {
    match (arena.head(formula), arena.args(formula)) {
        (Head::True, _) => Some(true),
        (Head::False, _) => Some(false),
        (Head::Eq, [a, b]) if a == b => Some(true),
        _ => {
            let mut polynomials: Polynomials = Polynomials::default();
            polynomials
                .evident(arena, formula)
                .filter(|_| polynomials.opaque.is_empty())
        }
    }
}
