//! Linear integer arithmetic: a model of some comparisons, a conflict, or a case split.
//!
//! Equations are eliminated first, by Euclid's algorithm where no coefficient is ±1. Inequalities
//! go to conflict resolution, a lazy form of Fourier–Motzkin elimination: variables get values in
//! order, and when two bounds on one cross, their combination becomes a bound on an earlier one.
//! Every row is divided by the gcd of its coefficients and rounded.
//!
//! Values are picked far apart, so that two terms are seldom equal in the model unless they must be.

mod explain;

use crate::arena::{Head, Id};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::Polynomial;
use crate::arithmetic::sum::Sum;
use crate::budget::Budget;
use crate::proof::Literal;
use rustc_hash::FxHashMap;

/// A value with no bound nearby is at least this far from zero and from its one bound.
pub const FAR: i64 = 1 << 20;

/// With more rows than this, the choice of the variable to eliminate looks at fill-in.
const MANY_ROWS: usize = 24;

#[derive(Clone, Copy, Debug)]
enum Origin {
    Given(Literal),
    /// It defines a new variable.
    Definition,
    /// A rational combination of two rows.
    Combined(usize, usize),
    /// A row divided and rounded.
    Rounded(usize),
}

/// `sum == 0` or `sum >= 0`.
#[derive(Debug)]
struct Row {
    sum: Sum<u32>,
    equation: bool,
    origin: Origin,
    /// Another inequality with the same last variable.
    sibling: Option<u32>,
}

#[derive(Debug)]
enum Meaning {
    Monomial(Id),
    Combination(Box<Polynomial>),
}

#[derive(Debug)]
struct Variable {
    meaning: Meaning,
    /// The equation that eliminates it.
    solved: Option<u32>,
    /// The latest inequality of which it is the last variable.
    bounds: Option<u32>,
    /// How many of the given equations mention it, if there are many rows.
    equations: u32,
    value: Number,
}

/// `numerator / denominator`, from a row.
struct Bound {
    numerator: Number,
    denominator: Number,
    row: usize,
}

impl Bound {
    fn exceeds(&self, other: &Bound) -> bool {
        &self.numerator * &other.denominator > &other.numerator * &self.denominator
    }
}

pub enum Outcome {
    /// [`Linear::value`] gives an integer solution.
    Model,
    /// This row is impossible; see [`Linear::explain`].
    Conflict(usize),
    /// There is a rational solution, which either case split would rule out.
    Fraction {
        /// It lies strictly between `floor` and `floor + 1`.
        variable: Box<Polynomial>,
        floor: Number,
        /// It is a bound on that variable, never negative, and zero in the solution.
        tight: Box<Polynomial>,
    },
}

#[derive(Debug, Default)]
pub struct Linear {
    numbers: FxHashMap<Id, u32>,
    variables: Vec<Variable>,
    rows: Vec<Row>,
    eliminated: Vec<u32>,
}

impl Linear {
    pub fn clear(&mut self) {
        self.numbers.clear();
        self.variables.clear();
        self.rows.clear();
        self.eliminated.clear();
    }

    /// Makes sure that `monomial` gets a value.
    pub fn declare(&mut self, monomial: Id) -> u32 {
        *self.numbers.entry(monomial).or_insert_with(|| {
            self.variables
                .push(Variable::new(Meaning::Monomial(monomial)));
            self.variables.len() as u32 - 1
        })
    }

    /// Adds an inequality, its negation, or an equation, whose right side is `gap` above its left.
    pub fn assert(&mut self, literal: Literal, comparison: Head, gap: &Polynomial) {
        let sign = if literal.holds {
            Number::ONE
        } else {
            Number::MINUS_ONE
        };
        let equation = comparison == Head::Eq;
        let strict = !equation && (comparison == Head::Lt) == literal.holds;
        let mut sum = Sum::constant(&(&sign * &gap.constant) - &Number::Small(strict.into()));
        for (monomial, coefficient) in &gap.terms {
            sum.add_term(self.declare(*monomial), &sign * coefficient);
        }
        self.push(sum, equation, Origin::Given(literal));
    }

    /// The value of a polynomial in the model, if all its monomials have one.
    pub fn value(&self, polynomial: &Polynomial) -> Option<Number> {
        polynomial.terms.iter().try_fold(
            polynomial.constant.clone(),
            |total, (monomial, factor)| {
                Some(
                    &total
                        + &(factor * &self.variables[*self.numbers.get(monomial)? as usize].value),
                )
            },
        )
    }

    /// Each monomial with its value in the model.
    pub fn values(&self) -> impl Iterator<Item = (Id, Number)> {
        self.variables
            .iter()
            .filter_map(|variable| match variable.meaning {
                Meaning::Monomial(monomial) => Some((monomial, variable.value.clone())),
                Meaning::Combination(_) => None,
            })
    }

    /// Decides the comparisons asserted; `None` if the budget runs out.
    pub fn solve(&mut self, budget: &mut Budget) -> Option<Outcome> {
        let given = self.rows.len();
        for row in (self.rows.iter()).filter(|row| row.equation && given > MANY_ROWS) {
            (row.sum.terms.iter()).for_each(|term| self.variables[term.0 as usize].equations += 1);
        }
        for equations in [true, false] {
            for row in 0..given {
                if self.rows[row].equation != equations {
                    continue;
                }
                let row = self.simplify(row, budget)?;
                let Row { sum, .. } = &self.rows[row];
                match sum.as_constant() {
                    Some(value) if value.is_zero() || !equations && !value.is_negative() => {}
                    None if !equations => _ = self.file(row),
                    None if sum.content().is_one() => self.eliminate(row, budget)?,
                    _ => return Some(Outcome::Conflict(row)),
                }
            }
        }
        let outcome = self.search(budget)?;
        // Back-substitution: each equation mentions only variables that were eliminated later.
        for &variable in self.eliminated.iter().rev() {
            let sum = &self.rows[self.variables[variable as usize].solved? as usize].sum;
            let rest = self.total(sum, variable, &Number::ONE);
            self.variables[variable as usize].value = -&(sum.coefficient(variable)? * &rest);
        }
        Some(outcome)
    }

    fn push(&mut self, sum: Sum<u32>, equation: bool, origin: Origin) -> usize {
        self.rows.push(Row {
            sum,
            equation,
            origin,
            sibling: None,
        });
        self.rows.len() - 1
    }

    /// Files an inequality as a bound on its last variable, which it returns.
    fn file(&mut self, row: usize) -> Option<usize> {
        let last = self.rows[row].sum.terms.last()?.0 as usize;
        self.rows[row].sibling = self.variables[last].bounds.replace(row as u32);
        Some(last)
    }

    /// Substitutes for the eliminated variables of a row, then divides it.
    fn simplify(&mut self, mut row: usize, budget: &mut Budget) -> Option<usize> {
        loop {
            let Row { sum, equation, .. } = &self.rows[row];
            budget.spend(sum.cost())?;
            let solved = sum.terms.iter().filter_map(|(variable, coefficient)| {
                Some((
                    self.variables[*variable as usize].solved? as usize,
                    *variable,
                    coefficient,
                ))
            });
            let Some((by, variable, coefficient)) = solved.min_by_key(|found| found.0) else {
                return Some(self.divide(row));
            };
            let (mut sum, other) = (sum.clone(), &self.rows[by].sum);
            sum.add(&-&(coefficient * other.coefficient(variable)?), other);
            row = self.push(sum, *equation, Origin::Combined(row, by));
        }
    }

    /// Divides a row by the gcd of its coefficients. An equation with a remainder stays as it is.
    fn divide(&mut self, row: usize) -> usize {
        let Row { sum, equation, .. } = &self.rows[row];
        let content = sum.content();
        if content.is_one() || content.is_zero() {
            return row;
        }
        match sum.constant.exactly(&content) {
            Some(_) => self.rows[row].sum = sum.floor(&content),
            None if *equation => {}
            None => return self.push(sum.floor(&content), false, Origin::Rounded(row)),
        }
        row
    }

    /// Solves an equation with coprime coefficients for one variable: one that few other equations
    /// mention, which keeps the rows short (Markowitz's rule).
    fn eliminate(&mut self, mut row: usize, budget: &mut Budget) -> Option<()> {
        loop {
            let sum = &self.rows[row].sum;
            let (variable, least) = sum
                .terms
                .iter()
                .rev()
                .min_by_key(|term| (term.1.abs(), self.variables[term.0 as usize].equations))?
                .clone();
            self.eliminated.push(variable);
            if least.is_unit() {
                self.variables[variable as usize].solved = Some(row as u32);
                return Some(());
            }
            // A new variable takes the multiples of `least`, and the remainders are smaller.
            let sign = if least.is_negative() {
                Number::MINUS_ONE
            } else {
                Number::ONE
            };
            let mut definition = sum.times(&sign).floor(&least.abs());
            let meaning = Meaning::Combination(Box::new(self.polynomial(&definition)));
            definition.add_term(self.variables.len() as u32, Number::MINUS_ONE);
            self.variables.push(Variable::new(meaning));
            self.variables[variable as usize].solved =
                Some(self.push(definition, true, Origin::Definition) as u32);
            row = self.simplify(row, budget)?;
        }
    }

    /// The value of `sum` without `variable`, when all values are multiplied by `scale`.
    #[inline]
    fn total(&self, sum: &Sum<u32>, variable: u32, scale: &Number) -> Number {
        let others = sum.terms.iter().filter(|term| term.0 != variable);
        others.fold(&sum.constant * scale, |total, (other, coefficient)| {
            &total + &(coefficient * &self.variables[*other as usize].value)
        })
    }

    /// The tightest lower and upper bound on a variable, given the values of the earlier ones.
    fn bounds(
        &self,
        variable: usize,
        scale: &Number,
        budget: &mut Budget,
    ) -> Option<[Option<Bound>; 2]> {
        let [mut lower, mut upper] = [None, None];
        let mut next = self.variables[variable].bounds;
        while let Some(row) = next.map(|row| row as usize) {
            let sum = &self.rows[row].sum;
            let rest = self.total(sum, variable as u32, scale);
            budget.spend(sum.terms.len() * rest.cost())?;
            let coefficient = &sum.terms.last()?.1;
            let denominator = coefficient.abs();
            if coefficient.is_negative() {
                let bound = Bound {
                    numerator: rest,
                    denominator,
                    row,
                };
                upper = upper.filter(|old| bound.exceeds(old)).or(Some(bound));
            } else {
                let bound = Bound {
                    numerator: -&rest,
                    denominator,
                    row,
                };
                lower = lower.filter(|old| old.exceeds(&bound)).or(Some(bound));
            }
            next = self.rows[row].sibling;
        }
        Some([lower, upper])
    }

    /// Conflict resolution. Values are integers while they can be, and then multiples of `1 / scale`.
    ///
    /// Invariant: the variables before `variable` satisfy every row filed under one of them.
    fn search(&mut self, budget: &mut Budget) -> Option<Outcome> {
        let (mut scale, mut outcome) = (Number::ONE, Outcome::Model);
        let mut variable = 0;
        while variable < self.variables.len() {
            let [lower, upper] = self.bounds(variable, &scale, budget)?;
            let least = lower
                .as_ref()
                .map(|bound| bound.numerator.ceiling(&(&bound.denominator * &scale)));
            let most = upper
                .as_ref()
                .map(|bound| bound.numerator.floor(&(&bound.denominator * &scale)));
            if let Some(value) = pick(variable, least, most.as_ref()) {
                self.variables[variable].value = &value * &scale;
                variable += 1;
                continue;
            }
            // No integer fits. Their resolvent tells whether the bounds cross, or only leave a gap.
            let (lower, upper) = (lower?, upper?);
            let mut sum = self.rows[lower.row].sum.times(&upper.denominator);
            sum.add(&lower.denominator, &self.rows[upper.row].sum);
            budget.spend(4 * sum.cost())?;
            let row = self.push(sum, false, Origin::Combined(lower.row, upper.row));
            let row = self.divide(row);
            if self
                .total(&self.rows[row].sum, variable as u32, &scale)
                .is_negative()
            {
                let Some(last) = self.file(row) else {
                    return Some(Outcome::Conflict(row));
                };
                // Jump back to the variable that the new row bounds; with fractions, start again.
                variable = if scale.is_one() { last } else { 0 };
                (scale, outcome) = (Number::ONE, Outcome::Model);
                continue;
            }
            // Go on with a rational value. The first one is the branch to offer if all else fits.
            if scale.is_one() {
                let gentler = if lower.denominator <= upper.denominator {
                    &lower
                } else {
                    &upper
                };
                outcome = Outcome::Fraction {
                    variable: Box::new(self.polynomial(&Sum::single(variable as u32))),
                    floor: most?,
                    tight: Box::new(self.polynomial(&self.rows[gentler.row].sum)),
                };
            }
            budget.spend(variable * scale.cost())?;
            scale = &scale * &lower.denominator;
            for earlier in &mut self.variables[..variable] {
                earlier.value = &earlier.value * &lower.denominator;
            }
            self.variables[variable].value = lower.numerator;
            variable += 1;
        }
        Some(outcome)
    }

    fn polynomial(&self, sum: &Sum<u32>) -> Polynomial {
        let mut polynomial = Sum::constant(sum.constant.clone());
        for (variable, coefficient) in &sum.terms {
            match &self.variables[*variable as usize].meaning {
                Meaning::Monomial(monomial) => polynomial.add_term(*monomial, coefficient.clone()),
                Meaning::Combination(parts) => polynomial.add(coefficient, parts),
            }
        }
        polynomial
    }
}

impl Variable {
    fn new(meaning: Meaning) -> Variable {
        Variable {
            meaning,
            solved: None,
            bounds: None,
            equations: 0,
            value: Number::ZERO,
        }
    }
}

/// A scattered integer within the bounds, if there is one.
#[inline]
fn pick(variable: usize, least: Option<Number>, most: Option<&Number>) -> Option<Number> {
    let mixed: u64 = (variable as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let scatter: i64 =
        FAR + ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 38) as i64;
    Some(match (least, most) {
        (None, None) => Number::Small(scatter),
        (None, Some(most)) => most - &Number::Small(scatter),
        (Some(least), None) => &least + &Number::Small(scatter),
        (Some(least), Some(most)) => match most - &least {
            width if width.is_negative() => return None,
            Number::Small(width) if width < scatter => {
                &least + &Number::Small(scatter % (width + 1))
            }
            _ => &least + &Number::Small(scatter),
        },
    })
}
