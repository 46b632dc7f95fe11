//! Declared functions, constructors and predicates.

use crate::name::{Global, Name};
use crate::sort::Sort;
use std::ops::Deref;
use std::sync::Arc;

/// What kind of thing a symbol names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    /// Declared with `fn`.
    Function,
    /// A case of a `data` declaration.
    Constructor,
    /// Declared with `pure`.
    Pure,
    /// Declared with `spatial`.
    Spatial,
}

/// The identity and sorts of a symbol.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct SymbolData {
    /// Its name and origin.
    pub id: Global,
    /// Its kind.
    pub kind: SymbolKind,
    /// The names of its sort parameters, which `Sort::Var(i)` stands for. Each occurs in `params` or
    /// in `result`. A constructor has those of its datatype.
    pub sort_params: Vec<Name>,
    /// The sorts of its arguments.
    pub params: Vec<Sort>,
    /// Its result: `Prop` for a pure predicate and `Heap` for a spatial one.
    pub result: Sort,
}

/// A declared symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol(Arc<SymbolData>);

impl Symbol {
    /// The symbol that `data` describes.
    pub fn new(data: SymbolData) -> Symbol {
        Symbol(Arc::new(data))
    }
}

impl Deref for Symbol {
    type Target = SymbolData;
    fn deref(&self) -> &SymbolData {
        &self.0
    }
}

impl std::hash::Hash for Symbol {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.id.name.hash(state);
    }
}
