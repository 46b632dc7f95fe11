//! The lemmas that Stellis proves itself: those of derived strategies, and those that they rest on.

mod laws;
mod script;

use super::{
    GENERATED, Printer, comment, condition_name, conditions_module, identifier, lemma_name,
};
use laws::Writer;
use stellis_syntax::{Library, derive};

/// A generated lemma of some library.
#[derive(Clone, Debug)]
pub struct Lemma {
    /// Its identifier. A strategy counts as derived if this is its [`lemma_name`](super::lemma_name).
    pub name: String,
    /// The earlier lemmas of the same library that its proof uses.
    pub needs: Vec<String>,
    /// Its statement and proof, for a section that has the library's full context.
    pub text: String,
}

/// The generated lemmas of `library`, each after those that it needs.
///
/// A library states afresh whatever laws it needs of other libraries' predicates, so it needs no
/// lemma of theirs.
pub fn lemmas(library: &Library) -> Vec<Lemma> {
    let derived = library.strategies.iter().filter(|it| it.derived);
    let derived = Vec::from_iter(derived.filter(|it| super::has_condition(it)));
    if derived.is_empty() {
        return Vec::new();
    }
    let proofs = derive::proofs(library);
    let mut writer = Writer::new(library, &proofs);
    for strategy in derived {
        let statement = format!(": {}", condition_name(&strategy.name));
        let rules = proofs.of_strategy(strategy);
        writer.lemma(lemma_name(&strategy.name), &statement, |script| {
            for (index, (statement, proof)) in rules.iter().enumerate() {
                if index + 1 < rules.len() {
                    script.say("refine (Coq.Init.Logic.conj _ _)");
                }
                let sorts = strategy.rules[0].sort_variables as usize;
                script.block(|script| script.condition(sorts, statement, proof.as_ref()));
            }
        });
    }
    writer.finish()
}

/// The module, and file stem, that holds a library's generated lemmas.
pub fn derived_module(library: &str) -> String {
    identifier(library) + "_derived"
}

/// The file with `lemmas`, which are some of those of `library`.
pub fn derived_file(library: &Library, lemmas: &[&Lemma]) -> String {
    let printer = Printer::of(library);
    let about = format!("The proofs of the derived strategies of {}.", library.name);
    let mut out = format!(
        "{GENERATED}\n{}\nFrom Stellis Require Import Logic Derived.\n{}\
         From Stellis Require Import {}.\n\nSection Derived.\n{}",
        comment(&about),
        printer.imports(),
        conditions_module(&library.name),
        printer.full_context()
    );
    for lemma in lemmas {
        out += &format!("\n{}\n", lemma.text.trim_end());
    }
    out + "\nEnd Derived.\n"
}
