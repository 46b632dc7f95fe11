//! Declarations of sorts, symbols, fields and bands.

use crate::{Definition, Global, Name, Span, Symbol};
use std::sync::Arc;

/// What a declaration introduces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// An opaque, inhabited sort.
    Sort(Arc<Global>),
    /// A datatype with a base case.
    Data {
        /// The sort.
        sort: Arc<Global>,
        /// Its constructors, in source order.
        constructors: Vec<Symbol>,
    },
    /// A function or predicate; uninterpreted if it has no definition.
    Symbol {
        /// The symbol.
        symbol: Symbol,
        /// Its meaning.
        definition: Option<Definition>,
    },
    /// A field name. Fields of one name are one field, whoever declares them.
    Field(Name),
    /// A named priority.
    Band(Name, u32),
}

impl Item {
    /// The sort that it declares, if any.
    pub fn sort(&self) -> Option<&Arc<Global>> {
        match self {
            Item::Sort(sort) | Item::Data { sort, .. } => Some(sort),
            _ => None,
        }
    }

    /// The symbols that it declares.
    pub fn symbols(&self) -> &[Symbol] {
        match self {
            Item::Data { constructors, .. } => constructors,
            Item::Symbol { symbol, .. } => std::slice::from_ref(symbol),
            _ => &[],
        }
    }
}

/// A declaration. It mentions only itself, earlier declarations and its [`crate::Recursion`] group.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// What it introduces.
    pub item: Item,
    /// Its doc comment, without the slashes.
    pub docs: String,
    /// Marked `#[helper]`: a goal file may declare the same name, and then hides this one.
    pub helper: bool,
    /// Whether strategies are derived from it: in a library, if it is marked `#[derive(strategies)]`,
    /// and elsewhere, if it is a spatial definition that is not `opaque`.
    pub derives: bool,
    /// Marked `#[opaque]`.
    pub opaque: bool,
    /// The derived strategies that `#[without(..)]` turns off, each with its place.
    pub without: Vec<(Name, Span)>,
    /// The place of its name.
    pub span: Span,
}

impl Declaration {
    /// The declaration of `item`, with no comment, attribute or place.
    pub fn bare(item: Item) -> Declaration {
        Declaration {
            item,
            docs: String::new(),
            helper: false,
            derives: false,
            opaque: false,
            without: Vec::new(),
            span: Span::default(),
        }
    }
}
