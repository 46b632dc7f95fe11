//! The lemmas about `nth`, and extensionality, which turns a difference between lists into reads.

use crate::arena::{Arena, Args, Head, Hint, Id, SortId};
use crate::arithmetic::polynomial::sides;
use crate::proof::{Literal, Rule, no, yes};
use crate::search::Search;

/// The deepest index that is carried upwards. Each step deepens it, so overlapping lists cannot
/// pass a read back and forth for ever.
const MAX_LIFTED: u32 = 6;

impl Search {
    /// Reads `list` at `i` through each of its shapes.
    pub fn match_nth(&mut self, arena: &mut Arena, i: Id, list: Id) {
        let shapes = self.shapes(arena, list);
        if lemma!(self, arena, ListFacts.nth_negative(i list): (Lt i 0) => (Eq (Nth i list) (Nth 0 list)))
            || self.read_past(arena, i, list)
        {
            return;
        }
        for shape in shapes {
            self.read_shape(arena, i, shape);
        }
    }

    /// Past the end lies the default value. That of an opaque sort has no name but `nth(0, nil)`.
    fn read_past(&mut self, arena: &mut Arena, i: Id, l: Id) -> bool {
        let read = term!(arena, (Nth i l));
        if let Some(default) = arena.default_value(arena.sort(read)) {
            return lemma!(self, arena, ListFacts.nth_past(i l): (Le (Length l) i) => (Eq read default));
        }
        let nil = arena.nil(arena.sort(l));
        lemma!(self, arena, ListFacts.nth_beyond(i l): (Le (Length l) i) => (Eq read (Nth 0 nil)))
    }

    fn read_shape(&mut self, arena: &mut Arena, i: Id, l: Id) {
        match (arena.head(l), arena.args(l)) {
            (Head::Cons, &[a, t]) => {
                lemma!(self, arena, ListFacts.nth_head(i a t): (Le i 0) => (Eq (Nth i l) a));
                lemma!(self, arena, ListFacts.nth_tail(i a t): (Lt 0 i) => (Eq (Nth i l) (Nth (Sub i 1) t)));
            }
            (Head::App, &[x, y]) => {
                lemma!(self, arena, ListFacts.nth_app_left(i x y):
                        (Lt i (Length x)) (Le 0 i) => (Eq (Nth i l) (Nth i x)));
                lemma!(self, arena, ListFacts.nth_app_right(i x y):
                        (Le (Length x) i) => (Eq (Nth i l) (Nth (Sub i (Length x)) y)));
            }
            (Head::Rev, &[x]) => {
                lemma!(self, arena, ListFacts.nth_rev(i x):
                        (Le 0 i) (Lt i (Length x)) => (Eq (Nth i l) (Nth (Sub (Sub (Length x) 1) i) x)));
            }
            (Head::UpdateNth, &[j, v, x]) => {
                lemma!(self, arena, ListFacts.nth_updated(i j v x):
                        (Eq i j) (Le 0 i) (Lt i (Length x)) => (Eq (Nth i l) v));
                lemma!(self, arena, ListFacts.nth_untouched(i j v x):
                        (Ne i j) (Le 0 i) (Le 0 j) => (Eq (Nth i l) (Nth i x)));
            }
            (Head::Sublist, &[lo, hi, x]) => {
                lemma!(self, arena, ListFacts.nth_sublist(i lo hi x):
                        (Le 0 lo) (Le 0 i) (Lt (Add i lo) hi) => (Eq (Nth i l) (Nth (Add i lo) x)));
            }
            _ => {}
        }
    }

    /// Carries reads of the parts of a list up to the whole, where an equation gives the whole a
    /// second shape to read.
    pub fn lift_reads(&mut self, arena: &mut Arena, terms: &[Id]) {
        let is_read = |&term: &Id| {
            arena.head(term) == Head::Nth && arena.depth(arena.args(term)[0]) <= MAX_LIFTED
        };
        let reads: Args = terms.iter().copied().filter(is_read).collect();
        let mut wholes = Vec::new();
        for literal in self.equations.clone() {
            if !reads.is_empty() && literal.holds && self.boolean.truth(literal.atom) == Some(true)
            {
                let [a, b] = sides(arena, literal.atom);
                if self.shapes(arena, a).len() > 1 {
                    wholes.extend([a, b]);
                }
            }
        }
        while let Some(whole) = wholes.pop() {
            if !matches!(
                arena.head(whole),
                Head::Cons | Head::App | Head::Rev | Head::UpdateNth | Head::Sublist
            ) {
                continue;
            }
            for (place, part) in Args::from_slice(arena.args(whole)).into_iter().enumerate() {
                if arena.sort(part) != arena.sort(whole) {
                    continue;
                }
                wholes.push(part);
                self.budget.spend(reads.len());
                for &read in &reads {
                    let [i, l] = sides(arena, read);
                    if self.graph.equal(l, part) {
                        self.lift(arena, i, whole, place, terms);
                    }
                }
            }
        }
    }

    /// Reads `whole` where its argument at `place` has position `i`, unless something already does.
    fn lift(&mut self, arena: &mut Arena, i: Id, whole: Id, place: usize, terms: &[Id]) {
        let first = arena.args(whole)[0];
        let j = match (arena.head(whole), place) {
            (Head::Cons, _) => term!(arena, (Add i 1)),
            (Head::App, 1) => term!(arena, (Add i (Length first))),
            (Head::Rev, _) => term!(arena, (Sub (Sub (Length first) 1) i)),
            (Head::Sublist, _) => term!(arena, (Sub i first)),
            _ => i,
        };
        let position = self.value(arena, j);
        self.budget.spend(terms.len());
        let is_read = terms.iter().any(|&term| {
            arena.head(term) == Head::Nth
                && self.graph.equal(arena.args(term)[1], whole)
                && self.value(arena, arena.args(term)[0]) == position
        });
        if !is_read {
            self.read_shape(arena, j, whole);
        }
    }

    /// Makes the model show why lists differ: by their lengths, or at some position.
    pub fn separate(&mut self, arena: &mut Arena, _: &[Id]) {
        // Reversing both sides of an equation lets constructors cancel from the back.
        let mut current = self.equations.clone();
        current.retain(|literal| {
            let reversible =
                |&side: &Id| matches!(arena.head(side), Head::Cons | Head::App | Head::Rev);
            let compounds = arena
                .args(literal.atom)
                .iter()
                .copied()
                .filter(reversible)
                .count();
            compounds > usize::from(literal.holds)
                && self.boolean.truth(literal.atom) == Some(literal.holds)
        });
        if current.iter().any(|literal| literal.holds) {
            for literal in current {
                for side in sides(arena, literal.atom) {
                    self.consider(arena, Head::Rev, &[side]);
                }
            }
        }
        if !self.indexed {
            return;
        }
        for place in 0..self.literals.len() {
            if let Literal { atom, holds: false } = self.literals[place]
                && let (Head::Eq, &[l, m]) = (arena.head(atom), arena.args(atom))
                && is_list(arena, l)
                && self.equally_long(arena, l, m)
            {
                self.differ(arena, l, m);
            }
        }
        let takes_list = |arena: &Arena, term: Id| {
            matches!(arena.head(term), Head::Symbol(_))
                && arena.args(term).iter().any(|&arg| is_list(arena, arg))
        };
        let uses = &self.fingerprints(arena, takes_list, false);
        for (place, &(fingerprint, a)) in uses.iter().enumerate() {
            for &(_, b) in uses[place + 1..]
                .iter()
                .take_while(|other| other.0 == fingerprint)
            {
                if self.budget.spend(4).is_none() {
                    return;
                }
                if arena.head(a) == arena.head(b) && !self.agree(arena, a, b) {
                    self.separate_arguments(arena, a, b);
                }
            }
        }
    }

    /// Extensionality: unequal lists of one length differ at some position.
    fn differ(&mut self, arena: &mut Arena, l: Id, m: Id) {
        let k = arena.bound(0, SortId::INT);
        let body = term!(arena, (And (Le 0 k) (And (Lt k (Length l)) (Ne (Nth k l) (Nth k m)))));
        let somewhere = arena.apply(Head::Exists(Hint::NONE, SortId::INT), &[body]);
        if arena.within_limits(somewhere) {
            let equally_long = term!(arena, (Eq (Length l) (Length m)));
            let nogood = [no(term!(arena, (Eq l m))), yes(equally_long), no(somewhere)];
            let rule = Rule::Classical("ListFacts.differ", Args::from_slice(&[l, m]));
            self.boolean.add(&nogood, rule);
            self.encode(arena, yes(somewhere));
        }
    }

    /// Two applications disagree, so some list argument must differ: splits on each that may not.
    fn separate_arguments(&mut self, arena: &mut Arena, a: Id, b: Id) {
        let pairs = arena
            .args(a)
            .iter()
            .copied()
            .zip(arena.args(b).iter().copied());
        let lists = pairs.filter(|&(l, m)| is_list(arena, l) && !self.graph.equal(l, m));
        let pairs: Vec<(Id, Id)> = lists.collect();
        if pairs.iter().all(|&(l, m)| self.equally_long(arena, l, m)) {
            pairs
                .into_iter()
                .for_each(|(l, m)| self.split(no(term!(arena, (Eq l m)))));
        }
    }

    /// Whether the model gives two lists one length. If it gives them none, the next one will.
    fn equally_long(&mut self, arena: &mut Arena, l: Id, m: Id) -> bool {
        self.consider(arena, Head::Length, &[l]);
        self.consider(arena, Head::Length, &[m]);
        let equation = term!(arena, (Eq (Length l) (Length m)));
        self.truth(arena, equation) == Some(true)
    }
}

fn is_list(arena: &Arena, term: Id) -> bool {
    arena.vocabulary.element(arena.sort(term)).is_some()
}
