//! The lemmas that Stellis proves itself: those of derived strategies, and those that they rest on.

use super::{GENERATED, Printer, comment, conditions_module, identifier};
use std::collections::BTreeSet;
use stellis_syntax::{Library, Name};

/// A generated lemma of some library.
#[derive(Clone, Debug)]
pub struct Lemma {
    /// Its identifier. A strategy counts as derived if this is its [`lemma_name`](super::lemma_name).
    pub name: String,
    /// The generated lemmas that its proof uses, each with its library.
    pub needs: Vec<(Name, String)>,
    /// Its statement and proof, for a section that has the library's full context.
    pub text: String,
}

/// The generated lemmas of `library`, each after those that it needs.
pub fn lemmas(_library: &Library) -> Vec<Lemma> {
    Vec::new()
}

/// The module, and file stem, that holds a library's generated lemmas.
pub fn derived_module(library: &str) -> String {
    identifier(library) + "_derived"
}

/// The file with `lemmas`, which are some of those of `library`.
pub fn derived_file(library: &Library, lemmas: &[&Lemma]) -> String {
    let printer = Printer::of(library);
    let used: BTreeSet<String> = (lemmas.iter().flat_map(|lemma| &lemma.needs))
        .filter(|(other, _)| *other != library.name)
        .map(|(other, _)| format!(" {}", derived_module(other)))
        .collect();
    let about = format!("The proofs of the derived strategies of {}.", library.name);
    let mut out = format!(
        "{GENERATED}\n{}\nFrom Stellis Require Import Tactics{}.\n{}\
         From Stellis Require Import {}.\n\nSection Derived.\n{}",
        comment(&about),
        String::from_iter(used),
        printer.imports(),
        conditions_module(&library.name),
        printer.full_context()
    );
    for lemma in lemmas {
        out += &format!("\n{}\n", lemma.text.trim_end());
    }
    out + "\nEnd Derived.\n"
}
