//! Instructions for actions, with the well-formedness test.

use super::builder::ProgramBuilder;
use super::{Act, Change, ConjunctRegister, Instruction, TermValue, Test};
use crate::{Action, Effect, Operation, Side, Term, Variable};

impl ProgramBuilder<'_> {
    pub fn action(&mut self) {
        let change = match &self.rule.action {
            Action::Operations(operations) => self.operations(operations),
            Action::Instantiate(variable, value) => self.replace(variable, value, None),
            Action::Substitute {
                variable,
                value,
                equation,
            } => {
                self.known(value);
                self.replace(variable, value, Some(ConjunctRegister(*equation)))
            }
        };
        let act = Act {
            change,
            patterns: self.rule.patterns.len(),
            sorts: self.sorts.iter().flatten().copied().collect(),
            fields: self.fields.iter().flatten().copied().collect(),
            bindings: self.variables.iter().flatten().copied().collect(),
        };
        self.push(Instruction::Act(Box::new(act)));
    }

    fn operations(&mut self, operations: &[Operation]) -> Change {
        let Effect { erased, added, .. } = Effect::of(operations);
        // The result is ill formed exactly if an existential would reach the left side.
        for (_, formula) in added.iter().filter(|(side, _)| *side == Side::Left) {
            self.known(formula);
        }
        for operation in operations {
            if let Operation::ForallAdd(variable) | Operation::ExistAdd(variable) = operation {
                let fresh = TermValue::Fresh {
                    stem: variable.name.clone(),
                    sort: self.sort(&variable.sort),
                    existential: matches!(operation, Operation::ExistAdd(_)),
                };
                let register = self.assign(fresh);
                self.bind(&variable.name, register);
            }
        }
        Change::Rewrite {
            erased: erased.into_iter().map(ConjunctRegister).collect(),
            added: (added.iter().map(|(side, it)| (*side, self.build(it)))).collect(),
        }
    }

    fn replace(
        &mut self,
        variable: &Variable,
        value: &Term,
        equation: Option<ConjunctRegister>,
    ) -> Change {
        let variable = self.variable(&variable.name);
        self.require(Test::IsVariable(variable, equation.is_none()));
        Change::Replace {
            variable,
            value: self.build(value),
            equation,
        }
    }
}
