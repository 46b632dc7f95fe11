//! Bounds propagation: decides a comparison from the ranges of its terms, with no case split.
//!
//! From `x == 0 || x == 1` it takes `x <= 1`, and it adds such bounds up along a sum. That is linear
//! where the search would try each combination of cases, or eliminate one summand at a time. Every
//! step is a nogood of a few literals, which unit propagation chains.

use super::Search;
use super::tseitin::literal;
use crate::arena::{Arena, Args, Head, Id};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{is_comparison, sides};
use crate::budget::Budget;
use crate::proof::{Literal, Literals, Rule, no, yes};
use crate::unfold::abbreviated;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

/// The most facts that are consulted about one term, and the deepest recursion.
const MAX_FACTS: usize = 8;
const MAX_DEPTH: usize = 300;

/// A term, and whether its upper end is meant. The lower end is the upper end of its negation.
type End = (Id, bool);

/// Where `guard` holds, a bound follows from those on `parts`.
struct Case {
    guard: Option<Literal>,
    parts: SmallVec<[End; 2]>,
}

/// The most that an end can be, with cases that together cover every model.
struct Bound {
    most: Number,
    cases: Vec<Case>,
}

struct Intervals<'a> {
    arena: &'a mut Arena,
    budget: &'a mut Budget,
    /// The facts in which a term is one side of a comparison.
    facts: FxHashMap<Id, Args>,
    /// The bounds found, each after those that it rests on, and their places. An end that is being
    /// worked on has none, which cuts cycles.
    bounds: Vec<(End, Bound)>,
    places: FxHashMap<End, Option<usize>>,
}

impl Search {
    /// Adds nogoods that decide the comparisons of the goal, and refute those that are facts, where
    /// intervals can.
    pub fn compare_intervals(&mut self, arena: &mut Arena, facts: &[Id], goal: Option<Id>) {
        let facts = &Vec::from_iter(facts.iter().map(|&fact| self.spell_out(arena, fact)));
        let mut questions = Vec::new();
        goal.inspect(|&goal| each_comparison(arena, goal, &mut |it| questions.push(it)));
        // The replay must know which products are too large to multiply out.
        let mut comparisons = questions.clone();
        for &fact in facts {
            each_comparison(arena, fact, &mut |it| comparisons.push(it));
        }
        for comparison in comparisons {
            self.polynomials.gap(arena, comparison);
        }
        let mut intervals = Intervals {
            arena,
            budget: &mut self.budget,
            facts: FxHashMap::default(),
            bounds: Vec::new(),
            places: FxHashMap::default(),
        };
        let asked = questions.into_iter().flat_map(|it| [yes(it), no(it)]);
        let mut questions: Vec<Literal> = asked.collect();
        for &fact in facts {
            intervals.index(fact);
            questions.extend(is_comparison(intervals.arena, fact).then_some(yes(fact)));
        }
        // Earlier terms go first, so that a long chain of running sums needs no deep recursion.
        let mut terms: Vec<Id> = intervals.facts.keys().copied().collect();
        terms.sort_unstable();
        for end in terms.into_iter().flat_map(|it| [(it, true), (it, false)]) {
            intervals.most(end, 0);
        }
        let refuted = questions.into_iter().filter_map(|it| intervals.refute(it));
        let refuted: Vec<Case> = refuted.collect();
        let Intervals { bounds, places, .. } = intervals;
        let mut needed: FxHashSet<End> = refuted.iter().flat_map(|it| it.parts.clone()).collect();
        for (end, bound) in bounds.iter().rev() {
            if needed.contains(end) {
                needed.extend(bound.cases.iter().flat_map(|case| case.parts.clone()));
            }
        }
        let claim = |arena: &mut Arena, end @ (term, upper): End| {
            let most = &bounds[places.get(&end).copied()??].1.most;
            let limit = arena.int(&if upper { most.clone() } else { -most }.to_int());
            Some(arena.apply(Head::Le, &if upper { [term, limit] } else { [limit, term] }))
        };
        let premises = |arena: &mut Arena, case: &Case| -> Literals {
            let parts = case.parts.iter().filter_map(|&part| claim(arena, part));
            parts.map(yes).chain(case.guard).collect()
        };
        for (end, bound) in bounds.iter().filter(|it| needed.contains(&it.0)) {
            let denied = no(claim(arena, *end).expect("it has a bound"));
            for case in &bound.cases {
                let mut literals = premises(arena, case);
                if !literals.contains(&!denied) {
                    literals.push(denied);
                    self.boolean.add(&literals, Rule::Arithmetic);
                }
            }
            if bound.cases.iter().any(|case| case.guard.is_some()) {
                self.boolean.probe(denied, &mut self.budget);
            }
        }
        for case in &refuted {
            self.boolean.add(&premises(arena, case), Rule::Arithmetic);
        }
    }

    /// What `fact` abbreviates, if that has comparisons, and otherwise `fact`.
    fn spell_out(&mut self, arena: &mut Arena, fact: Id) -> Id {
        let Some(meaning) = abbreviated(arena, fact) else {
            return fact;
        };
        self.budget.spend(32 + arena.size(meaning) as usize);
        let mut compares = false;
        each_comparison(arena, meaning, &mut |_| compares = true);
        if compares && self.unfolded.insert(yes(fact)) {
            (self.boolean).add_meaning(&[yes(fact), no(meaning)], 0, Rule::Definition);
            self.encode(arena, yes(meaning));
        }
        if compares { meaning } else { fact }
    }
}

/// Calls `f` on the comparisons that only connectives are above.
fn each_comparison(arena: &Arena, formula: Id, f: &mut impl FnMut(Id)) {
    match arena.head(formula) {
        Head::Not | Head::And | Head::Or | Head::Implies | Head::If => {
            (arena.args(formula).iter()).for_each(|&part| each_comparison(arena, part, f))
        }
        _ if is_comparison(arena, formula) => f(formula),
        _ => {}
    }
}

/// The inequalities `lesser + gap <= greater` that a comparison with this truth implies.
fn inequalities(arena: &Arena, comparison: Id, holds: bool) -> SmallVec<[(Id, i64, Id); 2]> {
    let [a, b] = sides(arena, comparison);
    match (arena.head(comparison), holds) {
        (Head::Eq, true) | (Head::Ne, false) => smallvec![(a, 0, b), (b, 0, a)],
        (Head::Le, true) => smallvec![(a, 0, b)],
        (Head::Lt, true) => smallvec![(a, 1, b)],
        (Head::Le, false) => smallvec![(b, 1, a)],
        (Head::Lt, false) => smallvec![(b, 0, a)],
        _ => SmallVec::new(),
    }
}

/// The tighter of two bounds that both hold.
fn both(a: Option<Bound>, b: Option<Bound>) -> Option<Bound> {
    a.into_iter().chain(b).min_by(|a, b| a.most.cmp(&b.most))
}

/// A bound that holds if one of two does.
fn either(mut a: Bound, b: Bound) -> Bound {
    a.most = a.most.max(b.most);
    a.cases.extend(b.cases);
    a
}

impl Intervals<'_> {
    fn index(&mut self, fact: Id) {
        each_comparison(self.arena, fact, &mut |comparison| {
            for side in sides(self.arena, comparison) {
                let facts = self.facts.entry(side).or_default();
                if facts.len() < MAX_FACTS && facts.last() != Some(&fact) {
                    facts.push(fact);
                }
            }
        });
    }

    /// A comparison with a truth, as the guard of a case.
    fn guard(&mut self, comparison: Id, holds: bool) -> Option<Literal> {
        let asserted = literal(self.arena, comparison);
        Some(if holds { asserted } else { !asserted })
    }

    /// The bounds that contradict a literal.
    fn refute(&mut self, Literal { atom, holds }: Literal) -> Option<Case> {
        let implied = inequalities(self.arena, atom, holds);
        implied.into_iter().find_map(|(lesser, gap, greater)| {
            let parts = smallvec![(lesser, false), (greater, true)];
            let room = &self.most((lesser, false), 0)? + &self.most((greater, true), 0)?;
            let guard = self.guard(atom, holds);
            (room < Number::Small(gap)).then_some(Case { guard, parts })
        })
    }

    fn most(&mut self, end @ (term, upper): End, depth: usize) -> Option<Number> {
        if let Some(value) = self.arena.value(term).map(Number::new) {
            return Some(if upper { value } else { -&value });
        }
        if let Some(&known) = self.places.get(&end) {
            return Some(self.bounds[known?].1.most.clone());
        }
        self.budget.spend(4).filter(|()| depth < MAX_DEPTH)?;
        self.places.insert(end, None);
        let mut best = self.by_structure(end, depth + 1);
        for fact in self.facts.get(&term).cloned().unwrap_or_default() {
            best = both(best, self.by_fact(end, yes(fact), depth + 1));
        }
        // Products of literals would double the digits of a bound at each step of a chain.
        let best = best.filter(|bound| bound.most.bits() <= 256)?;
        let most = best.most.clone();
        self.places.insert(end, Some(self.bounds.len()));
        self.bounds.push((end, best));
        Some(most)
    }

    /// The sum of the bounds on `parts`, where `guard` holds.
    fn sum(&mut self, guard: Option<Literal>, parts: &[End], depth: usize) -> Option<Bound> {
        let mut most = Number::ZERO;
        for &part in parts {
            most = &most + &self.most(part, depth)?;
        }
        let parts = SmallVec::from_slice(parts);
        let cases = vec![Case { guard, parts }];
        Some(Bound { most, cases })
    }

    fn by_structure(&mut self, (term, upper): End, depth: usize) -> Option<Bound> {
        match (self.arena.head(term), self.arena.args(term)) {
            (Head::Add, &[a, b]) => self.sum(None, &[(a, upper), (b, upper)], depth),
            (Head::Sub, &[a, b]) => self.sum(None, &[(a, upper), (b, !upper)], depth),
            (Head::Neg, &[a]) => self.sum(None, &[(a, !upper)], depth),
            (Head::Mul, &[a, b]) => {
                let scaled = |k, other| Some((Number::new(self.arena.value(k)?), other));
                let (factor, other) = scaled(a, b).or_else(|| scaled(b, a))?;
                let mut bound = self.sum(None, &[(other, upper != factor.is_negative())], depth)?;
                bound.most = &bound.most * &factor.abs();
                Some(bound)
            }
            (Head::If, &[_, a, b]) => {
                let [a, b] = [a, b].map(|branch| {
                    let taken = yes(self.arena.apply(Head::Eq, &[term, branch]));
                    self.sum(Some(taken), &[(branch, upper)], depth)
                });
                Some(either(a?, b?))
            }
            _ => None,
        }
    }

    /// What a formula with this truth implies of an end.
    fn by_fact(
        &mut self,
        end: End,
        Literal { atom, holds }: Literal,
        depth: usize,
    ) -> Option<Bound> {
        self.budget.spend(1).filter(|()| depth < MAX_DEPTH)?;
        let (head, args) = (
            self.arena.head(atom),
            Args::from_slice(self.arena.args(atom)),
        );
        let mut part = |atom, holds| self.by_fact(end, Literal { atom, holds }, depth + 1);
        match (head, &args[..]) {
            (Head::Not, &[a]) => part(a, !holds),
            (Head::If, &[_, a, b]) => Some(either(part(a, holds)?, part(b, holds)?)),
            (Head::And | Head::Or | Head::Implies, &[a, b]) => {
                let first = part(a, holds != (head == Head::Implies));
                match holds == (head == Head::And) {
                    true => Some(both(first, part(b, holds))?),
                    false => Some(either(first?, part(b, holds)?)),
                }
            }
            (Head::Eq | Head::Ne | Head::Lt | Head::Le, _) => {
                let mut implied = inequalities(self.arena, atom, holds).into_iter();
                let (other, gap) = implied.find_map(|(lesser, gap, greater)| match end {
                    (term, true) => (term == lesser).then_some((greater, gap)),
                    (term, false) => (term == greater).then_some((lesser, gap)),
                })?;
                let guard = self.guard(atom, holds);
                let mut bound = self.sum(guard, &[(other, end.1)], depth)?;
                bound.most = &bound.most - &Number::Small(gap);
                Some(bound)
            }
            _ => None,
        }
    }
}
