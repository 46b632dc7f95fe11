//! The evidence for a "yes".
//!
//! A *nogood* is a list of literals that cannot all hold. A refutation is a list of nogoods, each
//! valid by one rule, that ends with the empty one.

use crate::arena::{Args, Exporter, Id};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::Not;
use std::sync::Arc;
use stellis_syntax::Term;

/// A formula or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Literal {
    pub atom: Id,
    pub holds: bool,
}

/// The literal that asserts `atom`.
#[inline]
pub(super) fn yes(atom: Id) -> Literal {
    Literal { atom, holds: true }
}

/// The literal that denies `atom`.
#[inline]
pub(super) fn no(atom: Id) -> Literal {
    Literal { atom, holds: false }
}

impl Not for Literal {
    type Output = Literal;
    #[inline]
    fn not(self) -> Literal {
        Literal {
            atom: self.atom,
            holds: !self.holds,
        }
    }
}

pub(super) type Literals = SmallVec<[Literal; 4]>;

/// One step down into a constructor term.
#[derive(Clone, Copy, Debug)]
pub(super) struct Descent {
    /// How many constructors the sort has, and which this is.
    pub constructors: usize,
    pub constructor: usize,
    /// How many arguments it has, and which is taken.
    pub arity: usize,
    pub argument: usize,
}

/// Unit propagation: all but one literal of an earlier nogood hold, so that one fails.
#[derive(Clone, Copy, Debug)]
pub(super) struct Propagation {
    pub nogood: u32,
    /// The literal that fails; `None` in the last step, where all hold.
    pub fails: Option<Literal>,
}

/// Why a nogood is valid.
#[derive(Clone, Debug)]
pub(super) enum Rule {
    /// Its one literal contradicts this fact.
    Fact(Id),
    /// Its one literal contradicts the negation of the goal.
    Goal,
    /// Its comparisons have no rational solution, or it rounds one of them.
    Arithmetic,
    /// By congruence, and because constructors are injective and distinct.
    Congruence,
    /// Equations, then a predicate that holds, then a congruent one that fails.
    Transport,
    /// Its one literal equates a term with constructors around that term, along this path.
    Acyclic(Vec<Descent>),
    /// An instance of a lemma of the theory, which concludes that the last literal fails.
    Lemma(&'static str, Args),
    /// An equation, or an implication, whose sides are the same once a definition is unfolded.
    Definition,
    /// A literal and its negation. It forces a case split, and is never part of a refutation.
    Split,
    /// Its literals lead to a conflict by these steps.
    Propagation(Vec<Propagation>),
}

#[derive(Clone, Debug)]
pub(super) struct Nogood {
    pub literals: Literals,
    pub rule: Rule,
}

#[derive(Debug)]
pub(super) struct Refutation {
    pub nogoods: Vec<Nogood>,
    /// The products that its arithmetic treats as atoms.
    pub opaque: Vec<Id>,
}

#[derive(Clone, Debug)]
pub(super) enum Evidence {
    /// The goal is this fact, or this equation or disequation turned round.
    Assumed(Id),
    /// The goal is `true` or `t == t`, or compares terms that differ by a constant.
    Evident,
    /// The facts refute the negation of the goal.
    Refuted(Arc<Refutation>),
}

/// Why a goal follows from the facts, in terms of the arena that holds them.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(super) goal: Id,
    pub(super) evidence: Evidence,
}

impl Proof {
    /// The assumed facts that it uses.
    pub fn premises(&self) -> Vec<Id> {
        match &self.evidence {
            Evidence::Assumed(fact) => vec![*fact],
            Evidence::Evident => Vec::new(),
            Evidence::Refuted(refutation) => {
                let rules = refutation.nogoods.iter().map(|nogood| &nogood.rule);
                let facts = rules.filter_map(|rule| match rule {
                    Rule::Fact(fact) => Some(*fact),
                    _ => None,
                });
                facts.collect()
            }
        }
    }

    /// The same proof, independent of the arena.
    pub fn export(&self, exporter: &mut Exporter) -> Justification {
        let premises = self.premises();
        let mut mentioned = premises.clone();
        mentioned.push(self.goal);
        if let Evidence::Refuted(refutation) = &self.evidence {
            mentioned.extend(&refutation.opaque);
            for nogood in &refutation.nogoods {
                mentioned.extend(nogood.literals.iter().map(|literal| literal.atom));
                if let Rule::Lemma(_, args) = &nogood.rule {
                    mentioned.extend(args.iter().copied());
                }
            }
        }
        Justification {
            proof: self.clone(),
            premises: exporter.terms(premises),
            terms: mentioned
                .into_iter()
                .map(|id| (id, exporter.term(id)))
                .collect(),
        }
    }
}

/// A [`Proof`] with its terms, ready to be replayed in Rocq.
#[derive(Clone, Debug)]
pub struct Justification {
    pub(super) proof: Proof,
    premises: Vec<Term>,
    pub(super) terms: FxHashMap<Id, Term>,
}

impl Justification {
    /// The assumed facts that it uses, exactly as they were assumed.
    pub fn premises(&self) -> &[Term] {
        &self.premises
    }

    /// The formula that it proves.
    pub fn goal(&self) -> &Term {
        &self.terms[&self.proof.goal]
    }
}
