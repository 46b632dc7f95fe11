//! `stellis check`.
#![cfg(feature = "cli")]

use std::process::{Command, Output};

fn stellis_check(args: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stellis"));
    command.arg("check").args(args).output().unwrap()
}

#[test]
fn every_shipped_library_passes() {
    let output = stellis_check(&["--tries", "60"]);
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(0), "{text}");
    for library in crate::shipped::libraries() {
        let summary = format!(
            "{}: {} strateg",
            library.name(),
            library.syntax().strategies.len()
        );
        assert!(
            text.lines().any(|line| line.starts_with(&summary)),
            "{text}"
        );
    }
    assert_eq!(text.matches("Finding nothing is no proof").count(), 1);
}

#[test]
fn bad_usage_is_refused() {
    for (args, cause) in [
        (&["no_such"][..], "no_such"),
        (&["--tries", "0"], "--tries"),
    ] {
        let output = stellis_check(args);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause));
    }
}

/// The exit status and the output of `stellis check` on a goal file with this text.
fn check_file(text: &str) -> (Option<i32>, String) {
    let folder = tempfile::TempDir::new().unwrap();
    let path = folder.path().join("mine.sl");
    std::fs::write(&path, text).unwrap();
    let output = stellis_check(&[path.to_str().unwrap()]);
    let [printed, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    if let Ok(library) = stellis::load_library(&path) {
        assert_eq!(stellis::check(library).to_string(), printed.trim_end());
    }
    (output.status.code(), printed + &errors)
}

#[test]
fn the_strategies_of_a_goal_file_are_checked() {
    let (status, text) = check_file(
        "data option<T> = none | some(T);
        #[opaque]
        spatial nodes(p: int, n: int) = (p == 0 && n == 0) || (exists q, 0 < n && data_at(p, q) ** nodes(q, n - 1));
        strategy open {
            left: nodes(?p, ?n)  check: infer(0 < n);
            action: left_erase(nodes(p, n)); forall_add(q); left_add(data_at(p, q)); left_add(nodes(q, n - 1));
        }
        strategy open_blindly {
            priority: 11
            left: nodes(?p, ?n)
            action: left_erase(nodes(p, n)); forall_add(q); left_add(data_at(p, q)); left_add(nodes(q, n - 1));
        }
        strategy halve { right: ?a / 2 < ?b  action: right_erase(a / 2 < b); right_add(a < 2 * b); }
        strategy injective { right: some(?a) == some(?b)  action: right_erase(some(a) == some(b)); right_add(a == b); }
        strategy first_only {
            right: (forall k, 0 <= k && k < ?n -> nth(k, ?l) == 0)
            action: right_erase((forall k, 0 <= k && k < n -> nth(k, l) == 0)); right_add(nth(0, l) == 0);
        }
        strategy owner_is_not_null {
            left: data_at(field_addr(?p, _), _)  right: p != 0
            action: right_erase(p != 0);
        }",
    );
    let flawed = text
        .lines()
        .filter_map(|line| line.strip_prefix("error: `mine::"));
    let expected = ["open_blindly", "halve", "first_only", "owner_is_not_null"];
    assert_eq!(
        Vec::from_iter(flawed),
        expected.map(|it| format!("{it}` is unsound")),
        "{text}"
    );
    assert!(status == Some(1) && text.contains("mine.sl:8\n"), "{text}");

    let (status, text) =
        check_file("strategy same { right: ?x <= x  action: right_erase(x <= x); }");
    assert!(
        status == Some(0) && text.contains("mine: 1 strategy, no counterexample"),
        "{text}"
    );
    let (status, text) =
        check_file("strategy typo { right: absent(?x)  action: right_erase(absent(x)); }");
    assert!(status == Some(2) && text.contains("mine.sl:1:"), "{text}");
}

#[test]
fn a_forgotten_existential_is_shown_in_a_goal_that_is_false() {
    let (_, text) = check_file(
        "strategy forget {
            left: data_at(?p, ?v)  right: exists x, data_at(p, ?x)
            action: left_erase(data_at(p, v)); right_erase(data_at(p, x));
        }",
    );
    assert!(text.contains("The rest of a goal may fix `x`"), "{text}");
    let before = text
        .lines()
        .find_map(|line| line.strip_prefix("  before:  "))
        .unwrap();
    let signature = std::sync::Arc::default();
    let before = stellis_syntax::parse_entailment(before, &signature).unwrap();
    assert!(stellis_models::refute(&before, 2_000).is_some(), "{text}");
}
