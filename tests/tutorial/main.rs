//! Follows `docs/tutorial.md` in a new crate outside the checkout, as its reader would.
//!
//! Every block of the page is a step; `page` says how one is read. A failure shows what each
//! command printed instead, and keeps the crate.

mod page;
mod reader;

use page::{Action, Step};
use reader::Reader;
use tempfile::TempDir;

#[test]
fn the_tutorial_works_as_written() {
    let steps = page::steps(include_str!("../../docs/tutorial.md"));
    let certifies = |step: &Step| match &step.action {
        Action::Run { shown, .. } => shown.contains(" checked"),
        Action::File { .. } => false,
    };
    assert!(steps.iter().any(certifies), "no goal is certified");

    let home = TempDir::new().unwrap();
    let mut reader = Reader::new(home.path());
    let mut failures = String::new();
    for Step { line, action } in &steps {
        if let Err(failure) = reader.follow(action) {
            failures += &format!("docs/tutorial.md:{line}: {failure}\n\n");
        }
    }
    if !failures.is_empty() {
        panic!("{failures}The crate is in {}", home.keep().display());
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
