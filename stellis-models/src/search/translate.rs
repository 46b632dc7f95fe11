//! Turns terms into values, and formulas into constraints.

use super::constraint::{Case, Constraint, Scope, Then};
use super::state::Search;
use crate::value::{Step, Stop, Value, lookup, require};
use std::rc::Rc;
use stellis_syntax::{Op, SymbolKind, Term};

impl<'a> Search<'a> {
    /// Requires `formula` to have the truth value `truth`; a spatial one is always true.
    pub fn assume(&mut self, formula: &'a Term, scope: &Rc<Scope<'a>>, truth: bool) -> Step {
        let cases = match (formula.op(), formula.args()) {
            (Op::Emp, _) => return Ok(()),
            (Op::True, _) => return require(truth),
            (Op::False, _) => return require(!truth),
            (Op::Not, [p]) => return self.assume(p, scope, !truth),
            (op @ (Op::And | Op::Or | Op::Implies), [p, q]) => {
                let first = truth != (*op == Op::Implies);
                if truth == (*op == Op::And) {
                    self.assume(p, scope, first)?;
                    return self.assume(q, scope, truth);
                }
                vec![Case::facts([(p, first)]), Case::facts([(q, truth)])]
            }
            (Op::Iff, [p, q]) => vec![
                Case::facts([(p, true), (q, truth)]),
                Case::facts([(p, false), (q, !truth)]),
            ],
            (Op::If, [condition, p, q]) => vec![
                Case::facts([(condition, true), (p, truth)]),
                Case::facts([(condition, false), (q, truth)]),
            ],
            (Op::Forall(_) | Op::Exists(_), _) => return self.quantify(formula, scope, truth),
            (Op::Either | Op::Conjuncts, _) => return Err(Stop::Limit),
            _ => return self.assume_atom(formula, scope, truth),
        };
        (self.branch.ready).push(Constraint::Cases(cases, scope.clone()));
        Ok(())
    }

    fn assume_atom(&mut self, atom: &'a Term, scope: &Rc<Scope<'a>>, truth: bool) -> Step {
        let args = self.evaluate_all(atom.args(), scope)?;
        let wanted = Value::Int(truth.into());
        let constraint = match atom.op() {
            op @ (Op::Eq | Op::Ne) if truth == (*op == Op::Eq) => {
                return self.unify(&args[0], &args[1]);
            }
            Op::Eq | Op::Ne => Constraint::Distinct(args[0].clone(), args[1].clone()),
            op @ (Op::Lt | Op::Le) => {
                let (low, high) = if truth { (0, 1) } else { (1, 0) };
                let gap = Value::Int((truth == (*op == Op::Lt)).into());
                Constraint::NonNegative(args[high].plus(-1, &args[low])?.plus(-1, &gap)?)
            }
            Op::DataAt => Constraint::Cell {
                address: args[0].clone(),
                value: args[1].clone(),
                offered: false,
            },
            Op::Var(_) if !atom.is_spatial() => return self.unify(scope.value(atom)?, &wanted),
            Op::Symbol(_) if truth && self.is_defined(atom) => {
                return self.call(atom, args, None, scope.call.as_ref());
            }
            _ if atom.is_spatial() => Constraint::Token(atom, args),
            _ => Constraint::Apply(atom, args, wanted),
        };
        self.branch.ready.push(constraint);
        Ok(())
    }

    /// Whether the root of `term` is a symbol with a definition.
    pub fn is_defined(&self, term: &Term) -> bool {
        let signature = self.query.world.signature;
        matches!(term.op(), Op::Symbol(symbol) if signature.definition(symbol).is_some())
    }

    fn evaluate_all(&mut self, terms: &'a [Term], scope: &Rc<Scope<'a>>) -> Step<Vec<Value>> {
        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            values.push(self.evaluate(term, scope)?);
        }
        Ok(values)
    }

    /// The value of `term`. What is not a linear sum or a constructor becomes a new unknown, and a
    /// constraint that defines it. Every function is total, so that constraint excludes nothing.
    pub fn evaluate(&mut self, term: &'a Term, scope: &Rc<Scope<'a>>) -> Step<Value> {
        match (term.op(), term.args()) {
            (Op::Var(_) | Op::Bound(_), _) => scope.value(term).cloned(),
            (Op::If, [condition, a, b]) => {
                let result = self.bindings.fresh(term.sort())?;
                let [then, otherwise] = [a, b].map(|branch| Then::Term(branch, result.clone()));
                let cases = Case::conditional(condition, then, otherwise);
                (self.branch.ready).push(Constraint::Cases(cases, scope.clone()));
                Ok(result)
            }
            (_, args) => {
                let args = self.evaluate_all(args, scope)?;
                self.combine(term, args)
            }
        }
    }

    /// The value of `term`, given those of its arguments.
    fn combine(&mut self, term: &'a Term, args: Vec<Value>) -> Step<Value> {
        if let Some(value) = self.construct(term.op(), &args) {
            return value;
        }
        let result = self.bindings.fresh(term.sort())?;
        if self.is_defined(term) {
            self.call(term, args, Some(result.clone()), None)?;
        } else {
            (self.branch.ready).push(Constraint::Apply(term, args, result.clone()));
        }
        Ok(result)
    }

    /// `op(args)`, if that is a linear sum or a constructor's value.
    pub fn construct(&self, op: &Op, args: &[Value]) -> Option<Step<Value>> {
        Some(match (op, args) {
            (Op::Int(n), _) => Value::int(n),
            (Op::FieldAddr(field), [pointer]) => self.query.world.field_address(pointer, field),
            (Op::Add, [a, b]) => a.plus(1, b),
            (Op::Sub, [a, b]) => a.plus(-1, b),
            (Op::Neg, [a]) => Value::Int(0).plus(-1, a),
            (Op::Mul, [Value::Int(n), a] | [a, Value::Int(n)]) => Value::Int(0).plus(*n, a),
            (Op::Nil | Op::Cons, _) => Value::data(op.clone(), args.to_vec()),
            (Op::Symbol(symbol), _) if symbol.kind == SymbolKind::Constructor => {
                Value::data(op.clone(), args.to_vec())
            }
            _ => return None,
        })
    }
}

impl Scope<'_> {
    /// The value of a free or a bound variable.
    pub fn value(&self, variable: &Term) -> Step<&Value> {
        let found = match variable.op() {
            Op::Var(name) => lookup(&self.named, name),
            Op::Bound(index) => self.bound.iter().nth_back(*index as usize),
            _ => None,
        };
        found.ok_or(Stop::Limit)
    }
}
