//! `stellis qcp`, against a small development with QCP's notations, and against QCP itself.

#![cfg(feature = "cli")]

mod real;
mod small;

use serde_json::Value;
use std::path::Path;
use std::process::{Command, Output};

/// Runs `stellis qcp` in `folder`.
fn qcp(folder: &Path, args: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stellis"));
    command.current_dir(folder).arg("qcp").args(args);
    command.output().unwrap()
}

/// The reports that a run with `--json` printed.
fn reports(output: &Output) -> Vec<Value> {
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0 | 1)), "{errors}");
    let text = String::from_utf8_lossy(&output.stdout);
    text.lines()
        .map(|it| serde_json::from_str(it).unwrap())
        .collect()
}

/// Runs a program of Rocq's in `folder`, which must succeed.
fn rocq(folder: &Path, program: &str, args: &[&str]) {
    let output = Command::new(program)
        .current_dir(folder)
        .args(args)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{program} {args:?}: {errors}");
}

/// Compiles a goal check file with the load path of the project in `out`, where Stellis's proofs take
/// the place of those that QCP admits.
fn compile_beside(out: &Path, source: &Path) {
    let project = std::fs::read_to_string(out.join("_CoqProject")).unwrap();
    let bindings = project
        .lines()
        .filter(|it| it.starts_with("-Q") || it.starts_with("-R"));
    let mut args = Vec::from_iter(bindings.flat_map(|it| it.split(' ')));
    let name = source.file_name().unwrap().to_str().unwrap();
    std::fs::copy(source, out.join(name)).unwrap();
    args.push(name);
    rocq(out, "coqc", &args);
}
