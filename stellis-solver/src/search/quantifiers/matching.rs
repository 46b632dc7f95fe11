//! E-matching: finds values for the variables of a quantifier among the terms of a model.
//!
//! Matching is modulo the congruence closure, and an integer pattern is solved as a linear equation,
//! so `nth(k + 1, l)` matches `nth(i, m)` with `i - 1` for `k` if `l == m`. Two integers count as
//! equal if the model gives them one value. None of this has to be sound: any instance is valid.

use super::triggers::{Triggers, is_arithmetic};
use crate::arena::{Arena, Args, Head, Hint, Id, SortId};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{Polynomial, sides, to_term};
use crate::proof::Literal;
use crate::search::Search;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// The most matches of one quantifier in one round.
const MAX_MATCHES: usize = 512;
/// The most lists that one read is followed into.
const MAX_PARTS: usize = 12;

/// The overhead of evaluating and remembering one value of a match.
const VALUE_WORK: usize = 8;

/// Values for the variables, and the generation of the instance. A hole stands for no value yet.
#[derive(Clone)]
pub struct Match {
    pub values: Args,
    pub generation: u32,
}

/// What the model makes of a term.
#[derive(PartialEq, Eq, Hash)]
enum Meaning {
    Value(Number),
    Class(u32),
    Unknown(Id),
}

type Meanings = SmallVec<[Meaning; 2]>;

struct Matcher<'a> {
    search: &'a mut Search,
    arena: &'a mut Arena,
    quantifier: Id,
    triggers: &'a Triggers,
    /// The applications of the model.
    terms: Vec<Id>,
    /// The complete and partial matches that have been followed.
    seen: FxHashSet<Meanings>,
    found: Vec<Match>,
}

/// The matches that the model can tell from each other and from the `earlier` ones.
pub fn matches(
    search: &mut Search,
    arena: &mut Arena,
    quantifier: Id,
    triggers: &Triggers,
    earlier: &[Args],
) -> Vec<Match> {
    let start = Match {
        values: triggers.holes.clone(),
        generation: search.generation(arena, quantifier).max(1),
    };
    let mut matcher = Matcher {
        terms: search.graph.applications().collect(),
        search,
        arena,
        quantifier,
        triggers,
        seen: FxHashSet::default(),
        found: Vec::new(),
    };
    for values in earlier {
        matcher.is_new(values);
    }
    matcher.complete(start);
    matcher.found
}

impl Matcher<'_> {
    fn is_new(&mut self, values: &[Id]) -> bool {
        let (search, arena) = (&mut *self.search, &mut *self.arena);
        search.budget.spend(2 * values.len());
        search.budget.overhead += VALUE_WORK * values.len();
        let meanings = values.iter().map(|&term| match arena.sort(term) {
            SortId::INT => {
                (search.value(arena, term)).map_or(Meaning::Unknown(term), Meaning::Value)
            }
            _ if search.graph.contains(term) => Meaning::Class(search.graph.class(term)),
            _ => Meaning::Unknown(term),
        });
        self.seen.insert(meanings.collect())
    }

    /// Extends `partial` one variable at a time, taking first a variable that some term suggests.
    fn complete(&mut self, partial: Match) {
        if self.found.len() >= MAX_MATCHES || self.search.budget.spend(4).is_none() {
            return;
        }
        let holes = &self.triggers.holes;
        let open = (0..holes.len()).filter(|&place| partial.values[place] == holes[place]);
        let open: SmallVec<[usize; 4]> = open.collect();
        let Some(&first) = open.first() else {
            return self.found.push(partial);
        };
        let matched = open.iter().find_map(|&place| {
            let found = self.by_applications(&partial, place);
            (!found.is_empty()).then_some((place, found))
        });
        let is_matched = matched.is_some();
        let (place, mut next) = matched.unwrap_or_else(|| {
            let mut places = open.iter().copied();
            let solvable = places.find(|&place| !self.by_equations(&partial, place).is_empty());
            (solvable.unwrap_or(first), Vec::new())
        });
        next.extend(self.by_equations(&partial, place));
        // The ends of a range matter even if nothing reads there. An `exists` that fails is a goal,
        // whose example is often in no term.
        if !is_matched
            || self.triggers.holes.len() == 1 && self.arena.sort(holes[0]) == SortId::INT
            || matches!(self.arena.head(self.quantifier), Head::Exists(..))
        {
            let guesses = self.guesses(&partial, place).into_iter();
            next.extend(guesses.map(|value| {
                let mut guess = partial.clone();
                let generation = self.search.generation(self.arena, value);
                guess.generation = guess.generation.max(generation + 2);
                guess.values[place] = value;
                guess
            }));
        }
        next.sort_by_key(|found| found.generation);
        for found in next {
            if self.is_new(&found.values) {
                self.complete(found);
            }
        }
    }

    /// Those of `patterns` that mention the variable at `place`, with the values so far put in.
    fn patterns(&mut self, patterns: &[Id], partial: &Match, place: usize) -> Args {
        let mut found = Args::new();
        for &pattern in patterns {
            if self.arena.mentions(pattern, self.triggers.holes[place]) {
                found.extend(self.substitute(pattern, partial));
            }
        }
        found
    }

    fn substitute(&mut self, pattern: Id, partial: &Match) -> Option<Id> {
        self.search.budget.spend(1)?;
        self.search.budget.overhead += self.triggers.holes.len() / 2;
        let mut pairs = self.triggers.holes.iter().zip(&partial.values);
        pairs.try_fold(pattern, |pattern, (&hole, &value)| {
            let pattern = self.arena.replace(pattern, hole, value);
            self.arena.within_limits(pattern).then_some(pattern)
        })
    }

    /// `partial`, a generation after `origin` at least.
    fn after(&mut self, partial: &Match, origin: Id) -> Match {
        let generation = self.search.generation(self.arena, origin) + 1;
        Match {
            values: partial.values.clone(),
            generation: partial.generation.max(generation),
        }
    }

    /// The ways to give the variable at `place` a value by matching an application.
    fn by_applications(&mut self, partial: &Match, place: usize) -> Vec<Match> {
        let mut found = Vec::new();
        let mut patterns = self.patterns(&self.triggers.applications, partial, place);
        for at in 0..patterns.len() {
            if self.arena.head(patterns[at]) == Head::Nth {
                let reads = self.inner_reads(patterns[at], partial, &mut found);
                patterns.extend(reads);
            }
        }
        for pattern in patterns {
            self.search.budget.spend(self.terms.len() / 8);
            for at in 0..self.terms.len() {
                if self.is_like(pattern, self.terms[at]) {
                    let start = self.after(partial, self.terms[at]);
                    found.extend(self.match_arguments(pattern, self.terms[at], start));
                }
            }
        }
        found.retain(|it| it.values[place] != self.triggers.holes[place]);
        found
    }

    /// The reads of the parts of a list that `read` may come down to. A position at which it meets
    /// an element that is spelt out is a match by itself, and goes to `found`.
    fn inner_reads(&mut self, read: Id, partial: &Match, found: &mut Vec<Match>) -> Args {
        let mut reads = vec![sides(self.arena, read)];
        let mut next = 0;
        while let Some(&[i, list]) = reads.get(next).filter(|_| next < MAX_PARTS) {
            next += 1;
            let shapes = match self.search.graph.contains(list) {
                true => self.search.shapes(self.arena, list),
                false => Args::from_slice(&[list]),
            };
            for shape in shapes {
                let arena = &mut *self.arena;
                let mut spelt = None;
                match (arena.head(shape), arena.args(shape)) {
                    (Head::Cons, &[_, t]) => {
                        spelt = Some(term!(arena, 0));
                        reads.push([term!(arena, (Sub i 1)), t]);
                    }
                    (Head::App, &[x, y]) => {
                        reads.extend([[i, x], [term!(arena, (Sub i (Length x))), y]])
                    }
                    (Head::Rev, &[x]) => reads.push([term!(arena, (Sub (Sub (Length x) 1) i)), x]),
                    (Head::UpdateNth, &[j, _, x]) => {
                        spelt = Some(j);
                        reads.push([i, x]);
                    }
                    (Head::Sublist, &[lo, _, x]) => reads.push([term!(arena, (Add i lo)), x]),
                    _ => {}
                }
                if let Some(at) = spelt.filter(|&at| self.is_ground(at)) {
                    let start = self.after(partial, shape);
                    found.extend(self.match_term(i, at, start));
                }
            }
        }
        let inner = reads[1..].iter();
        inner.map(|it| self.arena.apply(Head::Nth, it)).collect()
    }

    /// The ways to give the variable at `place` a value that makes the sides of an equation equal.
    fn by_equations(&mut self, partial: &Match, place: usize) -> Vec<Match> {
        let mut found = Vec::new();
        for equation in self.patterns(&self.triggers.equations, partial, place) {
            let [a, b] = sides(self.arena, equation);
            if self.arena.sort(a) == SortId::INT {
                let gap = self.search.polynomials.gap(self.arena, equation);
                let start = self.after(partial, equation);
                found.extend(self.solve(gap, start));
                continue;
            }
            for (pattern, term) in [(a, b), (b, a)] {
                if self.is_ground(term) {
                    if self.arena.is_constructor(self.arena.head(pattern))
                        && !self.arena.is_constructor(self.arena.head(term))
                    {
                        self.search.ask_constructor(self.arena, term);
                    }
                    let start = self.after(partial, term);
                    found.extend(self.match_term(pattern, term, start));
                }
            }
        }
        found.retain(|it| it.values[place] != self.triggers.holes[place]);
        found
    }

    /// Values for a variable that no term suggests: the two integers at the edge of each inequality,
    /// or else the Skolem constants, whatever the model has of its sort, and a default.
    fn guesses(&mut self, partial: &Match, place: usize) -> Args {
        let hole = self.triggers.holes[place];
        let sort = self.arena.sort(hole);
        let mut values = Args::new();
        if sort == SortId::INT {
            let mut comparisons = self.patterns(&self.triggers.bounds, partial, place);
            comparisons.extend(self.patterns(&self.triggers.equations, partial, place));
            for comparison in comparisons {
                if self.arena.sort(self.arena.args(comparison)[0]) != SortId::INT {
                    continue;
                }
                // `a < b` changes its truth between the gaps 0 and 1, and `a <= b` between -1 and 0.
                let step = if self.arena.head(comparison) == Head::Le {
                    1
                } else {
                    -1
                };
                for shift in [0, step] {
                    let mut gap = self.search.polynomials.gap(self.arena, comparison);
                    gap.constant = &gap.constant + &Number::Small(shift);
                    let solved = self.solve(gap, partial.clone());
                    values.extend(solved.map(|it| it.values[place]).filter(|&it| it != hole));
                }
            }
        } else {
            let terms = self.search.graph.terms();
            values.extend(terms.filter(|&term| self.arena.sort(term) == sort));
            for (head, params) in self.arena.constructors(sort) {
                let args = params.iter().map(|&it| self.arena.default_value(it));
                let args: Option<Args> = args.collect();
                values.extend(args.map(|args| self.arena.apply_at(head, &args, sort)));
            }
        }
        if values.is_empty() || sort != SortId::INT {
            let holds =
                |literal: Literal| self.search.boolean.truth(literal.atom) == Some(literal.holds);
            let skolems = self.search.skolems.iter().filter(|it| holds(it.1));
            values.extend(
                skolems
                    .map(|it| it.0)
                    .filter(|&it| self.arena.sort(it) == sort),
            );
        }
        if values.is_empty() {
            // Every sort has a value, and the Skolem constant of `exists x, true` is a name for one.
            let arena = &mut *self.arena;
            let truth = term!(arena, (True));
            let inhabited = arena.apply(Head::Exists(Hint::NONE, sort), &[truth]);
            let default = arena.default_value(sort);
            values.push(default.unwrap_or_else(|| arena.skolem(inhabited, sort)));
        }
        values
    }

    fn is_ground(&self, term: Id) -> bool {
        self.arena.is_locally_closed(term) && !self.triggers.occur_in(self.arena, term)
    }

    /// Whether two terms have one symbol at their root, at the same sorts.
    fn is_like(&self, pattern: Id, term: Id) -> bool {
        let arena = &*self.arena;
        let mut pairs = arena.args(pattern).iter().zip(arena.args(term));
        arena.head(pattern) == arena.head(term)
            && arena.sort(pattern) == arena.sort(term)
            && pairs.all(|(&a, &b)| arena.sort(a) == arena.sort(b))
    }

    fn match_arguments(&mut self, pattern: Id, term: Id, partial: Match) -> Vec<Match> {
        let mut found = vec![partial];
        // From the last argument, which is the list of a read, and so rules most terms out at once.
        for place in (0..self.arena.args(pattern).len()).rev() {
            let [pattern, term] = [pattern, term].map(|it| self.arena.args(it)[place]);
            found = (found.into_iter())
                .flat_map(|partial| self.match_term(pattern, term, partial))
                .collect();
        }
        found
    }

    /// The extensions of `partial` under which `pattern` may equal `term`.
    fn match_term(&mut self, pattern: Id, term: Id, mut partial: Match) -> Vec<Match> {
        let Some(pattern) = self.substitute(pattern, &partial) else {
            return Vec::new();
        };
        let head = self.arena.head(pattern);
        if let Head::Hole(place) = head {
            partial.values[place as usize] = term;
            return vec![partial];
        }
        if matches!(head, Head::Bound(_)) || self.search.graph.equal(pattern, term) {
            return vec![partial];
        }
        let is_integer = self.arena.sort(term) == SortId::INT;
        if self.is_ground(pattern) {
            let values =
                is_integer.then(|| [pattern, term].map(|it| self.search.value(self.arena, it)));
            match values {
                Some([Some(a), Some(b)]) => return Vec::from_iter((a == b).then_some(partial)),
                // A term that only the quantifier mentions is compared by its arguments.
                _ if self.search.graph.contains(pattern) || is_arithmetic(head) => {
                    return Vec::new();
                }
                _ => {}
            }
        } else if is_arithmetic(head) {
            // With several unknowns it matches anything, until other patterns have bound them.
            let mut gap = self.search.polynomials.of(self.arena, term);
            let own = self.search.polynomials.of(self.arena, pattern);
            gap.add(&Number::MINUS_ONE, &own);
            return vec![self.solve(gap, partial.clone()).unwrap_or(partial)];
        }
        let members = match self.search.graph.contains(term) {
            true => self.search.graph.members(term),
            false => SmallVec::from_slice(&[term]),
        };
        self.search.budget.spend(members.len());
        let mut found = Vec::new();
        for member in members {
            if !self.arena.args(pattern).is_empty() && self.is_like(pattern, member) {
                found.extend(self.match_arguments(pattern, member, partial.clone()));
            }
        }
        found
    }

    /// Binds the one pattern variable of `gap` so that it is 0, or as near as an integer can be.
    fn solve(&mut self, mut gap: Polynomial, mut partial: Match) -> Option<Match> {
        let mut unknowns = gap.terms.iter().filter(|term| !self.is_ground(term.0));
        let (hole, coefficient) = unknowns.next()?.clone();
        let (Head::Hole(place), None) = (self.arena.head(hole), unknowns.next()) else {
            return None;
        };
        gap.add_term(hole, -&coefficient);
        if !coefficient.is_negative() {
            gap = gap.times(&Number::MINUS_ONE);
        }
        let (arena, divisor) = (&mut *self.arena, coefficient.abs());
        partial.values[place as usize] = if gap.content().exactly(&divisor).is_some() {
            to_term(arena, &gap.floor(&divisor))
        } else {
            let (rest, divisor) = (to_term(arena, &gap), arena.int(&divisor.to_int()));
            term!(arena, (DivFloor rest divisor))
        };
        Some(partial)
    }
}
