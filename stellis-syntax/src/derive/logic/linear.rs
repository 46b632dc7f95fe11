//! Linear combinations of integer terms, and Fourier-Motzkin elimination on a few of them.

use crate::derive::terms::{binary, with_args};
use crate::{Int, Op, Term};
use std::hash::BuildHasher;

/// Past this many inequalities, elimination gives up.
const MAX_ROWS: usize = 64;

/// `constant + coefficient * term + ...`, with distinct terms and no zero coefficient.
#[derive(Clone, Debug, Default)]
pub struct Linear {
    pub terms: Vec<(Term, Int)>,
    pub constant: Int,
}

impl Linear {
    /// `a - b`.
    pub fn difference(a: &Term, b: &Term) -> Linear {
        let mut sum = Linear::of(a);
        sum.add(b, &Int::NEG_ONE);
        sum
    }

    pub fn of(term: &Term) -> Linear {
        let mut sum = Linear::default();
        sum.add(term, &Int::ONE);
        sum
    }

    fn add(&mut self, term: &Term, factor: &Int) {
        match (term.op(), term.args()) {
            (Op::Int(value), _) => self.constant += value * factor,
            (Op::Add, [a, b]) => [a, b].iter().for_each(|part| self.add(part, factor)),
            (Op::Sub, [a, b]) => {
                self.add(a, factor);
                self.add(b, &-factor);
            }
            (Op::Neg, [a]) => self.add(a, &-factor),
            // Products are multiplied out, so that `w * (i + 1)` is `w * i + w`.
            (Op::Mul, [a, b]) => {
                let (a, b) = (Linear::of(a), Linear::of(b));
                self.add_scaled(&a, &(&b.constant * factor));
                for (y, n) in &b.terms {
                    self.add_term(y, &a.constant * n * factor);
                    for (x, m) in &a.terms {
                        let mut pair = [x.clone(), y.clone()];
                        pair.sort_by_key(rank);
                        self.add_term(&with_args(term, pair), m * n * factor);
                    }
                }
            }
            _ => self.add_term(term, factor.clone()),
        }
    }

    fn add_term(&mut self, term: &Term, coefficient: Int) {
        match self.terms.iter_mut().find(|(own, _)| own == term) {
            Some((_, own)) => *own += coefficient,
            None => self.terms.push((term.clone(), coefficient)),
        }
        self.terms.retain(|(_, own)| *own != Int::ZERO);
    }

    fn add_scaled(&mut self, other: &Linear, factor: &Int) {
        self.constant += &other.constant * factor;
        for (term, coefficient) in &other.terms {
            self.add_term(term, coefficient * factor);
        }
    }

    fn coefficient(&self, term: &Term) -> Int {
        let found = self.terms.iter().find(|(own, _)| own == term);
        found.map_or(Int::ZERO, |(_, coefficient)| coefficient.clone())
    }

    /// The sum as a term. Equal sums give the same term.
    pub fn term(mut self) -> Term {
        self.terms.sort_by_key(|(term, _)| rank(term));
        let scaled = |(term, coefficient): (Term, Int)| match coefficient == Int::ONE {
            true => term,
            false => binary(Op::Mul, &Term::int(coefficient), &term),
        };
        let constant = (self.constant != Int::ZERO).then(|| Term::int(self.constant));
        (self.terms.into_iter().map(scaled).chain(constant))
            .reduce(|sum, part| binary(Op::Add, &sum, &part))
            .unwrap_or_else(|| Term::int(0))
    }

    /// A variable that `accept` takes, and the value that makes the sum zero.
    pub fn solution(&self, accept: impl Fn(&Term) -> bool) -> Option<(Term, Term)> {
        self.terms.iter().find_map(|(term, coefficient)| {
            let variable = term.as_variable()?;
            let unit = *coefficient == Int::ONE || *coefficient == Int::NEG_ONE;
            (unit && accept(term)).then_some(())?;
            let mut rest = Linear::of(term);
            rest.add_scaled(self, &-coefficient);
            let value = rest.term();
            (!value.mentions(&variable.name)).then(|| (term.clone(), value))
        })
    }

    /// Whether the `rows` cannot all be at least zero, even over the rationals.
    pub fn infeasible(mut rows: Vec<Linear>) -> bool {
        loop {
            if (rows.iter()).any(|row| row.terms.is_empty() && row.constant < Int::ZERO) {
                return true;
            }
            rows.retain(|row| !row.terms.is_empty());
            let Some(first) = rows.first().filter(|_| rows.len() <= MAX_ROWS) else {
                return false;
            };
            let pivot = first.terms[0].0.clone();
            let (with, mut next): (Vec<Linear>, Vec<Linear>) =
                (rows.into_iter()).partition(|row| row.coefficient(&pivot) != Int::ZERO);
            for (lower, upper) in with.iter().flat_map(|a| with.iter().map(move |b| (a, b))) {
                let (m, n) = (lower.coefficient(&pivot), upper.coefficient(&pivot));
                if m > Int::ZERO && n < Int::ZERO {
                    let mut row = Linear::default();
                    row.add_scaled(lower, &-n);
                    row.add_scaled(upper, &m);
                    next.push(row);
                }
            }
            rows = next;
        }
    }
}

/// An arbitrary order on terms.
fn rank(term: &Term) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(term)
}
