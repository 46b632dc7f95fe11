//! Tests of the grammar, the sort checker and the printer.

mod additions;
mod goals;
mod libraries;
mod limits;
mod noise;
mod round_trip;
mod spellings;

use std::sync::{Arc, LazyLock};
use stellis_syntax::{Entailment, GoalFile, Library, Signature};

/// Declarations, and a strategy for each feature of the language.
const BASE_TEXT: &str = include_str!("base.txt");

static BASE: LazyLock<Library> = LazyLock::new(|| library_using(BASE_TEXT, &[]));

fn library_using(text: &str, used: &[&Library]) -> Library {
    stellis_syntax::parse_library(text, used)
        .unwrap_or_else(|errors| panic!("{}", errors[0].render("library", text)))
}

fn signature() -> &'static Arc<Signature> {
    &BASE.signature
}

fn entailment(text: &str) -> Entailment {
    stellis_syntax::parse_entailment(text, signature())
        .unwrap_or_else(|errors| panic!("{}", errors[0].render("goal", text)))
}

fn goal_file(text: &str) -> GoalFile {
    stellis_syntax::parse_goal_file(text, &|name| match name {
        "base" => Ok(&*BASE),
        _ => Err(format!("unknown library `{name}`")),
    })
}

/// The text of `library` without its derived strategies, which reading it derives again.
fn written(library: &stellis_syntax::Library) -> String {
    let mut library = library.clone();
    library.strategies.retain(|it| !it.derived);
    library.to_string()
}
