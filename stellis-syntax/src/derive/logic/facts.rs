//! What follows from a few facts: a tableau over equations, constructors and linear arithmetic.
//!
//! The tactic `settle` in `rocq/theory/Derived.v` proves whatever this does.

use super::linear::Linear;
use super::normal::{Fit, fit, normal};
use crate::derive::terms::{Substitution, equal, is_constructor, length, name_of};
use crate::{Op, Signature, Sort, Term};

/// The most case splits on one path.
const MAX_SPLITS: u32 = 8;

/// A fact and whether it holds.
type Literal = (Term, bool);

/// Some facts. Equations that define a variable are solved, and the rest is in normal form.
#[derive(Clone)]
pub struct Facts<'a> {
    signature: &'a Signature,
    solved: Substitution,
    literals: Vec<Literal>,
    /// Disjunctions. Each disjunct is a conjunction of literals.
    choices: Vec<Vec<Vec<Literal>>>,
    absurd: bool,
}

impl<'a> Facts<'a> {
    pub fn new(signature: &'a Signature) -> Facts<'a> {
        Facts {
            signature,
            solved: Substitution::default(),
            literals: Vec::new(),
            choices: Vec::new(),
            absurd: false,
        }
    }

    /// These facts and `more`.
    pub fn and<'t>(mut self, more: impl IntoIterator<Item = &'t Term>) -> Facts<'a> {
        more.into_iter().for_each(|fact| self.assume(fact));
        self
    }

    /// `term` with the solved variables replaced.
    pub fn value(&self, term: &Term) -> Term {
        self.solved.apply(term)
    }

    pub fn normal(&self, term: &Term) -> Term {
        normal(self.signature, &self.value(term))
    }

    /// The facts that hold and are not solved.
    pub fn known(&self) -> impl Iterator<Item = &Term> {
        let holding = self.literals.iter().filter(|(_, holds)| *holds);
        holding.map(|(fact, _)| fact)
    }

    pub fn assume(&mut self, fact: &Term) {
        self.add(fact, true);
    }

    fn add(&mut self, fact: &Term, holds: bool) {
        let is = |fact: &Term, holds: bool| (fact.clone(), holds);
        let choice = match (fact.op(), fact.args(), holds) {
            (Op::True | Op::False, _, _) => {
                return self.absurd |= (*fact.op() == Op::True) != holds;
            }
            (Op::Not, [inner], _) => return self.add(inner, !holds),
            (Op::Ne, [a, b], _) => return self.add(&equal(a, b), !holds),
            (Op::And, parts, true) | (Op::Or, parts, false) => {
                return parts.iter().for_each(|part| self.add(part, holds));
            }
            (Op::Implies, [a, b], false) => {
                self.add(a, true);
                return self.add(b, false);
            }
            (Op::And | Op::Or, [a, b], _) => vec![vec![is(a, holds)], vec![is(b, holds)]],
            (Op::Implies, [a, b], _) => vec![vec![is(a, false)], vec![is(b, true)]],
            (Op::Iff, [a, b], _) => {
                Vec::from([true, false].map(|first| vec![is(a, first), is(b, first == holds)]))
            }
            _ => return self.literal(self.normal(fact), holds),
        };
        self.choices.push(choice);
    }

    fn literal(&mut self, fact: Term, holds: bool) {
        if let (Op::Eq, [a, b]) = (fact.op(), fact.args()) {
            let both = is_constructor(a) && is_constructor(b);
            if a == b || both && a.op() != b.op() {
                return self.absurd |= (a == b) != holds;
            }
            if holds && both {
                let pairs = a.args().iter().zip(b.args());
                return pairs.for_each(|(a, b)| self.assume(&equal(a, b)));
            }
            if holds && let Some((variable, value)) = solution(a, b) {
                self.solved.solve(&variable, &value);
                let old = std::mem::take(&mut self.literals);
                return old.iter().for_each(|(fact, holds)| self.add(fact, *holds));
            }
        }
        let mut same = self.literals.iter().filter(|(own, _)| own.alike(&fact));
        match same.next() {
            Some((_, own)) => self.absurd |= *own != holds,
            None => self.literals.push((fact, holds)),
        }
    }

    /// Whether `fact` is found to follow.
    pub fn entail(&self, fact: &Term) -> bool {
        let mut denied = self.clone();
        denied.add(fact, false);
        denied.refuted(MAX_SPLITS)
    }

    /// Whether they are found to contradict each other.
    pub fn are_absurd(&self) -> bool {
        self.absurd || self.clone().refuted(MAX_SPLITS)
    }

    fn refuted(mut self, splits: u32) -> bool {
        if self.absurd || self.literals.iter().any(denies_a_constructor) || self.out_of_order() {
            return true;
        }
        let Some(choice) = self.choices.pop().filter(|_| splits > 0) else {
            return false;
        };
        choice.iter().all(|literals| {
            let mut case = self.clone();
            (literals.iter()).for_each(|(fact, holds)| case.add(fact, *holds));
            case.refuted(splits - 1)
        })
    }

    /// Whether the comparisons, with at most one disequation, have no solution.
    fn out_of_order(&self) -> bool {
        let above = |a: &Term, b: &Term, gap: i32| {
            let mut row = Linear::difference(a, b);
            row.constant -= gap;
            row
        };
        let (mut rows, mut apart) = (Vec::new(), Vec::new());
        for (fact, holds) in &self.literals {
            match (fact.op(), fact.args(), holds) {
                (Op::Le, [a, b], true) | (Op::Lt, [b, a], false) => rows.push(above(b, a, 0)),
                (Op::Lt, [a, b], true) | (Op::Le, [b, a], false) => rows.push(above(b, a, 1)),
                (Op::Eq, [a, b], _) if *a.sort() == Sort::Int => match holds {
                    true => rows.extend([above(a, b, 0), above(b, a, 0)]),
                    false => apart.push((a, b)),
                },
                _ => continue,
            }
            fact.visit(&mut |part| {
                if let (Op::Length, [list]) = (part.op(), part.args()) {
                    rows.push(Linear::of(&length(list)));
                }
            });
        }
        let with = |row: Linear| Linear::infeasible([&rows[..], &[row]].concat());
        !rows.is_empty()
            && (with(Linear::default())
                || (apart.iter()).any(|(a, b)| with(above(a, b, 1)) && with(above(b, a, 1))))
    }
}

/// A variable that `a == b` defines, and its value.
fn solution(a: &Term, b: &Term) -> Option<(Term, Term)> {
    let defines = |(x, t): &(&Term, &Term)| name_of(x).is_some_and(|name| !t.mentions(name));
    match [(a, b), (b, a)].into_iter().find(defines) {
        Some((variable, value)) => Some((variable.clone(), value.clone())),
        None if *a.sort() == Sort::Int => Linear::difference(a, b).solution(|_| true),
        None => None,
    }
}

/// Whether it is `(forall xs, t != pattern)`, where the pattern fits `t`.
fn denies_a_constructor((fact, holds): &Literal) -> bool {
    let mut body = fact.clone();
    while let Op::Forall(_) = body.op() {
        body = body.args()[0].clone();
    }
    match (body.op(), body.args()) {
        (Op::Ne, [value, pattern]) if *holds && value.is_locally_closed() => {
            let mut leaves = Vec::new();
            pattern.visit(&mut |part| leaves.extend((!is_constructor(part)).then_some(part)));
            let linear = leaves.iter().enumerate().all(|(index, leaf)| {
                matches!(leaf.op(), Op::Bound(_)) && !leaves[..index].contains(leaf)
            });
            linear && matches!(fit(pattern, value, &mut Substitution::default()), Fit::Yes)
        }
        _ => false,
    }
}
