//! The engine: applies the first strategy that fits, until none does.
//!
//! It knows no library and has no rule of its own.

mod agenda;
mod cases;
mod closing;
mod cycle;
mod exclusion;
mod explain;
mod explanation;
mod facts;
mod frame;
mod index;
mod log;
mod matching;
mod merge;
mod partners;
mod pass;
mod recall;
mod rules;
mod run;
mod state;

pub use explanation::{Explanation, Limit, NearMiss, StrategyRef};
pub use index::{Class, Key};
pub use matching::{Conjunct, MAX_TERMS, MAX_WORK, Match, Matching, Oracle};
pub use rules::{CompiledRule, CompiledRules, LibraryRules, Root};
pub use run::Run;
pub use state::MAX_GROWTH;
pub use stellis_syntax::lower::Likeness;

use cases::CaseSearch;
use pass::Pass;
use rules::RuleTable;
use run::Node;
use state::{Setup, State};
use std::sync::Arc;
use stellis_syntax::trace::Status;
use stellis_syntax::{Entailment, Side};

/// How to run.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The step limit. By default it is 10,000, and 50 more for each conjunct of the goal, and a
    /// run that repeats itself is stopped before that. It holds for each case on its own.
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
        let has_cases = |side| cases::disjunction(goal, side).is_some();
        if has_cases(Side::Left) || has_cases(Side::Right) {
            CaseSearch::new(self, options).finish(goal)
        } else {
            Node::Pass(self.purify(goal, options)).into()
        }
    }

    /// The pass that counts for a goal with no disjunction of heaps: the first, or a better one.
    fn purify(&self, goal: &Entailment, options: &Options<'_>) -> Pass {
        let first = self.pass(goal, options, Setup::default());
        if first.limit.is_some() {
            return self.cut_short(goal, options, first);
        }
        let binders = goal.forall.len() + goal.exists.len();
        let needed = (first.status() != Status::Proved).then(|| recall::needed(&first, binders));
        let needed = needed.flatten();
        let mut best = (first, Setup::default());
        if let Some(needed) = &needed {
            let setup = Setup {
                needed: Some(needed),
                ..Setup::default()
            };
            // The recalled facts may be what the caller's solver needs. A stuck goal, or a frame, is
            // plainer without them.
            let second = self.pass(goal, options, setup);
            let is_tie = second.status() == best.0.status();
            if second.status() < best.0.status()
                || is_tie && second.status() == Status::Purified && !options.frame
            {
                best = (second, setup);
            }
        }
        match options.frame {
            true => frame::keep_whole(self, goal, options, best),
            false => best.0,
        }
    }

    /// Names the cycle of a pass that met a limit. What the cycle has piled up helps nobody, so the
    /// pass is run again up to its second round, unless the caller asked for just so many steps.
    fn cut_short(&self, goal: &Entailment, options: &Options<'_>, mut long: Pass) -> Pass {
        // A large goal can use up the work with no cycle, but then it takes few steps for its size.
        let conjuncts = goal.left.len() + goal.right.len();
        if long.limit != Some(Limit::Work) || long.step_count() > 2 * conjuncts {
            long.cycle = cycle::recurring(&long.log.rules);
        }
        let is_asked_for = long.limit == Some(Limit::Steps) && options.max_steps.is_some();
        let is_useless = long.limit == Some(Limit::Cycle) || long.is_bloated();
        let steps = cycle::shown_after(&long.log.rules, &long.cycle);
        if is_asked_for || !is_useless || steps == long.step_count() {
            return long;
        }
        let options = Options {
            max_steps: Some(steps),
            ..*options
        };
        let mut short = self.pass(goal, &options, Setup::default());
        // A caller's solver may answer differently this time.
        if short.limit.is_some() {
            (short.limit, short.cycle, short.work) = (long.limit, long.cycle, long.work);
        }
        short
    }

    /// Applies the first strategy that fits, until none does or a limit is met.
    fn pass(&self, goal: &Entailment, options: &Options<'_>, setup: Setup<'_>) -> Pass {
        let max_steps = options
            .max_steps
            .unwrap_or(10_000 + 50 * (goal.left.len() + goal.right.len()));
        let state = State::new(&self.rules, goal, setup);
        let mut run = Matching::new(state, max_steps, options.oracle);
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
            } else if run.attempt(attempt) {
                if run.state.entries[attempt.conjunct as usize].alive {
                    run.state.agenda.retry(attempt);
                }
                if options.max_steps.is_none() && cycle::is_looping(&run) {
                    run.limit.get_or_insert(Limit::Cycle);
                }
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
            closing = run.close();
            if closing.is_some() {
                Status::Proved
            } else {
                Status::Purified
            }
        };
        Pass::new(
            goal,
            self.rules.clone(),
            run,
            status,
            closing,
            options.frame,
        )
    }
}
