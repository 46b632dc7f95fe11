//! Quantified facts.
//!
//! A true `exists` or a false `forall` gets an unknown. The other two cases are universal, and are
//! never sampled. Where the guards of one leave its variable a finite range, as in
//! `forall k, 0 <= k < n -> P`, it becomes all its instances. Otherwise it waits until it is ground,
//! and a nested search has to exclude every violation.

use super::constraint::{Constraint, Guard, Scope, Universal};
use super::interval::intervals;
use super::state::Search;
use crate::value::{Step, Sum, Value, require, unknowns};
use std::rc::Rc;
use stellis_syntax::{Op, Sort, Term};

/// The most instances of one quantifier.
const MAX_INSTANCES: i128 = 64;

/// Collects the linear inequalities that any violation of a universal fact meets.
struct Guards<'s, 'a> {
    search: &'s mut Search<'a>,
    /// The number of each quantified variable that is in scope, the innermost last.
    variables: Vec<usize>,
    count: usize,
    found: Vec<Guard>,
}

impl<'a> Scope<'a> {
    /// The scope under one more quantifier.
    fn with(&self, value: Value) -> Rc<Scope<'a>> {
        let mut scope = self.clone();
        scope.bound.push(value);
        Rc::new(scope)
    }
}

/// Whether `quantifier` having this truth value says that some value exists.
fn is_existential(quantifier: &Term, truth: bool) -> bool {
    truth == matches!(quantifier.op(), Op::Exists(_))
}

impl<'a> Search<'a> {
    /// Requires `quantifier` to have the truth value `truth`.
    pub fn quantify(&mut self, quantifier: &'a Term, scope: &Rc<Scope<'a>>, truth: bool) -> Step {
        if let Some(binder) = quantifier.op().binder()
            && is_existential(quantifier, truth)
        {
            let witness = self.bindings.fresh(&binder.sort)?;
            return self.assume(&quantifier.args()[0], &scope.with(witness), truth);
        }
        let mut guards = Guards {
            search: self,
            variables: Vec::new(),
            count: 0,
            found: Vec::new(),
        };
        guards.collect(quantifier, scope, !truth)?;
        let guards = guards.found.into();
        self.branch.ready.push(Constraint::Universal(Universal {
            quantifier,
            scope: scope.clone(),
            guards,
        }));
        Ok(())
    }

    /// Replaces a universal fact by its instances, decides it, or suspends it.
    pub fn instantiate(&mut self, universal: Universal<'a>) -> Step {
        let Universal {
            quantifier,
            scope,
            guards,
        } = &universal;
        let truth = matches!(quantifier.op(), Op::Forall(_));
        let (mut sums, mut on) = (Vec::new(), Vec::new());
        for guard in guards.iter() {
            match self.bindings.head(&guard.constant)? {
                Value::Int(constant) => sums.push(Sum {
                    constant,
                    terms: guard.terms.clone(),
                }),
                open => open.unknowns(&mut on),
            }
        }
        if let Some(&(Some(low), Some(high))) = intervals(&sums).get(&0)
            && high - low < MAX_INSTANCES
        {
            return (low..=high).try_for_each(|k| {
                self.charge(1)?;
                self.assume(&quantifier.args()[0], &scope.with(Value::Int(k)), truth)
            });
        }
        let mut ground = Scope {
            bound: self.bindings.resolve_all(&scope.bound)?,
            ..Scope::default()
        };
        for (name, value) in scope.named.iter().filter(|it| quantifier.mentions(&it.0)) {
            ground
                .named
                .push((name.clone(), self.bindings.resolve(value)?));
        }
        on.extend(unknowns(
            ground.named.iter().map(|it| &it.1).chain(&ground.bound),
        ));
        if !on.is_empty() {
            return self.suspend(Constraint::Universal(universal), on);
        }
        let (quantifier, ground) = (*quantifier, Rc::new(ground));
        require(!self.is_satisfiable(&|inner| inner.assume(quantifier, &ground, !truth))?)
    }
}

impl<'a> Guards<'_, 'a> {
    /// Notes what follows from `formula` having the truth value `truth`. To miss a guard is safe.
    fn collect(&mut self, formula: &'a Term, scope: &Rc<Scope<'a>>, truth: bool) -> Step {
        match (formula.op(), formula.args()) {
            (Op::Not, [p]) => self.collect(p, scope, !truth)?,
            (op @ (Op::And | Op::Or | Op::Implies), [p, q]) if truth == (*op == Op::And) => {
                self.collect(p, scope, truth != (*op == Op::Implies))?;
                self.collect(q, scope, truth)?;
            }
            (Op::Forall(_) | Op::Exists(_), [body]) if is_existential(formula, truth) => {
                self.variables.push(self.count);
                self.count += 1;
                // The value only keeps the indices of outer variables right. It is never read.
                self.collect(body, &scope.with(Value::Int(0)), truth)?;
                self.variables.pop();
            }
            (op @ (Op::Lt | Op::Le), [a, b]) => {
                let gap = (truth == (*op == Op::Lt)).into();
                let (low, high) = if truth { (a, b) } else { (b, a) };
                self.at_least(high, low, gap, scope)?;
            }
            (op @ (Op::Eq | Op::Ne), [a, b])
                if truth == (*op == Op::Eq) && *a.sort() == Sort::Int =>
            {
                self.at_least(a, b, 0, scope)?;
                self.at_least(b, a, 0, scope)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Notes `high - low >= gap`, if that is linear in the quantified variables.
    fn at_least(
        &mut self,
        high: &'a Term,
        low: &'a Term,
        gap: i128,
        scope: &Rc<Scope<'a>>,
    ) -> Step {
        let (mut constant, mut variables) = (Value::Int(-gap), Sum::default());
        let mut pending = vec![(high, 1), (low, -1)];
        if !pending.iter().any(|it| self.is_quantified(it.0, 0)) {
            return Ok(());
        }
        while let Some((term, factor)) = pending.pop() {
            match (term.op(), term.args()) {
                _ if !self.is_quantified(term, 0) => {
                    constant = constant.plus(factor, &self.search.evaluate(term, scope)?)?;
                }
                (Op::Bound(index), _) => {
                    let number = self.variables[self.variables.len() - 1 - *index as usize];
                    variables.add(factor, &Value::Unknown(number))?;
                }
                (Op::Add, [a, b]) => pending.extend([(a, factor), (b, factor)]),
                (Op::Sub, [a, b]) => pending.extend([(a, factor), (b, -factor)]),
                (Op::Neg, [a]) => pending.push((a, -factor)),
                (Op::Mul, [a, b]) => {
                    let times = |literal: &Term| match literal.op() {
                        Op::Int(n) => i64::try_from(n * factor).ok(),
                        _ => None,
                    };
                    match (times(a), times(b)) {
                        (Some(product), _) => pending.push((b, product.into())),
                        (_, Some(product)) => pending.push((a, product.into())),
                        _ => return Ok(()),
                    }
                }
                _ => return Ok(()),
            }
        }
        let terms = variables.terms;
        self.found.push(Guard { constant, terms });
        Ok(())
    }

    /// Whether `term`, which is under `depth` quantifiers of its own, has one of the variables.
    fn is_quantified(&self, term: &Term, depth: usize) -> bool {
        match term.op() {
            Op::Bound(index) => (depth..depth + self.variables.len()).contains(&(*index as usize)),
            op => {
                let depth = depth + usize::from(op.binder().is_some());
                term.args().iter().any(|arg| self.is_quantified(arg, depth))
            }
        }
    }
}
