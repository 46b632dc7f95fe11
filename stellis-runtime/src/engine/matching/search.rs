//! How matchers search for conjuncts.

use super::{Conjunct, Matching, Scan};
use crate::arena::{Head, Id, SortId};
use crate::engine::index::{Class, Key, SMALL_GOAL};
use crate::engine::state::State;
use smallvec::SmallVec;
use stellis_syntax::Side;
use stellis_syntax::lower::Likeness;

/// A candidate counts once more for each so many nodes.
const NODES_PER_CANDIDATE: u32 = 16;

impl Matching<'_> {
    /// Starts on the conjuncts of `class` that may have all of `keys`.
    #[inline]
    pub fn scan(&mut self, class: Class, keys: &[Key]) -> Scan {
        self.scanned = class;
        let State {
            index,
            entries,
            arena,
            facts,
            ..
        } = &mut self.state;
        // An explanation wants to see the candidates that fail a check, too.
        let exact = keys.iter().take_while(|it| it.likeness == Likeness::Same);
        let keys = match self.probe {
            Some(_) => &keys[..exact.count()],
            None => keys,
        };
        let mut scan = Scan {
            bucket: index.lookup(class, keys, entries, arena),
            position: 0,
            rest: None,
        };
        // A caller's solver may know of equalities that no sketch does.
        if facts.large && self.oracle.is_none() {
            self.prefer_partners(&mut scan, class, keys);
        }
        scan
    }

    fn prefer_partners(&mut self, scan: &mut Scan, class: Class, keys: &[Key]) {
        let state = &mut self.state;
        let whole = state.index.bucket(class);
        if let Some(part) = state.partners(whole, scan.bucket, keys, self.unknown) {
            scan.rest = Some(std::mem::replace(&mut scan.bucket, part));
            state.facts.watch(&mut state.agenda, self.attempt, None);
        }
        let work = std::mem::take(&mut state.partners.work);
        self.spend(work);
    }

    /// Starts on the spatial atoms of `side` whose arguments may be like those of `atom`.
    #[inline]
    pub fn scan_akin(&mut self, side: Side, atom: Id, likeness: Likeness) -> Scan {
        if self.probe.is_some() {
            return self.scan(Class::spatial(side), &[]);
        }
        let arena = &self.state.arena;
        let args = arena.args(atom).iter().enumerate();
        let keys = args.map(|(position, &arg)| Key::at(position, false, arg, likeness));
        let keys: SmallVec<[Key; 6]> = keys.collect();
        self.scan(Class::of(side, arena.head(atom)), &keys)
    }

    /// Starts on the conjuncts of `side` that may be like `formula`.
    #[inline]
    pub fn scan_for(&mut self, side: Side, formula: Id) -> Scan {
        let arena = &self.state.arena;
        let head = arena.head(formula);
        let key = |(position, &arg): (usize, &Id)| match head {
            // A formula is no key, because it also matches with its equations flipped.
            _ if arena.sort(arg) == SortId::PROP => None,
            Head::Eq | Head::Ne => Some(Key::at_either(false, arg)),
            _ => Some(Key::at(position, false, arg, Likeness::Same)),
        };
        let mut keys = SmallVec::<[Key; 6]>::new();
        if self.state.entries.len() > SMALL_GOAL {
            keys.extend(arena.args(formula).iter().enumerate().filter_map(key));
            if keys.is_empty() {
                arena.each_variable(formula, &mut |it| keys.push(Key::anywhere(it)));
            }
        }
        self.scan(Class::of(side, head), &keys)
    }

    /// The next conjunct of a scan for an absence check.
    #[inline]
    pub fn peek(&mut self, scan: &mut Scan) -> Option<(Conjunct, Id)> {
        let serial =
            self.state.index.buckets[scan.bucket].next(&mut scan.position, &self.state.entries)?;
        let formula = self.formula(Conjunct(serial));
        // A check may walk over all of a large candidate.
        self.spend(1 + u64::from(self.state.arena.size(formula) / NODES_PER_CANDIDATE))
            .then_some((Conjunct(serial), formula))
    }

    /// The next conjunct of a scan for a pattern. When there is none, the attempt waits for one.
    #[inline]
    pub fn next(&mut self, scan: &mut Scan) -> Option<(Conjunct, Id)> {
        while !self.is_crowded {
            if let Some(found) = self.peek(scan) {
                return Some(found);
            }
            let State {
                agenda,
                index,
                partners,
                ..
            } = &mut self.state;
            agenda.watch(&mut index.buckets[scan.bucket].watchers, self.attempt);
            let rest = scan.rest.take()?;
            partners.afford(index.buckets[rest].len()).then_some(())?;
            (scan.bucket, scan.position) = (rest, 0);
        }
        None
    }

    /// Notes that an absence check failed on `conjunct`.
    #[inline]
    pub fn blocked_by(&mut self, conjunct: Conjunct) {
        let entry = &mut self.state.entries[conjunct.0 as usize];
        self.state.agenda.watch(&mut entry.blocked, self.attempt);
        if self.scanned == Class::spatial(entry.side) && self.probe.is_none() {
            self.note_crowd();
        }
    }

    /// A check wanted no atom on a side but the matched ones. If there are more than the rule has
    /// patterns, it fails with every match until one of those goes, so the attempt ends at once.
    fn note_crowd(&mut self) {
        let state = &mut self.state;
        let patterns = state.rules.get(self.attempt.rule).classes.len();
        let bucket = state.index.bucket(self.scanned);
        let (bucket, mut position) = (&mut state.index.buckets[bucket], 0);
        if bucket.alive as usize <= patterns {
            return;
        }
        self.is_crowded = true;
        for _ in 0..=patterns {
            if let Some(serial) = bucket.next(&mut position, &state.entries) {
                let blocked = &mut state.entries[serial as usize].blocked;
                state.agenda.watch(blocked, self.attempt);
            }
        }
    }
}
