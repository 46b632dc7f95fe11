//! Losses by weakening: a rule that changes only the left side, and leaves it saying less.
//!
//! A goal with the rule's patterns on both sides is valid. After the rule it is not, if the new left
//! side has a state that the old one lacks.

use super::guards;
use super::instance::Instance;
use crate::picture::Picture;
use crate::search::{Placement, Query};
use crate::trials::Trial;
use stellis_syntax::{CheckKind, Side, Term, Variable};

/// Whether the rule leaves the right side alone, erases something on the left, and is not kept by
/// its `_lacks` checks or its `exists` patterns from a goal with the same two sides.
pub fn applies(instance: &Instance) -> bool {
    let condition = &instance.condition;
    let blocks = |check: &CheckKind| -> bool {
        let (atom, context) = match check {
            CheckKind::Lacks(Side::Left, atom) => (atom, &condition.right_erased),
            CheckKind::Lacks(Side::Right, atom) => (atom, &condition.left_erased),
            _ => return false,
        };
        let mut atoms = context.iter().filter(|formula| formula.is_spatial());
        atoms.any(|other| atom.as_variable().is_some() || atom.op() == other.op())
    };
    condition.right_added == condition.right_erased
        && !condition.left_added.starts_with(&condition.left_erased)
        && instance.rule.patterns.iter().all(|p| p.exists.is_empty())
        && !instance.rule.checks.iter().any(|check| blocks(&check.kind))
}

/// Tries one random state of the new left side against the old one.
pub fn attempt(instance: &Instance, trial: Trial) -> Option<Picture> {
    let condition = &instance.condition;
    let (inferred, right): (&[Term], &[Term]) = (&condition.assumed, &condition.right_erased);
    let variables: Vec<Variable> =
        [&condition.free[..], &condition.fresh, &condition.bound].concat();
    let old_left: Query = Query {
        world: trial.world,
        conjuncts: &[&instance.left, right].concat(),
        known: &[],
        wanted: &variables,
        heap: &[],
    };
    let new_left = Query {
        conjuncts: &[inferred, &condition.left_added, right].concat(),
        ..old_left
    };
    let state = new_left.sample(Placement::Beside, trial.size, trial.rng)?;
    let in_new_state = Query {
        known: &state.values,
        heap: &state.built,
        ..old_left
    };
    if !guards::is_plausible(trial.world, &state.built) || !in_new_state.is_false() {
        return None;
    }
    let mut picture = Picture::new(trial.world, &variables, &state.values);
    picture.step(&instance.goals(right, &condition.left_erased));
    picture.assignment(trial.world);
    picture.heap(trial.world, "The new left side holds of", &state.built);
    picture.say("The right side does not: the strategy forgets part of what was known.");

    // A fact that is false in a state of the old goal is neither in it nor inferred from it.
    let mut old = old_left.sample(Placement::Beside, trial.size, trial.rng)?;
    old.built.clear();
    guards::pass(instance, trial.world, &old).then_some(picture)
}
