//! The engine's use of the solver: feeds it the left side's pure facts, only once it is asked.

use super::agenda::Watchers;
use super::index::Entry;
use crate::arena::{Arena, Id, SortId};
use crate::solver::{Proof, Solver};
use rustc_hash::FxHashSet;
use stellis_syntax::Side;

#[derive(Default)]
pub(super) struct Facts {
    solver: Solver,
    /// The solver has the facts among this many conjuncts.
    fed: usize,
    /// The queries that failed since the facts last changed.
    unknown: FxHashSet<Id>,
    /// The attempts that failed on the solver's answer.
    pub watchers: Watchers,
}

/// The pure facts on the left.
pub(super) fn left_facts<'a>(
    entries: &'a [Entry],
    arena: &'a Arena,
) -> impl Iterator<Item = Id> + 'a {
    entries
        .iter()
        .filter(|entry| is_fact(entry, arena))
        .map(|entry| entry.formula)
}

fn is_fact(entry: &Entry, arena: &Arena) -> bool {
    entry.alive && entry.side == Side::Left && arena.sort(entry.formula) == SortId::PROP
}

impl Facts {
    /// Notes a new fact, and returns the attempts to wake.
    #[inline]
    pub fn grew(&mut self) -> Watchers {
        if !self.unknown.is_empty() {
            self.unknown = FxHashSet::default();
        }
        std::mem::take(&mut self.watchers)
    }

    /// Notes that a fact is erased or rewritten, and returns the attempts to wake.
    pub fn changed(&mut self, serial: u32) -> Watchers {
        if (serial as usize) < self.fed {
            self.solver.reset();
            self.fed = 0;
        }
        self.grew()
    }

    /// How many conjuncts the next query has to go through first.
    pub fn backlog(&self, entries: &[Entry]) -> usize {
        entries.len() - self.fed
    }

    /// The solver, with exactly the present facts.
    pub fn solver(&mut self, entries: &[Entry], arena: &mut Arena) -> &mut Solver {
        for entry in &entries[self.fed..] {
            if is_fact(entry, arena) {
                self.solver.assume(arena, entry.formula);
            }
        }
        self.fed = entries.len();
        &mut self.solver
    }

    pub fn prove(&mut self, entries: &[Entry], arena: &mut Arena, fact: Id) -> Option<Proof> {
        if self.unknown.contains(&fact) {
            return None;
        }
        let proof = self.solver(entries, arena).prove(arena, fact);
        if proof.is_none() {
            self.unknown.insert(fact);
        }
        proof
    }
}
