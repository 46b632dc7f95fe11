//! The generation of a term: how many instances and case splits lie between it and the query.
//!
//! Both make new terms that can call for more of the same, so the search takes the lowest
//! generation first and stops at a fixed one. A query that makes neither pays nothing for this.

use super::Search;
use crate::arena::{Arena, Id};
use rustc_hash::FxHashMap;

/// The generations that have been worked out.
#[derive(Default)]
pub struct Generations {
    known: FxHashMap<Id, u32>,
    /// How many atoms of the Boolean part have an entry.
    atoms: usize,
}

impl Generations {
    pub fn clear(&mut self) {
        self.known.clear();
        self.atoms = 0;
    }

    /// The generation of `term`. One that has none yet gets that of its parts, or `least` if higher.
    fn settle(&mut self, arena: &Arena, term: Id, least: u32) -> u32 {
        if let Some(&known) = self.known.get(&term) {
            return known;
        }
        let quantifier = arena.skolemised(term);
        let parts = arena.args(term).iter().chain(&quantifier);
        let generation = parts.fold(least, |most, &part| {
            most.max(self.settle(arena, part, least))
        });
        self.known.insert(term, generation);
        generation
    }
}

impl Search {
    /// The generation of `term`.
    pub fn generation(&mut self, arena: &Arena, term: Id) -> u32 {
        self.stamp(arena, term, 0)
    }

    /// Gives `generation` to the parts of `term` that the search has not seen yet.
    pub fn stamp(&mut self, arena: &Arena, term: Id, generation: u32) -> u32 {
        for atom in self.boolean.atoms(self.generations.atoms) {
            self.generations.settle(arena, atom, 0);
            self.generations.atoms += 1;
        }
        self.generations.settle(arena, term, generation)
    }

    /// Gives the new parts of `term` the generation of `origin`.
    pub fn inherit(&mut self, arena: &Arena, term: Id, origin: Id) {
        if !self.generations.known.is_empty() {
            let generation = self.generation(arena, origin);
            self.stamp(arena, term, generation);
        }
    }
}
