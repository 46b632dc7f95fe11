//! The propositional part of a query: its nogoods, and an assignment that avoids them all.
//!
//! Unit propagation and one greedy pass settle most queries. When the greedy pass fails, varisat
//! decides. Its "unsatisfiable" is believed only once its learnt clauses have been derived again
//! here, which also yields the steps of the refutation.
//!
//! The assignment is partial: an atom gets a value only if some nogood needs it to. That keeps the
//! branches that a formula does not take away from the theories.

mod cdcl;

use crate::arena::Id;
use crate::budget::Budget;
use crate::proof::{Literal, Literals, Nogood, Propagation, Rule};
use cdcl::Answer;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;
use std::ops::Range;
use varisat::Lit;

const NONE: u32 = u32::MAX;

#[derive(Debug)]
struct Variable {
    atom: Id,
    value: Option<bool>,
    /// Its value in the last assignment that had one.
    phase: bool,
    /// The nogood that forced the value, or `NONE` if it was chosen.
    reason: u32,
    /// For each sign, the latest of its occurrences.
    latest: [u32; 2],
}

#[derive(Debug)]
struct Occurrence {
    lit: Lit,
    nogood: u32,
    earlier: u32,
}

#[derive(Debug)]
struct Entry {
    occurrences: Range<usize>,
    /// The literal that the greedy pass would rather see fail.
    weakest: usize,
    rule: Rule,
}

/// What the nogoods so far amount to.
pub enum Verdict {
    /// [`Boolean::assignment`] avoids them all.
    Open,
    /// They are contradictory: here are those needed, ending with the empty one.
    Closed(Vec<Nogood>),
}

#[derive(Default)]
pub struct Boolean {
    numbers: FxHashMap<Id, u32>,
    variables: Vec<Variable>,
    occurrences: Vec<Occurrence>,
    entries: Vec<Entry>,
    fingerprints: FxHashSet<u64>,
    /// The literals that hold, in order. The first `forced` depend on no choice.
    trail: Vec<Lit>,
    forced: usize,
    /// How many nogoods have been examined for forced literals.
    examined: usize,
}

impl Boolean {
    pub fn clear(&mut self) {
        self.numbers.clear();
        self.variables.clear();
        self.occurrences.clear();
        self.entries.clear();
        self.fingerprints.clear();
        self.trail.clear();
        (self.forced, self.examined) = (0, 0);
    }

    /// How many nogoods there are.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// Adds a nogood, unless it is known. The greedy pass first tries to make its last literal fail.
    pub fn add(&mut self, literals: &[Literal], rule: Rule) {
        self.add_preferring(literals, literals.len().saturating_sub(1), rule);
    }

    /// Like [`Boolean::add`], but the literal at `weakest` is tried first.
    pub fn add_preferring(&mut self, literals: &[Literal], weakest: usize, rule: Rule) {
        if self.fingerprints.insert(FxBuildHasher.hash_one(literals)) {
            self.push(literals, weakest, rule);
        }
    }

    fn push(&mut self, literals: &[Literal], weakest: usize, rule: Rule) {
        let start = self.occurrences.len();
        for &Literal { atom, holds } in literals {
            let number = *self.numbers.entry(atom).or_insert_with(|| {
                self.variables.push(Variable {
                    atom,
                    value: None,
                    phase: false,
                    reason: NONE,
                    latest: [NONE; 2],
                });
                self.variables.len() as u32 - 1
            });
            let latest = &mut self.variables[number as usize].latest[usize::from(holds)];
            self.occurrences.push(Occurrence {
                lit: Lit::from_index(number as usize, holds),
                nogood: self.entries.len() as u32,
                earlier: std::mem::replace(latest, self.occurrences.len() as u32),
            });
        }
        self.entries.push(Entry {
            occurrences: start..self.occurrences.len(),
            weakest,
            rule,
        });
    }

    /// The literals that hold. Atoms that no nogood needs are left out.
    pub fn assignment(&self) -> impl Iterator<Item = Literal> {
        self.trail.iter().map(|&lit| self.literal(lit))
    }

    /// The atoms of the nogoods, oldest first.
    pub fn atoms(&self) -> impl Iterator<Item = Id> {
        self.variables.iter().map(|variable| variable.atom)
    }

    /// The value of `atom` in the assignment.
    pub fn truth(&self, atom: Id) -> Option<bool> {
        self.variables[*self.numbers.get(&atom)? as usize].value
    }

    /// Looks for an assignment; `None` if that takes too long.
    pub fn solve(&mut self, budget: &mut Budget) -> Option<Verdict> {
        if let Some(conflict) = self.force(budget) {
            return Some(self.close(conflict));
        }
        if self.choose(None, budget) {
            return Some(Verdict::Open);
        }
        self.undo();
        let phases: Vec<bool> = self
            .variables
            .iter()
            .map(|variable| variable.phase)
            .collect();
        // Forced literals are left out, and so are the nogoods that they avoid.
        let open = (0..self.count()).filter(|&nogood| !self.is_avoided(nogood));
        let nogoods = open.map(|nogood| self.lits(nogood).filter(|&lit| self.value(lit).is_none()));
        match cdcl::solve(nogoods, &phases, budget)? {
            Answer::Model(model) => self.choose(Some(&model), budget).then_some(Verdict::Open),
            Answer::Learnt(nogoods) => {
                for lits in nogoods {
                    budget.spend(1)?;
                    self.learn(&lits, budget);
                    if let Some(conflict) = self.force(budget) {
                        return Some(self.close(conflict));
                    }
                }
                None
            }
        }
    }

    fn literal(&self, lit: Lit) -> Literal {
        Literal {
            atom: self.variables[lit.index()].atom,
            holds: lit.is_positive(),
        }
    }

    #[inline]
    fn lits(&self, nogood: usize) -> impl ExactSizeIterator<Item = Lit> + Clone {
        let range = self.entries[nogood].occurrences.clone();
        self.occurrences[range]
            .iter()
            .map(|occurrence| occurrence.lit)
    }

    #[inline]
    fn value(&self, lit: Lit) -> Option<bool> {
        self.variables[lit.index()]
            .value
            .map(|value| value == lit.is_positive())
    }

    #[inline]
    fn is_avoided(&self, nogood: usize) -> bool {
        self.lits(nogood).any(|lit| self.value(lit) == Some(false))
    }

    fn assign(&mut self, lit: Lit, reason: u32) {
        let variable = &mut self.variables[lit.index()];
        (variable.value, variable.reason) = (Some(lit.is_positive()), reason);
        self.trail.push(lit);
    }

    fn undo(&mut self) {
        for lit in self.trail.drain(self.forced..) {
            self.variables[lit.index()].value = None;
        }
    }

    /// Makes the last open literal of a nogood fail. Returns whether all its literals hold.
    fn examine(&mut self, nogood: u32) -> bool {
        let mut open = None;
        for lit in self.lits(nogood as usize) {
            match self.value(lit) {
                Some(true) => {}
                None if open.is_none_or(|other| other == lit) => open = Some(lit),
                _ => return false,
            }
        }
        open.inspect(|&lit| self.assign(!lit, nogood)).is_none()
    }

    /// Propagates the trail from `next` on. Returns a nogood whose literals all hold, if it meets one.
    fn propagate(&mut self, mut next: usize, budget: &mut Budget) -> Option<u32> {
        while let Some(&lit) = self.trail.get(next) {
            let mut place = self.variables[lit.index()].latest[usize::from(lit.is_positive())];
            while let Some(&Occurrence {
                nogood, earlier, ..
            }) = self.occurrences.get(place as usize)
            {
                budget.spend(1);
                if self.examine(nogood) {
                    return Some(nogood);
                }
                place = earlier;
            }
            next += 1;
        }
        None
    }

    /// Drops all choices and propagates the new nogoods. Returns the conflict, if any.
    fn force(&mut self, budget: &mut Budget) -> Option<u32> {
        self.undo();
        let mut new = self.examined as u32..self.count() as u32;
        self.examined = self.count();
        let conflict = new
            .find(|&nogood| self.examine(nogood))
            .or_else(|| self.propagate(self.forced, budget));
        self.forced = self.trail.len();
        conflict
    }

    /// Makes one literal of each nogood fail, in agreement with `model` if there is one.
    fn choose(&mut self, model: Option<&[bool]>, budget: &mut Budget) -> bool {
        budget.spend(self.count());
        for nogood in 0..self.count() {
            if self.is_avoided(nogood) {
                continue;
            }
            let weakest = self.lits(nogood).nth(self.entries[nogood].weakest);
            let choice = weakest.into_iter().chain(self.lits(nogood)).find(|&lit| {
                self.value(lit).is_none()
                    && model.is_none_or(|model| model[lit.index()] != lit.is_positive())
            });
            let Some(lit) = choice else { return false };
            self.assign(!lit, NONE);
            if self.propagate(self.trail.len() - 1, budget).is_some() {
                return false;
            }
        }
        for lit in &self.trail[self.forced..] {
            self.variables[lit.index()].phase = lit.is_positive();
        }
        true
    }

    /// Adds a nogood if assuming its literals propagates to a conflict (reverse unit propagation).
    fn learn(&mut self, lits: &[Lit], budget: &mut Budget) {
        let known = |lit: &Lit| -> bool { lit.index() < self.variables.len() };
        if !lits.iter().all(known) || lits.iter().any(|&lit| self.value(lit) == Some(false)) {
            return;
        }
        let mut literals = Literals::new();
        for &lit in lits {
            if self.value(lit).is_none() {
                self.assign(lit, NONE);
                literals.push(self.literal(lit));
            }
        }
        if let Some(conflict) = self.propagate(self.forced, budget) {
            budget.spend(self.trail.len());
            let steps = self.explain(conflict);
            self.push(&literals, 0, Rule::Propagation(steps));
        }
    }

    /// The propagations that led to `conflict`, in order: its cone in the implication graph.
    fn explain(&self, conflict: u32) -> Vec<Propagation> {
        let mut needed = vec![false; self.variables.len()];
        self.lits(conflict as usize)
            .for_each(|lit| needed[lit.index()] = true);
        let mut steps = vec![Propagation {
            nogood: conflict,
            fails: None,
        }];
        for &lit in self.trail.iter().rev() {
            let nogood = self.variables[lit.index()].reason;
            if needed[lit.index()] && nogood != NONE {
                self.lits(nogood as usize)
                    .for_each(|lit| needed[lit.index()] = true);
                steps.push(Propagation {
                    nogood,
                    fails: Some(self.literal(!lit)),
                });
            }
        }
        steps.reverse();
        steps
    }

    /// Derives the empty nogood from a forced conflict, and keeps only what that uses.
    fn close(&mut self, conflict: u32) -> Verdict {
        self.push(&[], 0, Rule::Propagation(self.explain(conflict)));
        // A nogood rests only on earlier ones, so one pass backwards marks all that are needed.
        let mut places = vec![NONE; self.count()];
        places[self.count() - 1] = 0;
        for (nogood, entry) in self.entries.iter().enumerate().rev() {
            if let (Rule::Propagation(steps), 0) = (&entry.rule, places[nogood]) {
                steps
                    .iter()
                    .for_each(|step| places[step.nogood as usize] = 0);
            }
        }
        let mut kept = Vec::with_capacity(8);
        for nogood in 0..self.count() {
            if places[nogood] == NONE {
                continue;
            }
            places[nogood] = kept.len() as u32;
            let mut rule = std::mem::replace(&mut self.entries[nogood].rule, Rule::Split);
            if let Rule::Propagation(steps) = &mut rule {
                steps
                    .iter_mut()
                    .for_each(|step| step.nogood = places[step.nogood as usize]);
            }
            let literals: Literals = self.lits(nogood).map(|lit| self.literal(lit)).collect();
            kept.push(Nogood { literals, rule });
        }
        Verdict::Closed(kept)
    }
}
