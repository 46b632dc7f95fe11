//! Shares the work between the cases that the strategies leave, and between proof and refutation.

use crate::kernel;
use crate::law::Statement;
use crate::left::Left;
use crate::prover::{Failure, Prover, Purify, statement_of};
use crate::terms::{binders, bulk, equal, variables};
use crate::theory::Theory;
use std::sync::Arc;
use stellis_models::{Counterexample, DEFAULT_BUDGET, Refuter};
use stellis_runtime::{Engine, Options, Run};
use stellis_syntax::proof::{Lemma, Reason};
use stellis_syntax::trace::{Derivation, Status};
use stellis_syntax::{Entailment, Op, Term};

/// The work that the search for a proof may take at effort 1.
const WORK: f64 = 2_000_000.0;

/// The fuel of each round.
const FUEL: [i32; 6] = [9, 13, 18, 26, 40, 64];

/// The most conjuncts in a goal that is searched for a proof, and their greatest [`bulk`] in all.
const MAX_CONJUNCTS: usize = 2_000;
const MAX_BULK: usize = 2_000_000;

/// How many samples that fail to match are handed to the search for a counterexample.
const MAX_HUNCHES: usize = 4;

/// The search recurses once for each step of a proof, which the caller's stack may not allow.
const STACK: usize = 256 << 20;

/// What the search found.
pub enum Finding {
    /// The goal holds. The reason is [`Reason::Purified`].
    Proved(Arc<Lemma>),
    /// It does not.
    Refuted(Box<Counterexample>),
    /// This case was neither proved nor refuted.
    Unknown(Entailment),
}

/// Decides `goal`, on which `engine` has made `run`. `effort` scales all limits on work.
pub fn search(goal: &Entailment, run: &Run, engine: &Engine, effort: f64) -> Finding {
    let work = || decide(goal, run, engine, effort);
    std::thread::scope(|scope| {
        match std::thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, work)
        {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|it| std::panic::resume_unwind(it)),
            // Where there are no threads, the stack has to do.
            Err(_) => work(),
        }
    })
}

/// An entailment that would prove a case: the case itself, or what the strategies make of it.
struct Route {
    case: usize,
    is_whole: bool,
    entailment: Entailment,
    statement: Statement,
    theory: Theory,
}

/// The search along one route.
struct Progress<'r> {
    route: &'r Route,
    prover: Prover<'r>,
    /// How many rounds are done.
    round: usize,
    failure: Option<Failure<'r>>,
}

fn decide(goal: &Entailment, run: &Run, engine: &Engine, effort: f64) -> Finding {
    let mut derivation = run.derivation();
    let mut open = unproved(&mut derivation);
    let routes = routes(goal, &open);
    let purify = |goal: &Entailment| {
        let conjuncts = goal.left.len() + goal.right.len();
        let options = Options {
            max_steps: Some(200 + 20 * conjuncts),
            ..Options::default()
        };
        let run = engine.run(goal, &options);
        let work = 100 + 20 * (conjuncts + run.step_count()) + run.work() as usize / 4;
        (
            (run.status() == Status::Proved).then(|| run.derivation()),
            work,
        )
    };
    // A pass cannot be stopped midway, so none is run if the first has cost too much.
    let is_cheap = (run.work() as f64) < WORK * effort;
    let has_strategies =
        is_cheap && (!goal.signature.libraries().is_empty() || !goal.signature.locals().is_empty());
    let start = |route| Progress::new(route, has_strategies.then_some(&purify as &Purify));
    let mut all = Vec::from_iter(routes.iter().map(start));
    let mut proofs: Vec<Option<(bool, Arc<Lemma>)>> = vec![None; open.len()];
    let (mut refuter, mut hunches) = (Refuter::new(goal), MAX_HUNCHES);
    // Most goals are decided at once, one way or the other, so each side first gets a short turn.
    for share in [0.05, 1.0] {
        for index in 0..all.len() {
            let case = all[index].route.case;
            if proofs[case].is_some() {
                continue;
            }
            let spent: u64 = all.iter().map(|it| it.route.theory.budget.spent()).sum();
            let rivals = all[index..]
                .iter()
                .filter(|it| it.route.case == case)
                .count();
            let allowed = ((WORK * effort * share) as u64).saturating_sub(spent) / rivals as u64;
            let it = &mut all[index];
            proofs[case] = it.advance(allowed).map(|lemma| (it.route.is_whole, lemma));
            if let (Some(Failure::Invalid(sample)), true) =
                (&it.failure, it.route.is_whole && hunches > 0)
            {
                hunches -= 1;
                let instance = instance(sample, &it.route.entailment);
                if let Some(found) = refuter.search_within(&instance, DEFAULT_BUDGET / 20) {
                    return Finding::Refuted(Box::new(found));
                }
            }
        }
        if proofs.iter().all(Option::is_some) {
            break;
        } else if let Some(found) = refuter.search((DEFAULT_BUDGET as f64 * effort * share) as u64)
        {
            return Finding::Refuted(Box::new(found));
        }
    }
    if let Some(case) = proofs.iter().position(Option::is_none) {
        let left = all
            .iter()
            .find(|it| it.route.case == case)
            .and_then(Progress::case_left);
        return Finding::Unknown(left.unwrap_or_else(|| open[case].residual.clone()));
    }
    let mut residuals = Vec::new();
    for (leaf, (is_whole, lemma)) in open.iter_mut().zip(proofs.into_iter().flatten()) {
        if is_whole {
            (leaf.steps, leaf.residual) = (Vec::new(), leaf.goal.clone());
        }
        residuals.push(lemma);
    }
    Finding::Proved(Arc::new(Lemma {
        statement: goal.clone(),
        reason: Reason::Purified(Box::new(derivation), residuals),
    }))
}

/// The leaves that are not proved, from left to right.
fn unproved(derivation: &mut Derivation) -> Vec<&mut Derivation> {
    if derivation.branching.is_none() {
        return Vec::from_iter((derivation.status != Status::Proved).then_some(derivation));
    }
    let cases = derivation.branching.iter_mut().flat_map(|it| &mut it.cases);
    cases.flat_map(|it| unproved(&mut it.derivation)).collect()
}

/// The residual of each case comes first. A strategy may have committed to a wrong guess, though.
fn routes(goal: &Entailment, open: &[&mut Derivation]) -> Vec<Route> {
    let mut routes = Vec::new();
    for (case, leaf) in open.iter().enumerate() {
        let residual = (!leaf.steps.is_empty()).then_some((false, &leaf.residual));
        for (is_whole, entailment) in residual.into_iter().chain([(true, &leaf.goal)]) {
            let statement = Statement::of(entailment);
            let size = statement.left.len()
                + statement
                    .cases
                    .iter()
                    .map(|it| it.conjuncts.len())
                    .sum::<usize>();
            let all = entailment.left.iter().chain(&entailment.right);
            let facts = all.filter(|it| *it.op() != Op::Either);
            let is_readable = facts.map(bulk).sum::<usize>() <= MAX_BULK;
            if size <= MAX_CONJUNCTS
                && is_readable
                && statement.left.iter().all(|it| *it.op() != Op::Either)
            {
                routes.push(Route {
                    case,
                    is_whole,
                    entailment: entailment.clone(),
                    theory: Theory::new(&goal.signature, &statement),
                    statement,
                });
            }
        }
    }
    routes
}

impl<'r> Progress<'r> {
    fn new(route: &'r Route, purify: Option<&'r Purify<'r>>) -> Progress<'r> {
        Progress {
            route,
            prover: Prover::new(&route.theory, purify),
            round: 0,
            failure: None,
        }
    }

    /// Goes on for `work` more.
    fn advance(&mut self, work: u64) -> Option<Arc<Lemma>> {
        let Route {
            theory,
            statement,
            entailment,
            ..
        } = self.route;
        theory
            .budget
            .allow(theory.budget.spent().saturating_add(work));
        if self.round == 0 {
            self.prover.find_invariants();
        }
        while let Some(&fuel) = FUEL.get(self.round) {
            self.prover.wants_fuel = false;
            let attempt = self.prover.directly(statement, fuel);
            let is_cut_short = theory.budget.is_over();
            match attempt {
                Ok(sketch) => {
                    // A proof that has been found is worth checking, whatever it has cost.
                    theory
                        .budget
                        .allow(theory.budget.spent().saturating_add(work.max(WORK as u64)));
                    if let Some(reason) = kernel::check(theory, statement, &sketch, false) {
                        let statement = entailment.clone();
                        return Some(Arc::new(Lemma { statement, reason }));
                    }
                }
                Err(_) if is_cut_short && self.failure.is_some() => {}
                Err(failure) => self.failure = Some(failure),
            }
            if is_cut_short {
                self.prover.lemmas.forget_failures();
                break;
            }
            let is_final =
                !self.prover.wants_fuel || matches!(self.failure, Some(Failure::Invalid(_)));
            self.round = if is_final { FUEL.len() } else { self.round + 1 };
        }
        None
    }

    /// The case at which it is stuck.
    fn case_left(&self) -> Option<Entailment> {
        let Failure::Stuck(left) = self.failure.as_ref()? else {
            return None;
        };
        let mut case = statement_of(left, &self.route.statement.cases);
        case.left
            .splice(..0, equations(left, &self.route.entailment));
        let known = Vec::from_iter(case.variables.iter().map(Term::var));
        case.variables = binders(&variables(case.left.iter().chain(&known)));
        Some(case.entailment(&self.route.theory.signature))
    }
}

/// What `left` has solved the variables of `goal` to.
fn equations(left: &Left, goal: &Entailment) -> Vec<Term> {
    let solved = |it: &stellis_syntax::Variable| {
        Some(equal(
            &Term::var(it),
            crate::terms::lookup(&left.solved, &it.name)?,
        ))
    };
    goal.forall.iter().filter_map(solved).collect()
}

/// A sample of the left side of `goal`, as conjuncts.
fn instance(sample: &Left, goal: &Entailment) -> Vec<Term> {
    let own = sample.facts().chain(sample.terms().cloned());
    equations(sample, goal).into_iter().chain(own).collect()
}
