//! The built-in list functions, on lists of which only a prefix may be known.

use super::constraint::{Constraint, unknowns};
use super::search::Search;
use super::value::{Step, Stop, Value};
use stellis_syntax::{Op, Term};

/// `max(n, 0)`, as a position in a list.
fn position(n: i128) -> usize {
    usize::try_from(n.max(0)).unwrap_or(usize::MAX)
}

impl<'a> Search<'a> {
    /// Requires the list function at the root of `term` to give `result` at the resolved `args`.
    pub fn apply_to_list(&mut self, term: &'a Term, mut args: Vec<Value>, result: Value) -> Step {
        let list = match term.op() {
            Op::App => 0,
            _ => args.len() - 1,
        };
        let (mut items, tail) = self.bindings.spine(&args[list])?;
        let value = match (term.op(), &args[..], tail) {
            (Op::App, [_, back], None) => Value::prepend(&items, back.clone())?,
            (Op::Length, _, None) => Value::Int(items.len() as i128),
            // The known prefix is accounted for now, so that a known result bounds the rest.
            (op @ (Op::App | Op::Length), _, Some(tail)) => {
                let rest = self.bindings.fresh(term.sort())?;
                args[list] = Value::Unknown(tail);
                self.wait(Constraint::Apply(term, args, rest.clone()), vec![tail]);
                if *op == Op::App {
                    Value::prepend(&items, rest)?
                } else {
                    (self.branch.ready).push(Constraint::NonNegative(rest.clone()));
                    Value::Int(items.len() as i128).plus(1, &rest)?
                }
            }
            (Op::Rev, _, None) => {
                items.reverse();
                Value::list(&items)?
            }
            (Op::Rev, _, Some(tail)) => {
                let (mut reversed, end) = self.bindings.spine(&result)?;
                let Some(end) = end else {
                    reversed.reverse();
                    return self.unify(&args[list], &Value::list(&reversed)?);
                };
                self.wait(Constraint::Apply(term, args, result), vec![tail, end]);
                return Ok(());
            }
            (Op::Nth, [Value::Int(i), _], _) if tail.is_none() || position(*i) < items.len() => {
                items.get(position(*i)).cloned().unwrap_or(Value::Int(0))
            }
            (Op::UpdateNth, [Value::Int(i), new, _], None) => {
                if let Some(item) = items.get_mut(position(*i)) {
                    *item = new.clone();
                }
                Value::list(&items)?
            }
            (Op::Sublist, [Value::Int(low), Value::Int(high), _], None) => {
                items.truncate(position(*high));
                Value::list(items.get(position(*low)..).unwrap_or(&[]))?
            }
            (op @ (Op::Nth | Op::UpdateNth | Op::Sublist), _, _) => {
                let indices = if *op == Op::Sublist { 2 } else { 1 };
                let mut on = unknowns(&args[..indices]);
                on.extend(tail);
                self.wait(Constraint::Apply(term, args, result), on);
                return Ok(());
            }
            _ => return Err(Stop::Limit),
        };
        self.unify(&value, &result)
    }
}
