//! `prove`: its verdicts, its reader of SL-COMP's problems, its command and its certificates.

mod command;
mod problems;
mod random;
mod verdicts;

use std::path::{Path, PathBuf};
use stellis::{Goal, GoalFile};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/prove")
        .join(name)
}

/// The goals of a file that has no mistake.
fn goals(file: &GoalFile) -> &[Goal] {
    assert!(file.errors().is_empty(), "{}", file.errors()[0]);
    file.goals()
}

/// The one goal of `text`.
fn goal(text: &str) -> stellis::Entailment {
    goals(&GoalFile::parse("goal", text))[0]
        .entailment()
        .clone()
}
