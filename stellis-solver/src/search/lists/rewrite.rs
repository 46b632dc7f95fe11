//! The list lemmas that have no guards.
//!
//! They are added for every term that has their shape, before any model is sought. Read from left
//! to right they terminate: they push `length` and `rev` inwards, and nest `app` to the right.

use crate::arena::{Arena, Head, Id};
use crate::search::Search;

impl Search {
    /// Adds the lemma for `length(l)`.
    pub fn expand_length(&mut self, arena: &mut Arena, l: Id) {
        match (arena.head(l), arena.args(l)) {
            (Head::Nil, _) => always!(self, arena, ListFacts.length_nil(l): (Eq (Length l) 0)),
            (Head::Cons, &[a, t]) => {
                always!(self, arena, ListFacts.length_cons(a t): (Eq (Length l) (Add (Length t) 1)))
            }
            (Head::App, &[x, y]) => {
                always!(self, arena, ListFacts.length_app(x y): (Eq (Length l) (Add (Length x) (Length y))))
            }
            (Head::Rev, &[x]) => {
                always!(self, arena, ListFacts.length_rev(x): (Eq (Length l) (Length x)))
            }
            (Head::UpdateNth, &[i, v, x]) => {
                always!(self, arena, ListFacts.length_update(i v x): (Eq (Length l) (Length x)))
            }
            _ => always!(self, arena, ListFacts.length_nonneg(l): (Le 0 (Length l))),
        }
    }

    /// Adds the lemma for `app(l, m)`, if there is one.
    pub fn expand_app(&mut self, arena: &mut Arena, [l, m]: [Id; 2]) {
        match (arena.head(l), arena.args(l)) {
            (Head::Nil, _) => always!(self, arena, ListFacts.app_nil_left(m): (Eq (App l m) m)),
            _ if arena.head(m) == Head::Nil => {
                always!(self, arena, ListFacts.app_nil_right(l): (Eq (App l m) l))
            }
            (Head::Cons, &[a, t]) => {
                always!(self, arena, ListFacts.app_cons(a t m): (Eq (App l m) (Cons a (App t m))))
            }
            (Head::App, &[x, y]) => {
                always!(self, arena, ListFacts.app_app(x y m): (Eq (App l m) (App x (App y m))))
            }
            _ => {}
        }
    }

    /// Adds the lemma for `rev(l)`, if there is one.
    pub fn expand_rev(&mut self, arena: &mut Arena, l: Id) {
        let nil = arena.nil(arena.sort(l));
        match (arena.head(l), arena.args(l)) {
            (Head::Nil, _) => always!(self, arena, ListFacts.rev_nil(l): (Eq (Rev l) l)),
            (Head::Cons, &[a, t]) => {
                always!(self, arena, ListFacts.rev_cons(a t): (Eq (Rev l) (App (Rev t) (Cons a nil))))
            }
            (Head::App, &[x, y]) => {
                always!(self, arena, ListFacts.rev_app(x y): (Eq (Rev l) (App (Rev y) (Rev x))))
            }
            (Head::Rev, &[x]) => always!(self, arena, ListFacts.rev_rev(x): (Eq (Rev l) x)),
            _ => {}
        }
    }
}
