//! Strategies that undo each other, and long runs that only look as if they did.

use stellis::{Entailment, Outcome, Purifier, Signature, Status, libs};

/// Each round adds a variable and a fact, so that the solver's work grows with the steps.
const FOLD_AND_UNFOLD: &str = "
    spatial node(int); spatial opened(int, int); pure good(int);
    strategy unfold {
        left: node(?p) check: infer(p != 0);
        action: left_erase(node(p)); forall_add(v); left_add(opened(p, v)); left_add(p <= v); left_add(good(v));
    }
    strategy fold {
        left: opened(?p, ?v) check: infer(0 < v);
        action: left_erase(opened(p, v)); left_erase(good(v)); left_add(node(p));
    }";

fn goal(strategies: &str, text: &str) -> Entailment {
    let mut signature = Signature::new([libs::common::LIBRARY]).unwrap();
    signature.parse_declarations(strategies).unwrap();
    signature.parse_entailment(text).unwrap()
}

fn cycle(outcome: &Outcome) -> Vec<&'static str> {
    assert_eq!(outcome.status(), Status::Limit);
    let mut names: Vec<_> = outcome
        .explain()
        .unwrap()
        .cycle()
        .iter()
        .map(|it| it.name())
        .collect();
    names.sort();
    names
}

#[test]
fn a_fold_and_an_unfold_are_stopped_early_and_named() {
    let outcome = stellis::purify(&goal(FOLD_AND_UNFOLD, "0 < p && node(p) |- emp"));
    assert_eq!(cycle(&outcome), ["fold", "unfold"]);
    assert!(
        outcome
            .explain()
            .unwrap()
            .to_string()
            .starts_with("the run repeats itself")
    );
    assert_eq!(outcome.step_count(), 4);
    assert!(outcome.residual().to_string().len() < 200);
}

#[test]
fn a_cycle_that_grows_a_term_is_named_at_the_limit_on_size() {
    let grows = "spatial a(int); spatial b(int);
        strategy there { left: a(?x) action: left_erase(a(x)); left_add(b(x + x)); }
        strategy back { left: b(?x) action: left_erase(b(x)); left_add(a(x)); }";
    let outcome = stellis::purify(&goal(grows, "a(p) |- emp"));
    assert_eq!(cycle(&outcome), ["back", "there"]);
    assert!(
        outcome
            .explain()
            .unwrap()
            .to_string()
            .contains("limit on size")
    );
    assert!(outcome.residual().to_string().len() < 200);
}

#[test]
fn a_step_limit_that_was_asked_for_is_met_exactly() {
    let purifier = Purifier::new([libs::common::LIBRARY])
        .unwrap()
        .with_max_steps(41);
    let outcome = purifier.purify(&goal(FOLD_AND_UNFOLD, "0 < p && node(p) |- emp"));
    assert_eq!(
        (cycle(&outcome), outcome.step_count()),
        (vec!["fold", "unfold"], 41)
    );
}

#[test]
fn long_runs_that_make_progress_are_not_stopped() {
    let counts = "spatial count(int); spatial token(int); spatial spent(int);
        strategy done { left: count(0) action: left_erase(count(0)); }
        strategy down { left: count(?n) check: infer(n == ?m + 1); action: left_erase(count(n)); left_add(count(m)); }
        strategy take { left: token(?p) action: left_erase(token(p)); left_add(spent(p)); }
        strategy drop { priority: 9 left: spent(?p) action: left_erase(spent(p)); }";
    for text in [
        "count(1500) |- emp".to_owned(),
        format!("{}emp |- emp", "token(p) ** ".repeat(1500)),
    ] {
        assert_eq!(
            stellis::purify(&goal(counts, &text)).status(),
            Status::Proved
        );
    }
}
