//! Finds witnesses for existential variables.
//!
//! Equations among the goals force some values. The rest are guessed, with backtracking. A guess is
//! never trusted: it stands only if every goal is then proved.

mod matching;
mod synthesis;

use crate::arena::{Arena, Args, Head, Id};
use crate::arithmetic::polynomial::solve_for;
use crate::proof::Proof;
use crate::solver::Solver;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// The most guesses, and the most failed proofs, in one search.
const MAX_GUESSES: usize = 256;
const MAX_FAILURES: usize = 24;
/// After more than a few failures, the most work that they may have taken.
const FEW_FAILURES: usize = 4;
const MAX_WASTED: usize = 40_000;
/// The work of a glance at a goal.
const GLANCE: usize = 3_000;
/// The most guesses on top of each other, not counting those that equations force.
const MAX_NESTING: usize = 64;

/// Values for some unknowns. A value may mention the unknowns bound after it.
pub type Guess = SmallVec<[(Id, Id); 2]>;

impl Solver {
    /// Finds a witness for each of `unknowns`, and proves each of `goals` with them put in.
    ///
    /// No witness mentions an unknown, and no fact may.
    pub fn prove_exists(
        &mut self,
        arena: &mut Arena,
        unknowns: &[Id],
        goals: &[Id],
    ) -> Option<(Vec<Id>, Vec<Proof>)> {
        let mut witnesses = unknowns.to_vec();
        let mut proofs = vec![None; goals.len()];
        for [own, wanted] in groups(arena, unknowns, goals) {
            let start = State {
                witnesses: own.iter().map(|&place| unknowns[place]).collect(),
                goals: wanted.iter().map(|&place| (goals[place], None)).collect(),
            };
            let mut sorted = start.witnesses.clone();
            sorted.sort_unstable();
            let mut search = WitnessSearch {
                solver: self,
                arena,
                lengths: Vec::new(),
                fuel: 0,
                unknowns: sorted,
                guesses: 0,
                failures: 0,
                wasted: 0,
                culprit: None,
            };
            let found = search.search(start, 0);
            let found = found?;
            own.into_iter()
                .zip(found.witnesses)
                .for_each(|(place, value)| witnesses[place] = value);
            wanted
                .into_iter()
                .zip(found.goals)
                .for_each(|(place, goal)| proofs[place] = goal.1);
        }
        Some((witnesses, proofs.into_iter().collect::<Option<_>>()?))
    }
}

/// Splits a search into independent ones: the places of some unknowns, and of the goals about them.
///
/// The goals with no unknown come first.
fn groups(arena: &Arena, unknowns: &[Id], goals: &[Id]) -> Vec<[Vec<usize>; 2]> {
    let places: FxHashMap<Id, usize> = unknowns.iter().copied().zip(0..).collect();
    let mut mentioned: Vec<Vec<usize>> = vec![Vec::new(); goals.len()];
    let mut users: Vec<Vec<usize>> = vec![Vec::new(); unknowns.len()];
    for (goal, own) in mentioned.iter_mut().enumerate() {
        if arena.within_limits(goals[goal]) {
            arena.each_variable(goals[goal], &mut |variable| {
                own.extend(places.get(&variable))
            });
        }
        own.iter().for_each(|&unknown| users[unknown].push(goal));
    }
    let ground = (0..goals.len()).filter(|&goal| mentioned[goal].is_empty());
    let mut groups = vec![[Vec::new(), ground.collect()]];
    let mut placed = vec![false; unknowns.len()];
    for first in 0..unknowns.len() {
        let [mut own, mut wanted, mut open] = [Vec::new(), Vec::new(), vec![first]];
        while let Some(unknown) = open.pop() {
            if std::mem::replace(&mut placed[unknown], true) {
                continue;
            }
            own.push(unknown);
            for &goal in &users[unknown] {
                if !mentioned[goal].is_empty() {
                    wanted.push(goal);
                    open.append(&mut mentioned[goal]);
                }
            }
        }
        wanted.sort_unstable();
        if !own.is_empty() {
            groups.push([own, wanted]);
        }
    }
    groups
}

#[derive(Clone)]
struct State {
    witnesses: Vec<Id>,
    goals: Vec<(Id, Option<Proof>)>,
}

/// One search for witnesses.
pub struct WitnessSearch<'a> {
    pub solver: &'a mut Solver,
    pub arena: &'a mut Arena,
    /// The lists with unknowns whose length a goal gives, each with that length.
    pub lengths: Vec<(Id, Id)>,
    /// How many more steps of matching the current choice may take.
    pub fuel: usize,
    /// In ascending order.
    unknowns: Vec<Id>,
    guesses: usize,
    failures: usize,
    /// The solver's work on the guesses that failed, and the place of the goal that last did.
    wasted: usize,
    culprit: Option<usize>,
}

impl WitnessSearch<'_> {
    fn is_unknown(&self, term: Id) -> bool {
        self.unknowns.binary_search(&term).is_ok()
    }

    pub fn unknowns_in(&self, term: Id) -> Args {
        let (mut found, mut seen) = (Args::new(), FxHashSet::default());
        self.arena.each_variable(term, &mut |variable| {
            if self.is_unknown(variable) && seen.insert(variable) {
                found.push(variable);
            }
        });
        found
    }

    pub fn is_ground(&self, term: Id) -> bool {
        let mut is_ground = true;
        (self.arena).each_variable(term, &mut |it| is_ground &= !self.is_unknown(it));
        is_ground
    }

    /// Counts work towards the limit for the goal; `None` past that.
    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.solver.pool.spent += work;
        (!self.solver.pool.is_dry()).then_some(())
    }

    pub fn put(&mut self, mut term: Id, guess: &[(Id, Id)]) -> Option<Id> {
        for &(unknown, value) in guess {
            self.spend(1 + self.arena.size(term) as usize / 16)?;
            term = self.arena.replace(term, unknown, value);
            self.arena.within_limits(term).then_some(())?;
        }
        Some(term)
    }

    fn bind(&mut self, state: &mut State, guess: &[(Id, Id)]) -> Option<()> {
        let open = state
            .goals
            .iter_mut()
            .filter(|goal| goal.1.is_none())
            .map(|goal| &mut goal.0);
        for term in state.witnesses.iter_mut().chain(open) {
            *term = self.put(*term, guess)?;
        }
        Some(())
    }

    /// Depth-first search. A goal is proved as soon as it has no unknown, so a bad guess fails early.
    fn search(&mut self, mut state: State, nesting: usize) -> Option<State> {
        let sizes = state.goals.iter().map(|it| self.arena.size(it.0) as usize);
        self.spend(sizes.sum())?;
        self.force(&mut state)?;
        let mut open = Vec::new();
        let mut ground = Vec::new();
        for (place, goal) in state.goals.iter().enumerate().filter(|it| it.1.1.is_none()) {
            match self.is_ground(goal.0) {
                true => ground.push(place),
                false => self.conjuncts(goal.0, &mut open),
            }
        }
        let before = self.solver.work();
        if self.prove_all(&mut state, ground, nesting > 0).is_none() {
            self.failures += 1;
            self.wasted += self.solver.work() - before;
            return None;
        }
        if open.is_empty() {
            for place in 0..state.witnesses.len() {
                for unknown in self.unknowns_in(state.witnesses[place]) {
                    let value = self.default(self.arena.sort(unknown))?;
                    state.witnesses[place] =
                        self.put(state.witnesses[place], &[(unknown, value)])?;
                }
            }
            return Some(state);
        }
        for guess in self.choices(&open) {
            self.guesses += 1;
            let is_hopeless = self.failures > MAX_FAILURES
                || self.failures > FEW_FAILURES && self.wasted > MAX_WASTED;
            if is_hopeless || self.guesses > MAX_GUESSES || nesting > MAX_NESTING {
                return None;
            }
            let mut next = state.clone();
            if let Some(done) = self
                .bind(&mut next, &guess)
                .and_then(|()| self.search(next, nesting + 1))
            {
                return Some(done);
            }
        }
        None
    }

    /// Proves the goals at `places`. A wrong guess tends to make one of them plainly false and others
    /// true but hard, so each first gets a glance, starting with the one that failed last.
    fn prove_all(
        &mut self,
        state: &mut State,
        mut places: Vec<usize>,
        guessed: bool,
    ) -> Option<()> {
        places.sort_by_key(|&place| Some(place) != self.culprit);
        let glances = guessed && places.len() > 1;
        for is_glance in [true, false].into_iter().skip(usize::from(!glances)) {
            for &place in &places {
                let (goal, proof @ None) = &mut state.goals[place] else {
                    continue;
                };
                let answer = match is_glance {
                    true => self.solver.glance(self.arena, *goal, GLANCE),
                    false => Some(self.solver.prove(self.arena, *goal)),
                };
                if let Some(None) = answer {
                    self.culprit = Some(place);
                    return None;
                }
                *proof = answer.flatten();
            }
        }
        Some(())
    }

    /// The conjuncts of `goal` that have unknowns.
    pub fn conjuncts(&self, goal: Id, found: &mut Vec<Id>) {
        match self.arena.head(goal) {
            Head::And => self
                .arena
                .args(goal)
                .iter()
                .for_each(|&part| self.conjuncts(part, found)),
            _ if self.is_ground(goal) => {}
            _ => found.push(goal),
        }
    }

    /// Binds the unknowns whose values the equations among the goals leave no choice about.
    fn force(&mut self, state: &mut State) -> Option<()> {
        let mut changed = !self.unknowns.is_empty();
        while std::mem::take(&mut changed) {
            for place in 0..state.goals.len() {
                self.spend(1)?;
                while let Some(binding) = self.forced(state.goals[place].0) {
                    self.bind(state, &[binding])?;
                    changed = true;
                }
            }
        }
        Some(())
    }

    fn forced(&mut self, goal: Id) -> Option<(Id, Id)> {
        match (self.arena.head(goal), self.arena.args(goal)) {
            (Head::And, &[a, b]) => self.forced(a).or_else(|| self.forced(b)),
            (Head::Eq, &[a, b]) => self.solve(a, b),
            _ => None,
        }
    }

    /// A binding that `a == b` implies.
    pub fn solve(&mut self, a: Id, b: Id) -> Option<(Id, Id)> {
        let head = self.arena.head(a);
        if a == b {
            return None;
        }
        if head == self.arena.head(b) && self.arena.is_constructor(head) {
            let mut places = 0..self.arena.args(a).len();
            return places.find_map(|place| {
                self.solve(self.arena.args(a)[place], self.arena.args(b)[place])
            });
        }
        let equation = self.arena.apply(Head::Eq, &[a, b]);
        let mut unknowns = self.unknowns_in(equation);
        unknowns.sort_by_key(|&unknown| unknown != a && unknown != b);
        unknowns.into_iter().find_map(|unknown| {
            self.spend(8 + 4 * self.arena.size(equation) as usize)?;
            Some((unknown, solve_for(self.arena, unknown, equation)?))
        })
    }
}
