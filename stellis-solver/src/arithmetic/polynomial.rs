//! Integer terms as polynomials.
//!
//! An *atom* is an integer term whose root is not arithmetic. A *monomial* is an atom, or the
//! right-nested product of several in ascending order, so equal monomials are one [`Id`].

use crate::arena::{Arena, Args, Head, Id, SortId};
use crate::arithmetic::number::Number;
use crate::arithmetic::sum::Sum;
use rustc_hash::FxHashMap;
use stellis_syntax::limits::MAX_DIGITS;

/// A sum of monomials.
pub type Polynomial = Sum<Id>;

/// The most pairs of monomials that one product may multiply out.
const MAX_PAIRS: usize = 64;
/// The most factors in a monomial.
const MAX_DEGREE: usize = 8;
/// The most binary digits in a product or a solution. A number of this size can be a literal.
const MAX_BITS: usize = MAX_DIGITS * 33 / 10;

/// Normalises terms, and remembers the products in which neither factor is a small literal.
#[derive(Debug, Default)]
pub struct Polynomials {
    products: FxHashMap<Id, Polynomial>,
    /// The products too large to multiply out, which count as atoms.
    pub opaque: Vec<Id>,
}

impl Polynomials {
    pub fn clear(&mut self) {
        self.products.clear();
        self.opaque.clear();
    }

    /// The normal form of `term`.
    pub fn of(&mut self, arena: &mut Arena, term: Id) -> Polynomial {
        let mut sum = Sum::constant(Number::ZERO);
        self.add(arena, &mut sum, &Number::ONE, term);
        sum
    }

    /// The normal form of `b - a`, for the comparison `a ⋈ b`.
    pub fn gap(&mut self, arena: &mut Arena, comparison: Id) -> Polynomial {
        let [a, b] = sides(arena, comparison);
        let mut sum = self.of(arena, b);
        self.add(arena, &mut sum, &Number::MINUS_ONE, a);
        sum
    }

    /// The truth of an integer comparison whose sides differ by a constant.
    pub fn evident(&mut self, arena: &mut Arena, formula: Id) -> Option<bool> {
        if !is_comparison(arena, formula) {
            return None;
        }
        let gap = self.gap(arena, formula);
        Some(holds(arena.head(formula), gap.as_constant()?))
    }

    fn add(&mut self, arena: &mut Arena, sum: &mut Polynomial, factor: &Number, term: Id) {
        match arena.head(term) {
            Head::Int => {
                let value = arena.value(term).map_or(Number::ZERO, Number::new);
                sum.constant = &sum.constant + &(factor * &value);
            }
            Head::Add => {
                let [a, b] = sides(arena, term);
                self.add(arena, sum, factor, a);
                self.add(arena, sum, factor, b);
            }
            Head::Sub => {
                let [a, b] = sides(arena, term);
                self.add(arena, sum, factor, a);
                self.add(arena, sum, &-factor, b);
            }
            Head::Neg => self.add(arena, sum, &-factor, arena.args(term)[0]),
            Head::Mul => self.add_product(arena, sum, factor, term),
            _ => sum.add_term(term, factor.clone()),
        }
    }

    fn add_product(&mut self, arena: &mut Arena, sum: &mut Polynomial, factor: &Number, term: Id) {
        let [a, b] = sides(arena, term);
        for (literal, other) in [(a, b), (b, a)] {
            // The depth of the term bounds the product of such literals.
            if let Some(value @ Number::Small(_)) = arena.value(literal).map(Number::new) {
                return self.add(arena, sum, &(factor * &value), other);
            }
        }
        if !self.products.contains_key(&term) {
            let (a, b) = (self.of(arena, a), self.of(arena, b));
            let product = self.multiply(arena, &a, &b).unwrap_or_else(|| {
                self.opaque.push(term);
                Sum::single(term)
            });
            self.products.insert(term, product);
        }
        sum.add(factor, &self.products[&term]);
    }

    fn multiply(&self, arena: &mut Arena, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        if a.terms.len() * b.terms.len() > MAX_PAIRS || a.bits() + b.bits() > MAX_BITS {
            return None;
        }
        let mut product = b.times(&a.constant);
        for (x, c) in &a.terms {
            product.add_term(*x, c * &b.constant);
            for (y, d) in &b.terms {
                let mut all = factors(arena, *x);
                all.extend(factors(arena, *y));
                if all.len() > MAX_DEGREE || self.opaque.contains(x) || self.opaque.contains(y) {
                    return None;
                }
                all.sort_unstable();
                product.add_term(monomial(arena, &all)?, c * d);
            }
        }
        Some(product)
    }
}

/// The two arguments of a binary term.
#[inline]
pub fn sides(arena: &Arena, term: Id) -> [Id; 2] {
    let args = arena.args(term);
    [args[0], args[1]]
}

/// Whether `formula` compares two integers.
#[inline]
pub fn is_comparison(arena: &Arena, formula: Id) -> bool {
    matches!(
        arena.head(formula),
        Head::Eq | Head::Ne | Head::Lt | Head::Le
    ) && arena.sort(arena.args(formula)[0]) == SortId::INT
}

/// Whether a comparison holds when its right side exceeds its left by `gap`.
pub fn holds(comparison: Head, gap: &Number) -> bool {
    match comparison {
        Head::Eq => gap.is_zero(),
        Head::Ne => !gap.is_zero(),
        Head::Lt => *gap > Number::ZERO,
        _ => !gap.is_negative(),
    }
}

fn factors(arena: &Arena, mut monomial: Id) -> Args {
    let mut factors = Args::new();
    while arena.head(monomial) == Head::Mul {
        factors.push(arena.args(monomial)[0]);
        monomial = arena.args(monomial)[1];
    }
    factors.push(monomial);
    factors
}

fn monomial(arena: &mut Arena, factors: &[Id]) -> Option<Id> {
    let factors = factors.iter().rev().copied();
    factors.reduce(|rest, factor| arena.apply(Head::Mul, &[factor, rest]))
}

/// A readable term for a polynomial: what is added, then what is subtracted, then the constant.
pub fn to_term(arena: &mut Arena, polynomial: &Polynomial) -> Id {
    let mut parts = [Vec::new(), Vec::new()];
    for (monomial, coefficient) in &polynomial.terms {
        parts[usize::from(coefficient.is_negative())].push(if coefficient.is_unit() {
            *monomial
        } else {
            let size = arena.int(&coefficient.abs().to_int());
            arena.apply(Head::Mul, &[size, *monomial])
        });
    }
    let constant = &polynomial.constant;
    let term = match parts.map(|part| total(arena, &part)) {
        [Some(added), None] => added,
        [Some(added), Some(taken)] => arena.apply(Head::Sub, &[added, taken]),
        [None, Some(taken)] if constant.is_zero() => arena.apply(Head::Neg, &[taken]),
        [None, taken] => {
            let start = arena.int(&constant.to_int());
            return taken.map_or(start, |taken| arena.apply(Head::Sub, &[start, taken]));
        }
    };
    if constant.is_zero() {
        return term;
    }
    let size = arena.int(&constant.abs().to_int());
    let head = if constant.is_negative() {
        Head::Sub
    } else {
        Head::Add
    };
    arena.apply(head, &[term, size])
}

/// The sum of `terms`: a chain if they are few, and balanced otherwise so that it stays shallow.
fn total(arena: &mut Arena, terms: &[Id]) -> Option<Id> {
    if terms.len() <= 8 {
        return terms
            .iter()
            .copied()
            .reduce(|sum, term| arena.apply(Head::Add, &[sum, term]));
    }
    let (front, back) = terms.split_at(terms.len() / 2);
    let halves = [total(arena, front)?, total(arena, back)?];
    Some(arena.apply(Head::Add, &halves))
}

/// A term without `unknown` that, put in its place, makes `equation` an identity.
///
/// The equation must be `unknown == t`, or be linear in `unknown` with a coefficient that divides
/// the rest as a polynomial: `p + w * (i + 1) == p + w * x` gives `i + 1` for `x`.
pub fn solve_for(arena: &mut Arena, unknown: Id, equation: Id) -> Option<Id> {
    if arena.head(equation) != Head::Eq {
        return None;
    }
    let [a, b] = sides(arena, equation);
    for (side, other) in [(a, b), (b, a)] {
        if side == unknown && !arena.mentions(other, unknown) {
            return arena.is_locally_closed(other).then_some(other);
        }
    }
    if arena.sort(a) != SortId::INT || !arena.within_limits(equation) {
        return None;
    }
    let mut polynomials = Polynomials::default();
    let mut rest = polynomials.gap(arena, equation);
    // The coefficient of the unknown, as products of atoms, which may be empty.
    let mut divisor = Vec::new();
    for (monomial, coefficient) in &rest.terms {
        if arena.mentions(*monomial, unknown) {
            let others = without(factors(arena, *monomial), &[unknown])?;
            if others.iter().any(|&other| arena.mentions(other, unknown)) {
                return None;
            }
            divisor.push((others, coefficient.clone()));
        }
    }
    rest.terms.retain(|term| !arena.mentions(term.0, unknown));
    if !polynomials.opaque.is_empty() {
        return None;
    }
    let quotient = divide(arena, rest.times(&Number::MINUS_ONE), &divisor)?;
    let solution = (quotient.bits() <= MAX_BITS).then(|| to_term(arena, &quotient))?;
    (arena.within_limits(solution) && arena.is_locally_closed(solution)).then_some(solution)
}

/// The multiset `all` less `some`, if it includes them.
fn without(mut all: Args, some: &[Id]) -> Option<Args> {
    for factor in some {
        all.remove(all.iter().position(|own| own == factor)?);
    }
    Some(all)
}

/// Exact long division, with monomials ordered by degree and then by their factors.
fn divide(
    arena: &mut Arena,
    mut rest: Polynomial,
    divisor: &[(Args, Number)],
) -> Option<Polynomial> {
    let rank = |term: &(Args, Number)| -> (usize, Args) { (term.0.len(), term.0.clone()) };
    let (leading, coefficient) = divisor.iter().max_by_key(|term| rank(term))?;
    let add =
        |arena: &mut Arena, sum: &mut Polynomial, factors: &[Id], number: Number| match monomial(
            arena, factors,
        ) {
            Some(monomial) => sum.add_term(monomial, number),
            None => sum.constant = &sum.constant + &number,
        };
    // Each step takes one term off the top, and changes at most as many as the divisor has.
    (rest.terms.len() <= MAX_PAIRS * divisor.len()).then_some(())?;
    let mut quotient = Sum::constant(Number::ZERO);
    for _ in 0..MAX_PAIRS {
        if rest.as_constant().is_some_and(Number::is_zero) {
            return Some(quotient);
        }
        let terms = rest
            .terms
            .iter()
            .map(|term| (factors(arena, term.0), term.1.clone()));
        let (top, number) = terms
            .max_by_key(rank)
            .unwrap_or((Args::new(), rest.constant.clone()));
        let (step, number) = (without(top, leading)?, number.exactly(coefficient)?);
        for (others, multiple) in divisor {
            let mut all: Args = step.iter().chain(others).copied().collect();
            all.sort_unstable();
            add(arena, &mut rest, &all, -&(&number * multiple));
        }
        add(arena, &mut quotient, &step, number);
    }
    None
}
