//! Losses by commitment: states in which a goal holds before a rule is applied to it, and not after.
//!
//! The search builds a model of the left patterns, then one of the right patterns over it. What
//! only the right owns becomes a context of further atoms on the left, and the other way round, so
//! the goal holds by construction. The rule loses the state if, however its new left side is found
//! in the heap, its new right side cannot make up the same memory with the same witnesses.

use super::context::describe;
use super::guards;
use super::instance::Instance;
use crate::picture::Picture;
use crate::refuter::refute;
use crate::search::{Extent, Placement, Query, Solution};
use crate::trials::Trial;
use crate::value::Values;
use crate::world::{Resource, World};
use stellis_syntax::Entailment;

/// The work that is spent on seeing whether a goal looks valid in general.
const VALIDITY_BUDGET: u64 = 4_000;

/// Tries the rule in one random state of a goal that it matches.
pub fn attempt(instance: &Instance, trial: Trial) -> Option<Picture> {
    let condition = &instance.condition;
    let old_left = instance.left_query(trial.world);
    let left = old_left.sample(Placement::Beside, trial.size, trial.rng)?;
    let old_right = Query {
        conjuncts: &condition.right_erased,
        known: &left.values,
        wanted: &instance.witnesses(),
        heap: &left.built,
        ..old_left
    };
    let size = trial.rng.u32(..=trial.size + 1);
    let right = old_right.sample(Placement::Over, size, trial.rng)?;
    let state = State {
        instance,
        world: trial.world,
        whole: [&left.built[..], &right.built].concat(),
        left,
        right,
    };
    (guards::is_plausible(state.world, &state.whole)
        && state.is_lost(&state.right.values)
        && guards::pass(instance, state.world, &state.right))
    .then(|| state.picture())
}

/// A model of the left patterns, and one of the right patterns over it.
struct State<'a> {
    instance: &'a Instance<'a>,
    world: &'a World<'a>,
    left: Solution,
    right: Solution,
    whole: Vec<Resource>,
}

impl State<'_> {
    /// Whether the new goal fails, whatever the variables that have no value in `values` are.
    fn is_lost(&self, values: &Values) -> bool {
        let condition = &self.instance.condition;
        let new_left = Query {
            world: self.world,
            conjuncts: &condition.left_added,
            known: values,
            wanted: &condition.fresh,
            heap: &self.left.built,
        };
        let variables = [&condition.fresh[..], &condition.bound].concat();
        let mut has_state = false;
        let all_fail = new_left.matches(Extent::Part, |split| {
            has_state |= split.certain;
            let available = [&split.taken[..], &self.right.built].concat();
            without(available, &self.right.rest).is_none_or(|heap| {
                let new_right = Query {
                    conjuncts: &condition.right_added,
                    known: &split.values,
                    wanted: &variables,
                    heap: &heap,
                    ..new_left
                };
                new_right.is_false()
            })
        });
        all_fail && has_state
    }

    fn picture(&self) -> Picture {
        let (instance, world) = (self.instance, self.world);
        let context = |heap: &[Resource]| describe(instance, world, &self.right, heap, &self.whole);
        let (left, right) = (context(&self.right.built), context(&self.right.rest));
        let mut goals = instance.goals(&left, &right);
        let mut picture = Picture::new(world, &instance.rule.variables, &self.right.values);
        picture.add_weight(left.len() + 2 * right.len());
        // The clearest example is a goal that is valid in every state, and that no witness saves.
        let general = self.with_open_witnesses(&goals);
        let is_general = general.is_some();
        match general {
            Some(general) => goals = general,
            None => picture.add_weight(4),
        }
        picture.step(&goals);
        picture.assignment(world);
        picture.heap(world, "Both sides of the old goal hold of", &self.whole);
        picture.say(if is_general {
            "In this state the new goal fails, whatever its existentials are."
        } else if instance.instantiation.is_some() {
            "The strategy picks another witness, and the rest of a goal may need this one."
        } else {
            "With these values, which the rest of a goal may demand, the new goal fails."
        });
        picture
    }

    /// `goals` with every variable of the right patterns alone existential, if that still loses the
    /// state and the old goal then has no small counterexample.
    fn with_open_witnesses(&self, goals: &[Entailment; 2]) -> Option<[Entailment; 2]> {
        let instance = self.instance;
        let mut witnesses = instance.witnesses();
        witnesses.retain(|variable| !instance.is_known(variable));
        let mut values = self.right.values.clone();
        values.retain(|entry| !witnesses.iter().any(|variable| variable.name == entry.0));
        if instance.instantiation.is_some() || !self.right.rest.is_empty() || !self.is_lost(&values)
        {
            return None;
        }
        let [mut before, mut after] = goals.clone();
        after.exists = [&witnesses[..], &instance.added_existentials].concat();
        before
            .forall
            .extend(instance.rule.variables.iter().cloned());
        before.forall.retain(|v| !after.exists.contains(v));
        before.exists = witnesses;
        let looks_valid = refute(&before, VALIDITY_BUDGET).is_none();
        before.forall.clear();
        looks_valid.then_some([before, after])
    }
}

/// `heap` without `part`, if it has all of that.
fn without(mut heap: Vec<Resource>, part: &[Resource]) -> Option<Vec<Resource>> {
    for resource in part {
        heap.remove(heap.iter().position(|other| other == resource)?);
    }
    Some(heap)
}
