//! The search for a counterexample to one rule.

use super::instance::Instance;
use super::picture::Picture;
use super::trials::Trials;
use super::{forgetful, lossy, unsound};
use std::sync::Arc;
use stellis_syntax::{Rule, Signature};

/// How many random states a rule is tried in, for each kind of flaw, unless the caller says.
pub const DEFAULT_TRIES: u32 = 400;

/// What the search for an unsound step came to.
pub enum Soundness {
    /// The description of a state in which the rule's condition is false.
    Refuted(String),
    /// The condition held, or was too hard to decide, in every state tried.
    NotRefuted,
    /// No state of the left patterns and inferred facts turned up, though the rule expects one.
    NoState,
}

impl Instance<'_> {
    fn trials(&self, count: u32, unusual_layouts: bool) -> Trials<'_> {
        Trials {
            signature: self.signature,
            vocabulary: &self.vocabulary,
            count,
            unusual_layouts,
        }
    }
}

/// Tries the soundness condition of `rule` in `tries` states.
pub fn refute_rule(signature: &Arc<Signature>, rule: &Rule, tries: u32) -> Soundness {
    let Some(instance) = Instance::of(signature, rule).filter(|it| it.instantiation.is_none())
    else {
        return Soundness::NotRefuted;
    };
    let mut states: u32 = 0;
    let trials = instance.trials(tries, true);
    match trials.run(|trial| unsound::attempt(&instance, trial, &mut states)) {
        Some(picture) => Soundness::Refuted(picture.into_text()),
        None if states == 0 && !instance.expects_no_state() => Soundness::NoState,
        None => Soundness::NotRefuted,
    }
}

/// The description of a state that `rule` loses, if one of `tries` states is.
pub fn find_loss(signature: &Arc<Signature>, rule: &Rule, tries: u32) -> Option<String> {
    let instance = Instance::of(signature, rule)?;
    let trials = instance.trials(tries, false);
    let found = if forgetful::applies(&instance) {
        trials.run(|trial| forgetful::attempt(&instance, trial))
    } else {
        trials.run(|trial| lossy::attempt(&instance, trial))
    };
    found.map(Picture::into_text)
}
