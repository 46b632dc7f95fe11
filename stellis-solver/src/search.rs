//! One query: refutes some facts together with the negation of a goal.
//!
//! Each round takes an assignment that avoids the nogoods so far, and asks the theories about it.
//! They answer with new nogoods: a conflict, a case split, or lemmas that their model breaks. The
//! search ends when the nogoods are contradictory, when none is added, or when the budget is spent.

use crate::arena::{Arena, Args, Head, Id};
use crate::boolean::{Boolean, Verdict};
use crate::budget::{Budget, Pool};
use crate::graph::Graph;
use crate::linear::Linear;
use crate::models::Model;
use crate::polynomial::{Polynomials, sides};
use crate::proof::{Literal, Refutation, Rule, no, yes};
use rustc_hash::FxHashSet;
use std::cell::Cell;

/// The most rounds in one query.
const MAX_ROUNDS: usize = 2_000;
/// A query that spent more than this has tables too large to keep for the next.
const MAX_KEPT: usize = 5_000;

/// The state of a query.
#[derive(Default)]
pub struct Search {
    pub boolean: Boolean,
    pub graph: Graph,
    pub linear: Linear,
    pub polynomials: Polynomials,
    pub budget: Budget,
    pub round: usize,
    /// The theory literals of the current assignment.
    pub literals: Vec<Literal>,
    /// The compound literals whose nogoods have been added.
    encoded: FxHashSet<Literal>,
    /// The terms whose unconditional lemmas have been added, and those that wait for theirs.
    pub expanded: FxHashSet<Id>,
    pub unexpanded: Vec<Id>,
    /// The query's own equations and disequations between lists.
    pub equations: Vec<Literal>,
    /// Whether the query itself speaks of lengths or positions in lists.
    pub indexed: bool,
    /// How many list lemmas models have asked for.
    pub instances: usize,
    /// The lengths in the graph whose list may not be.
    pub lengths: Vec<Id>,
}

/// How a query ends.
pub enum Ending {
    Refuted(Refutation),
    /// The theories accept this model.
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
    let ending = search
        .run(arena, facts, goal)
        .unwrap_or(Ending::OutOfBudget);
    pool.settle(&search.budget);
    if granted - search.budget.left() <= MAX_KEPT {
        search.clear();
        // This fails only while the thread is ending, when there is no next query.
        let _ = SPARE.try_with(|spare| spare.set(Some(search)));
    }
    ending
}

/// A formula as a literal: one negation is taken off.
pub fn literal(arena: &mut Arena, formula: Id) -> Literal {
    match arena.head(formula) {
        Head::Not => no(arena.args(formula)[0]),
        Head::Ne => no(arena.apply(Head::Eq, &sides(arena, formula))),
        _ => yes(formula),
    }
}

/// Whether a theory, and not the Boolean part, gives `atom` its meaning.
fn is_theory_atom(arena: &Arena, atom: Id) -> bool {
    matches!(
        arena.head(atom),
        Head::Eq | Head::Lt | Head::Le | Head::Symbol(_)
    )
}

impl Search {
    fn clear(&mut self) {
        self.boolean.clear();
        self.polynomials.clear();
        self.encoded.clear();
        self.expanded.clear();
        self.unexpanded.clear();
        self.equations.clear();
        (self.round, self.indexed, self.instances) = (0, false, 0);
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
        while self.round < MAX_ROUNDS {
            self.expand(arena)?;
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

    /// Adds the nogoods that spell out what follows when `literal` holds.
    pub fn encode(&mut self, arena: &mut Arena, literal: Literal) {
        let atom = literal.atom;
        if is_theory_atom(arena, atom) {
            return self.mention(arena, literal);
        }
        if !self.encoded.insert(literal) {
            return;
        }
        let args = match arena.head(atom) {
            Head::Ne => Args::from_slice(&[arena.apply(Head::Eq, &sides(arena, atom))]),
            _ => Args::from_slice(arena.args(atom)),
        };
        // Each nogood is `literal` and values for some arguments. `literal` comes first if it
        // holds and last if it fails, so that the lemma eliminates or introduces the connective.
        let nogoods: &[(&'static str, &[(usize, bool)])] = match (arena.head(atom), literal.holds) {
            (Head::True, false) => &[("Replay.true_intro", &[])],
            (Head::False, true) => &[("Replay.false_elim", &[])],
            (Head::Not | Head::Ne, true) => &[("Replay.negation", &[(0, true)])],
            (Head::Not | Head::Ne, false) => &[("Replay.negation", &[(0, false)])],
            (Head::And, true) => &[
                ("Replay.and_left", &[(0, false)]),
                ("Replay.and_right", &[(1, false)]),
            ],
            (Head::And, false) => &[("Replay.and_intro", &[(0, true), (1, true)])],
            (Head::Or, true) => &[("Replay.or_elim", &[(0, false), (1, false)])],
            (Head::Or, false) => &[
                ("Replay.or_left", &[(0, true)]),
                ("Replay.or_right", &[(1, true)]),
            ],
            (Head::Implies, true) => &[("Replay.implies_elim", &[(0, true), (1, false)])],
            (Head::Implies, false) => &[
                ("Replay.implies_vacuous", &[(0, false)]),
                ("Replay.implies_intro", &[(1, true)]),
            ],
            (Head::Iff, true) => &[
                ("Replay.iff_forward", &[(0, true), (1, false)]),
                ("Replay.iff_backward", &[(1, true), (0, false)]),
            ],
            (Head::Iff, false) => &[
                ("Replay.iff_both", &[(0, true), (1, true)]),
                ("Replay.iff_neither", &[(0, false), (1, false)]),
            ],
            _ => &[],
        };
        for &(lemma, values) in nogoods {
            let parts = values.iter().map(|&(place, holds)| Literal {
                atom: args[place],
                holds,
            });
            let mut literals: Vec<Literal> = parts.clone().collect();
            let own = if literal.holds { 0 } else { literals.len() };
            literals.insert(own, literal);
            self.budget.spend(8);
            self.boolean
                .add_preferring(&literals, own, Rule::Lemma(lemma, args.clone()));
            parts.for_each(|part| self.encode(arena, !part));
        }
    }
}
