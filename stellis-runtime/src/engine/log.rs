//! The trace as the engine records it: ids in a few flat vectors.

use crate::arena::{Id, SortId};
use crate::solver::Proof;

/// An inferred fact.
pub(super) struct Inference {
    pub fact: Id,
    pub support: Support,
}

pub(super) enum Support {
    /// The built-in solver's proof.
    Proof(Proof),
    /// The caller's solver vouched for it, given these facts.
    Oracle(Vec<Id>),
}

/// Each step's rule says how many items of the other vectors are that step's.
#[derive(Default)]
pub(super) struct Log {
    /// The rank of each step's rule.
    pub rules: Vec<u32>,
    pub sorts: Vec<SortId>,
    /// The numbers of the fields that wildcards matched.
    pub fields: Vec<u32>,
    pub bindings: Vec<Id>,
    pub matched: Vec<u32>,
    pub inferences: Vec<Inference>,
    /// Each variable that `instantiate` or `substitute` replaced, with its replacement.
    pub replaced: Vec<(Id, Id)>,
}

impl Log {
    pub fn with_capacity(steps: usize) -> Log {
        Log {
            rules: Vec::with_capacity(steps),
            bindings: Vec::with_capacity(3 * steps),
            matched: Vec::with_capacity(2 * steps),
            ..Log::default()
        }
    }
}

/// The solver's proof of the final right side.
pub(super) struct Closing {
    pub witnesses: Vec<(Id, Id)>,
    pub facts: Vec<Inference>,
}
