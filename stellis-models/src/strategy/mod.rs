//! The search for a state in which a strategy is unsound, or loses a valid goal.

mod commitment;
mod context;
mod guards;
mod instance;
mod unsound;
mod wand;
mod weakening;

use crate::picture::Picture;
use crate::trials::Trials;
use instance::Instance;
use std::sync::Arc;
use stellis_syntax::{Rule, Signature, Strategy};

/// How many random states a strategy is tried in, for each kind of flaw, unless the caller says.
pub const DEFAULT_TRIES: u32 = 400;

/// The fewest states that each alternative of a strategy is tried in, if the whole gets as many.
const TRIES_PER_ALTERNATIVE: u32 = 50;

/// What the search made of a strategy or a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// The picture of a state in which the soundness condition is false.
    Unsound(String),
    /// The picture of a state in which a goal holds before the step and not after.
    Lossy(String),
    /// No state of the left patterns and inferred facts turned up, so nothing was tested.
    NoState,
    /// All was well, or too hard to decide, in every state tried.
    Nothing,
}

/// Tries `strategy` in about `tries` states for each kind of flaw. A loss does not count against
/// one that is marked lossy.
pub fn check_strategy(signature: &Arc<Signature>, strategy: &Strategy, tries: u32) -> Finding {
    let tries = tries_per_rule(strategy, tries);
    let mut has_state = false;
    for rule in &strategy.rules {
        match refute_rule(signature, rule, tries) {
            Finding::NoState => {}
            Finding::Nothing => has_state = true,
            flaw => return flaw,
        }
    }
    if !has_state {
        return Finding::NoState;
    }
    let mut rules = strategy.rules.iter().filter(|_| !strategy.lossy);
    let loss = rules.find_map(|rule| find_loss(signature, rule, tries));
    loss.map_or(Finding::Nothing, Finding::Lossy)
}

/// The share of `tries` for each rule of `strategy`. Alternatives have most of their text in
/// common, so each needs fewer.
pub fn tries_per_rule(strategy: &Strategy, tries: u32) -> u32 {
    let rules = u32::try_from(strategy.rules.len()).unwrap_or(u32::MAX);
    (tries / rules.div_ceil(2).max(1)).max(tries.min(TRIES_PER_ALTERNATIVE))
}

/// Tries the soundness condition of `rule` in `tries` states.
pub fn refute_rule(signature: &Arc<Signature>, rule: &Rule, tries: u32) -> Finding {
    let Some(instance) = Instance::of(signature, rule).filter(|it| it.instantiation.is_none())
    else {
        return Finding::Nothing;
    };
    let mut states = 0;
    let trials = trials(&instance, tries, true);
    match trials.run(|trial| unsound::attempt(&instance, trial, &mut states)) {
        Some(picture) => Finding::Unsound(picture.into_text()),
        None if states == 0 && !instance.expects_no_state() => Finding::NoState,
        None => Finding::Nothing,
    }
}

/// The picture of a state that `rule` loses, if one of `tries` states is.
pub fn find_loss(signature: &Arc<Signature>, rule: &Rule, tries: u32) -> Option<String> {
    let instance = Instance::of(signature, rule)?;
    let trials = trials(&instance, tries, false);
    let found = if weakening::applies(&instance) {
        trials.run(|trial| weakening::attempt(&instance, trial))
    } else {
        trials.run(|trial| commitment::attempt(&instance, trial))
    };
    found.map(Picture::into_text)
}

fn trials<'a>(instance: &'a Instance, count: u32, unusual_layouts: bool) -> Trials<'a> {
    Trials {
        signature: instance.signature,
        vocabulary: &instance.vocabulary,
        count,
        unusual_layouts,
    }
}
