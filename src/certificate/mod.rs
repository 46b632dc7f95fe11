//! The public face of certificates. `stellis-rocq` writes and checks them.

mod report;
#[cfg(test)]
mod tests;

pub use report::{CertificateReport, CertificateStatus};

use crate::rocq::in_project;
use crate::{Error, Library, Outcome, Result};
use rustc_hash::FxHashMap;
use std::fmt;
use std::path::Path;
use stellis_rocq::certificate::{Certificate, Claim, Layout};
use stellis_rocq::project::{self, Progress};
use stellis_rocq::text::identifier;
use stellis_runtime::{Status, registry};

/// Outcomes that are to be certified together, as one Rocq project.
///
/// The theorem for a `proved` goal is the goal itself. For a frame, it is that the goal's left side
/// splits into the frame and what the right side asks for. For any other outcome, it is that the
/// residual implies the goal. An outcome with cases has a residual, or a frame, for each.
///
/// ```no_run
/// use stellis::{CertificateStatus, Certificates};
///
/// let outcome = stellis::purify(&"data_at(p, 7) |- exists v, data_at(p, v)".parse()?);
/// let mut certificates = Certificates::new();
/// certificates.add("cells", "read", &outcome);
/// for report in certificates.check("target/certificates")? {
///     assert_eq!(report.status(), CertificateStatus::Checked, "{report}");
/// }
/// # Ok::<(), stellis::Error>(())
/// ```
#[derive(Default)]
pub struct Certificates {
    all: Vec<Certificate>,
    /// How many goals of each group have each name.
    namesakes: FxHashMap<(String, String), usize>,
    /// The linked libraries of all the goals.
    linked: FxHashMap<Library, project::Library>,
}

impl Certificates {
    /// A project with no certificate yet.
    pub fn new() -> Certificates {
        Certificates::default()
    }

    /// Adds the certificate of `outcome`. Its file is named after `group` and its theorem after
    /// `goal`; both may be any text, and may repeat.
    ///
    /// Goals of one group share a file, and are checked much faster, if they share a
    /// [`Signature`](crate::Signature).
    pub fn add(&mut self, group: &str, goal: &str, outcome: &Outcome) {
        let derivation = outcome.run.derivation();
        let claim = if outcome.framed {
            let mut runs = Vec::from_iter(outcome.run.cases().into_iter().map(|(_, run)| run));
            if runs.is_empty() {
                runs.push(outcome.run.clone());
            }
            let frames = runs
                .iter()
                .map(|run| (run.status() <= Status::Purified).then(|| run.frame()));
            Claim::of_frames(&derivation, frames.collect())
        } else {
            Claim::of(&derivation, None)
        };
        self.push([group, goal], outcome, derivation, claim);
    }

    /// Adds the certificate of an answer of [`prove`](crate::prove), as [`Certificates::add`] does.
    ///
    /// The theorem of a proved goal is the goal itself. Any other answer has no proof, and gets the
    /// certificate of its [outcome](crate::Answer::outcome).
    #[cfg(any(not(lean), feature = "prove"))]
    pub fn add_answer(&mut self, group: &str, goal: &str, answer: &crate::Answer) {
        let outcome = answer.outcome();
        match answer.proof().cloned().map(Claim::Searched) {
            Some(claim) => self.push([group, goal], outcome, outcome.run.derivation(), claim),
            None => self.add(group, goal, outcome),
        }
    }

    fn push(
        &mut self,
        [group, goal]: [&str; 2],
        outcome: &Outcome,
        derivation: stellis_syntax::trace::Derivation,
        claim: Claim,
    ) {
        let used = outcome.goal().libraries.to_vec();
        // Writing the project reports libraries that cannot be used together.
        let linked = registry::closure(&used).unwrap_or(used);
        let libraries = (linked.into_iter())
            .map(|it| {
                self.linked
                    .entry(it)
                    .or_insert_with(|| in_project(it))
                    .clone()
            })
            .collect();
        let count = (self.namesakes)
            .entry((group.to_owned(), goal.to_owned()))
            .or_default();
        *count += 1;
        let number = if *count > 1 {
            count.to_string()
        } else {
            String::new()
        };
        self.all.push(Certificate {
            group: group.to_owned(),
            name: goal.to_owned(),
            theorem: format!("{}'certificate{number}", identifier(goal)),
            claim,
            derivation,
            libraries,
        });
    }

    /// Writes the project to `folder` without running Rocq, and reports on each certificate in turn.
    ///
    /// Only Rocq can tell which of your own strategies are proved, so here their conditions are all
    /// premises of the theorems that use them. Derived strategies come with their proofs.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<CertificateReport>> {
        self.write_with(folder.as_ref(), &mut |_| {})
    }

    pub(crate) fn write_with(
        &self,
        folder: &Path,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Vec<CertificateReport>> {
        let reports = self.layout(folder)?.write_only(progress)?;
        Ok(reports.into_iter().map(CertificateReport).collect())
    }

    /// Writes the project to `folder`, checks it with Rocq on all cores, and reports on each
    /// certificate in turn. The proofs of your own libraries are those in `folder/proofs`.
    ///
    /// A rejected certificate is no error. The errors are that Rocq is missing, or a file is out of
    /// reach.
    pub fn check(&self, folder: impl AsRef<Path>) -> Result<Vec<CertificateReport>> {
        self.check_with(folder.as_ref(), &mut |_| {})
    }

    pub(crate) fn check_with(
        &self,
        folder: &Path,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Vec<CertificateReport>> {
        let reports = self.layout(folder)?.check(progress)?;
        Ok(reports.into_iter().map(CertificateReport).collect())
    }

    fn layout<'a>(&'a self, folder: &'a Path) -> Result<Layout<'a>> {
        registry::closure(&Vec::from_iter(self.linked.keys().copied())).map_err(Error::library)?;
        Ok(Layout::new(&self.all, folder))
    }
}

impl fmt::Debug for Certificates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.all.iter().map(|it| (&it.group, &it.name));
        f.debug_list().entries(names).finish()
    }
}
