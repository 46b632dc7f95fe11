//! Random queries about lists, compared with evaluation on small values.

use crate::query::Query;
use crate::random::{Family, Generator};
use fastrand::Rng;
use stellis_syntax::{Entailment, Op, Term};

/// Values for `x y z k` and for `l m n`.
#[derive(Clone)]
struct Values {
    integers: [i64; 4],
    lists: [Vec<i64>; 3],
}

impl Values {
    fn integer(&self, term: &Term) -> i64 {
        match (term.op(), term.args()) {
            (Op::Var(name), _) => self.integers["xyz".find(name.as_str()).unwrap()],
            (Op::Bound(0), _) => self.integers[3],
            (Op::Int(value), _) => value.try_into().unwrap(),
            (Op::Add, [a, b]) => self.integer(a) + self.integer(b),
            (Op::Sub, [a, b]) => self.integer(a) - self.integer(b),
            (Op::Mul, [a, b]) => self.integer(a) * self.integer(b),
            (Op::Length, [l]) => self.list(l).len() as i64,
            (Op::Nth, [i, l]) => self.list(l).get(self.index(i)).copied().unwrap_or(0),
            _ => panic!("the generator does not make {term}"),
        }
    }

    fn at(&self, k: i64) -> Values {
        let mut values = self.clone();
        values.integers[3] = k;
        values
    }

    fn index(&self, term: &Term) -> usize {
        self.integer(term).max(0) as usize
    }

    fn list(&self, term: &Term) -> Vec<i64> {
        match (term.op(), term.args()) {
            (Op::Var(name), _) => self.lists["lmn".find(name.as_str()).unwrap()].clone(),
            (Op::Nil, _) => Vec::new(),
            (Op::Cons, [a, l]) => [vec![self.integer(a)], self.list(l)].concat(),
            (Op::App, [l, m]) => [self.list(l), self.list(m)].concat(),
            (Op::Rev, [l]) => self.list(l).into_iter().rev().collect(),
            (Op::UpdateNth, [i, v, l]) => {
                let mut list = self.list(l);
                if let Some(element) = list.get_mut(self.index(i)) {
                    *element = self.integer(v);
                }
                list
            }
            (Op::Sublist, [lo, hi, l]) => self
                .list(l)
                .into_iter()
                .take(self.index(hi))
                .skip(self.index(lo))
                .collect(),
            _ => panic!("the generator does not make {term}"),
        }
    }

    fn holds(&self, formula: &Term) -> bool {
        let equal = |a: &Term, b: &Term| match a.sort() {
            stellis_syntax::Sort::Int => self.integer(a) == self.integer(b),
            _ => self.list(a) == self.list(b),
        };
        match (formula.op(), formula.args()) {
            (Op::Eq, [a, b]) => equal(a, b),
            (Op::Ne, [a, b]) => !equal(a, b),
            (Op::Lt, [a, b]) => self.integer(a) < self.integer(b),
            (Op::Le, [a, b]) => self.integer(a) <= self.integer(b),
            // The generator bounds each range by values that lie within this one.
            (Op::Forall(_), [body]) => (-8..8).all(|k| self.at(k).holds(body)),
            (Op::Exists(_), [body]) => (-8..8).any(|k| self.at(k).holds(body)),
            (Op::Not, [a]) => !self.holds(a),
            (Op::And, [a, b]) => self.holds(a) && self.holds(b),
            (Op::Or, [a, b]) => self.holds(a) || self.holds(b),
            (Op::Implies, [a, b]) => !self.holds(a) || self.holds(b),
            (Op::Iff, [a, b]) => self.holds(a) == self.holds(b),
            _ => panic!("the generator does not make {formula}"),
        }
    }
}

pub fn has_counterexample(entailment: &Entailment, tries: usize) -> bool {
    let mut rng = Rng::with_seed(0);
    (0..tries).any(|_| {
        let (spread, longest) = (rng.i64(0..=5), rng.usize(1..=4));
        let values = Values {
            integers: [(); 4].map(|()| rng.i64(-spread..=spread + 1)),
            lists: [(); 3].map(|()| {
                (0..rng.usize(..=longest))
                    .map(|_| rng.i64(-spread..=spread + 1))
                    .collect()
            }),
        };
        entailment.left.iter().all(|fact| values.holds(fact)) && !values.holds(&entailment.right[0])
    })
}

fn nothing_proved_has_a_small_counterexample(family: Family) {
    let (mut proved, mut refuted) = (0, 0);
    for seed in 0..600 {
        let text = Generator::new(family, seed).query(1);
        let mut query = Query::new(&text);
        let (yes, no) = (
            query.answer().is_some(),
            has_counterexample(&query.entailment, 300),
        );
        assert!(!(yes && no), "{text}");
        proved += usize::from(yes);
        refuted += usize::from(no);
    }
    println!("{family:?}: of 600 queries, {proved} proved and {refuted} refuted");
    assert!(
        proved > 100 && refuted > 100,
        "{proved} proved, {refuted} refuted"
    );
}

#[test]
fn list_functions() {
    nothing_proved_has_a_small_counterexample(Family::Lists);
}

#[test]
fn invariants() {
    nothing_proved_has_a_small_counterexample(Family::Invariants);
}
