//! The command line: flags, exit statuses, JSON and the files that it writes.

use crate::here;
use serde_json::Value;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// A folder with a copy of `json/plain.sl`.
pub fn sandbox() -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::copy(here("json/plain.sl"), folder.path().join("plain.sl")).unwrap();
    folder
}

/// Runs the program in `folder`, with `plain.sl` as standard input. Asserts the exit status, and
/// gives standard output.
#[track_caller]
pub fn run(folder: &TempDir, arguments: &str, status: i32) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_stellis-release"))
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .stdin(Stdio::from(File::open(here("json/plain.sl")).unwrap()))
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(
        output.status.code(),
        Some(status),
        "{arguments}\n{out}{err}"
    );
    assert!(
        status != 2 || !err.is_empty(),
        "{arguments} gave no message"
    );
    out
}

#[test]
fn flags_and_exit_statuses() {
    let folder = sandbox();
    fs::create_dir(folder.path().join("more")).unwrap();
    fs::write(folder.path().join("more/good.sl"), "goal g: emp |- emp;").unwrap();
    fs::write(
        folder.path().join("bad.sl"),
        "goal g: emp |- emp; goal h: emp |- ;",
    )
    .unwrap();
    for (arguments, status, printed) in [
        ("--version", 0, "stellis "),
        ("--help", 0, "purify"),
        ("", 2, ""),
        ("purify --help", 0, "--max-steps"),
        ("purify", 2, ""),
        ("purify absent.sl", 2, ""),
        ("purify more --no-such-flag", 2, ""),
        ("purify more", 0, "1 goal: 1 proved"),
        ("purify bad.sl more", 2, "proved   g"),
        ("purify plain.sl --goal read", 0, "proved   read"),
        ("purify - --goal read --trace", 0, "plain::open"),
        ("purify plain.sl --goal absent", 2, ""),
        ("purify plain.sl --goal unequal", 0, "purified unequal"),
        ("purify plain.sl --goal part", 1, "stuck    part"),
        ("purify plain.sl --goal part --frame", 0, "data_at(q, 2)"),
        (
            "purify plain.sl --goal read --max-steps 1",
            1,
            "limit    read",
        ),
        ("purify plain.sl more --jobs 2", 1, "proved   g"),
        ("purify more -j 2", 0, "proved   g"),
        ("purify more -j 0", 2, ""),
        ("list", 0, "shelves"),
        ("list plain sll", 0, "A couple is its two cells."),
        ("list absent", 2, ""),
        ("check private", 0, "no counterexample found"),
        (
            "check plain hasty --tries 50",
            1,
            "`hasty::forget` is lossy",
        ),
        ("check plain --tries 0", 2, ""),
        ("check absent", 2, ""),
        ("rocq plain", 2, ""),
        ("rocq absent --out project", 2, ""),
        ("rocq plain --out project --no-check", 0, "plain_proofs.v"),
        ("certify more", 2, ""),
        ("certify bad.sl --out project --no-check", 2, "1 written"),
        ("certify more --out project --no-check", 0, "1 written"),
        (
            "certify plain.sl --out project --no-check --goal part",
            1,
            "1 stuck",
        ),
        (
            "certify plain.sl --out project --no-check --goal read --max-steps 1",
            1,
            "1 limit",
        ),
        (
            "certify - --out project --no-check --goal part --frame",
            0,
            "1 written",
        ),
    ] {
        let out = run(&folder, arguments, status);
        assert!(out.contains(printed), "{arguments}\n{out}");
    }
    for file in [
        "_CoqProject",
        "theory/Logic.v",
        "conditions/plain_conditions.v",
        "proofs/plain_proofs.v",
        "certificates/stdin_certificates.v",
    ] {
        assert!(folder.path().join("project").join(file).is_file(), "{file}");
    }
}

#[test]
fn scripts_are_unsatisfiable_for_valid_goals_alone() {
    let folder = sandbox();
    run(&folder, "purify plain.sl --smt2 out --max-steps 20", 1);
    let script = |goal: &str| folder.path().join(format!("out/plain/{goal}.smt2"));
    let answer = |goal: &str| {
        Command::new("z3")
            .arg(script(goal))
            .output()
            .unwrap()
            .stdout
    };
    assert_eq!(answer("read").trim_ascii(), b"unsat");
    assert_eq!(answer("unequal").trim_ascii(), b"sat");
    assert!(!script("part").exists());
}

/// Asserts that `new` is `old`, but for added fields and for what is free to vary.
fn assert_extends(new: &Value, old: &Value, path: &str) {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            for (key, old) in old {
                let new = new
                    .get(key)
                    .unwrap_or_else(|| panic!("{path}.{key} is gone"));
                assert_extends(new, old, &format!("{path}.{key}"));
            }
        }
        (Value::Array(new), Value::Array(old)) if new.len() == old.len() => {
            for (new, old) in new.iter().zip(old) {
                assert_extends(new, old, path);
            }
        }
        _ if path.ends_with(".micros") => assert!(new.is_number()),
        _ if path.ends_with(".reason") => assert!(new.is_string()),
        _ if path.ends_with(".near_misses.file") => {
            assert!(Path::new(new.as_str().unwrap()).ends_with("src/lib.rs"));
        }
        _ if path.ends_with(".residual") => {
            let signature = stellis::Signature::new([stellis_release::plain::LIBRARY]).unwrap();
            let parse = |text: &Value| signature.parse_entailment(text.as_str().unwrap()).unwrap();
            assert_eq!(parse(new), parse(old), "{path}");
        }
        _ => assert_eq!(new, old, "{path}"),
    }
}

#[test]
fn json_only_gains_fields() {
    for (stored, flags) in [
        ("purify", "--trace --max-steps 6"),
        ("frame", "--frame --max-steps 6"),
    ] {
        let new = run(&sandbox(), &format!("purify plain.sl --json {flags}"), 1);
        let old = fs::read_to_string(here(&format!("json/{stored}.jsonl"))).unwrap();
        assert_eq!(new.lines().count(), old.lines().count());
        for (new, old) in new.lines().zip(old.lines()) {
            let [new, old] = [new, old].map(|line| serde_json::from_str::<Value>(line).unwrap());
            assert_extends(&new, &old, &format!("{stored}: {}", old["goal"]));
        }
    }
}
