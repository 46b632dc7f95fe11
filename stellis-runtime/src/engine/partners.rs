//! In a large goal, finds the conjuncts with an argument that the solver may prove equal to a term.
//!
//! A bucket is split into parts by the values that a [`Sketch`] of the facts gives to the arguments
//! of its members. That spares a query for each pair of atoms.

use super::facts::left_facts;
use super::index::{Bucket, Key, keys_of};
use super::state::State;
use crate::arena::{Args, Id, SortId};
use crate::solver::Sketch;
use rustc_hash::FxHashMap;
use stellis_syntax::lower::Likeness;

/// A sketch can miss an equality, so a scan goes on to the other conjuncts, until such scans have
/// seen this many in all.
const RESERVE: usize = 4_096;

/// A bucket with at most this many members is scanned as it is.
const FEW: usize = 4;

#[derive(Default)]
pub(super) struct Partners {
    sketch: Option<Sketch>,
    /// For a bucket, the places under which its members are filed.
    split: FxHashMap<usize, u32>,
    /// The part of a bucket for a place and a value.
    parts: FxHashMap<(usize, u32, u64), usize>,
    /// The buckets that were parts under an earlier sketch.
    spare: Vec<usize>,
    /// How much of the reserve is used up.
    drawn: usize,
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
    /// The smallest part of `whole` for the value of one of `keys`, if it is smaller than `known`.
    pub fn partners(&mut self, whole: usize, known: usize, keys: &[Key]) -> Option<usize> {
        let mut best = (self.index.buckets[known].len(), None);
        for key in keys.iter().filter(|key| key.likeness == Likeness::Equal) {
            if best.0 <= FEW || self.arena.sort(key.term) != SortId::INT {
                continue;
            }
            let split = self.partners.split.entry(whole).or_default();
            let new = key.places & !*split;
            *split |= new;
            let mut position = 0;
            while new != 0
                && let Some(serial) = self.index.buckets[whole].next(&mut position, &self.entries)
            {
                self.file_at(whole, new, serial);
            }
            let part = self.part_for(whole, key.places, key.term);
            let size = self.index.buckets[part].len();
            if size < best.0 {
                best = (size, Some(part));
            }
        }
        best.1
    }

    /// If `whole` is split by value, files a conjunct in its parts and wakes their watchers.
    pub fn file_by_value(&mut self, whole: usize, serial: u32) {
        if let Some(&places) = self.partners.split.get(&whole) {
            self.file_at(whole, places, serial);
        }
    }

    fn file_at(&mut self, whole: usize, places: u32, serial: u32) {
        let formula = self.entries[serial as usize].formula;
        for place in (0..u32::BITS)
            .map(|it| 1 << it)
            .filter(|it| places & it != 0)
        {
            for key in keys_of(&self.arena, formula, place).collect::<Args>() {
                if self.arena.sort(key) == SortId::INT && !self.arena.has_existential(key) {
                    let part = self.part_for(whole, place, key);
                    let part = &mut self.index.buckets[part];
                    part.insert(serial);
                    let watchers = std::mem::take(&mut part.watchers);
                    self.wake(watchers);
                }
            }
        }
    }

    fn part_for(&mut self, whole: usize, place: u32, term: Id) -> usize {
        let Partners {
            sketch,
            parts,
            spare,
            ..
        } = &mut self.partners;
        let sketch = sketch.get_or_insert_with(|| {
            let facts: Vec<_> = left_facts(&self.entries, &self.arena).collect();
            Sketch::new(&mut self.arena, &facts)
        });
        let (value, buckets) = (sketch.value(&mut self.arena, term), &mut self.index.buckets);
        *parts.entry((whole, place, value)).or_insert_with(|| {
            let number = spare.pop().unwrap_or(buckets.len());
            buckets.resize_with(buckets.len().max(number + 1), Bucket::default);
            buckets[number] = Bucket::default();
            number
        })
    }
}
