//! Proofs as data. Each step names its laws, terms and atoms, and leaves only facts to be checked.
//!
//! A goal is a list of owned atoms and a conclusion. Taking a heap apart pushes its atoms, and
//! then its wand, onto the front of the list. An atom is named by its position in the list at the
//! time, and paying with it takes it out.

use super::law::{Law, Statement};
use crate::{Sort, Term, Variable};
use std::sync::Arc;

/// A proof that the owned atoms entail the conclusion.
#[derive(Debug)]
pub enum Proof {
    /// The facts contradict each other.
    Absurd,
    /// Applies a statement, and goes on in each of its cases.
    Use {
        /// The statement.
        source: Source,
        /// The values of its variables.
        args: Vec<Term>,
        /// What pays for each atom of its premise.
        paid: Vec<usize>,
        /// One for each case.
        branches: Vec<Branch>,
    },
    /// Shows one case of the conclusion.
    Give {
        /// Which case, and how many there are.
        case: (usize, usize),
        /// The values of its variables.
        witnesses: Vec<Term>,
        /// What pays for each of its atoms.
        paid: Vec<usize>,
        /// The proof of its wand, from the atoms that are left and the wand's premise.
        wand: Option<Box<Branch>>,
    },
    /// Induction on an atom. It turns that atom into the wand `motive`, a statement about the
    /// atom's arguments.
    OnAtom {
        /// The law that lists the atom's cases.
        unfolding: Arc<Law>,
        /// The atom, whose arguments are variables, and its position.
        atom: (Term, usize),
        /// What is shown of it.
        motive: Arc<Statement>,
        /// For each case, a proof of the motive, with the motive in place of each recursive atom.
        branches: Vec<Branch>,
        /// The rest of the proof.
        then: Box<Proof>,
    },
    /// Induction on the first variable, before anything is introduced. It is the whole proof.
    OnVariable {
        /// The proof for `nil` or 0. Its variables are the remaining ones of the statement.
        base: Box<Branch>,
        /// The head and tail of the list, or the number before.
        parts: Vec<Variable>,
        /// The proof for those, which may use the hypothesis.
        step: Box<Branch>,
    },
}

/// Where a statement comes from.
#[derive(Clone, Debug)]
pub enum Source {
    /// A law, at these sorts.
    Law(Arc<Law>, Vec<Sort>),
    /// The owned wand at this position, which is used up.
    Owned(usize),
}

/// Names for the variables that something introduces, and the proof from there on.
#[derive(Debug)]
pub struct Branch {
    /// The names.
    pub variables: Vec<Variable>,
    /// The proof.
    pub proof: Proof,
}
