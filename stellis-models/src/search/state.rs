//! The state of a search.

use super::bindings::Bindings;
use super::constraint::{Constraint, Scope, Suspended};
use super::query::{Extent, Placement, Query, Solution, Style};
use crate::value::{Step, Stop, Unknown};
use crate::world::Resource;
use fastrand::Rng;
use std::rc::Rc;
use stellis_syntax::{Op, Sort};

/// The most steps in one search, with those nested in it.
const MAX_STEPS: u32 = 20_000;

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// It tries a few random choices, and ends with every unknown bound.
    Sample(Placement),
    /// It tries every choice, and ends where the choices are no longer finite.
    Match(Extent),
}

/// One way to go on. A `usize` in front is the index of a suspended constraint.
pub enum Choice {
    Number(Unknown, i128),
    Constructor(Unknown, Op, Vec<Sort>),
    /// The cell or token is this resource of the query's heap.
    Existing(usize, usize),
    /// The cell or token need not be in the query's heap.
    New(usize),
    /// This one of its cases holds. The flag says that it is not the smallest.
    Case(usize, usize, bool),
}

/// What a choice point must restore, besides the bindings and the world's entries.
#[derive(Clone, Default)]
pub struct Branch<'a> {
    pub ready: Vec<Constraint<'a>>,
    pub suspended: Vec<Rc<Suspended<'a>>>,
    /// The indices of the resources of the query's heap that are owned.
    pub taken: Vec<usize>,
    pub built: Vec<Resource>,
    /// The numbers chosen so far.
    pub numbers: Vec<i128>,
    /// How many recursive constructors or cases were chosen.
    pub grown: u32,
    /// How many constructors were chosen for the sake of pure constraints.
    pub pure_splits: u32,
}

/// A search in progress.
pub struct Search<'a> {
    pub query: Query<'a>,
    pub mode: Mode,
    pub style: Style,
    /// How many recursive constructors or cases a sample may choose freely.
    pub size: u32,
    /// Most numbers that a dense sample chooses are from 0 to this.
    pub spread: i128,
    /// How many of 32 numbers that it chooses are next to a literal.
    pub literal_odds: u8,
    pub rng: Rng,
    pub bindings: Bindings,
    pub branch: Branch<'a>,
    /// The variables of the query.
    pub variables: Rc<Scope<'a>>,
    pub steps: u32,
    /// How many searches this one is nested in.
    pub nesting: u32,
}

impl<'a> Search<'a> {
    /// A search that has not started.
    pub fn new(query: Query<'a>, mode: Mode, size: u32, mut rng: Rng) -> Search<'a> {
        Search {
            query,
            mode,
            style: Style::Dense,
            size,
            spread: rng.i128(2..=3 + 2 * i128::from(size)),
            literal_odds: if rng.u8(..6) == 0 { 12 } else { 1 },
            rng,
            bindings: Bindings::default(),
            branch: Branch::default(),
            variables: Rc::default(),
            steps: 0,
            nesting: 0,
        }
    }

    /// Whether it is a sample, and not a match.
    pub fn is_sampling(&self) -> bool {
        matches!(self.mode, Mode::Sample(_))
    }

    /// Whether it may give uninterpreted symbols the meanings that suit it. A nested search answers
    /// a question about the world, and so may not.
    pub fn chooses_meanings(&self) -> bool {
        self.is_sampling() && self.nesting == 0
    }

    /// Whether `unknown` stands for a list or a value of a datatype.
    pub fn is_data(&self, unknown: Unknown) -> bool {
        self.query.world.is_data(self.bindings.sort(unknown))
    }

    /// Sets `constraint` aside until one of `on` is bound.
    pub fn suspend(&mut self, constraint: Constraint<'a>, on: Vec<Unknown>) -> Step {
        (self.branch.suspended).push(Rc::new(Suspended { constraint, on }));
        Ok(())
    }

    /// Charges `steps` to this search and to its world.
    pub fn charge(&mut self, steps: u32) -> Step {
        let (world, debt) = (self.query.world, self.bindings.debt.take());
        self.steps = self.steps.saturating_add(debt);
        world.work.update(|work| work + u64::from(debt));
        if self.steps >= MAX_STEPS || world.work.get() >= world.budget {
            return Err(Stop::Limit);
        }
        self.steps += steps;
        world.work.update(|work| work + u64::from(steps));
        Ok(())
    }

    /// What the present branch has found.
    pub fn solution(&self) -> Step<Solution> {
        let mut solution = Solution {
            values: Vec::new(),
            taken: Vec::new(),
            rest: Vec::new(),
            built: Vec::new(),
            certain: self.branch.suspended.is_empty(),
        };
        for (name, value) in &self.variables.named {
            let value = self.bindings.resolve(value)?;
            if value.is_ground() {
                solution.values.push((name.clone(), value));
            }
        }
        for (index, resource) in self.query.heap.iter().enumerate() {
            match self.branch.taken.contains(&index) {
                true => solution.taken.push(resource.clone()),
                false => solution.rest.push(resource.clone()),
            }
        }
        for resource in &self.branch.built {
            solution.built.push(match resource {
                Resource::Cell(at, value) => Resource::Cell(*at, self.bindings.resolve(value)?),
                Resource::Token(atom, args) => {
                    Resource::Token(atom.clone(), self.bindings.resolve_all(args)?)
                }
            });
        }
        Ok(solution)
    }
}
