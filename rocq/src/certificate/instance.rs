//! A rule as one step uses it, and the proof that its condition follows from the strategy's.
//!
//! The checker's rules have no sort variable, no wildcard for a field, and no variable for a fact that
//! a conditional tests. The first two are arguments of the condition. The last is replaced by the
//! skeleton of its value, whose holes become further variables of the rule.

use super::skeleton::Skeleton;
use crate::text::{Printer, terms_of, tested_variables};
use stellis_syntax::trace::Step;
use stellis_syntax::{
    Action, CheckKind, Condition, Name, Operation, Rule, Term, Variable, fresh_name,
};

/// A rule that the checker can hold, and the value of each of its variables.
pub(super) struct Instance {
    pub(super) rule: Rule,
    pub(super) bindings: Vec<Term>,
    /// The condition of the rule that it comes from.
    general: Condition,
    /// What stands for each tested variable of that rule.
    tests: Vec<(Name, Term)>,
}

impl Instance {
    /// `None` if the step instantiates or substitutes.
    pub(super) fn of(step: &Step) -> Option<Instance> {
        let general = Condition::of(step.rule())?;
        let (mut rule, mut bindings) = (step.rule().clone(), step.bindings.clone());
        let mut tests = Vec::new();
        for tested in tested_variables(terms_of(&general)) {
            let is_free = |stem: &Name| {
                rule.variables
                    .iter()
                    .all(|it| !it.name.starts_with(&**stem))
            };
            let stem = fresh_name(&format!("{}_", tested.name).as_str().into(), is_free);
            let (skeleton, args) = Skeleton::of_test(&step.instantiate(&Term::var(&tested)), &stem);
            rule.variables.extend(skeleton.holes);
            bindings.extend(args);
            tests.push((tested.name, skeleton.body));
        }

        let test_for = |name: &Name| Some(tests.iter().find(|it| it.0 == *name)?.1.clone());
        let term = |it: &mut Term| {
            *it = it
                .substitute(&step.sorts, &test_for)
                .with_fields(&step.fields)
        };
        let variable = |it: &mut Variable| it.sort = it.sort.instantiate(&step.sorts);
        rule.sort_variables = 0;
        rule.variables.iter_mut().for_each(variable);
        (rule.patterns.iter_mut()).for_each(|pattern| term(&mut pattern.formula));
        for check in &mut rule.checks {
            match &mut check.kind {
                CheckKind::Infer(fact) | CheckKind::Solve(_, fact) => term(fact),
                CheckKind::SameHead(s, t, _) => [s, t].into_iter().for_each(term),
                // The others only keep a rule from applying, so the checker leaves them out.
                _ => {}
            }
        }
        if let Action::Operations(operations) = &mut rule.action {
            for operation in operations {
                match operation {
                    Operation::Add(_, formula) | Operation::Erase(_, formula, _) => term(formula),
                    Operation::ForallAdd(it) | Operation::ExistAdd(it) => variable(it),
                }
            }
        }
        Some(Instance {
            rule,
            bindings,
            general,
            tests,
        })
    }

    /// The tactics that prove the condition of this instance from `H'condition`, that of the strategy
    /// of `step`.
    pub(super) fn proof(&self, step: &Step, printer: &Printer<'_>) -> String {
        let mut proof = "H'condition".to_owned();
        for _ in 0..step.rule {
            proof = format!("(Coq.Init.Logic.proj2 {proof})");
        }
        if step.rule + 1 < step.strategy().rules.len() {
            proof = format!("Coq.Init.Logic.proj1 {proof}");
        }
        let compared = printer.needs(terms_of(&self.general)).compared;
        for (sort, index) in step.sorts.iter().zip(0..) {
            let equality = if compared.contains(&index) { " _" } else { "" };
            proof += &format!(" {} _{equality}", printer.sort_argument(sort));
        }
        for field in &step.fields {
            proof += &format!(" {}%field_name", crate::text::string(field));
        }
        let Some(own) = Condition::of(&self.rule).filter(|_| !self.tests.is_empty()) else {
            return format!("exact_no_check ({proof}).");
        };

        // The two conditions differ only in their binders: each test has given way to its holes.
        let value = |it: &Variable| match self.tests.iter().find(|test| test.0 == it.name) {
            Some((_, fact)) => printer.test(fact) + "%test",
            None => printer.variable(&it.name),
        };
        let each = |variables: &[Variable], text: &dyn Fn(&Variable) -> String| -> String {
            variables.iter().map(text).collect()
        };
        format!(
            "change_no_check ({}).\n  clear the'base.{}\n  \
             refine (Logic.entails_trans _ _ _ ({proof}{}) _). Certificate.to_the_wand.\n {}\n {}\n  \
             exact (Logic.entails_refl _).",
            printer.condition(&own),
            each(&own.free, &|it| format!(
                " intro {}.",
                printer.variable(&it.name)
            )),
            each(&self.general.free, &|it| format!(" {}", value(it))),
            each(&own.bound, &|it| format!(
                " refine (Logic.forall_intro _ _ _ _). intro {}.",
                printer.variable(&it.name)
            )),
            each(&self.general.bound, &|it| format!(
                " refine (Logic.forall_elim _ {} _ _ _).",
                value(it)
            )),
        )
    }
}
