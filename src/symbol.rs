//! Declared symbols, as users see them.

use crate::{Op, Result, Sort, Term};
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use stellis_syntax as syntax;

/// A declared function, constructor or predicate. It comes from a [`Signature`](crate::Signature).
///
/// One with sort parameters is the same symbol, and compares equal, whatever is chosen for them.
#[derive(Clone)]
pub struct Symbol {
    pub(crate) inner: syntax::Symbol,
    /// What its sort parameters stand for; empty if that is left to its arguments.
    pub(crate) sorts: Arc<[syntax::Sort]>,
}

impl Symbol {
    pub(crate) fn new(inner: syntax::Symbol) -> Symbol {
        let sorts = Arc::default();
        Symbol { inner, sorts }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.inner.id.name
    }

    /// The names of its sort parameters. Until they are chosen, its sorts show them as `T0`, `T1`, ...
    pub fn sort_params(&self) -> Vec<&str> {
        self.inner
            .sort_params
            .iter()
            .map(|it| it.as_str())
            .collect()
    }

    /// This symbol with `sorts` for its sort parameters. It is needed only where the arguments do not
    /// determine them, as for `none`. The symbol that [`Term::op`] gives has those of the term.
    pub fn at(&self, sorts: impl IntoIterator<Item = Sort>) -> Result<Symbol> {
        Ok(Symbol {
            inner: self.inner.clone(),
            sorts: Sort::arguments(self.name(), self.inner.sort_params.len(), sorts)?,
        })
    }

    /// The sorts of its arguments.
    pub fn params(&self) -> Vec<Sort> {
        let params = self.inner.params.iter();
        params.map(|it| Sort(it.instantiate(&self.sorts))).collect()
    }

    /// The sort of its applications: [`Sort::PURE`] or [`Sort::SPATIAL`] for a predicate.
    pub fn result(&self) -> Sort {
        Sort(self.inner.result.instantiate(&self.sorts))
    }

    /// The symbol applied to `args`, if they have the right number and sorts.
    pub fn apply(&self, args: impl IntoIterator<Item = Term>) -> Result<Term> {
        Term::new(Op::Symbol(self.clone()), args)
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        self.inner == other.inner
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.inner.hash(state);
    }
}

print_as_text!(Symbol, |symbol| symbol.inner.id.name);
