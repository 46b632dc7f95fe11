//! What became of each certificate, for programs and for people.

use std::fmt;
use std::path::Path;
use stellis_rocq::certificate::{Report, Standing};

/// How a certificate stands. It prints in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CertificateStatus {
    /// Rocq accepts its theorem, which has no open premise and is closed under `Print Assumptions`.
    Checked,
    /// Rocq accepts its theorem, but that has [open premises](CertificateReport::open_premises).
    Open,
    /// Rocq rejects it.
    Failed,
    /// It was written, and Rocq was not asked.
    Written,
}

/// The verdict on one certificate. It prints as `stellis certify` does.
#[derive(Clone, Debug)]
pub struct CertificateReport(pub(super) Report);

impl CertificateReport {
    /// The name of the goal.
    pub fn goal(&self) -> &str {
        &self.0.goal
    }

    /// The Rocq file that holds the theorem.
    pub fn file(&self) -> &Path {
        &self.0.file
    }

    /// The name of the theorem in that file.
    pub fn theorem(&self) -> &str {
        &self.0.theorem
    }

    /// How it stands.
    pub fn status(&self) -> CertificateStatus {
        match self.0.status {
            Standing::Checked => CertificateStatus::Checked,
            Standing::Open => CertificateStatus::Open,
            Standing::Failed => CertificateStatus::Failed,
            Standing::Written => CertificateStatus::Written,
        }
    }

    /// What the theorem assumes, in words: the conditions of strategies that have no proof, and the
    /// side conditions that the caller's solver vouched for.
    pub fn open_premises(&self) -> impl Iterator<Item = &str> {
        self.0.open.iter().map(String::as_str)
    }

    /// Why it failed, with the place; `None` if it did not.
    pub fn error(&self) -> Option<&str> {
        self.0.error.as_deref()
    }
}

impl fmt::Display for CertificateStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            CertificateStatus::Checked => "checked",
            CertificateStatus::Open => "open",
            CertificateStatus::Failed => "failed",
            CertificateStatus::Written => "written",
        })
    }
}

impl fmt::Display for CertificateReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0.goal, self.status())?;
        for premise in &self.0.open {
            write!(f, "\n  assumes {premise}")?;
        }
        for line in self.0.error.iter().flat_map(|error| error.lines()) {
            write!(f, "\n  {line}")?;
        }
        Ok(())
    }
}
