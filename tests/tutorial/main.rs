//! Follows the tutorial, the page on deriving and the first examples of other pages in a new folder
//! outside the checkout, as their reader would.
//!
//! Every block is a step; `page` says how one is read. A failure shows what each command printed
//! instead, and keeps the folder.
#![cfg(feature = "cli")]

mod page;
mod reader;

use page::{Action, Step};
use reader::Reader;
use std::fs;
use std::path::Path;
use tempfile::TempDir;

/// Follows `text`, which is from the file `name`, and in which some command must show `aim`.
fn follow(name: &str, text: &str, aim: &str) {
    let steps = page::steps(text);
    let shows_aim = |step: &Step| match &step.action {
        Action::Run { shown, .. } => shown.contains(aim),
        Action::File { .. } => false,
    };
    assert!(steps.iter().any(shows_aim), "no command shows `{aim}`");

    let home = TempDir::new().unwrap();
    let reader = Reader::new(home.path());
    let mut failures = String::new();
    for Step { line, action } in &steps {
        if let Err(failure) = reader.follow(action) {
            failures += &format!("{name}:{line}: {failure}\n\n");
        }
    }
    if !failures.is_empty() {
        panic!("{failures}The files are in {}", home.keep().display());
    }
}

#[test]
fn the_tutorial_works_as_written() {
    let text = include_str!("../../docs/tutorial.md");
    follow("docs/tutorial.md", text, " checked");
}

#[test]
fn the_readme_takes_a_definition_to_a_certificate() {
    // The first `sh` block installs Stellis and runs these tests.
    let (first, _) = include_str!("../../README.md").split_once("```sh").unwrap();
    follow("README.md", first, " checked");
}

#[test]
fn the_page_on_deriving_works_as_written() {
    let text = include_str!("../../docs/deriving.md");
    follow("docs/deriving.md", text, " proved");
}

#[test]
fn the_first_example_of_each_page_works_as_written() {
    let pages = [
        ("checking", " is unsound"),
        ("libraries", " proved"),
        ("prove", " refuted"),
    ];
    for (page, aim) in pages {
        let name = format!("docs/{page}.md");
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(&name);
        let text = fs::read_to_string(path).unwrap();
        let (first, _) = text.split_once("\n## ").unwrap();
        follow(&name, first, aim);
    }
}

#[test]
fn output_may_differ_only_where_it_is_elided() {
    use reader::agrees;
    assert!(agrees("a\n...\nd: ... s\n", "a\nb\nc\nd: 12 s\n"));
    assert!(agrees("...\na\n...\n", "a\n"));
    assert!(!agrees("a\n", "a\nb\n"));
    assert!(!agrees("a\n...\nc\n", "a\nb\n"));
    assert!(!agrees("a ... c\n", "a b\nb c\n"));
    assert!(!agrees("...\n1 proved\n", "11 proved\n"));
}
