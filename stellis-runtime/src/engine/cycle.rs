//! Notices a pass that goes round in circles, and names the strategies that do.
//!
//! A long pass is not always a loop: cancelling ten thousand cells repeats one rule too. It is taken
//! for one only if each round uses the same rules on the same terms, up to the names of added
//! variables, and matches nothing but what the last rounds made and what every round matches.

use super::Matching;
use crate::arena::{Arena, Head, Id};

/// The number of steps at which a pass is first examined. It is again at each doubling, so this
/// costs a constant for each step.
const FIRST_CHECK: usize = 512;

/// The most steps in one round.
const MAX_PERIOD: usize = 32;

/// How many of the last steps are searched for strategies that recur.
const TAIL: usize = 256;

/// Whether it is time to examine the pass, and the second half of its steps is a loop.
#[inline]
pub(super) fn is_looping(run: &Matching<'_>) -> bool {
    let steps = run.log.rules.len();
    steps >= FIRST_CHECK && steps.is_power_of_two() && (1..=MAX_PERIOD).any(|it| repeats(run, it))
}

fn repeats(run: &Matching<'_>, period: usize) -> bool {
    let (log, state) = (&run.log, &run.state);
    let rounds = log.rules.len() / 2 / period;
    if !is_periodic(&log.rules, period, rounds, |a, b| a == b) {
        return false;
    }
    let (mut matched, mut bound, mut added) = (0, 0, 0);
    for &rank in &log.rules[log.rules.len() - period..] {
        let rule = state.rules.get(rank);
        matched += rule.classes.len();
        bound += rule.footprint.variables;
        added += rule.footprint.added;
    }
    let recent = state.entries.len().saturating_sub((rounds + 2) * added);
    let recent = recent.max(state.original.len());
    let same_conjunct = |a: u32, b: u32| a == b || a as usize >= recent && b == a + added as u32;
    let same_term = |a: Id, b: Id| is_renaming(&state.arena, state.binders, a, b);
    is_periodic(&log.matched, matched, rounds, same_conjunct)
        && is_periodic(&log.bindings, bound, rounds, same_term)
}

/// Whether each item in the last `rounds` is `similar` to the one that is a `period` later.
fn is_periodic<T: Copy>(
    items: &[T],
    period: usize,
    rounds: usize,
    similar: impl Fn(T, T) -> bool,
) -> bool {
    let tail = &items[items.len() - period * rounds..];
    tail.iter()
        .zip(&tail[period..])
        .all(|(&a, &b)| similar(a, b))
}

/// Whether two terms differ only in variables that came after the goal's `binders`.
fn is_renaming(arena: &Arena, binders: usize, a: Id, b: Id) -> bool {
    a == b
        || arena.head(a) == arena.head(b)
            && match arena.head(a) {
                Head::Var => arena.variable_number(a).min(arena.variable_number(b)) >= binders,
                Head::Int => false,
                _ => (arena.args(a).iter().zip(arena.args(b)))
                    .all(|(&a, &b)| is_renaming(arena, binders, a, b)),
            }
}

/// The ranks that recur in the last half of `steps`, in order of appearance.
pub(super) fn recurring(steps: &[u32]) -> Vec<u32> {
    let tail = &steps[steps.len() - steps.len().div_ceil(2).min(TAIL)..];
    let mut ranks = Vec::new();
    for (position, rank) in tail.iter().enumerate() {
        if !ranks.contains(rank) && tail[position + 1..].contains(rank) {
            ranks.push(*rank);
        }
    }
    ranks
}

/// How many of `steps` show the `cycle`: all before it starts, and then each of its rules twice.
pub(super) fn shown_after(steps: &[u32], cycle: &[u32]) -> usize {
    let start = (steps.iter().rposition(|rank| !cycle.contains(rank))).map_or(0, |it| it + 1);
    let second_step = |rank: &u32| {
        let mut places = (start..steps.len()).filter(|&it| steps[it] == *rank);
        places.nth(1).map_or(steps.len(), |it| it + 1)
    };
    cycle.iter().map(second_step).max().unwrap_or(steps.len())
}
