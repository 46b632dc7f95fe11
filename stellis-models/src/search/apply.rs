//! Applications of built-in operators, uninterpreted symbols and negated predicates.

use super::constraint::Constraint;
use super::state::Search;
use crate::constant::{self, Operand};
use crate::value::{Step, Stop, Value, unknowns};
use crate::world::same_function;
use stellis_syntax::builtin::Shape;
use stellis_syntax::{Op, Term};

impl<'a> Search<'a> {
    /// Requires the root of `term` to give `result` at `args`.
    pub fn apply(&mut self, term: &'a Term, args: Vec<Value>, result: Value) -> Step {
        let args = self.bindings.resolve_all(&args)?;
        if let Some(value) = self.construct(term.op(), &args) {
            return self.unify(&value?, &result);
        }
        if term.op().builtin().is_some() {
            return self.apply_builtin(term, args, result);
        }
        if !matches!(term.op(), Op::Symbol(_)) {
            return Err(Stop::Limit);
        }
        let on = unknowns(&args);
        if !self.is_defined(term) {
            self.apply_uninterpreted(term, args, result)
        } else if on.is_empty() {
            let holds = self.is_satisfiable(&|inner| inner.call(term, args.clone(), None, None))?;
            self.unify(&Value::Int(holds.into()), &result)
        } else {
            self.suspend(Constraint::Apply(term, args, result), on)
        }
    }

    fn apply_uninterpreted(&mut self, term: &'a Term, args: Vec<Value>, result: Value) -> Step {
        let world = self.query.world;
        // Congruence: an application that is suspended with the same arguments has the same value.
        let twin = self
            .branch
            .suspended
            .iter()
            .find_map(|it| match &it.constraint {
                Constraint::Apply(other, others, value)
                    if *others == args && same_function(term, other) =>
                {
                    Some(value.clone())
                }
                _ => None,
            });
        if let Some(value) = twin.or_else(|| world.entry(term, &args)) {
            return self.unify(&value, &result);
        }
        let (mut on, result) = (unknowns(&args), self.bindings.resolve(&result)?);
        if on.is_empty() && !self.chooses_meanings() {
            return self.unify(&world.define_at_random(term, args)?, &result);
        }
        if on.is_empty() {
            result.unknowns(&mut on);
        }
        if !on.is_empty() {
            return self.suspend(Constraint::Apply(term, args, result), on);
        }
        world.define(term, args, result);
        Ok(())
    }

    /// The table of built-ins gives the value once the numbers and the lengths of the lists are
    /// known. The elements may stay unknown.
    fn apply_builtin(&mut self, term: &'a Term, args: Vec<Value>, result: Value) -> Step {
        let mut on = Vec::new();
        let (params, _) = term.op().shape().ok_or(Stop::Limit)?;
        for (arg, shape) in args.iter().zip(params) {
            match shape {
                Shape::List => on.extend(self.bindings.spine(arg)?.1),
                Shape::Element => {}
                _ => arg.unknowns(&mut on),
            }
        }
        if !on.is_empty() {
            return match self.apply_to_prefix(term, &args, &result)? {
                Some(value) => self.unify(&value, &result),
                None => {
                    if *term.op() == Op::Rev {
                        on.extend(self.bindings.spine(&result)?.1);
                    }
                    self.suspend(Constraint::Apply(term, args, result), on)
                }
            };
        }
        let folded = constant::fold(term.op(), &args, |arg, shape| match (arg, shape) {
            (_, Shape::Element) => Some(Operand::Element(arg.clone())),
            (_, Shape::List) => Some(Operand::List(self.bindings.spine(arg).ok()?.0)),
            (Value::Int(n), Shape::Int) => Some(Operand::Int((*n).into())),
            _ => None,
        });
        let value = match folded.ok_or(Stop::Limit)? {
            Operand::Int(n) => Value::int(&n)?,
            Operand::Truth(truth) => Value::Int(truth.into()),
            Operand::Element(value) => value,
            Operand::List(items) => Value::list(&items)?,
            Operand::Default => self.query.world.default_value(term.sort())?,
        };
        self.unify(&value, &result)
    }

    /// The value of a list function, where the known prefix of its list, or its result, tells it.
    /// That is what makes a known result leave finitely many arguments.
    fn apply_to_prefix(
        &mut self,
        term: &'a Term,
        args: &[Value],
        result: &Value,
    ) -> Step<Option<Value>> {
        Ok(match (term.op(), args) {
            (op @ (Op::App | Op::Length), [list, others @ ..]) => {
                let (items, tail) = self.bindings.spine(list)?;
                let Some(tail) = tail else {
                    return Value::prepend(&items, others[0].clone()).map(Some);
                };
                let rest = self.bindings.fresh(term.sort())?;
                let args = [&[Value::Unknown(tail)], others].concat();
                self.suspend(Constraint::Apply(term, args, rest.clone()), vec![tail])?;
                if *op == Op::App {
                    Some(Value::prepend(&items, rest)?)
                } else {
                    (self.branch.ready).push(Constraint::NonNegative(rest.clone()));
                    Some(Value::Int(items.len() as i128).plus(1, &rest)?)
                }
            }
            (Op::Rev, [list]) => {
                let (mut items, None) = self.bindings.spine(result)? else {
                    return Ok(None);
                };
                items.reverse();
                self.unify(list, &Value::list(&items)?)?;
                Some(result.clone())
            }
            (Op::Nth, [Value::Int(index), list]) => {
                let index = usize::try_from(*index.max(&0)).unwrap_or(usize::MAX);
                self.bindings.spine(list)?.0.get(index).cloned()
            }
            _ => None,
        })
    }
}
