//! Reads any text as a goal file and as a library. Nothing may panic, every message must render,
//! and whatever is accepted must print as text that parses back to the same thing.
//!
//! `fuzz/run SECONDS` fuzzes on stable Rust, and this only checks that the target builds:
//!
//! ```text
//! cargo check --manifest-path fuzz/Cargo.toml --no-default-features
//! ```
#![no_main]

use std::sync::LazyLock;
use stellis_syntax::{
    Compiled, GoalFile, Library, compile_library, parse_entailment, parse_goal_file, parse_library,
};

static BASE: LazyLock<Library> = LazyLock::new(|| {
    parse_library(
        include_str!("../../stellis-syntax/tests/syntax/base.txt"),
        &[],
    )
    .unwrap()
});

fn as_goal_file(text: &str) {
    let file: GoalFile = parse_goal_file(text, &|name| match name {
        "base" | "common" => Ok(&*BASE),
        _ => Err(format!("unknown library `{name}`")),
    });
    for error in &file.errors {
        assert!(error.render("fuzz", text).contains('^'));
    }
    for goal in file.goals {
        let printed: String = goal.entailment.to_string();
        assert!(
            parse_entailment(&printed, &file.signature) == Ok(goal.entailment),
            "{printed}"
        );
    }
}

fn as_library(text: &str) {
    let compiled: Compiled = compile_library(text, &[]);
    let warnings = compiled
        .warnings(&[])
        .into_iter()
        .map(|warning| warning.diagnostic);
    for message in warnings.chain(compiled.errors) {
        assert!(message.render("fuzz", text).contains('^'));
    }
    let printed: String = compiled.library.to_string();
    let again: Library = parse_library(&printed, &[])
        .unwrap_or_else(|errors| panic!("{}", errors[0].render("printed", &printed)));
    assert_eq!(again.to_string(), printed);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text: &str = &String::from_utf8_lossy(bytes);
    as_goal_file(text);
    as_library(text);
});
