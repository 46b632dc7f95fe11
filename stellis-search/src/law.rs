//! Statements that the search may use, and the sketches of proofs that it makes from them.

use crate::terms::{Values, values};
use std::rc::Rc;
use std::sync::Arc;
use stellis_syntax::proof::{Lemma, Reason};
use stellis_syntax::{Disjunct, Entailment, Side, Signature, Term, Variable};

/// `forall variables, left |- case || case ...`.
#[derive(Clone, Debug)]
pub struct Statement {
    pub variables: Vec<Variable>,
    pub left: Vec<Term>,
    pub cases: Vec<Disjunct>,
}

impl Statement {
    /// The statement of `goal`, which has no disjunction on the left.
    pub fn of(goal: &Entailment) -> Statement {
        let mut cases = goal.disjuncts(Side::Right);
        for case in &mut cases {
            case.exists.splice(..0, goal.exists.iter().cloned());
        }
        Statement {
            variables: goal.forall.clone(),
            left: goal.left.clone(),
            cases,
        }
    }

    /// `left |- right`, with no existential.
    pub fn simple(variables: Vec<Variable>, left: Vec<Term>, conjuncts: Vec<Term>) -> Statement {
        let exists = Vec::new();
        Statement {
            variables,
            left,
            cases: vec![Disjunct { exists, conjuncts }],
        }
    }

    pub fn entailment(&self, signature: &Arc<Signature>) -> Entailment {
        let (exists, right) = match &self.cases[..] {
            [only] => (only.exists.clone(), only.conjuncts.clone()),
            several => (Vec::new(), vec![Term::either(several.iter().cloned())]),
        };
        Entailment {
            signature: signature.clone(),
            forall: self.variables.clone(),
            left: self.left.clone(),
            exists,
            right,
        }
    }

    pub fn at(&self, args: &[Term]) -> Values {
        values(&self.variables, args)
    }
}

/// A statement that holds.
pub struct Law {
    pub statement: Statement,
    /// Its proof; `None` for the hypothesis of the induction under way.
    pub lemma: Option<Arc<Lemma>>,
}

impl Law {
    pub fn new(signature: &Arc<Signature>, statement: Statement, reason: Reason) -> Rc<Law> {
        let lemma = Some(Arc::new(Lemma {
            statement: statement.entailment(signature),
            reason,
        }));
        Rc::new(Law { statement, lemma })
    }
}

/// The identity of an atom within a proof.
pub type Id = u32;

/// A proof as the search makes it: with no word on why its facts hold. It counts for nothing until
/// the [kernel](crate::kernel) has filled that in.
pub enum Sketch {
    Absurd,
    /// The proofs where a fact holds, and where it does not.
    Split(Term, Box<[Sketch; 2]>),
    Use {
        law: Rc<Law>,
        args: Vec<Term>,
        /// What pays for each atom on its left.
        paid: Vec<Id>,
        /// One for each of its cases.
        branches: Vec<Branch>,
    },
    Give {
        case: usize,
        witnesses: Vec<Term>,
        paid: Vec<Id>,
    },
}

/// What the variables and the atoms of a case are called, and the proof from there.
pub struct Branch {
    pub variables: Vec<Variable>,
    pub atoms: Vec<Id>,
    pub proof: Sketch,
}

/// The use of a law that has one case, before the proof from there is known.
pub struct Use {
    pub law: Rc<Law>,
    pub args: Vec<Term>,
    pub paid: Vec<Id>,
    pub variables: Vec<Variable>,
    pub atoms: Vec<Id>,
}

impl Sketch {
    /// This proof, after `uses`.
    pub fn after(self, uses: Vec<Use>) -> Sketch {
        uses.into_iter().rev().fold(self, |proof, it| Sketch::Use {
            law: it.law,
            args: it.args,
            paid: it.paid,
            branches: vec![Branch {
                variables: it.variables,
                atoms: it.atoms,
                proof,
            }],
        })
    }
}
