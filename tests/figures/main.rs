//! The figures that the docs claim on third-party goals.
//!
//! Each test is ignored, since the goals are not in the repository. Its name starts with that of the
//! folder of `$STELLIS_DATA` that it reads, and `scripts/test` runs it when that folder exists. A
//! figure is compared exactly, so that an improvement reaches `docs/figures.md` too.

mod corpus;
mod own;
mod rich;
mod slcomp;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use stellis::{Entailment, GoalFile};

/// A row of a manifest, by the names of its columns.
type Row = HashMap<String, String>;

/// The folder of outside data called `name`.
fn data(name: &str) -> PathBuf {
    Path::new(env!("STELLIS_DATA")).join(name)
}

/// The rows of `manifest.tsv` in the folder `name`.
fn manifest(name: &str) -> Vec<Row> {
    let path = data(name).join("manifest.tsv");
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let columns = lines.next().unwrap();
    lines
        .map(|row| columns.clone().zip(row).collect())
        .collect()
}

/// Each row of the manifest of `name`, with the goal that its columns `file` and `goal` name.
fn goals(name: &str) -> Vec<(Row, Entailment)> {
    let mut files = HashMap::new();
    let with_goal = |row: Row| {
        let read = || GoalFile::read(data(name).join(&row["file"])).unwrap();
        let file = files.entry(row["file"].clone()).or_insert_with(read);
        let goal = file.goals().iter().find(|goal| goal.name() == row["goal"]);
        let goal = goal.unwrap_or_else(|| panic!("{row:?}: {:?}", file.errors()));
        (row, goal.entailment().clone())
    };
    manifest(name).into_iter().map(with_goal).collect()
}
