//! The one error type of the API.

use std::fmt;
use stellis_runtime::registry;
use stellis_syntax::{Diagnostic, Item, Missing};

/// The result of anything in Stellis that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of mistake an [`Error`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that does not parse or sort-check. [`Error::position`] says where.
    Text,
    /// A term with the wrong sort or the wrong number of arguments.
    Sort,
    /// A name that is malformed, already taken, or not declared in the signature at hand.
    Name,
    /// A library that is not linked, or libraries that cannot be used together.
    Library,
    /// Input past one of the size limits.
    Limit,
    /// A file that cannot be read or written, or that is not text.
    File,
    /// Rocq is not installed, or cannot be run.
    Rocq,
}

/// A mistake in the input. It prints as a message for a person, with the source line if there is one.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    /// For a mistake in text: its line and column, and the message with an excerpt.
    place: Option<(u32, u32, String)>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error {
            kind,
            message: message.into(),
            place: None,
        }
    }

    pub(crate) fn library(message: String) -> Error {
        Error::new(ErrorKind::Library, message)
    }

    /// The error that shows `diagnostic` in `source`, the text of `file`.
    pub(crate) fn in_text(diagnostic: &Diagnostic, file: &str, source: &str) -> Error {
        let mut advised = diagnostic.clone();
        if let Some(name) = diagnostic.missing.as_ref().and_then(provider) {
            advised.help = Some(format!("it is in the library `{name}`: add `use {name};`"));
        }
        let rendered = advised.render(file, source);
        let rendered = rendered.strip_prefix("error: ").unwrap_or(&rendered);
        Error {
            kind: ErrorKind::Text,
            message: diagnostic.message.clone(),
            place: Some((
                diagnostic.span.line,
                diagnostic.span.column,
                rendered.trim_end().to_owned(),
            )),
        }
    }

    /// The error for the first of `diagnostics`, in a string that came from no file.
    pub(crate) fn in_string(diagnostics: &[Diagnostic], source: &str) -> Error {
        match diagnostics.first() {
            Some(first) => Error::in_text(first, "<text>", source),
            None => Error::new(ErrorKind::Text, "the text does not parse"),
        }
    }

    /// What kind of mistake it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause alone, without the place or the excerpt.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and the column of a mistake in text, both counted from 1.
    pub fn position(&self) -> Option<(u32, u32)> {
        self.place.as_ref().map(|place| (place.0, place.1))
    }
}

/// The first linked library that declares what is `missing`, other than as a helper.
fn provider(missing: &Missing) -> Option<&'static str> {
    let declares = |item: &Item| match missing {
        Missing::Sort(name) => item.sort().is_some_and(|sort| sort.name == *name),
        Missing::Symbol(name) => item.symbols().iter().any(|symbol| symbol.id.name == *name),
    };
    let found = registry::all().iter().find(|library| {
        (library.interface().declarations.iter()).any(|it| !it.helper && declares(&it.item))
    });
    found.map(|library| library.name())
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.place.as_ref().map_or(&self.message, |place| &place.2))
    }
}

/// `unwrap` and a `main` that returns the error print this, so it is the readable form too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind)
    }
}

impl std::error::Error for Error {}
