//! States in which the soundness condition of a rule is false.
//!
//! The condition is `A |- exists fresh, C ** (forall bound, D -* B)`. It is false of a model of `A`
//! if every way to find `C` in that heap leaves a remainder that, with some model of `D`, is no
//! model of `B`.

use super::instance::Instance;
use super::wand::{self, Refutation};
use crate::picture::Picture;
use crate::search::{Extent, Placement, Query, Solution};
use crate::trials::Trial;
use crate::value::lookup;
use stellis_syntax::{Entailment, Name, Op, Term, Variable};

/// A way to find the new left side in the heap, and why the rest of the heap will not do.
type Defeat = (Solution, Refutation);

/// Tries the condition in one random state; counts it in `states` if there is one.
pub fn attempt(instance: &Instance, mut trial: Trial, states: &mut u32) -> Option<Picture> {
    let condition = &instance.condition;
    let old_left = instance.left_query(trial.world);
    let state = old_left.sample(Placement::Beside, trial.size, trial.rng)?;
    *states += 1;
    let new_left = Query {
        conjuncts: &condition.left_added,
        known: &state.values,
        wanted: &condition.fresh,
        heap: &state.built,
        ..old_left
    };
    let mut defeats: Vec<Defeat> = Vec::new();
    let all_defeated: bool = new_left.matches(Extent::Part, |split| {
        defeats.iter().any(|defeat| defeat.0 == split)
            || wand::refute(condition, &split, &mut trial)
                .map(|refutation| defeats.push((split, refutation)))
                .is_some()
    });
    all_defeated.then(|| picture(instance, new_left, &state, &defeats))
}

/// The existentials of `before` that a context must fix for the defeat to be one. The condition
/// quantifies over all their values, so `before` alone may be true with others.
fn fixed_existentials(
    before: &Entailment,
    query: Query,
    (split, refutation): &Defeat,
) -> Vec<Variable> {
    let extension = &refutation.extension;
    let heap = [&split.rest[..], &extension.built].concat();
    let mut known = extension.values.clone();
    let mut fixed = before.exists.clone();
    // Each is left open in turn, if the old right side stays false without it.
    fixed.retain(|variable| {
        let mut fewer = known.clone();
        fewer.retain(|entry| entry.0 != variable.name);
        let old_right = Query {
            conjuncts: &before.right,
            known: &fewer,
            wanted: &before.exists,
            heap: &heap,
            ..query
        };
        let is_needed = !old_right.is_false();
        if !is_needed {
            known = fewer;
        }
        is_needed
    });
    fixed
}

fn picture(instance: &Instance, new_left: Query, state: &Solution, defeats: &[Defeat]) -> Picture {
    let (condition, world) = (&instance.condition, new_left.world);
    let shown = defeats.first().map_or(state, |defeat| &defeat.1.extension);
    let mut picture = Picture::new(world, &instance.rule.variables, &shown.values);
    let mut goals = instance.goals(&[], &[]);
    let fixed = defeats
        .first()
        .map_or(Vec::new(), |it| fixed_existentials(&goals[0], new_left, it));
    for goal in &mut goals {
        let value =
            |it: &Variable| lookup(&shown.values, &it.name)?.to_term(&it.sort, world.signature);
        let equation = |it| Some(Term::prop(Op::Eq, [Term::var(it), value(it)?]));
        goal.right.splice(..0, fixed.iter().filter_map(equation));
    }
    picture.step(&goals);
    picture.assignment(world);
    picture.heap(world, "The old left side holds of", &state.built);
    let Some((
        split,
        Refutation {
            extension,
            depends_on,
        },
    )) = defeats.first()
    else {
        picture.say("No part of that heap satisfies the new left side.");
        picture.false_fact("Its fact", new_left);
        return picture;
    };
    if !split.taken.is_empty() {
        picture.heap(world, "The new left side leaves out", &split.rest);
    }
    if !condition.right_added.is_empty() {
        picture.heap(world, "The new right side holds of", &extension.built);
    }
    let together = [&split.rest[..], &extension.built].concat();
    let claim = if condition.right_erased.iter().any(|f| f.is_spatial()) || together.is_empty() {
        "So the old right side should hold, but it is false of"
    } else {
        "The old right side owns no memory, so nothing accounts for"
    };
    picture.heap(world, claim, &together);
    picture.false_fact(
        "Its fact",
        Query {
            conjuncts: &condition.right_erased,
            known: &extension.values,
            wanted: &condition.bound,
            ..new_left
        },
    );
    if !fixed.is_empty() {
        let names: Vec<String> = fixed.iter().map(|it| format!("`{}`", it.name)).collect();
        picture.say(&format!(
            "The rest of a goal may fix {}, as it does here: the new goal forgets what the value had to be.",
            names.join(" and ")
        ));
    }
    if !depends_on.is_empty() {
        let names: Vec<&str> = depends_on.iter().map(Name::as_str).collect();
        picture.say(&format!(
            "A value of {} that avoids this fails for other values of the right side's variables.",
            names.join(" and ")
        ));
    }
    if defeats.len() > 1 {
        picture.say("Each other way to satisfy the new left side fails too.");
    }
    picture
}
