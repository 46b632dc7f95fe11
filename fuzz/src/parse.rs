//! Reads any text as a goal file and as a library. Nothing may panic, messages must render,
//! and whatever is accepted must be well sorted and print as text that parses back to the same thing.
//!
//! `fuzz/run SECONDS` fuzzes on stable Rust, and this only checks that the target builds:
//!
//! ```text
//! cargo check --manifest-path fuzz/Cargo.toml --no-default-features
//! ```
#![no_main]

use std::sync::LazyLock;
use stellis_syntax::{
    Entailment, Library, Op, Side, Term, build, compile_library, parse_entailment, parse_goal_file,
    parse_library,
};

/// How many messages of one input are rendered. Rendering all would take most of the time.
const RENDERED: usize = 2;

static BASE: LazyLock<Library> = LazyLock::new(|| {
    parse_library(
        include_str!("../../stellis-syntax/tests/syntax/base.txt"),
        &[],
    )
    .unwrap()
});

/// Holds a goal to the rules of the typed API, which shares no inference with the checker.
fn require_well_formed(goal: &Entailment) {
    for side in [Side::Left, Side::Right] {
        for conjunct in goal.side(side) {
            assert!(conjunct.is_locally_closed() && conjunct.within_limits());
            conjunct.visit(&mut |part| {
                if !matches!(part.op(), Op::Var(_) | Op::Bound(_)) {
                    let again = build(
                        part.op().clone(),
                        part.args().to_vec(),
                        &part.sort_arguments(),
                    );
                    assert_eq!(again.as_ref(), Ok(part));
                }
            });
            if *conjunct.op() == Op::Either {
                assert_eq!(goal.side(side), [Term::either(goal.disjuncts(side))]);
            }
        }
    }
}

fn as_goal_file(text: &str) {
    let file = parse_goal_file(text, &|name| match name {
        "base" | "common" => Ok(&*BASE),
        _ => Err(format!("unknown library `{name}`")),
    });
    let warnings = file.goals.iter().flat_map(|goal| &goal.warnings);
    for error in file.errors.iter().chain(warnings).rev().take(RENDERED) {
        assert!(error.render("fuzz", text).contains('^'));
    }
    for goal in file.goals {
        require_well_formed(&goal.entailment);
        let printed = goal.entailment.to_string();
        assert!(
            parse_entailment(&printed, &file.signature) == Ok(goal.entailment),
            "{printed}"
        );
    }
}

fn as_library(text: &str) {
    let compiled = compile_library(text, &[]);
    let warnings = compiled
        .warnings(&[])
        .into_iter()
        .map(|warning| warning.diagnostic);
    for message in warnings.chain(compiled.errors).rev().take(RENDERED) {
        assert!(message.render("fuzz", text).contains('^'));
    }
    let printed = compiled.library.to_string();
    let again = parse_library(&printed, &[])
        .unwrap_or_else(|errors| panic!("{}", errors[0].render("printed", &printed)));
    assert_eq!(again.to_string(), printed);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text: &str = &String::from_utf8_lossy(bytes);
    as_goal_file(text);
    as_library(text);
});
