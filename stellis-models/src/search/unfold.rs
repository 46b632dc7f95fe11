//! Unfolds definitions into constraints.
//!
//! A recursive predicate holds if it has a finite derivation. That is its meaning both for
//! structural recursion and for a least fixed point, so the two are unfolded alike.

use super::constraint::{Call, Case, Constraint, Scope, Then};
use super::state::Search;
use crate::value::{Step, Stop, Unknown, Value, Values, lookup, require};
use std::rc::Rc;
use stellis_syntax::{Body, Op, Term};

/// The greatest depth of a derivation.
const MAX_DEPTH: usize = 160;

/// Whether a value fits the pattern of a case.
enum Fit {
    Yes,
    No,
    DependsOn(Unknown),
}

impl<'a> Search<'a> {
    /// Requires the defined predicate at the root of `term` to hold of `args`, or the defined
    /// function there to give `result`. `parent` is the spatial atom whose definition has `term`.
    pub fn call(
        &mut self,
        term: &'a Term,
        args: Vec<Value>,
        result: Option<Value>,
        parent: Option<&Rc<Call<'a>>>,
    ) -> Step {
        let vocabulary = self.query.world.vocabulary;
        let definition = vocabulary.definition(term).ok_or(Stop::Limit)?;
        let names = definition.params.iter().map(|param| param.name.clone());
        let mut scope = Scope {
            named: names.zip(args.iter().cloned()).collect(),
            ..Scope::default()
        };
        if term.is_spatial() {
            let call = Call {
                predicate: term.op(),
                args,
                footprint: vocabulary.atom_footprint(term),
                parent: parent.cloned(),
                depth: parent.map_or(0, |parent| parent.depth + 1),
            };
            self.admit(&call)?;
            scope.call = Some(Rc::new(call));
        }
        (self.branch.ready).push(Constraint::Body(&definition.body, Rc::new(scope), result));
        Ok(())
    }

    /// Ends a branch on which `call` cannot be part of a smallest derivation, or is too deep.
    ///
    /// In a smallest derivation, an atom that recurs below itself owns strictly less there: else the
    /// lower subtree could replace the upper. So a match on `n` resources loses nothing by allowing
    /// `n` equal ancestors, and that ends a recursion which consumes nothing.
    fn admit(&self, call: &Call<'a>) -> Step {
        require(call.footprint != u32::MAX)?;
        let resources = self.query.heap.len();
        if !self.is_sampling() && call.depth > resources {
            let args = self.bindings.resolve_all(&call.args)?;
            let mut repeats = 0;
            for above in std::iter::successors(call.parent.as_deref(), |it| it.parent.as_deref()) {
                if above.predicate == call.predicate {
                    repeats += usize::from(self.bindings.resolve_all(&above.args)? == args);
                }
            }
            require(repeats <= resources)?;
        }
        if call.depth > MAX_DEPTH {
            return Err(Stop::Limit);
        }
        Ok(())
    }

    /// Unfolds the body of a definition, as far as its case is known.
    pub fn unfold(
        &mut self,
        body: &'a Body,
        mut scope: Rc<Scope<'a>>,
        result: Option<Value>,
    ) -> Step {
        let then = |body| Then::Body(body, result.clone());
        match body {
            Body::Value(term) => {
                let value = self.evaluate(term, &scope)?;
                self.unify(&value, &result.ok_or(Stop::Limit)?)
            }
            Body::Formula { exists, conjuncts } => {
                for variable in exists {
                    let unknown = self.bindings.fresh(&variable.sort)?;
                    (Rc::make_mut(&mut scope).named).push((variable.name.clone(), unknown));
                }
                conjuncts
                    .iter()
                    .try_for_each(|it| self.assume(it, &scope, true))
            }
            Body::If {
                condition,
                then: yes,
                otherwise,
            } => self.narrow(
                Case::conditional(condition, then(yes), then(otherwise)),
                scope,
            ),
            Body::Either(bodies) => {
                let case = |body| Case {
                    facts: Vec::new(),
                    then: then(body),
                };
                self.narrow(bodies.iter().map(case).collect(), scope)
            }
            Body::Match { on, cases } => {
                let subject = lookup(&scope.named, &on.name).ok_or(Stop::Limit)?.clone();
                for case in cases {
                    let mut parts = Vec::new();
                    match self.fit(&case.pattern, &subject, &mut parts)? {
                        Fit::No => {}
                        Fit::Yes => {
                            Rc::make_mut(&mut scope).named.extend(parts);
                            return self.unfold(&case.body, scope, result);
                        }
                        Fit::DependsOn(unknown) => {
                            return self
                                .suspend(Constraint::Body(body, scope, result), vec![unknown]);
                        }
                    }
                }
                Err(Stop::Limit)
            }
        }
    }

    /// Requires one case of a disjunction or a conditional.
    pub fn enter(&mut self, case: &Case<'a>, scope: &Rc<Scope<'a>>) -> Step {
        for &(formula, truth) in &case.facts {
            self.assume(formula, scope, truth)?;
        }
        match &case.then {
            Then::Nothing => Ok(()),
            Then::Term(term, result) => {
                let value = self.evaluate(term, scope)?;
                self.unify(&value, result)
            }
            Then::Body(body, result) => self.unfold(body, scope.clone(), result.clone()),
        }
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
