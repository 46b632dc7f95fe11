//! A file of certificates under construction, and which of its parts belongs to which goal.

use super::deep::Deep;
use crate::text::Printer;
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::{Name, Strategy};

/// Gives the module that proves the condition of a strategy, if one does.
pub type ProofModule<'a> = &'a dyn Fn(&str, &Strategy) -> Option<String>;

/// A stretch of the file that was written for one goal.
pub(super) struct Part {
    /// Its first and last line, counted from 1.
    pub(super) lines: (usize, usize),
    /// The index of the goal.
    pub(super) goal: usize,
    /// What it proves.
    pub(super) what: String,
    /// If it replays a trace, the strategy of each step.
    pub(super) strategies: Vec<Name>,
}

/// A file under construction.
pub(super) struct Writer<'a> {
    pub(super) printer: Printer<'a>,
    pub(super) proof_module: ProofModule<'a>,
    /// The context, if the text is part of a file that has the local libraries itself.
    pub(super) inline: Option<&'a str>,
    pub(super) deep: Deep,
    pub(super) theorems: String,
    /// The lemma for each rule or side condition, by the name of its data.
    pub(super) lemmas: FxHashMap<String, String>,
    /// The modules that the proofs use, beside `Certificate`.
    pub(super) proofs: FxHashSet<String>,
    /// The goal being written.
    pub(super) goal: usize,
    /// Parts of `deep.text` and of `theorems`, with byte offsets in place of lines.
    pub(super) parts: [Vec<Part>; 2],
}

/// How reports refer to the soundness condition of a strategy.
pub(super) fn condition_in_words(library: &str, strategy: &str) -> String {
    format!("the condition of `{library}::{strategy}`")
}

impl Writer<'_> {
    /// Appends to the theorems.
    pub(super) fn prove(&mut self, what: String, text: &str) {
        let start = self.theorems.len();
        self.theorems += text;
        self.parts[1].push(Part {
            lines: (start, self.theorems.len()),
            goal: self.goal,
            what,
            strategies: Vec::new(),
        });
    }

    /// The name of the lemma for `key`. If there is none yet, one that starts with `stem` gets the
    /// statement and proof that `text` gives. It proves `what`.
    pub(super) fn lemma(
        &mut self,
        key: &str,
        stem: &str,
        what: &str,
        text: impl FnOnce(&Printer<'_>) -> String,
    ) -> String {
        if let Some(earlier) = self.lemmas.get(key) {
            return earlier.clone();
        }
        let name = format!("{stem}{}", self.lemmas.len() + 1);
        let text = format!("\nLemma {name} : {}\n", text(&self.printer));
        self.prove(what.to_owned(), &text);
        self.lemmas.insert(key.to_owned(), name.clone());
        name
    }

    /// Has Rocq compute that the verdict `run` is `Accepted`, and returns the tactic that cites this.
    /// All the data since the last verdict counts as part of `what`.
    pub(super) fn accepted(&mut self, what: &str, run: &str, strategies: Vec<Name>) -> String {
        let lemma = format!("verdict'of{}", self.parts[0].len() + 1);
        self.deep.text +=
            &format!("Lemma {lemma} : {run} = Accepted.\nProof. vm_compute. reflexivity. Qed.\n");
        let start = self.parts[0].last().map_or(0, |part| part.lines.1);
        self.parts[0].push(Part {
            lines: (start, self.deep.text.len()),
            goal: self.goal,
            what: what.to_owned(),
            strategies,
        });
        format!("exact_no_check Traces.{lemma}.")
    }
}
