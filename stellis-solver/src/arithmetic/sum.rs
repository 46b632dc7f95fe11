//! Linear combinations with a constant term.

use crate::arithmetic::number::Number;
use smallvec::SmallVec;

/// `constant + Σ coefficient · key`. The keys ascend, and no coefficient is zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum<K> {
    pub terms: SmallVec<[(K, Number); 3]>,
    pub constant: Number,
}

impl<K: Copy + Ord> Sum<K> {
    #[inline]
    pub fn constant(constant: Number) -> Sum<K> {
        Sum {
            terms: SmallVec::new(),
            constant,
        }
    }

    #[inline]
    pub fn single(key: K) -> Sum<K> {
        let mut sum = Sum::constant(Number::ZERO);
        sum.terms.push((key, Number::ONE));
        sum
    }

    /// Its value, if it has no keys.
    #[inline]
    pub fn as_constant(&self) -> Option<&Number> {
        self.terms.is_empty().then_some(&self.constant)
    }

    pub fn coefficient(&self, key: K) -> Option<&Number> {
        let place = self.terms.binary_search_by_key(&key, |term| term.0).ok()?;
        Some(&self.terms[place].1)
    }

    /// Adds `coefficient · key`.
    #[inline]
    pub fn add_term(&mut self, key: K, coefficient: Number) {
        match self.terms.binary_search_by_key(&key, |term| term.0) {
            Ok(place) => {
                let total = &self.terms[place].1 + &coefficient;
                if total.is_zero() {
                    self.terms.remove(place);
                } else {
                    self.terms[place].1 = total;
                }
            }
            Err(_) if coefficient.is_zero() => {}
            Err(place) => self.terms.insert(place, (key, coefficient)),
        }
    }

    /// Adds `factor · other`.
    pub fn add(&mut self, factor: &Number, other: &Sum<K>) {
        self.constant = &self.constant + &(factor * &other.constant);
        for (key, coefficient) in &other.terms {
            self.add_term(*key, factor * coefficient);
        }
    }

    /// `factor` times it.
    pub fn times(&self, factor: &Number) -> Sum<K> {
        let mut product = Sum::constant(Number::ZERO);
        product.add(factor, self);
        product
    }

    /// The greatest common divisor of the coefficients; zero if there are none.
    #[inline]
    pub fn content(&self) -> Number {
        if self.terms.iter().any(|term| term.1.is_unit()) {
            return Number::ONE;
        }
        self.terms
            .iter()
            .fold(Number::ZERO, |gcd, term| gcd.gcd(&term.1))
    }

    /// Each number divided by a positive `divisor` and rounded down.
    pub fn floor(&self, divisor: &Number) -> Sum<K> {
        let terms = self
            .terms
            .iter()
            .map(|(key, coefficient)| (*key, coefficient.floor(divisor)));
        Sum {
            terms: terms.filter(|term| !term.1.is_zero()).collect(),
            constant: self.constant.floor(divisor),
        }
    }

    /// The binary digits of its largest number.
    pub fn bits(&self) -> usize {
        self.terms
            .iter()
            .fold(self.constant.bits(), |bits, term| bits.max(term.1.bits()))
    }

    /// What one pass over it is charged to the budget.
    pub fn cost(&self) -> usize {
        self.terms
            .iter()
            .fold(self.constant.cost(), |cost, term| cost + term.1.cost())
    }
}
