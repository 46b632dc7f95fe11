//! Constraint propagation: the consequences that each constraint forces without a choice.

use super::constraint::Constraint;
use super::query::Placement;
use super::state::{Mode, Search};
use crate::value::{Step, Sum, Value, require, unknowns};
use crate::world::Resource;

/// How many suspended constraints are looked at in the time of one step.
const SUSPENDED_PER_STEP: u32 = 128;

impl<'a> Search<'a> {
    /// Works on constraints until each is solved, or is suspended on unknowns that are all unbound.
    pub fn propagate(&mut self) -> Step {
        loop {
            self.charge(1 + self.branch.suspended.len() as u32 / SUSPENDED_PER_STEP)?;
            while let Some(constraint) = self.branch.ready.pop() {
                self.charge(1)?;
                self.reduce(constraint)?;
            }
            let (bindings, ready) = (&self.bindings, &mut self.branch.ready);
            self.branch.suspended.retain(|suspended| {
                let wakes = suspended
                    .on
                    .iter()
                    .any(|&unknown| bindings.is_bound(unknown));
                if wakes {
                    ready.push(suspended.constraint.clone());
                }
                !wakes
            });
            if self.branch.ready.is_empty() {
                return Ok(());
            }
        }
    }

    /// Solves `constraint`, replaces it by simpler ones, or suspends it.
    pub fn reduce(&mut self, constraint: Constraint<'a>) -> Step {
        match constraint {
            Constraint::Zero(value) => self.solve(&value),
            Constraint::NonNegative(value) => self.bound(&value),
            Constraint::Distinct(a, b) => {
                let (a, b) = (self.bindings.resolve(&a)?, self.bindings.resolve(&b)?);
                require(a != b)?;
                if a.differs(&b) {
                    return Ok(());
                }
                let on = unknowns([&a, &b]);
                self.suspend(Constraint::Distinct(a, b), on)
            }
            Constraint::Cases(cases, scope) => self.narrow(cases, scope),
            Constraint::Apply(term, args, result) => self.apply(term, args, result),
            Constraint::Body(body, scope, result) => self.unfold(body, scope, result),
            Constraint::Universal(universal) => self.instantiate(universal),
            Constraint::Cell {
                address,
                value,
                offered,
            } => match self.bindings.head(&address)? {
                Value::Int(address) => self.own(address, value),
                address => {
                    // Two cells at one address fail now, and not for each number in turn.
                    require(!self.branch.suspended.iter().any(|other| {
                        matches!(&other.constraint, Constraint::Cell { address: at, .. } if *at == address)
                    }))?;
                    let on = unknowns([&address]);
                    self.suspend(
                        Constraint::Cell {
                            address,
                            value,
                            offered,
                        },
                        on,
                    )
                }
            },
            Constraint::Token(atom, args) if self.mode == Mode::Sample(Placement::Beside) => {
                self.branch.built.push(Resource::Token(atom.clone(), args));
                Ok(())
            }
            Constraint::Token(..) => self.suspend(constraint, Vec::new()),
        }
    }

    /// Requires two values of one sort to be equal.
    pub fn unify(&mut self, a: &Value, b: &Value) -> Step {
        let (a, b) = (self.bindings.resolve(a)?, self.bindings.resolve(b)?);
        self.charge((a.nodes() + b.nodes()) / 16)?;
        match (a, b) {
            (a, b) if a == b => Ok(()),
            (Value::Data(a), Value::Data(b)) => {
                require(a.head == b.head)?;
                (a.args.iter().zip(&b.args)).try_for_each(|(a, b)| self.unify(a, b))
            }
            (Value::Unknown(unknown), value @ (Value::Data(_) | Value::Int(_)))
            | (value @ (Value::Data(_) | Value::Int(_)), Value::Unknown(unknown)) => {
                require(!unknowns([&value]).contains(&unknown))?;
                self.bindings.bind(unknown, value);
                Ok(())
            }
            (Value::Unknown(a), Value::Unknown(b)) => {
                self.bindings.bind(a.max(b), Value::Unknown(a.min(b)));
                Ok(())
            }
            (a, b) => self.solve(&a.plus(-1, &b)?),
        }
    }

    /// Requires `value == 0`, and solves it for an unknown if the integers allow that.
    fn solve(&mut self, value: &Value) -> Step {
        let mut sum = Sum::of(&self.bindings.head(value)?)?;
        let divisor = sum.divisor();
        if divisor == 0 {
            return require(sum.constant == 0);
        }
        require(sum.constant % divisor == 0)?;
        sum.divide(divisor);
        if let Some(at) = sum.terms.iter().rposition(|term| term.1.abs() == 1) {
            let (unknown, sign) = sum.terms.remove(at);
            let solution = Value::Int(0).plus(-sign, &sum.into())?;
            self.bindings.bind(unknown, solution);
        } else {
            let value: Value = sum.into();
            let on = unknowns([&value]);
            self.suspend(Constraint::Zero(value), on)?;
        }
        Ok(())
    }

    /// Requires `value >= 0`, and compares it with the bounds from the other side.
    fn bound(&mut self, value: &Value) -> Step {
        let mut sum = match self.bindings.head(value)? {
            Value::Int(n) => return require(n >= 0),
            value => Sum::of(&value)?,
        };
        sum.divide(sum.divisor());
        let value: Value = sum.into();
        let on = unknowns([&value]);
        for suspended in &self.branch.suspended {
            if let Constraint::NonNegative(other) = &suspended.constraint
                && suspended.on == on
                && let Value::Int(slack) = value.plus(1, other)?
                && slack <= 0
            {
                require(slack == 0)?;
                return self.solve(&value);
            }
        }
        self.suspend(Constraint::NonNegative(value), on)?;
        Ok(())
    }

    /// Requires the cell at `address` to be owned, once, and to hold `value`.
    fn own(&mut self, address: i128, value: Value) -> Step {
        let is_it = |resource: &Resource| matches!(resource, Resource::Cell(a, _) if *a == address);
        let heap = self.query.heap;
        if let Some(index) = heap.iter().position(is_it)
            && let Resource::Cell(_, content) = &heap[index]
        {
            require(self.mode != Mode::Sample(Placement::Beside))?;
            require(!self.branch.taken.contains(&index))?;
            self.branch.taken.push(index);
            return self.unify(&value, content);
        }
        require(matches!(self.mode, Mode::Sample(_)))?;
        require(address != 0 && !self.branch.built.iter().any(is_it))?;
        self.branch.built.push(Resource::Cell(address, value));
        Ok(())
    }
}
