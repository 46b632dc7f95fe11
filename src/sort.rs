//! Sorts, as users see them.

use crate::{Error, ErrorKind, Result};
use std::sync::Arc;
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
        Sort::within_limits(syntax::Sort::list(element.0))
    }

    pub(crate) fn within_limits(sort: syntax::Sort) -> Result<Sort> {
        if sort.size() > limits::MAX_DEPTH as usize {
            let limit = limits::MAX_DEPTH;
            let message = format!("a sort may nest {limit} deep at most, and have as many nodes");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(Sort(sort))
    }

    /// `given` as the arguments of `name`, which has `count` sort parameters.
    pub(crate) fn arguments(
        name: &str,
        count: usize,
        given: impl IntoIterator<Item = Sort>,
    ) -> Result<Arc<[syntax::Sort]>> {
        let given: Vec<Sort> = given.into_iter().collect();
        if given.len() != count {
            let message = format!(
                "the number of sort arguments of `{name}` is {count}, not {}",
                given.len()
            );
            return Err(Error::new(ErrorKind::Sort, message));
        }
        given
            .iter()
            .try_for_each(|it| it.require_value("a sort argument"))?;
        Ok(given.into_iter().map(|it| it.0).collect())
    }

    /// The sort arguments of a datatype, or the one of a list. Other sorts have none.
    pub fn args(&self) -> Vec<Sort> {
        self.0.args().iter().cloned().map(Sort).collect()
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
            _ => self.require_ground(role),
        }
    }

    /// Refuses a sort that has a parameter of some declaration in it, for `role`.
    pub(crate) fn require_ground(&self, role: &str) -> Result<()> {
        let message =
            || format!("{role} cannot have a sort parameter; choose one with `Symbol::at`");
        (self.0.is_ground().then_some(())).ok_or_else(|| Error::new(ErrorKind::Sort, message()))
    }
}

print_as_text!(Sort, |sort| sort.0);
