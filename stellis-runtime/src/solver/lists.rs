//! The list lemmas that depend on the model: on which lists are equal, and on how indices compare.
//!
//! They come in stages, cheapest first, and a stage runs only when the earlier ones add nothing.

use super::number::Number;
use super::polynomial::sides;
use super::proof::{Literal, no};
use super::search::Search;
use crate::arena::{Arena, Args, Head, Id, SortId};
use rustc_hash::FxHashSet;
use stellis_syntax::{Global, Name, Sort, Symbol, SymbolData, SymbolKind};

/// The owner of [`difference`]. No library can have this name.
const OWNER: &str = "(solver)";

/// `ListFacts.difference`: the first position where two lists of integers differ.
fn difference() -> Symbol {
    Symbol::new(SymbolData {
        id: Global {
            library: Some(Name::new(OWNER)),
            name: Name::new("difference"),
        },
        kind: SymbolKind::Function,
        params: vec![Sort::list(Sort::Int); 2],
        result: Sort::Int,
    })
}

fn is_list_operation(head: Head) -> bool {
    matches!(
        head,
        Head::App | Head::Rev | Head::Length | Head::Nth | Head::UpdateNth | Head::Sublist
    )
}

impl Search {
    /// Adds lemmas about lists that the model breaks.
    pub fn check_lists(&mut self, arena: &mut Arena) -> Option<()> {
        let before: usize = self.boolean.count();
        if !self
            .graph
            .applications()
            .any(|term| is_list_operation(arena.head(term)))
        {
            return Some(());
        }
        let terms: Vec<Id> = self.graph.applications().collect();
        let stages: [fn(&mut Search, &mut Arena, &[Id]); 4] = [
            Search::match_shapes,
            Search::measure,
            Search::match_indices,
            Search::separate,
        ];
        for (place, stage) in stages.into_iter().enumerate() {
            stage(self, arena, &terms);
            self.budget.spend(4 * terms.len())?;
            self.expand(arena)?;
            // Shapes can match for ever round a cycle of equations, which lengths would refute.
            if self.boolean.count() > before && (place > 0 || self.round < 3) {
                break;
            }
        }
        Some(())
    }

    /// The compound terms that equal `list` and say something about its shape.
    fn shapes(&mut self, arena: &Arena, list: Id) -> Args {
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
            let head: Head = arena.head(term);
            if !matches!(head, Head::Length | Head::App | Head::Rev) {
                continue;
            }
            let mut args: Args = Args::from_slice(arena.args(term));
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

    fn match_indices(&mut self, arena: &mut Arena, terms: &[Id]) {
        let mut read: FxHashSet<(u32, Option<Number>)> = FxHashSet::default();
        for &term in terms {
            match (arena.head(term), arena.args(term)) {
                (Head::Length, &[l]) => {
                    let nil: Id = arena.nil(arena.sort(l));
                    lemma!(self, arena, ListFacts.length_zero(l): (Le term 0) => (Eq l nil));
                }
                (Head::Nth, &[i, l]) => {
                    let place: (u32, Option<Number>) = (self.graph.class(l), self.value(arena, i));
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

    fn match_nth(&mut self, arena: &mut Arena, i: Id, list: Id) {
        let shapes: Args = self.shapes(arena, list);
        if lemma!(self, arena, ListFacts.nth_negative(i list): (Lt i 0) => (Eq (Nth i list) (Nth 0 list)))
            || lemma!(self, arena, ListFacts.nth_past(i list): (Le (Length list) i) => (Eq (Nth i list) 0))
        {
            return;
        }
        for l in shapes {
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
    }

    fn match_update(&mut self, arena: &mut Arena, term: Id, i: Id, v: Id, list: Id) {
        if lemma!(self, arena, ListFacts.update_past(i v list): (Le (Length list) i) => (Eq term list))
            || lemma!(self, arena, ListFacts.update_negative(i v list):
                (Lt i 0) => (Eq term (UpdateNth 0 v list)))
        {
            return;
        }
        if arena.sort(list) == SortId::INT_LIST {
            let old: Id = term!(arena, (Nth i list));
            if self.graph.contains(old) {
                lemma!(self, arena, ListFacts.update_same(i v list): (Eq v old) => (Eq term list));
            }
            if self.graph.members(term).len() > 1 {
                lemma!(self, arena, ListFacts.nth_updated(i i v list):
                    (Eq i i) (Le 0 i) (Lt i (Length list)) => (Eq (Nth i term) v));
            }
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
        let nil: Id = arena.nil(arena.sort(l));
        let _: bool = lemma!(self, arena, ListFacts.sublist_empty(lo hi l): (Le hi lo) => (Eq term nil))
            || lemma!(self, arena, ListFacts.sublist_whole(lo hi l): (Le lo 0) (Le (Length l) hi) => (Eq term l))
            || lemma!(self, arena, ListFacts.sublist_negative(lo hi l): (Lt lo 0) => (Eq term (Sublist 0 hi l)))
            || lemma!(self, arena, ListFacts.sublist_past(lo hi l):
                (Lt (Length l) hi) => (Eq term (Sublist lo (Length l) l)));
        lemma!(self, arena, ListFacts.length_sublist(lo hi l):
            (Le 0 lo) (Le lo hi) (Le hi (Length l)) => (Eq (Length term) (Sub hi lo)));
        // Extensionality covers these for lists of integers, and they would only add terms.
        if arena.sort(l) == SortId::INT_LIST {
            return;
        }
        for shape in self.shapes(arena, l) {
            match (arena.head(shape), arena.args(shape)) {
                (Head::Cons, &[a, t]) => {
                    lemma!(self, arena, ListFacts.sublist_head(lo hi a t):
                        (Le lo 0) (Lt 0 hi) => (Eq (Sublist lo hi shape) (Cons a (Sublist 0 (Sub hi 1) t))));
                    lemma!(self, arena, ListFacts.sublist_tail(lo hi a t):
                        (Lt 0 lo) => (Eq (Sublist lo hi shape) (Sublist (Sub lo 1) (Sub hi 1) t)));
                }
                (Head::App, &[x, y]) if !arena.mentions(shape, l) || shape == l => {
                    lemma!(self, arena, ListFacts.sublist_app(lo hi x y): => (Eq (Sublist lo hi shape)
                        (App (Sublist lo hi x) (Sublist (Sub lo (Length x)) (Sub hi (Length x)) y))));
                }
                _ => {}
            }
        }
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

    /// Makes the model show why lists differ: by their lengths, or at some position.
    fn separate(&mut self, arena: &mut Arena, _: &[Id]) {
        // Reversing both sides of an equation lets constructors cancel from the back.
        let mut current: Vec<Literal> = self.equations.clone();
        current.retain(|literal| self.boolean.truth(literal.atom) == Some(literal.holds));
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
                && arena.sort(l) == SortId::INT_LIST
                && self.equally_long(arena, l, m)
            {
                let head: Head = arena.vocabulary.symbol_head(&difference());
                let k: Id = arena.apply(head, &[l, m]);
                always!(self, arena, difference_nonneg(l m): (Le 0 k));
                lemma!(self, arena, ListFacts.difference_within(l m):
                    (Ne l m) (Eq (Length l) (Length m)) => (Lt k (Length l)));
                lemma!(self, arena, ListFacts.difference_differs(l m):
                    (Ne l m) (Eq (Length l) (Length m)) => (Ne (Nth k l) (Nth k m)));
            }
        }
        let takes_list = |arena: &Arena, term: Id| -> bool {
            matches!(arena.head(term), Head::Symbol(number) if !is_own(&arena.vocabulary.symbol(number).0))
                && arena
                    .args(term)
                    .iter()
                    .any(|&arg| arena.sort(arg) == SortId::INT_LIST)
        };
        let uses: &[(u64, Id)] = &self.fingerprints(arena, takes_list, Some(SortId::INT_LIST));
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

    /// Two applications disagree, so some list argument must differ: splits on each that may not.
    fn separate_arguments(&mut self, arena: &mut Arena, a: Id, b: Id) {
        let pairs = arena
            .args(a)
            .iter()
            .copied()
            .zip(arena.args(b).iter().copied());
        let lists =
            pairs.filter(|&(l, m)| arena.sort(l) == SortId::INT_LIST && !self.graph.equal(l, m));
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
        let equation: Id = term!(arena, (Eq (Length l) (Length m)));
        self.truth(arena, equation) == Some(true)
    }
}

/// Whether `symbol` is [`difference`].
pub fn is_own(symbol: &Symbol) -> bool {
    symbol.id.library.as_deref() == Some(OWNER)
}
