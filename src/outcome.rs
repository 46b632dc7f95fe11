//! The result of running strategies on a goal.

use crate::term::bindings;
use crate::{Entailment, Explanation, Frame, SideCondition, Step, Term, Variable};
use std::fmt;
use stellis_runtime::{self as runtime, Engine, Options, Run};

/// How a run ended. It prints in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// No spatial atom is left, and the solver proved the pure rest: the goal is valid.
    Proved,
    /// No spatial atom is left. The pure rest is the caller's to prove, and may be false.
    Purified,
    /// Spatial atoms are left, and no strategy applies.
    Stuck,
    /// A limit on steps, size or work stopped the run. The result so far is still sound.
    Limit,
}

impl Status {
    /// Whether it is `Proved` or `Purified`.
    pub fn is_pure(self) -> bool {
        matches!(self, Status::Proved | Status::Purified)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Status::Proved => "proved",
            Status::Purified => "purified",
            Status::Stuck => "stuck",
            Status::Limit => "limit",
        })
    }
}

/// What the strategies made of a goal.
///
/// It owns all the memory of its run. The status and the number of steps are free to ask for; the
/// other methods build their answer on each call.
pub struct Outcome {
    pub(crate) run: Run,
    /// Whether it comes from frame inference.
    pub(crate) framed: bool,
    goal: Entailment,
}

impl Outcome {
    pub(crate) fn of(goal: Entailment, engine: &Engine, options: &Options<'_>) -> Outcome {
        Outcome {
            run: engine.run(&goal.inner, options),
            framed: options.frame,
            goal,
        }
    }

    /// The goal.
    pub fn goal(&self) -> &Entailment {
        &self.goal
    }

    /// How the run ended. In frame inference, atoms on the left do not count as left over.
    pub fn status(&self) -> Status {
        match self.run.status() {
            runtime::Status::Proved => Status::Proved,
            runtime::Status::Purified => Status::Purified,
            runtime::Status::Stuck => Status::Stuck,
            runtime::Status::Limit => Status::Limit,
        }
    }

    /// The cases of a goal with a disjunction of heaps, each with a goal that has none. The goal
    /// follows from them, and this outcome sums them up. For any other goal there is no case.
    ///
    /// Each left disjunct gives a case, which may be split further on a fact. A case keeps the right
    /// disjunction only if no disjunct could be chosen, and is then [stuck](Status::Stuck).
    pub fn cases(&self) -> Vec<Outcome> {
        let cases = self.run.cases().into_iter().map(|(goal, run)| Outcome {
            run,
            framed: self.framed,
            goal: self.goal.signature().wrap(goal),
        });
        cases.collect()
    }

    /// What is left of the goal. Whatever the status, the goal follows from it.
    ///
    /// If several [cases](Outcome::cases) are unproved, it has an implication for each when they are
    /// all pure, and is the goal itself otherwise.
    pub fn residual(&self) -> Entailment {
        self.goal.signature().wrap(self.run.residual())
    }

    /// The values that were chosen for the goal's existentials. One that is not listed is still in
    /// the residual, or can have any value.
    ///
    /// A value may mention existentials of the residual, and variables that strategies added. One
    /// that would pass the size limits mentions further existentials, whose values follow it. If
    /// the [cases](Outcome::cases) choose different values, it is a conditional on the added variable
    /// `case`, which is the number of the case that holds, from 1.
    pub fn witnesses(&self) -> Vec<(Variable, Term)> {
        bindings(self.run.witnesses())
    }

    /// The frame, if this comes from [`Purifier::infer_frame`](crate::Purifier::infer_frame) and the
    /// status [is pure](Status::is_pure).
    pub fn frame(&self) -> Option<Frame> {
        (self.framed && self.status().is_pure()).then(|| Frame {
            inner: self.run.frame(),
            signature: self.goal.signature(),
        })
    }

    /// How many strategies were applied.
    pub fn step_count(&self) -> usize {
        self.run.step_count()
    }

    /// The trace: each application of a strategy, in order, case after case.
    pub fn steps(&self) -> Vec<Step> {
        let derivation = self.run.derivation();
        let steps = derivation
            .leaves()
            .into_iter()
            .flat_map(|it| it.steps.clone());
        steps
            .map(|it| Step::new(it, &self.goal.libraries))
            .collect()
    }

    /// The side conditions of all the steps, in order.
    pub fn side_conditions(&self) -> Vec<SideCondition> {
        let steps = self.steps();
        steps.iter().flat_map(Step::side_conditions).collect()
    }

    /// Why the run did not finish; `None` if the status [is pure](Status::is_pure). Of several
    /// cases, it explains the first that has this status.
    pub fn explain(&self) -> Option<Explanation> {
        (!self.status().is_pure())
            .then(|| Explanation(self.run.explain(), self.goal.libraries.clone()))
    }
}

impl fmt::Debug for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outcome")
            .field("status", &self.status())
            .field("steps", &self.step_count())
            .field("residual", &self.residual())
            .finish_non_exhaustive()
    }
}
