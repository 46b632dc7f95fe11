//! Entailments between symbolic heaps.

use crate::{Signature, Term, Variable};
use std::sync::Arc;

/// A side of the turnstile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    /// The antecedent.
    Left,
    /// The consequent.
    Right,
}

/// `forall xs, left |- exists ys, right`.
///
/// It is closed, no name is bound twice, and no existential occurs on the left. Each conjunct is a
/// pure formula or a spatial atom, in source order; `emp` is never a conjunct.
#[derive(Clone, Debug)]
pub struct Entailment {
    /// The declarations that give its symbols their meaning.
    pub signature: Arc<Signature>,
    /// The universal variables.
    pub forall: Vec<Variable>,
    /// The antecedent.
    pub left: Vec<Term>,
    /// The existential variables.
    pub exists: Vec<Variable>,
    /// The consequent.
    pub right: Vec<Term>,
}

impl Entailment {
    /// The conjuncts of one side.
    pub fn side(&self, side: Side) -> &[Term] {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }
}

impl PartialEq for Entailment {
    fn eq(&self, other: &Entailment) -> bool {
        (&self.forall, &self.left, &self.exists, &self.right)
            == (&other.forall, &other.left, &other.exists, &other.right)
    }
}

impl Eq for Entailment {}
