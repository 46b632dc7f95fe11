//! The steps of one goal as data, with a lemma for each rule and side condition that they rest on.

use super::claim::{side_statement, variables_of};
use super::instance::Instance;
use super::writer::{Writer, condition_in_words};
use crate::text::{condition_name, conditions_module, identifier, lemma_name};
use stellis_syntax::trace::{Derivation, SideCondition, Step};
use stellis_syntax::{Action, Name};

/// Something that a trace rests on.
#[derive(PartialEq)]
pub(super) struct Support {
    /// Its name in the module of traces.
    pub(super) data: String,
    /// A proof that it holds, or a function to one from `open`.
    pub(super) proof: String,
    /// The statement that stays a premise, and how to report it.
    pub(super) open: Option<(String, String)>,
}

/// A trace under construction.
#[derive(Default)]
pub(super) struct Trace {
    pub(super) rules: Vec<Support>,
    pub(super) sides: Vec<Support>,
    pub(super) steps: Vec<String>,
    /// The strategy of each of the first steps, for messages.
    pub(super) strategies: Vec<Name>,
}

impl Writer<'_> {
    pub(super) fn trace(&mut self, derivation: &Derivation) -> Trace {
        let mut trace = Trace::default();
        for (step, number) in derivation.steps.iter().zip(1..) {
            let text = match (Instance::of(step), step.replaced()) {
                (Some(instance), _) => {
                    let place = format!("step {number} (`{}`)", step.strategy().name);
                    for side in &step.side_conditions {
                        self.side_condition(side, &place, &mut trace);
                    }
                    let index = self.rule(step, &instance, &mut trace);
                    format!("Apply {index} {}", self.deep.terms(&instance.bindings))
                }
                (None, Some((variable, value))) => {
                    let kind = match step.rule().action {
                        Action::Instantiate(..) => "Instantiate",
                        _ => "Substitute",
                    };
                    format!(
                        "{kind} {} {}",
                        self.deep.binder(&variable),
                        self.deep.term(&value)
                    )
                }
                // The engine replaces only variables. Rocq would reject a trace that lacks a step.
                (_, None) => continue,
            };
            trace.strategies.push(step.strategy().name.clone());
            trace.steps.push(format!(
                "(* {number}: {} *) {text}",
                identifier(&step.strategy().name)
            ));
        }
        if let Some(conclusion) = &derivation.conclusion {
            for (variable, value) in &conclusion.witnesses {
                let (variable, value) = (self.deep.binder(variable), self.deep.term(value));
                trace.steps.push(format!("Instantiate {variable} {value}"));
            }
            for side in &conclusion.facts {
                self.side_condition(side, "the pure rest", &mut trace);
                trace
                    .steps
                    .push(format!("Settle {}", self.deep.term(&side.fact)));
            }
        }
        trace
    }

    /// The place of the rule of `step` among those of `trace`.
    fn rule(&mut self, step: &Step, instance: &Instance, trace: &mut Trace) -> usize {
        let (library, strategy) = (
            self.printer.signature.name_of(&step.library).as_str(),
            step.strategy(),
        );
        let data = (self.deep).rule(&identifier(&strategy.name), &instance.rule);
        let is_at_hand = self.inline.is_some() && step.library.file.is_some();
        let qualified = |module: &str, name: String| match is_at_hand {
            true => name,
            false => format!("{module}.{name}"),
        };
        let condition = qualified(&conditions_module(library), condition_name(&strategy.name));
        // Two strategies may be the same data, and only one of them be proved.
        let key = format!("{data} {condition}");
        let words = condition_in_words(library, &strategy.name);
        let proof = self.lemma(&key, "rule'sound", &words, |printer| {
            format!(
                "{condition} -> @Rules.sound the'model Traces.{data}.\n\
                 Proof. intros H'condition the'base. {} Qed.",
                instance.proof(step, printer)
            )
        });
        let mut support = Support {
            data,
            proof,
            open: None,
        };
        if let Some(module) = (self.proof_module)(library, strategy) {
            let lemma = qualified(&module, lemma_name(&strategy.name));
            support.proof = format!("({} {lemma})", support.proof);
            self.proofs.extend((!is_at_hand).then_some(module));
        } else {
            support.open = Some((condition, words));
        }
        add(&mut trace.rules, support)
    }

    fn side_condition(&mut self, side: &SideCondition, place: &str, trace: &mut Trace) {
        // The checker itself looks for the fact on the left.
        if side
            .premises
            .iter()
            .any(|premise| premise.alike(&side.fact))
        {
            return;
        }
        let over = variables_of(side.premises.iter().chain([&side.fact]));
        let body = format!(
            "SideCondition {} {}\n  {}\n  {}",
            side.justification.is_some(),
            self.deep.binders(&over),
            self.deep.terms(&side.premises),
            self.deep.term(&side.fact),
        );
        let data = self.deep.define("side", body);
        let statement = side_statement(side, &over, &self.printer);
        let what = format!("the side condition `{}` of {place}", side.fact);
        let proof = self.lemma(&data, "side'holds", &what, |printer| {
            let holds = format!("@Rules.side_condition_holds the'model Traces.{data}");
            let Some(justification) = &side.justification else {
                return format!(
                    "({statement}) -> {holds}.\n\
                     Proof. intros H'vouched the'base. exact_no_check H'vouched. Qed."
                );
            };
            let intros: String = (over.iter())
                .map(|it| format!(" intro {}.", printer.variable(&it.name)))
                .collect();
            format!(
                "{holds}.\nProof.\n  intro the'base. change_no_check ({statement}).\n  \
                 clear the'base.{intros}\n  {}\nQed.",
                crate::text::replay(justification, &mut |term| printer.argument(term)),
            )
        });
        let open = (side.justification.is_none())
            .then(|| (statement, format!("the side condition `{}`", side.fact)));
        add(&mut trace.sides, Support { data, proof, open });
    }
}

/// The index of `support` in `supports`, to which it is added if it is new.
fn add(supports: &mut Vec<Support>, support: Support) -> usize {
    supports
        .iter()
        .position(|it| *it == support)
        .unwrap_or_else(|| {
            supports.push(support);
            supports.len() - 1
        })
}
