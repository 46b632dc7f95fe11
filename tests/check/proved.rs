//! No goal that the engine calls `proved` has a small counterexample.

use crate::random_goal::{predicates, random_goal};
use crate::shipped::libraries;
use stellis_models::refute;
use stellis_runtime::{Engine, Options, Status};

#[test]
fn no_proved_goal_has_a_small_counterexample() {
    // STELLIS_RANDOM_GOALS makes a longer run of it.
    let count = std::env::var("STELLIS_RANDOM_GOALS").map_or(1500, |n| n.parse().unwrap());
    let libraries = libraries();
    let engines: Vec<Engine> = libraries
        .iter()
        .map(|&l| Engine::new(&[l]).unwrap())
        .collect();
    let (mut proved, mut controls, mut refuted) = (0, 0, 0);
    for seed in 0..count {
        let library = libraries[seed % libraries.len()].syntax();
        let mut rng = fastrand::Rng::with_seed(seed as u64);
        let goal = random_goal(&library.signature, &predicates(library), &mut rng);
        if engines[seed % libraries.len()]
            .run(&goal, &Options::default())
            .status()
            == Status::Proved
        {
            proved += 1;
            if let Some(state) = refute(&goal, 3_000) {
                panic!("seed {seed}: proved, but false:\n  {goal}\n{state}");
            }
        } else if controls < 100 {
            controls += 1;
            refuted += usize::from(refute(&goal, 3_000).is_some());
        }
    }
    println!("{proved} of {count} proved; {refuted} of {controls} others refuted");
    // The test has teeth only if many goals are proved, and the same search refutes the others.
    assert!(
        proved * 5 >= count,
        "only {proved} of {count} goals were proved"
    );
    assert!(
        refuted * 2 >= controls,
        "only {refuted} of {controls} other goals were refuted"
    );
}
