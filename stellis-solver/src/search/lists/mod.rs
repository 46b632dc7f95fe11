//! The list lemmas that depend on the model: on which lists are equal, and on how indices compare.
//!
//! They come in stages, cheapest first, and a stage runs only when the earlier ones add nothing.

mod reads;
mod rewrite;

use crate::arena::{Arena, Args, Head, Id};
use crate::search::Search;
use rustc_hash::FxHashSet;

/// The most lemmas that models may ask for in one query. Only a cycle of equations needs more.
const MAX_INSTANCES: usize = 600;

fn is_list_operation(head: Head) -> bool {
    matches!(
        head,
        Head::App | Head::Rev | Head::Length | Head::Nth | Head::UpdateNth | Head::Sublist
    )
}

impl Search {
    /// Adds lemmas about lists that the model breaks.
    pub fn check_lists(&mut self, arena: &mut Arena) -> Option<()> {
        let before = self.boolean.count();
        if !self
            .graph
            .applications()
            .any(|term| is_list_operation(arena.head(term)))
        {
            return Some(());
        }
        let terms: Vec<Id> = self.graph.applications().collect();
        // Shapes can match for ever round a cycle of equations, until lengths refute it or show that
        // a part is empty. So they go first only in the first rounds, which settle most queries.
        let mut stages = [
            Search::match_shapes,
            Search::measure,
            Search::match_empty,
            Search::match_indices,
            Search::separate,
            Search::lift_reads,
        ];
        if self.round > 2 {
            stages[..3].rotate_left(1);
        }
        for stage in stages {
            stage(self, arena, &terms);
            self.budget.spend(4 * terms.len())?;
            self.expand(arena)?;
            if self.boolean.count() > before {
                break;
            }
        }
        self.instances += self.boolean.count() - before;
        (self.instances <= MAX_INSTANCES).then_some(())
    }

    /// The compound terms that equal `list` and say something about its shape.
    pub fn shapes(&mut self, arena: &Arena, list: Id) -> Args {
        if let Some(nil) = self
            .graph
            .constructor(list)
            .filter(|&term| arena.head(term) == Head::Nil)
        {
            return Args::from_slice(&[nil]);
        }
        let informative = |&member: &Id| match arena.head(member) {
            Head::App => !arena
                .args(member)
                .iter()
                .any(|&part| self.graph.equal(part, list)),
            Head::UpdateNth | Head::Sublist => !self.graph.equal(arena.args(member)[2], list),
            head => matches!(head, Head::Cons | Head::Rev),
        };
        let shapes: Args = self
            .graph
            .members(list)
            .into_iter()
            .filter(informative)
            .collect();
        self.budget.spend(shapes.len());
        shapes
    }

    /// Applies the lemmas without guards up to the known equalities.
    fn match_shapes(&mut self, arena: &mut Arena, terms: &[Id]) {
        for &term in terms {
            let head = arena.head(term);
            if !matches!(head, Head::Length | Head::App | Head::Rev) {
                continue;
            }
            let mut args = Args::from_slice(arena.args(term));
            if let [l, m] = args[..]
                && let Some(nil) = self
                    .graph
                    .constructor(m)
                    .filter(|&m| arena.head(m) == Head::Nil)
            {
                self.consider(arena, head, &[l, nil]);
                continue;
            }
            for shape in self.shapes(arena, args[0]) {
                args[0] = shape;
                self.consider(arena, head, &args);
            }
        }
    }

    /// Gives every compound list a length.
    fn measure(&mut self, arena: &mut Arena, terms: &[Id]) {
        for &term in terms {
            if matches!(
                arena.head(term),
                Head::App | Head::Rev | Head::UpdateNth | Head::Sublist
            ) {
                self.consider(arena, Head::Length, &[term]);
            }
        }
    }

    fn match_empty(&mut self, arena: &mut Arena, terms: &[Id]) {
        for &term in terms {
            if let (Head::Length, &[l]) = (arena.head(term), arena.args(term))
                && self
                    .value(arena, term)
                    .is_some_and(|length| length.is_zero())
            {
                let nil = arena.nil(arena.sort(l));
                lemma!(self, arena, ListFacts.length_zero(l): (Le term 0) => (Eq l nil));
            }
        }
    }

    fn match_indices(&mut self, arena: &mut Arena, terms: &[Id]) {
        let mut read = FxHashSet::default();
        for &term in terms {
            match (arena.head(term), arena.args(term)) {
                (Head::Nth, &[i, l]) => {
                    let place = (self.graph.class(l), self.value(arena, i));
                    if read.insert(place) {
                        self.match_nth(arena, i, l);
                    }
                }
                (Head::UpdateNth, &[i, v, l]) => self.match_update(arena, term, i, v, l),
                (Head::Sublist, &[lo, hi, l]) => self.match_sublist(arena, term, lo, hi, l),
                (Head::App, &[l, m]) => self.match_app(arena, term, l, m),
                (Head::Rev, &[l]) => {
                    for other in self.graph.members(term) {
                        if let (Head::Rev, &[m], true) =
                            (arena.head(other), arena.args(other), other < term)
                        {
                            lemma!(self, arena, ListFacts.rev_injective(l m): (Eq term other) => (Eq l m));
                        }
                    }
                }
                _ => {}
            }
        }
    }

    fn match_update(&mut self, arena: &mut Arena, term: Id, i: Id, v: Id, list: Id) {
        if lemma!(self, arena, ListFacts.update_past(i v list): (Le (Length list) i) => (Eq term list))
            || lemma!(self, arena, ListFacts.update_negative(i v list):
                (Lt i 0) => (Eq term (UpdateNth 0 v list)))
        {
            return;
        }
        let old = term!(arena, (Nth i list));
        if self.graph.contains(old) {
            lemma!(self, arena, ListFacts.update_same(i v list): (Eq v old) => (Eq term list));
        }
        if self.graph.members(term).len() > 1 {
            lemma!(self, arena, ListFacts.nth_updated(i i v list):
                    (Eq i i) (Le 0 i) (Lt i (Length list)) => (Eq (Nth i term) v));
        }
        for l in self.shapes(arena, list) {
            match (arena.head(l), arena.args(l)) {
                (Head::Cons, &[a, t]) => {
                    lemma!(self, arena, ListFacts.update_head(i v a t):
                        (Le i 0) => (Eq (UpdateNth i v l) (Cons v t)));
                    lemma!(self, arena, ListFacts.update_tail(i v a t):
                        (Lt 0 i) => (Eq (UpdateNth i v l) (Cons a (UpdateNth (Sub i 1) v t))));
                }
                // Updating a list in terms of its own pieces would never end.
                (Head::App, &[x, y]) if !arena.mentions(l, list) || l == list => {
                    lemma!(self, arena, ListFacts.update_app_left(i v x y):
                        (Lt i (Length x)) (Le 0 i) => (Eq (UpdateNth i v l) (App (UpdateNth i v x) y)));
                    lemma!(self, arena, ListFacts.update_app_right(i v x y):
                        (Le (Length x) i) => (Eq (UpdateNth i v l) (App x (UpdateNth (Sub i (Length x)) v y))));
                }
                (Head::UpdateNth, &[j, w, x]) => {
                    lemma!(self, arena, ListFacts.update_twice(i j v w x):
                        (Eq i j) => (Eq (UpdateNth i v l) (UpdateNth i v x)));
                }
                _ => {}
            }
        }
    }

    fn match_sublist(&mut self, arena: &mut Arena, term: Id, lo: Id, hi: Id, l: Id) {
        let nil = arena.nil(arena.sort(l));
        let _ = lemma!(self, arena, ListFacts.sublist_empty(lo hi l): (Le hi lo) => (Eq term nil))
            || lemma!(self, arena, ListFacts.sublist_whole(lo hi l): (Le lo 0) (Le (Length l) hi) => (Eq term l))
            || lemma!(self, arena, ListFacts.sublist_negative(lo hi l): (Lt lo 0) => (Eq term (Sublist 0 hi l)))
            || lemma!(self, arena, ListFacts.sublist_past(lo hi l):
                (Lt (Length l) hi) => (Eq term (Sublist lo (Length l) l)));
        lemma!(self, arena, ListFacts.length_sublist(lo hi l):
            (Le 0 lo) (Le lo hi) (Le hi (Length l)) => (Eq (Length term) (Sub hi lo)));
    }

    fn match_app(&mut self, arena: &mut Arena, term: Id, l: Id, m: Id) {
        for other in self.graph.members(term) {
            if let (Head::App, &[x, y], true) = (arena.head(other), arena.args(other), other < term)
                && lemma!(self, arena, ListFacts.app_cancel_front(l m x y):
                    (Eq (Length l) (Length x)) (Eq term other) => (Eq l x))
            {
                lemma!(self, arena, ListFacts.app_cancel_back(l m x y):
                    (Eq (Length l) (Length x)) (Eq term other) => (Eq m y));
            }
        }
        for front in self.graph.members(l) {
            let (Head::Sublist, &[lo, mid, x]) = (arena.head(front), arena.args(front)) else {
                continue;
            };
            for back in self.graph.members(m) {
                if let (Head::Sublist, &[start, hi, y]) = (arena.head(back), arena.args(back))
                    && self.graph.equal(x, y)
                {
                    lemma!(self, arena, ListFacts.sublist_join(lo mid start hi x):
                        (Eq mid start) (Le lo mid) (Le mid hi)
                        => (Eq (App front (Sublist start hi x)) (Sublist lo hi x)));
                }
            }
        }
    }
}
