//! Linear sums over the integers, and Fourier-Motzkin elimination.
//!
//! All this only guides the search: the solver proves each fact again before a proof counts. So the
//! numbers are machine words, and one that overflows costs a proof at worst.

use crate::budget::Budget;
use smallvec::SmallVec;
use stellis_syntax::{Op, Sort, Term};

/// The most rows that an elimination keeps. Dropping a row only makes a system look solvable.
const MAX_ROWS: usize = 200;

/// Larger literals are not looked into.
const MAX_LITERAL: i64 = 1 << 40;

/// A sum of multiples of terms, and a constant. As a *row*, it claims not to be negative.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Linear {
    pub terms: SmallVec<[(Term, i64); 3]>,
    pub constant: i64,
}

impl Linear {
    pub fn of(term: &Term) -> Linear {
        let mut sum = Linear::default();
        sum.add_term(term, 1);
        sum
    }

    /// `a - b - gap`, which as a row says `b + gap <= a`.
    pub fn above(a: &Term, b: &Term, gap: i64) -> Linear {
        let mut sum = Linear::of(a);
        sum.add_term(b, -1);
        sum.constant = sum.constant.saturating_sub(gap);
        sum
    }

    /// The row that says `fact`, if that is a comparison.
    pub fn row(fact: &Term) -> Option<Linear> {
        match (fact.op(), fact.args()) {
            (Op::Le, [a, b]) => Some(Linear::above(b, a, 0)),
            (Op::Lt, [a, b]) => Some(Linear::above(b, a, 1)),
            _ => None,
        }
    }

    fn add_term(&mut self, term: &Term, factor: i64) {
        match (term.op(), term.args()) {
            (Op::Int(value), _) => match i64::try_from(value) {
                Ok(value) if (-MAX_LITERAL..MAX_LITERAL).contains(&value) => {
                    self.constant = self.constant.saturating_add(value.saturating_mul(factor))
                }
                _ => self.add_atom(term, factor),
            },
            (Op::Add, [a, b]) => [a, b].into_iter().for_each(|it| self.add_term(it, factor)),
            (Op::Sub, [a, b]) => {
                self.add_term(a, factor);
                self.add_term(b, factor.saturating_neg());
            }
            (Op::Neg, [a]) => self.add_term(a, factor.saturating_neg()),
            (Op::Mul, [a, b]) => {
                // The smaller factor goes first, so that nested multiples take one pass.
                let (a, b) = if a.size() <= b.size() { (a, b) } else { (b, a) };
                let small = Linear::of(a);
                if small.terms.is_empty() {
                    return self.add_term(b, small.constant.saturating_mul(factor));
                }
                match Linear::of(b) {
                    scale if scale.terms.is_empty() => {
                        self.add(&small, scale.constant.saturating_mul(factor))
                    }
                    _ => self.add_atom(term, factor),
                }
            }
            _ => self.add_atom(term, factor),
        }
    }

    fn add_atom(&mut self, atom: &Term, factor: i64) {
        match self.terms.iter_mut().find(|it| it.0 == *atom) {
            Some((_, own)) => *own = own.saturating_add(factor),
            None => self.terms.push((atom.clone(), factor)),
        }
        self.terms.retain(|it| it.1 != 0);
    }

    /// Adds `factor * other`.
    pub fn add(&mut self, other: &Linear, factor: i64) {
        for (atom, own) in &other.terms {
            self.add_atom(atom, own.saturating_mul(factor));
        }
        self.constant = (self.constant).saturating_add(other.constant.saturating_mul(factor));
    }

    pub fn times(&self, factor: i64) -> Linear {
        let mut product = Linear::default();
        product.add(self, factor);
        product
    }

    /// The row that holds where this one does not.
    pub fn denied(&self) -> Linear {
        let mut row = self.times(-1);
        row.constant = row.constant.saturating_sub(1);
        row
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().map(|it| &it.0)
    }

    pub fn factor(&self, atom: &Term) -> i64 {
        (self.terms.iter().find(|it| it.0 == *atom)).map_or(0, |it| it.1)
    }

    /// The value of `atom` that makes the sum 0, if the atom's factor divides all else.
    pub fn solve(&self, atom: &Term) -> Option<Term> {
        let divisor = self.factor(atom).saturating_neg();
        let divide = |it: i64| (it.checked_rem(divisor)? == 0).then(|| it / divisor);
        let others = self.terms.iter().filter(|it| it.0 != *atom);
        let terms = others.map(|it| Some((it.0.clone(), divide(it.1)?)));
        let (terms, constant) = (terms.collect::<Option<_>>()?, divide(self.constant)?);
        Some(Linear { terms, constant }.term())
    }

    pub fn term(&self) -> Term {
        let binary = |op, a, b| Term::new(op, [a, b], Sort::Int);
        let multiple = |atom: Option<&Term>, factor: i128| match atom {
            None => Term::int(factor),
            Some(atom) if factor == 1 => atom.clone(),
            Some(atom) => binary(Op::Mul, Term::int(factor), atom.clone()),
        };
        let parts = self.terms.iter().map(|it| (Some(&it.0), i128::from(it.1)));
        let parts = parts.chain([(None, self.constant.into())]);
        let added = parts.clone().filter(|it| it.1 > 0);
        let sum = added
            .chain(parts.filter(|it| it.1 < 0))
            .fold(None, |sum, (atom, factor)| {
                Some(match sum {
                    None => multiple(atom, factor),
                    Some(sum) if factor > 0 => binary(Op::Add, sum, multiple(atom, factor)),
                    Some(sum) => binary(Op::Sub, sum, multiple(atom, -factor)),
                })
            });
        sum.unwrap_or_else(|| Term::int(0))
    }

    /// `negative part OP positive part`, where `op` is `<=` or `==`.
    pub fn fact(&self, op: Op) -> Term {
        let side = |sign: i64| {
            let mut part = self.times(sign);
            part.terms.retain(|it| it.1 > 0);
            part.constant = part.constant.max(0);
            part.term()
        };
        Term::prop(op, [side(-1), side(1)])
    }

    /// Divides a row by the common divisor of its factors, which rounds the constant down.
    fn tighten(mut self) -> Linear {
        let divisor = self.terms.iter().fold(0, |divisor, it| gcd(divisor, it.1));
        if divisor > 1 {
            self.terms.iter_mut().for_each(|it| it.1 /= divisor);
            self.constant = self.constant.div_euclid(divisor);
        }
        self
    }

    /// Whether two rows differ at most in their constants.
    pub fn is_parallel(&self, other: &Linear) -> bool {
        self.terms.len() == other.terms.len()
            && self.terms.iter().all(|it| other.terms.contains(it))
    }
}

pub fn gcd(a: i64, b: i64) -> i64 {
    match b {
        0 => a.saturating_abs(),
        _ => gcd(b, a.wrapping_rem(b)),
    }
}

/// Adds a row unless a parallel one says as much. `None` if it is false.
pub fn insert(rows: &mut Vec<Linear>, row: Linear) -> Option<()> {
    if row.terms.is_empty() {
        return (row.constant >= 0).then_some(());
    }
    let row = row.tighten();
    match rows.iter_mut().find(|it| it.is_parallel(&row)) {
        Some(old) => old.constant = old.constant.min(row.constant),
        None => rows.push(row),
    }
    Some(())
}

/// What `rows` say of the atoms that `keep` takes; `None` if they have no solution.
pub fn project(
    rows: impl IntoIterator<Item = Linear>,
    keep: impl Fn(&Term) -> bool,
    budget: &Budget,
) -> Option<Vec<Linear>> {
    let mut system = Vec::new();
    rows.into_iter()
        .try_for_each(|row| insert(&mut system, row))?;
    loop {
        budget.spend(1 + system.len() * system.len() / 16);
        if budget.is_over() {
            return Some(Vec::new());
        }
        // The atom to go is the one that makes the fewest new rows.
        let mut counts: SmallVec<[(&Term, [usize; 2]); 8]> = SmallVec::new();
        for (atom, factor) in system.iter().flat_map(|it| &it.terms) {
            let at = counts
                .iter()
                .position(|it| it.0 == atom)
                .unwrap_or_else(|| {
                    counts.push((atom, [0, 0]));
                    counts.len() - 1
                });
            counts[at].1[usize::from(*factor > 0)] += 1;
        }
        let going = counts.into_iter().filter(|it| !keep(it.0));
        let Some(atom) = going
            .min_by_key(|it| it.1[0] * it.1[1])
            .map(|it| it.0.clone())
        else {
            return Some(system);
        };
        let bounds = Vec::from_iter(system.extract_if(.., |row| row.factor(&atom) != 0));
        for lower in bounds.iter().filter(|it| it.factor(&atom) > 0) {
            for upper in bounds.iter().filter(|it| it.factor(&atom) < 0) {
                if system.len() < MAX_ROWS {
                    let mut row = lower.times(upper.factor(&atom).saturating_neg());
                    row.add(upper, lower.factor(&atom));
                    row.terms.retain(|it| it.0 != atom);
                    budget.spend(1 + system.len() / 16);
                    insert(&mut system, row)?;
                }
            }
        }
    }
}

/// The rows that share atoms with `row`, directly or through each other, and `row` itself.
fn connected(rows: &[Linear], row: Linear, budget: &Budget) -> Vec<Linear> {
    let (mut found, mut rest, mut next) = (vec![row], Vec::from_iter(rows), 0);
    while next < found.len() && !budget.is_over() {
        budget.spend(rest.len() / 8);
        let touches = |it: &mut &Linear| it.atoms().any(|atom| found[next].factor(atom) != 0);
        let touching = Vec::from_iter(rest.extract_if(.., touches).cloned());
        found.extend(touching);
        next += 1;
    }
    found
}

/// Whether `row` is found to contradict `rows`, which do not contradict each other.
pub fn excludes(rows: &[Linear], row: Linear, budget: &Budget) -> bool {
    match row.terms.is_empty() {
        true => row.constant < 0,
        false => project(connected(rows, row, budget), |_| false, budget).is_none(),
    }
}

/// The least and the greatest value that `rows` allow `term`, where there is one.
pub fn range(rows: &[Linear], term: &Term, budget: &Budget) -> [Option<i64>; 2] {
    let value = Term::new(Op::Bound(0), [], Sort::Int);
    let mut system = connected(rows, Linear::above(term, &value, 0), budget);
    system.push(Linear::above(&value, term, 0));
    let bounds = project(system, |it| *it == value, budget).unwrap_or_default();
    [1, -1].map(|sign| {
        let row = bounds.iter().find(|it| it.factor(&value) == sign)?;
        Some(row.constant.saturating_mul(-sign))
    })
}
