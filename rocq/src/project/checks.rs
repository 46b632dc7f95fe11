//! The files that ask Rocq whether each strategy is proved.
//!
//! A check file states each condition before it loads the proofs, so nothing in them can change
//! what is asked. It then tries each lemma against its statement, and prints the assumptions.

use super::library::{Library, Proofs};
use crate::text::{self, GENERATED, Printer};

/// Prints a line `@N verdict` for condition `N`, then the assumptions of all the proofs together.
pub(super) fn check_file(library: &Library, file: Proofs) -> String {
    let printer = Printer::of(library.syntax());
    let parameters = printer.parameters().join(" ");
    let conditions = text::conditions_module(library.name());
    let proofs = library.module(file);
    let [mut statements, mut defaults, mut attempts, mut all]: [String; 4] = Default::default();
    for (n, strategy) in library.proved_in(file).enumerate() {
        let (condition, lemma) = (
            text::condition_name(&strategy.name),
            text::lemma_name(&strategy.name),
        );
        statements += &format!(
            "Definition the'statement{n} : Prop := forall {parameters}, {conditions}.{condition}.\n"
        );
        defaults += &format!("  Definition {lemma} := Datatypes.tt.\n");
        attempts += &format!(
            "Lemma the'verdict{n} : the'statement{n} \\/ True.\nProof.\n  first \
             [ left; red; do {} intro; exact {proofs}.{lemma}; idtac \"@{n} stated\"\n        \
             | right; pose (@{proofs}.{lemma} : Datatypes.unit); split; idtac \"@{n} missing\"\n        \
             | right; split; idtac \"@{n} misstated\" ].\nQed.\n",
            printer.parameters().len()
        );
        all += &format!("let _ := the'verdict{n} in ");
    }
    format!(
        "{GENERATED}\nFrom Stellis Require Import Logic.\n{}\
         From Stellis Require Import {conditions}.\n\n{statements}\n\
         (* A name keeps this meaning only if the proof file does not define it. *)\n\
         Module {proofs}.\n{defaults}End {proofs}.\nFrom Stellis Require {proofs}.\n\n{attempts}\n\
         Definition the'verdicts := {all}Datatypes.tt.\nPrint Assumptions the'verdicts.\n",
        printer.imports()
    )
}

/// Prints the assumptions of each proof after a line `@N`. It is slow, so it runs only if need be.
pub(super) fn audit_file(library: &Library, file: Proofs) -> String {
    let module = library.helper_module(file, "check");
    let mut text = format!("{GENERATED}\nFrom Stellis Require {module}.\n");
    for n in 0..library.proved_in(file).count() {
        text += &format!(
            "Goal True. idtac \"@{n}\". Abort.\nPrint Assumptions {module}.the'verdict{n}.\n"
        );
    }
    text
}
