//! `stellis prove` and `stellis certify --prove`.

use crate::path;
use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, the output and the messages of a run in `tests/prove`.
fn stellis(args: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stellis"));
    command.args(args).current_dir(path(""));
    let piped = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

#[test]
fn the_exit_status_is_0_only_if_all_is_proved() {
    let goals =
        "goal same: data_at(p, 1) |- data_at(p, 1); goal other: data_at(p, 1) |- data_at(p, 2);";
    assert_eq!(stellis(&["prove", "-", "--goal", "same"], goals).0, 0);
    let (status, output, _) = stellis(&["prove", "-"], goals);
    assert_eq!(status, 1);
    assert!(
        output.contains("refuted  other\n") && output.contains("[ -> 1 ]"),
        "{output}"
    );
    assert!(
        output.ends_with("2 goals: 1 proved, 1 refuted\n"),
        "{output}"
    );
    assert_eq!(stellis(&["prove", "-"], "(push 1)").0, 2);
    let (status, _, messages) = stellis(&["prove", "problems", "--effort", "0"], "");
    assert!(
        status == 2 && messages.contains("a positive number"),
        "{messages}"
    );
}

#[test]
fn json_has_a_line_for_each_problem_on_any_number_of_threads() {
    let [one, three] = ["1", "3"].map(|jobs| {
        let (_, output, _) = stellis(&["prove", "problems", "--json", "--trace", "-j", jobs], "");
        let mut lines = Vec::from_iter(output.lines().map(|it| it.parse::<Value>().unwrap()));
        lines.iter_mut().for_each(|it| it["micros"] = Value::Null);
        lines
    });
    assert_eq!(one, three);
    assert_eq!(
        one.len(),
        std::fs::read_dir(path("problems")).unwrap().count()
    );
    assert_eq!(
        (&one[0]["goal"], &one[0]["status"]),
        (&"invalid_lasso".into(), &"refuted".into())
    );
    assert!(one[0]["counterexample"]["cells"].as_array().unwrap().len() >= 2);
    let proof = one[1]["proof"].to_string();
    assert!(
        proof.contains("by induction") && proof.contains("apply the hypothesis"),
        "{proof}"
    );
}

#[test]
fn rocq_checks_every_proof() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let args = [
        "certify",
        "--prove",
        "goals/proved.sl",
        "problems",
        "--out",
        out,
    ];
    let (status, output, messages) = stellis(&args, "");
    let total = "total: 14 goals (13 proved, 1 refuted): 13 checked";
    assert!(output.contains(total), "{output}{messages}");
    assert_eq!(status, 1);
}
