//! A file of certificates under construction, and which of its parts belongs to which goal.

use super::deep::Deep;
use crate::text::Printer;
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::Strategy;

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
}

/// A file under construction.
pub(super) struct Writer<'a> {
    pub(super) printer: Printer<'a>,
    pub(super) proof_module: ProofModule<'a>,
    pub(super) deep: Deep,
    pub(super) theorems: String,
    /// The lemma for each rule or side condition, by the name of its data.
    pub(super) lemmas: FxHashMap<String, String>,
    /// The modules of the proofs that are used.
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
        });
    }
}
