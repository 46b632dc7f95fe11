//! A library as a project sees it: who proves which of its strategies, and in which file.

use super::shipped;
use crate::text::{self, Lemma};
use rustc_hash::FxHashSet;
use std::sync::Arc;
use stellis_syntax::Strategy;

/// Declarations and strategies, and who proves them.
#[derive(Clone, Debug)]
pub struct Library {
    syntax: Arc<stellis_syntax::Library>,
    shipped: bool,
    lemmas: Arc<[Lemma]>,
    lemma_names: Arc<FxHashSet<String>>,
}

/// The two files that may prove a library's strategies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Proofs {
    /// The one that a person wrote.
    Written,
    /// The one that Stellis generates.
    Derived,
}

impl Library {
    /// `is_standard` tells that it is one of `stellis-libs`, and not a user's of the same name.
    pub fn new(syntax: Arc<stellis_syntax::Library>, is_standard: bool) -> Library {
        let lemmas = text::lemmas(&syntax);
        Library::with_lemmas(syntax, is_standard, lemmas)
    }

    /// The same, with `lemmas` as its generated ones.
    pub fn with_lemmas(
        syntax: Arc<stellis_syntax::Library>,
        is_standard: bool,
        lemmas: Vec<Lemma>,
    ) -> Library {
        Library {
            shipped: is_standard && shipped::proofs(&text::proofs_module(&syntax.name)).is_some(),
            syntax,
            lemma_names: Arc::new(lemmas.iter().map(|lemma| lemma.name.clone()).collect()),
            lemmas: lemmas.into(),
        }
    }

    /// Its name, which no other library of a project has.
    pub fn name(&self) -> &str {
        &self.syntax.name
    }

    /// Its declarations and strategies.
    pub fn syntax(&self) -> &stellis_syntax::Library {
        &self.syntax
    }

    /// Whether its proofs come with Stellis, and not from the user.
    pub fn has_shipped_proofs(&self) -> bool {
        self.shipped
    }

    /// Whether it is the user who must prove `strategy`.
    pub fn is_for_the_user(&self, strategy: &Strategy) -> bool {
        !self.shipped && self.proofs_of(strategy) == Proofs::Written
    }

    /// The module that has the lemma of `strategy`.
    pub fn module_of(&self, strategy: &Strategy) -> String {
        self.module(self.proofs_of(strategy))
    }

    pub(super) fn lemmas(&self) -> &[Lemma] {
        &self.lemmas
    }

    pub(super) fn proofs_of(&self, strategy: &Strategy) -> Proofs {
        match self.lemma_names.contains(&text::lemma_name(&strategy.name)) {
            true => Proofs::Derived,
            false => Proofs::Written,
        }
    }

    /// The strategies that have something to prove.
    pub(super) fn with_conditions(&self) -> impl Iterator<Item = &Strategy> {
        (self.syntax.strategies.iter()).filter(|strategy| text::has_condition(strategy))
    }

    /// Those that are proved in the file `proofs`.
    pub(super) fn proved_in(&self, proofs: Proofs) -> impl Iterator<Item = &Strategy> {
        (self.with_conditions()).filter(move |strategy| self.proofs_of(strategy) == proofs)
    }

    /// Whether it has a file of written proofs, shipped or the user's. A goal file gets one only
    /// when there is something to write in it.
    pub(super) fn has_written_proofs(&self) -> bool {
        self.syntax.file.is_none() || self.proved_in(Proofs::Written).next().is_some()
    }

    pub(super) fn module(&self, proofs: Proofs) -> String {
        match proofs {
            Proofs::Written => text::proofs_module(self.name()),
            Proofs::Derived => text::derived_module(self.name()),
        }
    }

    /// The path of that module in a project.
    pub(super) fn path(&self, proofs: Proofs) -> String {
        let folder = match proofs {
            Proofs::Written if self.shipped => "standard",
            Proofs::Written => "proofs",
            Proofs::Derived => "derived",
        };
        format!("{folder}/{}.v", self.module(proofs))
    }

    /// The module that does `job` for `proofs`. No suffix here is the end of another, so two
    /// libraries never share a module.
    pub(super) fn helper_module(&self, proofs: Proofs, job: &str) -> String {
        let kind = if proofs == Proofs::Derived {
            "derived"
        } else {
            ""
        };
        format!("{}_{kind}{job}", text::identifier(self.name()))
    }

    /// The path in a project of the file that checks `proofs`.
    pub(super) fn check_path(&self, proofs: Proofs) -> String {
        format!("checks/{}.v", self.helper_module(proofs, "check"))
    }
}
