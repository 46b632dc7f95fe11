//! What `prove` found, as checked syntax: lemmas, each with a reason that Rocq can replay.
//!
//! A proof by steps works on the left side alone, and ends by giving the right side from it. It owns a
//! list of atoms. Each new atom goes to the front, a step names an atom by its position at the time,
//! and paying with an atom takes it out.

use crate::trace::{Derivation, SideCondition};
use crate::{Entailment, Term, Variable};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// An entailment that holds.
#[derive(Debug)]
pub struct Lemma {
    /// What it says.
    pub statement: Entailment,
    /// Why.
    pub reason: Reason,
}

/// Why a lemma holds.
#[derive(Debug)]
pub enum Reason {
    /// Its left side is a predicate, and its right side has the cases of the definition.
    Unfolding,
    /// Its right side is a predicate, and its left side is one of those cases.
    Folding,
    /// No cell is at null.
    NotNull,
    /// Two cells have different addresses.
    Apart,
    /// Strategies reduce it, and there is a lemma for the residual of each leaf that is not proved.
    Purified(Box<Derivation>, Vec<Arc<Lemma>>),
    /// By these steps.
    Steps(Vec<Step>),
    /// By these steps, in an induction on the first conjunct. If that is a least fixed point, the
    /// hypothesis holds of the *smaller* atoms, which are those of its group that come from opening
    /// it. Otherwise it holds of the parts of the first variable, on which the predicate recurses.
    Induction(Vec<Step>),
}

/// One step. A list of them ends in `Absurd` or `Give`.
#[derive(Debug)]
pub enum Step {
    /// Learns the fact that a lemma's right side starts with, and keeps the atoms that imply it.
    Note {
        /// Its left side is one or two atoms, and its variables are their arguments.
        lemma: Arc<Lemma>,
        /// Each atom, its position, and whether it is smaller.
        atoms: Vec<(Term, usize, bool)>,
    },
    /// Learns a fact that follows from the known ones.
    Know(SideCondition),
    /// `false` is known.
    Absurd,
    /// Has these steps where the fact holds, and goes on where it does not.
    Split(Term, Vec<Step>),
    /// Pays for the left side of a statement, and takes its right side.
    Use {
        /// The statement.
        source: Source,
        /// The values of its variables.
        args: Vec<Term>,
        /// What pays for each atom. The facts and the equations between arguments are known.
        paid: Vec<usize>,
        /// For each disjunct but the last, the names of its variables and the steps from there.
        others: Vec<(Vec<Variable>, Vec<Step>)>,
        /// The names of the variables of the last disjunct, from which the proof goes on.
        variables: Vec<Variable>,
    },
    /// Pays for one disjunct of the right side, with all that is owned.
    Give {
        /// Which disjunct.
        case: usize,
        /// The values of the statement's existentials, and then of the disjunct's.
        witnesses: Vec<Term>,
        /// What pays for each atom.
        paid: Vec<usize>,
    },
}

/// Where a step finds its statement.
#[derive(Debug)]
pub enum Source {
    /// A lemma.
    Lemma(Arc<Lemma>),
    /// An unfolding that makes smaller atoms: of the atom of the induction, or if `again`, of one
    /// that is smaller already.
    Opening {
        /// The unfolding.
        lemma: Arc<Lemma>,
        /// Whether the atom is smaller.
        again: bool,
    },
    /// A smaller atom entails this one, which is the same without its mark.
    Weakening(Term),
    /// The hypothesis, for a smaller atom.
    Smaller,
    /// The hypothesis, for the argument at this index of a constructor term. It is known that the
    /// variable of the induction equals that term.
    Part(Term, usize),
}

impl Lemma {
    /// This lemma and all that it rests on, each once and after those that it uses.
    pub fn closure(&self) -> Vec<&Lemma> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![(self, false)];
        while let Some((lemma, is_ready)) = pending.pop() {
            if is_ready {
                order.push(lemma);
            } else if seen.insert(std::ptr::from_ref(lemma)) {
                pending.push((lemma, true));
                pending.extend(lemma.uses().into_iter().rev().map(|it| (it, false)));
            }
        }
        order
    }

    /// The steps of its own proof, in all cases.
    pub fn steps(&self) -> Vec<&Step> {
        let mut all = match &self.reason {
            Reason::Steps(steps) | Reason::Induction(steps) => Vec::from_iter(steps),
            _ => Vec::new(),
        };
        let mut next = 0;
        while let Some(&step) = all.get(next) {
            match step {
                Step::Split(_, steps) => all.extend(steps),
                Step::Use { others, .. } => all.extend(others.iter().flat_map(|it| &it.1)),
                _ => {}
            }
            next += 1;
        }
        all
    }

    fn uses(&self) -> Vec<&Lemma> {
        if let Reason::Purified(_, residuals) = &self.reason {
            return residuals.iter().map(|it| &**it).collect();
        }
        let used = self.steps().into_iter().filter_map(|step| match step {
            Step::Note { lemma, .. }
            | Step::Use {
                source: Source::Lemma(lemma) | Source::Opening { lemma, .. },
                ..
            } => Some(&**lemma),
            _ => None,
        });
        used.collect()
    }
}
