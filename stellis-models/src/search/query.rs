//! What a search is asked, and what it answers.

use crate::value::{Value, Values};
use crate::world::{Resource, World};
use stellis_syntax::{Name, Term, Variable};

/// Conjuncts to satisfy, given the values of some variables and a heap.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub world: &'a World<'a>,
    pub conjuncts: &'a [Term],
    /// Ground values.
    pub known: &'a [(Name, Value)],
    /// The variables to find values for, where `known` has none.
    pub wanted: &'a [Variable],
    pub heap: &'a [Resource],
}

/// One way to satisfy a [`Query`].
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    /// The known values, and those of the wanted variables that it determines.
    pub values: Values,
    /// The part of the given heap that the conjuncts own.
    pub taken: Vec<Resource>,
    /// The rest of the given heap.
    pub rest: Vec<Resource>,
    /// What they own outside the given heap.
    pub built: Vec<Resource>,
    /// No constraint was left undecided, so it is a model.
    pub certain: bool,
}

/// How a sample relates to the heap of its query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// It is disjoint from the heap.
    Beside,
    /// It may own parts of the heap, and agrees with it on them.
    Over,
}

/// How much of the heap of its query a match owns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Whole,
    Part,
}

/// How a sample chooses the numbers that its constraints leave open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// From a narrow range, so that many coincide. That suits arithmetic and a few cells.
    Dense,
    /// Each is new, but for this many in 32 that alias an earlier one or null. That suits many
    /// pointers, which a narrow range could not keep apart.
    Sparse(u8),
}
