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

/// The value of an environment variable that counts in `unit`.
pub(super) fn number_variable(name: &str, unit: &str, default: u64) -> Result<u64> {
    match std::env::var(name) {
        Ok(text) if !text.is_empty() => (text.parse())
            .map_err(|_| Error::Rocq(format!("{name} must be a number of {unit}, not `{text}`"))),
        _ => Ok(default),
    }
}
