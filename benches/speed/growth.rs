//! How time grows with the size of a goal and with the number of strategies.

use crate::families::{FAMILIES, SIZES, parse};
use crate::{corpus, mean, median, once, unrelated};
use stellis::{Entailment, Library, Purifier, Status};

fn purifier(goal: &Entailment, extra: &[Library]) -> Purifier {
    let purifier = Purifier::new(goal.signature().libraries().iter().chain(extra).copied())
        .expect("linked libraries");
    assert_eq!(purifier.purify(goal).status(), Status::Proved);
    purifier
}

pub fn with_size() {
    println!("\nTime at {SIZES:?} conjuncts (target: at most 15 times for each tenfold step)");
    for (name, family) in FAMILIES {
        let [small, medium, large]: [f64; 3] = SIZES.map(|size| {
            let goal = parse(&family(size));
            let purifier = purifier(&goal, &[]);
            median(
                (0..100_000 / size + 1)
                    .map(|_| once(|| purifier.purify(&goal)))
                    .collect(),
            )
        });
        println!(
            "  {name:<18} {small:.0} µs, {medium:.0} µs ({:.1}x), {large:.0} µs ({:.1}x)",
            medium / small,
            large / medium
        );
    }
}

pub fn with_strategies() {
    println!("\nTime with 500 unrelated strategies loaded (target: at most 1.2 times)");
    for (name, family) in FAMILIES {
        let ratios: [f64; 3] = SIZES.map(|size| {
            let goal = parse(&family(size));
            let (bare, loaded) = (purifier(&goal, &[]), purifier(&goal, &unrelated::LIBRARIES));
            median(
                (0..100_000 / size + 1)
                    .map(|_| once(|| loaded.purify(&goal)) / once(|| bare.purify(&goal)))
                    .collect(),
            )
        });
        println!("  {name:<18} {ratios:.2?}");
    }
    if let Some(files) = corpus::files() {
        let ratio = |_| {
            mean(&corpus::purify(&files, &unrelated::LIBRARIES))
                / mean(&corpus::purify(&files, &[]))
        };
        println!(
            "  {:<18} {:.2}",
            "QCP goals",
            median((0..3).map(ratio).collect())
        );
    }
}
