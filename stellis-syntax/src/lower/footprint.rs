//! What the engine has to know about a rule besides its program, so that it need not see its syntax.

use crate::{Action, CheckKind, Effect, Rule, Side};

/// The outline of what a rule does to an entailment.
#[derive(Clone, Copy, Debug)]
pub struct Footprint {
    /// How many variables it has.
    pub variables: usize,
    /// It has a `needed` check, so it never fires in a first pass.
    pub recalls: bool,
    /// How many conjuncts it adds.
    pub added: usize,
    /// It erases or rewrites part of the left side, or adds memory there.
    pub alters_frame: bool,
    /// It erases or adds something on the right, or instantiates an existential.
    pub serves_right: bool,
}

impl Footprint {
    /// The footprint of `rule`.
    pub fn of(rule: &Rule) -> Footprint {
        let variables = rule.variables.len();
        let recalls = (rule.checks.iter()).any(|it| matches!(it.kind, CheckKind::Needed(_)));
        let Action::Operations(operations) = &rule.action else {
            let instantiates = matches!(rule.action, Action::Instantiate(..));
            return Footprint {
                variables,
                recalls,
                added: 0,
                alters_frame: !instantiates,
                serves_right: instantiates,
            };
        };
        let Effect { erased, added, .. } = Effect::of(operations);
        let erases = |side: Side| erased.iter().any(|&it| rule.patterns[it].side == side);
        Footprint {
            variables,
            recalls,
            added: added.len(),
            alters_frame: erases(Side::Left)
                || (added.iter()).any(|(side, it)| *side == Side::Left && it.is_spatial()),
            serves_right: erases(Side::Right) || added.iter().any(|(side, _)| *side == Side::Right),
        }
    }
}
