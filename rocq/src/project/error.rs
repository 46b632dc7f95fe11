//! Why a project cannot be written or checked at all. A file that Rocq rejects is no such error.

use std::io;
use std::path::Path;

/// The result of writing or checking a project.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A message for a person, by its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// A file cannot be read or written.
    File(String),
    /// Rocq is not installed, or cannot be run.
    Rocq(String),
}

/// Turns the failure to `verb` the file at `path` into an error that names it.
pub(super) fn cannot<'a>(verb: &'a str, path: &'a Path) -> impl Fn(io::Error) -> Error + 'a {
    move |cause| Error::File(format!("cannot {verb} `{}`: {cause}", path.display()))
}
