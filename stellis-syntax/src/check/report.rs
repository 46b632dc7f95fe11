//! Collects the messages of one check, without repeats and within bounds.

use crate::{Diagnostic, Name};
use rustc_hash::FxHashSet;

/// The most messages for one goal, declaration or strategy.
const MAX_PER_ITEM: usize = 20;
/// The most messages for one library, or for what is outside the goals of one file.
const MAX_MESSAGES: usize = 1_000;

/// The mistakes found so far.
#[derive(Default)]
pub(crate) struct Report {
    pub errors: Vec<Diagnostic>,
    /// What is allowed, but may not mean what its author thinks.
    pub warnings: Vec<Diagnostic>,
    /// How many there were, with those that deserved no message of their own.
    pub failures: usize,
    said: FxHashSet<Diagnostic>,
    /// How many messages there were when the current item started.
    before_item: usize,
    /// The names already reported as unknown in the current item.
    unknown: FxHashSet<Name>,
}

impl Report {
    /// Reports a mistake, unless another alternative of the strategy already has.
    pub fn error(&mut self, error: Diagnostic) {
        self.failures += 1;
        if self.has_room() && self.said.insert(error.clone()) {
            self.errors.push(error);
        }
    }

    /// Reports a warning, once.
    pub fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < MAX_MESSAGES && self.said.insert(warning.clone()) {
            self.warnings.push(warning);
        }
    }

    /// Reports a mistake that is an item of its own.
    pub fn item_error(&mut self, error: Diagnostic) {
        self.start_item();
        self.error(error);
    }

    /// Reports an unknown name, once in each item.
    pub fn unknown(&mut self, name: &Name, error: impl FnOnce() -> Diagnostic) {
        self.failures += 1;
        if self.has_room() && self.unknown.insert(name.clone()) {
            self.errors.push(error());
        }
    }

    fn has_room(&self) -> bool {
        self.errors.len() < MAX_MESSAGES.min(self.before_item + MAX_PER_ITEM)
    }

    /// Starts an item, and returns the count of failures to compare with at its end.
    pub fn start_item(&mut self) -> usize {
        self.unknown.clear();
        self.before_item = self.errors.len();
        self.failures
    }

    /// The messages, in source order.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.errors.sort_by_key(|error| error.span.start);
        if let Some(last) = self.errors.get(MAX_MESSAGES - 1) {
            self.errors.push(Diagnostic::new(
                last.span,
                format!("too many errors: only {MAX_MESSAGES} are shown"),
            ));
        }
        self.errors
    }
}
