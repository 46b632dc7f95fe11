//! The files of `rocq/`, built into the binary so that it needs no checkout.

/// Pairs each file's name with its text.
macro_rules! embed {
    ($folder:literal: $($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../", $folder, "/", $name)))),*]
    };
}

/// The file of the theory that Rocq loads at the start of every file.
pub(super) const PRELUDE: &str = "StellisPrelude";

/// Its path in a project.
pub(super) fn prelude_path() -> String {
    format!("theory/{PRELUDE}.v")
}

/// The theory. Every project has all of it.
pub(super) const THEORY: &[(&str, &str)] = embed! { "theory":
    "Builtins.v",
    "Cases.v",
    "Certificate.v",
    "Conditionals.v",
    "Derived.v",
    "Disjunction.v",
    "Division.v",
    "Entailments.v",
    "Heap.v",
    "ListFacts.v",
    "Logic.v",
    "Reduction.v",
    "Replay.v",
    "Rules.v",
    "Searched.v",
    "StellisPrelude.v",
    "Steps.v",
    "Tactics.v",
    "Terms.v",
};

/// The proofs of the standard libraries, and their lemmas. A project has those that it needs.
pub(super) const PROOFS: &[(&str, &str)] = embed! { "proofs":
    "acyclic_proofs.v",
    "array_proofs.v",
    "bst_proofs.v",
    "common_proofs.v",
    "dll_proofs.v",
    "memory_proofs.v",
    "queue_proofs.v",
    "ring_proofs.v",
    "sll_proofs.v",
};

/// The text of the proof or lemma file of `module`, if one is shipped.
pub(super) fn proofs(module: &str) -> Option<&'static str> {
    let is_wanted = |(name, _): &&(&str, &str)| name.strip_suffix(".v") == Some(module);
    PROOFS.iter().find(is_wanted).map(|(_, text)| *text)
}
