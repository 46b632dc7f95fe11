//! How matchers search for conjuncts.

use super::{Conjunct, Matching, Scan};
use crate::arena::{Args, Id};
use crate::engine::index::{Class, Entry};
use crate::engine::state::State;
use stellis_syntax::Side;

impl Matching<'_> {
    /// Starts on the conjuncts of `class` that may have all of `keys` within two levels of the root.
    #[inline]
    pub fn scan(&mut self, class: Class, keys: &[Id]) -> Scan {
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
        let (class, keys): (Class, &[Id]) = self.state.place_of(side, formula);
        let keys: Args = Args::from_slice(keys);
        self.scan(class, &keys)
    }

    /// The next conjunct of a scan for an absence check.
    #[inline]
    pub fn peek(&mut self, scan: &mut Scan) -> Option<(Conjunct, Id)> {
        let serial: u32 =
            self.state.index.buckets[scan.bucket].next(&mut scan.position, &self.state.entries)?;
        self.spend(1)
            .then(|| (Conjunct(serial), self.formula(Conjunct(serial))))
    }

    /// The next conjunct of a scan for a pattern. When there is none, the attempt waits for one.
    #[inline]
    pub fn next(&mut self, scan: &mut Scan) -> Option<(Conjunct, Id)> {
        let found: Option<(Conjunct, Id)> = self.peek(scan);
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
        let entry: &mut Entry = &mut self.state.entries[conjunct.0 as usize];
        self.state.agenda.watch(&mut entry.blocked, self.attempt);
    }
}
