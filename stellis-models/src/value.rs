//! Values that may hold unknowns: linear sums, and constructors applied to values.
//!
//! An element of an opaque sort or a sort variable is an integer, and a truth value is 0 or 1.

use std::rc::Rc;
use stellis_syntax::{Int, Name, Op, Signature, Sort, Term};

/// The most nodes in one value. It bounds every recursive walk here.
pub const MAX_NODES: u32 = 600;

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

/// The index of an unknown of a search.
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

/// The values of some variables. A later entry hides an earlier one.
pub type Values = Vec<(Name, Value)>;

/// The value of `name`.
pub fn lookup<'a>(values: &'a [(Name, Value)], name: &Name) -> Option<&'a Value> {
    Some(&values.iter().rfind(|entry| entry.0 == *name)?.1)
}

/// The unknowns that occur in `values`.
pub fn unknowns<'v>(values: impl IntoIterator<Item = &'v Value>) -> Vec<Unknown> {
    let mut found = Vec::new();
    for value in values {
        value.unknowns(&mut found);
    }
    found
}

/// `a + b * c`. Magnitudes stay far below the end of `i128`, so negation never overflows.
pub fn add_product(a: i128, b: i128, c: i128) -> Step<i128> {
    match b.checked_mul(c).and_then(|product| product.checked_add(a)) {
        Some(sum) if sum.unsigned_abs() < 1 << 120 => Ok(sum),
        _ => Err(Stop::Limit),
    }
}

impl Value {
    /// An integer, if it is not too large.
    pub fn int(value: &Int) -> Step<Value> {
        let value = value.try_into().map_err(|_| Stop::Limit)?;
        Ok(Value::Int(add_product(value, 0, 0)?))
    }

    /// This ground value as a term of `sort`.
    pub fn to_term(&self, sort: &Sort, signature: &Signature) -> Option<Term> {
        match (self, sort) {
            (Value::Int(0), Sort::Prop) => Some(Term::prop(Op::False, [])),
            (Value::Int(_), Sort::Prop) => Some(Term::prop(Op::True, [])),
            (Value::Int(n), _) => Some(Term::new(Op::Int((*n).into()), [], sort.clone())),
            (Value::Data(data), _) => {
                let mut cases = signature.cases(sort).into_iter();
                let (head, params) = cases.find(|case| case.0 == data.head)?;
                let args = (data.args.iter().zip(&params)).map(|it| it.0.to_term(it.1, signature));
                Some(Term::new(
                    head,
                    args.collect::<Option<Vec<_>>>()?,
                    sort.clone(),
                ))
            }
            (Value::Unknown(_) | Value::Sum(_), _) => None,
        }
    }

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

    /// Whether it differs from `other` whatever the unknowns are. Neither has a bound unknown.
    pub fn differs(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Data(a), Value::Data(b)) => {
                a.head != b.head || a.args.iter().zip(&b.args).any(|(a, b)| a.differs(b))
            }
            (Value::Unknown(_), Value::Unknown(_) | Value::Int(_)) => false,
            _ => matches!(self.plus(-1, other), Ok(Value::Int(n)) if n != 0),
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

    /// Adds `factor * value`.
    pub fn add(&mut self, factor: i128, value: &Value) -> Step {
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
        let at = self.terms.partition_point(|term| term.0 < unknown);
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
