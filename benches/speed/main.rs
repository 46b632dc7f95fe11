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
#[path = "../shared/timing.rs"]
mod timing;
mod unrelated;

use timing::{each, mean, median, once};

fn main() {
    let benchmarks: [(&str, fn()); 9] = [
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
