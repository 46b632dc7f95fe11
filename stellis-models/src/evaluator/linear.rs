//! Integer terms as linear combinations of their other subterms.

use stellis_syntax::{Int, Op, Sort, Term};

/// `constant + c1 * t1 + ...`, with distinct terms and no zero coefficient.
#[derive(Default)]
pub struct Linear {
    pub constant: Int,
    pub terms: Vec<(Term, Int)>,
}

impl Linear {
    /// `a - b`.
    pub fn difference(a: &Term, b: &Term) -> Linear {
        let mut sum = Linear::default();
        sum.add(a, Int::ONE);
        sum.add(b, Int::NEG_ONE);
        sum.terms.retain(|term| !term.1.is_zero());
        sum
    }

    fn add(&mut self, term: &Term, factor: Int) {
        let literal = |term: &Term| match term.op() {
            Op::Int(n) => Some(n * &factor),
            _ => None,
        };
        match (term.op(), term.args()) {
            (Op::Int(n), _) => self.constant += n * factor,
            (op @ (Op::Add | Op::Sub), [a, b]) => {
                self.add(a, factor.clone());
                self.add(b, if *op == Op::Add { factor } else { -factor });
            }
            (Op::Neg, [a]) => self.add(a, -factor),
            (op, args) => {
                if let (Op::Mul, [a, b]) = (op, args)
                    && let Some((product, other)) =
                        literal(a).zip(Some(b)).or(literal(b).zip(Some(a)))
                {
                    return self.add(other, product);
                }
                match self.terms.iter_mut().find(|it| it.0 == *term) {
                    Some(same) => same.1 += factor,
                    None => self.terms.push((term.clone(), factor)),
                }
            }
        }
    }

    /// The greatest common divisor of the coefficients; 0 if there is none.
    pub fn divisor(&self) -> Int {
        self.terms.iter().fold(Int::ZERO, |mut a, term| {
            let mut b = term.1.clone();
            while !b.is_zero() {
                (a, b) = (b.clone(), a % b);
            }
            a.clone().max(-a)
        })
    }

    /// What term `at` is if the sum is 0, given that its coefficient divides all the others.
    pub fn solve_for(&self, at: usize) -> Term {
        let divisor = -&self.terms[at].1;
        let others = self.terms.iter().enumerate().filter(|it| it.0 != at);
        others.fold(
            Term::int(&self.constant / &divisor),
            |sum, (_, (term, factor))| {
                let product = Term::new(
                    Op::Mul,
                    [Term::int(factor / &divisor), term.clone()],
                    Sort::Int,
                );
                Term::new(Op::Add, [sum, product], Sort::Int)
            },
        )
    }
}

/// The bounds that some facts put on their integer subterms.
#[derive(Default)]
pub struct Bounds(Vec<(Term, Option<Int>, Option<Int>)>);

impl Bounds {
    /// Bounds that hold wherever all of `facts` do.
    pub fn of<'t>(facts: impl Iterator<Item = &'t Term>) -> Bounds {
        // Each of these sums is at least 0.
        let mut sums = Vec::new();
        for fact in facts {
            match (fact.op(), fact.args()) {
                (op @ (Op::Le | Op::Lt), [a, b]) => {
                    let mut sum = Linear::difference(b, a);
                    sum.constant -= Int::from(*op == Op::Lt);
                    sums.push(sum);
                }
                (Op::Eq, [a, b]) if *a.sort() == Sort::Int => {
                    sums.extend([Linear::difference(a, b), Linear::difference(b, a)]);
                }
                _ => {}
            }
        }
        let mut bounds = Bounds::default();
        for sum in sums.iter().cycle().take(4 * sums.len()) {
            (0..sum.terms.len()).for_each(|at| bounds.tighten(sum, at));
        }
        bounds
    }

    /// The least and the greatest value of `term`.
    pub fn get(&self, term: &Term) -> (Option<Int>, Option<Int>) {
        match self.0.iter().find(|it| it.0 == *term) {
            Some((_, low, high)) => (low.clone(), high.clone()),
            None => ((*term.op() == Op::Length).then_some(Int::ZERO), None),
        }
    }

    /// Whether some term has no value within its bounds.
    pub fn is_empty(&self) -> bool {
        self.0
            .iter()
            .any(|it| matches!(it, (_, Some(low), Some(high)) if low > high))
    }

    /// Bounds term `at` of a sum that is at least 0, by the greatest value of the rest.
    fn tighten(&mut self, sum: &Linear, at: usize) {
        let mut rest = sum.constant.clone();
        for (_, (term, factor)) in sum.terms.iter().enumerate().filter(|it| it.0 != at) {
            let (low, high) = self.get(term);
            match if *factor > Int::ZERO { high } else { low } {
                Some(extreme) => rest += factor * extreme,
                None => return,
            }
        }
        let (term, factor) = &sum.terms[at];
        let size = factor.clone().max(-factor);
        let floor = (&rest - (&rest % &size + &size) % &size) / &size;
        let (mut low, mut high) = self.get(term);
        if *factor > Int::ZERO {
            low = low.max(Some(-floor));
        } else {
            high = high.into_iter().chain([floor]).min();
        }
        self.0.retain(|it| it.0 != *term);
        self.0.push((term.clone(), low, high));
    }
}
