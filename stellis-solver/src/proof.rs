//! Proofs over the terms of an arena, and their export as justifications.

use crate::arena::{Arena, Exporter, Id};
use crate::chains::Path;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::sync::Arc;
use stellis_syntax::justification::{self, Justification, Skolem};

pub(crate) use justification::{Descent, no, yes};

pub(crate) type Literal = justification::Literal<Id>;
pub(crate) type Literals = SmallVec<[Literal; 4]>;
pub(crate) type Propagation = justification::Propagation<Id>;
pub(crate) type Rule = justification::Rule<Id>;
pub(crate) type Nogood = justification::Nogood<Id>;
pub(crate) type Refutation = justification::Refutation<Id>;
pub(crate) type Evidence = justification::Evidence<Id, Arc<Refutation>>;

/// Why a goal follows from the facts, in terms of the arena that holds them.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(crate) goal: Id,
    pub(crate) evidence: Evidence,
    /// The evidence takes the claims of these for facts.
    pub(crate) paths: Vec<Path>,
}

/// The facts that some evidence uses, each once.
pub(crate) fn premises(evidence: &Evidence) -> Vec<Id> {
    match evidence {
        Evidence::Assumed(fact) => vec![*fact],
        Evidence::Evident => Vec::new(),
        Evidence::Refuted(refutation) => {
            let mut seen = FxHashSet::default();
            let rules = refutation.nogoods.iter().map(|nogood| &nogood.rule);
            let facts = rules.filter_map(|rule| match rule {
                Rule::Fact(fact) if seen.insert(*fact) => Some(*fact),
                _ => None,
            });
            facts.collect()
        }
    }
}

impl Proof {
    /// The assumed facts that it uses.
    pub fn premises(&self) -> Vec<Id> {
        premises(&self.spelt_out())
    }

    /// The evidence, with the claim of each path derived from the facts.
    fn spelt_out(&self) -> Evidence {
        let (Evidence::Refuted(short), [_, ..]) = (&self.evidence, &self.paths[..]) else {
            return self.evidence.clone();
        };
        let (mut nogoods, mut places) = (Vec::new(), Vec::new());
        for nogood in &short.nogoods {
            let claims = |path: &&Path| matches!(nogood.rule, Rule::Fact(it) if it == path.claim);
            if let Some(path) = self.paths.iter().find(claims) {
                path.derive(&mut nogoods);
            } else {
                let mut nogood = nogood.clone();
                if let Rule::Propagation(steps) = &mut nogood.rule {
                    (steps.iter_mut()).for_each(|step| step.nogood = places[step.nogood as usize]);
                }
                nogoods.push(nogood);
            }
            places.push(nogoods.len() as u32 - 1);
        }
        let opaque = short.opaque.clone();
        Evidence::Refuted(Arc::new(Refutation { nogoods, opaque }))
    }

    /// The same proof, independent of the arena.
    pub fn export(&self, exporter: &mut Exporter) -> Justification {
        let evidence = self.spelt_out();
        let mut ids = premises(&evidence);
        let premises = ids.len();
        ids.push(self.goal);
        let mut skolems = Vec::new();
        let evidence = match &evidence {
            Evidence::Assumed(_) => justification::Evidence::Assumed(0),
            Evidence::Evident => justification::Evidence::Evident,
            Evidence::Refuted(refutation) => {
                let numbered = ids.iter().enumerate().rev();
                let mut places: FxHashMap<Id, usize> =
                    numbered.map(|(place, &id)| (id, place)).collect();
                let mut place = |ids: &mut Vec<Id>, id| {
                    *places.entry(id).or_insert_with(|| {
                        ids.push(id);
                        ids.len() - 1
                    })
                };
                let refutation = refutation.map(&mut |id| place(&mut ids, id));
                for [constant, quantifier] in skolems_in(exporter.arena(), ids.clone()) {
                    skolems.push(Skolem {
                        constant: place(&mut ids, constant),
                        quantifier: place(&mut ids, quantifier),
                    });
                }
                justification::Evidence::Refuted(refutation)
            }
        };
        Justification {
            terms: exporter.terms(ids),
            premises,
            skolems,
            evidence,
        }
    }
}

/// The Skolem constants in `terms` with their quantifiers, each after those in its quantifier.
fn skolems_in(arena: &Arena, mut terms: Vec<Id>) -> Vec<[Id; 2]> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(term) = terms.pop() {
        if arena.has_skolem(term) && seen.insert(term) {
            let quantifier = arena.skolemised(term);
            found.extend(quantifier.map(|quantifier| [term, quantifier]));
            terms.extend(arena.args(term).iter().chain(&quantifier));
        }
    }
    // A constant is made after its quantifier, so its id is the greater.
    found.sort_unstable();
    found
}
