//! Synthesises witnesses that appear nowhere in the query: pieces of lists, bounds and defaults.

use super::matching::MAX_CHOICES;
use super::{Guess, WitnessSearch};
use crate::arena::{Arena, Args, Head, Id, SortId};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{Polynomials, is_comparison, to_term};

/// The longest list that is made up to have a given length, and the most pieces of a cut one.
const MAX_LENGTH: usize = 8;

impl WitnessSearch<'_> {
    /// Records the goals of the form `length(l) == n`, where only `l` has unknowns.
    pub fn note_lengths(&mut self, goals: &[Id]) {
        self.lengths.clear();
        for &goal in goals {
            if self.arena.head(goal) != Head::Eq || !is_comparison(self.arena, goal) {
                continue;
            }
            let mut gap = Polynomials::default().gap(self.arena, goal);
            let open: Vec<(Id, Number)> = gap
                .terms
                .iter()
                .filter(|term| !self.is_ground(term.0))
                .cloned()
                .collect();
            if let [(length, sign)] = &open[..]
                && self.arena.head(*length) == Head::Length
                && sign.is_unit()
            {
                gap.add_term(*length, -sign);
                self.lengths.push((
                    self.arena.args(*length)[0],
                    to_term(self.arena, &gap.times(&-sign)),
                ));
            }
        }
    }

    /// The length that the goals give to a list pattern.
    fn length_of(&mut self, pattern: Id) -> Option<Id> {
        let arena = &mut *self.arena;
        if let Some(known) = self.lengths.iter().find(|known| known.0 == pattern) {
            return Some(known.1);
        }
        match (arena.head(pattern), arena.args(pattern)) {
            (Head::Cons, &[_, tail]) => {
                let rest = self.length_of(tail)?;
                let arena = &mut *self.arena;
                Some(term!(arena, (Add rest 1)))
            }
            _ => self
                .is_ground(pattern)
                .then(|| self.arena.apply(Head::Length, &[pattern])),
        }
    }

    /// Ways to write a list, which equals each of `forms`, with the same root as `pattern`.
    pub fn cuts(&mut self, pattern: Id, forms: &[Id]) -> Vec<Id> {
        let l = forms[0];
        let mut cuts = Vec::new();
        match (self.arena.head(pattern), self.arena.args(pattern)) {
            (Head::App, &[front, back]) => {
                let lengths = [self.length_of(front), self.length_of(back)];
                let arena = &mut *self.arena;
                for &form in forms.iter().rev() {
                    let pieces = pieces(arena, form);
                    for place in (0..=pieces.len()).rev() {
                        let (x, y) = (
                            join(arena, &pieces[..place], l),
                            join(arena, &pieces[place..], l),
                        );
                        cuts.push(term!(arena, (App x y)));
                    }
                }
                let at =
                    lengths[0].or_else(|| lengths[1].map(|n| term!(arena, (Sub (Length l) n))));
                cuts.extend(
                    at.map(|at| term!(arena, (App (Sublist 0 at l) (Sublist at (Length l) l)))),
                );
            }
            (Head::Cons, _) => {
                let arena = &mut *self.arena;
                for &form in forms {
                    if let [first, rest @ ..] = &pieces(arena, form)[..]
                        && arena.head(*first) == Head::Cons
                    {
                        let (a, t) = (arena.args(*first)[0], join(arena, rest, l));
                        cuts.push(term!(arena, (Cons a t)));
                    }
                }
                if cuts.is_empty() {
                    cuts.push(term!(arena, (Cons (Nth 0 l) (Sublist 1 (Length l) l))));
                }
            }
            (Head::UpdateNth, &[i, _, _]) if self.is_ground(i) => {
                let arena = &mut *self.arena;
                cuts.push(term!(arena, (UpdateNth i (Nth i l) l)));
            }
            (Head::Rev, _) => {
                let arena = &mut *self.arena;
                cuts.push(term!(arena, (Rev (Rev l))));
            }
            _ => {}
        }
        cuts
    }

    /// Adds the values of `unknown` that just satisfy a comparison in `goal`.
    pub fn bounds(&mut self, goal: Id, unknown: Id, found: &mut Vec<Guess>) {
        if found.len() >= 2 * MAX_CHOICES || !self.arena.mentions(goal, unknown) {
            return;
        }
        let values = match self.arena.head(goal) {
            Head::Not | Head::And | Head::Or | Head::Implies | Head::Iff | Head::If => {
                let parts = Args::from_slice(self.arena.args(goal));
                return parts
                    .into_iter()
                    .for_each(|part| self.bounds(part, unknown, found));
            }
            _ if self.arena.sort(unknown) != SortId::INT => {
                self.lists(goal, unknown).into_iter().collect()
            }
            _ if is_comparison(self.arena, goal) => self.edges(goal, unknown).unwrap_or_default(),
            _ => return,
        };
        let usable = values
            .into_iter()
            .filter(|&value| !self.arena.mentions(value, unknown));
        found.extend(usable.map(|value| Guess::from_slice(&[(unknown, value)])));
    }

    /// The values of `unknown` on each side of where a comparison changes its truth.
    fn edges(&mut self, comparison: Id, unknown: Id) -> Option<Args> {
        let mut rest = Polynomials::default().gap(self.arena, comparison);
        let coefficient = rest.coefficient(unknown)?.clone();
        rest.add_term(unknown, -&coefficient);
        let up = if coefficient.is_negative() {
            Number::MINUS_ONE
        } else {
            Number::ONE
        };
        let mut edge = rest.times(&-&up).floor(&coefficient.abs());
        let base = edge.constant.clone();
        let steps: [i64; 3] = if self.arena.head(comparison) == Head::Le {
            [0, 1, -1]
        } else {
            [1, 0, -1]
        };
        let values = steps.into_iter().map(|step| {
            edge.constant = &base + &(&up * &Number::Small(step));
            to_term(self.arena, &edge)
        });
        Some(values.collect())
    }

    /// A list for `unknown` that is not empty, or that has the small length asked of it.
    fn lists(&mut self, goal: Id, unknown: Id) -> Option<Id> {
        let sort = self.arena.sort(unknown);
        let element = self.default(self.arena.vocabulary.element(sort)?)?;
        let length = match self.lengths.iter().find(|known| known.0 == unknown) {
            Some(known) => usize::try_from(self.arena.value(known.1)?)
                .ok()
                .filter(|&n| n <= MAX_LENGTH)?,
            None if matches!(self.arena.head(goal), Head::Ne | Head::Lt | Head::Le) => 1,
            None => return None,
        };
        let nil = self.arena.nil(sort);
        Some((0..length).fold(nil, |tail, _| {
            self.arena.apply(Head::Cons, &[element, tail])
        }))
    }

    /// Some value of `sort`. An opaque sort has one only if a fact mentions one.
    pub fn default(&mut self, sort: SortId) -> Option<Id> {
        let facts = self.solver.facts.assumed();
        self.arena.value_from(sort, &mut |arena, sort| {
            facts.clone().find_map(|fact| find(arena, fact, sort))
        })
    }
}

/// A subterm of the given sort.
fn find(arena: &Arena, term: Id, sort: SortId) -> Option<Id> {
    if arena.sort(term) == sort && arena.is_locally_closed(term) {
        return Some(term);
    }
    arena
        .args(term)
        .iter()
        .find_map(|&arg| find(arena, arg, sort))
}

/// Lists whose concatenation is `list`. An element is a list of one.
fn pieces(arena: &mut Arena, list: Id) -> Vec<Id> {
    let nil = arena.nil(arena.sort(list));
    let (mut pieces, mut rest) = (Vec::new(), vec![list]);
    while let Some(next) = rest.pop() {
        match (arena.head(next), arena.args(next)) {
            (Head::Nil, _) => {}
            (Head::App, &[x, y]) if pieces.len() + rest.len() < MAX_LENGTH => rest.extend([y, x]),
            (Head::Cons, &[a, t]) => {
                pieces.push(term!(arena, (Cons a nil)));
                rest.push(t);
            }
            _ => pieces.push(next),
        }
    }
    pieces
}

/// The concatenation of `pieces`, at the sort of `like`.
fn join(arena: &mut Arena, pieces: &[Id], like: Id) -> Id {
    let joined = pieces.iter().rev().copied().reduce(|rest, piece| {
        match (arena.head(piece), arena.args(piece)) {
            (Head::Cons, &[a, _]) => term!(arena, (Cons a rest)),
            _ => term!(arena, (App piece rest)),
        }
    });
    joined.unwrap_or_else(|| arena.nil(arena.sort(like)))
}
