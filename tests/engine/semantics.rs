//! The decisions that the language makes where the paper is silent, and the engine's limits.

use crate::support::{assert_residual, frame, parse, run, run_with, signature, strategies, texts};
use stellis_runtime::{Engine, Limit, Options, Status};

stellis::strategy! {
    library tie_z;
    spatial token(int);
    strategy from_z { left: token(?p) check: left_absent(0 < p); action: left_add(0 < p); }
}

stellis::strategy! {
    library tie_b;
    use tie_z;
    strategy from_b { left: token(?p) check: left_absent(1 < p); action: left_add(1 < p); }
    strategy urgent { priority: 9 left: token(?p) check: left_absent(2 < p); action: left_add(2 < p); }
}

stellis::strategy! {
    library tie_a;
    use tie_z;
    strategy from_a { left: token(?p) check: left_absent(3 < p); action: left_add(3 < p); }
}

#[test]
fn ties_go_by_library_order_however_the_libraries_are_given() {
    for libraries in [
        [tie_a::LIBRARY, tie_b::LIBRARY],
        [tie_b::LIBRARY, tie_a::LIBRARY],
    ] {
        let goal = parse(&signature(&libraries), "token(x) |- emp");
        let outcome = Engine::new(&libraries)
            .unwrap()
            .run(&goal, &Options::default());
        assert_eq!(
            strategies(&outcome),
            ["urgent", "from_z", "from_a", "from_b"]
        );
    }
}

stellis::strategy! {
    library decisions;
    spatial mark(int);
    spatial probe(int);

    strategy twice {
        left:   data_at(?p, ?v)
        action: left_erase(data_at(p, v)); left_erase(data_at(p, v)); left_add(false);
    }
    strategy cross { right: mark(?p) action: right_erase(mark(p)); left_add(mark(p)); }
    strategy positive { right: probe(?p) check: infer(p > 0); action: right_erase(probe(p)); }
    strategy choose { right: exists x, ?x == ?y action: instantiate(x -> y); }
}

#[test]
fn each_erase_needs_a_conjunct_of_its_own() {
    assert_eq!(
        run(decisions::LIBRARY, "data_at(p, v) |- emp").step_count(),
        0
    );
    assert_residual(
        &run(decisions::LIBRARY, "data_at(p, v) ** data_at(p, v) |- emp"),
        "false |- emp",
    );
}

#[test]
fn an_ill_formed_result_moves_on_to_the_next_match() {
    assert_residual(
        &run(decisions::LIBRARY, "emp |- exists x, mark(x) ** mark(y)"),
        "mark(y) |- exists x, mark(x)",
    );
}

#[test]
fn infer_fails_on_an_existential() {
    assert_eq!(
        run(decisions::LIBRARY, "false |- exists x, probe(x)").step_count(),
        0
    );
}

#[test]
fn instantiate_has_an_occurs_check() {
    let outcome = run(decisions::LIBRARY, "emp |- exists x, x == x + 1");
    assert_eq!(
        (outcome.step_count(), outcome.status()),
        (0, Status::Purified)
    );
}

#[test]
fn a_library_without_common_has_no_hidden_rules() {
    assert_eq!(
        run(decisions::LIBRARY, "data_at(p, 1) |- data_at(p, 1)").status(),
        Status::Stuck
    );
}

#[test]
fn a_stuck_goal_names_the_check_that_failed() {
    let engine = Engine::new(&[decisions::LIBRARY]).unwrap();
    let explanation = engine
        .run(
            &parse(&signature(&[decisions::LIBRARY]), "0 <= n |- probe(n)"),
            &Options::default(),
        )
        .explain();
    assert_eq!(explanation.atoms[0].1.to_string(), "probe(n)");
    let miss = &explanation.near_misses[0];
    assert_eq!(
        (miss.strategy.get().name.as_str(), miss.reason.as_str()),
        ("positive", "could not infer `0 < n`")
    );
    let line = include_str!("semantics.rs")
        .lines()
        .nth(miss.span.line as usize - 1)
        .unwrap();
    assert!(line.contains("strategy positive"), "{line}");
}

#[test]
fn a_stuck_goal_names_an_action_that_would_be_ill_formed() {
    let engine = Engine::new(&[decisions::LIBRARY]).unwrap();
    let goal = parse(
        &signature(&[decisions::LIBRARY]),
        "emp |- exists y, mark(y)",
    );
    let explanation = engine.run(&goal, &Options::default()).explain();
    assert_eq!(
        explanation.near_misses[0].reason,
        "its action would put an existential on the left"
    );
}

#[test]
fn a_callers_solver_is_asked_only_what_ours_cannot_prove() {
    let oracle = |premises: &[stellis_syntax::Term], fact: &stellis_syntax::Term| {
        assert_eq!(
            (texts(premises), fact.to_string()),
            (vec!["1 < a".to_owned()], "0 < b".to_owned())
        );
        true
    };
    let outcome = run_with(
        decisions::LIBRARY,
        "1 < a |- probe(a) ** probe(b)",
        Options {
            oracle: Some(&oracle),
            ..Options::default()
        },
    );
    let justified: Vec<_> = outcome
        .derivation()
        .steps
        .iter()
        .map(|step| step.side_conditions[0].justification.is_some())
        .collect();
    assert_eq!(justified, [true, false]);
}

stellis::strategy! {
    library runaway;
    spatial ping(int);
    spatial pong(int);
    spatial grow(int);
    strategy there { left: ping(?p) action: left_erase(ping(p)); left_add(pong(p)); }
    strategy back { left: pong(?p) action: left_erase(pong(p)); left_add(ping(p)); }
    strategy double { left: grow(?p) action: left_erase(grow(p)); left_add(grow(p + p)); }
}

#[test]
fn limits_stop_a_run_and_name_the_cycle() {
    let engine = Engine::new(&[runaway::LIBRARY]).unwrap();
    for (goal, limit, cycle) in [
        ("ping(p) |- emp", Limit::Cycle, vec!["back", "there"]),
        ("grow(p) |- emp", Limit::Size, vec!["double"]),
    ] {
        let outcome = engine.run(
            &parse(&signature(&[runaway::LIBRARY]), goal),
            &Options::default(),
        );
        let explanation = outcome.explain();
        let mut names: Vec<_> = explanation
            .cycle
            .iter()
            .map(|strategy| strategy.get().name.as_str())
            .collect();
        names.sort_unstable();
        assert_eq!(
            (outcome.status(), explanation.limit, names),
            (Status::Limit, Some(limit), cycle)
        );
    }
}

#[test]
fn a_run_that_needs_exactly_the_step_limit_finishes() {
    let outcome = run_with(
        decisions::LIBRARY,
        "0 < a |- probe(a)",
        Options {
            max_steps: Some(1),
            ..Options::default()
        },
    );
    assert_eq!(outcome.status(), Status::Proved);
}

stellis::strategy! {
    library tidy;
    spatial husk(int);
    spatial boxed(int);
    strategy drop_husk { priority: 0 left: husk(?p) action: left_erase(husk(p)); }
    strategy unbox { priority: 0 left: boxed(?p) action: left_erase(boxed(p)); forall_add(v); left_add(data_at(p, v)); }
    strategy cancel { left: data_at(?p, ?v) right: data_at(p, ?w) action: left_erase(data_at(p, v)); right_erase(data_at(p, w)); right_add(w == v); }
}

#[test]
fn a_frame_keeps_what_the_right_side_did_not_need() {
    let found = frame(
        tidy::LIBRARY,
        "husk(a) ** boxed(b) ** boxed(c) |- exists w, data_at(c, w)",
    )
    .frame();
    assert_eq!(texts(&found.conjuncts), ["husk(a)", "boxed(b)"]);
    assert_eq!(
        (
            found.fresh[0].name.as_str(),
            found.witnesses[0].1.to_string().as_str()
        ),
        ("v", "v")
    );
}
