//! Disjunctions of heaps in goals.

use stellis::{Entailment, Op, Outcome, Purifier, Signature, Status, Term, libs};

fn parse(text: &str) -> Entailment {
    let mut signature = Signature::new([libs::sll::LIBRARY]).unwrap();
    signature
        .parse_declarations("pure odd(int); spatial blob(int);")
        .unwrap();
    signature.parse_entailment(text).unwrap()
}

fn purify(text: &str) -> Outcome {
    stellis::purify(&parse(text))
}

fn frame(text: &str) -> Outcome {
    Purifier::new([libs::sll::LIBRARY])
        .unwrap()
        .infer_frame(&parse(text))
}

fn statuses(outcome: &Outcome) -> Vec<Status> {
    outcome.cases().iter().map(Outcome::status).collect()
}

#[test]
fn valid_goals_are_proved_case_by_case() {
    for (cases, text) in [
        (
            2,
            "(p == 0 && l == nil && emp) || (listrep(p, l)) |- listrep(p, l)",
        ),
        (
            2,
            "(exists v, data_at(p, v)) || (data_at(p, 0)) |- exists v, data_at(p, v)",
        ),
        (
            2,
            "(data_at(p, 1)) || (data_at(q, 2)) |- (data_at(q, 2)) || (data_at(p, 1))",
        ),
        (
            1,
            "p != 0 && data_at(p, 1) |- (p == 0 && emp) || (exists v, data_at(p, v))",
        ),
        (
            2,
            "listrep(p, l) |- (p == 0 && emp) || (exists a t, l == cons(a, t) && listrep(p, l))",
        ),
        (
            3,
            "0 <= v && v < 3 && data_at(p, v) |- (v == 0 && data_at(p, 0)) || (v == 1 && data_at(p, 1)) || (data_at(p, 2))",
        ),
    ] {
        let outcome = purify(text);
        assert_eq!(statuses(&outcome), vec![Status::Proved; cases], "{text}");
        assert_eq!(outcome.status(), Status::Proved);
        assert_eq!(outcome.steps().len(), outcome.step_count());
    }
}

#[test]
fn a_right_disjunct_is_chosen_when_the_others_are_ruled_out() {
    for (reason, left, other) in [
        (
            "facts",
            "0 < n && data_at(p, v)",
            "exists k, k < 0 && n < k && data_at(p, v)",
        ),
        ("the left has a cell", "data_at(p, v)", "emp"),
        (
            "the left's cell",
            "data_at(p, v)",
            "p == 0 && data_at(q, v)",
        ),
        (
            "the right's cell",
            "q == 0 && data_at(p, v)",
            "data_at(q, v)",
        ),
        (
            "the cell's value",
            "v != 0 && data_at(p, v)",
            "data_at(p, 0)",
        ),
        ("a definition", "data_at(p, v)", "listrep(p, nil)"),
    ] {
        let outcome = purify(&format!(
            "{left} |- ({other}) || (exists w, odd(w) && data_at(p, w))"
        ));
        assert_eq!(statuses(&outcome), [Status::Purified], "{reason}");
        assert_eq!(
            outcome.residual().right()[0].to_string(),
            "odd(v)",
            "{reason}"
        );
    }
    let nonempty =
        purify("p != 0 && listrep(p, l) |- (emp) || (exists m, odd(length(m)) && listrep(p, m))");
    assert_eq!(statuses(&nonempty), [Status::Purified]);
}

#[test]
fn a_disjunct_that_implies_another_is_dropped() {
    let outcome = purify(
        "j == n && data_at(p, v) |- (exists a, i == m && odd(a) && data_at(p, a)) || (exists b, n <= j && odd(b) && data_at(p, b))",
    );
    assert_eq!(statuses(&outcome), [Status::Purified]);
    assert_eq!(
        crate::support::texts(&outcome.residual().right()),
        ["odd(v)"]
    );
}

#[test]
fn no_disjunct_is_guessed() {
    // Each is valid, but neither of its disjuncts is.
    for text in [
        "(v == 0 || v == 1) && data_at(p, v) |- (data_at(p, 0)) || (data_at(p, 1))",
        "(r == p || r == q) && blob(r) |- (blob(p)) || (blob(q))",
    ] {
        let outcome = purify(text);
        assert_eq!(
            (outcome.status(), outcome.residual()),
            (Status::Stuck, parse(text))
        );
        let explanation = outcome.explain().unwrap().to_string();
        assert!(
            explanation.contains("1, 2 are neither proved nor ruled out"),
            "{explanation}"
        );
    }
}

#[test]
fn one_bad_case_keeps_a_goal_from_being_proved() {
    let leaks = purify("(emp) || (data_at(p, 1)) |- emp");
    assert_eq!(
        (leaks.status(), statuses(&leaks)),
        (Status::Stuck, vec![Status::Proved, Status::Stuck])
    );
    assert_eq!(leaks.residual(), leaks.cases()[1].residual());
    assert_ne!(
        purify("data_at(p, 2) |- (data_at(p, 0)) || (data_at(p, 1))").status(),
        Status::Proved
    );
}

#[test]
fn the_residual_of_pure_cases_needs_them_all() {
    let residual = purify(
        "(exists v, a < v && data_at(p, v)) || (exists v, v < b && data_at(p, v)) |- exists w, w != 0 && data_at(p, w)",
    )
    .residual();
    assert!(residual.to_smt2().is_ok());
    assert_eq!(
        residual.to_string().parse::<Entailment>().unwrap(),
        residual
    );
    let given = |facts: &str| {
        let facts = residual
            .signature()
            .parse_term(facts, &residual.universals())
            .unwrap();
        let goal = Entailment::new(
            &residual.signature(),
            [facts],
            residual.existentials(),
            residual.right(),
        );
        stellis::purify(&goal.unwrap()).status()
    };
    assert_eq!(given("0 <= a && b <= 0"), Status::Proved);
    assert_eq!([given("0 <= a"), given("b <= 0")], [Status::Purified; 2]);
}

#[test]
fn a_witness_that_differs_between_cases_is_a_conditional() {
    let outcome = purify(
        "(data_at(p, 1) ** data_at(q, 5)) || (data_at(p, 2) ** data_at(q, 5)) |- exists v w, data_at(p, v) ** data_at(q, w)",
    );
    let values: Vec<String> = outcome
        .witnesses()
        .iter()
        .map(|(x, t)| format!("{x} := {t}"))
        .collect();
    assert_eq!(values, ["v := if case < 2 { 1 } else { 2 }", "w := 5"]);
    assert_eq!(outcome.cases()[1].witnesses()[0].1, Term::int(2));
}

#[test]
fn a_frame_carries_every_case() {
    let outcome = frame(
        "(exists x, 0 < x && data_at(p, x) ** blob(q)) || (exists x, data_at(p, x)) |- exists v, 0 < v && data_at(p, v)",
    );
    assert_eq!(statuses(&outcome), [Status::Proved, Status::Purified]);
    let whole = outcome.frame().unwrap();
    assert_eq!(crate::support::texts(&whole.fresh()), ["case", "x", "x_2"]);
    assert_eq!(
        whole.witnesses()[0].1.to_string(),
        "if case < 2 { x } else { x_2 }"
    );
    assert_eq!(whole.obligations()[0].to_string(), "case == 2 -> 0 < x_2");
    assert_eq!(
        stellis::purify(&whole.pure_goal()).status(),
        Status::Purified
    );

    // A verifier goes on from the frame, and meets the cases again.
    let conjuncts = whole.conjuncts();
    assert_eq!(conjuncts.last().unwrap().op(), Op::Either);
    let next = Entailment::new(&outcome.goal().signature(), conjuncts, [], []).unwrap();
    assert_eq!(
        statuses(&stellis::purify(&next)),
        [Status::Stuck, Status::Proved]
    );
}

#[test]
fn a_frame_may_take_the_memory_that_an_empty_disjunct_leaves() {
    let outcome =
        frame("data_at(p, 1) |- (exists k, odd(k) && emp) || (exists k, !odd(k) && data_at(p, 1))");
    assert_eq!(outcome.status(), Status::Stuck);
}

#[test]
fn very_many_cases_end_at_the_limit_on_work() {
    let side = |name: &str| {
        let atoms = |it: u32| format!("blob({name} + {it}) ** ").repeat(15);
        Vec::from_iter((0..100).map(|it| format!("({} emp)", atoms(it)))).join(" || ")
    };
    let mut signature = Signature::default();
    signature.parse_declarations("spatial blob(int);").unwrap();
    let goal = signature.parse_entailment(&format!("{} |- {}", side("p"), side("q")));
    assert_eq!(stellis::purify(&goal.unwrap()).status(), Status::Limit);
}
