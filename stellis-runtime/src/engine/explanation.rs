//! Why a run did not finish, as data.

use std::sync::Arc;
use stellis_syntax::{Library, Side, Span, Strategy, Term};

/// A strategy, by its place in a library.
#[derive(Clone, Debug)]
pub struct StrategyRef {
    /// The library.
    pub library: Arc<Library>,
    /// The index of the strategy in it.
    pub index: usize,
}

impl StrategyRef {
    /// The strategy itself.
    pub fn get(&self) -> &Strategy {
        &self.library.strategies[self.index]
    }
}

impl PartialEq for StrategyRef {
    fn eq(&self, other: &StrategyRef) -> bool {
        Arc::ptr_eq(&self.library, &other.library) && self.index == other.index
    }
}

/// Why a run did not finish.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// The spatial atoms that are left.
    pub atoms: Vec<(Side, Term)>,
    /// If it is stuck: the strategies that came nearest to applying, nearest first.
    pub near_misses: Vec<NearMiss>,
    /// If it is stuck: the predicates among `atoms` that no strategy mentions.
    pub unmentioned: Vec<stellis_syntax::Name>,
    /// If it is stuck: the atoms that may be in several cases, with what each says of the arguments.
    pub unchosen: Vec<(Side, Term, Vec<Term>)>,
    /// If no right disjunct could be chosen: the indices of those that were not ruled out.
    pub undecided: Vec<usize>,
    /// If it hit a limit: which.
    pub limit: Option<Limit>,
    /// At a limit: the strategies that kept firing, in their order.
    pub cycle: Vec<StrategyRef>,
}

/// A limit of the engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The number of steps.
    Steps,
    /// The same, but foreseen: the steps repeat themselves.
    Cycle,
    /// The size or depth of a term, or the number of terms.
    Size,
    /// The effort spent on matching.
    Work,
}

/// A strategy that matched in part.
#[derive(Clone, Debug)]
pub struct NearMiss {
    /// The strategy.
    pub strategy: StrategyRef,
    /// The conjuncts that its leading patterns matched.
    pub matched: Vec<(Side, Term)>,
    /// The place of the pattern or check that failed.
    pub span: Span,
    /// What failed, such as "could not infer `i < n`".
    pub reason: String,
}
