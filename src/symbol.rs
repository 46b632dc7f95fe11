//! Declared symbols, as users see them.

use crate::{Op, Result, Sort, Term};
use stellis_syntax as syntax;

/// A declared function, constructor or predicate. It comes from a [`Signature`](crate::Signature).
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Symbol(pub(crate) syntax::Symbol);

impl Symbol {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.0.id.name
    }

    /// The sorts of its arguments.
    pub fn params(&self) -> Vec<Sort> {
        self.0.params.iter().cloned().map(Sort).collect()
    }

    /// The sort of its applications: [`Sort::PURE`] or [`Sort::SPATIAL`] for a predicate.
    pub fn result(&self) -> Sort {
        Sort(self.0.result.clone())
    }

    /// The symbol applied to `args`, if they have the right number and sorts.
    pub fn apply(&self, args: impl IntoIterator<Item = Term>) -> Result<Term> {
        Term::new(Op::Symbol(self.clone()), args)
    }
}

print_as_text!(Symbol, |symbol| symbol.0.id.name);
