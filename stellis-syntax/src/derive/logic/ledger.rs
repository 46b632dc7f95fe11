//! What the prover owns at some point, and how it has paid for what is wanted.

use super::facts::Facts;
use super::law::Statement;
use super::proof::{Branch, Proof, Source};
use super::search::Search;
use crate::Term;
use crate::derive::terms::Substitution;
use std::sync::Arc;

#[derive(Clone)]
pub enum Owned {
    Atom(Term),
    /// A wand, with the values of its free variables.
    Wand(Arc<Statement>, Substitution),
}

/// What is known and owned. The front of a proof's list is the end of `owned`.
#[derive(Clone)]
pub struct State<'a> {
    pub facts: Facts<'a>,
    pub owned: Vec<Owned>,
}

/// How a wanted atom is paid for.
#[derive(Clone)]
pub enum Payment {
    Owned(usize),
    /// By a statement, with the values of its variables and the payments for its premise.
    Built(Source, Vec<Term>, std::ops::Range<usize>),
}

/// A search in progress: the wanted atoms, each with its nesting and its payment if it has one.
#[derive(Clone)]
pub struct Ledger<'f, 'a> {
    pub search: Search<'f, 'a>,
    pub atoms: Vec<(Term, u8, Option<Payment>)>,
    pub spent: Vec<bool>,
}

impl State<'_> {
    pub fn take(&mut self, conjuncts: &[Term], values: &Substitution) {
        for conjunct in values.apply_all(conjuncts) {
            match conjunct.is_spatial() {
                true => self.owned.push(Owned::Atom(conjunct)),
                false => self.facts.assume(&conjunct),
            }
        }
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Term> {
        self.owned.iter().filter_map(|owned| match owned {
            Owned::Atom(atom) => Some(atom),
            Owned::Wand(..) => None,
        })
    }

    /// The same without what `ledger` has spent.
    pub fn after(&self, ledger: &Ledger) -> Self {
        let kept = self.owned.iter().zip(&ledger.spent).filter(|it| !it.1);
        State {
            facts: self.facts.clone(),
            owned: kept.map(|(owned, _)| owned.clone()).collect(),
        }
    }
}

impl<'f, 'a> Ledger<'f, 'a> {
    pub fn new(state: &'f State<'a>) -> Ledger<'f, 'a> {
        Ledger {
            search: Search::new(&state.facts),
            atoms: Vec::new(),
            spent: vec![false; state.owned.len()],
        }
    }

    pub fn want(&mut self, conjuncts: &[Term], values: &Substitution, nesting: u8) -> bool {
        let (atoms, facts): (Vec<Term>, Vec<Term>) =
            (values.apply_all(conjuncts).into_iter()).partition(Term::is_spatial);
        (self.atoms).extend(atoms.into_iter().map(|atom| (atom, nesting, None)));
        facts.iter().all(|fact| self.search.want(fact))
    }

    /// The steps that build what is to be built, and then `last` with the positions that pay for
    /// the first `count` atoms.
    pub fn replay(&self, count: usize, last: impl FnOnce(Vec<usize>) -> Proof) -> Proof {
        let mut list = Vec::from_iter(0..self.spent.len());
        let mut steps = Vec::new();
        let paid = self.collect(0..count, &mut list, &mut steps);
        let paid = paid.into_iter().map(|id| remove(&mut list, id)).collect();
        (steps.into_iter().rev()).fold(last(paid), |proof, (source, args, paid)| Proof::Use {
            source,
            args,
            paid,
            branches: vec![Branch {
                variables: Vec::new(),
                proof,
            }],
        })
    }

    /// Builds the atoms in `range`, and gives for each a number that `list` then holds.
    pub fn collect(
        &self,
        range: std::ops::Range<usize>,
        list: &mut Vec<usize>,
        steps: &mut Vec<(Source, Vec<Term>, Vec<usize>)>,
    ) -> Vec<usize> {
        let mut ids = Vec::new();
        for slot in range {
            match &self.atoms[slot].2 {
                Some(Payment::Owned(id)) => ids.push(*id),
                Some(Payment::Built(source, args, parts)) => {
                    let parts = self.collect(parts.clone(), list, steps);
                    let source = match source {
                        Source::Owned(id) => Source::Owned(remove(list, *id)),
                        law => law.clone(),
                    };
                    let paid = parts.into_iter().map(|id| remove(list, id)).collect();
                    steps.push((source, self.resolve(args), paid));
                    list.push(self.spent.len() + slot);
                    ids.push(self.spent.len() + slot);
                }
                None => unreachable!("a ledger is replayed once all is paid"),
            }
        }
        ids
    }

    pub fn resolve(&self, terms: &[Term]) -> Vec<Term> {
        terms.iter().map(|it| self.search.resolve(it)).collect()
    }
}

/// Takes `id` out of `list`, and gives its distance from the end.
pub fn remove(list: &mut Vec<usize>, id: usize) -> usize {
    let position = list.iter().rev().position(|own| *own == id).unwrap_or(0);
    list.remove(list.len() - 1 - position);
    position
}
