//! The result of frame inference.

use crate::term::{bindings, terms, variables};
use crate::{Entailment, Signature, Term, Variable};
use rustc_hash::FxHashSet;
use std::fmt;
use stellis_runtime as runtime;
use stellis_syntax as syntax;

/// What is left of the antecedent once the consequent has been paid for.
///
/// For the goal `left |- exists ys, right` it means that the memory of `left` splits, for some
/// values of the [fresh](Frame::fresh) variables, into the [conjuncts](Frame::conjuncts) and a rest.
/// For any values of the [open](Frame::open) existentials that meet the
/// [obligations](Frame::obligations), that rest satisfies `right` with the
/// [witnesses](Frame::witnesses) put in.
///
/// So a verifier proves [`Frame::pure_goal`], and goes on from the conjuncts and the postcondition.
#[derive(Clone)]
pub struct Frame {
    pub(crate) inner: runtime::Frame,
    pub(crate) signature: Signature,
}

impl Frame {
    /// The frame itself: the pure facts that are known, and the memory that was not asked for.
    pub fn conjuncts(&self) -> Vec<Term> {
        terms(&self.inner.conjuncts)
    }

    /// The variables that strategies introduced for the contents of what they unfolded. They are
    /// universal in the next goal.
    pub fn fresh(&self) -> Vec<Variable> {
        variables(&self.inner.fresh)
    }

    /// The values of the goal's existentials, as in [`Outcome::witnesses`](crate::Outcome::witnesses).
    pub fn witnesses(&self) -> Vec<(Variable, Term)> {
        bindings(self.inner.witnesses.clone())
    }

    /// The existentials that have no witness: the goal's, and any that strategies introduced.
    pub fn open(&self) -> Vec<Variable> {
        variables(&self.inner.open)
    }

    /// The pure facts that are still to be proved; none if the status is `Proved`.
    pub fn obligations(&self) -> Vec<Term> {
        terms(&self.inner.obligations)
    }

    /// The obligations as a goal for a solver: `pure conjuncts |- exists open, obligations`.
    pub fn pure_goal(&self) -> Entailment {
        let facts = self.inner.conjuncts.iter().filter(|it| !it.is_spatial());
        let (left, right): (Vec<syntax::Term>, Vec<syntax::Term>) =
            (facts.cloned().collect(), self.inner.obligations.clone());
        let open: FxHashSet<&syntax::Variable> = self.inner.open.iter().collect();
        let mut seen = FxHashSet::default();
        let mut binders = Vec::new();
        for conjunct in left.iter().chain(&right) {
            conjunct.visit(&mut |term| {
                binders.extend(term.as_variable().filter(|it| seen.insert(it.clone())));
            });
        }
        let (exists, forall): (Vec<syntax::Variable>, Vec<syntax::Variable>) =
            binders.into_iter().partition(|it| open.contains(it));
        self.signature.wrap(syntax::Entailment {
            signature: self.signature.inner.clone(),
            forall,
            left,
            exists,
            right,
        })
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("conjuncts", &self.conjuncts())
            .field("fresh", &self.fresh())
            .field("witnesses", &self.witnesses())
            .field("open", &self.open())
            .field("obligations", &self.obligations())
            .finish()
    }
}
