//! The entailment being rewritten. Each change to it keeps the index and the agenda in step.

use super::agenda::{Agenda, Attempt, Watchers};
use super::facts::Facts;
use super::index::{Class, Entry, Index};
use super::partners::Partners;
use super::rules::RuleTable;
use crate::arena::{Arena, Id, Scope, SortId, Vocabulary};
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use stellis_syntax::limits::MAX_SIZE;
use stellis_syntax::{Entailment, Side};

/// The most nodes that one `instantiate` or `substitute` may add to one conjunct. A chain such as
/// `x1 == f(x0, x0)`, `x2 == f(x1, x1)`, ... stays a chain of equations instead of doubling.
pub const MAX_GROWTH: u32 = 1_000;

/// A goal with more spatial atoms or more conjuncts than this is large. It is then not worth asking
/// the solver about every pair of atoms, or everything again after each new fact.
const LARGE_ATOMS: usize = 48;
const LARGE_CONJUNCTS: usize = 128;

/// The conjuncts in which each variable occurs, or once did.
#[derive(Default)]
struct Occurrences {
    /// The conjuncts from this serial number on are not entered yet.
    entered: usize,
    /// By the variable's number.
    of: Vec<SmallVec<[u32; 4]>>,
}

impl Occurrences {
    fn enter(&mut self, arena: &Arena, term: Id, serial: u32) {
        arena.each_variable(term, &mut |variable| {
            let serials = &mut self.of[arena.variable_number(variable)];
            if serials.last() != Some(&serial) {
                serials.push(serial);
            }
        });
    }
}

/// How a pass differs from the first one over its goal.
#[derive(Clone, Copy, Default)]
pub(super) struct Setup<'a> {
    /// By position, the left conjuncts that no pattern may see.
    pub frozen: &'a [bool],
    /// By position, the goal's variables of which `needed` holds. It then holds of every added
    /// variable too. Without this list, the rules that have such a check are never tried.
    pub needed: Option<&'a [bool]>,
}

pub(super) struct State<'a> {
    pub rules: &'a RuleTable,
    pub arena: Arena,
    pub entries: Vec<Entry>,
    /// The goal's conjuncts as they were.
    pub original: Vec<Id>,
    /// Every variable there has been, in order of binding.
    pub variables: Vec<Id>,
    /// How many of those are the goal's.
    pub binders: usize,
    pub needed: Option<&'a [bool]>,
    pub index: Index,
    pub agenda: Agenda,
    pub facts: Facts,
    pub partners: Partners,
    /// The number of spatial atoms on each side.
    pub atoms: [usize; 2],
    occurrences: Occurrences,
}

impl<'a> State<'a> {
    pub fn new(rules: &'a RuleTable, goal: &Entailment, setup: Setup<'a>) -> State<'a> {
        let conjuncts = goal.left.len() + goal.right.len();
        let binders = goal.forall.len() + goal.exists.len();
        let vocabulary = Vocabulary::extending(&rules.vocabulary);
        let mut state = State {
            rules,
            arena: Arena::new(
                vocabulary,
                goal.signature.clone(),
                32 + binders + 3 * conjuncts,
            ),
            entries: Vec::with_capacity(16 + 2 * conjuncts),
            original: Vec::with_capacity(conjuncts),
            variables: Vec::with_capacity(8 + binders),
            binders,
            needed: setup.needed,
            index: Index::new(rules.triggers.len()),
            agenda: Agenda::new(rules.len()),
            facts: Facts::default(),
            partners: Partners::default(),
            atoms: [0; 2],
            occurrences: Occurrences::default(),
        };
        let mut scope = Scope::with_capacity_and_hasher(binders, FxBuildHasher);
        let binders = [(&goal.forall, false), (&goal.exists, true)];
        for (variables, existential) in binders {
            for variable in variables {
                let id = state.arena.variable(variable, existential);
                state.variables.push(id);
                scope.insert(variable.name.clone(), id);
            }
        }
        for side in [Side::Left, Side::Right] {
            for conjunct in goal.side(side) {
                let formula = state.arena.import(conjunct, &scope);
                state.original.push(formula);
                state.push(
                    side,
                    formula,
                    setup.frozen.get(state.entries.len()) == Some(&true),
                );
            }
        }
        state.facts.large =
            state.atoms[0] + state.atoms[1] > LARGE_ATOMS || conjuncts > LARGE_CONJUNCTS;
        state
    }

    #[inline]
    fn classes(&self, entry: &Entry) -> [Class; 2] {
        let spatial = self.arena.sort(entry.formula) == SortId::HEAP;
        let kind = if spatial {
            Class::spatial(entry.side)
        } else {
            Class::pure(entry.side)
        };
        [kind, Class::of(entry.side, self.arena.head(entry.formula))]
    }

    #[inline]
    pub fn wake(&mut self, watchers: Watchers) {
        self.agenda
            .wake(watchers, |serial| self.entries[serial as usize].alive);
    }

    /// Wakes the attempts that `fact` may bear on, as it comes or goes.
    #[inline]
    fn note_change(&mut self, fact: Id) {
        self.agenda.unpark();
        self.facts.changed(&self.arena, fact, |watchers| {
            (self.agenda).wake(watchers, |serial| self.entries[serial as usize].alive)
        });
    }

    /// Adds a conjunct at the end of its side.
    pub fn push(&mut self, side: Side, formula: Id, frozen: bool) {
        let serial = self.entries.len() as u32;
        let entry = Entry {
            formula,
            side,
            alive: true,
            frozen,
            blocked: Watchers::default(),
        };
        self.entries.push(entry);
        let classes = self.classes(&entry);
        if classes[0] == Class::spatial(side) {
            self.atoms[side as usize] += 1;
        } else if side == Side::Left {
            self.note_change(formula);
        }
        if frozen {
            return;
        }
        for class in classes {
            let bucket = self.index.bucket(class);
            self.index.buckets[bucket].insert(serial);
            self.announce(bucket, serial);
            if let Some(trigger) = self.rules.triggers.get(class.0) {
                if self.index.buckets[bucket].alive == 0 {
                    self.agenda.activate(&trigger.rarest);
                    if self.needed.is_some() {
                        self.agenda.activate(&trigger.rarest_recalling);
                    }
                    self.agenda.mark(&trigger.any);
                } else {
                    self.agenda.mark(&trigger.first);
                }
            }
            self.index.buckets[bucket].alive += 1;
        }
    }

    /// Wakes the attempts that looked in `bucket` for a conjunct like this one.
    #[inline]
    fn announce(&mut self, bucket: usize, serial: u32) {
        let watchers = std::mem::take(&mut self.index.buckets[bucket].watchers);
        self.wake(watchers);
        self.index.file_by_key(
            bucket,
            serial,
            self.entries[serial as usize].formula,
            &self.arena,
            |watchers| {
                self.agenda
                    .wake(watchers, |serial| self.entries[serial as usize].alive);
            },
        );
        if self.facts.large {
            self.file_by_value(bucket, serial);
        }
    }

    /// Wakes the attempts that depended on a conjunct being as it was.
    #[inline]
    fn withdraw(&mut self, serial: u32) {
        let entry = &mut self.entries[serial as usize];
        let blocked = std::mem::take(&mut entry.blocked);
        if entry.side == Side::Left && self.arena.sort(entry.formula) == SortId::PROP {
            let fact = entry.formula;
            self.facts.withdraw(&mut self.arena, serial, fact);
            self.note_change(fact);
        }
        self.wake(blocked);
    }

    pub fn erase(&mut self, serial: u32) {
        self.entries[serial as usize].alive = false;
        let entry = self.entries[serial as usize];
        for class in self.classes(&entry) {
            let bucket = self.index.bucket(class);
            self.index.buckets[bucket].alive -= 1;
        }
        if self.arena.sort(entry.formula) == SortId::HEAP {
            self.atoms[entry.side as usize] -= 1;
        }
        self.withdraw(serial);
    }

    /// Replaces `variable` by `value` in every conjunct, after erasing `equation`. Returns false, and
    /// changes nothing, if some conjunct would grow too much. It adds the `nodes` that it goes through.
    pub fn replace(
        &mut self,
        variable: Id,
        value: Id,
        equation: Option<u32>,
        nodes: &mut u64,
    ) -> bool {
        self.occurrences
            .of
            .resize(self.arena.variable_count(), SmallVec::new());
        for serial in self.occurrences.entered..self.entries.len() {
            if self.entries[serial].alive {
                self.occurrences
                    .enter(&self.arena, self.entries[serial].formula, serial as u32);
            }
        }
        self.occurrences.entered = self.entries.len();
        let mut changes: SmallVec<[(u32, Id); 8]> = SmallVec::new();
        for &serial in &self.occurrences.of[self.arena.variable_number(variable)] {
            let entry = self.entries[serial as usize];
            if entry.alive && equation != Some(serial) {
                let formula = self.arena.replace(entry.formula, variable, value);
                *nodes += u64::from(self.arena.size(formula).min(MAX_SIZE));
                if !self.arena.within_limits(formula)
                    || self.arena.size(formula) > self.arena.size(entry.formula) + MAX_GROWTH
                {
                    return false;
                }
                changes.push((serial, formula));
            }
        }
        if let Some(equation) = equation {
            self.erase(equation);
        }
        for (serial, formula) in changes {
            if self.entries[serial as usize].formula != formula {
                self.occurrences.enter(&self.arena, value, serial);
                self.rewrite(serial, formula);
            }
        }
        true
    }

    /// Changes a conjunct in place. Its head stays the same, because no variable is a formula.
    fn rewrite(&mut self, serial: u32, formula: Id) {
        self.withdraw(serial);
        self.entries[serial as usize].formula = formula;
        let entry = self.entries[serial as usize];
        if entry.side == Side::Left && self.arena.sort(formula) == SortId::PROP {
            self.note_change(formula);
        }
        if entry.frozen {
            return;
        }
        for class in self.classes(&entry) {
            let bucket = self.index.bucket(class);
            self.announce(bucket, serial);
            for &rule in self
                .rules
                .triggers
                .get(class.0)
                .into_iter()
                .flat_map(|trigger| &trigger.rules)
            {
                if self.index.buckets[bucket].passed(self.agenda.cursors[rule as usize], serial) {
                    self.agenda.retry(Attempt {
                        rule,
                        conjunct: serial,
                    });
                }
            }
        }
    }

    /// The least attempt that could succeed.
    #[inline]
    pub fn next_attempt(&mut self) -> Option<Attempt> {
        let next = self.least_attempt();
        if self.facts.large
            && let Some(watchers) = self.facts.review(next, self.entries.len())
        {
            next.inspect(|&attempt| self.agenda.retry(attempt));
            self.partners.forget();
            self.wake(watchers);
            return self.next_attempt();
        }
        next
    }

    /// The least attempt on the agenda.
    #[inline]
    fn least_attempt(&mut self) -> Option<Attempt> {
        loop {
            if let Some(rule) = self.agenda.next_marked() {
                let classes = &self.rules.get(rule).classes;
                if !classes.iter().all(|&class| self.index.inhabited(class)) {
                    self.agenda.unmark(rule);
                    continue;
                }
                let bucket = self.index.bucket(classes[0]);
                match self.index.buckets[bucket]
                    .next(&mut self.agenda.cursors[rule as usize], &self.entries)
                {
                    Some(conjunct) => return Some(Attempt { rule, conjunct }),
                    None => self.agenda.unmark(rule),
                }
            } else {
                let attempt = self.agenda.next_retry()?;
                if self.entries[attempt.conjunct as usize].alive {
                    return Some(attempt);
                }
            }
        }
    }
}
