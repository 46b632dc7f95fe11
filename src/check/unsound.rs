//! States in which the soundness condition of a rule is false.
//!
//! The condition is `A |- exists fresh, C ** (forall bound, D -* B)`. It is false of a model of `A`
//! if every way to find `C` in that heap leaves a remainder that, with some model of `D`, is no
//! model of `B`.

use super::instance::Instance;
use super::model::{Extent, Placement, Query, Resource, Solution, World, lookup};
use super::picture::Picture;
use super::trials::Trial;
use stellis_syntax::{Condition, Variable};

/// The models of the new right side that are tried against one remainder.
const EXTENSIONS: u32 = 3;

/// A way to find the new left side in the heap, and a model of the new right side that defeats it.
type Defeat = (Solution, Solution);

/// Tries the condition in one random state; counts it in `states` if there is one.
pub fn attempt(instance: &Instance, mut trial: Trial, states: &mut u32) -> Option<Picture> {
    let condition: &Condition = &instance.condition;
    let old_left: Query = Query {
        world: trial.world,
        conjuncts: &instance.left,
        known: &[],
        wanted: &condition.free,
        heap: &[],
    };
    let state: Solution = old_left.sample(Placement::Beside, trial.size, trial.rng)?;
    *states += 1;
    let new_left: Query = Query {
        conjuncts: &condition.left_added,
        known: &state.values,
        wanted: &condition.fresh,
        heap: &state.built,
        ..old_left
    };
    let mut defeats: Vec<Defeat> = Vec::new();
    let all_defeated: bool = new_left.matches(Extent::Part, |split| {
        defeats.iter().any(|defeat| defeat.0 == split)
            || defeat(condition, &split, &mut trial)
                .map(|extension| defeats.push((split, extension)))
                .is_some()
    });
    all_defeated.then(|| picture(instance, new_left, &state, &defeats))
}

/// A model of the new right side that, with the rest of `split`, is none of the old right side.
fn defeat(condition: &Condition, split: &Solution, trial: &mut Trial) -> Option<Solution> {
    // One value of a fresh variable that the heap leaves open would not speak for the others.
    let is_open = |variable: &Variable| -> bool {
        lookup(&split.values, &variable.name).is_none()
            && (condition.right_added.iter().chain(&condition.right_erased))
                .any(|formula| formula.mentions(&variable.name))
    };
    if condition.fresh.iter().any(is_open) {
        return None;
    }
    let new_right: Query = Query {
        world: trial.world,
        conjuncts: &condition.right_added,
        known: &split.values,
        wanted: &condition.bound,
        heap: &split.rest,
    };
    for _ in 0..EXTENSIONS {
        let size: u32 = trial.rng.u32(..=trial.size.max(1));
        let extension: Solution = new_right.sample(Placement::Beside, size, trial.rng)?;
        let heap: Vec<Resource> = [&split.rest[..], &extension.built].concat();
        let old_right: Query = Query {
            conjuncts: &condition.right_erased,
            known: &extension.values,
            heap: &heap,
            ..new_right
        };
        if old_right.is_false() {
            return Some(extension);
        }
        if condition.bound.is_empty() && extension.built.is_empty() {
            break;
        }
    }
    None
}

fn picture(instance: &Instance, new_left: Query, state: &Solution, defeats: &[Defeat]) -> Picture {
    let (condition, world): (&Condition, &World) = (&instance.condition, new_left.world);
    let shown: &Solution = defeats.first().map_or(state, |defeat| &defeat.1);
    let mut picture: Picture = Picture::new(world, &instance.rule.variables, &shown.values);
    picture.step(&instance.goals(&[], &[]));
    picture.assignment(world);
    picture.heap(world, "The old left side holds of", &state.built);
    let Some((split, extension)) = defeats.first() else {
        picture.say("No part of that heap satisfies the new left side.");
        picture.false_fact(new_left);
        return picture;
    };
    if !split.taken.is_empty() {
        picture.heap(world, "The new left side leaves out", &split.rest);
    }
    if !condition.right_added.is_empty() {
        picture.heap(world, "The new right side holds of", &extension.built);
    }
    let together: Vec<Resource> = [&split.rest[..], &extension.built].concat();
    let claim: &str =
        if condition.right_erased.iter().any(|f| f.is_spatial()) || together.is_empty() {
            "So the old right side should hold, but it is false of"
        } else {
            "The old right side owns no memory, so nothing accounts for"
        };
    picture.heap(world, claim, &together);
    picture.false_fact(Query {
        conjuncts: &condition.right_erased,
        known: &extension.values,
        ..new_left
    });
    if defeats.len() > 1 {
        picture.say("Each other way to satisfy the new left side fails too.");
    }
    picture
}
