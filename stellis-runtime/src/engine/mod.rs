//! The engine: applies the first strategy that fits, until none does.
//!
//! It knows no library and has no rule of its own.

mod agenda;
mod closing;
mod explain;
mod explanation;
mod facts;
mod frame;
mod index;
mod log;
mod matching;
mod rules;
mod run;
mod state;

pub use explanation::{Explanation, Limit, NearMiss, StrategyRef};
pub use index::{Class, Key};
pub use matching::{Conjunct, MAX_TERMS, MAX_WORK, Match, Matching, Oracle};
pub use rules::{CompiledRule, CompiledRules, LibraryRules, Root};
pub use run::Run;
pub use state::MAX_GROWTH;

use rules::RuleTable;
use state::State;
use std::sync::Arc;
use stellis_syntax::trace::Status;
use stellis_syntax::{Entailment, Side};

/// How to run.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The step limit. By default it is 10,000, and 50 more for each conjunct of the goal.
    pub max_steps: Option<usize>,
    /// Infer a frame: the left side may keep spatial atoms.
    pub frame: bool,
    /// Asked each `infer` query that the built-in solver cannot prove.
    pub oracle: Option<Oracle<'a>>,
}

/// The rules of a set of libraries, ready to run goals on any number of threads.
pub struct Engine {
    rules: Arc<RuleTable>,
}

impl Engine {
    /// The engine for `libraries`, whose order breaks ties between priorities.
    pub fn with_rules(libraries: Vec<LibraryRules>) -> Engine {
        Engine {
            rules: Arc::new(RuleTable::new(libraries)),
        }
    }

    /// Purifies `goal`, or infers its frame.
    pub fn run(&self, goal: &Entailment, options: &Options<'_>) -> Run {
        let run = self.run_with(goal, options, &[]);
        if options.frame {
            frame::keep_whole(self, goal, options, run)
        } else {
            run
        }
    }

    fn run_with(&self, goal: &Entailment, options: &Options<'_>, frozen: &[bool]) -> Run {
        let max_steps = options
            .max_steps
            .unwrap_or(10_000 + 50 * (goal.left.len() + goal.right.len()));
        let mut run = Matching::new(
            State::new(&self.rules, goal, frozen),
            max_steps,
            options.oracle,
        );
        while let Some(attempt) = run.state.next_attempt() {
            let state = &mut run.state;
            if options.frame
                && state.atoms[Side::Right as usize] == 0
                && self.rules.get(attempt.rule).footprint.alters_frame
            {
                let bucket = state.index.bucket(Class::spatial(Side::Right));
                state
                    .agenda
                    .watch(&mut state.index.buckets[bucket].watchers, attempt);
            } else if run.attempt(attempt) && run.state.entries[attempt.conjunct as usize].alive {
                run.state.agenda.retry(attempt);
            }
            if run.limit.is_some() {
                break;
            }
        }
        let [left, right] = run.state.atoms;
        let mut closing = None;
        let status = if run.limit.is_some() {
            Status::Limit
        } else if right > 0 || left > 0 && !options.frame {
            Status::Stuck
        } else {
            closing = closing::close(&mut run.state);
            if closing.is_some() {
                Status::Proved
            } else {
                Status::Purified
            }
        };
        Run::new(
            goal,
            self.rules.clone(),
            run,
            status,
            closing,
            options.frame,
        )
    }
}
