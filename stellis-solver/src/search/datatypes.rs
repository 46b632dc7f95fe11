//! What congruence closure does not know of datatypes: no value contains itself, and each is built
//! by some constructor.
//!
//! There are no selectors, so a value of an infinite sort can always differ from all the others. It
//! is split into cases only when a `match` or a quantified equation asks for its constructor.

use super::Search;
use crate::arena::{Arena, Args, Head, Hint, Id};
use crate::proof::{Descent, Rule, no, yes};
use stellis_syntax::{Body, Case, Op};

/// The cases of a recursive definition call for more splits. They stop at this generation.
const MAX_GENERATION: u32 = 2;

impl Search {
    /// Splits the values that a definition waits for, and those of finite sorts.
    pub fn check_cases(&mut self, arena: &mut Arena) -> Option<()> {
        let is_open = |&term: &Id| {
            arena.is_finite(arena.sort(term)) && self.graph.constructor(term).is_none()
        };
        // One at a time, because the cases of one value often settle others.
        if let Some(term) = { self.graph.terms().find(is_open) } {
            self.split_value(arena, term);
            return self.budget.spend(self.graph.count());
        }
        let before = self.boolean.count();
        let mut stuck = std::mem::take(&mut self.stuck);
        // A predicate such as "all are positive" says nothing of a value that may as well be empty.
        stuck.retain(|&(application, subject)| {
            !has_constant_base(arena, application) || self.may_need_parts(arena, subject)
        });
        for generation in 0..MAX_GENERATION {
            for &(application, subject) in &stuck {
                if self.generation(arena, application) == generation {
                    self.split_value(arena, subject);
                }
            }
            if self.boolean.count() > before {
                break;
            }
        }
        Some(())
    }

    /// Whether `term` is measured, or is known to differ from some constructor term.
    fn may_need_parts(&self, arena: &Arena, term: Id) -> bool {
        let is_term = |other| self.graph.equal(other, term);
        let differs = |a, b| is_term(a) && self.graph.constructor(b).is_some();
        let measures = |it| arena.head(it) == Head::Length && is_term(arena.args(it)[0]);
        self.indexed && self.graph.applications().any(measures)
            || self.literals.iter().any(|literal| {
                !literal.holds
                    && arena.head(literal.atom) == Head::Eq
                    && matches!(arena.args(literal.atom), &[a, b]
                        if arena.sort(a) == arena.sort(term) && (differs(a, b) || differs(b, a)))
            })
    }

    /// Splits a value for the sake of a quantified equation, unless it is too far from the query.
    pub fn ask_constructor(&mut self, arena: &mut Arena, term: Id) {
        if self.graph.constructor(term).is_none() && self.generation(arena, term) < MAX_GENERATION {
            self.split_value(arena, term);
        }
    }

    /// Adds `term == c || (exists x y, term == d(x, y)) || ...`, which skolemisation then opens.
    fn split_value(&mut self, arena: &mut Arena, term: Id) {
        let sort = arena.sort(term);
        let mut constructors = arena.constructors(sort);
        // The search tries the first case first, and a small one soon ends in a model.
        constructors.sort_by_key(|(_, params)| params.len());
        let mut cases = Vec::new();
        for (head, params) in constructors {
            let indices = params.iter().zip((0..params.len() as u32).rev());
            let args: Args = indices.map(|(&of, at)| arena.bound(at, of)).collect();
            let value = arena.apply_at(head, &args, sort);
            let equation = term!(arena, (Eq term value));
            cases.push(params.iter().rfold(equation, |body, &param| {
                arena.apply(Head::Exists(Hint::NONE, param), &[body])
            }));
        }
        let all = disjunction(arena, &cases);
        self.budget.spend(arena.size(all) as usize);
        if arena.within_limits(all) {
            let generation = self.generation(arena, term);
            self.stamp(arena, all, generation + 1);
            self.boolean.add(&[no(all)], Rule::Cases);
            self.encode(arena, yes(all));
        }
    }

    /// Refutes a cycle of constructor terms, each given with its argument that equals the next.
    pub fn refute_cycle(&mut self, arena: &mut Arena, mut cycle: Vec<(Id, usize)>) -> Option<()> {
        // Rocq accepts a recursion through `list<t>` only if it starts at the datatype `t`.
        let size = |&place: &usize| arena.vocabulary.sort(arena.sort(cycle[place].0)).size();
        let start = (0..cycle.len()).min_by_key(size)?;
        cycle.rotate_left(start);
        // Congruence shows that `inner` equals `nested`, which is the whole cycle around `inner`.
        let &(last, place) = cycle.last()?;
        let inner = arena.args(last)[place];
        let (mut nested, mut next) = (inner, cycle[0].0);
        let (mut pairs, mut path) = (Vec::new(), Vec::new());
        for &(term, argument) in cycle.iter().rev() {
            let mut args = Args::from_slice(arena.args(term));
            pairs.push((std::mem::replace(&mut args[argument], nested), next));
            (nested, next) = (arena.rebuild(term, &args), term);
            let constructors = arena.constructors(arena.sort(term));
            path.push(Descent {
                constructors: constructors.len(),
                constructor: (constructors.iter()).position(|it| it.0 == arena.head(term))?,
                arity: args.len(),
                argument,
            });
        }
        path.reverse();
        let equation = arena.apply(Head::Eq, &[inner, nested]);
        arena.within_limits(equation).then_some(())?;
        self.by_congruence(arena, pairs, &[no(equation)], Rule::Congruence);
        self.boolean.add(&[yes(equation)], Rule::Acyclic(path));
        Some(())
    }
}

/// Whether `application` is of a recursive predicate with a base case that is just `true` or `false`.
fn has_constant_base(arena: &Arena, application: Id) -> bool {
    let Head::Symbol(number) = arena.head(application) else {
        return false;
    };
    let is_constant = |case: &Case| {
        matches!(&case.body, Body::Formula { conjuncts, .. }
            if conjuncts.iter().all(|it| matches!(it.op(), Op::True | Op::False)))
    };
    let definition = arena
        .signature()
        .definition(&arena.vocabulary.symbol(number).0);
    definition.is_some_and(|it| {
        it.is_recursive()
            && matches!(&it.body, Body::Match { cases, .. } if cases.iter().any(is_constant))
    })
}

/// The disjunction of one or more `cases`, balanced so that a long enumeration stays shallow.
fn disjunction(arena: &mut Arena, cases: &[Id]) -> Id {
    if let &[only] = cases {
        return only;
    }
    let (front, back) = cases.split_at(cases.len() / 2);
    let (front, back) = (disjunction(arena, front), disjunction(arena, back));
    term!(arena, (Or front back))
}
