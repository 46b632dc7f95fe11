//! Compiling a project: in dependency order, on all cores, and only what has changed.
//!
//! A compiled file is kept under a key made of Rocq's version, the source, and the compiled files
//! that it requires. Neither a timestamp nor a `.vo` found in the project is ever trusted.

use super::compiler::Compiler;
use super::error::{Result, cannot};
use super::folder::{Folder, remove_products};
use super::modules;
use std::collections::BTreeMap;
use std::fmt;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

/// The variable that names a folder in which projects share their compiled files.
const SHARED_CACHE: &str = "STELLIS_ROCQ_CACHE";

/// Rocq has just compiled a file.
pub struct Progress<'a> {
    /// How many files are done, this one included.
    pub done: usize,
    /// How many there are to do.
    pub total: usize,
    /// The file, by its path in the project.
    pub path: &'a str,
}

/// Why a file did not compile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The file at fault, by its path in the project: this one, or one that it requires.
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

/// For each file, by its path in the project, what Rocq printed or why it failed.
pub type Build = BTreeMap<String, Result<String, Rejection>>;

struct Job {
    path: String,
    source: String,
    /// The indices of the jobs that it requires.
    needs: Vec<usize>,
}

#[derive(Clone)]
struct Compiled {
    output: String,
    /// The hash of the `.vo`.
    digest: u64,
    cached: bool,
}

impl Folder {
    /// Compiles every file. A file that fails stops only those that require it.
    pub fn build(&self, progress: &mut dyn FnMut(Progress)) -> Result<Build> {
        self.build_only(self.files.iter(), progress)
    }

    /// Compiles `targets` and the files that they require.
    pub fn build_only<'a>(
        &self,
        targets: impl Iterator<Item = &'a String>,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Build> {
        let compiler = &Compiler::find()?;
        let jobs = self.plan(targets)?;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let mut results: Vec<Option<Result<Compiled, Rejection>>> = vec![None; jobs.len()];
        let mut waiting: Vec<usize> = (0..jobs.len()).collect();
        let (sender, receiver) = mpsc::channel::<(usize, io::Result<Result<Compiled, String>>)>();
        std::thread::scope(|scope| -> Result<()> {
            let mut running: usize = 0;
            loop {
                let is_ready =
                    |&index: &usize| jobs[index].needs.iter().all(|&n| results[n].is_some());
                if let Some(at) = waiting
                    .iter()
                    .position(is_ready)
                    .filter(|_| running < cores)
                {
                    let index: usize = waiting.remove(at);
                    let job: &Job = &jobs[index];
                    let digests: Result<Vec<u64>, Rejection> = (job.needs.iter())
                        .filter_map(|&need| results[need].as_ref())
                        .map(|result| result.as_ref().map(|c| c.digest).map_err(Rejection::clone))
                        .collect();
                    match digests {
                        Ok(digests) => {
                            let sender = sender.clone();
                            scope.spawn(move || {
                                sender.send((index, self.compile(compiler, job, &digests)))
                            });
                            running += 1;
                        }
                        Err(rejection) => {
                            remove_products(&self.path.join(&job.path));
                            results[index] = Some(Err(rejection));
                        }
                    }
                    continue;
                }
                let Some((index, result)) = (running > 0).then(|| receiver.recv().ok()).flatten()
                else {
                    return Ok(());
                };
                running -= 1;
                let job = &jobs[index];
                let result = result.map_err(cannot("compile", &self.path.join(&job.path)))?;
                if !result.as_ref().is_ok_and(|compiled| compiled.cached) {
                    let done = jobs.len() - waiting.len() - running;
                    progress(Progress {
                        done,
                        total: jobs.len(),
                        path: &job.path,
                    });
                }
                results[index] = Some(result.map_err(|said| self.rejection(job, &said)));
            }
        })?;
        let finish = |(job, result): (&Job, Option<Result<Compiled, Rejection>>)| {
            let cycle = || Err(self.rejection(job, "the files that it requires form a cycle"));
            (
                job.path.clone(),
                result.unwrap_or_else(cycle).map(|compiled| compiled.output),
            )
        };
        Ok(jobs.iter().zip(results).map(finish).collect())
    }

    fn plan<'a>(&self, targets: impl Iterator<Item = &'a String>) -> Result<Vec<Job>> {
        let by_module: BTreeMap<String, &String> = self
            .files
            .iter()
            .map(|path| (modules::logical_path(path), path))
            .collect();
        let mut paths: Vec<&String> = targets.collect();
        let mut indices: BTreeMap<&String, usize> = paths.iter().copied().zip(0..).collect();
        let mut jobs = Vec::new();
        while let Some(&path) = paths.get(jobs.len()) {
            let source = self.read(path)?;
            let mut needs = Vec::new();
            for &need in modules::required(&source)
                .iter()
                .filter_map(|m| by_module.get(m))
            {
                needs.push(*indices.entry(need).or_insert_with(|| {
                    paths.push(need);
                    paths.len() - 1
                }));
            }
            jobs.push(Job {
                path: path.clone(),
                source,
                needs,
            });
        }
        Ok(jobs)
    }

    /// Leaves the right `.vo` beside the job's source, from the cache or from Rocq.
    fn compile(
        &self,
        compiler: &Compiler,
        job: &Job,
        needs: &[u64],
    ) -> io::Result<Result<Compiled, String>> {
        let key = hash((&compiler.version, &job.path, &job.source, needs));
        // A project's own cache has one entry for each file; a shared one, for each key.
        let entry = match std::env::var_os(SHARED_CACHE).filter(|path| !path.is_empty()) {
            Some(shared) => Path::new(&shared).join(format!("{key:016x}")),
            None => self.path.join(format!(".cache/{:016x}", hash(&job.path))),
        };
        fs::create_dir_all(&entry)?;
        let lock = File::create(entry.join("lock"))?;
        lock.lock()?;
        let source = self.path.join(&job.path);
        let product = source.with_extension("vo");
        let stamp = |digest: u64| -> String { format!("{key:016x} {digest:016x}\n") };

        if let (Ok(bytes), Ok(log)) = (
            fs::read(entry.join("vo")),
            fs::read_to_string(entry.join("log")),
        ) {
            let digest = hash(&bytes);
            if let Some(output) = log.strip_prefix(&stamp(digest)) {
                if !fs::read(&product).is_ok_and(|old| old == bytes) {
                    fs::write(&product, bytes)?;
                }
                return Ok(Ok(Compiled {
                    output: output.to_owned(),
                    digest,
                    cached: true,
                }));
            }
        }
        remove_products(&source);
        let output = match compiler.compile(&self.path, self.roots.iter(), &job.path, &entry)? {
            Ok(output) => output,
            Err(said) => return Ok(Err(said)),
        };
        if !self.read(&job.path).is_ok_and(|now| now == job.source) {
            return Ok(Err("the file changed during the build".to_owned()));
        }
        let bytes = fs::read(&product)?;
        let digest = hash(&bytes);
        fs::write(entry.join("vo"), bytes)?;
        fs::write(entry.join("log"), stamp(digest) + &output)?;
        Ok(Ok(Compiled {
            output,
            digest,
            cached: false,
        }))
    }

    /// Picks the error, and its place, out of the warnings that Rocq `said` with it.
    fn rejection(&self, job: &Job, said: &str) -> Rejection {
        let (before, message) = match said.strip_prefix("Error:") {
            Some(message) => ("", message),
            None => said.split_once("\nError:").unwrap_or(("", said)),
        };
        let line = (before.lines().last()).and_then(|place| {
            place
                .split_once("\", line ")?
                .1
                .split(',')
                .next()?
                .parse()
                .ok()
        });
        Rejection {
            path: job.path.clone(),
            file: self.path.join(&job.path),
            line,
            item: line.and_then(|line| modules::item_at(&job.source, line)),
            message: message.trim().to_owned(),
        }
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl fmt::Display for Progress<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}/{}] {}", self.done, self.total, self.path)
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
