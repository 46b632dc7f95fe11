//! Sorts, as users see them.

use crate::{Error, ErrorKind, Result};
use stellis_syntax::{self as syntax, limits};

/// What a [`Term`](crate::Term) denotes.
///
/// Opaque sorts and datatypes come from a [`Signature`](crate::Signature). Formulas are terms too,
/// of sort [`Sort::PURE`] or [`Sort::SPATIAL`]; no variable, list or argument of a declared symbol
/// has one of those two sorts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sort(pub(crate) syntax::Sort);

impl Sort {
    /// Mathematical integers, and addresses.
    pub const INT: Sort = Sort(syntax::Sort::Int);
    /// Pure formulas, which own no memory.
    pub const PURE: Sort = Sort(syntax::Sort::Prop);
    /// Spatial atoms, which describe memory.
    pub const SPATIAL: Sort = Sort(syntax::Sort::Heap);

    /// `list<element>`. It is an error if `element` is a sort of formulas.
    pub fn list(element: Sort) -> Result<Sort> {
        element.require_value("a list element")?;
        let depth = std::iter::successors(Some(element.clone()), Sort::element).count();
        if depth >= limits::MAX_DEPTH as usize {
            let message = format!("a sort may nest {} deep at most", limits::MAX_DEPTH);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(Sort(syntax::Sort::list(element.0)))
    }

    /// The sort of the elements, if this is a sort of lists.
    pub fn element(&self) -> Option<Sort> {
        match &self.0 {
            syntax::Sort::List(element) => Some(Sort((**element).clone())),
            _ => None,
        }
    }

    /// The declared name, if this is an opaque sort or a datatype.
    pub fn name(&self) -> Option<&str> {
        match &self.0 {
            syntax::Sort::Named(global, _) => Some(&global.name),
            _ => None,
        }
    }

    /// Refuses the sorts of formulas, for `role`.
    pub(crate) fn require_value(&self, role: &str) -> Result<()> {
        match self.0 {
            syntax::Sort::Prop | syntax::Sort::Heap => Err(Error::new(
                ErrorKind::Sort,
                format!("{role} must be a value, not a formula"),
            )),
            _ => Ok(()),
        }
    }
}

print_as_text!(Sort, |sort| sort.0);
