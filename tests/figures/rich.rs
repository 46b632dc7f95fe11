//! Coverage of the projects that need conditionals, division and quantified facts.

use crate::goals;
use std::io::Write;
use std::process::{Command, Stdio};
use stellis::{Entailment, Status};

/// Whether z3 proves a pure entailment. Its limit counts work, so that the answer is repeatable.
fn z3_proves(residual: &Entailment) -> bool {
    let mut z3 = Command::new("z3")
        .args(["-in", "rlimit=1000000"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("this test needs z3 on the PATH");
    let script = residual.to_smt2().unwrap();
    (z3.stdin.take().unwrap().write_all(script.as_bytes())).unwrap();
    let answer = String::from_utf8(z3.wait_with_output().unwrap().stdout).unwrap();
    assert!(!answer.contains("(error"), "{answer}");
    answer.trim() == "unsat"
}

#[test]
#[ignore = "needs ../shared/projects"]
fn projects_with_rich_facts_are_as_documented() {
    let runs: Vec<_> = goals("projects")
        .into_iter()
        .filter(|(row, _)| row["file"].starts_with("rich/") && !row["file"].contains("/own_"))
        .map(|(row, goal)| (row, stellis::purify(&goal)))
        .collect();
    let statuses = [
        Status::Proved,
        Status::Purified,
        Status::Stuck,
        Status::Limit,
    ];
    let tally = |by_qcp: bool| {
        let among = runs
            .iter()
            .filter(|run| (run.0["reference"] == "proved") == by_qcp);
        statuses.map(|status| among.clone().filter(|run| run.1.status() == status).count())
    };
    let purified = runs.iter().filter(|run| run.1.status() == Status::Purified);
    let by_z3 = purified.filter(|run| z3_proves(&run.1.residual())).count();
    assert_eq!(
        (tally(true), tally(false), by_z3),
        ([64, 0, 0, 0], [72, 35, 0, 0], 1),
        "[proved, purified, stuck, limit] of those that QCP proves, of the others, and z3's share"
    );
}
