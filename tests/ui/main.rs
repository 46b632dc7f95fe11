//! The macro as its user meets it: its messages, and libraries that must compile without a warning.
#![deny(
    warnings,
    clippy::all,
    clippy::pedantic,
    missing_docs,
    unreachable_pub,
    unused_qualifications,
    unused_results
)]

mod imports;

/// Run with `TRYBUILD=overwrite` to accept new messages.
#[test]
fn every_message_reads_as_its_snapshot() {
    trybuild::TestCases::new().compile_fail("tests/ui/cases/*.rs");
}

#[test]
fn the_examples_of_the_language_reference_are_accepted() {
    let page = include_str!("../../docs/language.md");
    let blocks: Vec<&str> = page
        .split("```text")
        .skip(1)
        .filter_map(|rest| rest.split("```").next())
        .collect();
    let [goals, declarations, library, local] = blocks[..] else {
        panic!("four examples")
    };
    // The declarations stand in for the file that the last example uses.
    let local = local.replace("use \"stacks.sl\";", "");
    let find = |name: &str| stellis_runtime::registry::find(name).map(stellis::Library::syntax);
    let file = stellis_syntax::parse_goal_file(&format!("{declarations}{goals}{local}"), &find);
    assert_eq!((file.errors, file.goals.len()), (vec![], 5));
    let body = &library[library.find('{').unwrap() + 1..library.rfind('}').unwrap()];
    let common = [find("common").unwrap()];
    let compiled = stellis_syntax::compile_library(body, &common);
    assert_eq!(
        (compiled.warnings(&common).len(), compiled.errors),
        (0, vec![])
    );
}
