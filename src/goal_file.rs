//! Goal files: the libraries that they use, their declarations and strategies, and their named goals.

use crate::loader::{self, Loaded, Text};
use crate::{Entailment, Error, ErrorKind, Result, Signature};
use std::path::Path;
use stellis_syntax::{self as syntax, GoalText};

/// A goal file that has been read. A mistake in one goal loses none of the others, so a file can
/// have both goals and errors.
///
/// A text that starts with `(` or `;` is read as an entailment problem of SL-COMP. That is one goal,
/// named after the file.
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
    warnings: Vec<Error>,
}

impl GoalFile {
    /// Reads the file at `path`, in UTF-8 or UTF-16. It is an error if that cannot be done at all;
    /// mistakes in the text are in [`GoalFile::errors`].
    pub fn read(path: impl AsRef<Path>) -> Result<GoalFile> {
        Ok(GoalFile::of(Text::read(path.as_ref())?))
    }

    /// Reads `text`. Messages call it `name`, and the paths of the files that it uses start from
    /// the folder of `name`.
    pub fn parse(name: &str, text: &str) -> GoalFile {
        GoalFile::of(Text::new(name, text.to_owned()))
    }

    fn of(text: Text) -> GoalFile {
        #[cfg(any(not(lean), feature = "prove"))]
        if let Some(problem) = Goal::of_problem(&text) {
            let signature = problem.as_ref().map(|it| it.entailment.signature());
            return GoalFile {
                signature: signature.unwrap_or_default(),
                errors: Vec::from_iter(problem.as_ref().err().cloned()),
                goals: Vec::from_iter(problem),
                warnings: Vec::new(),
            };
        }
        let outline = Outline::new(text);
        let (mut goals, mut errors) = (Vec::new(), outline.errors.clone());
        for text in &outline.goals {
            match outline.parse(text) {
                Ok(goal) => goals.push(goal),
                Err(own) => errors.extend(own),
            }
        }
        errors[outline.used_errors..].sort_by_key(Error::position);
        let in_goals = goals.iter().flat_map(|goal| &goal.warnings);
        GoalFile {
            warnings: outline
                .signature
                .warnings()
                .iter()
                .chain(in_goals)
                .cloned()
                .collect(),
            signature: outline.signature.clone(),
            goals,
            errors,
        }
    }

    /// The libraries that it uses, and its declarations and strategies.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The goals that have no mistake, in order.
    pub fn goals(&self) -> &[Goal] {
        &self.goals
    }

    /// The mistakes of the files that it uses, then its own, in order. Having neither a goal nor a
    /// strategy is one.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// What the lints say of it and of the files that it uses, and the spellings that may not mean
    /// what their author thinks. None of it stops a goal from running.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }
}

/// A named entailment of a [`GoalFile`].
#[derive(Clone, Debug)]
pub struct Goal {
    name: String,
    line: u32,
    entailment: Entailment,
    pub(crate) warnings: Vec<Error>,
}

impl Goal {
    /// The goal of `text`, if that is SMT-LIB. No goal file starts as SMT-LIB does.
    #[cfg(any(not(lean), feature = "prove"))]
    pub(crate) fn of_problem(text: &Text) -> Option<Result<Goal>> {
        let is_problem = text.source.trim_start().starts_with(['(', ';']);
        let read = is_problem.then(|| stellis_smtlib::read_problem(&text.source))?;
        let stem = Path::new(&text.label).file_stem().unwrap_or_default();
        let goal = |(entailment, span): (syntax::Entailment, syntax::Span)| Goal {
            name: stem.to_string_lossy().trim_matches(['<', '>']).to_owned(),
            line: span.line,
            entailment: Signature::of(entailment.signature.clone(), Vec::new(), Vec::new())
                .wrap(entailment),
            warnings: Vec::new(),
        };
        Some(read.map(goal).map_err(|it| text.error(&it)))
    }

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

/// A goal file whose goals have been found but not parsed, so that threads can share that work.
pub(crate) struct Outline {
    text: Text,
    pub signature: Signature,
    pub goals: Vec<GoalText>,
    /// The mistakes outside the goals.
    pub errors: Vec<Error>,
    /// How many of those, at the start, are in used files.
    used_errors: usize,
}

impl Outline {
    pub fn new(text: Text) -> Outline {
        Outline::with_role(text, Role::GoalsOrStrategies)
    }

    pub fn with_role(text: Text, role: Role) -> Outline {
        let Loaded {
            outline: found,
            signature,
            used_errors: mut errors,
        } = loader::load(&text, false);
        let used_errors = errors.len();
        let is_library = match role {
            Role::Goals => false,
            Role::GoalsOrStrategies => found.has_strategies,
            Role::Any => found.has_strategies || found.errors.is_empty() && found.has_items,
        };
        // With no goal or strategy, it is likely another kind of file, and one mistake shows that.
        let is_foreign = found.goals.is_empty() && !found.has_strategies;
        let shown = if is_foreign { 1 } else { usize::MAX };
        errors.extend(found.errors.iter().take(shown).map(|it| text.error(it)));
        if found.goals.is_empty() && !is_library {
            let cause = match text.source.trim() {
                "" => "the file is empty",
                _ => "the file has no goal",
            };
            let label = &text.label;
            let message = format!("{label}: {cause}; write one as `goal NAME: LEFT |- RIGHT;`");
            errors.push(Error::new(ErrorKind::File, message));
        }
        Outline {
            text,
            signature,
            goals: found.goals,
            errors,
            used_errors,
        }
    }

    pub fn parse(&self, goal: &GoalText) -> Result<Goal, Vec<Error>> {
        match syntax::parse_goal(&self.text.source, goal, &self.signature.inner) {
            Ok(parsed) => Ok(Goal {
                warnings: parsed
                    .warnings
                    .iter()
                    .map(|it| self.text.error(it))
                    .collect(),
                name: goal.name.to_string(),
                line: goal.span.line,
                entailment: self.signature.wrap(parsed.entailment),
            }),
            Err(diagnostics) => Err(diagnostics.iter().map(|it| self.text.error(it)).collect()),
        }
    }
}

/// What a file has to hold.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) enum Role {
    /// It was named for its goals.
    Goals,
    GoalsOrStrategies,
    /// It was found in a directory, where it may be just a library for its neighbours.
    Any,
}
