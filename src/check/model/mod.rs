//! Small concrete models of formulas: it builds them at random, and tests formulas against them.
//!
//! Both jobs are one constraint search. Formulas and definitions reduce to constraints over
//! unknowns; equations are solved, and a constraint that cannot proceed waits for an unknown. Only
//! when everything waits does the search choose a case, a cell or a number.
//!
//! The two jobs err in opposite directions, which is what makes a counterexample real: whatever
//! [`Query::sample`] returns is a model, and [`Query::matches`] never leaves one out.

mod choose;
mod constraint;
mod evaluate;
mod lists;
mod search;
mod value;
mod world;

pub use value::Value;
pub use world::{Layout, Resource, Vocabulary, World};

use fastrand::Rng;
use search::{Mode, Search};
use stellis_syntax::{Name, Term, Variable};

/// The values of some variables.
pub type Values = Vec<(Name, Value)>;

/// The value of `name`.
pub fn lookup<'a>(values: &'a [(Name, Value)], name: &Name) -> Option<&'a Value> {
    let entry = values.iter().rfind(|entry| entry.0 == *name)?;
    Some(&entry.1)
}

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

impl Query<'_> {
    /// A random model with about `size` list or tree nodes, if one turns up quickly.
    pub fn sample(&self, placement: Placement, size: u32, rng: &mut Rng) -> Option<Solution> {
        let mut found = None;
        let mut search = Search::new(*self, Mode::Sample(placement), size, rng.fork());
        search
            .run(&mut |search| {
                found = Some(search.solution()?);
                Ok(false)
            })
            .ok()?;
        found
    }

    /// Calls `visit` on every model in the heap, and perhaps on some that are none, for as long as
    /// it returns true. Returns whether all were visited and accepted.
    pub fn matches(&self, extent: Extent, mut visit: impl FnMut(Solution) -> bool) -> bool {
        let mut accepted = true;
        let mut search = Search::new(*self, Mode::Match(extent), 0, Rng::with_seed(0));
        let finished = search.run(&mut |search| {
            accepted = visit(search.solution()?);
            Ok(accepted)
        });
        finished.is_ok() && accepted
    }

    /// Whether the conjuncts are certainly false of the whole heap, whatever the wanted values.
    pub fn is_false(&self) -> bool {
        self.matches(Extent::Whole, |_| false)
    }
}
