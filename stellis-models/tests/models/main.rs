//! Tests of the search and of the plain evaluator, on goals that need no library.

mod evaluator;
mod fixed_points;
mod goals;

use stellis_syntax::{Entailment, parse_goal_file};

/// The goal `text`, after `declarations`.
fn goal(declarations: &str, text: &str) -> Entailment {
    let source = format!("{declarations} goal g: {text};");
    let common = stellis_syntax::parse_library("library common;", &[]).unwrap();
    let common = &*Box::leak(Box::new(common));
    let mut file = parse_goal_file(&source, &|_| Ok(common));
    assert!(
        file.errors.is_empty(),
        "{}",
        file.errors[0].render("goal", &source)
    );
    file.goals.remove(0).entailment
}
