//! Keeps a derived rule from being applied on trust.
//!
//! Few of a predicate's rules ever match, and proving them all would take longer than most files
//! take to purify. So each is proved when it first matches.

use super::logic::{Definitions, Plan, Proof, Statement, prove};
use crate::{Condition, Rule, Signature};
use std::sync::OnceLock;

/// The plan that should prove a derived rule, and whether it did.
#[derive(Debug)]
pub struct Warrant {
    plan: Plan,
    holds: OnceLock<bool>,
}

impl Warrant {
    pub(super) fn new(plan: Plan) -> Warrant {
        Warrant {
            plan,
            holds: OnceLock::new(),
        }
    }
}

/// The condition of a derived rule that has one, with its proof if one is found.
pub(super) fn attempt(
    definitions: &Definitions,
    rule: &Rule,
) -> Option<(Statement, Option<Proof>)> {
    let statement = Statement::of_condition(Condition::of(rule)?);
    let proof = prove(definitions, &statement, &rule.warrant.as_ref()?.plan);
    Some((statement, proof))
}

/// False for a derived rule of which no proof is found.
pub fn may_apply(signature: &Signature, rule: &Rule) -> bool {
    let holds = || attempt(&Definitions::new(signature), rule).is_none_or(|it| it.1.is_some());
    (rule.warrant.as_ref()).is_none_or(|warrant| *warrant.holds.get_or_init(holds))
}
