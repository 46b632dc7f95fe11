//! Normal forms: functions are evaluated on constructors, `app` nests to the right, and sums are
//! collected.

use super::linear::Linear;
use crate::derive::terms::{Substitution, binary, is_constructor, length, with_args};
use crate::{Body, Op, Signature, Sort, SymbolKind, Term};

/// Larger terms are left as they are, so that a function that doubles its result stays cheap.
const MAX_SIZE: u32 = 200;

/// How a pattern of a `match` fares against a value.
pub enum Fit<'t> {
    Yes,
    No,
    /// It depends on this part of the value, for which the pattern has that constructor.
    Blocked(Term, &'t Term),
}

/// Matches `pattern` against `value`, and adds what it binds to `values`.
pub fn fit<'t>(pattern: &'t Term, value: &Term, values: &mut Substitution) -> Fit<'t> {
    if !is_constructor(pattern) {
        values.set(pattern, value);
        return Fit::Yes;
    }
    if !is_constructor(value) {
        return Fit::Blocked(value.clone(), pattern);
    }
    if pattern.op() != value.op() {
        return Fit::No;
    }
    let mut result = Fit::Yes;
    for (pattern, value) in pattern.args().iter().zip(value.args()) {
        match fit(pattern, value, values) {
            Fit::No => return Fit::No,
            blocked if matches!(result, Fit::Yes) => result = blocked,
            _ => {}
        }
    }
    result
}

/// The normal form of `term`.
pub fn normal(signature: &Signature, term: &Term) -> Term {
    if term.args().is_empty() || term.size() > MAX_SIZE || !term.is_locally_closed() {
        return term.clone();
    }
    let term = with_args(term, term.args().iter().map(|arg| normal(signature, arg)));
    let reduct = match (term.op(), term.args()) {
        (Op::Add | Op::Sub | Op::Mul | Op::Neg, _) => return Linear::of(&term).term(),
        (Op::App, [l, m]) => match (l.op(), l.args()) {
            (Op::Nil, _) => Some(m.clone()),
            (op @ (Op::Cons | Op::App), [first, rest]) => {
                Some(binary(op.clone(), first, &binary(Op::App, rest, m)))
            }
            _ => (*m.op() == Op::Nil).then(|| l.clone()),
        },
        (Op::Length, [l]) => match (l.op(), l.args()) {
            (Op::Nil, _) => Some(Term::int(0)),
            (Op::Cons, [_, rest]) => Some(binary(Op::Add, &length(rest), &Term::int(1))),
            (Op::App, [front, back]) => Some(binary(Op::Add, &length(front), &length(back))),
            _ => None,
        },
        (Op::Symbol(symbol), _) if symbol.kind == SymbolKind::Function => call(signature, &term),
        _ => None,
    };
    reduct.map_or(term, |reduct| normal(signature, &reduct))
}

/// One step of a function that is defined by cases, if its arguments show the case.
fn call(signature: &Signature, term: &Term) -> Option<Term> {
    let definition = signature.definition_at(term)?;
    let mut values = Substitution::default();
    for (param, arg) in definition.params.iter().zip(term.args()) {
        values.set(&Term::var(param), arg);
    }
    let mut body = &definition.body;
    while let Body::Match { on, cases } = body {
        let value = values.apply(&Term::var(on));
        let mut fits = cases
            .iter()
            .map(|case| (fit(&case.pattern, &value, &mut values), case));
        let (Fit::Yes, case) = fits.find(|(fit, _)| !matches!(fit, Fit::No))? else {
            return None;
        };
        body = &case.body;
    }
    match body {
        Body::Value(value) if body != &definition.body && *value.sort() != Sort::Prop => {
            Some(values.apply(value))
        }
        _ => None,
    }
}
