//! Constraints, and the consequences that each forces without a choice.

use super::search::{Mode, Search};
use super::value::{Step, Stop, Sum, Unknown, Value, require};
use super::{Placement, Resource, Values};
use std::rc::Rc;
use stellis_syntax::{Body, Name, Op, Term};

/// Formulas, each with the truth value that it must have.
pub type Alternative<'a> = Vec<(&'a Term, bool)>;

/// Something that must hold.
#[derive(Clone)]
pub enum Constraint<'a> {
    Zero(Value),
    NonNegative(Value),
    Distinct(Value, Value),
    Either([Alternative<'a>; 2], Rc<Values>),
    /// The root of the term, applied to the arguments, gives the last value.
    Apply(&'a Term, Vec<Value>, Value),
    /// The body of a predicate holds, or that of a function gives `result`.
    Body {
        body: &'a Body,
        scope: Rc<Values>,
        result: Option<Value>,
        spatial: bool,
    },
    Cell {
        address: Value,
        value: Value,
        /// The cells of the query's heap have been offered for it.
        offered: bool,
    },
    Token(&'a Name, Vec<Value>),
}

/// A constraint that can go on once one of some unknowns is bound, or a choice is made.
pub struct Waiting<'a> {
    pub constraint: Constraint<'a>,
    pub on: Vec<Unknown>,
}

/// The unknowns of resolved values.
pub fn unknowns<'v>(values: impl IntoIterator<Item = &'v Value>) -> Vec<Unknown> {
    let mut found = Vec::new();
    for value in values {
        value.unknowns(&mut found);
    }
    found
}

/// Whether two resolved values differ whatever their unknowns are.
fn differ(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Data(a), Value::Data(b)) => {
            a.head != b.head || a.args.iter().zip(&b.args).any(|(a, b)| differ(a, b))
        }
        _ => matches!(a.plus(-1, b), Ok(Value::Int(n)) if n != 0),
    }
}

impl<'a> Search<'a> {
    /// Sets `constraint` aside.
    pub fn wait(&mut self, constraint: Constraint<'a>, on: Vec<Unknown>) {
        (self.branch.waiting).push(Rc::new(Waiting { constraint, on }));
    }

    /// Solves `constraint`, replaces it by simpler ones, or sets it aside.
    pub fn reduce(&mut self, constraint: Constraint<'a>) -> Step {
        match constraint {
            Constraint::Zero(value) => return self.solve(&value),
            Constraint::NonNegative(value) => return self.bound(&value),
            Constraint::Distinct(a, b) => {
                let (a, b) = (self.bindings.resolve(&a)?, self.bindings.resolve(&b)?);
                require(a != b)?;
                if !differ(&a, &b) {
                    let on = unknowns([&a, &b]);
                    self.wait(Constraint::Distinct(a, b), on);
                }
            }
            Constraint::Apply(term, args, result) => return self.apply(term, args, result),
            Constraint::Body {
                body,
                scope,
                result,
                spatial,
            } => return self.unfold(body, scope, result, spatial),
            Constraint::Cell {
                address,
                value,
                offered,
            } => match self.bindings.head(&address)? {
                Value::Int(address) => return self.own(address, value),
                address => {
                    let on = unknowns([&address]);
                    let cell = Constraint::Cell {
                        address,
                        value,
                        offered,
                    };
                    self.wait(cell, on);
                }
            },
            Constraint::Token(name, args) if self.mode == Mode::Sample(Placement::Beside) => {
                self.branch.built.push(Resource::Token(name.clone(), args))
            }
            Constraint::Token(..) | Constraint::Either(..) => self.wait(constraint, Vec::new()),
        }
        Ok(())
    }

    /// Requires two values of one sort to be equal.
    pub fn unify(&mut self, a: &Value, b: &Value) -> Step {
        match (self.bindings.resolve(a)?, self.bindings.resolve(b)?) {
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
            self.wait(Constraint::Zero(value), on);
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
        for waiting in &self.branch.waiting {
            if let Constraint::NonNegative(other) = &waiting.constraint
                && waiting.on == on
                && let Value::Int(slack) = value.plus(1, other)?
                && slack <= 0
            {
                require(slack == 0)?;
                return self.solve(&value);
            }
        }
        self.wait(Constraint::NonNegative(value), on);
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

    /// Requires the root of `term` to give `result` at `args`.
    fn apply(&mut self, term: &'a Term, args: Vec<Value>, result: Value) -> Step {
        let args = self.bindings.resolve_all(&args)?;
        let value = match (term.op(), &args[..]) {
            (Op::Mul, [Value::Int(n), a] | [a, Value::Int(n)]) => Value::Int(0).plus(*n, a)?,
            (Op::Mul | Op::Symbol(_), _) if !args.iter().all(Value::is_ground) => {
                let on = unknowns(&args);
                self.wait(Constraint::Apply(term, args, result), on);
                return Ok(());
            }
            (Op::Symbol(symbol), _) => match self.definition(symbol) {
                Some(_) => Value::Int(self.truth(symbol, args)?.into()),
                None => self.query.world.interpret(symbol, args)?,
            },
            (Op::App | Op::Rev | Op::Length | Op::Nth | Op::UpdateNth | Op::Sublist, _) => {
                return self.apply_to_list(term, args, result);
            }
            _ => return Err(Stop::Limit),
        };
        self.unify(&value, &result)
    }
}
