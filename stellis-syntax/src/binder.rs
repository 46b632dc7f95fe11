//! Variables, free and bound.

use crate::name::Name;
use crate::sort::Sort;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

/// A variable. No name is bound twice, so the name identifies it within an entailment or rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable {
    /// Its name.
    pub name: Name,
    /// Its sort.
    pub sort: Sort,
}

/// What a quantifier binds. The name is a hint for printing, which equality and hashing ignore, so
/// two terms that differ only in the names of bound variables are equal.
#[derive(Clone, Debug)]
pub struct Binder(Arc<Variable>);

impl Binder {
    /// A binder with the sort of `variable`, and its name as the hint.
    pub fn new(variable: Variable) -> Binder {
        Binder(Arc::new(variable))
    }

    /// This binder with each sort variable `i` replaced by `sorts[i]`.
    pub fn instantiate(&self, sorts: &[Sort]) -> Binder {
        Binder::new(Variable {
            name: self.name.clone(),
            sort: self.sort.instantiate(sorts),
        })
    }
}

impl Deref for Binder {
    type Target = Variable;
    fn deref(&self) -> &Variable {
        &self.0
    }
}

impl PartialEq for Binder {
    fn eq(&self, other: &Binder) -> bool {
        self.sort == other.sort
    }
}

impl Eq for Binder {}

impl Hash for Binder {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sort.hash(state);
    }
}
