//! One query: refutes some facts together with the negation of a goal.
//!
//! Each round takes an assignment that avoids the nogoods so far, and asks the theories about it.
//! They answer with new nogoods: a conflict, a case split, or lemmas that their model breaks. The
//! search ends when the nogoods are contradictory, when none is added, or when the budget is spent.
//!
//! Every nogood is valid by its rule alone, so nothing that chooses which to add can be unsound.

mod combination;
mod datatypes;
mod definitions;
mod division;
mod expansion;
mod folds;
mod generation;
mod intervals;
mod lemma;
mod lists;
mod model;
mod quantifiers;
mod tseitin;

use crate::arena::{Arena, Id};
use crate::arithmetic::linear::Linear;
use crate::arithmetic::polynomial::Polynomials;
use crate::boolean::{Boolean, Verdict};
use crate::budget::{Budget, Pool};
use crate::congruence::EGraph;
use crate::models::Model;
use crate::proof::{Literal, Refutation, Rule};
use generation::Generations;
use quantifiers::Universal;
use rustc_hash::FxHashSet;
use std::cell::Cell;
use tseitin::{is_theory_atom, literal};

/// The most rounds in one query.
const MAX_ROUNDS: usize = 2_000;
/// Intervals are tried in this round, when the search is struggling, or at once if some formula of
/// the query has more nodes than [`LONG`].
const INTERVAL_ROUND: usize = 12;
const LONG: u32 = 64;
/// A query that spent more than this has tables too large to keep for the next.
const MAX_KEPT: usize = 5_000;

/// The state of a query.
#[derive(Default)]
struct Search {
    boolean: Boolean,
    graph: EGraph,
    linear: Linear,
    polynomials: Polynomials,
    budget: Budget,
    round: usize,
    /// The theory literals of the current assignment.
    literals: Vec<Literal>,
    /// The compound literals whose nogoods have been added.
    encoded: FxHashSet<Literal>,
    /// The terms whose unconditional lemmas have been added, and those that wait for theirs.
    expanded: FxHashSet<Id>,
    unexpanded: Vec<Id>,
    /// The query's own equations and disequations between lists.
    equations: Vec<Literal>,
    /// Whether the query itself speaks of lengths or positions in lists.
    indexed: bool,
    /// How many list lemmas models have asked for.
    instances: usize,
    /// The lengths in the graph whose list may not be.
    lengths: Vec<Id>,
    /// The applications of defined symbols that have been unfolded, with the truth that they had.
    unfolded: FxHashSet<Literal>,
    /// Those that cannot be in this model, each with the term whose constructor it waits for.
    stuck: Vec<(Id, Id)>,
    universals: Vec<Universal>,
    /// The Skolem constants, each with the literal that it serves.
    skolems: Vec<(Id, Literal)>,
    /// How many nogoods have been confined to the scope of theirs.
    confined: usize,
    /// The last model that only more instances could rule out.
    candidate: Option<Model>,
    generations: Generations,
}

/// How a query ends.
pub enum Ending {
    Refuted(Refutation),
    /// The theories accept this model, though an instance that was not tried may not.
    Satisfied(Model),
    OutOfBudget,
}

thread_local! {
    /// The emptied tables of the last query, which spare the next one its allocations.
    static SPARE: Cell<Option<Box<Search>>> = const { Cell::new(None) };
}

/// Refutes `facts` and the negation of `goal`, if it can.
pub fn refute(arena: &mut Arena, pool: &mut Pool, facts: &[Id], goal: Option<Id>) -> Ending {
    let mut search = SPARE
        .try_with(Cell::take)
        .ok()
        .flatten()
        .unwrap_or_default();
    search.budget = pool.grant(facts.len());
    let granted = search.budget.left();
    let ending = search.run(arena, facts, goal);
    pool.settle(&search.budget);
    let ending = match ending.or_else(|| search.candidate.take().map(Ending::Satisfied)) {
        Some(Ending::Satisfied(_)) if pool.interrupted => Ending::OutOfBudget,
        ending => ending.unwrap_or(Ending::OutOfBudget),
    };
    if granted - search.budget.left() <= MAX_KEPT {
        search.clear();
        // This fails only while the thread is ending, when there is no next query.
        let _ = SPARE.try_with(|spare| spare.set(Some(search)));
    }
    ending
}

impl Search {
    fn clear(&mut self) {
        self.boolean.clear();
        self.polynomials.clear();
        self.encoded.clear();
        self.expanded.clear();
        self.unexpanded.clear();
        self.equations.clear();
        self.unfolded.clear();
        self.universals.clear();
        self.skolems.clear();
        self.candidate = None;
        self.generations.clear();
        (self.round, self.indexed, self.instances, self.confined) = (0, false, 0, 0);
    }

    fn run(&mut self, arena: &mut Arena, facts: &[Id], goal: Option<Id>) -> Option<Ending> {
        if let Some(goal) = goal {
            let denied = !literal(arena, goal);
            self.boolean.add(&[!denied], Rule::Goal);
            self.encode(arena, denied);
        }
        for &fact in facts {
            let asserted = literal(arena, fact);
            self.boolean.add(&[!asserted], Rule::Fact(fact));
            self.encode(arena, asserted);
        }
        let is_long = facts.iter().chain(&goal).any(|&it| arena.size(it) > LONG);
        while self.round < MAX_ROUNDS {
            self.expand(arena)?;
            if self.round == if is_long { 0 } else { INTERVAL_ROUND } {
                self.compare_intervals(arena, facts, goal);
                self.expand(arena)?;
            }
            self.confine(arena);
            if let Verdict::Closed(nogoods) = self.boolean.solve(&mut self.budget)? {
                return Some(Ending::Refuted(Refutation {
                    nogoods,
                    opaque: self.polynomials.opaque.clone(),
                }));
            }
            self.round += 1;
            self.literals.clear();
            let assignment = self.boolean.assignment();
            self.literals
                .extend(assignment.filter(|literal| is_theory_atom(arena, literal.atom)));
            let before = self.boolean.count();
            self.check(arena)?;
            if self.boolean.count() == before {
                return Some(Ending::Satisfied(Model::new(arena, self.linear.values())));
            }
        }
        None
    }
}
