//! The solver, on terms.

use crate::budget::Budget;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use stellis_solver::arena::{Arena, Exporter, Id, Scope, Vocabulary};
use stellis_solver::{Proof, Solver};
use stellis_syntax::trace::SideCondition;
use stellis_syntax::{Signature, Term, Variable};

/// Some facts, and a solver that knows them.
pub struct Pure<'a> {
    arena: Arena,
    variables: FxHashMap<Variable, Id>,
    scope: Scope,
    facts: Vec<Id>,
    solver: Solver,
    /// How many of the facts the solver has.
    assumed: usize,
    budget: &'a Budget,
}

impl<'a> Pure<'a> {
    pub fn new(signature: &Arc<Signature>, budget: &'a Budget) -> Pure<'a> {
        Pure {
            arena: Arena::new(Vocabulary::default(), signature.clone(), 64),
            variables: FxHashMap::default(),
            scope: Scope::default(),
            facts: Vec::new(),
            solver: Solver::default(),
            assumed: 0,
            budget,
        }
    }

    fn import(&mut self, term: &Term) -> Id {
        self.budget.spend(term.size() as usize / 2);
        term.visit(&mut |part| {
            if let Some(variable) = part.as_variable() {
                let known = self.variables.entry(variable.clone());
                let id = known.or_insert_with(|| self.arena.variable(&variable, false));
                self.scope.insert(variable.name, *id);
            }
        });
        self.arena.import(term, &self.scope)
    }

    pub fn assume(&mut self, fact: &Term) {
        let fact = self.import(fact);
        self.facts.push(fact);
    }

    /// Forgets all but the first `count` facts.
    pub fn truncate(&mut self, count: usize) {
        self.facts.truncate(count);
        if self.assumed > count {
            (self.solver, self.assumed) = (Solver::default(), 0);
        }
    }

    fn prove(&mut self, fact: &Term) -> Option<Proof> {
        let goal = self.import(fact);
        for &fact in &self.facts[self.assumed..] {
            self.solver.assume(&mut self.arena, fact);
        }
        self.assumed = self.facts.len();
        let before = self.solver.work();
        let proof = self.solver.prove(&mut self.arena, goal);
        let work = self.solver.work().saturating_sub(before);
        self.budget.spend(20 + 4 * self.facts.len() + work / 8);
        proof
    }

    pub fn entails(&mut self, fact: &Term) -> bool {
        self.prove(fact).is_some()
    }

    pub fn justify(&mut self, fact: &Term) -> Option<SideCondition> {
        let justification = self.prove(fact)?.export(&mut Exporter::new(&self.arena));
        Some(SideCondition {
            premises: justification.premises().to_vec(),
            fact: fact.clone(),
            justification: Some(justification),
        })
    }
}
