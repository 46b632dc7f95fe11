//! The timed benchmarks. `cargo bench` runs them all; words after `--` choose some by name.

mod corpus;
#[path = "../shared/families.rs"]
mod families;
mod growth;
mod matchers;
#[allow(dead_code)] // The tests use the rest.
#[path = "../../tests/engine/plain.rs"]
mod plain;
mod process;
mod solvers;
mod unrelated;

use std::hint::black_box;
use std::time::Instant;

fn main() {
    let benchmarks: [(&str, fn()); 10] = [
        ("corpus", corpus::against_parsing),
        ("interpreter", corpus::against_interpreter),
        ("matchers", matchers::compiled_against_interpreted),
        ("start", process::start),
        ("z3", solvers::against_z3),
        ("cvc5", solvers::against_cvc5),
        ("growth", growth::with_size),
        ("unrelated", growth::with_strategies),
        ("jobs", process::jobs),
        ("rebuild", process::rebuild),
    ];
    let chosen: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    for (name, benchmark) in benchmarks {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            benchmark();
        }
    }
}

/// The microseconds that one call of `work` takes, dropping its result included.
fn once<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    drop(black_box(work()));
    start.elapsed().as_secs_f64() * 1e6
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The median microseconds of `work` on each item. Each round goes through all items, so that none
/// is timed with caches and branch predictors that were trained on it alone.
fn each<I, T>(items: &[I], rounds: usize, work: impl Fn(&I) -> T) -> Vec<f64> {
    let rounds: Vec<Vec<f64>> = (0..rounds)
        .map(|_| items.iter().map(|item| once(|| work(item))).collect())
        .collect();
    (0..items.len())
        .map(|item| median(rounds.iter().map(|round| round[item]).collect()))
        .collect()
}
