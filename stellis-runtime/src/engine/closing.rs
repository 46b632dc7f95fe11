//! Decides between `proved` and `purified`.

use super::log::{Closing, Inference, Support};
use super::state::State;
use crate::arena::Id;
use stellis_syntax::Side;

/// Asks the solver for the whole right side, which is pure. It gives up once the solver's work
/// passes `deadline`.
pub(super) fn close(state: &mut State<'_>, deadline: u64) -> Option<Closing> {
    let State {
        entries,
        arena,
        facts,
        ..
    } = state;
    let goals = entries
        .iter()
        .filter(|entry| entry.alive && entry.side == Side::Right);
    let mut goals: Vec<Id> = goals.map(|entry| entry.formula).collect();
    let mut unknowns = Vec::new();
    let mut proofs = Vec::with_capacity(goals.len());
    for &goal in &goals {
        (facts.work() <= deadline).then_some(())?;
        if arena.has_existential(goal) {
            arena.each_variable(goal, &mut |variable| {
                unknowns.extend(arena.has_existential(variable).then_some(variable))
            });
            proofs.push(None);
        } else {
            proofs.push(Some(facts.prove(entries, arena, goal)?));
        }
    }
    let mut witnesses = Vec::new();
    if !unknowns.is_empty() {
        unknowns.sort_unstable();
        unknowns.dedup();
        let open: Vec<Id> = goals
            .iter()
            .copied()
            .filter(|&goal| arena.has_existential(goal))
            .collect();
        let (values, rest) = facts
            .solver(entries, arena)
            .prove_exists(arena, &unknowns, &open)?;
        if values
            .iter()
            .any(|&value| arena.has_existential(value) || !arena.within_limits(value))
        {
            return None;
        }
        witnesses = unknowns.into_iter().zip(values).collect();
        proofs
            .iter_mut()
            .filter(|proof| proof.is_none())
            .zip(rest)
            .for_each(|(slot, proof)| *slot = Some(proof));
        for goal in &mut goals {
            *goal = arena.replace_all(*goal, &witnesses);
            arena.within_limits(*goal).then_some(())?;
        }
    }
    let facts = goals.into_iter().zip(proofs).map(|(fact, proof)| {
        Some(Inference {
            fact,
            support: Support::Proof(proof?),
        })
    });
    Some(Closing {
        witnesses,
        facts: facts.collect::<Option<_>>()?,
    })
}
