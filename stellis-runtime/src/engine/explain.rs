//! Says why a run is stuck, by watching how far each rule gets, or what made it loop.

use super::agenda::Attempt;
use super::matching::Progress;
use super::pass::Pass;
use super::rules::RuleTable;
use super::state::State;
use super::{Explanation, Matching, NearMiss, Setup, StrategyRef};
use crate::arena::Exporter;
use std::cmp::Reverse;
use std::collections::HashMap;
use stellis_syntax::derive;
use stellis_syntax::trace::Status;
use stellis_syntax::{Action, Check, CheckKind, Entailment, Name, Op, Operation, Rule, Side, Term};

/// How many near misses an explanation lists.
const NEAR_MISSES: usize = 4;

/// The largest residual, in conjuncts, for whose atoms the open cases are listed.
const MAX_STUDIED: usize = 100;

/// The work after which a rule is tried on no further conjunct.
const MAX_WORK_PER_RULE: u64 = 100_000;

impl Pass {
    /// Why it did not finish.
    pub fn explain(&self) -> Explanation {
        let residual = self.residual();
        let sides: &[Side] = if self.frame_mode {
            &[Side::Right]
        } else {
            &[Side::Left, Side::Right]
        };
        let atoms = sides.iter().flat_map(|&side| {
            residual
                .side(side)
                .iter()
                .map(move |conjunct| (side, conjunct.clone()))
        });
        let atoms = Vec::from_iter(atoms.filter(|(_, conjunct)| conjunct.is_spatial()));
        let facts = Vec::from_iter(residual.left.iter().filter(|it| !it.is_spatial()).cloned());
        let (mut unmentioned, mut unchosen) = (Vec::new(), Vec::new());
        let mut known = HashMap::new();
        for (side, atom) in atoms.iter().filter(|_| self.status() == Status::Stuck) {
            let Op::Symbol(symbol) = atom.op() else {
                continue;
            };
            let mentioned = *known
                .entry(symbol)
                .or_insert_with(|| self.rules.mention(atom.op()));
            if !mentioned && !unmentioned.contains(&symbol.id.name) {
                unmentioned.push(symbol.id.name.clone());
            } else if mentioned
                && unchosen.len() < NEAR_MISSES
                && facts.len() + atoms.len() <= MAX_STUDIED
            {
                let cases = derive::open_cases(&residual.signature, atom, &facts);
                unchosen.extend((cases.len() > 1).then(|| (*side, atom.clone(), cases)));
            }
        }
        Explanation {
            atoms,
            unmentioned,
            unchosen,
            near_misses: if self.status() == Status::Stuck {
                near_misses(&self.rules, &residual)
            } else {
                Vec::new()
            },
            limit: self.limit,
            cycle: self.cycle(),
            undecided: Vec::new(),
        }
    }

    fn cycle(&self) -> Vec<StrategyRef> {
        let mut cycle = Vec::new();
        for &rank in &self.cycle {
            let strategy = self.rules.strategy(self.rules.get(rank));
            if !cycle.contains(&strategy) {
                cycle.push(strategy);
            }
        }
        cycle
    }
}

fn near_misses(rules: &RuleTable, residual: &Entailment) -> Vec<NearMiss> {
    let mut probe = Matching::new(
        State::new(rules, residual, Setup::default()),
        usize::MAX,
        None,
    );
    let mut furthest = vec![Progress::default(); rules.len()];
    for (rule, progress) in furthest.iter_mut().enumerate() {
        if rules.get(rule as u32).footprint.recalls {
            continue;
        }
        probe.probe = Some(Progress::default());
        let mut scan = probe.scan(rules.get(rule as u32).classes[0], &[]);
        let end = probe.work + MAX_WORK_PER_RULE;
        while let Some((conjunct, _)) = probe.peek(&mut scan).filter(|_| probe.work < end) {
            probe.attempt(Attempt {
                rule: rule as u32,
                conjunct: conjunct.0,
            });
        }
        *progress = probe.probe.take().unwrap_or_default();
    }
    let mut ranked: Vec<(Reverse<Nearness>, usize)> = (furthest.iter().enumerate())
        .filter_map(|(rank, progress)| {
            Some((
                Reverse(nearness(
                    rules.syntax(rules.get(rank as u32)),
                    progress.stage,
                )?),
                rank,
            ))
        })
        .collect();
    ranked.sort_unstable();
    if ranked.first().is_some_and(|(nearest, _)| nearest.0.telling) {
        ranked.retain(|(other, _)| other.0.telling);
    }
    let mut exporter = Exporter::new(&probe.state.arena);
    let mut misses: Vec<NearMiss> = Vec::new();
    for (_, rank) in ranked {
        let rule = rules.get(rank as u32);
        let strategy = rules.strategy(rule);
        if misses.len() < NEAR_MISSES && !misses.iter().any(|miss| miss.strategy == strategy) {
            let bindings = exporter.terms(furthest[rank].bindings.iter().copied());
            misses.push(describe(
                strategy,
                rules.syntax(rule),
                furthest[rank].stage,
                &bindings,
            ));
        }
    }
    misses
}

/// How near a rule came. Each field counts for more than the next, and greater is nearer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Nearness {
    /// It lacked something that the goal could supply, and was not just held back by a guard.
    telling: bool,
    /// How many of the matched patterns share a variable with an earlier one.
    joined: usize,
    /// How many specific atoms it matched, and checks it passed.
    progress: usize,
    remaining: Reverse<usize>,
}

/// `None` if the rule has no bearing on the atoms that are left, only looks for a contradiction, or
/// takes any atom and then turned this one down.
fn nearness(rule: &Rule, stage: usize) -> Option<Nearness> {
    let stages = rule.patterns.len() + rule.checks.len();
    let matched: Vec<&Term> = rule
        .patterns
        .iter()
        .take(stage)
        .map(|pattern| &pattern.formula)
        .collect();
    if !matched.iter().any(|formula| formula.is_spatial()) || seeks_contradiction(rule) {
        return None;
    }
    let specific = matched
        .iter()
        .filter(|formula| formula.is_spatial() && formula.as_variable().is_none())
        .count();

    let supplied = match (rule.patterns.get(stage), failed_check(rule, stage)) {
        (Some(pattern), _) => pattern.formula.as_variable().is_none(),
        (None, Some(check)) => matches!(check.kind, CheckKind::Infer(_) | CheckKind::Solve(..)),
        (None, None) => true,
    };
    if specific == 0 && stage >= rule.patterns.len() && !supplied {
        return None;
    }
    let two_sided = rule
        .patterns
        .iter()
        .any(|pattern| pattern.side != rule.patterns[0].side && pattern.formula.is_spatial());
    let joins = |position: &usize| -> bool {
        let mut names = rule.variables.iter().map(|variable| &variable.name);
        names.any(|name| {
            matched[*position].mentions(name)
                && matched[..*position]
                    .iter()
                    .any(|earlier| earlier.mentions(name))
        })
    };
    Some(Nearness {
        telling: supplied && specific > 0 && (two_sided || stage >= rule.patterns.len()),
        joined: (0..matched.len()).filter(joins).count(),
        progress: specific + stage.saturating_sub(rule.patterns.len()),
        remaining: Reverse(stages - stage),
    })
}

/// The check at `stage`. Past the last one, it is the action that failed.
fn failed_check(rule: &Rule, stage: usize) -> Option<&Check> {
    rule.checks.get(stage.checked_sub(rule.patterns.len())?)
}

fn seeks_contradiction(rule: &Rule) -> bool {
    let infers =
        |check: &Check| matches!(&check.kind, CheckKind::Infer(fact) if *fact.op() == Op::False);
    let adds = |operation: &Operation| matches!(operation, Operation::Add(Side::Left, fact) if *fact.op() == Op::False);
    rule.checks.iter().any(infers)
        || matches!(&rule.action, Action::Operations(operations) if operations.iter().any(adds))
}

fn describe(strategy: StrategyRef, rule: &Rule, stage: usize, bindings: &[Term]) -> NearMiss {
    let show = |term: &Term| -> Term {
        let marked = term.substitute(&[], &|name: &Name| {
            let position = rule
                .variables
                .iter()
                .position(|variable| variable.name == *name);
            let shown = if position.is_none() || name.starts_with('_') {
                "_".to_owned()
            } else {
                format!("?{name}")
            };
            let open = position.is_none_or(|position| position >= bindings.len());
            open.then(|| Term::new(Op::Var(Name::new(&shown)), [], stellis_syntax::Sort::Int))
        });
        rule.instantiate(&[], bindings, &marked)
    };
    let side = |side: &Side| if *side == Side::Left { "left" } else { "right" };
    let (span, reason) = match (rule.patterns.get(stage), failed_check(rule, stage)) {
        (Some(pattern), _) => (
            pattern.span,
            format!(
                "found no `{}` on the {}",
                show(&pattern.formula),
                side(&pattern.side)
            ),
        ),
        (None, None) => {
            let reason = match rule.action {
                Action::Operations(_) => "its action would put an existential on the left",
                _ => "the replacement mentions its own variable, or would make a term too large",
            };
            (strategy.get().span, reason.to_owned())
        }
        (None, Some(check)) => {
            let reason = match &check.kind {
                CheckKind::Infer(fact) | CheckKind::Solve(_, fact) => {
                    format!("could not infer `{}`", show(fact))
                }
                CheckKind::CannotInfer(fact) => format!("`{}` can be inferred", show(fact)),
                CheckKind::Absent(at, formula) | CheckKind::Lacks(at, formula) => {
                    format!("the {} has `{}`", side(at), show(formula))
                }
                CheckKind::Known(term) => format!("`{}` mentions an existential", show(term)),
                CheckKind::Needed(term) => format!("`{}` is not needed", show(term)),
                CheckKind::Differ(term, _) => format!("both terms are `{}`", show(term)),
                CheckKind::HasArgument(a, b) => {
                    format!("`{}` is no argument of `{}`", show(b), show(a))
                }
                CheckKind::Unifiable(a, b) => format!("`{}` cannot become `{}`", show(b), show(a)),
                CheckKind::SameHead(a, b, _) => {
                    format!("`{}` and `{}` have different heads", show(a), show(b))
                }
            };
            (check.span, reason)
        }
    };
    let matched = rule.patterns.iter().take(stage).map(|pattern| {
        (
            pattern.side,
            rule.instantiate(&[], bindings, &pattern.formula),
        )
    });
    NearMiss {
        strategy,
        matched: matched.collect(),
        span,
        reason,
    }
}
