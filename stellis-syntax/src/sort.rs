//! Sorts. Formulas are terms too, of sort [`Sort::Prop`] or [`Sort::Heap`].

use crate::Global;
use std::sync::Arc;

/// What a term denotes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    /// Mathematical integers, and addresses.
    Int,
    /// Pure formulas.
    Prop,
    /// Spatial formulas.
    Heap,
    /// Finite lists.
    List(Arc<Sort>),
    /// An opaque sort or a datatype.
    Named(Arc<Global>),
    /// A sort variable of a rule, numbered from 0. It never stands for `Prop` or `Heap`.
    Var(u32),
}

impl Sort {
    /// Lists of `element`.
    pub fn list(element: Sort) -> Sort {
        Sort::List(Arc::new(element))
    }

    /// This sort with each variable `i` replaced by `sorts[i]`.
    pub fn instantiate(&self, sorts: &[Sort]) -> Sort {
        match self {
            Sort::Var(index) => sorts.get(*index as usize).unwrap_or(self).clone(),
            Sort::List(element) => Sort::list(element.instantiate(sorts)),
            _ => self.clone(),
        }
    }
}
