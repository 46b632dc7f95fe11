//! Keeps a frame whole.
//!
//! While the right side is being served, strategies may also tidy or unfold left atoms that have
//! nothing to do with it. If the trace shows that, the goal is run again with those atoms hidden.

use super::pass::Pass;
use super::{Engine, Options, Setup};
use crate::arena::SortId;
use stellis_syntax::Entailment;
use stellis_syntax::trace::Status;

/// `first`, or a run that is as successful and leaves more of the left side untouched.
pub(super) fn keep_whole(
    engine: &Engine,
    goal: &Entailment,
    options: &Options<'_>,
    (first, setup): (Pass, Setup<'_>),
) -> Pass {
    if first.status() > Status::Purified {
        return first;
    }
    let needed = needed(&first, goal.left.len() + goal.right.len());
    let frozen: Vec<bool> = goal
        .left
        .iter()
        .zip(needed)
        .map(|(conjunct, needed)| conjunct.is_spatial() && !needed)
        .collect();
    if frozen
        .iter()
        .zip(&first.entries)
        .all(|(&frozen, entry)| !frozen || entry.alive)
    {
        return first;
    }
    let second = engine.pass(
        goal,
        options,
        Setup {
            frozen: &frozen,
            ..setup
        },
    );
    if second.status() <= first.status() {
        second
    } else {
        first
    }
}

/// For each conjunct, whether it or an atom made from it took part in a step that changed the right.
fn needed(run: &Pass, goal_conjuncts: usize) -> Vec<bool> {
    let mut needed = vec![false; run.entries.len()];
    let (mut matched_end, mut added_end) = (run.log.matched.len(), run.entries.len());
    for &rank in run.log.rules.iter().rev() {
        let rule = run.rules.get(rank);
        let matched = &run.log.matched[matched_end - rule.classes.len()..matched_end];
        let added = added_end - rule.footprint.added..added_end;
        (matched_end, added_end) = (matched_end - matched.len(), added.start);
        let is_needed_atom = |serial: usize| {
            needed[serial] && run.arena.sort(run.entries[serial].formula) == SortId::HEAP
        };
        let serves = rule.footprint.serves_right || added.into_iter().any(is_needed_atom);
        if serves {
            matched
                .iter()
                .for_each(|&serial| needed[serial as usize] = true);
        }
    }
    needed.truncate(goal_conjuncts);
    needed
}
