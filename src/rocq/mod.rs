//! The public face of Rocq projects. `stellis-rocq` does the work.

mod report;

pub use report::{ConditionStatus, ProofReport, StrategyProof};

use crate::{Error, ErrorKind, Library, Result};
use std::path::{Path, PathBuf};
use stellis_rocq::project::{self, Build, Folder, Progress, Project, Standing, Verdict};

/// A Rocq project on disk, with the conditions of some libraries and a place for their proofs.
///
/// ```no_run
/// let project = stellis::RocqProject::write(stellis::libraries().to_vec(), "rocq")?;
/// let report = project.check()?;
/// assert!(report.is_proved(), "{report}");
/// # Ok::<(), stellis::Error>(())
/// ```
#[derive(Debug)]
pub struct RocqProject {
    pub(crate) folder: Folder,
    libraries: Vec<Library>,
}

impl RocqProject {
    /// Writes the project for `libraries`, and all that they use, to `folder`.
    ///
    /// A library of your own gets `proofs/NAME_proofs.v` to fill in, unless that file exists: a proof
    /// file is never overwritten. Generated files are refreshed, and stale ones are removed.
    pub fn write(
        libraries: impl IntoIterator<Item = Library>,
        folder: impl AsRef<Path>,
    ) -> Result<RocqProject> {
        let libraries: Vec<Library> = libraries.into_iter().collect();
        let libraries = stellis_runtime::registry::closure(&libraries).map_err(Error::library)?;
        let project = Project::new(&Vec::from_iter(libraries.iter().copied().map(in_project)));
        let folder = project.write(folder.as_ref())?;
        Ok(RocqProject { folder, libraries })
    }

    /// The proof files that [`RocqProject::write`] created.
    pub fn new_proof_files(&self) -> &[PathBuf] {
        self.folder.new_proof_files()
    }

    /// Compiles the project with Rocq, on all cores, and tells which strategies are proved.
    ///
    /// An unproved strategy is no error. The errors are that Rocq is missing, or a file is out of reach.
    pub fn check(&self) -> Result<ProofReport> {
        self.report(&self.folder.build(&mut |_| {})?, &mut |_| {})
    }

    /// The standing of every strategy after `build`.
    pub(crate) fn report(
        &self,
        build: &Build,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<ProofReport> {
        let verdicts = self.folder.report(build, progress)?;
        let proof = |verdict: Verdict| {
            Some(StrategyProof {
                library: *(self.libraries.iter()).find(|it| it.name() == &*verdict.library)?,
                strategy: verdict.strategy,
                status: match verdict.status {
                    Standing::Proved => ConditionStatus::Proved,
                    Standing::Open => ConditionStatus::Open,
                    Standing::Failed => ConditionStatus::Failed,
                    Standing::Unchecked => ConditionStatus::Unchecked,
                },
                reason: verdict.reason,
            })
        };
        Ok(ProofReport {
            strategies: verdicts.strategies.into_iter().filter_map(proof).collect(),
            errors: verdicts.errors,
        })
    }
}

/// A linked library, as a project sees it.
pub(crate) fn in_project(library: Library) -> project::Library {
    let is_standard = library.module().starts_with("stellis_libs::");
    project::Library::new(library.shared(), is_standard)
}

#[doc(hidden)]
impl From<project::Error> for Error {
    fn from(error: project::Error) -> Error {
        match error {
            project::Error::File(message) => Error::new(ErrorKind::File, message),
            project::Error::Rocq(message) => Error::new(ErrorKind::Rocq, message),
        }
    }
}
