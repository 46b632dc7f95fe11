//! The choices of the search, when every constraint waits: cells first, then the cases of spatial
//! predicates, then pure cases, and numbers last, since equations settle most of those.
//!
//! In a match, the choices offered at one point cover every solution.

use super::constraint::{Constraint, Waiting, unknowns};
use super::search::{Mode, Search};
use super::value::{Step, Stop, Sum, Unknown, Value, require};
use super::world::STRIDE;
use super::{Extent, Placement, Resource};
use std::rc::Rc;
use stellis_syntax::{Op, Sort};

/// How many recursive constructors a search may choose beyond its size, when it has to.
const MAX_FORCED_GROWTH: u32 = 40;

/// How many constructors a match chooses on one branch for the sake of pure constraints.
const MAX_PURE_SPLITS: u32 = 12;

/// The widest range of integers that a match goes through.
const MAX_RANGE: i128 = 16;

/// One way to go on. A `usize` in front is the index of a waiting constraint.
pub enum Choice<'a> {
    Number(Unknown, i128),
    Constructor(Unknown, Op, Vec<&'a Sort>),
    /// The cell or token is this resource of the query's heap.
    Existing(usize, usize),
    /// The cell or token need not be in the query's heap.
    New(usize),
    /// This alternative of a disjunction holds.
    Alternative(usize, usize),
}

impl<'a> Search<'a> {
    /// The ways to go on, in the order to try them; `None` at the end of a branch.
    pub fn choices(&mut self) -> Step<Option<Vec<Choice<'a>>>> {
        if let Some(choices) = self.resources()? {
            return Ok(Some(choices));
        }
        if let Some(unknown) = self.next_predicate()? {
            return self.constructors(unknown).map(Some);
        }
        if self.mode == Mode::Match(Extent::Whole) {
            require(self.branch.taken.len() == self.query.heap.len())?;
        }
        let is_either = |w: &Rc<Waiting>| matches!(w.constraint, Constraint::Either(..));
        if let Some(at) = self.branch.waiting.iter().position(is_either) {
            let first = self.rng.usize(..2);
            let sides = [first, 1 - first];
            return Ok(Some(sides.map(|side| Choice::Alternative(at, side)).into()));
        }
        match self.mode {
            Mode::Match(_) => self.finite_choices(),
            Mode::Sample(_) => match self.next_to_guess()? {
                Some(unknown) if self.is_data(unknown) => self.constructors(unknown).map(Some),
                Some(unknown) => Ok(Some(self.guesses(unknown))),
                None => Ok(None),
            },
        }
    }

    /// Goes on as `choice` says.
    pub fn take(&mut self, choice: Choice<'a>) -> Step {
        let at = match choice {
            Choice::Number(unknown, n) => {
                self.bindings.bind(unknown, Value::Int(n));
                self.branch.numbers.push(n);
                return Ok(());
            }
            Choice::Constructor(unknown, head, params) => {
                self.branch.grown += u32::from(params.contains(&self.bindings.sort(unknown)));
                let args = params.into_iter().map(|sort| self.bindings.fresh(sort));
                let value = Value::data(head, args.collect::<Step<Vec<Value>>>()?)?;
                self.bindings.bind(unknown, value);
                return Ok(());
            }
            Choice::Existing(at, _) | Choice::New(at) | Choice::Alternative(at, _) => at,
        };
        let waiting = self.branch.waiting.remove(at);
        let heap = self.query.heap;
        match (waiting.constraint.clone(), choice) {
            (Constraint::Either(sides, scope), Choice::Alternative(_, side)) => sides[side]
                .iter()
                .try_for_each(|&(formula, truth)| self.assume(formula, &scope, truth)),
            (Constraint::Token(name, args), choice) => {
                if let Choice::Existing(_, index) = choice
                    && let Resource::Token(_, actual) = &heap[index]
                {
                    self.branch.taken.push(index);
                    return (args.iter().zip(actual)).try_for_each(|(a, b)| self.unify(a, b));
                }
                self.branch.built.push(Resource::Token(name.clone(), args));
                Ok(())
            }
            (
                Constraint::Cell {
                    mut address, value, ..
                },
                choice,
            ) => {
                if let Choice::Existing(_, index) = choice
                    && let Resource::Cell(actual, _) = heap[index]
                {
                    self.unify(&address, &Value::Int(actual))?;
                    address = Value::Int(actual);
                }
                self.reduce(Constraint::Cell {
                    address,
                    value,
                    offered: true,
                })
            }
            _ => Err(Stop::Limit),
        }
    }

    /// The resources that the first cell with an unknown address, or else token, could be.
    fn resources(&mut self) -> Step<Option<Vec<Choice<'a>>>> {
        if self.mode == Mode::Sample(Placement::Beside) {
            return Ok(None);
        }
        let waiting = &self.branch.waiting;
        let is_token = |w: &Rc<Waiting>| matches!(w.constraint, Constraint::Token(..));
        let is_cell = |w: &Rc<Waiting>| -> bool {
            matches!(w.constraint, Constraint::Cell { offered: false, .. })
        };
        let cell = waiting.iter().position(is_cell);
        let Some(at) = cell.or_else(|| waiting.iter().position(is_token)) else {
            return Ok(None);
        };
        let matching = matches!(self.mode, Mode::Match(_));
        let mut choices = Vec::new();
        for (index, resource) in self.query.heap.iter().enumerate() {
            let fits = match (&waiting[at].constraint, resource) {
                _ if self.branch.taken.contains(&index) => false,
                (Constraint::Token(name, args), Resource::Token(other, actual)) => {
                    *name == other && args.len() == actual.len()
                }
                (Constraint::Cell { address, .. }, Resource::Cell(actual, _)) => {
                    let sum = Sum::of(address)?;
                    (actual - sum.constant) % sum.divisor() == 0
                }
                (Constraint::Cell { address, .. }, Resource::Token(..)) if matching => {
                    let sum = Sum::of(address)?;
                    if sum.divisor() % STRIDE != 0 || sum.constant % STRIDE == 0 {
                        return Err(Stop::Limit); // It could be the cell behind the token.
                    }
                    false
                }
                _ => false,
            };
            if fits {
                choices.push(Choice::Existing(at, index));
            }
        }
        if !matching {
            self.rng.shuffle(&mut choices);
            let place = if self.rng.u8(..3) == 0 {
                0
            } else {
                choices.len()
            };
            choices.insert(place, Choice::New(at));
        }
        Ok(Some(choices))
    }

    /// The unknown that decides the case of a spatial predicate. A match prefers the predicate of
    /// which most is known.
    fn next_predicate(&mut self) -> Step<Option<Unknown>> {
        let mut best: Option<(usize, Unknown)> = None;
        for waiting in &self.branch.waiting {
            if let Constraint::Body {
                scope,
                spatial: true,
                ..
            } = &waiting.constraint
            {
                let mut rank = 0;
                if self.mode == Mode::Sample(Placement::Beside) {
                    rank = self.rng.usize(..);
                } else {
                    for (_, value) in scope.iter() {
                        rank += usize::from(!matches!(self.bindings.head(value)?, Value::Int(_)));
                    }
                }
                if best.is_none_or(|best| rank < best.0) {
                    best = Some((rank, waiting.on[0]));
                }
            }
        }
        Ok(best.map(|best| best.1))
    }

    fn is_data(&self, unknown: Unknown) -> bool {
        match self.bindings.sort(unknown) {
            Sort::List(_) => true,
            Sort::Named(name, _) => self.query.world.signature.constructors(name).is_some(),
            _ => false,
        }
    }

    fn constructors(&mut self, unknown: Unknown) -> Step<Vec<Choice<'a>>> {
        if self.branch.grown > self.size + MAX_FORCED_GROWTH {
            return Err(Stop::Limit);
        }
        let sort = self.bindings.sort(unknown);
        let mut constructors = self.query.world.constructors(sort);
        let grow = self.branch.grown < self.size && self.rng.u8(..5) < 3;
        self.rng.shuffle(&mut constructors);
        constructors.sort_by_key(|(_, params)| params.contains(&sort) != grow);
        let choice = |(head, params)| Choice::Constructor(unknown, head, params);
        Ok(constructors.into_iter().map(choice).collect())
    }

    /// The cases of a pure constraint, where they are few.
    fn finite_choices(&mut self) -> Step<Option<Vec<Choice<'a>>>> {
        let mut subject = None;
        for waiting in &self.branch.waiting {
            for &unknown in &waiting.on {
                if !self.is_data(unknown) {
                    if let (Some(low), Some(high)) = self.bounds(unknown)
                        && high - low <= MAX_RANGE
                    {
                        let numbers = (low..=high).map(|n| Choice::Number(unknown, n));
                        return Ok(Some(numbers.collect()));
                    }
                } else if !matches!(waiting.constraint, Constraint::Distinct(..)) {
                    subject = subject.or(Some(unknown));
                }
            }
        }
        match subject {
            Some(unknown) if self.branch.pure_splits < MAX_PURE_SPLITS => {
                self.branch.pure_splits += 1;
                self.constructors(unknown).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// The least and greatest value that constraints on `unknown` alone allow.
    fn bounds(&self, unknown: Unknown) -> (Option<i128>, Option<i128>) {
        let (mut low, mut high): (Option<i128>, Option<i128>) = (None, None);
        if *self.bindings.sort(unknown) == Sort::Prop {
            return (Some(0), Some(1));
        }
        for waiting in &self.branch.waiting {
            if let Constraint::NonNegative(value) = &waiting.constraint
                && waiting.on == [unknown]
                && let Ok(Sum { constant, terms }) = Sum::of(value)
            {
                // The coefficient was divided down to 1 or -1.
                if terms[0].1 > 0 {
                    low = low.max(Some(-constant));
                } else {
                    high = Some(high.map_or(constant, |high| high.min(constant)));
                }
            }
        }
        (low, high)
    }

    /// The unknown for a sample to guess: arguments before the results that they determine.
    fn next_to_guess(&mut self) -> Step<Option<Unknown>> {
        let (mut arguments, mut results) = (Vec::new(), Vec::new());
        for waiting in &self.branch.waiting {
            match &waiting.constraint {
                Constraint::Apply(_, _, result)
                | Constraint::Body {
                    result: Some(result),
                    ..
                } => results.extend(unknowns([&self.bindings.head(result)?])),
                Constraint::Body { .. } => {}
                _ => continue,
            }
            arguments.extend(&waiting.on);
        }
        let data = arguments.iter().filter(|unknown| self.is_data(**unknown));
        let mut ranked = data.chain(&arguments).copied();
        Ok((ranked.find(|unknown| !results.contains(unknown)))
            .or(arguments.first().copied())
            .or_else(|| self.branch.waiting.first()?.on.first().copied())
            .or_else(|| self.bindings.first_unbound()))
    }

    /// A few numbers for `unknown`: small ones, ones already in use, and ones next to a literal.
    fn guesses(&mut self, unknown: Unknown) -> Vec<Choice<'a>> {
        let (low, high) = self.bounds(unknown);
        let mut numbers = Vec::new();
        for attempt in 0..5 {
            let mut n: i128 = match self.rng.u8(..32) {
                _ if attempt == 4 => self.spread + 1 + self.branch.numbers.len() as i128,
                roll if roll < self.literal_odds => {
                    match self.rng.choice(&self.query.world.vocabulary.literals) {
                        Some(literal) => literal + self.rng.i128(-1..=1),
                        None => self.rng.i128(0..=1),
                    }
                }
                20 | 21 => -self.rng.i128(1..=2),
                22..=29 => self.number_in_use().unwrap_or(1),
                _ => self.rng.i128(0..=self.spread),
            };
            if let Some(low) = low.filter(|low| n < *low) {
                n = low + self.rng.i128(0..=2);
            }
            if let Some(high) = high.filter(|high| n > *high) {
                n = (high - self.rng.i128(0..=2)).max(low.unwrap_or(i128::MIN));
            }
            if !numbers.contains(&n) {
                numbers.push(n);
            }
        }
        let choice = |n: i128| Choice::Number(unknown, n);
        numbers.into_iter().map(choice).collect()
    }

    fn number_in_use(&mut self) -> Option<i128> {
        let mut numbers = self.branch.numbers.clone();
        for (_, value) in self.query.known {
            if let Value::Int(n) = value {
                numbers.push(*n);
            }
        }
        let resources: Vec<&Resource> = self.query.heap.iter().chain(&self.branch.built).collect();
        if let Some(Resource::Cell(address, value)) = self.rng.choice(resources) {
            numbers.push(*address);
            if let Value::Int(n) = value {
                numbers.push(*n);
            }
        }
        self.rng.choice(numbers)
    }
}
