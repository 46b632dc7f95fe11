//! The result of a run: one pass of the strategies, or a tree of them if the goal has a disjunction
//! of heaps.

use super::merge::Merger;
use super::pass::Pass;
use super::{Explanation, Limit};
use std::collections::BTreeSet;
use std::sync::Arc;
use stellis_syntax::trace::{Branch, BranchKind, Branching, Derivation, Frame, Status};
use stellis_syntax::{Entailment, Side, Term, Variable};

/// A finished run. It is cheap to clone.
#[derive(Clone)]
pub struct Run {
    pub(super) node: Arc<Node>,
    pub(super) work: u64,
    /// The memory that it takes, in terms of an arena.
    pub(super) room: usize,
}

#[allow(clippy::large_enum_variant)] // Nearly every node is a pass, and it is boxed already.
pub(super) enum Node {
    Pass(Pass),
    /// A goal on which no step was taken, because it has a disjunction.
    Undecided {
        goal: Entailment,
        /// The indices of the right disjuncts that could not be ruled out.
        open: Vec<usize>,
        limit: Option<Limit>,
    },
    Fork {
        goal: Entailment,
        kind: BranchKind,
        cases: Vec<Case>,
    },
}

/// A [`Branch`] with its run.
pub(super) struct Case {
    pub variables: Vec<Variable>,
    pub conjuncts: Vec<Term>,
    pub goal: Entailment,
    pub run: Run,
}

/// The room that a copy of `goal` takes, which shares its terms.
pub(super) fn copy_room(goal: &Entailment) -> usize {
    (goal.left.len() + goal.right.len()) / 8 + (goal.forall.len() + goal.exists.len()) / 2
}

impl From<Node> for Run {
    fn from(node: Node) -> Run {
        let (work, room) = match &node {
            Node::Pass(pass) => (pass.work, pass.arena.count() + pass.entries.len()),
            Node::Undecided { goal, .. } => (0, copy_room(goal)),
            Node::Fork { cases, .. } => cases.iter().fold((0, 0), |(work, room), it| {
                (work + it.run.work, room + it.run.room + copy_room(&it.goal))
            }),
        };
        let node = Arc::new(node);
        Run { node, work, room }
    }
}

impl Run {
    /// How it ended: for several cases, the worst of their ends.
    pub fn status(&self) -> Status {
        match &*self.node {
            Node::Pass(pass) => pass.status(),
            Node::Undecided { limit: None, .. } => Status::Stuck,
            Node::Undecided { .. } => Status::Limit,
            Node::Fork { cases, .. } => {
                (cases.iter().map(|it| it.run.status())).fold(Status::Proved, Status::max)
            }
        }
    }

    /// How many steps it took, in all its cases.
    pub fn step_count(&self) -> usize {
        match &*self.node {
            Node::Pass(pass) => pass.step_count(),
            Node::Undecided { .. } => 0,
            Node::Fork { cases, .. } => cases.iter().map(|it| it.run.step_count()).sum(),
        }
    }

    /// The matching effort of its passes, in the units of [`MAX_WORK`](super::MAX_WORK).
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The goals that it reduced its own to, with their runs, none of which branches. It is empty
    /// if this run does not branch.
    pub fn cases(&self) -> Vec<(Entailment, Run)> {
        let Node::Fork { cases, .. } = &*self.node else {
            return Vec::new();
        };
        let leaves = |case: &Case| match &*case.run.node {
            Node::Fork { .. } => case.run.cases(),
            _ => vec![(case.goal.clone(), case.run.clone())],
        };
        cases.iter().flat_map(leaves).collect()
    }

    /// The lossy strategies among its steps, each once, as `library::name` and in that order.
    pub fn lossy_strategies(&self) -> BTreeSet<String> {
        match &*self.node {
            Node::Pass(pass) => pass.lossy_strategies(),
            _ => (self.cases().iter().flat_map(|it| it.1.lossy_strategies())).collect(),
        }
    }

    /// What is left of the goal, which follows from it.
    pub fn residual(&self) -> Entailment {
        match &*self.node {
            Node::Pass(pass) => pass.residual(),
            Node::Undecided { goal, .. } => goal.clone(),
            Node::Fork { goal, .. } => Merger::new(goal, self.cases()).residual(),
        }
    }

    /// The values that the strategies and the solver chose for the goal's existentials, in order.
    ///
    /// A value may mention existentials that are still open, and added universals. If it would pass
    /// the limits on terms, it mentions further existentials, whose values follow in the list.
    pub fn witnesses(&self) -> Vec<(Variable, Term)> {
        match &*self.node {
            Node::Pass(pass) => pass.witnesses(),
            Node::Undecided { .. } => Vec::new(),
            Node::Fork { goal, .. } => Merger::new(goal, self.cases()).witnesses(),
        }
    }

    /// The frame. It is one only if the status is `Proved` or `Purified`; otherwise the obligations
    /// still hold spatial atoms.
    pub fn frame(&self) -> Frame {
        match &*self.node {
            Node::Pass(pass) => pass.frame(),
            Node::Undecided { goal, .. } => Frame {
                fresh: Vec::new(),
                conjuncts: goal.left.clone(),
                witnesses: Vec::new(),
                open: goal.exists.clone(),
                obligations: goal.right.clone(),
            },
            Node::Fork { goal, .. } => Merger::new(goal, self.cases()).frame(),
        }
    }

    /// The whole trace.
    pub fn derivation(&self) -> Derivation {
        let (goal, branching) = match &*self.node {
            Node::Pass(pass) => return pass.derivation(),
            Node::Undecided { goal, .. } => (goal, None),
            Node::Fork { goal, kind, cases } => {
                let branch = |case: &Case| Branch {
                    variables: case.variables.clone(),
                    conjuncts: case.conjuncts.clone(),
                    derivation: case.run.derivation(),
                };
                let (kind, cases) = (kind.clone(), cases.iter().map(branch).collect());
                (goal, Some(Branching { kind, cases }))
            }
        };
        Derivation {
            goal: goal.clone(),
            steps: Vec::new(),
            residual: goal.clone(),
            status: self.status(),
            conclusion: None,
            branching,
        }
    }

    /// Why it did not finish: for several cases, why the first of the worst did not.
    pub fn explain(&self) -> Explanation {
        match &*self.node {
            Node::Pass(pass) => pass.explain(),
            Node::Undecided { goal, open, limit } => {
                let atoms = [Side::Left, Side::Right].into_iter().flat_map(|side| {
                    let atoms = goal.side(side).iter().filter(|it| it.is_spatial());
                    atoms.map(move |atom| (side, atom.clone()))
                });
                Explanation {
                    atoms: atoms.collect(),
                    undecided: open.clone(),
                    limit: *limit,
                    ..Explanation::default()
                }
            }
            Node::Fork { cases, .. } => {
                let worst = cases.iter().rev().max_by_key(|it| it.run.status());
                worst.map(|it| it.run.explain()).unwrap_or_default()
            }
        }
    }
}
