//! Instructions for checks.

use super::builder::ProgramBuilder;
use super::pattern::Place;
use super::{Instruction, TermValue, Test};
use crate::{CheckKind, Side, Term};

impl ProgramBuilder<'_> {
    pub fn check(&mut self, check: &CheckKind) {
        match check {
            CheckKind::Absent(side, formula) => self.absent(*side, formula, 0),
            CheckKind::Lacks(side, formula) => {
                self.absent(*side, formula, self.rule.patterns.len())
            }
            CheckKind::Infer(fact) => self.infer(fact),
            CheckKind::Solve(unknown, equation) => {
                // Solving only proposes a value. The equation is then inferred like any fact.
                let placeholder = self.assign(TermValue::Unknown);
                self.bind(&unknown.name, placeholder);
                let open = self.build(equation);
                let value = self.assign(TermValue::Solution(open));
                self.bind(&unknown.name, value);
                self.infer(equation);
            }
            CheckKind::CannotInfer(fact) => {
                let test = Test::CannotInfer(self.build(fact));
                self.require(test);
            }
            CheckKind::Known(term) => self.known(term),
            CheckKind::Needed(term) => {
                let test = Test::Needed(self.build(term));
                self.require(test);
            }
            CheckKind::Differ(a, b) => {
                let test = Test::Differ(self.build(a), self.build(b));
                self.require(test);
            }
            CheckKind::HasArgument(a, b) => {
                let test = Test::HasArgument(self.build(a), self.build(b));
                self.require(test);
            }
            CheckKind::Unifiable(a, b) => {
                let test = Test::Unifiable(self.build(a), self.build(b));
                self.require(test);
            }
            CheckKind::SameHead(a, b, equations) => {
                let value = TermValue::SameHead(self.build(a), self.build(b));
                let register = self.assign(value);
                self.bind(&equations.name, register);
            }
        }
    }

    /// Requires that no existential occurs in `term`, without building it. A variable that is not
    /// bound yet is a new universal.
    pub fn known(&mut self, term: &Term) {
        for position in 0..self.variables.len() {
            if let Some(register) = self.variables[position]
                && term.mentions(&self.rule.variables[position].name)
            {
                self.require(Test::Known(register));
            }
        }
    }

    fn infer(&mut self, fact: &Term) {
        let mut constant = self.sorts.is_empty();
        fact.visit(&mut |term| constant &= term.as_variable().is_none());
        let (fact, slot) = (self.build(fact), self.inference_slot());
        self.push(Instruction::Infer {
            fact,
            constant,
            slot,
        });
    }

    /// Requires that `formula` matches no conjunct but those of the first `except` patterns.
    fn absent(&mut self, side: Side, formula: &Term, except: usize) {
        let candidate = self.conjunct_register();
        let search = self.search(side, formula, candidate);
        let subject = search.formula;
        self.push(Instruction::Absent(search));
        self.distinct(candidate, side, formula, except);
        self.destructure(formula, subject, Place::ROOT);
        self.push(Instruction::Blocked(candidate));
    }
}
