//! The propositional part of a query: its nogoods, and an assignment that avoids them all.
//!
//! Unit propagation and one greedy pass settle most queries. When the greedy pass fails, varisat
//! decides. Its "unsatisfiable" is believed only once its learnt clauses have been derived again
//! here, which also yields the steps of the refutation.
//!
//! The theories see only the *relevant* literals: those picked to avoid a nogood that needs it. So
//! they never see a branch that a formula does not take, or a literal that they taught it themselves.

mod cdcl;

use crate::arena::Id;
use crate::budget::Budget;
use crate::proof::{Literal, Literals, Nogood, Propagation, Rule};
use cdcl::Answer;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::collections::{BinaryHeap, VecDeque};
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
    /// Its truth in the last model of the theories, which the greedy pass tries to keep.
    hint: Option<bool>,
    /// Whether its value is part of the assignment that the theories see.
    relevant: bool,
    /// The nogood that forced the value, or `NONE` if it was chosen.
    reason: u32,
    /// Its place on the trail.
    place: u32,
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
    need: Need,
    /// The part of `scopes` that must be relevant too, before it is needed.
    scope: Range<usize>,
    rule: Rule,
}

/// When a relevant literal must show that a nogood is avoided.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Need {
    /// Always. The greedy pass would rather see the literal at this place fail.
    Always(usize),
    /// When the literal at this place is relevant, because the nogood spells out what that means.
    With(usize),
    /// Never: every model of the theories avoids it, so it only serves to propagate.
    Never,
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
    /// The nogoods that the greedy pass has yet to avoid.
    agenda: VecDeque<u32>,
    scopes: Vec<Lit>,
    /// A nogood whose literals are all forced.
    conflict: Option<u32>,
}

impl Boolean {
    pub fn clear(&mut self) {
        self.numbers.clear();
        self.variables.clear();
        self.occurrences.clear();
        self.entries.clear();
        self.fingerprints.clear();
        self.trail.clear();
        self.scopes.clear();
        (self.forced, self.examined, self.conflict) = (0, 0, None);
    }

    /// How many nogoods there are.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// Adds a nogood, unless it is known. The greedy pass first tries to make its last literal fail.
    pub fn add(&mut self, literals: &[Literal], rule: Rule) {
        let need = match rule {
            // An equation that is true by normalisation is news to congruence closure.
            Rule::Arithmetic if literals.len() == 1 => Need::Always(0),
            Rule::Arithmetic | Rule::Congruence | Rule::Transport | Rule::Acyclic(_) => Need::Never,
            _ => Need::Always(literals.len() - 1),
        };
        self.add_new(literals, need, rule);
    }

    /// Like [`Boolean::add`], but the literal at `weakest` is tried first.
    pub fn add_preferring(&mut self, literals: &[Literal], weakest: usize, rule: Rule) {
        self.add_new(literals, Need::Always(weakest), rule);
    }

    /// Adds a nogood that spells out the meaning of its literal at `owner`.
    pub fn add_meaning(&mut self, literals: &[Literal], owner: usize, rule: Rule) {
        self.add_new(literals, Need::With(owner), rule);
    }

    fn add_new(&mut self, literals: &[Literal], need: Need, rule: Rule) {
        if self.fingerprints.insert(FxBuildHasher.hash_one(literals)) {
            self.push(literals, need, rule);
        }
    }

    fn push(&mut self, literals: &[Literal], need: Need, rule: Rule) {
        let start = self.occurrences.len();
        for &Literal { atom, holds } in literals {
            let number = *self.numbers.entry(atom).or_insert_with(|| {
                self.variables.push(Variable {
                    atom,
                    value: None,
                    phase: false,
                    hint: None,
                    relevant: false,
                    reason: NONE,
                    place: 0,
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
            need,
            scope: 0..0,
            rule,
        });
    }

    /// The atoms of a nogood.
    pub fn atoms_of(&self, nogood: usize) -> impl Iterator<Item = Id> {
        self.lits(nogood).map(|lit| self.literal(lit).atom)
    }

    /// Lets a nogood lie unless each of `scope`, which are in other nogoods, is relevant.
    pub fn confine(&mut self, nogood: usize, scope: impl Iterator<Item = Literal>) {
        let start = self.scopes.len();
        let lits = scope.map(|it| Lit::from_index(self.numbers[&it.atom] as usize, it.holds));
        self.scopes.extend(lits);
        self.entries[nogood].scope = start..self.scopes.len();
    }

    /// The relevant literals.
    pub fn assignment(&self) -> impl Iterator<Item = Literal> {
        let relevant = self
            .trail
            .iter()
            .filter(|lit| self.variables[lit.index()].relevant);
        relevant.map(|&lit| self.literal(lit))
    }

    /// The atoms of the nogoods, oldest first, from the one at `start` on.
    pub fn atoms(&self, start: usize) -> impl Iterator<Item = Id> {
        self.variables[start..].iter().map(|variable| variable.atom)
    }

    /// Notes the truth that the theories give to the atom at this place among [`Boolean::atoms`].
    pub fn hint(&mut self, place: usize, truth: Option<bool>) {
        let variable = &mut self.variables[place];
        variable.hint = truth;
        variable.phase = truth.unwrap_or(variable.phase);
    }

    /// Has the greedy pass try other ways before it makes `atom` hold, until a model says otherwise.
    pub fn doubt(&mut self, atom: Id) {
        if let Some(&number) = self.numbers.get(&atom) {
            self.variables[number as usize].hint.get_or_insert(false);
        }
    }

    /// The value of `atom` in the assignment, if it is relevant.
    pub fn truth(&self, atom: Id) -> Option<bool> {
        let variable = &self.variables[*self.numbers.get(&atom)? as usize];
        variable.value.filter(|_| variable.relevant)
    }

    /// Learns that `literal` fails, if it propagates to a conflict (failed-literal probing).
    pub fn probe(&mut self, literal: Literal, budget: &mut Budget) {
        if self.force(budget).is_none()
            && let Some(&number) = self.numbers.get(&literal.atom)
        {
            self.learn(&[Lit::from_index(number as usize, literal.holds)], budget);
        }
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
    fn is_relevant(&self, lit: Lit) -> bool {
        self.variables[lit.index()].relevant && self.value(lit) == Some(true)
    }

    #[inline]
    fn is_avoided(&self, nogood: usize) -> bool {
        self.lits(nogood).any(|lit| self.value(lit) == Some(false))
    }

    fn assign(&mut self, lit: Lit, reason: u32) {
        let variable = &mut self.variables[lit.index()];
        (variable.value, variable.reason) = (Some(lit.is_positive()), reason);
        variable.place = self.trail.len() as u32;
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
        self.conflict = (self.conflict)
            .or_else(|| new.find(|&nogood| self.examine(nogood)))
            .or_else(|| self.propagate(self.forced, budget));
        self.forced = self.trail.len();
        self.conflict
    }

    /// The greedy pass: makes a relevant literal fail in each nogood that needs one, in agreement with
    /// `model` if there is one. It never backtracks, and gives up at the first conflict.
    fn choose(&mut self, model: Option<&[bool]>, budget: &mut Budget) -> bool {
        budget.spend(self.count());
        (self.variables.iter_mut()).for_each(|variable| variable.relevant = false);
        self.agenda.clear();
        let always = |nogood: &usize| matches!(self.entries[*nogood].need, Need::Always(_));
        (self.agenda).extend((0..self.entries.len()).filter(always).map(|it| it as u32));
        // A nogood that is out of scope goes to the back, until a whole turn has changed nothing.
        let mut waiting = 0;
        while let Some(nogood) = self.agenda.pop_front() {
            let scope = &self.scopes[self.entries[nogood as usize].scope.clone()];
            if !scope.iter().all(|&lit| self.is_relevant(lit)) {
                waiting += 1;
                if waiting > self.agenda.len() {
                    break;
                }
                self.agenda.push_back(nogood);
                continue;
            }
            waiting = 0;
            let fails = |lit: &Lit| self.value(*lit) == Some(false);
            let failing = self.lits(nogood as usize).filter(fails);
            let lit = match failing.max_by_key(|lit| self.variables[lit.index()].relevant) {
                Some(lit) => lit,
                None => {
                    let Some(lit) = self.weakest(nogood as usize, model) else {
                        return false;
                    };
                    self.assign(!lit, NONE);
                    if self.propagate(self.trail.len() - 1, budget).is_some() {
                        return false;
                    }
                    lit
                }
            };
            self.make_relevant(!lit);
        }
        for lit in &self.trail[self.forced..] {
            self.variables[lit.index()].phase = lit.is_positive();
        }
        true
    }

    /// The open literal of a nogood that is likeliest to be false in a model of the theories.
    fn weakest(&self, nogood: usize, model: Option<&[bool]>) -> Option<Lit> {
        let preferred = match self.entries[nogood].need {
            Need::Always(place) => self.lits(nogood).nth(place),
            _ => None,
        };
        let open = preferred.into_iter().chain(self.lits(nogood));
        let open = open.filter(|&lit| {
            self.value(lit).is_none()
                && model.is_none_or(|model| model[lit.index()] != lit.is_positive())
        });
        let hint = |lit: &Lit| (self.variables[lit.index()].hint).map(|it| it == lit.is_positive());
        let best = open.clone().find(|lit| hint(lit) == Some(false));
        // If the last model makes them all true, the last is the conclusion, which it has to learn.
        best.or_else(|| open.clone().find(|lit| hint(lit).is_none()))
            .or_else(|| preferred.filter(|&lit| open.clone().any(|it| it == lit)))
            .or_else(|| open.last())
    }

    /// Marks a literal that holds, and puts the nogoods that spell it out on the agenda.
    fn make_relevant(&mut self, lit: Lit) {
        let variable = &mut self.variables[lit.index()];
        if std::mem::replace(&mut variable.relevant, true) {
            return;
        }
        let mut place = variable.latest[usize::from(lit.is_positive())];
        while let Some(occurrence) = self.occurrences.get(place as usize) {
            let entry = &self.entries[occurrence.nogood as usize];
            if entry.need == Need::With(place as usize - entry.occurrences.start) {
                self.agenda.push_back(occurrence.nogood);
            }
            place = occurrence.earlier;
        }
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
            let steps = self.explain(conflict);
            budget.spend(4 * steps.len());
            self.push(&literals, Need::Never, Rule::Propagation(steps));
        }
    }

    /// The propagations that led to `conflict`, in order: its cone in the implication graph.
    fn explain(&self, conflict: u32) -> Vec<Propagation> {
        let place = |lit: Lit| self.variables[lit.index()].place;
        let mut needed: BinaryHeap<u32> = self.lits(conflict as usize).map(place).collect();
        let mut steps = vec![Propagation {
            nogood: conflict,
            fails: None,
        }];
        while let Some(latest) = needed.pop() {
            let lit = self.trail[latest as usize];
            let nogood = self.variables[lit.index()].reason;
            if needed.peek() != Some(&latest) && nogood != NONE {
                let earlier = self.lits(nogood as usize).map(place);
                needed.extend(earlier.filter(|&it| it < latest));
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
        self.push(&[], Need::Never, Rule::Propagation(self.explain(conflict)));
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
