//! The QCP goals of the corpus, against the plain interpreter.

use crate::plain::Interpreter;
use crate::{each, mean};
use std::path::PathBuf;
use stellis::{GoalFile, Library, Purifier};
use stellis_runtime::registry;
use stellis_syntax as syntax;

/// A goal file of the corpus.
pub struct File {
    pub public: GoalFile,
    pub checked: syntax::GoalFile,
    pub libraries: Vec<Library>,
}

/// The files outside `slcomp/`. If there is no corpus, it says so.
pub fn files() -> Option<Vec<File>> {
    let root = PathBuf::from(env!("STELLIS_DATA")).join("corpus");
    if !root.is_dir() {
        println!("  not measured: {} is absent", root.display());
        return None;
    }
    let manifest =
        std::fs::read_to_string(root.join("manifest.tsv")).expect("the corpus has a manifest");
    let mut names: Vec<&str> = manifest
        .lines()
        .skip(1)
        .filter_map(|line| line.split('\t').next())
        .collect();
    names.retain(|name| !name.starts_with("slcomp/"));
    names.dedup();
    let read = |name: &str| -> File {
        let text = std::fs::read_to_string(root.join(name)).expect("a file of the manifest");
        let public = GoalFile::parse(name, &text);
        File {
            checked: parse(&text),
            libraries: public.signature().libraries().to_vec(),
            public,
        }
    };
    Some(names.into_iter().map(read).collect())
}

fn parse(text: &str) -> syntax::GoalFile {
    syntax::parse_goal_file(text, &|name| registry::find(name).map(Library::syntax))
}

/// The microseconds that each goal takes through the public API.
pub fn purify(files: &[File], extra: &[Library]) -> Vec<f64> {
    let mut goals = Vec::new();
    for file in files {
        let purifier =
            Purifier::new(file.libraries.iter().chain(extra).copied()).expect("linked libraries");
        goals.extend(
            file.public
                .goals()
                .iter()
                .map(|goal| (purifier.clone(), goal.entailment().clone())),
        );
    }
    each(&goals, 31, |(purifier, goal)| purifier.purify(goal))
}

pub fn against_interpreter() {
    println!("\nThe same goals against the plain interpreter (target: 10 times faster)");
    let Some(files) = files() else { return };
    let mut times = Vec::new();
    for file in &files {
        let interpreter = Interpreter::new(&file.libraries);
        times.extend(each(&file.checked.goals, 3, |goal| {
            interpreter.run(&goal.entailment, usize::MAX)
        }));
    }
    let (plain, compiled) = (mean(&times), mean(&purify(&files, &[])));
    println!(
        "  mean {compiled:.1} µs against {plain:.0} µs: {:.0} times faster",
        plain / compiled
    );
}
