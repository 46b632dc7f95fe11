//! Interval propagation over linear inequalities.

use crate::value::{Sum, Unknown, add_product};
use rustc_hash::FxHashMap;

/// The most passes over the inequalities. Stopping early only leaves the intervals wider.
const MAX_ROUNDS: usize = 6;

/// The least and the greatest value, where there is one.
pub type Interval = (Option<i128>, Option<i128>);

/// Intervals that hold every solution in which each of `sums` is at least 0.
pub fn intervals(sums: &[Sum]) -> FxHashMap<Unknown, Interval> {
    let mut known: FxHashMap<Unknown, Interval> = FxHashMap::default();
    for _ in 0..MAX_ROUNDS {
        let mut changed = false;
        for sum in sums {
            for &(unknown, coefficient) in &sum.terms {
                // `coefficient * unknown >= -rest`, where the rest is at its greatest.
                let mut others = sum.terms.iter().filter(|term| term.0 != unknown);
                let rest = others.try_fold(sum.constant, |rest, &(other, factor)| {
                    let (low, high) = *known.get(&other)?;
                    add_product(rest, factor, if factor > 0 { high? } else { low? }).ok()
                });
                let Some(rest) = rest else { continue };
                let bound = rest.div_euclid(coefficient.abs());
                let (low, high) = known.entry(unknown).or_default();
                if coefficient > 0 && low.is_none_or(|low| low < -bound) {
                    (*low, changed) = (Some(-bound), true);
                } else if coefficient < 0 && high.is_none_or(|high| high > bound) {
                    (*high, changed) = (Some(bound), true);
                }
            }
        }
        if !changed {
            break;
        }
    }
    known
}
