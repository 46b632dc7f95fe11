//! What checking a project found, for programs and for people.

use crate::Library;
use std::fmt;
use stellis_syntax::Name;

/// How the soundness condition of a strategy stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConditionStatus {
    /// Its lemma has exactly the condition as its statement, and assumes nothing.
    Proved,
    /// Its lemma is missing or unfinished, states something else, or rests on an axiom.
    Open,
    /// Rocq rejects its lemma.
    Failed,
    /// An error elsewhere kept Rocq from checking it.
    Unchecked,
}

/// The verdict on one strategy.
#[derive(Clone, Debug)]
pub struct StrategyProof {
    pub(super) library: Library,
    /// What the project calls it. Goal files of one stem are numbered.
    pub(super) library_name: Name,
    pub(super) strategy: Name,
    pub(super) status: ConditionStatus,
    pub(super) reason: String,
    pub(super) stub: Option<String>,
}

/// The verdict on every strategy of a project. It prints as `stellis rocq` does.
#[derive(Clone, Debug)]
pub struct ProofReport {
    pub(super) strategies: Vec<StrategyProof>,
    /// Rocq's errors, each with its place.
    pub(super) errors: Vec<String>,
}

impl StrategyProof {
    /// The strategy's library.
    pub fn library(&self) -> Library {
        self.library
    }

    /// The strategy's name.
    pub fn strategy(&self) -> &str {
        &self.strategy
    }

    /// How its condition stands.
    pub fn status(&self) -> ConditionStatus {
        self.status
    }

    /// Why it is not proved; `None` if it is.
    pub fn reason(&self) -> Option<&str> {
        (self.status != ConditionStatus::Proved).then_some(&self.reason)
    }

    /// The lemma to paste into your proof file, if that has none for this strategy.
    pub fn lemma_to_add(&self) -> Option<&str> {
        self.stub.as_deref()
    }
}

impl ProofReport {
    /// Whether every file compiles and every condition is proved.
    pub fn is_proved(&self) -> bool {
        self.errors.is_empty() && self.strategies.iter().all(|s| s.reason().is_none())
    }

    /// The strategies that have a condition, by library and then in source order.
    pub fn strategies(&self) -> &[StrategyProof] {
        &self.strategies
    }

    /// Rocq's errors, each with its file, line and lemma.
    pub fn errors(&self) -> impl Iterator<Item = &str> {
        self.errors.iter().map(String::as_str)
    }
}

impl fmt::Display for ConditionStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            ConditionStatus::Proved => "proved",
            ConditionStatus::Open => "open",
            ConditionStatus::Failed => "failed",
            ConditionStatus::Unchecked => "unchecked",
        })
    }
}

impl fmt::Display for ProofReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let with = |proofs: &[StrategyProof], status: ConditionStatus| -> Vec<StrategyProof> {
            proofs
                .iter()
                .filter(|proof| proof.status == status)
                .cloned()
                .collect()
        };
        for proofs in self
            .strategies
            .chunk_by(|a, b| a.library_name == b.library_name)
        {
            let proved = with(proofs, ConditionStatus::Proved).len();
            let (name, library) = (&proofs[0].library_name, proofs[0].library);
            write!(f, "{name}")?;
            if library.name() != &**name {
                write!(f, " ({})", library.file())?;
            }
            writeln!(f, ": {proved} of {} proved", proofs.len())?;
            for status in [ConditionStatus::Failed, ConditionStatus::Open] {
                for proof in with(proofs, status) {
                    writeln!(f, "  {status} {}: {}", proof.strategy, proof.reason)?;
                }
            }
            for same in
                with(proofs, ConditionStatus::Unchecked).chunk_by(|a, b| a.reason == b.reason)
            {
                match same {
                    [only] => writeln!(f, "  unchecked {}: {}", only.strategy, only.reason)?,
                    _ => writeln!(f, "  {} unchecked: {}", same.len(), same[0].reason)?,
                }
            }
            let stubs: Vec<&str> = proofs
                .iter()
                .filter_map(StrategyProof::lemma_to_add)
                .collect();
            if !stubs.is_empty() {
                let module = stellis_rocq::text::proofs_module(name);
                writeln!(
                    f,
                    "  add to proofs/{module}.v, inside its section:\n\n{}",
                    stubs.join("\n")
                )?;
            }
        }
        for error in &self.errors {
            writeln!(f, "error: {error}")?;
        }
        let proved = with(&self.strategies, ConditionStatus::Proved).len();
        write!(f, "{proved} of {} conditions proved", self.strategies.len())
    }
}
