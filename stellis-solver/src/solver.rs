//! The facts of one goal, and the queries about them.
//!
//! A query takes the first of these that works:
//!
//! 1. The goal is a fact, or is true by normalisation.
//! 2. Among many facts, it follows from what `chains` knows of the terms that it compares.
//! 3. `slicing` picks the facts that matter, and `search` refutes them with the negated goal. This is
//!    skipped if the model from an earlier query makes the goal false.
//! 4. The facts contradict each other. That is checked once for each new fact.

use crate::arena::{Arena, Head, Id};
use crate::arithmetic::polynomial::{Polynomial, Polynomials, holds, is_comparison, sides};
use crate::budget::Pool;
use crate::chains::{Chains, Path};
use crate::models::Models;
use crate::proof::{Evidence, Proof, Refutation, premises};
use crate::search::{self, Ending};
use crate::slicing::{Facts, LOCAL, Seed, Slice};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// How many facts all whole slices together may hold, when local ones have failed: this many, and
/// [`RESERVE_PER_FACT`] for each fact. So their total cost is linear.
const RESERVE: usize = 2_048;
const RESERVE_PER_FACT: usize = 4;

/// With more facts than this, their chains are worth building.
const MANY: usize = 32;
/// Chains are built again when a quarter of the facts are new, and sooner for a goal that they fail,
/// until that has gone through the facts this many times.
const REBUILDS: usize = 8;

/// A model of all the facts is sought once failed searches have gone through them this many times,
/// and again at each doubling.
const SURVEY_AFTER: usize = 2;
/// Among more facts than `HUGE`, local slices shrink after `PATIENCE` of them have been in vain.
const HUGE: usize = 256;
const PATIENCE: usize = 64;

/// Some facts, and what has been learnt about them. All terms must come from one arena.
#[derive(Debug, Default)]
pub struct Solver {
    pub(crate) facts: Facts,
    /// How many facts have been checked for a contradiction, and the one found.
    checked: usize,
    contradiction: Option<Arc<Refutation>>,
    /// The goals that were not proved, with the number of facts at the time.
    failed: FxHashMap<Id, usize>,
    /// How much of the reserve is used up.
    drawn: usize,
    /// Models of the first `modelled` facts.
    models: Models,
    modelled: usize,
    pub(crate) pool: Pool,
    /// The chains of the first `chained` facts, unless one that they use has been retracted.
    chains: Option<Arc<Chains>>,
    chained: usize,
    /// How many facts the early rebuilds have gone through.
    rechained: usize,
    /// The local slices that were searched in vain: how many, their facts in all, and that total
    /// when a model of all the facts was last sought.
    misses: usize,
    missed: usize,
    surveyed: usize,
}

impl Solver {
    /// Forgets every fact, but not the work that hard queries have used up.
    pub fn reset(&mut self) {
        *self = Solver {
            pool: std::mem::take(&mut self.pool),
            ..Solver::default()
        };
    }

    /// The units of work that its searches have taken.
    pub fn work(&self) -> usize {
        self.pool.spent
    }

    /// Adds a pure fact. The work on it waits until a query needs it.
    pub fn assume(&mut self, _arena: &mut Arena, fact: Id) {
        self.facts.push(fact);
    }

    /// Takes back one [`assume`](Self::assume) of `fact`.
    pub fn retract(&mut self, arena: &mut Arena, fact: Id) {
        if !self.facts.retract(arena, fact) {
            return;
        }
        self.chains.take_if(|chains| chains.uses(fact));
        let rests_on_it = |refutation: &mut Arc<Refutation>| {
            premises(&Evidence::Refuted(refutation.clone())).contains(&fact)
        };
        if self.contradiction.take_if(rests_on_it).is_some() {
            self.checked = 0;
        }
    }

    /// Proves a pure formula from the facts; `None` means unknown.
    pub fn prove(&mut self, arena: &mut Arena, goal: Id) -> Option<Proof> {
        let mut paths = Vec::new();
        let evidence = self.evidence(arena, goal, &mut paths)?;
        Some(Proof {
            goal,
            evidence,
            paths,
        })
    }

    /// What [`prove`](Self::prove) would answer, or `None` if one of its searches takes more than `work`.
    pub(crate) fn glance(
        &mut self,
        arena: &mut Arena,
        goal: Id,
        work: usize,
    ) -> Option<Option<Proof>> {
        self.pool.cap = Some(work);
        let proof = self.prove(arena, goal);
        self.pool.cap = None;
        let interrupted = std::mem::take(&mut self.pool.interrupted);
        (proof.is_some() || !interrupted).then_some(proof)
    }

    fn evidence(&mut self, arena: &mut Arena, goal: Id, paths: &mut Vec<Path>) -> Option<Evidence> {
        if !arena.within_limits(goal) {
            return None;
        }
        if let Some(fact) = self.facts.find(arena, goal) {
            return Some(Evidence::Assumed(fact));
        }
        let head = arena.head(goal);
        let gap = gap(arena, goal);
        let evident = match (head, arena.args(goal)) {
            (Head::True | Head::False, _) => Some(head == Head::True),
            (Head::Eq, [a, b]) if a == b => Some(true),
            _ => gap
                .as_ref()
                .and_then(|gap| Some(holds(head, gap.as_constant()?))),
        };
        if evident == Some(true) {
            return Some(Evidence::Evident);
        }
        self.update(arena);
        if evident.is_none()
            && !gap.is_some_and(|gap| self.models.refute(head, &gap))
            && !self.has_false_part(arena, goal)
            && self.contradiction.is_none()
            && self.failed.get(&goal) != Some(&self.facts.count())
        {
            self.find_paths(arena, goal, paths);
            let claims: SmallVec<[Id; 4]> = paths.iter().map(|path| path.claim).collect();
            if !claims.is_empty()
                && let Ending::Refuted(refutation) =
                    search::refute(arena, &mut self.pool, &claims, Some(goal))
            {
                return Some(Evidence::Refuted(Arc::new(refutation)));
            }
            let uses = self.facts.uses_of(arena, goal, false);
            if let Some(refutation) = self.refute(arena, Seed::Goal(&uses), Some(goal), &claims) {
                return Some(Evidence::Refuted(refutation));
            }
            paths.clear();
            (!self.pool.interrupted).then_some(())?;
            self.failed.insert(goal, self.facts.count());
            self.survey(arena);
        }
        // Each fact is checked only once, so that gets its full budget.
        self.pool.cap = None;
        self.contradiction(arena).map(Evidence::Refuted)
    }

    /// Whether `goal` is a conjunction, and a comparison in it is false in some model.
    fn has_false_part(&self, arena: &mut Arena, goal: Id) -> bool {
        arena.head(goal) == Head::And
            && sides(arena, goal).into_iter().any(|part| {
                gap(arena, part).is_some_and(|gap| self.models.refute(arena.head(part), &gap))
                    || self.has_false_part(arena, part)
            })
    }

    /// Adds the paths between the terms that `goal` compares.
    fn find_paths(&mut self, arena: &mut Arena, goal: Id, paths: &mut Vec<Path>) {
        let count = self.facts.count();
        if count <= MANY {
            return;
        }
        (self.chains.as_ref()).inspect(|chains| chains.paths(arena, goal, paths));
        let is_current = self.chains.is_some() && self.chained == count;
        if is_current || !paths.is_empty() {
            return;
        }
        if 4 * (count - self.chained) < count {
            if self.rechained + count > REBUILDS * count {
                return;
            }
            self.rechained += count;
        }
        let chains = Arc::new(Chains::new(arena, self.facts.assumed()));
        chains.paths(arena, goal, paths);
        (self.chains, self.chained) = (Some(chains), count);
    }

    /// Seeks a model of all the facts, if one would by now have paid for itself.
    fn survey(&mut self, arena: &mut Arena) {
        if self.missed < (SURVEY_AFTER * self.facts.count()).max(2 * self.surveyed + 1) {
            return;
        }
        self.surveyed = self.missed;
        let facts = self.facts.breadth_first();
        // It comes unasked, so it leaves the pool to the goals.
        let mut pool = Pool::default();
        match search::refute(arena, &mut pool, &facts, None) {
            Ending::Refuted(refutation) => self.contradiction = Some(Arc::new(refutation)),
            Ending::Satisfied(model) => self.models.add(model),
            Ending::OutOfBudget => {}
        }
        self.pool.spent += pool.spent;
    }

    /// Takes in the facts assumed since the last query.
    fn update(&mut self, arena: &mut Arena) {
        self.facts.index(arena);
        for fact in self.modelled as u32..self.facts.count() as u32 {
            if self.models.restrict(arena, self.facts.formula(fact)) {
                self.facts.clear(fact);
            }
        }
        self.modelled = self.facts.count();
    }

    /// A refutation of the facts alone.
    fn contradiction(&mut self, arena: &mut Arena) -> Option<Arc<Refutation>> {
        while self.contradiction.is_none() && self.checked < self.facts.count() {
            let end = self.facts.count().min(self.checked + 32);
            let new = (self.checked as u32..end as u32).filter(|&fact| self.facts.is_suspect(fact));
            let new: SmallVec<[u32; 32]> = new.collect();
            self.checked = end;
            if !new.is_empty() {
                self.contradiction = self.refute(arena, Seed::Facts(&new), None, &[]);
            }
        }
        self.contradiction.clone()
    }

    /// Refutes the facts that matter to `seed`, with `claims` and the negation of `goal`.
    fn refute(
        &mut self,
        arena: &mut Arena,
        seed: Seed,
        goal: Option<Id>,
        claims: &[Id],
    ) -> Option<Arc<Refutation>> {
        let is_weary = self.misses > PATIENCE && self.facts.count() > HUGE;
        let local = if is_weary { LOCAL / 4 } else { LOCAL };
        for whole in [false, true] {
            let Slice { facts, partial } = self.facts.slice(seed, (!whole).then_some(local));
            if let Some(facts) = facts {
                let mut formulas: SmallVec<[Id; 32]> =
                    facts.iter().map(|&fact| self.facts.formula(fact)).collect();
                // A whole slice has the facts behind them.
                formulas.extend_from_slice(if partial { claims } else { &[] });
                match search::refute(arena, &mut self.pool, &formulas, goal) {
                    Ending::Refuted(refutation) => return Some(Arc::new(refutation)),
                    Ending::Satisfied(model) if !partial => {
                        facts.into_iter().for_each(|fact| self.facts.clear(fact));
                        self.models.add(model);
                    }
                    _ if partial && goal.is_some() => {
                        self.misses += 1;
                        self.missed += formulas.len();
                    }
                    _ => {}
                }
            }
            let count = self.facts.count();
            // Checks for a contradiction come unasked, so they leave half the reserve to goals.
            let reserve = (RESERVE + RESERVE_PER_FACT * count) / if goal.is_some() { 1 } else { 2 };
            if !partial || self.pool.interrupted || self.drawn + count > reserve {
                break;
            }
            self.drawn += count;
        }
        None
    }
}

/// How far the right side of a comparison is above its left, if its products can be multiplied out.
fn gap(arena: &mut Arena, formula: Id) -> Option<Polynomial> {
    let mut polynomials = Polynomials::default();
    let gap = is_comparison(arena, formula).then(|| polynomials.gap(arena, formula));
    gap.filter(|_| polynomials.opaque.is_empty())
}
