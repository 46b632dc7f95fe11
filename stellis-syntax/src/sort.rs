//! Sorts. Formulas are terms too, of sort [`Sort::Prop`] or [`Sort::Heap`].

use crate::name::Global;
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
    /// An opaque sort, or a datatype with an argument for each of its sort parameters.
    Named(Arc<Global>, Arc<[Sort]>),
    /// A sort variable of a rule or a declaration, numbered from 0. It never stands for `Prop` or `Heap`.
    Var(u32),
}

impl Sort {
    /// Lists of `element`.
    pub fn list(element: Sort) -> Sort {
        Sort::List(Arc::new(element))
    }

    /// A declared sort that has no parameters.
    pub fn named(id: Arc<Global>) -> Sort {
        Sort::Named(id, Arc::default())
    }

    /// The element sort of a list, or the arguments of a datatype.
    pub fn args(&self) -> &[Sort] {
        match self {
            Sort::List(element) => std::slice::from_ref(element),
            Sort::Named(_, args) => args,
            _ => &[],
        }
    }

    /// Whether it has no sort variable.
    pub fn is_ground(&self) -> bool {
        !matches!(self, Sort::Var(_)) && self.args().iter().all(Sort::is_ground)
    }

    /// Whether `part` is this sort or occurs in it.
    pub fn contains(&self, part: &Sort) -> bool {
        self == part || self.args().iter().any(|arg| arg.contains(part))
    }

    /// Its number of nodes.
    pub fn size(&self) -> usize {
        1 + self.args().iter().map(Sort::size).sum::<usize>()
    }

    /// This sort with each variable `i` replaced by `sorts[i]`.
    pub fn instantiate(&self, sorts: &[Sort]) -> Sort {
        match self {
            _ if sorts.is_empty() => self.clone(),
            Sort::Var(index) => sorts.get(*index as usize).unwrap_or(self).clone(),
            Sort::List(element) => Sort::list(element.instantiate(sorts)),
            Sort::Named(id, args) if !args.is_empty() => {
                let args = args.iter().map(|arg| arg.instantiate(sorts));
                Sort::Named(id.clone(), args.collect())
            }
            _ => self.clone(),
        }
    }

    /// Whether `sort` is an instance of this one. `found[i]` is what variable `i` stands for, and is
    /// filled in where it was `None`.
    pub fn matches(&self, sort: &Sort, found: &mut [Option<Sort>]) -> bool {
        match (self, sort) {
            (Sort::Var(_), Sort::Prop | Sort::Heap) => false,
            (Sort::Var(index), _) if (*index as usize) < found.len() => {
                found[*index as usize].get_or_insert_with(|| sort.clone()) == sort
            }
            (Sort::List(own), Sort::List(other)) => own.matches(other, found),
            (Sort::Named(id, args), Sort::Named(other, others)) => {
                id == other
                    && args.len() == others.len()
                    && (args.iter().zip(others.iter())).all(|(a, b)| a.matches(b, found))
            }
            _ => self == sort,
        }
    }
}
