//! Folds over lists: definitions such as a sum, `all`, `any`, `map` or `filter`.
//!
//! A fold distributes over `app`. That takes induction, which is one more nogood here: the base case
//! fails, or the step has a counterexample, or the claim holds. The search assumes the claim first,
//! and refutes the other two only if it needs to. So the test for a fold does not have to be sound.

use super::Search;
use crate::arena::{Arena, Args, Head, Hint, Id, SortId};
use crate::proof::{Rule, no, yes};
use crate::unfold::unfold;

/// The generation of the terms of an induction step, which is past every limit.
const LAST_GENERATION: u32 = u32::MAX / 2;

/// An application of a fold.
#[derive(Clone, Copy)]
struct Fold {
    term: Id,
    /// The place of the list among its arguments.
    place: usize,
    /// What joins the results for two parts: `Add`, `And`, `Or` or `App`.
    join: Head,
}

impl Fold {
    fn of(arena: &mut Arena, term: Id) -> Option<Fold> {
        let signature = arena.signature().clone();
        let definition = arena.definition(&signature, term)?;
        let place = definition.decreasing()?;
        let sort = arena.sort(arena.args(term)[place]);
        let element = arena.vocabulary.element(sort)?;
        let head = arena.apply_at(Head::Hole(0), &[], element);
        let tail = arena.apply_at(Head::Hole(1), &[], sort);
        let joins: &[Head] = match arena.sort(term) {
            SortId::INT => &[Head::Add],
            SortId::PROP => &[Head::And, Head::Or],
            result => arena.vocabulary.element(result).map(|_| &[Head::App])?,
        };
        let folds = joins.iter().map(|&join| Fold { term, place, join });
        let first = folds.clone().next()?;
        let list = term!(arena, (Cons head tail));
        let [longer, rest] = [list, tail].map(|list| first.at(arena, list));
        let step = unfold(arena, &definition, longer)?;
        folds
            .into_iter()
            .find(|it| it.adds_to(arena, step, rest, tail))
    }

    fn list(self, arena: &Arena) -> Id {
        arena.args(self.term)[self.place]
    }

    /// The same fold of another list.
    fn at(self, arena: &mut Arena, list: Id) -> Id {
        let mut args = Args::from_slice(arena.args(self.term));
        args[self.place] = list;
        arena.rebuild(self.term, &args)
    }

    /// Whether each branch of `step` joins `rest` with terms that do not depend on `tail`.
    fn adds_to(self, arena: &Arena, step: Id, rest: Id, tail: Id) -> bool {
        let adds = |part| self.adds_to(arena, part, rest, tail);
        let is_free = |part| !arena.mentions(part, tail);
        match (self.join, arena.head(step), arena.args(step)) {
            _ if step == rest => true,
            (_, Head::If, &[condition, a, b]) => is_free(condition) && adds(a) && adds(b),
            (Head::Add, Head::Sub, &[a, b]) => is_free(b) && adds(a),
            (Head::App, Head::Cons | Head::App, &[a, b]) => is_free(a) && adds(b),
            (join, head, &[a, b]) if head == join => is_free(a) && adds(b) || is_free(b) && adds(a),
            (Head::And, Head::False, _) | (Head::Or, Head::True, _) => true,
            _ => false,
        }
    }

    /// That it distributes over `app(front, back)`. The value at `nil` is on the right twice.
    fn distributes(self, arena: &mut Arena, front: Id, back: Id) -> Id {
        let lists = [
            term!(arena, (App front back)),
            arena.nil(arena.sort(back)),
            front,
            back,
        ];
        let [whole, empty, front, back] = lists.map(|list| self.at(arena, list));
        let left = match self.join {
            Head::App => whole,
            join => arena.apply(join, &[whole, empty]),
        };
        let right = arena.apply(self.join, &[front, back]);
        let is_fact = arena.sort(whole) == SortId::PROP;
        arena.apply(if is_fact { Head::Iff } else { Head::Eq }, &[left, right])
    }
}

impl Search {
    /// Takes apart the lists of the folds that cannot be unfolded.
    pub fn check_folds(&mut self, arena: &mut Arena) -> Option<()> {
        let is_compound =
            |it| matches!(arena.head(it), Head::App | Head::Sublist | Head::UpdateNth);
        if !(self.stuck.iter()).any(|&(_, subject)| self.graph.ring(subject).any(is_compound)) {
            return Some(());
        }
        let mut folds = Vec::new();
        for (term, subject) in self.stuck.clone() {
            let is_list = arena.vocabulary.element(arena.sort(subject)).is_some();
            if is_list && self.generation(arena, term) < LAST_GENERATION {
                self.budget.spend(32)?;
                folds.extend(Fold::of(arena, term));
            }
        }
        for &fold in &folds {
            // Cutting makes new lists, so only those of the query are cut.
            let may_cut = self.generation(arena, fold.term) == 0;
            for shape in self.shapes(arena, fold.list(arena)) {
                match (arena.head(shape), arena.args(shape)) {
                    (Head::App, &[front, back]) => self.distribute(arena, fold, front, back),
                    (Head::Sublist, &[lo, hi, l]) => {
                        let nil = arena.nil(arena.sort(l));
                        lemma!(self, arena, ListFacts.sublist_single(lo hi l):
                            (Eq hi (Add lo 1)) (Le 0 lo) (Lt lo (Length l))
                            => (Eq shape (Cons (Nth lo l) nil)));
                        if may_cut {
                            self.cut(arena, &folds, fold, [lo, hi, l]);
                        }
                    }
                    (Head::UpdateNth, &[i, v, l]) if may_cut => {
                        let front = term!(arena, (Sublist 0 i l));
                        let back = term!(arena, (Sublist (Add i 1) (Length l) l));
                        self.stamp(arena, front, 1);
                        self.stamp(arena, back, 1);
                        lemma!(self, arena, ListFacts.cut_update(i v l):
                            (Le 0 i) (Lt i (Length l)) => (Eq shape (App front (Cons v back))));
                        lemma!(self, arena, ListFacts.cut_around(i l):
                            (Le 0 i) (Lt i (Length l)) => (Eq l (App front (Cons (Nth i l) back))));
                    }
                    _ => {}
                }
            }
            if may_cut {
                let l = fold.list(arena);
                let whole = [term!(arena, 0), term!(arena, (Length l)), l];
                self.cut(arena, &folds, fold, whole);
            }
        }
        Some(())
    }

    /// Cuts `sublist(lo, hi, l)` where a shorter one under the same fold ends, if they share an end.
    fn cut(&mut self, arena: &mut Arena, folds: &[Fold], fold: Fold, [lo, hi, l]: [Id; 3]) {
        for other in folds {
            if arena.head(other.term) != arena.head(fold.term)
                || self.generation(arena, other.term) > 0
            {
                continue;
            }
            for shape in self.shapes(arena, other.list(arena)) {
                let (Head::Sublist, &[start, end, m]) = (arena.head(shape), arena.args(shape))
                else {
                    continue;
                };
                let [same_start, same_end] = [[lo, start], [hi, end]].map(|ends| {
                    let equation = arena.apply(Head::Eq, &ends);
                    self.truth(arena, equation) == Some(true)
                });
                if same_start != same_end && self.graph.equal(l, m) {
                    let mid = if same_start { end } else { start };
                    let parts = term!(arena, (App (Sublist lo mid l) (Sublist mid hi l)));
                    self.stamp(arena, parts, 1);
                    lemma!(self, arena, ListFacts.sublist_join(lo mid mid hi l):
                        (Eq mid mid) (Le lo mid) (Le mid hi) => (Eq parts (Sublist lo hi l)));
                }
            }
        }
    }

    /// Adds that `fold` distributes over `app(front, back)`, by induction on `front`.
    fn distribute(&mut self, arena: &mut Arena, fold: Fold, front: Id, back: Id) {
        let sort = arena.sort(front);
        let Some(element) = arena.vocabulary.element(sort) else {
            return;
        };
        let (head, tail) = (arena.bound(1, element), arena.bound(0, sort));
        let lists = [arena.nil(sort), tail, term!(arena, (Cons head tail)), front];
        let [base, before, after, claim] = lists.map(|list| fold.distributes(arena, list, back));
        let step = [sort, element]
            .iter()
            .fold(term!(arena, (And before (Not after))), |body, &of| {
                arena.apply(Head::Exists(Hint::NONE, of), &[body])
            });
        let count = self.boolean.count();
        if arena.within_limits(step) && arena.within_limits(claim) {
            self.inherit(arena, claim, fold.term);
            self.stamp(arena, step, LAST_GENERATION);
            (self.boolean).add(&[yes(base), no(step), no(claim)], Rule::Induction(front));
        }
        if self.boolean.count() > count {
            for literal in [no(base), yes(step), yes(claim)] {
                self.encode(arena, literal);
            }
        }
    }
}
