//! Tests of the counterexample search, and of the engine against it.

mod command;
mod goals;
#[path = "../../benches/mutants/mutate.rs"]
mod mutate;
mod proved;
mod random_goal;
mod shipped;
mod strategies;
