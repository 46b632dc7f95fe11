//! The backtracking loop: settle what is forced, make a choice, and undo it on failure.

use super::choose::Choice;
use super::constraint::{Constraint, Waiting};
use super::value::{Bindings, Mark, Step, Stop, Value};
use super::{Extent, Placement, Query, Resource, Solution, Values, lookup};
use fastrand::Rng;
use std::rc::Rc;
use stellis_syntax::{Sort, Symbol};

/// The most steps in one search.
const MAX_STEPS: u32 = 20_000;

/// The dead ends after which a fresh start is a better bet for a sample.
const MAX_DEAD_ENDS: u32 = 48;

/// The deepest nesting of searches, which negated predicates cause.
const MAX_NESTING: u32 = 16;

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// It tries a few random choices, and ends with every unknown bound.
    Sample(Placement),
    /// It tries every choice, and ends where the choices are no longer finite.
    Match(Extent),
}

/// What a choice point must restore, besides the bindings.
#[derive(Clone, Default)]
pub struct Branch<'a> {
    pub ready: Vec<Constraint<'a>>,
    pub waiting: Vec<Rc<Waiting<'a>>>,
    /// The indices of the resources of the query's heap that are owned.
    pub taken: Vec<usize>,
    pub built: Vec<Resource>,
    /// The numbers chosen so far.
    pub numbers: Vec<i128>,
    /// How many recursive constructors were chosen.
    pub grown: u32,
    /// How many constructors were chosen for the sake of pure constraints.
    pub pure_splits: u32,
}

/// A search in progress.
pub struct Search<'a> {
    pub query: Query<'a>,
    pub mode: Mode,
    /// How many recursive constructors a sample may choose freely.
    pub size: u32,
    /// Most numbers that a sample chooses are from 0 to this.
    pub spread: i128,
    /// How many of 32 numbers that it chooses are next to a literal.
    pub literal_odds: u8,
    pub rng: Rng,
    pub bindings: Bindings<'a>,
    pub branch: Branch<'a>,
    pub variables: Rc<Values>,
    steps: u32,
    nesting: u32,
}

struct ChoicePoint<'a> {
    branch: Branch<'a>,
    mark: Mark,
    /// The choices not yet tried, the next one last.
    choices: Vec<Choice<'a>>,
    is_number: bool,
}

impl<'a> Search<'a> {
    /// A search that has not started.
    pub fn new(query: Query<'a>, mode: Mode, size: u32, mut rng: Rng) -> Search<'a> {
        Search {
            query,
            mode,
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

    /// Calls `visit` at each end of a branch until it returns false. A match fails with
    /// `Stop::Limit` if it may have missed one.
    pub fn run(&mut self, visit: &mut dyn FnMut(&Search<'a>) -> Step<bool>) -> Step {
        let start = self.start();
        self.explore(start, visit)
    }

    fn start(&mut self) -> Step {
        let mut variables = self.query.known.to_vec();
        for variable in self.query.wanted {
            if variable.sort != Sort::Heap && lookup(&variables, &variable.name).is_none() {
                variables.push((variable.name.clone(), self.bindings.fresh(&variable.sort)?));
            }
        }
        let variables = Rc::new(variables);
        self.variables = variables.clone();
        (self.query.conjuncts.iter()).try_for_each(|formula| self.assume(formula, &variables, true))
    }

    fn explore(
        &mut self,
        mut progress: Step,
        visit: &mut dyn FnMut(&Search<'a>) -> Step<bool>,
    ) -> Step {
        let sampling = matches!(self.mode, Mode::Sample(_));
        let mut points = Vec::new();
        let mut dead_ends: u32 = 0;
        loop {
            let settled = progress.and_then(|()| self.settle());
            match settled.and_then(|()| self.choices()) {
                Ok(Some(mut choices)) => {
                    choices.reverse();
                    points.push(ChoicePoint {
                        branch: std::mem::take(&mut self.branch),
                        mark: self.bindings.mark(),
                        is_number: matches!(choices.last(), Some(Choice::Number(..))),
                        choices,
                    });
                }
                Ok(None) if !visit(self)? => return Ok(()),
                Ok(None) => {}
                Err(Stop::Limit) if !sampling => return Err(Stop::Limit),
                Err(_) => dead_ends += 1,
            }
            if sampling && dead_ends > MAX_DEAD_ENDS {
                return Err(Stop::Limit);
            }
            // When no number fits, the shape is more often to blame than the number before.
            while let Some(spent) = points.pop_if(|point| point.choices.is_empty()) {
                while sampling && spent.is_number && points.pop_if(|p| p.is_number).is_some() {}
            }
            let Some(point) = points.last_mut() else {
                return Ok(());
            };
            self.bindings.undo(point.mark);
            self.branch = point.branch.clone();
            progress = (point.choices.pop()).map_or(Err(Stop::False), |choice| self.take(choice));
        }
    }

    /// Works on constraints until each is solved or waits for an unbound unknown.
    fn settle(&mut self) -> Step {
        loop {
            self.count_step()?;
            while let Some(constraint) = self.branch.ready.pop() {
                self.count_step()?;
                self.reduce(constraint)?;
            }
            let (bindings, ready) = (&self.bindings, &mut self.branch.ready);
            self.branch.waiting.retain(|waiting| {
                for &unknown in &waiting.on {
                    if bindings.is_bound(unknown) {
                        ready.push(waiting.constraint.clone());
                        return false;
                    }
                }
                true
            });
            if self.branch.ready.is_empty() {
                return Ok(());
            }
        }
    }

    fn count_step(&mut self) -> Step {
        self.steps += 1;
        self.query.world.work.update(|work| work + 1);
        if self.steps > MAX_STEPS {
            return Err(Stop::Limit);
        }
        Ok(())
    }

    /// The truth of a defined pure predicate at ground arguments, by a search of its own.
    pub fn truth(&mut self, symbol: &'a Symbol, args: Vec<Value>) -> Step<bool> {
        if self.nesting == MAX_NESTING {
            return Err(Stop::Limit);
        }
        let query = Query {
            heap: &[],
            ..self.query
        };
        for mode in [Mode::Match(Extent::Whole), Mode::Sample(Placement::Beside)] {
            let mut inner = Search::new(query, mode, 2, self.rng.fork());
            (inner.steps, inner.nesting) = (self.steps, self.nesting + 1);
            let (mut possible, mut certain) = (false, false);
            let start = inner.call(symbol, args.clone(), None);
            let finished = inner.explore(start, &mut |search| {
                (possible, certain) = (true, search.branch.waiting.is_empty());
                Ok(false)
            });
            self.steps = inner.steps;
            if certain || (!possible && finished.is_ok() && matches!(mode, Mode::Match(_))) {
                return Ok(certain);
            }
        }
        Err(Stop::Limit)
    }

    /// What the present branch has found.
    pub fn solution(&self) -> Step<Solution> {
        let mut solution = Solution {
            values: Vec::new(),
            taken: Vec::new(),
            rest: Vec::new(),
            built: Vec::new(),
            certain: self.branch.waiting.is_empty(),
        };
        for (name, value) in self.variables.iter() {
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
                Resource::Token(name, args) => {
                    Resource::Token(name.clone(), self.bindings.resolve_all(args)?)
                }
            });
        }
        Ok(solution)
    }
}
