//! An outcome as a line of JSON. Terms and entailments are strings that parse back.

use crate::{Explanation, Frame, Goal, NearMiss, Outcome, Side, SideCondition, Step, Term};
use serde_json::{Value, json};
use std::fmt::Display;
use std::time::Duration;

/// The line for one goal of the file called `file`.
pub(super) fn line(
    file: &str,
    goal: &Goal,
    outcome: &Outcome,
    time: Duration,
    trace: bool,
) -> String {
    let mut object = json!({
        "file": file,
        "goal": goal.name(),
        "line": goal.line(),
    });
    describe(&mut object, outcome, Some(time), trace);
    object.to_string() + "\n"
}

/// Adds the fields that a goal shares with each of its cases, which have no time of their own.
fn describe(object: &mut Value, outcome: &Outcome, time: Option<Duration>, trace: bool) {
    object["status"] = outcome.status().to_string().into();
    object["residual"] = outcome.residual().to_string().into();
    object["witnesses"] = values(outcome.witnesses());
    object["steps"] = outcome.step_count().into();
    if let Some(time) = time {
        object["micros"] = (time.as_nanos() as f64 / 1000.0).into();
    }
    if let Some(own) = outcome.frame() {
        object["frame"] = frame(&own);
    }
    if let Some(own) = outcome.explain() {
        object["explanation"] = explanation(&own);
    }
    if trace {
        object["trace"] = outcome.steps().iter().map(step).collect();
    }
    let case = |case: &Outcome| {
        let mut object = json!({ "entailment": case.goal().to_string() });
        describe(&mut object, case, None, trace);
        object
    };
    let cases = outcome.cases();
    if !cases.is_empty() {
        object["cases"] = cases.iter().map(case).collect();
    }
}

fn frame(frame: &Frame) -> Value {
    json!({
        "conjuncts": strings(frame.conjuncts()),
        "fresh": strings(frame.fresh()),
        "open": strings(frame.open()),
        "obligations": strings(frame.obligations()),
    })
}

fn explanation(explanation: &Explanation) -> Value {
    let near_miss = |miss: &NearMiss| -> Value {
        json!({
            "strategy": miss.strategy.to_string(),
            "file": miss.place().0,
            "line": miss.place().1,
            "matched": sides(&miss.matched()),
            "reason": miss.reason(),
        })
    };
    let mut object = json!({
        "atoms": sides(&explanation.atoms()),
        "near_misses": explanation.near_misses().iter().map(near_miss).collect::<Value>(),
        "limit": explanation.limit(),
        "cycle": strings(explanation.shared_cycle()),
    });
    if explanation.undecided().next().is_some() {
        object["undecided"] = explanation.undecided().collect();
    }
    object
}

fn step(step: &Step) -> Value {
    json!({
        "strategy": step.strategy.to_string(),
        "lossy": step.strategy.syntax().lossy,
        "bindings": values(step.named_values()),
        "side_conditions": strings(step.side_conditions().iter().map(SideCondition::fact)),
        "erased": sides(&step.erased()),
        "added": sides(&step.added()),
        "replaced": values(step.replaced()),
    })
}

pub(super) fn strings(items: impl IntoIterator<Item = impl Display>) -> Value {
    items.into_iter().map(|item| item.to_string()).collect()
}

pub(super) fn values(pairs: impl IntoIterator<Item = (impl Display, Term)>) -> Value {
    let pairs = pairs.into_iter();
    pairs
        .map(|(name, value)| (name.to_string(), value.to_string()))
        .collect()
}

fn sides(conjuncts: &[(Side, Term)]) -> Value {
    let on = |side: Side| strings(conjuncts.iter().filter(|it| it.0 == side).map(|it| &it.1));
    json!({ "left": on(Side::Left), "right": on(Side::Right) })
}
