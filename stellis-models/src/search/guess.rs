//! Labelling: the values that a sample tries for the unknowns that its constraints leave open.

use super::constraint::Constraint;
use super::interval::Interval;
use super::query::Style;
use super::state::{Choice, Search};
use crate::value::{Step, Sum, Unknown, Value, unknowns};
use crate::world::Resource;
use stellis_syntax::Sort;

impl Search<'_> {
    /// The unknown to guess: arguments before the results that they determine.
    pub fn next_to_guess(&self) -> Step<Option<Unknown>> {
        let (mut arguments, mut results) = (Vec::<Unknown>::new(), Vec::new());
        for suspended in &self.branch.suspended {
            match &suspended.constraint {
                Constraint::Apply(_, _, result) | Constraint::Body(_, _, Some(result)) => {
                    results.extend(unknowns([&self.bindings.head(result)?]));
                }
                Constraint::Body(..) | Constraint::Universal(_) => {}
                _ => continue,
            }
            arguments.extend(&suspended.on);
        }
        // Every guard of a universal fact comes before the rest of what it mentions: once its range
        // is known, its instances constrain that rest.
        let ranges = self
            .branch
            .suspended
            .iter()
            .filter_map(|it| match &it.constraint {
                Constraint::Universal(_) => it.on.first().copied(),
                _ => None,
            });
        let data = arguments
            .iter()
            .copied()
            .filter(|unknown| self.is_data(*unknown));
        let mut ranked = data.chain(ranges).chain(arguments.iter().copied());
        Ok((ranked.find(|unknown| !results.contains(unknown)))
            .or(arguments.first().copied())
            .or_else(|| self.branch.suspended.first()?.on.first().copied())
            .or_else(|| self.bindings.first_unbound()))
    }

    /// A few numbers for `unknown`: small ones, ones already in use, and ones next to a literal.
    /// The last is new, for a pointer that must differ from all others.
    pub fn guesses(&mut self, unknown: Unknown) -> Vec<Choice> {
        let (low, high) = self.bounds(unknown);
        let count = self.branch.numbers.len() as i128;
        let mut numbers = Vec::new();
        for attempt in 0..5 {
            let mut n = match (self.style, self.rng.u8(..32)) {
                _ if attempt == 4 => self.spread + 1 + count,
                (Style::Sparse(odds), roll) if roll >= odds && attempt < 2 => {
                    let is_small = |n: &i128| (0..4 * count + 4).contains(n);
                    let used = self.branch.numbers.iter().copied().filter(is_small);
                    used.max().unwrap_or(0) + 1 + attempt
                }
                (Style::Sparse(_), _) if attempt < 2 => {
                    let earlier = self.rng.usize(..=self.branch.numbers.len());
                    self.branch.numbers.get(earlier).map_or(0, |n| *n)
                }
                (_, roll) if roll < self.literal_odds => {
                    match self.rng.choice(&self.query.world.vocabulary.literals) {
                        Some(literal) => literal + self.rng.i128(-1..=1),
                        None => self.rng.i128(0..=1),
                    }
                }
                (_, 20 | 21) => -self.rng.i128(1..=2),
                (_, 22..=29) => self.number_in_use().unwrap_or(1),
                _ => self.rng.i128(0..=self.spread),
            };
            if let Some(low) = low.filter(|low| n < *low) {
                n = low + self.rng.i128(0..=2);
            }
            if let Some(high) = high.filter(|high| n > *high) {
                n = (high - self.rng.i128(0..=2)).max(low.unwrap_or(i128::MIN));
            }
            if !numbers.contains(&n) {
                numbers.push(n);
            }
        }
        numbers
            .into_iter()
            .map(|n| Choice::Number(unknown, n))
            .collect()
    }

    /// The least and greatest value that constraints on `unknown` alone allow.
    fn bounds(&self, unknown: Unknown) -> Interval {
        if *self.bindings.sort(unknown) == Sort::Prop {
            return (Some(0), Some(1));
        }
        let (mut low, mut high): Interval = (None, None);
        for suspended in &self.branch.suspended {
            if let Constraint::NonNegative(value) = &suspended.constraint
                && suspended.on == [unknown]
                && let Ok(Sum { constant, terms }) = Sum::of(value)
            {
                // The coefficient was divided down to 1 or -1.
                if terms[0].1 > 0 {
                    low = low.max(Some(-constant));
                } else {
                    high = Some(high.map_or(constant, |high| high.min(constant)));
                }
            }
        }
        (low, high)
    }

    fn number_in_use(&mut self) -> Option<i128> {
        let mut numbers = self.branch.numbers.clone();
        for (_, value) in self.query.known {
            if let Value::Int(n) = value {
                numbers.push(*n);
            }
        }
        let resources: Vec<&Resource> = self.query.heap.iter().chain(&self.branch.built).collect();
        if let Some(Resource::Cell(address, value)) = self.rng.choice(resources) {
            numbers.push(*address);
            if let Value::Int(n) = value {
                numbers.push(*n);
            }
        }
        self.rng.choice(numbers)
    }
}
