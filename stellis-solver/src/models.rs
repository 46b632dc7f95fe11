//! The models that failed queries left behind. A goal that is false in one needs no search.

use crate::arena::{Arena, Head, Id};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{Polynomial, Polynomials, holds, is_comparison};

/// The most models kept.
const MAX_MODELS: usize = 4;
/// A model with this many more values than another outlasts it.
const LARGE: usize = 64;

/// Values for some integer atoms, which extend to a model of all the facts if those
/// have one at all. The atoms ascend.
#[derive(Debug)]
pub struct Model(Vec<(Id, Number)>);

impl Model {
    /// The model with some of these values.
    pub fn new(arena: &Arena, values: impl Iterator<Item = (Id, Number)>) -> Model {
        let mut kept = Vec::with_capacity(16);
        let plain =
            values.filter(|value| arena.head(value.0) != Head::Mul && !arena.has_skolem(value.0));
        kept.extend(plain);
        kept.sort_unstable_by_key(|value| value.0);
        Model(kept)
    }

    fn truth(&self, comparison: Head, gap: &Polynomial) -> Option<bool> {
        let mut total = gap.constant.clone();
        for (monomial, coefficient) in &gap.terms {
            let place = self
                .0
                .binary_search_by_key(monomial, |value| value.0)
                .ok()?;
            total = &total + &(coefficient * &self.0[place].1);
        }
        Some(holds(comparison, &total))
    }
}

#[derive(Debug, Default)]
pub struct Models(Vec<Model>);

impl Models {
    pub fn add(&mut self, model: Model) {
        if self.0.len() == MAX_MODELS {
            // The oldest goes, of those that say least.
            let least = (0..MAX_MODELS).min_by_key(|&place| self.0[place].0.len() / LARGE);
            self.0.remove(least.unwrap_or(0));
        }
        self.0.push(model);
    }

    /// Whether the comparison whose sides differ by `gap` is false in some model.
    pub fn refute(&self, comparison: Head, gap: &Polynomial) -> bool {
        self.0
            .iter()
            .any(|model| model.truth(comparison, gap) == Some(false))
    }

    /// Keeps the models in which a new fact is true. Returns whether there are any.
    pub fn restrict(&mut self, arena: &mut Arena, fact: Id) -> bool {
        if self.0.is_empty() || !is_comparison(arena, fact) {
            self.0.clear();
            return false;
        }
        let gap = Polynomials::default().gap(arena, fact);
        self.0
            .retain(|model| model.truth(arena.head(fact), &gap) == Some(true));
        !self.0.is_empty()
    }
}
