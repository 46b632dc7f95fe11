//! An outcome as text for a person.

use super::count;
use crate::explanation::abridged;
use crate::{Frame, Goal, Outcome, Status};
use std::fmt::Display;

/// An entailment longer than this gets a line for each conjunct.
const WIDTH: usize = 96;

/// How many lines of the residual are shown when a limit stopped the run.
const MAX_LIMIT_LINES: usize = 40;

/// The lines for one goal: its status, then whatever is left to do, in each case if it has any.
pub(super) fn block(goal: &Goal, outcome: &Outcome, trace: bool) -> String {
    let cases = outcome.cases();
    let mut text = headline(goal.name(), outcome);
    if trace {
        section(&mut text, "goal", [broken(goal.entailment())]);
    }
    if cases.is_empty() {
        text += &details(outcome, trace);
    }
    for (case, number) in cases.iter().zip(1..) {
        let details = details(case, trace);
        if trace || !details.is_empty() {
            let mut own = headline(&format!("case {number} of {}", cases.len()), case);
            section(&mut own, "goal", [broken(case.goal())]);
            indent(&mut text, 4, &(own + &details));
        }
    }
    text
}

fn headline(name: &str, outcome: &Outcome) -> String {
    let steps = count(outcome.step_count(), "step", "steps");
    format!("{:9}{name} ({steps})\n", outcome.status())
}

/// The start of a residual that may be of any size.
fn excerpt(residual: &str) -> String {
    let mut lines: Vec<String> = residual
        .lines()
        .take(MAX_LIMIT_LINES)
        .map(abridged)
        .collect();
    let more = residual.lines().count() - lines.len();
    if more > 0 {
        lines.push(format!(
            "... and {}; `--json` has all",
            count(more, "more line", "more lines")
        ));
    }
    lines.join("\n")
}

/// What there is to say of an outcome that has no cases.
fn details(outcome: &Outcome, trace: bool) -> String {
    let (mut text, status) = (String::new(), outcome.status());
    if trace {
        for (index, step) in outcome.steps().iter().enumerate() {
            indent(&mut text, 4, &format!("{}. {step}", index + 1));
        }
    }
    match outcome.frame() {
        Some(frame) => frame_sections(&mut text, &frame),
        None if status == Status::Proved && !trace => {}
        None if status == Status::Limit => section(
            &mut text,
            "residual",
            [excerpt(&broken(&outcome.residual()))],
        ),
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
pub(super) fn section(
    text: &mut String,
    title: &str,
    items: impl IntoIterator<Item = impl Display>,
) {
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
pub(super) fn broken(entailment: &impl Display) -> String {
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
