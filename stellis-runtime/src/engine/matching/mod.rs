//! The operations that matchers are made of, whether they are compiled or interpreted.
//!
//! A matcher gets a conjunct for its first pattern, searches for the rest, and either applies its
//! action and returns true, or changes nothing. Whatever can make it fail leaves a watch for the
//! agenda.

mod actions;
mod checks;
mod interpreter;
mod search;
mod terms;

use super::agenda::Attempt;
use super::closing;
use super::index::Class;
use super::log::{Closing, Inference, Log};
use super::rules::{Names, RuleCode};
use super::state::State;
use crate::arena::{Id, SortId};
use crate::engine::Limit;
use interpreter::Machine;
use stellis_syntax::{Side, Term};

pub(super) use interpreter::LinkedProgram;

/// The most terms in one run.
pub const MAX_TERMS: usize = 4_000_000;

/// The effort that one run may spend on matching, in conjuncts looked at. Each other kind of
/// work counts for about as many as take the same time.
pub const MAX_WORK: u64 = 100_000_000;

/// What a solver query counts towards [`MAX_WORK`], and each unit of the solver's own work.
const QUERY_WORK: u64 = 100;
const SOLVER_WORK: u64 = 3;

/// What a node counts, each time that a query or a replacement goes through it.
const NODE_WORK: u64 = 2;

/// A caller's solver: whether a fact follows from premises.
pub type Oracle<'a> = &'a dyn Fn(&[Term], &Term) -> bool;

/// A conjunct, by serial number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conjunct(pub(super) u32);

/// A search through the conjuncts that could match a pattern.
pub struct Scan {
    bucket: usize,
    position: u32,
    /// If the bucket holds only the likely ones: the bucket with all of them.
    rest: Option<usize>,
}

/// A successful `infer` of the present attempt.
#[derive(Clone, Copy)]
pub struct Inferred(usize);

/// A complete match.
pub struct Match<'a> {
    /// The conjunct of each pattern.
    pub conjuncts: &'a [Conjunct],
    /// The value of each sort variable.
    pub sorts: &'a [SortId],
    /// The `field_addr` term of each wildcard for a field.
    pub fields: &'a [Id],
    /// The value of each variable.
    pub bindings: &'a [Id],
    /// The result of each `infer`.
    pub inferred: &'a [Inferred],
}

/// How far an attempt got: the patterns and checks that it passed, and what they bound.
#[derive(Clone, Default)]
pub(super) struct Progress {
    pub stage: usize,
    pub bindings: Vec<Id>,
}

/// A run in progress, as a matcher sees it.
pub struct Matching<'a> {
    pub(super) state: State<'a>,
    pub(super) log: Log,
    pub(super) limit: Option<Limit>,
    /// Set to record how far attempts get, and to apply none.
    pub(super) probe: Option<Progress>,
    /// No step may be taken once the log has this many.
    max_steps: usize,
    attempt: Attempt,
    names: Option<&'a Names>,
    oracle: Option<Oracle<'a>>,
    inferred: Vec<Option<Inference>>,
    unknown: Option<Id>,
    /// The class of the latest scan.
    scanned: Class,
    /// The present attempt has met a check that no match can pass.
    is_crowded: bool,
    pub(super) work: u64,
    /// The interpreter's registers, kept from one attempt to the next.
    machine: Option<Box<Machine>>,
}

impl<'a> Matching<'a> {
    pub(super) fn new(
        state: State<'a>,
        max_steps: usize,
        oracle: Option<Oracle<'a>>,
    ) -> Matching<'a> {
        Matching {
            log: Log::with_capacity(state.entries.len() + 8),
            state,
            limit: None,
            probe: None,
            max_steps,
            attempt: Attempt::default(),
            names: None,
            oracle,
            inferred: Vec::new(),
            unknown: None,
            scanned: Class::pure(Side::Left),
            is_crowded: false,
            work: 0,
            machine: None,
        }
    }

    /// Runs the matcher of an attempt.
    #[inline]
    pub(super) fn attempt(&mut self, attempt: Attempt) -> bool {
        self.attempt = attempt;
        self.inferred.clear();
        self.is_crowded = false;
        if !self.spend(1) {
            return false;
        }
        let (rules, first) = (self.state.rules, Conjunct(attempt.conjunct));
        let rule = rules.get(attempt.rule);
        match &rule.code {
            RuleCode::Compiled(compiled) => {
                self.names = Some(rules.names(rule));
                (compiled.matcher)(self, first)
            }
            RuleCode::Interpreted(program) => {
                let program = program.get_or_init(|| {
                    let vocabulary = &mut self.state.arena.vocabulary;
                    Box::new(LinkedProgram::new(
                        (rules.strategy(rule), rule.rule),
                        vocabulary,
                    ))
                });
                let mut machine = self.machine.take().unwrap_or_default();
                let stop = machine.run(program, self, first);
                self.machine = Some(machine);
                stop
            }
        }
    }

    /// Asks the solver for the whole right side, which is pure, within the work that is left.
    pub(super) fn close(&mut self) -> Option<Closing> {
        let before = self.state.facts.work();
        let allowed = MAX_WORK.saturating_sub(self.work) / SOLVER_WORK;
        let closing = closing::close(&mut self.state, before + allowed);
        self.work += SOLVER_WORK * (self.state.facts.work() - before);
        closing
    }

    #[inline]
    fn spend(&mut self, work: u64) -> bool {
        self.work += work;
        if self.work > MAX_WORK {
            self.limit = Some(Limit::Work);
        }
        self.work <= MAX_WORK
    }

    #[inline]
    fn names(&self) -> &'a Names {
        self.names.expect("only an attempt runs a matcher")
    }

    /// Notes that the first `stage` patterns and checks hold.
    #[inline]
    pub fn reach(&mut self, stage: usize, bindings: &[Id]) {
        if let Some(progress) = &mut self.probe
            && stage > progress.stage
        {
            *progress = Progress {
                stage,
                bindings: bindings.to_vec(),
            };
        }
    }
}
