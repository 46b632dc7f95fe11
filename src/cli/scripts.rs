//! The SMT-LIB scripts that `--smt2` keeps in a folder.
//!
//! A stale script still answers `unsat`. So a file's old scripts are removed before its first goal
//! runs, and whatever then goes wrong, the scripts that are left come from this run.

use super::input::Source;
use super::{Exit, complain, note};
use crate::{Error, ErrorKind, Goal, Outcome, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};
use stellis_rocq::owned::{self, Owner, SMT_LIB, Written};

/// The folder of scripts, during one run.
pub(super) struct Scripts {
    directory: PathBuf,
    /// The only goal that is run, if `--goal` names one.
    only: Option<String>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The script of each goal that cannot have its own name, by the path that it would have had.
    renamed: FxHashMap<PathBuf, PathBuf>,
    /// Files that are named after a goal, but that could not be removed as ours.
    doubtful: Vec<PathBuf>,
    /// The scripts that this run has written or failed to write.
    attempted: FxHashSet<PathBuf>,
    set_aside: Vec<PathBuf>,
    errors: Vec<Error>,
}

impl Scripts {
    /// Prepares `directory` for the scripts of `sources`.
    pub(super) fn open(
        directory: &Path,
        sources: &[Source],
        only: Option<&str>,
    ) -> Result<Scripts> {
        fs::create_dir_all(directory).map_err(|error| cannot("write", directory, &error))?;
        sources.iter().for_each(Source::note_renaming);
        Ok(Scripts {
            directory: directory.to_owned(),
            only: only.map(str::to_owned),
            state: Mutex::default(),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn path(&self, source: &Source, name: &str) -> PathBuf {
        (self.directory.join(&source.stem)).join(format!("{name}.smt2"))
    }

    /// Removes the old scripts of `source`, which has the goals `names`. Unless `is_whole`, it has a
    /// mistake that may hide other goals.
    pub(super) fn begin(&self, source: &Source, names: &[&str], is_whole: bool) {
        let mut state = self.state();
        let wanted = |goal: &str| self.only.as_ref().is_none_or(|only| only == goal);
        // Goals that differ only in case are numbered. No goal's own name has a hyphen.
        let mut counts = FxHashMap::default();
        let mut known = FxHashSet::default();
        for &name in names.iter().filter(|name| known.insert(**name)) {
            let count = counts
                .entry(name.to_uppercase().to_lowercase())
                .or_insert(0);
            *count += 1;
            if *count > 1 && wanted(name) {
                let path = self.path(source, &format!("{name}-{count}"));
                note(format_args!(
                    "note: goal `{name}` differs from an earlier one only in case, so its script is {}",
                    path.display()
                ));
                state.renamed.insert(self.path(source, name), path);
            }
        }
        let entries = fs::read_dir(self.directory.join(&source.stem));
        for entry in entries.into_iter().flatten().flatten() {
            let (path, file) = (entry.path(), entry.file_name());
            let Some(stem) = file.to_str().and_then(|it| it.strip_suffix(".smt2")) else {
                continue;
            };
            let goal = stem.split('-').next().unwrap_or(stem);
            let may_be_here = known.contains(goal) || !is_whole;
            // Standard input is a new file each time, so the scripts of its earlier goals are good.
            if !wanted(goal) || source.is_stdin() && !may_be_here {
                continue;
            }
            match SMT_LIB.remove(&path) {
                Ok(Owner::Nobody | Owner::Stellis) => {}
                // It may be that of a deleted goal, or a copy that the user made.
                Ok(Owner::Unsealed) if !may_be_here || goal != stem => note(format_args!(
                    "note: {} is from an earlier version, and belongs to no goal",
                    path.display()
                )),
                Ok(Owner::Unsealed) => state.doubtful.push(path),
                Ok(_) => state.doubtful.extend(known.contains(stem).then_some(path)),
                Err(error) => state.errors.push(cannot("remove", &path, &error)),
            }
        }
    }

    /// Writes the pure residual, if there is one, whole or not at all.
    pub(super) fn export(&self, source: &Source, goal: &Goal, outcome: &Outcome) -> Result<()> {
        if !outcome.status().is_pure() {
            return Ok(());
        }
        let pure = (outcome.frame()).map_or_else(|| outcome.residual(), |it| it.pure_goal());
        let script = pure.to_smt2()?;
        let own = self.path(source, goal.name());
        let path = self.state().renamed.get(&own).cloned().unwrap_or(own);
        let written = SMT_LIB.write(&path, &script);
        let mut state = self.state();
        state.attempted.insert(path.clone());
        if let Written::SetAside(kept) = written.map_err(|error| cannot("write", &path, &error))? {
            state.set_aside.push(kept);
        }
        Ok(())
    }

    /// Deals with the files that could be taken for a result of this run, and are none.
    pub(super) fn finish(&self) -> Exit {
        let mut state = std::mem::take(&mut *self.state());
        state.doubtful.sort();
        for path in state
            .doubtful
            .iter()
            .filter(|it| !state.attempted.contains(*it))
        {
            if SMT_LIB.owner(path).is_ok_and(|it| it == Owner::Unsealed) {
                match owned::set_aside(path) {
                    Ok(kept) => state.set_aside.extend(kept),
                    Err(error) => state.errors.push(cannot("rename", path, &error)),
                }
            } else {
                let path = path.display();
                note(format_args!(
                    "note: {path} is yours, and is no result of this run"
                ));
            }
        }
        state.set_aside.sort();
        for kept in &state.set_aside {
            note(stellis_rocq::project::Progress::SetAside(kept));
        }
        let exits = state.errors.iter().map(complain);
        exits.max().unwrap_or(Exit::Success)
    }
}

fn cannot(verb: &str, path: &Path, error: &io::Error) -> Error {
    let message = format!("cannot {verb} {}: {error}", path.display());
    Error::new(ErrorKind::File, message)
}
