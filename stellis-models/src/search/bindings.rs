//! The substitution that a search builds up, and the trail by which it backtracks.

use crate::value::{MAX_NODES, Step, Stop, Sum, Unknown, Value};
use std::cell::Cell;
use stellis_syntax::{Op, Sort};

/// The most unknowns on one branch of a search.
const MAX_UNKNOWNS: usize = 2_000;

/// The most terms that the substitution into one sum may go through, and how many make a step.
const MAX_VISITS: u32 = 1 << 20;
const VISITS_PER_STEP: u32 = 64;

/// The unknowns of a search, with a trail to undo their bindings.
#[derive(Default)]
pub struct Bindings {
    slots: Vec<(Sort, Option<Value>)>,
    trail: Vec<Unknown>,
    /// The steps that long substitutions have taken, and that no search has paid for yet.
    pub debt: Cell<u32>,
}

/// A moment to which [`Bindings`] can return.
#[derive(Clone, Copy)]
pub struct Mark {
    slots: usize,
    trail: usize,
}

impl Bindings {
    /// A new unknown.
    pub fn fresh(&mut self, sort: &Sort) -> Step<Value> {
        if self.slots.len() == MAX_UNKNOWNS {
            return Err(Stop::Limit);
        }
        self.slots.push((sort.clone(), None));
        Ok(Value::Unknown(self.slots.len() - 1))
    }

    /// The sort of `unknown`.
    pub fn sort(&self, unknown: Unknown) -> &Sort {
        &self.slots[unknown].0
    }

    /// Whether `unknown` has a value.
    pub fn is_bound(&self, unknown: Unknown) -> bool {
        self.slots[unknown].1.is_some()
    }

    /// The oldest unknown that has no value.
    pub fn first_unbound(&self) -> Option<Unknown> {
        self.slots.iter().position(|slot| slot.1.is_none())
    }

    /// Gives an unbound `unknown` a value in which it does not occur.
    pub fn bind(&mut self, unknown: Unknown, value: Value) {
        self.slots[unknown].1 = Some(value);
        self.trail.push(unknown);
    }

    /// The present moment.
    pub fn mark(&self) -> Mark {
        Mark {
            slots: self.slots.len(),
            trail: self.trail.len(),
        }
    }

    /// Forgets everything since `mark`.
    pub fn undo(&mut self, mark: Mark) {
        for unknown in self.trail.drain(mark.trail..) {
            self.slots[unknown].1 = None;
        }
        self.slots.truncate(mark.slots);
    }

    /// `value` with no bound unknown outside the arguments of a constructor.
    pub fn head<'v>(&'v self, mut value: &'v Value) -> Step<Value> {
        while let Value::Unknown(unknown) = value
            && let Some(bound) = &self.slots[*unknown].1
        {
            value = bound;
        }
        let Value::Sum(sum) = value else {
            return Ok(value.clone());
        };
        let mut sum = Sum::clone(sum);
        let (mut at, mut visits) = (0, 0);
        while at < sum.terms.len() {
            visits += 1;
            if visits % VISITS_PER_STEP == 0 {
                self.debt.update(|it| it.saturating_add(1));
                (visits < MAX_VISITS).then_some(()).ok_or(Stop::Limit)?;
            }
            let (unknown, coefficient) = sum.terms[at];
            at += 1;
            if let Some(bound) = &self.slots[unknown].1 {
                sum.terms.remove(at - 1);
                sum.add(coefficient, bound)?;
                if let Value::Sum(added) = bound {
                    let steps = added.terms.len() as u32 / 16;
                    self.debt.update(|it| it.saturating_add(steps));
                }
                at = 0;
            }
        }
        Ok(sum.into())
    }

    /// `value` with no bound unknown at all.
    pub fn resolve(&self, value: &Value) -> Step<Value> {
        let mut room = MAX_NODES;
        self.resolve_within(value, &mut room)
    }

    /// [`Bindings::resolve`] on each value.
    pub fn resolve_all(&self, values: &[Value]) -> Step<Vec<Value>> {
        values.iter().map(|value| self.resolve(value)).collect()
    }

    fn resolve_within(&self, value: &Value, room: &mut u32) -> Step<Value> {
        *room = room.checked_sub(1).ok_or(Stop::Limit)?;
        match self.head(value)? {
            Value::Data(data) if !data.args.is_empty() => {
                let mut args = Vec::with_capacity(data.args.len());
                for arg in &data.args {
                    args.push(self.resolve_within(arg, room)?);
                }
                Value::data(data.head.clone(), args)
            }
            other => Ok(other),
        }
    }

    /// The known first elements of a list, and the unknown that follows them, if one does.
    pub fn spine(&self, list: &Value) -> Step<(Vec<Value>, Option<Unknown>)> {
        let mut items = Vec::new();
        let mut rest = self.head(list)?;
        while items.len() < MAX_NODES as usize {
            rest = match &rest {
                Value::Data(data) if data.head == Op::Cons => {
                    items.push(data.args[0].clone());
                    self.head(&data.args[1])?
                }
                Value::Unknown(unknown) => return Ok((items, Some(*unknown))),
                _ => return Ok((items, None)),
            };
        }
        Err(Stop::Limit)
    }
}
