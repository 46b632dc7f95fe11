//! An outcome as text for a person.

use super::count;
use crate::{Frame, Goal, Outcome, Status};
use std::fmt::Display;

/// An entailment longer than this gets a line for each conjunct.
const WIDTH: usize = 96;

/// The lines for one goal: its status, then whatever is left to do.
pub(super) fn block(goal: &Goal, outcome: &Outcome, trace: bool) -> String {
    let status = outcome.status();
    let steps = count(outcome.step_count(), "step", "steps");
    let mut text = format!("{status:9}{} ({steps})\n", goal.name());
    if trace {
        section(&mut text, "goal", [broken(goal.entailment())]);
        for (index, step) in outcome.steps().iter().enumerate() {
            indent(&mut text, 4, &format!("{}. {step}", index + 1));
        }
    }
    match outcome.frame() {
        Some(frame) => frame_sections(&mut text, &frame),
        None if status == Status::Proved && !trace => {}
        None => section(&mut text, "residual", [broken(&outcome.residual())]),
    }
    if let Some(explanation) = outcome.explain() {
        indent(&mut text, 4, &explanation.to_string());
    }
    if status != Status::Proved && !trace {
        // After one of these, an invalid residual says nothing about the goal.
        let lossy = outcome.run.lossy_strategies();
        section(&mut text, "lossy strategies used", lossy);
    }
    text
}

fn frame_sections(text: &mut String, frame: &Frame) {
    match frame.conjuncts() {
        conjuncts if conjuncts.is_empty() => section(text, "frame", ["emp"]),
        conjuncts => section(text, "frame", conjuncts),
    }
    let witnesses = frame.witnesses().into_iter();
    section(
        text,
        "witnesses",
        witnesses.map(|(x, t)| format!("{x} := {t}")),
    );
    for (title, variables) in [
        ("fresh variables", frame.fresh()),
        ("open existentials", frame.open()),
    ] {
        section(
            text,
            title,
            variables.iter().map(|x| format!("{x}: {}", x.sort())),
        );
    }
    section(text, "obligations", frame.obligations());
}

/// Adds a title and its items, unless there are none.
fn section(text: &mut String, title: &str, items: impl IntoIterator<Item = impl Display>) {
    for (index, item) in items.into_iter().enumerate() {
        if index == 0 {
            indent(text, 4, &format!("{title}:"));
        }
        indent(text, 6, &item.to_string());
    }
}

/// Adds each of `lines`, after `width` spaces.
pub(super) fn indent(text: &mut String, width: usize, lines: &str) {
    for line in lines.lines() {
        text.extend(std::iter::repeat_n(
            ' ',
            if line.is_empty() { 0 } else { width },
        ));
        text.push_str(line);
        text.push('\n');
    }
}

/// The text of an entailment, broken between its conjuncts if it is long. It still parses.
fn broken(entailment: &impl Display) -> String {
    let line = entailment.to_string();
    if line.len() <= WIDTH {
        return line;
    }
    let mut text = String::new();
    let mut depth = 0;
    for word in line.split(' ') {
        let breaks = matches!(word, "&&" | "**" | "|-") || text.ends_with(',');
        if !text.is_empty() {
            text.push(if depth == 0 && breaks { '\n' } else { ' ' });
        }
        text.push_str(word);
        depth += word.matches('(').count() as isize - word.matches(')').count() as isize;
    }
    text
}
