//! A program under construction: its registers, and the instructions that build terms and sorts.

use super::program::{
    ConjunctRegister, HeadIndex, Instruction, Program, SortRegister, SortValue, TermRegister,
    TermValue, Test,
};
use crate::{Global, Name, Op, Rule, Sort, Term};
use std::sync::Arc;

pub(super) struct ProgramBuilder<'a> {
    pub rule: &'a Rule,
    pub program: Program,
    /// The register of each variable of the rule, once it is bound.
    pub variables: Vec<Option<TermRegister>>,
    /// The same for its sort variables.
    pub sorts: Vec<Option<SortRegister>>,
    /// The same for its wildcards for a field.
    pub fields: Vec<Option<TermRegister>>,
}

/// The index of `item` in `table`, where it is added if new.
fn index_in<T: Clone + PartialEq>(table: &mut Vec<T>, item: &T) -> usize {
    table.iter().position(|own| own == item).unwrap_or_else(|| {
        table.push(item.clone());
        table.len() - 1
    })
}

/// The number of a new register, of which there were `count`.
fn allocate(count: &mut usize) -> usize {
    *count += 1;
    *count - 1
}

impl<'a> ProgramBuilder<'a> {
    pub fn new(rule: &'a Rule) -> ProgramBuilder<'a> {
        ProgramBuilder {
            rule,
            program: Program {
                terms: 1,
                conjuncts: rule.patterns.len(),
                ..Program::default()
            },
            variables: vec![None; rule.variables.len()],
            fields: vec![None; rule.field_variables() as usize],
            sorts: vec![None; rule.sort_variables as usize],
        }
    }

    pub fn push(&mut self, instruction: Instruction) {
        self.program.instructions.push(instruction);
    }

    pub fn require(&mut self, test: Test) {
        self.push(Instruction::Require(test));
    }

    pub fn term_register(&mut self) -> TermRegister {
        TermRegister(allocate(&mut self.program.terms))
    }

    pub fn sort_register(&mut self) -> SortRegister {
        SortRegister(allocate(&mut self.program.sorts))
    }

    pub fn named_sort(&mut self, name: &Arc<Global>) -> usize {
        index_in(&mut self.program.named_sorts, name)
    }

    pub fn conjunct_register(&mut self) -> ConjunctRegister {
        ConjunctRegister(allocate(&mut self.program.conjuncts))
    }

    pub fn inference_slot(&mut self) -> usize {
        allocate(&mut self.program.inferences)
    }

    pub fn assign(&mut self, value: TermValue) -> TermRegister {
        let register = self.term_register();
        self.push(Instruction::Term(register, value));
        register
    }

    pub fn assign_sort(&mut self, value: SortValue) -> SortRegister {
        let register = self.sort_register();
        self.push(Instruction::Sort(register, value));
        register
    }

    pub fn head(&mut self, op: &Op) -> HeadIndex {
        HeadIndex(index_in(&mut self.program.heads, op))
    }

    /// The position of a variable in the rule; `None` for the `_` of a check.
    fn position(&self, name: &Name) -> Option<usize> {
        (self.rule.variables.iter()).position(|variable| variable.name == *name)
    }

    pub fn bound(&self, name: &Name) -> Option<TermRegister> {
        self.variables[self.position(name)?]
    }

    /// The register of a variable that an earlier pattern, check or operation has bound.
    pub fn variable(&self, name: &Name) -> TermRegister {
        self.bound(name)
            .expect("the checker rejects unbound variables")
    }

    pub fn bind(&mut self, name: &Name, register: TermRegister) {
        if let Some(position) = self.position(name) {
            self.variables[position] = Some(register);
        }
    }

    pub fn reach(&mut self, stage: usize) {
        let bound = self.variables.iter().map_while(|it| *it).collect();
        self.push(Instruction::Reach(stage, bound));
    }

    /// The register that holds `sort`, whose variables are bound.
    pub fn sort(&mut self, sort: &Sort) -> SortRegister {
        let value = match sort {
            Sort::Int => SortValue::Int,
            Sort::Prop => SortValue::Prop,
            Sort::Heap => SortValue::Heap,
            Sort::List(element) if **element == Sort::Int => SortValue::IntList,
            Sort::List(element) => SortValue::List(self.sort(element)),
            Sort::Named(name, args) => {
                let args = args.iter().map(|arg| self.sort(arg)).collect();
                SortValue::Named(self.named_sort(name), args)
            }
            Sort::Var(index) => {
                return self.sorts[*index as usize].expect("a pattern binds each sort variable");
            }
        };
        self.assign_sort(value)
    }

    /// The register that holds `term`, whose variables are bound.
    pub fn build(&mut self, term: &Term) -> TermRegister {
        let value = match term.op() {
            Op::Var(name) => return self.variable(name),
            Op::Int(value) => TermValue::Int(value.clone()),
            Op::Forall(binder) | Op::Exists(binder) => TermValue::Quantified {
                universal: matches!(term.op(), Op::Forall(_)),
                name: binder.name.clone(),
                sort: self.sort(&binder.sort),
                body: self.build(&term.args()[0]),
            },
            op => {
                let args: Vec<_> = term.args().iter().map(|arg| self.build(arg)).collect();
                match has_own_sort(op) || matches!(op, Op::Bound(_)) {
                    true => TermValue::ApplyAt(self.head(op), args, self.sort(term.sort())),
                    false => TermValue::Apply(self.head(op), args),
                }
            }
        };
        self.assign(value)
    }
}

/// Whether the sort of an application of `op` may not follow from its arguments.
pub(super) fn has_own_sort(op: &Op) -> bool {
    matches!(op, Op::Nil | Op::Symbol(_)) && op.has_generic_result()
}
