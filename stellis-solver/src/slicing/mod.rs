//! The assumed facts, and the few of them that matter to one query.
//!
//! A fact matters if it is in the query's cone of influence, so that a chain of shared unknowns leads
//! to it, and no unconstrained unknown satisfies it (see [`polarity`]). Among very many facts, a *local* slice also stops at a fixed size and
//! does not spread through *hubs*, the unknowns that many facts share. That keeps it O(1).

pub mod polarity;

use crate::arena::{Arena, Head, Id};
use polarity::{Occurrences, Polarity, Unknown, polarities};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::Range;

/// Up to this many facts, every slice is whole.
const FEW: usize = 128;
/// The most facts in a local slice.
pub const LOCAL: usize = 64;
/// An unknown in more facts than this is a hub.
const HUB: usize = 16;

/// The numbered unknowns of a formula, with their polarities.
pub type Uses = SmallVec<[(u32, Polarity); 8]>;

#[derive(Debug)]
struct Fact {
    formula: Id,
    uses: Range<usize>,
    /// The last walk that reached it, and the last in which it was found not to matter.
    reached: u32,
    dropped: u32,
    /// Whether it is known not to contradict the facts that were there when that became known.
    cleared: bool,
}

#[derive(Debug, Default)]
struct Entry {
    occurrences: Occurrences,
    facts: SmallVec<[u32; 4]>,
    reached: u32,
}

/// Where a slice starts.
#[derive(Clone, Copy)]
pub enum Seed<'a> {
    /// At a negated goal.
    Goal(&'a Uses),
    /// At these facts.
    Facts(&'a [u32]),
}

/// The facts that matter.
pub struct Slice {
    /// `None` if the seed itself does not matter, so that there is nothing to refute.
    pub facts: Option<SmallVec<[u32; 32]>>,
    /// Whether a larger slice could hold more.
    pub partial: bool,
}

#[derive(Debug, Default)]
pub struct Facts {
    /// Everything assumed. The first `indexed` have been entered below, once each.
    assumed: Vec<Id>,
    indexed: usize,
    /// The number of each fact that has not been retracted, and how often it is assumed.
    known: FxHashMap<Id, (u32, u32)>,
    facts: Vec<Fact>,
    uses: Vec<(u32, Polarity)>,
    numbers: FxHashMap<Unknown, u32>,
    entries: Vec<Entry>,
    /// The first `paired` facts that have at most two unknowns, by their least and greatest.
    pairs: FxHashMap<(u32, u32), SmallVec<[u32; 2]>>,
    paired: usize,
    walk: u32,
}

impl Facts {
    pub fn push(&mut self, fact: Id) {
        self.assumed.push(fact);
    }

    /// Everything assumed and not retracted, in order.
    pub fn assumed(&self) -> impl Iterator<Item = Id> + Clone {
        let (old, new) = self.assumed.split_at(self.indexed);
        let old = old.iter().filter(|fact| self.known.contains_key(fact));
        old.chain(new).copied()
    }

    /// Takes back one assumption of `formula`. Returns whether it is no fact any more.
    pub fn retract(&mut self, arena: &mut Arena, formula: Id) -> bool {
        self.index(arena);
        let Some((number, copies)) = self.known.get_mut(&formula) else {
            return false;
        };
        *copies -= 1;
        if *copies > 0 {
            return false;
        }
        let number = *number;
        self.known.remove(&formula);
        let place_in = |numbers: &[u32]| numbers.binary_search(&number).ok();
        if let Some(facts) = self.pair(number).and_then(|it| self.pairs.get_mut(&it)) {
            place_in(facts).inspect(|&place| _ = facts.remove(place));
        }
        let fact = &mut self.facts[number as usize];
        fact.cleared = true;
        for &(unknown, polarity) in &self.uses[std::mem::take(&mut fact.uses)] {
            let entry = &mut self.entries[unknown as usize];
            entry.occurrences.remove(polarity);
            place_in(&entry.facts).inspect(|&place| _ = entry.facts.remove(place));
        }
        true
    }

    /// The least and the greatest unknown of a fact, if it has no others.
    fn pair(&self, fact: u32) -> Option<(u32, u32)> {
        match *self.uses(fact) {
            [(a, _), (b, _)] | [(a @ b, _)] => Some((a.min(b), a.max(b))),
            _ => None,
        }
    }

    /// How many different facts have been indexed.
    pub fn count(&self) -> usize {
        self.facts.len()
    }

    /// The fact that is `goal`, or `goal` turned round.
    pub fn find(&mut self, arena: &mut Arena, goal: Id) -> Option<Id> {
        let turned = match (arena.head(goal), arena.args(goal)) {
            (head @ (Head::Eq | Head::Ne), &[a, b]) => Some((head, [b, a])),
            _ => None,
        };
        if self.assumed.len() <= LOCAL && self.known.len() == self.facts.len() {
            let is_turned = |fact: Id| {
                turned.is_some_and(|(head, args)| {
                    arena.head(fact) == head && arena.args(fact) == args
                })
            };
            return self
                .assumed
                .iter()
                .copied()
                .find(|&fact| fact == goal || is_turned(fact));
        }
        self.index(arena);
        let turned = turned.map(|(head, args)| arena.apply(head, &args));
        [goal]
            .into_iter()
            .chain(turned)
            .find(|fact| self.known.contains_key(fact))
    }

    /// Enters the facts assumed since the last call.
    pub fn index(&mut self, arena: &mut Arena) {
        let new = self.assumed.len() - self.indexed;
        if new > 0 && self.indexed == 0 {
            self.known.reserve(new + 8);
            self.facts.reserve(new + 8);
            self.uses.reserve(3 * new + 8);
            self.numbers.reserve(new + 8);
            self.entries.reserve(new + 8);
        }
        while let Some(&formula) = self.assumed.get(self.indexed) {
            self.indexed += 1;
            if !arena.within_limits(formula) {
                continue;
            }
            let (_, copies) = (self.known.entry(formula)).or_insert((self.facts.len() as u32, 0));
            *copies += 1;
            if *copies > 1 {
                continue;
            }
            let start = self.uses.len();
            for (unknown, polarity) in self.uses_of(arena, formula, true) {
                self.uses.push((unknown, polarity));
                self.entries[unknown as usize].occurrences.add(polarity);
                self.entries[unknown as usize]
                    .facts
                    .push(self.facts.len() as u32);
            }
            self.facts.push(Fact {
                formula,
                uses: start..self.uses.len(),
                reached: 0,
                dropped: 0,
                cleared: false,
            });
        }
        while self.facts.len() > FEW && self.paired < self.facts.len() {
            if let Some(pair) = self.pair(self.paired as u32) {
                self.pairs.entry(pair).or_default().push(self.paired as u32);
            }
            self.paired += 1;
        }
    }

    /// What it asks of its unknowns for `formula` to have the truth `holds`.
    pub fn uses_of(&mut self, arena: &mut Arena, formula: Id, holds: bool) -> Uses {
        let mut uses = Uses::new();
        for &(unknown, polarity) in &polarities(arena, formula, holds) {
            let number = *self.numbers.entry(unknown).or_insert_with(|| {
                self.entries.push(Entry::default());
                self.entries.len() as u32 - 1
            });
            uses.push((number, polarity));
        }
        uses
    }

    /// The latest facts, up to `most`, that mention the variable or symbol `unknown`.
    pub fn about(&self, unknown: Unknown, most: usize) -> impl Iterator<Item = Id> {
        let facts = self
            .numbers
            .get(&unknown)
            .map(|&number| &self.entries[number as usize].facts);
        facts
            .into_iter()
            .flatten()
            .rev()
            .take(most)
            .map(|&fact| self.facts[fact as usize].formula)
    }

    #[inline]
    fn uses(&self, fact: u32) -> &[(u32, Polarity)] {
        &self.uses[self.facts[fact as usize].uses.clone()]
    }

    #[inline]
    fn has_unconstrained(&self, uses: &[(u32, Polarity)]) -> bool {
        uses.iter()
            .any(|used| self.entries[used.0 as usize].occurrences.is_unconstrained())
    }

    /// Whether a fact can be satisfied whatever the other facts need.
    fn is_harmless(&self, fact: u32) -> bool {
        self.has_unconstrained(self.uses(fact))
    }

    /// Whether a new fact could be part of a contradiction.
    pub fn is_suspect(&self, fact: u32) -> bool {
        !self.facts[fact as usize].cleared && !self.is_harmless(fact)
    }

    /// Notes that a fact has a model together with those that matter to it.
    pub fn clear(&mut self, fact: u32) {
        self.facts[fact as usize].cleared = true;
    }

    /// The formula of a numbered fact.
    pub fn formula(&self, fact: u32) -> Id {
        self.facts[fact as usize].formula
    }

    /// The facts that matter to `seed`: a local slice of about `most`, or else all of them.
    pub fn slice(&mut self, seed: Seed, most: Option<usize>) -> Slice {
        let goal: &[(u32, Polarity)] = match seed {
            Seed::Goal(uses) => uses,
            Seed::Facts(_) => &[],
        };
        goal.iter().for_each(|&(unknown, polarity)| {
            self.entries[unknown as usize].occurrences.add(polarity)
        });
        let slice = if self.has_unconstrained(goal) {
            Slice {
                facts: None,
                partial: false,
            }
        } else {
            self.cut(seed, goal, most.filter(|_| self.count() > FEW))
        };
        goal.iter().for_each(|&(unknown, polarity)| {
            self.entries[unknown as usize].occurrences.remove(polarity)
        });
        slice
    }

    /// All the facts, each soon after one that it shares an unknown with. In that order, arithmetic
    /// seldom has to go back on a value.
    pub fn breadth_first(&mut self) -> Vec<Id> {
        let (start, mut ordered) = (self.walk, Vec::with_capacity(self.count()));
        for number in 0..self.count() as u32 {
            let fact = &self.facts[number as usize];
            let is_live = (self.known.get(&fact.formula)).is_some_and(|it| it.0 == number);
            if is_live && fact.reached <= start {
                let (reached, _) = self.reach(Seed::Facts(&[number]), None);
                ordered.extend(reached.into_iter().map(|fact| self.formula(fact)));
            }
        }
        ordered
    }

    /// The cone of influence of `seed`, less the facts that an unconstrained unknown satisfies.
    ///
    /// It takes the dropped facts out of the counts of occurrences, and puts them back at the end.
    fn cut(&mut self, seed: Seed, goal: &[(u32, Polarity)], most: Option<usize>) -> Slice {
        let (mut reached, partial) = self.reach(seed, most);
        let mut dropped: SmallVec<[u32; 32]> = SmallVec::new();
        // Dropping a fact can free an unknown, and then all the facts of that unknown go too.
        let mut open: SmallVec<[u32; 32]> = reached.clone();
        while let Some(fact) = open.pop() {
            let Fact {
                reached,
                dropped: mark,
                ..
            } = self.facts[fact as usize];
            if reached != self.walk || mark > self.walk || !self.is_harmless(fact) {
                continue;
            }
            self.facts[fact as usize].dropped = self.walk + 1;
            dropped.push(fact);
            for &(unknown, polarity) in &self.uses[self.facts[fact as usize].uses.clone()] {
                let entry = &mut self.entries[unknown as usize];
                let was_unconstrained = entry.occurrences.is_unconstrained();
                entry.occurrences.remove(polarity);
                if !was_unconstrained
                    && entry.occurrences.is_unconstrained()
                    && (most.is_none() || entry.facts.len() <= HUB)
                {
                    open.extend_from_slice(&entry.facts);
                }
            }
        }
        let free = self.has_unconstrained(goal);
        for &fact in &dropped {
            for &(unknown, polarity) in &self.uses[self.facts[fact as usize].uses.clone()] {
                self.entries[unknown as usize].occurrences.add(polarity);
            }
        }
        if !dropped.is_empty() {
            // This walk has the number that the dropped facts were marked with, and avoids them.
            self.walk += u32::from(free);
            if !free {
                reached = self.reach(seed, most).0;
            }
        }
        if free || reached.is_empty() && matches!(seed, Seed::Facts(_)) {
            return Slice {
                facts: None,
                partial: partial && !free,
            };
        }
        Slice {
            facts: Some(reached),
            partial,
        }
    }

    /// The facts connected to `seed`, nearest first, and whether any were left out.
    ///
    /// This is a breadth-first search. A mark is the number of a walk, so none has to be cleared.
    fn reach(&mut self, seed: Seed, most: Option<usize>) -> (SmallVec<[u32; 32]>, bool) {
        let local = most.is_some();
        self.walk += 1;
        let Facts {
            facts,
            uses,
            entries,
            pairs,
            walk,
            ..
        } = self;
        let mut reached = SmallVec::new();
        let mut hubs: SmallVec<[u32; 8]> = SmallVec::new();
        let take = |facts: &mut [Fact], reached: &mut SmallVec<[u32; 32]>, numbers: &[u32]| {
            for &number in numbers {
                let fact = &mut facts[number as usize];
                if fact.reached != *walk && fact.dropped != *walk {
                    fact.reached = *walk;
                    reached.push(number);
                }
            }
        };
        let mut current: &[(u32, Polarity)] = match seed {
            Seed::Goal(goal) => goal,
            Seed::Facts(numbers) => {
                take(facts, &mut reached, numbers);
                &[]
            }
        };
        let mut next = 0;
        loop {
            let only_hubs = local
                && next == 0
                && current
                    .iter()
                    .all(|used| entries[used.0 as usize].facts.len() > HUB);
            for &(unknown, _) in current {
                let entry = &mut entries[unknown as usize];
                if std::mem::replace(&mut entry.reached, *walk) == *walk {
                    continue;
                }
                if !local || entry.facts.len() <= HUB {
                    take(facts, &mut reached, &entry.facts);
                    continue;
                }
                // Through a hub, take only the latest facts that tie it to the hubs met so far.
                hubs.push(unknown);
                for &hub in hubs.iter().take(HUB) {
                    let between: &[u32] = pairs
                        .get(&(hub.min(unknown), hub.max(unknown)))
                        .map_or(&[], |facts| facts);
                    take(
                        facts,
                        &mut reached,
                        &between[between.len().saturating_sub(HUB)..],
                    );
                }
                // A goal about hubs alone would reach little else, so it gets a few of their facts.
                if only_hubs {
                    take(facts, &mut reached, &entry.facts[..4]);
                    take(facts, &mut reached, &entry.facts[entry.facts.len() - 4..]);
                }
            }
            match reached.get(next) {
                Some(_) if most.is_some_and(|most| reached.len() >= most) => {
                    return (reached, true);
                }
                Some(&fact) => current = &uses[facts[fact as usize].uses.clone()],
                None => return (reached, !hubs.is_empty()),
            }
            next += 1;
        }
    }
}
