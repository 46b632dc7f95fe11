//! Partial evaluation: computes all of a term that does not depend on an unknown.

use super::problem::{Problem, is_constructor, is_value, truth, unknowns};
use super::state::{Evaluator, Undecided};
use crate::constant::{self, Operand};
use stellis_syntax::builtin::Shape;
use stellis_syntax::{Body, Name, Op, Sort, Symbol, Term};

/// The most bits in a number. Repeated squaring would fill the memory otherwise.
const MAX_BITS: usize = 1 << 16;

/// Variables and their values. A later entry hides an earlier one.
pub type Environment = Vec<(Name, Term)>;

/// `term` with the values of `environment` put in.
pub fn instance(term: &Term, environment: &Environment) -> Term {
    term.substitute(&[], &|name| {
        Some(environment.iter().rfind(|it| it.0 == *name)?.1.clone())
    })
}

/// The case of a `match` that applies, with its variables added to `environment`. The error is the
/// subterm whose constructor it depends on.
pub fn select<'b>(body: &'b Body, environment: &mut Environment) -> Result<&'b Body, Term> {
    let Body::Match { on, cases } = body else {
        return Ok(body);
    };
    let subject = instance(&Term::var(on), environment);
    'cases: for case in cases {
        let (mut pending, mut parts) = (vec![(&case.pattern, &subject)], Vec::new());
        while let Some((pattern, term)) = pending.pop() {
            match pattern.op() {
                Op::Var(name) => parts.push((name.clone(), term.clone())),
                _ if !is_constructor(term) => return Err(term.clone()),
                op if op == term.op() => pending.extend(pattern.args().iter().zip(term.args())),
                _ => continue 'cases,
            }
        }
        environment.extend(parts);
        return select(&case.body, environment);
    }
    Err(subject)
}

/// The items of a list whose length is known.
fn items(mut list: &Term) -> Option<Vec<Term>> {
    let mut items = Vec::new();
    while let (Op::Cons, [head, tail]) = (list.op(), list.args()) {
        items.push(head.clone());
        list = tail;
    }
    (*list.op() == Op::Nil).then_some(items)
}

impl Evaluator<'_> {
    /// A term with the same value as `term`, whatever the unknowns are.
    pub(super) fn simplify(&mut self, term: &Term) -> Result<Term, Undecided> {
        match (term.op(), term.args()) {
            (Op::Var(_) | Op::Int(_) | Op::Either | Op::Conjuncts, _) => Ok(term.clone()),
            (Op::Forall(_) | Op::Exists(_), _) => self.decide(term),
            _ => self.nested(1, |this| this.simplify_application(term)),
        }
    }

    /// The truth value of a quantified fact that has no unknown.
    fn decide(&mut self, term: &Term) -> Result<Term, Undecided> {
        if term.is_spatial() || !unknowns(term).is_empty() {
            return Ok(term.clone());
        }
        let is_exists = matches!(term.op(), Op::Exists(_));
        let binder = term.op().binder().ok_or(Undecided)?;
        let body = term.open(&self.unknown(&binder.sort));
        let wanted = if is_exists {
            body
        } else {
            Term::prop(Op::Not, [body])
        };
        let found = self.nested(8, |this| this.solve(Problem::new([wanted], 0)))?;
        Ok(truth(found == is_exists))
    }

    fn simplify_application(&mut self, term: &Term) -> Result<Term, Undecided> {
        let mut args: Vec<Term> = Vec::with_capacity(term.args().len());
        for arg in term.args() {
            // The first argument of a connective or a conditional may make the others irrelevant.
            match (term.op(), args.first().map(Term::op), term.args()) {
                (Op::And | Op::Implies | Op::If, Some(Op::True), [_, rest, ..])
                | (Op::Or | Op::If, Some(Op::False), [.., rest]) => return self.simplify(rest),
                (Op::And, Some(Op::False), _) => return Ok(truth(false)),
                (Op::Or, Some(Op::True), _) | (Op::Implies, Some(Op::False), _) => {
                    return Ok(truth(true));
                }
                _ => args.push(self.simplify(arg)?),
            }
        }
        let term = Term::new(term.op().clone(), args, term.sort().clone());
        if term.depth() > 500 || term.size() > 100_000 {
            return Err(Undecided);
        }
        match term.op() {
            _ if term.is_spatial() || is_constructor(&term) => Ok(term),
            Op::Symbol(symbol) => self.apply(symbol, &term),
            Op::FieldAddr(name) => {
                let field = self
                    .model
                    .fields
                    .iter()
                    .find(|it| it.name == *name)
                    .ok_or(Undecided)?;
                let factors = [Term::int(field.scale.clone()), term.args()[0].clone()];
                let parts = [
                    Term::new(Op::Mul, factors, Sort::Int),
                    Term::int(field.offset.clone()),
                ];
                self.simplify(&Term::new(Op::Add, parts, Sort::Int))
            }
            _ => self.compute(term),
        }
    }

    /// A built-in operator, applied to simplified arguments.
    fn compute(&mut self, term: Term) -> Result<Term, Undecided> {
        let sort = term.sort();
        let folded = constant::fold(term.op(), term.args(), |arg, shape| {
            match (shape, arg.op()) {
                (Shape::Int, Op::Int(n)) => Some(Operand::Int(n.clone())),
                (Shape::Prop, op @ (Op::True | Op::False)) => Some(Operand::Truth(*op == Op::True)),
                (Shape::List, _) => items(arg).map(Operand::List),
                // Only a comparison looks at an element.
                (Shape::Element, _) if is_value(arg) || !matches!(term.op(), Op::Eq | Op::Ne) => {
                    Some(Operand::Element(arg.clone()))
                }
                _ => None,
            }
        });
        let cons = |tail, head| Term::new(Op::Cons, [head, tail], sort.clone());
        Ok(match folded {
            Some(Operand::Int(n)) if n.clone().max(-&n) >> MAX_BITS != 0.into() => {
                return Err(Undecided);
            }
            Some(Operand::Int(n)) => Term::int(n),
            Some(Operand::Truth(value)) => truth(value),
            Some(Operand::Element(element)) => element,
            Some(Operand::List(items)) => {
                self.burn(items.len() as u32)?;
                items
                    .into_iter()
                    .rev()
                    .fold(Term::new(Op::Nil, [], sort.clone()), cons)
            }
            Some(Operand::Default) => self.default_value(sort)?,
            // `app` and `length` recurse on the part of a list that is known.
            None => match (term.op(), term.args(), term.args().first().map(Term::op)) {
                (Op::App, [_, back], Some(Op::Nil)) => back.clone(),
                (Op::App, [front, back], Some(Op::Cons)) => {
                    let rest = Term::new(
                        Op::App,
                        [front.args()[1].clone(), back.clone()],
                        sort.clone(),
                    );
                    cons(
                        self.nested(1, |this| this.compute(rest))?,
                        front.args()[0].clone(),
                    )
                }
                (Op::Length, [list], Some(Op::Cons)) => {
                    let rest = Term::new(Op::Length, [list.args()[1].clone()], Sort::Int);
                    let rest = self.nested(1, |this| this.compute(rest))?;
                    Term::new(Op::Add, [Term::int(1), rest], Sort::Int)
                }
                _ => term,
            },
        })
    }

    /// A function or a pure predicate, applied to simplified arguments.
    fn apply(&mut self, symbol: &Symbol, term: &Term) -> Result<Term, Undecided> {
        let Some(definition) = self.signature.definition_at(term) else {
            if !term.args().iter().all(is_value) {
                return Ok(term.clone());
            }
            self.consult(symbol);
            return match self.model.entries.iter().find(|entry| entry.0 == *term) {
                Some(entry) => Ok(entry.1.clone()),
                None => self.default_value(term.sort()),
            };
        };
        let names = definition.params.iter().map(|param| param.name.clone());
        let environment = names.zip(term.args().iter().cloned()).collect();
        match self.meaning(&definition.body, environment) {
            Some(meaning) => self.simplify(&meaning),
            None => Ok(term.clone()),
        }
    }

    /// The body of a function or a pure predicate as a term; `None` while a case is open.
    fn meaning(&mut self, body: &Body, mut environment: Environment) -> Option<Term> {
        match select(body, &mut environment).ok()? {
            Body::Value(value) => Some(instance(value, &environment)),
            Body::Formula { exists, conjuncts } => {
                let mut variables = Vec::new();
                for variable in exists {
                    let unknown = self.unknown(&variable.sort);
                    variables.extend(unknown.as_variable());
                    environment.push((variable.name.clone(), unknown));
                }
                let facts = conjuncts.iter().rev().map(|it| instance(it, &environment));
                let all = facts.reduce(|rest, fact| Term::prop(Op::And, [fact, rest]));
                Some(Term::exists(&variables, all.unwrap_or(truth(true))))
            }
            Body::If {
                condition,
                then,
                otherwise,
            } => {
                let condition = instance(condition, &environment);
                let then = self.meaning(then, environment.clone())?;
                let (sort, otherwise) =
                    (then.sort().clone(), self.meaning(otherwise, environment)?);
                Some(Term::new(Op::If, [condition, then, otherwise], sort))
            }
            Body::Match { .. } | Body::Either(_) => None,
        }
    }

    /// What `nth` gives past the end of a list, and a symbol outside its entries.
    pub(super) fn default_value(&mut self, sort: &Sort) -> Result<Term, Undecided> {
        let base = match sort {
            Sort::Prop => return Ok(truth(false)),
            Sort::List(_) => Some(Op::Nil),
            Sort::Named(id, _) => self.signature.base_constructor(id).cloned().map(Op::Symbol),
            _ => None,
        };
        let mut cases = self.signature.cases(sort).into_iter();
        let Some((head, params)) = cases.find(|case| Some(&case.0) == base.as_ref()) else {
            return Ok(Term::new(Op::Int(0.into()), [], sort.clone()));
        };
        let args = params
            .iter()
            .map(|it| self.nested(1, |this| this.default_value(it)));
        Ok(Term::new(
            head,
            args.collect::<Result<Vec<_>, _>>()?,
            sort.clone(),
        ))
    }
}
