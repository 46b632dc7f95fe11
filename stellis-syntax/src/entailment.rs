//! Entailments between symbolic heaps.

use crate::{Disjunct, Name, Op, Side, Signature, Term, Variable};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// `forall xs, left |- exists ys, right`.
///
/// It is closed, no name is bound twice, and no existential occurs on the left. Each conjunct is a
/// pure formula or a spatial atom, in source order; `emp` is never a conjunct. A disjunction of
/// heaps, [`Op::Either`], is the only conjunct of its side.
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

    /// The disjuncts of one side, which are just its conjuncts unless it is a disjunction of heaps.
    /// Their own variables have names that this entailment does not bind.
    pub fn disjuncts(&self, side: Side) -> Vec<Disjunct> {
        match self.side(side) {
            [only] if *only.op() == Op::Either => {
                let taken: FxHashSet<&Name> = (self.forall.iter().chain(&self.exists))
                    .map(|variable| &variable.name)
                    .collect();
                only.disjuncts(|name| !taken.contains(name))
            }
            conjuncts => vec![Disjunct {
                exists: Vec::new(),
                conjuncts: conjuncts.to_vec(),
            }],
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
