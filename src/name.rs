//! Checks the names that users give, so that whatever is printed parses back.

use crate::{Error, ErrorKind, Result};
use stellis_syntax::{self as syntax, Name};

/// What a name is for.
#[derive(Clone, Copy)]
pub(crate) enum NameRole {
    Variable,
    Symbol,
    Sort,
    Field,
}

/// `name`, if it would parse back in that role.
pub(crate) fn checked_name(name: &str, role: NameRole) -> Result<Name> {
    let (fits, what) = match role {
        NameRole::Variable => (syntax::is_name(name), "variable"),
        NameRole::Symbol => (syntax::is_symbol_name(name), "symbol"),
        NameRole::Sort => (syntax::is_sort_name(name), "sort"),
        NameRole::Field => (syntax::is_name(name), "field"),
    };
    if !fits {
        let message = format!(
            "{name:?} cannot name a {what}: a name starts with a letter or `_`, goes on with \
             those, digits and primes, and does not redeclare a built-in one"
        );
        return Err(Error::new(ErrorKind::Name, message));
    }
    Ok(Name::new(name))
}
