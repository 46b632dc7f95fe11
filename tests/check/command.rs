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
