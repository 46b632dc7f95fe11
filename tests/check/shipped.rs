//! The search on the standard libraries, and on a seeded sample of their mutants.

use crate::mutate::{Mistake, mutants};
use stellis::__check::{DEFAULT_TRIES, Soundness, refute_rule};
use stellis::Library;
use stellis_syntax::{Action, Condition};

/// The standard libraries, without those of these tests.
pub fn libraries() -> Vec<Library> {
    let all = stellis_runtime::registry::all().iter().copied();
    let shipped: Vec<Library> = all
        .filter(|l| l.module().starts_with("stellis_libs::"))
        .collect();
    assert!(shipped.contains(&stellis::libs::common::LIBRARY));
    shipped
}

/// A rule that no longer adds one of its spatial atoms loses or invents memory, so these mutants
/// are known to be unsound without an oracle.
#[test]
fn mutants_are_caught() {
    let mut all = Vec::new();
    for library in libraries()
        .into_iter()
        .chain([crate::strategies::shapes::LIBRARY])
    {
        for strategy in &library.syntax().strategies {
            let rule = &strategy.rules[0];
            if matches!(rule.action, Action::Operations(_)) {
                all.extend(mutants(rule).into_iter().map(|m| (library, strategy, m)));
            }
        }
    }
    fastrand::Rng::with_seed(1).shuffle(&mut all);
    let atoms = |rule| {
        let condition = Condition::of(rule).unwrap();
        let added = condition.left_added.iter().chain(&condition.right_added);
        added.filter(|formula| formula.is_spatial()).count()
    };
    let sample: Vec<_> = (all.iter())
        .filter(|(_, s, m)| m.mistake == Mistake::DropAdd && atoms(&m.rule) < atoms(&s.rules[0]))
        .take(40)
        .collect();
    let mut survivors = Vec::new();
    for (library, strategy, mutant) in &sample {
        let verdict = refute_rule(&library.syntax().signature, &mutant.rule, DEFAULT_TRIES);
        if matches!(verdict, Soundness::NotRefuted) {
            survivors.push(format!("{}: {}", strategy.name, mutant.change));
        }
    }
    assert!(
        sample.len() >= 5 && survivors.len() * 20 <= sample.len(),
        "{survivors:#?}"
    );
}
