//! The public face of Rocq projects. `stellis-rocq` does the work.

mod report;

pub use report::{ConditionStatus, ProofReport, StrategyProof};

use crate::{Error, ErrorKind, Library, Result};
use std::fmt;
use std::path::{Path, PathBuf};
use stellis_rocq::project::{self, Build, Locals, Progress, Project, Session, Standing, Verdict};
use stellis_runtime::registry;
use stellis_syntax::Name;

/// A Rocq project on disk, with the conditions of some libraries and a place for their proofs.
///
/// ```no_run
/// let project = stellis::RocqProject::write(stellis::libraries().to_vec(), "rocq")?;
/// let report = project.check()?;
/// assert!(report.is_proved(), "{report}");
/// # Ok::<(), stellis::Error>(())
/// ```
pub struct RocqProject {
    folder: PathBuf,
    /// Each with its name in the project.
    libraries: Vec<(Name, Library)>,
    project: Project,
    created: Vec<PathBuf>,
}

impl RocqProject {
    /// Writes the project for `libraries`, and all that they use, to `folder`.
    /// [`load_library`](crate::load_library) makes a library of a goal file.
    ///
    /// A library of your own gets `proofs/NAME_proofs.v` to fill in, unless that file exists: a proof
    /// file is never overwritten. Generated files are refreshed, and stale ones are removed, unless
    /// they were edited. It is an error if an edited file is in the way.
    pub fn write(
        libraries: impl IntoIterator<Item = Library>,
        folder: impl AsRef<Path>,
    ) -> Result<RocqProject> {
        let libraries: Vec<Library> = libraries.into_iter().collect();
        RocqProject::write_with(&libraries, folder.as_ref(), &mut |_| {})
    }

    pub(crate) fn write_with(
        libraries: &[Library],
        folder: &Path,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<RocqProject> {
        let (mut locals, mut linked, mut pending) = (Vec::new(), Vec::new(), libraries.to_vec());
        pending.reverse();
        while let Some(library) = pending.pop() {
            if !library.is_local() {
                linked.push(library);
            } else if !locals.contains(&library) {
                locals.push(library);
                pending.extend(library.uses());
            }
        }
        let linked = registry::closure(&linked).map_err(Error::library)?;
        let mut all: Vec<_> = linked.iter().copied().map(in_project).collect();
        let mut names = Locals::new(folder, &all);
        let mut libraries: Vec<_> = linked.iter().map(|&it| (it.name().into(), it)).collect();
        for local in locals {
            libraries.push((names.add(&local.shared()).name().into(), local));
        }
        all.extend(names.libraries());
        let project = Project::new(&all);
        let mut created = Vec::new();
        let mut listen = |event: Progress| match event {
            Progress::Created(file) => created.push(file.to_owned()),
            _ => progress(event),
        };
        Session::open(folder, &mut listen)?.write(&project)?;
        Ok(RocqProject {
            folder: folder.to_owned(),
            libraries,
            project,
            created,
        })
    }

    /// The proof files that [`RocqProject::write`] created.
    pub fn new_proof_files(&self) -> &[PathBuf] {
        &self.created
    }

    /// Compiles the project with Rocq, on all cores, and tells which strategies are proved.
    ///
    /// An unproved strategy is no error. The errors are that Rocq is missing, or a file is out of reach.
    pub fn check(&self) -> Result<ProofReport> {
        Ok(self.check_with(&mut |_| {})?.0)
    }

    /// The same, with what each file printed.
    pub(crate) fn check_with(
        &self,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<(ProofReport, Build)> {
        let mut session = Session::open(&self.folder, progress)?;
        // Another run may have had the folder since it was written.
        session.write(&self.project)?;
        let build = session.build_all()?;
        let verdicts = session.verdicts(&self.project)?;
        let proof = |verdict: Verdict| {
            Some(StrategyProof {
                library: self.libraries.iter().find(|it| it.0 == verdict.library)?.1,
                library_name: verdict.library,
                strategy: verdict.strategy,
                status: match verdict.status {
                    Standing::Proved => ConditionStatus::Proved,
                    Standing::Open => ConditionStatus::Open,
                    Standing::Failed => ConditionStatus::Failed,
                    Standing::Unchecked => ConditionStatus::Unchecked,
                },
                reason: verdict.reason,
                stub: verdict.stub,
            })
        };
        let report = ProofReport {
            strategies: verdicts.strategies.into_iter().filter_map(proof).collect(),
            errors: verdicts.errors,
        };
        Ok((report, build))
    }
}

impl fmt::Debug for RocqProject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("RocqProject"))
            .field("folder", &self.folder)
            .field("libraries", &self.libraries)
            .finish_non_exhaustive()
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
