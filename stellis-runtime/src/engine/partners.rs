//! In a large goal, finds the conjuncts with an argument that the solver may prove equal to a term.
//!
//! A bucket is split into parts by the values that a [`Sketch`] of the facts gives to the arguments
//! of its members. That spares a query for each pair of atoms. For a key that leaves an offset open, it
//! is split by their regions instead.

use super::facts::left_facts;
use super::index::{Bucket, Key, keys_of};
use super::state::State;
use crate::arena::{Args, Head, Id, SortId};
use crate::solver::Sketch;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use stellis_syntax::lower::Likeness;

/// A sketch can miss an equality, so a scan goes on to the other conjuncts, until such scans have
/// seen this many in all.
const RESERVE: usize = 4_096;

/// A bucket with at most this many members is scanned as it is.
const FEW: usize = 4;

/// The matching effort that sketching a fact, or looking a term up in the sketch, counts for.
const SKETCH_WORK: u64 = 30;

/// What the members of a part have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Bond {
    Value,
    Region,
}

#[derive(Default)]
pub(super) struct Partners {
    sketch: Option<Sketch>,
    /// For a bucket, the places under which its members are filed.
    split: FxHashMap<(usize, Bond), u32>,
    /// The part of a bucket for a place and a value or region.
    parts: FxHashMap<(usize, Bond, u32, u64), usize>,
    /// The buckets that were parts under an earlier sketch.
    spare: Vec<usize>,
    /// How much of the reserve is used up.
    drawn: usize,
    /// The effort that no scan has been charged for yet.
    pub work: u64,
}

impl Partners {
    /// Drops the sketch and its parts. Whoever watched one must be woken by other means.
    pub fn forget(&mut self) {
        self.sketch = None;
        self.split.clear();
        self.spare.extend(self.parts.drain().map(|part| part.1));
    }

    /// Whether a scan may go on through a bucket with this many members.
    pub fn afford(&mut self, members: usize) -> bool {
        let fits = self.drawn + members < RESERVE;
        self.drawn += if fits { members + 1 } else { 0 };
        fits
    }
}

impl State<'_> {
    /// The smallest part of `whole` for one of `keys`, if it is smaller than `known`. `unknown` is the
    /// variable that stands for an open offset.
    pub fn partners(
        &mut self,
        whole: usize,
        known: usize,
        keys: &[Key],
        unknown: Option<Id>,
    ) -> Option<usize> {
        let mut best = (self.index.buckets[known].len(), None);
        for key in keys.iter().filter(|key| key.likeness == Likeness::Equal) {
            if best.0 <= FEW || self.arena.sort(key.term) != SortId::INT {
                continue;
            }
            let (bond, term) = match (self.arena.head(key.term), self.arena.args(key.term)) {
                (Head::Add, &[base, offset]) if Some(offset) == unknown => (Bond::Region, base),
                _ => (Bond::Value, key.term),
            };
            let [label] = self.labels(bond, term)[..] else {
                continue;
            };
            let split = self.partners.split.entry((whole, bond)).or_default();
            let new = key.places & !*split;
            *split |= new;
            let mut position = 0;
            while new != 0
                && let Some(serial) = self.index.buckets[whole].next(&mut position, &self.entries)
            {
                self.file_at(whole, bond, new, serial);
            }
            let part = self.part_for((whole, bond, key.places, label));
            let size = self.index.buckets[part].len();
            if size < best.0 {
                best = (size, Some(part));
            }
        }
        best.1
    }

    /// If `whole` is split by the sketch, files a conjunct in its parts and wakes their watchers.
    pub fn file_by_value(&mut self, whole: usize, serial: u32) {
        for bond in [Bond::Value, Bond::Region] {
            if let Some(&places) = self.partners.split.get(&(whole, bond)) {
                self.file_at(whole, bond, places, serial);
            }
        }
    }

    fn file_at(&mut self, whole: usize, bond: Bond, places: u32, serial: u32) {
        let formula = self.entries[serial as usize].formula;
        for place in (0..u32::BITS)
            .map(|it| 1 << it)
            .filter(|it| places & it != 0)
        {
            for key in keys_of(&self.arena, formula, place).collect::<Args>() {
                if self.arena.sort(key) != SortId::INT || self.arena.has_existential(key) {
                    continue;
                }
                for label in self.labels(bond, key) {
                    let part = self.part_for((whole, bond, place, label));
                    let part = &mut self.index.buckets[part];
                    part.insert(serial);
                    let watchers = std::mem::take(&mut part.watchers);
                    self.wake(watchers);
                }
            }
        }
    }

    /// The value of `term`, or the regions that it may lie in.
    fn labels(&mut self, bond: Bond, term: Id) -> SmallVec<[u64; 2]> {
        self.partners.work += SKETCH_WORK;
        let sketch = self.partners.sketch.get_or_insert_with(|| {
            let facts: Vec<_> = left_facts(&self.entries, &self.arena).collect();
            self.partners.work += SKETCH_WORK * facts.len() as u64 + self.entries.len() as u64;
            Sketch::new(&mut self.arena, facts)
        });
        match bond {
            Bond::Value => smallvec![sketch.value(&mut self.arena, term)],
            Bond::Region => sketch.regions(&mut self.arena, term),
        }
    }

    fn part_for(&mut self, name: (usize, Bond, u32, u64)) -> usize {
        let Partners { parts, spare, .. } = &mut self.partners;
        let buckets = &mut self.index.buckets;
        *parts.entry(name).or_insert_with(|| {
            let number = spare.pop().unwrap_or(buckets.len());
            buckets.resize_with(buckets.len().max(number + 1), Bucket::default);
            buckets[number] = Bucket::default();
            number
        })
    }
}
