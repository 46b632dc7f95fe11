//! Turns terms into values, and formulas and definitions into constraints.

use super::constraint::{Alternative, Constraint};
use super::search::Search;
use super::value::{Step, Stop, Unknown, Value, require};
use super::{Values, lookup};
use std::rc::Rc;
use stellis_syntax::{Body, Definition, Op, Symbol, SymbolKind, Term};

/// Whether a value fits the pattern of a case.
enum Fit {
    Yes,
    No,
    DependsOn(Unknown),
}

impl<'a> Search<'a> {
    /// Requires `formula` to have the truth value `truth`; a spatial one is always true.
    pub fn assume(&mut self, formula: &'a Term, scope: &Rc<Values>, truth: bool) -> Step {
        let args = formula.args();
        let either = |a: Alternative<'a>, b: Alternative<'a>| -> Constraint<'a> {
            Constraint::Either([a, b], scope.clone())
        };
        let constraint = match formula.op() {
            Op::Emp => return Ok(()),
            Op::True => return require(truth),
            Op::False => return require(!truth),
            Op::Not => return self.assume(&args[0], scope, !truth),
            op @ (Op::And | Op::Or | Op::Implies) => {
                let first = truth != (*op == Op::Implies);
                if truth == (*op == Op::And) {
                    self.assume(&args[0], scope, first)?;
                    return self.assume(&args[1], scope, truth);
                }
                either(vec![(&args[0], first)], vec![(&args[1], truth)])
            }
            Op::Iff => either(
                vec![(&args[0], true), (&args[1], truth)],
                vec![(&args[0], false), (&args[1], !truth)],
            ),
            _ => return self.assume_atom(formula, scope, truth),
        };
        self.wait(constraint, Vec::new());
        Ok(())
    }

    fn assume_atom(&mut self, atom: &'a Term, scope: &Rc<Values>, truth: bool) -> Step {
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
            Op::Var(name) if atom.is_spatial() => Constraint::Token(name, args),
            Op::Var(name) => return self.unify(lookup(scope, name).ok_or(Stop::Limit)?, &wanted),
            Op::Symbol(symbol) if truth && self.definition(symbol).is_some() => {
                return self.call(symbol, args, None);
            }
            Op::Symbol(symbol) if atom.is_spatial() => Constraint::Token(&symbol.id.name, args),
            _ => Constraint::Apply(atom, args, wanted),
        };
        self.branch.ready.push(constraint);
        Ok(())
    }

    /// The definition of `symbol`, if it has one.
    pub fn definition(&self, symbol: &Symbol) -> Option<&'a Definition> {
        self.query.world.signature.definition(symbol)
    }

    fn evaluate_all(&mut self, terms: &'a [Term], scope: &Values) -> Step<Vec<Value>> {
        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            values.push(self.evaluate(term, scope)?);
        }
        Ok(values)
    }

    fn evaluate(&mut self, term: &'a Term, scope: &Values) -> Step<Value> {
        if let Op::Var(name) = term.op() {
            return lookup(scope, name).cloned().ok_or(Stop::Limit);
        }
        let args = self.evaluate_all(term.args(), scope)?;
        self.combine(term, args)
    }

    /// The value of `term`, given those of its arguments.
    fn combine(&mut self, term: &'a Term, args: Vec<Value>) -> Step<Value> {
        match (term.op(), &args[..]) {
            (Op::Int(n), _) => {
                Value::Int(0).plus(1, &Value::Int(n.try_into().map_err(|_| Stop::Limit)?))
            }
            (Op::FieldAddr(field), [pointer]) => self.query.world.field_address(pointer, field),
            (Op::Add, [a, b]) => a.plus(1, b),
            (Op::Sub, [a, b]) => a.plus(-1, b),
            (Op::Neg, [a]) => Value::Int(0).plus(-1, a),
            (Op::Mul, [Value::Int(n), a] | [a, Value::Int(n)]) => Value::Int(0).plus(*n, a),
            (Op::Nil | Op::Cons, _) => Value::data(term.op().clone(), args),
            (Op::Symbol(symbol), _) if symbol.kind == SymbolKind::Constructor => {
                Value::data(term.op().clone(), args)
            }
            (op, _) => {
                let result = self.bindings.fresh(term.sort())?;
                match op {
                    Op::Symbol(symbol) if self.definition(symbol).is_some() => {
                        self.call(symbol, args, Some(result.clone()))?
                    }
                    _ => (self.branch.ready).push(Constraint::Apply(term, args, result.clone())),
                }
                Ok(result)
            }
        }
    }

    /// Requires a defined predicate to hold of `args`, or a defined function to give `result`.
    pub fn call(&mut self, symbol: &'a Symbol, args: Vec<Value>, result: Option<Value>) -> Step {
        let definition = self.definition(symbol).ok_or(Stop::Limit)?;
        let names = definition.params.iter().map(|param| param.name.clone());
        self.branch.ready.push(Constraint::Body {
            body: &definition.body,
            scope: Rc::new(names.zip(args).collect()),
            result,
            spatial: symbol.kind == SymbolKind::Spatial,
        });
        Ok(())
    }

    /// Unfolds the body of a definition, or waits for the unknown that decides its case.
    pub fn unfold(
        &mut self,
        body: &'a Body,
        mut scope: Rc<Values>,
        result: Option<Value>,
        spatial: bool,
    ) -> Step {
        let (on, cases) = match body {
            Body::Value(term) => {
                let value = self.evaluate(term, &scope)?;
                return self.unify(&value, &result.ok_or(Stop::Limit)?);
            }
            Body::Formula { exists, conjuncts } => {
                for variable in exists {
                    let unknown = self.bindings.fresh(&variable.sort)?;
                    Rc::make_mut(&mut scope).push((variable.name.clone(), unknown));
                }
                return conjuncts
                    .iter()
                    .try_for_each(|c| self.assume(c, &scope, true));
            }
            Body::If { .. } | Body::Either(_) => return Err(Stop::Limit),
            Body::Match { on, cases } => (on, cases),
        };
        let subject = lookup(&scope, &on.name).ok_or(Stop::Limit)?.clone();
        for case in cases {
            let mut parts = Vec::new();
            match self.fit(&case.pattern, &subject, &mut parts)? {
                Fit::No => {}
                Fit::Yes => {
                    Rc::make_mut(&mut scope).extend(parts);
                    return self.unfold(&case.body, scope, result, spatial);
                }
                Fit::DependsOn(unknown) => {
                    let constraint = Constraint::Body {
                        body,
                        scope,
                        result,
                        spatial,
                    };
                    self.wait(constraint, vec![unknown]);
                    return Ok(());
                }
            }
        }
        Err(Stop::Limit)
    }

    fn fit(&self, pattern: &Term, value: &Value, parts: &mut Values) -> Step<Fit> {
        if let Op::Var(name) = pattern.op() {
            parts.push((name.clone(), value.clone()));
            return Ok(Fit::Yes);
        }
        match self.bindings.head(value)? {
            Value::Unknown(unknown) => Ok(Fit::DependsOn(unknown)),
            Value::Data(data) if data.head == *pattern.op() => {
                for (pattern, value) in pattern.args().iter().zip(&data.args) {
                    match self.fit(pattern, value, parts)? {
                        Fit::Yes => {}
                        other => return Ok(other),
                    }
                }
                Ok(Fit::Yes)
            }
            _ => Ok(Fit::No),
        }
    }
}
