//! What there is to tell a person while a project is written and built.

use std::fmt;
use std::path::Path;

/// Something that has just happened. It prints as one line.
#[derive(Clone, Copy, Debug)]
pub enum Progress<'a> {
    /// Another run has the project in this folder, and this one waits.
    Waiting(&'a Path),
    /// A proof file was created for the user.
    Created(&'a Path),
    /// A file that may have been edited was given this name, to make room for its successor.
    SetAside(&'a Path),
    /// Rocq has compiled a file.
    Compiled {
        /// How many files are done, this one included.
        done: usize,
        /// How many there are to do.
        total: usize,
        /// The file, by its path in the project.
        path: &'a str,
    },
    /// Rocq rejects part of a proof file, for this reason.
    Rejected(&'a str),
}

impl fmt::Display for Progress<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Progress::Waiting(folder) => {
                write!(f, "note: waiting for another run on {}", folder.display())
            }
            Progress::Created(file) => write!(f, "created {}, for you to fill in", file.display()),
            Progress::SetAside(file) => write!(
                f,
                "note: kept {}, as an earlier version wrote it and you may have edited it",
                file.display()
            ),
            Progress::Compiled { done, total, path } => write!(f, "[{done}/{total}] {path}"),
            Progress::Rejected(error) => write!(f, "warning: {error}"),
        }
    }
}
