//! The search on the standard libraries, and on a seeded sample of their mutants.

use crate::mutate::{Mistake, mutants};
use stellis::Library;
use stellis_models::{DEFAULT_TRIES, Finding, refute_rule};
use stellis_syntax::{Condition, Rule};

/// The standard libraries, without those of these tests.
pub fn libraries() -> Vec<Library> {
    let all = stellis_runtime::registry::all().iter().copied();
    let shipped: Vec<Library> = all
        .filter(|l| l.module().starts_with("stellis_libs::"))
        .collect();
    assert!(shipped.contains(&stellis::libs::common::LIBRARY));
    shipped
}

/// The number of spatial atoms that a rule leaves on each side.
fn atoms(rule: &Rule) -> [usize; 2] {
    let condition = Condition::of(rule).unwrap();
    [condition.left_added, condition.right_added]
        .map(|side| side.iter().filter(|f| f.is_spatial()).count())
}

/// A rule that no longer adds an atom on the right invents memory, so these mutants are unsound
/// unless that atom is always empty. The bench `mutants` studies all kinds.
#[test]
fn a_sample_of_mutants_is_caught() {
    let mut sample = Vec::new();
    for library in libraries() {
        for strategy in &library.syntax().strategies {
            for mutant in mutants(&strategy.rules[0]) {
                if mutant.mistake == Mistake::DropAdd
                    && atoms(&mutant.rule)[1] < atoms(&strategy.rules[0])[1]
                {
                    sample.push((library, strategy, mutant));
                }
            }
        }
    }
    fastrand::Rng::with_seed(1).shuffle(&mut sample);
    let mut survivors = Vec::new();
    for (library, strategy, mutant) in &sample[..40] {
        let verdict = refute_rule(&library.syntax().signature, &mutant.rule, DEFAULT_TRIES);
        if !matches!(verdict, Finding::Unsound(_)) {
            survivors.push(format!("{}: {}", strategy.name, mutant.change));
        }
    }
    assert!(survivors.len() <= 2, "{survivors:#?}");
}
