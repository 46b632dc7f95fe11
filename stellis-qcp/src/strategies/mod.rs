//! Finds the `.strategies` files of a goal file, and turns their rules into those of a binding.
//!
//! For `X.strategies`, QCP writes the condition of rule `N` as `X_strategyN` in `X_strategy_goal.v`,
//! and the user proves it as `X_strategyN_correctness` in `X_strategy_proof.v`.

mod formula;
mod lexer;
mod rule;

use crate::goal_file::{GoalFile, qualified};
use crate::proofs::RuleReport;
use std::path::{Path, PathBuf};
use stellis_binding::{Error, Result, Rule, UserProject};
use walkdir::WalkDir;

/// The folder beside QCP's Rocq project that has the C sources and their strategies.
const EXAMPLES: &str = "../QCP_examples";

/// The `.strategies` files that a run knows of, and the proofs of their rules.
pub struct Search {
    /// Those that every goal file gets.
    named: Vec<PathBuf>,
    /// Those that a goal file gets if it requires their proofs.
    found: Vec<PathBuf>,
    /// The `X_strategy_proof.v` of the project, with the logical paths of their folders.
    proofs: Vec<(PathBuf, String)>,
}

/// The rules for one goal file.
#[derive(Default)]
pub(crate) struct Imported {
    /// The commands that load their proofs.
    pub header: String,
    pub rules: Vec<Rule>,
    /// For each of those, the index of its report. A rule with alternatives gives several.
    pub origins: Vec<usize>,
    pub reports: Vec<RuleReport>,
}

fn files_in(folder: &Path, suffix: &str) -> Vec<PathBuf> {
    let is_visible = |it: &walkdir::DirEntry| {
        it.depth() == 0 || !it.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_visible)
        .flatten();
    entries
        .filter(|it| it.file_name().to_string_lossy().ends_with(suffix))
        .map(|it| it.into_path())
        .collect()
}

/// How many folders two paths have the same, counted from their ends.
fn likeness(file: &Path, folder: &Path) -> usize {
    let own = Vec::from_iter(file.iter().rev().skip(1));
    let from = |skip: usize| {
        own.iter()
            .zip(folder.iter().rev().skip(skip))
            .take_while(|(a, b)| *a == b)
            .count()
    };
    (0..folder.iter().count()).map(from).max().unwrap_or(0)
}

impl Search {
    /// Looks in `project`, in QCP's folder of examples beside it, and in the folders among `given`.
    pub fn new(project: &UserProject, given: &[PathBuf]) -> Result<Search> {
        if let Some(missing) = given.iter().find(|it| !it.exists()) {
            return Err(Error::File(format!(
                "cannot read `{}`: there is no such file or folder",
                missing.display()
            )));
        }
        let (folders, named): (Vec<_>, Vec<_>) = given.iter().cloned().partition(|it| it.is_dir());
        let folders = folders
            .into_iter()
            .chain([project.folder.clone(), project.folder.join(EXAMPLES)]);
        let proofs = project
            .folders()
            .filter(|_| !named.is_empty())
            .flat_map(|it| files_in(it, "_strategy_proof.v"));
        let located = |file: PathBuf| Some((file.clone(), project.logical_path(file.parent()?)?));
        Ok(Search {
            found: folders
                .flat_map(|it| files_in(&it, ".strategies"))
                .collect(),
            proofs: proofs.filter_map(located).collect(),
            named,
        })
    }

    pub(crate) fn import(&self, goals: &GoalFile) -> Result<Imported> {
        let mut imported = Imported::default();
        let stem = |file: &Path| {
            file.file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned()
        };
        for name in goals
            .strategies
            .iter()
            .filter(|name| self.named.iter().all(|it| stem(it) != **name))
        {
            let namesakes = self.found.iter().rev().filter(|it| stem(it) == *name);
            match namesakes.max_by_key(|it| likeness(it, &goals.folder)) {
                Some(file) => imported.add(file, name)?,
                None => imported.miss(
                    format!("{name}.strategies"),
                    "it is not found; give it with `--strategies`",
                ),
            }
        }
        for file in &self.named {
            let name = stem(file);
            let module = format!("{name}_strategy_proof");
            let namesakes = self.proofs.iter().filter(|it| stem(&it.0) == module);
            match namesakes.max_by_key(|it| likeness(&it.0, &goals.folder)) {
                _ if goals.strategies.contains(&name) => {}
                Some((proof, logical_path)) if proof.with_extension("vo").exists() => {
                    let [goal, proof] = [&format!("{name}_strategy_goal"), &module]
                        .map(|it| qualified(logical_path, it));
                    imported.header += &format!("Require Import {goal} {proof}.\n");
                }
                _ => {
                    imported.miss(
                        file.display().to_string(),
                        &format!("the project has no compiled `{module}.v`"),
                    );
                    continue;
                }
            }
            imported.add(file, &name)?;
        }
        // Phases are turned on in the order in which they first appear.
        let rank = |it: &(Rule, usize)| {
            ["core", "post"]
                .iter()
                .position(|own| it.0.phase.as_deref() == Some(own))
                .unwrap_or(2)
        };
        let mut rules = Vec::from_iter(imported.rules.into_iter().zip(imported.origins));
        rules.sort_by_key(rank);
        (imported.rules, imported.origins) = rules.into_iter().unzip();
        Ok(imported)
    }
}

impl Imported {
    fn miss(&mut self, file: String, why: &str) {
        self.reports.push(RuleReport {
            file,
            id: None,
            unusable: Some(why.to_owned()),
        });
    }

    fn add(&mut self, file: &Path, name: &str) -> Result<()> {
        for (id, rules) in rule::parse(&crate::read(file)?, name) {
            let origin = self.reports.len();
            let unusable = rules.map(|it| self.rules.extend(it)).err();
            self.origins.resize(self.rules.len(), origin);
            self.reports.push(RuleReport {
                file: file.display().to_string(),
                id,
                unusable,
            });
        }
        Ok(())
    }
}
