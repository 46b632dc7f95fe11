//! The result of one pass over a goal with no disjunction of heaps. It keeps the arena, and builds syntax only for what the caller asks.

use super::index::Entry;
use super::log::{Closing, Inference, Log, Support};
use super::rules::RuleTable;
use super::{Limit, Matching};
use crate::arena::{Arena, Exporter, Id};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::sync::Arc;
use stellis_syntax::trace::{Conclusion, Derivation, Frame, SideCondition, Status, Step};
use stellis_syntax::{CheckKind, Entailment, Name, Op, Side, Term, Variable};

/// A finished pass.
pub(super) struct Pass {
    pub(super) arena: Arena,
    pub(super) rules: Arc<RuleTable>,
    pub(super) entries: Vec<Entry>,
    pub(super) log: Log,
    pub(super) limit: Option<Limit>,
    /// At a limit, the ranks of the rules that kept firing.
    pub(super) cycle: Vec<u32>,
    pub(super) work: u64,
    pub(super) frame_mode: bool,
    variables: Vec<Id>,
    /// The goal's conjuncts as they were, and how many binders it had.
    goal: (Vec<Id>, usize),
    status: Status,
    closing: Option<Closing>,
}

impl Pass {
    pub(super) fn new(
        goal: &Entailment,
        rules: Arc<RuleTable>,
        run: Matching<'_>,
        status: Status,
        closing: Option<Closing>,
        frame_mode: bool,
    ) -> Pass {
        Pass {
            cycle: Vec::new(),
            work: run.work,
            arena: run.state.arena,
            rules,
            entries: run.state.entries,
            log: run.log,
            limit: run.limit,
            frame_mode,
            variables: run.state.variables,
            goal: (run.state.original, goal.forall.len() + goal.exists.len()),
            status,
            closing,
        }
    }

    /// How it ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// How many steps it took.
    pub fn step_count(&self) -> usize {
        self.log.rules.len()
    }

    /// The lossy strategies among its steps, each once, as `library::name` and in that order.
    pub fn lossy_strategies(&self) -> BTreeSet<String> {
        let ranks: FxHashSet<u32> = self.log.rules.iter().copied().collect();
        let names = (ranks.into_iter()).filter_map(|rank| self.rules.name_if_lossy(rank));
        names.collect()
    }

    /// Every variable that it has had.
    pub fn variables(&self) -> Vec<Variable> {
        let exporter = Exporter::new(&self.arena);
        (self.variables.iter().map(|&it| exporter.variable(it))).collect()
    }

    /// Whether its steps have blown the goal up: to twice its size, and by a thousand nodes more.
    pub fn is_bloated(&self) -> bool {
        let size = |formula: Id| u64::from(self.arena.size(formula));
        let alive = self.entries.iter().filter(|entry| entry.alive);
        let before: u64 = self.goal.0.iter().copied().map(size).sum();
        alive.map(|entry| size(entry.formula)).sum::<u64>() > 2 * before + 1_000
    }

    /// What is left of the goal.
    pub fn residual(&self) -> Entailment {
        self.export_residual(&mut Exporter::new(&self.arena))
    }

    fn export_residual(&self, exporter: &mut Exporter<'_>) -> Entailment {
        let conjuncts: Vec<(Side, Id)> = self
            .entries
            .iter()
            .filter(|entry| entry.alive)
            .map(|entry| (entry.side, entry.formula))
            .collect();
        let mut used = vec![false; self.arena.count()];
        for &(_, formula) in &conjuncts {
            self.arena
                .each_variable(formula, &mut |variable| used[variable.index()] = true);
        }
        let binders: Vec<Id> = self
            .variables
            .iter()
            .copied()
            .filter(|variable| used[variable.index()])
            .collect();
        self.entailment(exporter, &binders, &conjuncts)
    }

    fn entailment(
        &self,
        exporter: &mut Exporter<'_>,
        binders: &[Id],
        conjuncts: &[(Side, Id)],
    ) -> Entailment {
        let [forall, exists] = [false, true].map(|existential| {
            let bound = binders
                .iter()
                .filter(|&&variable| self.arena.has_existential(variable) == existential);
            bound.map(|&variable| exporter.variable(variable)).collect()
        });
        let [left, right] = [Side::Left, Side::Right].map(|side| {
            exporter.terms(
                conjuncts
                    .iter()
                    .filter(|(own, _)| *own == side)
                    .map(|&(_, formula)| formula),
            )
        });
        Entailment {
            signature: self.arena.signature().clone(),
            forall,
            left,
            exists,
            right,
        }
    }

    /// The whole trace.
    pub fn derivation(&self) -> Derivation {
        let exporter = &mut Exporter::new(&self.arena);
        let mut sorts = self
            .log
            .sorts
            .iter()
            .map(|&sort| self.arena.vocabulary.sort(sort));
        let mut fields =
            (self.log.fields.iter()).map(|&it| self.arena.vocabulary.field(it).clone());
        let mut bindings = self.log.bindings.iter().copied();
        let mut matched = self.log.matched.iter().copied();
        let mut inferences = self.log.inferences.iter();
        let steps = self.log.rules.iter().map(|&rank| {
            let ranked = self.rules.get(rank);
            let rule = self.rules.syntax(ranked);
            let infers = rule
                .checks
                .iter()
                .filter(|check| matches!(check.kind, CheckKind::Infer(_) | CheckKind::Solve(..)));
            Step {
                library: self.rules.library(ranked).clone(),
                strategy: ranked.strategy,
                rule: ranked.rule,
                sorts: sorts.by_ref().take(rule.sort_variables as usize).collect(),
                fields: fields
                    .by_ref()
                    .take(rule.field_variables() as usize)
                    .collect(),
                bindings: exporter.terms(bindings.by_ref().take(rule.variables.len())),
                matched: matched.by_ref().take(rule.patterns.len()).collect(),
                side_conditions: inferences
                    .by_ref()
                    .take(infers.count())
                    .map(|inference| side_condition(exporter, inference))
                    .collect(),
            }
        });
        let steps: Vec<Step> = steps.collect();
        let conclusion = self.closing.as_ref().map(|closing| Conclusion {
            witnesses: closing
                .witnesses
                .iter()
                .map(|&(variable, value)| (exporter.variable(variable), exporter.term(value)))
                .collect(),
            facts: closing
                .facts
                .iter()
                .map(|inference| side_condition(exporter, inference))
                .collect(),
        });
        let original: Vec<(Side, Id)> = self
            .entries
            .iter()
            .map(|entry| entry.side)
            .zip(self.goal.0.iter().copied())
            .collect();
        Derivation {
            goal: self.entailment(exporter, &self.variables[..self.goal.1], &original),
            steps,
            residual: self.export_residual(exporter),
            status: self.status,
            conclusion,
            branching: None,
        }
    }

    /// As [`Run::witnesses`](super::Run::witnesses).
    pub fn witnesses(&self) -> Vec<(Variable, Term)> {
        self.export_witnesses(&mut Exporter::new(&self.arena))
    }

    fn export_witnesses(&self, exporter: &mut Exporter<'_>) -> Vec<(Variable, Term)> {
        let closing: &[(Id, Id)] = self
            .closing
            .as_ref()
            .map_or(&[], |closing| &closing.witnesses);
        let chosen = self
            .log
            .replaced
            .iter()
            .chain(closing)
            .filter(|(variable, _)| self.arena.has_existential(*variable));
        let mut values = FxHashMap::default();
        for &(variable, value) in chosen.rev() {
            let value = exporter.term(value);
            let resolved = value.substitute(&[], &|name| values.get(name).cloned());
            let fits =
                resolved.within_limits() && resolved.size() <= value.size() + super::MAX_GROWTH;
            values.insert(
                exporter.variable(variable).name,
                if fits { resolved } else { value },
            );
        }
        let mut wanted: Vec<Variable> = self.variables[..self.goal.1]
            .iter()
            .map(|&variable| exporter.variable(variable))
            .collect();
        let mut witnesses = Vec::new();
        let mut next = 0;
        while let Some(variable) = wanted.get(next).cloned() {
            next += 1;
            if let Some(value) = values.remove(&variable.name) {
                value.visit(&mut |term| {
                    wanted.extend(
                        term.as_variable()
                            .filter(|inner| values.contains_key(&inner.name)),
                    )
                });
                witnesses.push((variable, value));
            }
        }
        witnesses
    }

    /// As [`Run::frame`](super::Run::frame).
    pub fn frame(&self) -> Frame {
        let exporter = &mut Exporter::new(&self.arena);
        let residual = self.export_residual(exporter);
        let equations = self
            .log
            .replaced
            .iter()
            .filter(|(variable, _)| !self.arena.has_existential(*variable));
        let mut conjuncts: Vec<Term> = equations
            .map(|&(variable, value)| Term::prop(Op::Eq, exporter.terms([variable, value])))
            .collect();
        conjuncts.extend(residual.left);
        let obligations = if self.closing.is_some() {
            Vec::new()
        } else {
            residual.right
        };
        let witnesses = self.export_witnesses(exporter);
        let mut used = FxHashSet::default();
        for term in conjuncts
            .iter()
            .chain(&obligations)
            .chain(witnesses.iter().map(|(_, value)| value))
        {
            term.visit(&mut |inner| {
                if let Op::Var(name) = inner.op() {
                    used.insert(name);
                }
            });
        }
        let chosen: FxHashSet<&Name> = witnesses
            .iter()
            .map(|(variable, _)| &variable.name)
            .collect();
        let (mut fresh, mut open) = (Vec::new(), Vec::new());
        for (position, &id) in self.variables.iter().enumerate() {
            let (variable, added) = (exporter.variable(id), position >= self.goal.1);
            if !self.arena.has_existential(id) {
                fresh.extend((added && used.contains(&variable.name)).then_some(variable));
            } else if !chosen.contains(&variable.name) && (!added || used.contains(&variable.name))
            {
                open.push(variable);
            }
        }
        Frame {
            fresh,
            conjuncts,
            witnesses,
            open,
            obligations,
        }
    }
}

fn side_condition(exporter: &mut Exporter<'_>, inference: &Inference) -> SideCondition {
    let (premises, justification) = match &inference.support {
        Support::Proof(proof) => {
            let justification = proof.export(exporter);
            (justification.premises().to_vec(), Some(justification))
        }
        Support::Oracle(premises) => (exporter.terms(premises.iter().copied()), None),
    };
    SideCondition {
        premises,
        fact: exporter.term(inference.fact),
        justification,
    }
}
