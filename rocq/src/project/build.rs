//! Compiling files: in dependency order, on all cores, and only what no earlier run has compiled.
//!
//! The key of a file is a digest of the installed Rocq, the prelude, its path, its source and the compiled files
//! that it requires. No time stamp is ever trusted.

use super::cache::{Cache, Entry};
use super::compiler::Complaint;
use super::error::{Result, cannot};
use super::folder::remove_products;
use super::progress::Progress;
use super::salvage::salvage;
use super::workspace::{Job, Workspace};
use super::{layout, shipped, source};
use crate::owned::digest;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::mpsc;
use std::{fmt, fs, thread};

/// An error of Rocq's, with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The file at fault, by its path in the project.
    pub path: String,
    /// The same, as the user would open it.
    pub file: PathBuf,
    /// The line of the error, counted from 1.
    pub line: Option<usize>,
    /// The lemma or definition at that line.
    pub item: Option<String>,
    /// What Rocq said.
    pub message: String,
}

/// What became of one file.
#[derive(Clone, Debug)]
pub(super) struct Compiled {
    key: String,
    /// What it printed, or the error in it or in a file that it requires.
    pub result: Result<String, Rejection>,
    /// The errors in the parts of a proof file that were left out.
    pub dropped: Vec<Rejection>,
    /// Whether it compiles as it stands, and so does all that it requires.
    pub is_whole: bool,
    /// The digest of its `.vo`.
    digest: String,
    /// Whether Rocq ran for it.
    is_fresh: bool,
}

/// The state of the files of a workspace, by their paths.
pub(super) type Results = BTreeMap<String, Compiled>;

impl Compiled {
    fn failed(rejection: Rejection) -> Compiled {
        Compiled {
            key: String::new(),
            result: Err(rejection),
            dropped: Vec::new(),
            is_whole: false,
            digest: String::new(),
            is_fresh: false,
        }
    }
}

pub(super) struct Builder<'a> {
    pub workspace: &'a Workspace,
    pub cache: &'a Cache,
    /// What earlier builds left in the workspace.
    pub earlier: &'a Results,
}

impl Builder<'_> {
    /// Runs `jobs`. A file that fails stops only those that require it.
    pub fn run(&self, jobs: &[Job], progress: &mut dyn FnMut(Progress)) -> Result<Results> {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let mut results: Vec<Option<Compiled>> = vec![None; jobs.len()];
        let mut waiting: Vec<usize> = (0..jobs.len()).collect();
        let mut any_fresh = false;
        let (sender, receiver) = mpsc::channel();
        thread::scope(|scope| -> Result<()> {
            let mut running = 0;
            loop {
                let is_ready = |&at: &usize| jobs[at].needs.iter().all(|&it| results[it].is_some());
                if let Some(at) = waiting
                    .iter()
                    .position(is_ready)
                    .filter(|_| running < cores)
                {
                    let (index, sender) = (waiting.remove(at), sender.clone());
                    let needs = jobs[index].needs.iter();
                    let needs: Vec<Compiled> =
                        needs.filter_map(|&it| results[it].clone()).collect();
                    scope.spawn(move || {
                        sender.send((index, self.obtain(&jobs[index], &needs))).ok()
                    });
                    running += 1;
                    continue;
                }
                let Some((index, result)) = (running > 0).then(|| receiver.recv().ok()).flatten()
                else {
                    return Ok(());
                };
                running -= 1;
                if results[index].insert(result?).is_fresh {
                    any_fresh = true;
                    progress(Progress::Compiled {
                        done: jobs.len() - waiting.len() - running,
                        total: jobs.len(),
                        path: &jobs[index].path,
                    });
                }
            }
        })?;
        if any_fresh {
            self.cache.trim();
        }
        // A job that never became ready waits for itself.
        let finish = |(job, result): (&Job, Option<Compiled>)| {
            let cycle = || {
                let message = "the files that it requires form a cycle".to_owned();
                Compiled::failed(self.rejection(
                    job,
                    None,
                    Complaint {
                        line: None,
                        message,
                    },
                ))
            };
            (job.path.clone(), result.unwrap_or_else(cycle))
        };
        Ok(jobs.iter().zip(results).map(finish).collect())
    }

    /// Leaves the right `.vo` in the workspace, or none.
    fn obtain(&self, job: &Job, needs: &[Compiled]) -> Result<Compiled> {
        let workspace = self.workspace;
        if let Some(rejection) = needs.iter().find_map(|need| need.result.as_ref().err()) {
            remove_products(&workspace.file(&job.path));
            return Ok(Compiled::failed(rejection.clone()));
        }
        let own = [
            workspace.compiler.identity.as_bytes(),
            workspace.source(&shipped::prelude_path()),
            job.path.as_bytes(),
            workspace.source(&job.path),
        ];
        let key = digest((own.into_iter()).chain(needs.iter().map(|it| it.digest.as_bytes())));
        let product = workspace.file(&job.path).with_extension("vo");
        let earlier = (self.earlier.get(&job.path))
            .filter(|it| it.key == key && it.result.is_ok() == product.exists());
        if let Some(earlier) = earlier {
            let is_fresh = false;
            return Ok(Compiled {
                is_fresh,
                ..earlier.clone()
            });
        }

        let cache = (!job.is_open).then_some(self.cache);
        let lookup = || cache?.get(&key);
        let mut _claim = None;
        let found = lookup().or_else(|| {
            _claim = cache?.claim(&key, workspace.compiler.time_limit);
            lookup()
        });
        let is_fresh = found.is_none();
        remove_products(&workspace.file(&job.path));
        let (result, dropped) = match found {
            Some(entry) => {
                fs::write(&product, entry.product).map_err(cannot("write", &product))?;
                (Ok(entry.output), Vec::new())
            }
            None => self.compile(job)?,
        };
        let mut product_digest = String::new();
        if let Ok(output) = &result {
            let product = fs::read(&product).map_err(cannot("read", &product))?;
            product_digest = digest([product.as_slice()]);
            if let Some(cache) = cache.filter(|_| is_fresh && dropped.is_empty()) {
                let output = output.clone();
                cache.put(&key, &Entry { output, product });
            }
        } else {
            remove_products(&workspace.file(&job.path));
        }
        Ok(Compiled {
            key,
            is_whole: result.is_ok() && dropped.is_empty() && needs.iter().all(|it| it.is_whole),
            result,
            dropped,
            digest: product_digest,
            is_fresh,
        })
    }

    /// Runs Rocq on a file. Of a proof file with errors it compiles the rest, and gives the errors.
    fn compile(&self, job: &Job) -> Result<(Result<String, Rejection>, Vec<Rejection>)> {
        let place = self.workspace.place(job.is_open);
        let first = match self
            .workspace
            .compiler
            .compile(place, &job.path, &job.path)?
        {
            Ok(output) => return Ok((Ok(output), Vec::new())),
            Err(first) => first,
        };
        if layout::is_users(&job.path) || job.path.starts_with("derived/") {
            let salvaged = salvage(self.workspace, job, &first)?;
            if let Some(output) = salvaged.output {
                let dropped = (salvaged.dropped.into_iter())
                    .map(|(item, complaint)| self.rejection(job, item, complaint));
                return Ok((Ok(output), dropped.collect()));
            }
        }
        let text = String::from_utf8_lossy(self.workspace.source(&job.path));
        let blocks = source::blocks(&text);
        let block = first
            .line
            .and_then(|line| source::block_at(&text, &blocks, line));
        let item = block.and_then(|block| blocks[block].name.clone());
        Ok((Err(self.rejection(job, item, first)), Vec::new()))
    }

    fn rejection(&self, job: &Job, item: Option<String>, complaint: Complaint) -> Rejection {
        Rejection {
            path: job.path.clone(),
            file: self.workspace.project().join(&job.path),
            line: complaint.line,
            item,
            message: complaint.message,
        }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        if let Some(line) = self.line {
            write!(f, ":{line}")?;
        }
        if let Some(item) = &self.item {
            write!(f, ", in `{item}`")?;
        }
        write!(f, ": {}", self.message)
    }
}
