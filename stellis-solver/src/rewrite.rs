//! The list lemmas that have no guards.
//!
//! They are added for every term that has their shape, before any model is sought. Read from left
//! to right they terminate: they push `length` and `rev` inwards, and nest `app` to the right.

use crate::arena::{Arena, Head, Id};
use crate::polynomial::sides;
use crate::proof::no;
use crate::search::Search;

impl Search {
    /// Queues the subterms of `term` that may have lemmas. `original` terms come from the query.
    pub fn visit(&mut self, arena: &Arena, term: Id, original: bool) {
        match arena.head(term) {
            Head::Length | Head::Nth | Head::UpdateNth | Head::Sublist | Head::App | Head::Rev => {
                self.indexed |= original && !matches!(arena.head(term), Head::App | Head::Rev);
                if !self.expanded.insert(term) {
                    return;
                }
                self.unexpanded.push(term);
            }
            Head::Var | Head::Int | Head::Nil => return,
            _ => {}
        }
        arena
            .args(term)
            .iter()
            .for_each(|&arg| self.visit(arena, arg, original));
    }

    /// Brings `head(args)` into the search, through the lemmas about it.
    pub fn consider(&mut self, arena: &mut Arena, head: Head, args: &[Id]) {
        let term = arena.apply(head, args);
        if arena.within_limits(term) {
            self.visit(arena, term, false);
        }
    }

    /// Adds the lemmas of the queued terms, and of the terms in those lemmas.
    pub fn expand(&mut self, arena: &mut Arena) -> Option<()> {
        while let Some(term) = self.unexpanded.pop() {
            self.budget.spend(4)?;
            let list = *arena.args(term).last()?;
            match arena.head(term) {
                Head::Length => self.expand_length(arena, list),
                Head::App => self.expand_app(arena, sides(arena, term)),
                Head::Rev => self.expand_rev(arena, list),
                _ => self.consider(arena, Head::Length, &[list]),
            }
        }
        Some(())
    }

    fn expand_length(&mut self, arena: &mut Arena, l: Id) {
        match (arena.head(l), arena.args(l)) {
            (Head::Nil, _) => always!(self, arena, length_nil(l): (Eq (Length l) 0)),
            (Head::Cons, &[a, t]) => {
                always!(self, arena, length_cons(a t): (Eq (Length l) (Add (Length t) 1)))
            }
            (Head::App, &[x, y]) => {
                always!(self, arena, length_app(x y): (Eq (Length l) (Add (Length x) (Length y))))
            }
            (Head::Rev, &[x]) => always!(self, arena, length_rev(x): (Eq (Length l) (Length x))),
            (Head::UpdateNth, &[i, v, x]) => {
                always!(self, arena, length_update(i v x): (Eq (Length l) (Length x)))
            }
            _ => always!(self, arena, length_nonneg(l): (Le 0 (Length l))),
        }
    }

    fn expand_app(&mut self, arena: &mut Arena, [l, m]: [Id; 2]) {
        match (arena.head(l), arena.args(l)) {
            (Head::Nil, _) => always!(self, arena, app_nil_left(m): (Eq (App l m) m)),
            _ if arena.head(m) == Head::Nil => {
                always!(self, arena, app_nil_right(l): (Eq (App l m) l))
            }
            (Head::Cons, &[a, t]) => {
                always!(self, arena, app_cons(a t m): (Eq (App l m) (Cons a (App t m))))
            }
            (Head::App, &[x, y]) => {
                always!(self, arena, app_app(x y m): (Eq (App l m) (App x (App y m))))
            }
            _ => {}
        }
    }

    fn expand_rev(&mut self, arena: &mut Arena, l: Id) {
        let nil = arena.nil(arena.sort(l));
        match (arena.head(l), arena.args(l)) {
            (Head::Nil, _) => always!(self, arena, rev_nil(l): (Eq (Rev l) l)),
            (Head::Cons, &[a, t]) => {
                always!(self, arena, rev_cons(a t): (Eq (Rev l) (App (Rev t) (Cons a nil))))
            }
            (Head::App, &[x, y]) => {
                always!(self, arena, rev_app(x y): (Eq (Rev l) (App (Rev y) (Rev x))))
            }
            (Head::Rev, &[x]) => always!(self, arena, rev_rev(x): (Eq (Rev l) x)),
            _ => {}
        }
    }
}
