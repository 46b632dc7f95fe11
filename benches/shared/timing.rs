//! Clocks and averages.
#![allow(dead_code)] // Each benchmark uses a part.

use std::hint::black_box;
use std::time::Instant;

/// The microseconds that one call of `work` takes, dropping its result included.
pub fn once<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    drop(black_box(work()));
    start.elapsed().as_secs_f64() * 1e6
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// For each item, the microseconds of `work` in each round. A round goes through all items, so that
/// none is timed with caches and branch predictors that were trained on it alone.
fn samples<I, T>(items: &[I], rounds: usize, work: impl Fn(&I) -> T) -> Vec<Vec<f64>> {
    let mut samples = vec![Vec::with_capacity(rounds); items.len()];
    for _ in 0..rounds {
        for (item, times) in items.iter().zip(&mut samples) {
            times.push(once(|| work(item)));
        }
    }
    samples
}

/// The median microseconds of `work` on each item.
pub fn each<I, T>(items: &[I], rounds: usize, work: impl Fn(&I) -> T) -> Vec<f64> {
    (samples(items, rounds, work).into_iter().map(median)).collect()
}

/// The least microseconds of `work` on each item, which other programs disturb least.
pub fn least_each<I, T>(items: &[I], rounds: usize, work: impl Fn(&I) -> T) -> Vec<f64> {
    let least = |times: Vec<f64>| times.into_iter().fold(f64::INFINITY, f64::min);
    (samples(items, rounds, work).into_iter().map(least)).collect()
}
