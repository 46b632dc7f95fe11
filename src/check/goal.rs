//! States in which an entailment is false.

use super::model::{Placement, Query, Vocabulary};
use super::picture::Picture;
use super::trials::Trials;
use stellis_syntax::Entailment;

/// A description of a state that satisfies the left side of `goal` and not the right, if one of
/// `tries` random states does.
pub fn refute_goal(goal: &Entailment, tries: u32) -> Option<String> {
    let terms = goal.left.iter().chain(&goal.right);
    let trials = Trials {
        signature: &goal.signature,
        vocabulary: &Vocabulary::of(&goal.signature, terms),
        count: tries,
        unusual_layouts: true,
    };
    let picture = trials.run(|trial| {
        let left = Query {
            world: trial.world,
            conjuncts: &goal.left,
            known: &[],
            wanted: &goal.forall,
            heap: &[],
        };
        let state = left.sample(Placement::Beside, trial.size, trial.rng)?;
        let right = Query {
            conjuncts: &goal.right,
            known: &state.values,
            wanted: &goal.exists,
            heap: &state.built,
            ..left
        };
        right.is_false().then(|| {
            let mut picture = Picture::new(trial.world, &goal.forall, &state.values);
            picture.assignment(trial.world);
            picture.heap(trial.world, "Only the left side holds of", &state.built);
            picture
        })
    })?;
    Some(picture.into_text())
}
