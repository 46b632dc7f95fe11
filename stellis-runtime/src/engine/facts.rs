//! The engine's use of the solver: feeds it the left side's pure facts, only once it is asked, and
//! decides when to ask again.
//!
//! In a small goal, every change to the facts wakes every attempt that failed on the solver's answer.
//! In a large one that would be quadratic. There a change wakes only those whose query shares a
//! variable with it. The others wait for a *review*, which comes before a rule is tried for the first
//! time, before the pass ends, and when the changes amount to a share of the goal.

use super::agenda::{Agenda, Attempt, Watchers};
use super::index::Entry;
use crate::arena::{Arena, Id, SortId};
use crate::solver::{Proof, Solver};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use stellis_syntax::Side;

/// A variable that this many failed queries have mentioned says little about any of them.
const MAX_WATCHES: u32 = 128;

/// A review is due after one change for each so many conjuncts.
const REVIEW_SHARE: usize = 4;

#[derive(Default)]
pub(super) struct Facts {
    solver: Solver,
    /// The solver has the facts among this many conjuncts, but for those `withdrawn` since.
    fed: usize,
    withdrawn: BTreeSet<u32>,
    /// The queries that failed since the facts last changed.
    unknown: FxHashSet<Id>,
    /// The attempts that failed on the solver's answer.
    watchers: Watchers,
    /// Whether the goal is large. The rest is for one that is.
    pub large: bool,
    /// By variable, the attempts whose query mentions it, and how many there have been.
    nearby: Vec<(Watchers, u32)>,
    /// The changes since the last review.
    changes: usize,
    /// The rules from this rank on have not been tried yet.
    untried: u32,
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
    /// Has `attempt` wait for a change to the facts. It failed on `query`, if that is given.
    #[inline]
    pub fn watch(&mut self, agenda: &mut Agenda, attempt: Attempt, query: Option<(&Arena, Id)>) {
        agenda.watch(&mut self.watchers, attempt);
        if let Some((arena, query)) = query.filter(|_| self.large) {
            (self.nearby).resize(arena.variable_count(), Default::default());
            arena.each_variable(query, &mut |variable| {
                let (watchers, count) = &mut self.nearby[arena.variable_number(variable)];
                if *count < MAX_WATCHES {
                    *count += 1;
                    agenda.watch(watchers, attempt);
                }
            });
        }
    }

    /// Notes that `fact` comes or goes, and hands over the attempts to wake.
    #[inline]
    pub fn changed(&mut self, arena: &Arena, fact: Id, mut wake: impl FnMut(Watchers)) {
        if !self.unknown.is_empty() {
            self.unknown = FxHashSet::default();
        }
        if !self.large {
            return wake(std::mem::take(&mut self.watchers));
        }
        self.changes += 1;
        arena.each_variable(fact, &mut |variable| {
            if let Some((watchers, _)) = self.nearby.get_mut(arena.variable_number(variable)) {
                wake(std::mem::take(watchers));
            }
        });
    }

    /// Takes a fact that is erased or rewritten from the solver.
    pub fn withdraw(&mut self, arena: &mut Arena, serial: u32, fact: Id) {
        if serial as usize >= self.fed {
            return;
        }
        if !self.large {
            self.solver.reset();
            self.fed = 0;
        } else if self.withdrawn.insert(serial) {
            self.solver.retract(arena, fact);
        }
    }

    /// Has a review come before the next attempt, if anything has changed.
    pub fn hasten(&mut self) {
        self.untried = 0;
    }

    /// The attempts to wake, if a review is due before `next`.
    #[inline]
    pub fn review(&mut self, next: Option<Attempt>, conjuncts: usize) -> Option<Watchers> {
        let rank = next.map_or(u32::MAX, |attempt| attempt.rule);
        let is_new = rank >= self.untried;
        if self.changes > 0 && (is_new || self.changes >= conjuncts / REVIEW_SHARE) {
            self.changes = 0;
            return Some(std::mem::take(&mut self.watchers));
        }
        self.untried = self.untried.max(rank.saturating_add(1));
        None
    }

    /// The units of work that the solver has done.
    pub fn work(&self) -> u64 {
        self.solver.work() as u64
    }

    /// How many conjuncts the next query has to go through first.
    pub fn backlog(&self, entries: &[Entry]) -> usize {
        entries.len() - self.fed + self.withdrawn.len()
    }

    /// The solver, with exactly the present facts.
    pub fn solver(&mut self, entries: &[Entry], arena: &mut Arena) -> &mut Solver {
        let rewritten = std::iter::from_fn(|| self.withdrawn.pop_first());
        let rewritten = rewritten.map(|serial| &entries[serial as usize]);
        for entry in rewritten.chain(&entries[self.fed..]) {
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
