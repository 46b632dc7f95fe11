//! How matchers search for conjuncts.

use super::{Conjunct, Matching, Scan};
use crate::arena::{Head, Id, SortId};
use crate::engine::index::{Class, Key};
use crate::engine::state::State;
use smallvec::SmallVec;
use stellis_syntax::Side;

impl Matching<'_> {
    /// Starts on the conjuncts of `class` that may have all of `keys`.
    #[inline]
    pub fn scan(&mut self, class: Class, keys: &[Key]) -> Scan {
        let State {
            index,
            entries,
            arena,
            ..
        } = &mut self.state;
        Scan {
            bucket: index.lookup(class, keys, entries, arena),
            position: 0,
        }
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
            _ => Some(Key::at(position, false, arg)),
        };
        let keys: SmallVec<[Key; 6]> = arena
            .args(formula)
            .iter()
            .enumerate()
            .filter_map(key)
            .collect();
        self.scan(Class::of(side, head), &keys)
    }

    /// The next conjunct of a scan for an absence check.
    #[inline]
    pub fn peek(&mut self, scan: &mut Scan) -> Option<(Conjunct, Id)> {
        let serial =
            self.state.index.buckets[scan.bucket].next(&mut scan.position, &self.state.entries)?;
        self.spend(1)
            .then(|| (Conjunct(serial), self.formula(Conjunct(serial))))
    }

    /// The next conjunct of a scan for a pattern. When there is none, the attempt waits for one.
    #[inline]
    pub fn next(&mut self, scan: &mut Scan) -> Option<(Conjunct, Id)> {
        let found = self.peek(scan);
        if found.is_none() {
            self.state.agenda.watch(
                &mut self.state.index.buckets[scan.bucket].watchers,
                self.attempt,
            );
        }
        found
    }

    /// Notes that an absence check failed on `conjunct`.
    #[inline]
    pub fn blocked_by(&mut self, conjunct: Conjunct) {
        let entry = &mut self.state.entries[conjunct.0 as usize];
        self.state.agenda.watch(&mut entry.blocked, self.attempt);
    }
}
