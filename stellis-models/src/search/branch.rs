//! Branching, when every constraint is suspended: cells first, then the cases of spatial
//! predicates, then pure cases, and numbers last, since equations settle most of those.
//!
//! In a match, the choices offered at one point cover every solution.

use super::constraint::{Case, Constraint, Then};
use super::interval::intervals;
use super::query::{Extent, Placement};
use super::state::{Choice, Mode, Search};
use crate::value::{Step, Stop, Sum, Unknown, Value, require};
use crate::world::{Resource, STRIDE, same_function};
use stellis_syntax::{Op, Sort};

/// How many recursive constructors or cases a search may choose beyond its size, when it has to.
const MAX_FORCED_GROWTH: u32 = 60;

/// How many constructors a match chooses on one branch for the sake of pure constraints.
const MAX_PURE_SPLITS: u32 = 12;

/// The widest range of integers that a match goes through.
const MAX_RANGE: i128 = 16;

impl<'a> Search<'a> {
    /// The ways to go on, in the order to try them; `None` at the end of a branch.
    pub fn choices(&mut self) -> Step<Option<Vec<Choice>>> {
        if !self.is_sampling() {
            self.require_room()?;
        }
        if let Some(choices) = self.resources()? {
            return Ok(Some(choices));
        }
        if let Some(at) = self.next_predicate()? {
            return match &self.branch.suspended[at].constraint {
                Constraint::Cases(..) => self.cases(at).map(Some),
                _ => self.constructors(self.branch.suspended[at].on[0]).map(Some),
            };
        }
        if self.mode == Mode::Match(Extent::Whole) {
            require(self.branch.taken.len() == self.query.heap.len())?;
        }
        if let Some(at) = self.position(|it| matches!(it, Constraint::Cases(..))) {
            return self.cases(at).map(Some);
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
    pub fn take(&mut self, choice: Choice) -> Step {
        let at = match choice {
            Choice::Number(unknown, n) => {
                self.bindings.bind(unknown, Value::Int(n));
                self.branch.numbers.push(n);
                return Ok(());
            }
            Choice::Constructor(unknown, head, params) => {
                self.branch.grown += u32::from(self.recurs(unknown, &params));
                let args = params.iter().map(|sort| self.bindings.fresh(sort));
                let value = Value::data(head, args.collect::<Step<Vec<Value>>>()?)?;
                self.bindings.bind(unknown, value);
                return Ok(());
            }
            Choice::Existing(at, _) | Choice::New(at) | Choice::Case(at, ..) => at,
        };
        let suspended = self.branch.suspended.remove(at);
        let existing = match choice {
            Choice::Existing(_, index) => Some((index, &self.query.heap[index])),
            _ => None,
        };
        match (&suspended.constraint, choice, existing) {
            (Constraint::Cases(cases, scope), Choice::Case(_, index, grows), _) => {
                self.branch.grown += u32::from(grows);
                self.enter(&cases[index], scope)
            }
            (Constraint::Token(_, args), _, Some((index, Resource::Token(_, actual)))) => {
                self.branch.taken.push(index);
                (args.iter().zip(actual)).try_for_each(|(a, b)| self.unify(a, b))
            }
            (Constraint::Token(atom, args), ..) => {
                (self.branch.built).push(Resource::Token((*atom).clone(), args.clone()));
                Ok(())
            }
            (Constraint::Cell { address, value, .. }, ..) => {
                let mut address = address.clone();
                if let Some((_, Resource::Cell(actual, _))) = existing {
                    self.unify(&address, &Value::Int(*actual))?;
                    address = Value::Int(*actual);
                }
                let (value, offered) = (value.clone(), true);
                self.reduce(Constraint::Cell {
                    address,
                    value,
                    offered,
                })
            }
            _ => Err(Stop::Limit),
        }
    }

    /// The index of the first suspended constraint that `test` accepts.
    fn position(&self, test: impl Fn(&Constraint) -> bool) -> Option<usize> {
        self.branch
            .suspended
            .iter()
            .position(|it| test(&it.constraint))
    }

    /// Ends a branch of a match whose atoms need more resources than are left. This is what stops
    /// a predicate that recurses before it owns anything, as `ls(x, z) ** ls(z, y)` does.
    fn require_room(&self) -> Step {
        let needs = self.branch.suspended.iter().map(|it| match &it.constraint {
            Constraint::Cell { .. } | Constraint::Token(..) => 1,
            other => other.call().map_or(0, |call| call.footprint as usize),
        });
        require(needs.fold(self.branch.taken.len(), usize::saturating_add) <= self.query.heap.len())
    }

    /// The resources that the first cell with an unknown address, or else token, could be.
    fn resources(&mut self) -> Step<Option<Vec<Choice>>> {
        if self.mode == Mode::Sample(Placement::Beside) {
            return Ok(None);
        }
        let cell = self.position(|it| matches!(it, Constraint::Cell { offered: false, .. }));
        let Some(at) = cell.or_else(|| self.position(|it| matches!(it, Constraint::Token(..))))
        else {
            return Ok(None);
        };
        let mut choices = Vec::new();
        for (index, resource) in self.query.heap.iter().enumerate() {
            let fits = match (&self.branch.suspended[at].constraint, resource) {
                _ if self.branch.taken.contains(&index) => false,
                (Constraint::Token(atom, _), Resource::Token(other, _)) => {
                    same_function(atom, other)
                }
                (Constraint::Cell { address, .. }, Resource::Cell(actual, _)) => {
                    let sum = Sum::of(address)?;
                    (actual - sum.constant) % sum.divisor() == 0
                }
                (Constraint::Cell { address, .. }, Resource::Token(..)) if !self.is_sampling() => {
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
        if self.is_sampling() {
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

    /// The spatial atom to unfold next. One with a single case left goes first. Then a sample takes
    /// any, and a match the one of which most is known, since it is likely to fail first.
    fn next_predicate(&mut self) -> Step<Option<usize>> {
        let mut best = None;
        for (at, suspended) in self.branch.suspended.iter().enumerate() {
            let Some(call) = suspended.constraint.call() else {
                continue;
            };
            let mut rank = 0;
            if self.mode == Mode::Sample(Placement::Beside) {
                rank = self.rng.usize(..usize::from(u16::MAX));
            } else {
                // The first argument is usually the root, and counts most.
                for (index, arg) in call.args.iter().enumerate() {
                    if !matches!(self.bindings.head(arg)?, Value::Int(_)) {
                        rank += if index == 0 { call.args.len() } else { 1 };
                    }
                }
            }
            let is_forced =
                matches!(&suspended.constraint, Constraint::Cases(it, _) if it.len() == 1);
            let key = (!is_forced, rank, at);
            best = Some(best.map_or(key, |best| key.min(best)));
        }
        Ok(best.map(|best| best.2))
    }

    /// Whether to try the recursive constructors or cases first.
    fn wants_to_grow(&mut self) -> Step<bool> {
        if self.branch.grown > self.size + MAX_FORCED_GROWTH {
            return Err(Stop::Limit);
        }
        Ok(self.branch.grown < self.size && self.rng.u8(..5) < 3)
    }

    /// The cases of the constraint at `at`, at random but for whether they own more than they must.
    fn cases(&mut self, at: usize) -> Step<Vec<Choice>> {
        let suspended = self.branch.suspended[at].clone();
        let Constraint::Cases(cases, _) = &suspended.constraint else {
            return Err(Stop::Limit);
        };
        let size = |case: &Case| match case.then {
            Then::Body(body, _) if suspended.constraint.call().is_some() => {
                let is_call = |it: &&_| self.is_defined(it) && it.is_spatial();
                let calls = body.terms().into_iter().filter(is_call).count();
                (self.query.world.vocabulary.footprint(body), calls)
            }
            _ => (0, 0),
        };
        let sizes: Vec<(u32, usize)> = cases.iter().map(size).collect();
        let grows = |index: usize| sizes.iter().any(|other| *other < sizes[index]);
        let mut order: Vec<usize> = (0..cases.len()).collect();
        self.rng.shuffle(&mut order);
        let grow = self.wants_to_grow()?;
        order.sort_by_key(|&index| grows(index) != grow);
        Ok(order
            .into_iter()
            .map(|it| Choice::Case(at, it, grows(it)))
            .collect())
    }

    /// Whether a constructor with these parameters can hold another value like `unknown`.
    fn recurs(&self, unknown: Unknown, params: &[Sort]) -> bool {
        let sort = self.bindings.sort(unknown);
        let is_related = |param: &Sort| param.contains(sort) || sort.contains(param);
        params
            .iter()
            .any(|it| is_related(it) && self.query.world.is_data(it))
    }

    fn constructors(&mut self, unknown: Unknown) -> Step<Vec<Choice>> {
        let grow = self.wants_to_grow()?;
        let mut cases = self
            .query
            .world
            .signature
            .cases(self.bindings.sort(unknown));
        self.rng.shuffle(&mut cases);
        cases.sort_by_key(|(_, params)| self.recurs(unknown, params) != grow);
        let choice = |(head, params): (Op, Vec<Sort>)| Choice::Constructor(unknown, head, params);
        Ok(cases.into_iter().map(choice).collect())
    }

    /// The cases of a pure constraint, where they are few.
    fn finite_choices(&mut self) -> Step<Option<Vec<Choice>>> {
        let mut sums = Vec::new();
        for suspended in &self.branch.suspended {
            if let Constraint::NonNegative(value) = &suspended.constraint {
                sums.push(Sum::of(value)?);
            }
        }
        let (ranges, mut subject) = (intervals(&sums), None);
        for suspended in &self.branch.suspended {
            for &unknown in &suspended.on {
                let range = match self.bindings.sort(unknown) {
                    Sort::Prop => (Some(0), Some(1)),
                    _ => ranges.get(&unknown).copied().unwrap_or_default(),
                };
                if let (Some(low), Some(high)) = range
                    && high - low <= MAX_RANGE
                {
                    return Ok(Some(
                        (low..=high).map(|n| Choice::Number(unknown, n)).collect(),
                    ));
                }
                // A recursive sort has values enough for any disequality, and its cases never end.
                let is_endless = matches!(suspended.constraint, Constraint::Distinct(..)) && {
                    let cases = self
                        .query
                        .world
                        .signature
                        .cases(self.bindings.sort(unknown));
                    cases.iter().any(|case| self.recurs(unknown, &case.1))
                };
                if self.is_data(unknown) && !is_endless {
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
}
