//! The private copy of a project that Rocq works in, and the order of its files.
//!
//! Rocq reads sources from a copy that no other run knows, and finds only the compiled files that
//! this run has put there. So a verdict is about the very text that this run wrote or read, whatever
//! happens to the folder meanwhile, and a `.vo` that lies in the project is never trusted.
//!
//! A user's file may reach outside the copy: by `Load`, which `coqdep` follows only in part, or by
//! requiring an installed library. Such an *open* file is compiled in the project's folder, and
//! afresh in each run. Those that require it are still cached, under the digest of its `.vo`.

use super::compiler::{Compiler, Dependencies, Place};
use super::error::{Result, cannot};
use super::folder::{Contents, Folder, PRIVATE, remove_products};
use super::layout::{self, Sources};
use super::source;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// How the name of a workspace starts.
const NAME: &str = "work-";

pub(super) struct Workspace {
    folder: TempDir,
    /// The project's folder.
    project: PathBuf,
    /// The path from there to here, with a final `/`.
    prefix: String,
    roots: BTreeSet<String>,
    sources: Sources,
    pub compiler: Compiler,
}

/// A file to compile.
pub(super) struct Job {
    pub path: String,
    /// The indices of the jobs that it requires.
    pub needs: Vec<usize>,
    pub is_open: bool,
}

impl Workspace {
    /// An empty workspace in `project`. It removes any that a run left when it was killed.
    pub fn new(project: &Folder) -> Result<Workspace> {
        let private = project.path.join(PRIVATE);
        for entry in fs::read_dir(&private).into_iter().flatten().flatten() {
            if project.is_locked() && entry.file_name().to_string_lossy().starts_with(NAME) {
                fs::remove_dir_all(entry.path()).ok();
            }
        }
        let folder = TempDir::with_prefix_in(NAME, &private).map_err(cannot("write", &private))?;
        let name = folder.path().file_name().unwrap_or_default();
        Ok(Workspace {
            compiler: Compiler::find(folder.path())?,
            prefix: format!("{PRIVATE}/{}/", name.to_string_lossy()),
            project: project.path.clone(),
            folder,
            roots: BTreeSet::new(),
            sources: Sources::new(),
        })
    }

    /// Copies what has changed of `contents`.
    pub fn update(&mut self, contents: &Contents) -> Result<()> {
        self.roots.clone_from(&contents.roots);
        for root in &contents.roots {
            let folder = self.file(root);
            fs::create_dir_all(&folder).map_err(cannot("create", &folder))?;
        }
        (contents.sources.iter()).try_for_each(|(path, text)| self.add(path, text))
    }

    /// Makes `text` the source at `path`.
    pub fn add(&mut self, path: &str, text: &[u8]) -> Result<()> {
        if self.sources.get(path).is_none_or(|old| old != text) {
            self.write(path, text)?;
            remove_products(&self.file(path));
            self.sources.insert(path.to_owned(), text.to_vec());
        }
        Ok(())
    }

    /// Writes a file that is no source of the project.
    pub fn write(&self, path: &str, bytes: &[u8]) -> Result<()> {
        let file = self.file(path);
        (file.parent().map_or(Ok(()), fs::create_dir_all))
            .and_then(|()| fs::write(&file, bytes))
            .map_err(cannot("write", &file))
    }

    pub fn file(&self, path: &str) -> PathBuf {
        self.folder.path().join(path)
    }

    pub fn source(&self, path: &str) -> &[u8] {
        self.sources.get(path).map_or(&[], Vec::as_slice)
    }

    pub fn project(&self) -> &Path {
        &self.project
    }

    /// Where Rocq runs for a file. In the workspace no path depends on the run, so nor does a `.vo`.
    pub fn place(&self, is_open: bool) -> Place<'_> {
        let (folder, prefix) = match is_open {
            true => (self.project(), self.prefix.as_str()),
            false => (self.folder.path(), ""),
        };
        let roots = &self.roots;
        Place {
            folder,
            prefix,
            roots,
        }
    }

    /// The jobs for `targets` and for all that they require.
    pub fn plan(&self, targets: &BTreeSet<&String>) -> Result<Vec<Job>> {
        let all: Vec<&String> = self.sources.keys().collect();
        let mut known = BTreeMap::new();
        // Windows limits the length of a command line.
        for some in all.chunks(200) {
            known.extend(self.compiler.dependencies(self.place(true), some)?);
        }
        let mut paths: Vec<String> = targets.iter().map(|&path| path.clone()).collect();
        let mut indices: BTreeMap<String, usize> = paths.iter().cloned().zip(0..).collect();
        let mut jobs = Vec::new();
        while let Some(path) = paths.get(jobs.len()).cloned() {
            let Dependencies { required, is_open } = self.complete(&path, &known);
            let mut needs = Vec::new();
            for need in required
                .into_iter()
                .filter(|it| self.sources.contains_key(it))
            {
                needs.push(*indices.entry(need).or_insert_with_key(|need| {
                    paths.push(need.clone());
                    paths.len() - 1
                }));
            }
            jobs.push(Job {
                path,
                needs,
                is_open,
            });
        }
        Ok(jobs)
    }

    /// What `coqdep` says of `path`, with what the files that it loads require. If this still misses
    /// a file, Rocq does not find it, and says so.
    fn complete(&self, path: &String, known: &BTreeMap<String, Dependencies>) -> Dependencies {
        let text = |path: &str| String::from_utf8_lossy(self.source(path));
        let mut needs = Dependencies::default();
        let mut loaded = vec![path];
        let mut at = 0;
        while let Some(&next) = loaded.get(at) {
            at += 1;
            match known.get(next) {
                Some(found) => needs.required.extend(found.required.iter().cloned()),
                // A syntax error. The compiler describes it better, once it gets that far.
                None => needs
                    .required
                    .extend(self.named(&text(next), "Require").cloned()),
            }
            if layout::is_users(next) {
                needs.is_open |= known.get(next).is_none_or(|found| found.is_open)
                    || source::reaches_outside(&text(next));
                for other in self.named(&text(next), "Load") {
                    if layout::is_users(other) && !loaded.contains(&other) {
                        loaded.push(other);
                    }
                }
            }
        }
        needs.required.sort();
        needs.required.dedup();
        needs
    }

    /// The sources whose stems occur in the sentences of `text` that have `keyword`.
    fn named<'a>(
        &'a self,
        text: &str,
        keyword: &str,
    ) -> impl Iterator<Item = &'a String> + use<'a> {
        let words: Vec<String> = (source::words_with(text, keyword).into_iter())
            .map(str::to_owned)
            .collect();
        (self.sources.keys()).filter(move |path| words.iter().any(|it| it == layout::stem(path)))
    }
}
