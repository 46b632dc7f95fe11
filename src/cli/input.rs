//! From arguments to goal files and libraries, for every subcommand.

use super::{Exit, complain, count, note};
use crate::goal_file::{Outline, Role};
use crate::loader::{Text, read_library};
use crate::{Error, ErrorKind, Goal, Library, Result, decode};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use walkdir::{DirEntry, WalkDir};

/// How many errors are printed for one file.
const MAX_ERRORS: usize = 50;

/// A goal file that has not been read yet.
pub(super) struct Source {
    /// What messages call it.
    pub label: String,
    /// The name of its folder in an output directory. No other source has it, in either case.
    pub stem: String,
    /// Whether an earlier source took its own stem.
    renamed: bool,
    /// `None` for standard input.
    path: Option<PathBuf>,
    role: Role,
}

impl Source {
    /// Reads it, and keeps only the goal called `only` if that is given.
    pub fn open(&self, only: Option<&str>) -> Result<Outline> {
        Ok(self.outline(self.read()?, only))
    }

    fn read(&self) -> Result<Text> {
        match &self.path {
            Some(path) => Text::read(path),
            None => {
                decode::read_text(&self.label, io::stdin()).map(|it| Text::new(&self.label, it))
            }
        }
    }

    fn outline(&self, text: Text, only: Option<&str>) -> Outline {
        let mut outline = Outline::with_role(text, self.role);
        (outline.goals).retain(|goal| only.is_none_or(|name| goal.name.as_str() == name));
        outline
    }

    pub fn is_stdin(&self) -> bool {
        self.path.is_none()
    }

    /// Says where its output goes, if that is not the folder of its own stem.
    pub fn note_renaming(&self) {
        if self.renamed {
            let Source { label, stem, .. } = self;
            note(format_args!(
                "note: an earlier file has the same name as {label}, so its output is under `{stem}`"
            ));
        }
    }
}

/// The files that `arguments` stand for, in order. What cannot be listed is reported.
pub(super) fn sources(arguments: &[PathBuf]) -> (Vec<Source>, Exit) {
    sources_of(arguments, &["sl"])
}

/// The same, where a directory stands for its files with one of the `extensions`.
fn sources_of(arguments: &[PathBuf], extensions: &[&str]) -> (Vec<Source>, Exit) {
    let mut exit = Exit::Success;
    let mut paths = Vec::new();
    for argument in arguments {
        if argument == Path::new("-") {
            paths.push(None);
        } else if argument.is_dir() {
            exit = exit.max(walk(argument, extensions, &mut paths));
        } else {
            paths.push(Some(argument.clone()));
        }
    }
    let stems: Vec<String> = paths.iter().map(|path| stem(path.as_deref())).collect();
    let own_stems: FxHashSet<String> = stems.iter().map(|stem| stem.to_lowercase()).collect();
    let mut last_numbers = FxHashMap::default();
    let mut sources = Vec::new();
    for (path, own) in paths.into_iter().zip(stems) {
        let number = last_numbers.entry(own.to_lowercase()).or_default();
        *number += 1;
        let numbered = |number: usize| -> String { format!("{own}-{number}") };
        while *number > 1 && own_stems.contains(&numbered(*number).to_lowercase()) {
            *number += 1;
        }
        sources.push(Source {
            label: (path.as_ref()).map_or("<stdin>".to_owned(), |it| it.display().to_string()),
            stem: if *number > 1 { numbered(*number) } else { own },
            renamed: *number > 1,
            role: match &path {
                Some(path) if !arguments.contains(path) => Role::Any,
                _ => Role::Goals,
            },
            path,
        });
    }
    (sources, exit)
}

fn stem(path: Option<&Path>) -> String {
    let stem = path.map_or("stdin".into(), |path| {
        path.file_stem().unwrap_or_default().to_string_lossy()
    });
    match &*stem {
        "" | "." | ".." => "goals".to_owned(),
        _ => stem.into_owned(),
    }
}

/// Adds the files with these `extensions` under `directory`, by name. It skips hidden entries, and enters each
/// directory once, however many links lead to it.
fn walk(directory: &Path, extensions: &[&str], paths: &mut Vec<Option<PathBuf>>) -> Exit {
    let is_goal_file = |path: &Path| {
        path.extension()
            .is_some_and(|it| extensions.iter().any(|own| it.eq_ignore_ascii_case(own)))
    };
    let is_hidden = |path: &Path| -> bool {
        let name = path.file_name().unwrap_or_default();
        path != directory && name.as_encoded_bytes().starts_with(b".")
    };
    let mut entered = FxHashSet::default();
    let wanted = |entry: &DirEntry| -> bool {
        !is_hidden(entry.path())
            && (!entry.file_type().is_dir()
                || (entry.path().canonicalize()).map_or(true, |real| entered.insert(real)))
    };
    let (before, mut exit) = (paths.len(), Exit::Success);
    let entries = WalkDir::new(directory)
        .follow_links(true)
        .sort_by_file_name();
    for entry in entries.into_iter().filter_entry(wanted) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_goal_file(entry.path()) => {
                paths.push(Some(entry.into_path()));
            }
            Ok(_) => {}
            Err(error) => {
                let path = error.path().unwrap_or(directory);
                let matters = !is_hidden(path) && (is_goal_file(path) || path.is_dir());
                if let Some(cause) = error.io_error().filter(|_| matters) {
                    exit = complain(format_args!("{}: {cause}", path.display()));
                }
            }
        }
    }
    if paths.len() == before && exit == Exit::Success {
        let directory = directory.display().to_string();
        let kinds = extensions.join("` or `.");
        exit = complain(format_args!(
            "{directory}: the directory has no `.{kinds}` file"
        ));
    }
    exit
}

/// Prints the errors of one file, up to a point.
#[derive(Default)]
pub(super) struct Complaints {
    pub count: usize,
}

impl Complaints {
    pub fn add(&mut self, errors: &[Error]) {
        for error in errors {
            self.count += 1;
            if self.count <= MAX_ERRORS {
                complain(error);
            }
        }
    }

    /// Says how many were not printed, and gives the exit status.
    pub fn finish(&self, source: &Source) -> Exit {
        if self.count > MAX_ERRORS {
            let more = count(self.count - MAX_ERRORS, "more error", "more errors");
            complain(format_args!("{}: {more}, not shown", source.label));
        }
        match self.count {
            0 => Exit::Success,
            _ => Exit::BadInput,
        }
    }
}

/// Prints lints. One in a file that many others use is printed once.
pub(super) fn warn(warnings: &[Error]) {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let mut said = SAID.lock().unwrap_or_else(PoisonError::into_inner);
    for warning in warnings.iter().filter(|it| said.insert(it.to_string())) {
        note(format_args!("warning: {warning}"));
    }
}

/// The error for `--goal NAME` when no file has that goal.
pub(super) fn no_such_goal(name: &str) -> Error {
    let message = format!("no goal is called `{name}` in the given files");
    Error::new(ErrorKind::Name, message)
}

/// Goal files, parsed in full.
pub(super) struct Loaded {
    /// Those that have a good goal.
    pub files: Vec<LoadedFile>,
    /// `BadInput` if an error was printed.
    pub exit: Exit,
}

pub(super) struct LoadedFile {
    pub source: Source,
    pub goals: Vec<Goal>,
    /// Whether it is a problem of SL-COMP, and so one goal.
    pub is_problem: bool,
}

/// Reads the goals that `arguments` stand for, or those called `only`, and prints any errors.
/// With `problems`, it also reads those of SL-COMP.
pub(super) fn load(arguments: &[PathBuf], only: Option<&str>, problems: bool) -> Loaded {
    let extensions: &[&str] = if problems { &["sl", "smt2"] } else { &["sl"] };
    let (sources, mut exit) = sources_of(arguments, extensions);
    let mut files = Vec::new();
    let mut found = 0;
    for source in sources {
        let (mut goals, mut complaints): (Vec<Goal>, Complaints) = Default::default();
        let text = source.read();
        let problem = text
            .as_ref()
            .ok()
            .filter(|_| problems)
            .and_then(Goal::of_problem);
        let is_problem = problem.is_some();
        match (text, problem) {
            (Err(error), _) | (_, Some(Err(error))) => complaints.add(&[error]),
            (_, Some(Ok(goal))) => {
                goals.extend(Some(goal).filter(|it| only.is_none_or(|name| it.name() == name)));
                found += goals.len();
            }
            (Ok(text), None) => {
                let outline = source.outline(text, only);
                warn(outline.signature.warnings());
                complaints.add(&outline.errors);
                found += outline.goals.len();
                for text in &outline.goals {
                    match outline.parse(text) {
                        Ok(goal) => {
                            warn(&goal.warnings);
                            goals.push(goal)
                        }
                        Err(errors) => complaints.add(&errors),
                    }
                }
            }
        }
        exit = exit.max(complaints.finish(&source));
        if !goals.is_empty() {
            files.push(LoadedFile {
                source,
                goals,
                is_problem,
            });
        }
    }
    if let Some(name) = only.filter(|_| found == 0) {
        exit = complain(no_such_goal(name));
    }
    Loaded { files, exit }
}

/// The libraries that `names` stand for, by name or by file, or all linked ones if there is no name.
pub(super) fn libraries(names: &[String]) -> Result<Vec<Library>> {
    match names {
        [] => Ok(crate::libraries().to_vec()),
        _ => names.iter().map(|name| library(name)).collect(),
    }
}

fn library(name: &str) -> Result<Library> {
    let (linked, path) = (crate::library(name), Path::new(name));
    if linked.is_ok() || stellis_syntax::is_name(name) && !path.is_file() {
        return linked;
    }
    let (library, warnings) = read_library(path);
    warn(&warnings);
    // The last mistake that is shown ends the command; the others are printed here.
    library.map_err(|mut errors| {
        errors.truncate(MAX_ERRORS);
        let last = errors.remove(errors.len() - 1);
        Complaints::default().add(&errors);
        last
    })
}
