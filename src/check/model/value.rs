//! Values that may hold unknowns, and the bindings that the search gives those unknowns.
//!
//! An element of an opaque sort or a sort variable is an integer, and a truth value is 0 or 1.

use std::rc::Rc;
use stellis_syntax::{Op, Sort};

/// The most nodes in one value. It bounds every recursive walk here.
const MAX_NODES: u32 = 600;

/// The most unknowns on one branch of a search.
const MAX_UNKNOWNS: usize = 2_000;

/// Why a branch of the search ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It has no solution.
    False,
    /// It ran into a limit, so nothing is known about it.
    Limit,
}

/// The result of work on one branch.
pub type Step<T = ()> = Result<T, Stop>;

/// Ends the branch unless `holds`.
pub fn require(holds: bool) -> Step {
    if holds { Ok(()) } else { Err(Stop::False) }
}

/// The index of an unknown in [`Bindings`].
pub type Unknown = usize;

/// A value. One without unknowns is *ground*.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Int(i128),
    Unknown(Unknown),
    Sum(Rc<Sum>),
    Data(Rc<Data>),
}

/// `constant + c1 * x1 + ...`, sorted by unknown, with no zero coefficient.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    pub constant: i128,
    pub terms: Vec<(Unknown, i128)>,
}

/// A constructor and its arguments.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Data {
    pub head: Op,
    pub args: Vec<Value>,
    nodes: u32,
}

/// `a + b * c`. Magnitudes stay far below the end of `i128`, so negation never overflows.
fn add_product(a: i128, b: i128, c: i128) -> Step<i128> {
    match b.checked_mul(c).and_then(|product| product.checked_add(a)) {
        Some(sum) if sum.unsigned_abs() < 1 << 120 => Ok(sum),
        _ => Err(Stop::Limit),
    }
}

impl Value {
    /// `head(args)`.
    pub fn data(head: Op, args: Vec<Value>) -> Step<Value> {
        let nodes: u32 = 1 + args.iter().map(Value::nodes).sum::<u32>();
        if nodes > MAX_NODES {
            return Err(Stop::Limit);
        }
        Ok(Value::Data(Rc::new(Data { head, args, nodes })))
    }

    /// The list that starts with `items` and goes on as `tail`.
    pub fn prepend(items: &[Value], tail: Value) -> Step<Value> {
        items.iter().rev().try_fold(tail, |tail, item| {
            Value::data(Op::Cons, vec![item.clone(), tail])
        })
    }

    /// The list of `items`.
    pub fn list(items: &[Value]) -> Step<Value> {
        Value::prepend(items, Value::data(Op::Nil, Vec::new())?)
    }

    /// Its number of nodes.
    pub fn nodes(&self) -> u32 {
        match self {
            Value::Data(data) => data.nodes,
            _ => 1,
        }
    }

    /// `self + factor * other`, for integers.
    pub fn plus(&self, factor: i128, other: &Value) -> Step<Value> {
        if let (Value::Int(a), Value::Int(b)) = (self, other) {
            return Ok(Value::Int(add_product(*a, factor, *b)?));
        }
        let mut sum = Sum::default();
        sum.add(1, self)?;
        sum.add(factor, other)?;
        Ok(sum.into())
    }

    /// Appends the unknowns that occur in it.
    pub fn unknowns(&self, found: &mut Vec<Unknown>) {
        match self {
            Value::Int(_) => {}
            Value::Unknown(unknown) => found.push(*unknown),
            Value::Sum(sum) => found.extend(sum.terms.iter().map(|term| term.0)),
            Value::Data(data) => data.args.iter().for_each(|arg| arg.unknowns(found)),
        }
    }

    /// Whether it has no unknown.
    pub fn is_ground(&self) -> bool {
        match self {
            Value::Int(_) => true,
            Value::Unknown(_) | Value::Sum(_) => false,
            Value::Data(data) => data.args.iter().all(Value::is_ground),
        }
    }
}

impl Sum {
    /// An integer value as a sum.
    pub fn of(value: &Value) -> Step<Sum> {
        let mut sum = Sum::default();
        sum.add(1, value)?;
        Ok(sum)
    }

    fn add(&mut self, factor: i128, value: &Value) -> Step {
        match value {
            Value::Int(n) => self.constant = add_product(self.constant, factor, *n)?,
            Value::Unknown(unknown) => self.add_term(*unknown, factor, 1)?,
            Value::Sum(sum) => {
                self.constant = add_product(self.constant, factor, sum.constant)?;
                for &(unknown, coefficient) in &sum.terms {
                    self.add_term(unknown, factor, coefficient)?;
                }
            }
            Value::Data(_) => return Err(Stop::Limit),
        }
        Ok(())
    }

    fn add_term(&mut self, unknown: Unknown, factor: i128, coefficient: i128) -> Step {
        let mut at = 0;
        while at < self.terms.len() && self.terms[at].0 < unknown {
            at += 1;
        }
        if at == self.terms.len() || self.terms[at].0 != unknown {
            self.terms.insert(at, (unknown, 0));
        }
        self.terms[at].1 = add_product(self.terms[at].1, factor, coefficient)?;
        if self.terms[at].1 == 0 {
            self.terms.remove(at);
        }
        Ok(())
    }

    /// The greatest common divisor of its coefficients; 0 if it has none.
    pub fn divisor(&self) -> i128 {
        self.terms.iter().fold(0, |mut a: i128, term| {
            let mut b = term.1.abs();
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        })
    }

    /// Divides by the positive `divisor` of its coefficients, rounding the constant down.
    pub fn divide(&mut self, divisor: i128) {
        self.constant = self.constant.div_euclid(divisor);
        self.terms.iter_mut().for_each(|term| term.1 /= divisor);
    }
}

impl From<Sum> for Value {
    fn from(sum: Sum) -> Value {
        match sum.terms[..] {
            [] => Value::Int(sum.constant),
            [(unknown, 1)] if sum.constant == 0 => Value::Unknown(unknown),
            _ => Value::Sum(Rc::new(sum)),
        }
    }
}

/// The unknowns of a search, with a trail to undo their bindings.
#[derive(Default)]
pub struct Bindings<'a> {
    slots: Vec<(&'a Sort, Option<Value>)>,
    trail: Vec<Unknown>,
}

/// A moment to which [`Bindings`] can return.
#[derive(Clone, Copy)]
pub struct Mark {
    slots: usize,
    trail: usize,
}

impl<'a> Bindings<'a> {
    /// A new unknown.
    pub fn fresh(&mut self, sort: &'a Sort) -> Step<Value> {
        if self.slots.len() == MAX_UNKNOWNS {
            return Err(Stop::Limit);
        }
        self.slots.push((sort, None));
        Ok(Value::Unknown(self.slots.len() - 1))
    }

    /// The sort of `unknown`.
    pub fn sort(&self, unknown: Unknown) -> &'a Sort {
        self.slots[unknown].0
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
        let mut at = 0;
        while at < sum.terms.len() {
            let (unknown, coefficient) = sum.terms[at];
            at += 1;
            if let Some(bound) = &self.slots[unknown].1 {
                sum.terms.remove(at - 1);
                sum.add(coefficient, bound)?;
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
