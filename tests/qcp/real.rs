//! QCP's own examples. `STELLIS_QCP` names its folder `SeparationLogic`, with the goal files compiled by
//! the Rocq on the `PATH`. These tests pin the figures of docs/figures.md.

use crate::{compile_beside, qcp, reports};
use serde_json::Value;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use tempfile::TempDir;
use walkdir::WalkDir;

fn root() -> PathBuf {
    let root = std::env::var_os("STELLIS_QCP").expect("STELLIS_QCP is not set");
    Path::new(&root).canonicalize().unwrap()
}

/// Runs the command on the goal files under `examples/FOLDER`. Files of one name need an output folder
/// each, and the first folder has the first of each name.
fn run(folder: &str, flags: &[&str]) -> (Vec<Value>, Vec<TempDir>) {
    let mut rounds: Vec<BTreeMap<_, _>> = Vec::new();
    for entry in WalkDir::new(root().join("examples").join(folder)).sort_by_file_name() {
        let path = entry.unwrap().into_path().to_str().unwrap().to_owned();
        let stem = path.strip_suffix("_goal.v");
        if stem.is_some_and(|it| Path::new(&format!("{it}_proof_auto.v")).exists()) {
            let name = Path::new(&path).file_name().unwrap().to_owned();
            let round = rounds.iter().filter(|it| it.contains_key(&name)).count();
            rounds.resize_with(rounds.len().max(round + 1), BTreeMap::new);
            rounds[round].insert(name, path);
        }
    }
    let (mut all, mut outs) = (Vec::new(), Vec::new());
    for round in &rounds {
        let out = tempfile::tempdir().unwrap();
        let mut args = Vec::from_iter(round.values().map(String::as_str));
        args.extend(["--project", "_CoqProject", "--json", "--out"]);
        args.push(out.path().to_str().unwrap());
        all.extend(reports(&qcp(&root(), &[&args, flags].concat())));
        outs.push(out);
    }
    all.iter().for_each(|it| println!("{it}"));
    (all, outs)
}

/// The files; the admitted lemmas that are proved, of all; the manual ones proved and reduced, of all.
fn totals(reports: &[Value]) -> (usize, [u64; 2], [u64; 3]) {
    let sum = |kind: &str, key: &str| {
        let counts = reports.iter().map(|it| it[kind][key].as_u64().unwrap());
        counts.sum()
    };
    (
        reports.len(),
        ["proved", "total"].map(|it| sum("admitted", it)),
        ["proved", "reduced", "total"].map(|it| sum("manual", it)),
    )
}

#[test]
#[ignore = "needs a built copy of QCP, named by STELLIS_QCP"]
fn qcp_examples_of_the_demos_are_proved() {
    let (reports, outs) = run("QCP_demos_human", &[]);
    for file in ["sll_proof_manual.v", "sll_goal_check.v"] {
        let source = root().join("examples/QCP_demos_human").join(file);
        compile_beside(outs[0].path(), &source);
    }
    assert_eq!(totals(&reports), (33, [1019, 1022], [193, 99, 323]));
}

#[test]
#[ignore = "needs a built copy of QCP, named by STELLIS_QCP"]
fn qcp_examples_of_the_applications_are_proved() {
    let (reports, _) = run("Applications_human", &[]);
    assert_eq!(totals(&reports), (26, [1347, 1364], [235, 169, 530]));
}

#[test]
#[ignore = "needs a built copy of QCP, named by STELLIS_QCP"]
fn qcp_examples_of_the_other_folders_are_read() {
    let read = |folder| totals(&run(folder, &["--no-check"]).0);
    assert_eq!(
        [read("QCP_demos_LLM"), read("LLM_bench")],
        [
            (40, [1098, 1108], [249, 134, 412]),
            (39, [1049, 1055], [107, 376, 512])
        ]
    );
}
