//! The SMT-LIB scripts that `--smt2` keeps in a folder.

use super::input::Source;
use crate::{Error, ErrorKind, Goal, Outcome, Result};
use std::path::{Path, PathBuf};
use std::{fs, io, process};

/// The folder of scripts, during one run.
pub(super) struct Scripts {
    directory: PathBuf,
}

impl Scripts {
    /// Prepares `directory` for the scripts of `sources`.
    pub(super) fn open(directory: &Path, sources: &[Source]) -> Result<Scripts> {
        fs::create_dir_all(directory).map_err(|error| cannot_write(directory, &error))?;
        sources.iter().for_each(Source::note_renaming);
        Ok(Scripts {
            directory: directory.to_owned(),
        })
    }

    /// Writes the pure residual, whole or not at all. A goal that has none loses any older file.
    pub(super) fn export(&self, source: &Source, goal: &Goal, outcome: &Outcome) -> Result<()> {
        let folder = &self.directory.join(&source.stem);
        let path = folder.join(format!("{}.smt2", goal.name()));
        if !outcome.status().is_pure() {
            return match path.is_file() {
                true => fs::remove_file(&path).map_err(|error| cannot_write(&path, &error)),
                false => Ok(()),
            };
        }
        let pure = (outcome.frame()).map_or_else(|| outcome.residual(), |it| it.pure_goal());
        let script = pure.to_smt2()?;
        let draft = folder.join(format!(".{}.{}", goal.name(), process::id()));
        fs::create_dir_all(folder)
            .and_then(|()| fs::write(&draft, script))
            .and_then(|()| fs::rename(&draft, &path))
            .map_err(|error| {
                fs::remove_file(&draft).ok();
                cannot_write(&path, &error)
            })
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    let message = format!("cannot write {}: {error}", path.display());
    Error::new(ErrorKind::File, message)
}
