//! Goal files: the libraries that they use, their declarations, and their named goals.

use crate::{Entailment, Error, ErrorKind, Library, Result, Signature, decode};
use std::cell::RefCell;
use std::fs::File;
use std::path::Path;
use stellis_runtime::registry;
use stellis_syntax::{self as syntax, Diagnostic, GoalText};

/// A goal file that has been read. A mistake in one goal loses none of the others, so a file can
/// have both goals and errors.
///
/// ```
/// let file = stellis::GoalFile::parse("demo.sl", "
///     goal same: data_at(p, 1) |- data_at(p, 1);
///     goal typo: data_at(p) |- emp;
/// ");
/// assert_eq!(file.goals()[0].name(), "same");
/// assert_eq!(file.errors()[0].position().map(|(line, _)| line), Some(3));
/// ```
#[derive(Clone, Debug)]
pub struct GoalFile {
    signature: Signature,
    goals: Vec<Goal>,
    errors: Vec<Error>,
}

impl GoalFile {
    /// Reads the file at `path`, in UTF-8 or UTF-16. It is an error if that cannot be done at all;
    /// mistakes in the text are in [`GoalFile::errors`].
    pub fn read(path: impl AsRef<Path>) -> Result<GoalFile> {
        let label = path.as_ref().display().to_string();
        let text = read_path(&label, path.as_ref())?;
        Ok(GoalFile::of(&Outline::new(&label, text)))
    }

    /// Reads `text`. Messages call it `name`.
    pub fn parse(name: &str, text: &str) -> GoalFile {
        GoalFile::of(&Outline::new(name, text.to_owned()))
    }

    fn of(outline: &Outline) -> GoalFile {
        let (mut goals, mut errors) = (Vec::new(), outline.errors.clone());
        for text in &outline.goals {
            match outline.parse(text) {
                Ok(goal) => goals.push(goal),
                Err(own) => errors.extend(own),
            }
        }
        errors.sort_by_key(Error::position);
        GoalFile {
            signature: outline.signature.clone(),
            goals,
            errors,
        }
    }

    /// The libraries that it uses, and its declarations.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The goals that have no mistake, in order.
    pub fn goals(&self) -> &[Goal] {
        &self.goals
    }

    /// Its mistakes, in order. Having no goal at all is one.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }
}

/// A named entailment of a [`GoalFile`].
#[derive(Clone, Debug)]
pub struct Goal {
    name: String,
    line: u32,
    entailment: Entailment,
}

impl Goal {
    /// Its name, which no other goal of the file has.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line of its name, counted from 1.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// What it claims.
    pub fn entailment(&self) -> &Entailment {
        &self.entailment
    }
}

/// The text of the file at `path`, which messages call `label`.
pub(crate) fn read_path(label: &str, path: &Path) -> Result<String> {
    match File::open(path) {
        Ok(file) => decode::read_text(label, file),
        Err(error) => Err(Error::new(ErrorKind::File, format!("{label}: {error}"))),
    }
}

/// A goal file whose goals have been found but not parsed, so that threads can share that work.
pub(crate) struct Outline {
    label: String,
    text: String,
    pub signature: Signature,
    pub goals: Vec<GoalText>,
    /// The mistakes outside the goals.
    pub errors: Vec<Error>,
}

impl Outline {
    pub fn new(label: &str, text: String) -> Outline {
        let text = decode::normalise(text);
        let resolved: RefCell<Vec<Library>> = RefCell::default();
        let found = syntax::outline_goal_file(&text, &|name: &str| {
            let library = registry::find(name)?;
            let mut used = resolved.borrow().clone();
            used.push(library);
            resolved.replace(registry::closure(&used)?);
            Ok(library.syntax())
        });
        // A library that clashes with another one has been resolved, but is not in scope.
        let in_scope = |it: &Library| found.signature.libraries().contains(&it.name().into());
        let libraries: Vec<Library> = resolved.take().into_iter().filter(in_scope).collect();
        let mut outline = Outline {
            label: label.to_owned(),
            text,
            signature: Signature {
                inner: found.signature,
                libraries: libraries.into(),
            },
            goals: found.goals,
            errors: Vec::new(),
        };
        // With no goal in it, it is likely another kind of file, and one mistake shows that.
        let shown = if outline.goals.is_empty() {
            1
        } else {
            usize::MAX
        };
        let diagnostics = found.errors.iter().take(shown);
        outline.errors = diagnostics.map(|it| outline.error(it)).collect();
        if outline.goals.is_empty() {
            let cause = match outline.text.trim() {
                "" => "the file is empty",
                _ => "the file has no goal",
            };
            let message = format!("{label}: {cause}; write one as `goal NAME: LEFT |- RIGHT;`");
            outline.errors.push(Error::new(ErrorKind::File, message));
        }
        outline
    }

    pub fn parse(&self, goal: &GoalText) -> Result<Goal, Vec<Error>> {
        match syntax::parse_goal(&self.text, goal, &self.signature.inner) {
            Ok(inner) => Ok(Goal {
                name: goal.name.to_string(),
                line: goal.span.line,
                entailment: self.signature.wrap(inner),
            }),
            Err(diagnostics) => Err(diagnostics.iter().map(|it| self.error(it)).collect()),
        }
    }

    fn error(&self, diagnostic: &Diagnostic) -> Error {
        let rest = self.text.get(diagnostic.span.start as usize..);
        if rest.is_some_and(|rest| rest.starts_with(char::REPLACEMENT_CHARACTER)) {
            let misread = Diagnostic::new(diagnostic.span, "this character is not valid UTF-8")
                .with_help("save the file as UTF-8; only comments may be in another encoding");
            return Error::in_text(&misread, &self.label, &self.text);
        }
        Error::in_text(diagnostic, &self.label, &self.text)
    }
}
