//! A state, and the meanings that it gives to all that a goal leaves open, as plain data.

use stellis_syntax::{Int, Name, Term, Variable};

/// A store, a heap and an interpretation.
///
/// A *value* here is a term made of literals and constructors. An element of an opaque sort is a
/// literal of that sort, so such a sort is infinite, and its default value is the literal 0.
#[derive(Clone, Debug, Default)]
pub struct Model {
    /// The value of each universal variable.
    pub values: Vec<(Variable, Term)>,
    /// The address and the content of each cell.
    pub cells: Vec<(Int, Int)>,
    /// What `field_addr` is.
    pub fields: Vec<Field>,
    /// Uninterpreted functions and pure predicates, applied to values, each with its value.
    /// Everywhere else they are false, or the default value of their sort.
    pub entries: Vec<(Term, Term)>,
    /// Uninterpreted spatial predicates, applied to values. Each holds of the heap that is just the
    /// cell at the given address, and they hold of no other heap.
    pub atoms: Vec<(Term, Int)>,
}

/// `field_addr(p, name)` is `scale * p + offset`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Field {
    pub name: Name,
    pub scale: Int,
    pub offset: Int,
}
