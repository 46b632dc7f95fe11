//! What `prove()` answers.

use crate::{goal, goals, path};
use stellis::{GoalFile, Term, Verdict, prove, prove_with_effort};

fn assert_all(file: &str, verdict: Verdict) {
    for goal in goals(&GoalFile::read(path(file)).unwrap()) {
        let answer = prove(goal.entailment());
        assert_eq!(answer.verdict(), verdict, "{}: {answer:?}", goal.name());
    }
}

#[test]
fn valid_goals_are_proved() {
    assert_all("goals/proved.sl", Verdict::Proved);
}

#[test]
fn invalid_goals_are_refuted() {
    assert_all("../goals/invalid/cases.sl", Verdict::Refuted);
}

#[test]
fn a_refutation_has_values_and_names_the_meanings_that_it_chose() {
    let answer = prove(&goal(
        "goal g: 6 < n && data_at(p, n) |- 7 < n && data_at(p, n);",
    ));
    let refutation = answer.refutation().unwrap();
    let values = refutation.values();
    assert_eq!(
        values.iter().find(|it| it.0.name() == "n").unwrap().1,
        Term::int(7)
    );
    assert!(refutation.uninterpreted().is_empty());

    let answer = prove(&goal("fn f(int) -> int; goal g: emp |- f(1) == f(2);"));
    let refutation = answer.refutation().unwrap();
    assert_eq!(refutation.uninterpreted()[0].name(), "f");
    assert!(
        refutation.to_string().contains("rests on a meaning"),
        "{refutation}"
    );
}

#[test]
fn effort_bounds_the_search() {
    let goal = goal(include_str!("problems/valid_two_sorts.smt2"));
    assert_eq!(prove_with_effort(&goal, 1e-6).verdict(), Verdict::Unknown);
    let answer = prove(&goal);
    assert_eq!(answer.verdict(), Verdict::Proved);
    assert!(!answer.lemmas().is_empty());
}

/// The goal is valid, but its second case is not linear.
#[test]
fn an_unknown_goal_shows_the_case_that_is_left() {
    let text = "goal g: (data_at(p, 0)) || (0 < n && data_at(p, n * n * n))
        |- exists v, 0 <= v && v != 2 && data_at(p, v);";
    let case = prove_with_effort(&goal(text), 0.02)
        .open_case()
        .unwrap()
        .to_string();
    let (assumed, _) = case.split_once("|-").unwrap();
    assert!(
        assumed.contains("< n") || assumed.contains("<= n"),
        "{case}"
    );
}

/// Only heaps of a thousand cells tell these sides apart, so no sample prunes the search.
#[test]
fn a_goal_that_fails_only_in_large_heaps_is_not_proved() {
    let counted = "spatial run(p: int, q: int, n: int) =
        (p == q && n == 0) || (exists r, data_at(p, r) ** run(r, q, n - 1));";
    for claim in [
        "run(p, q, n) |- n < 1000 && run(p, q, n)",
        "run(p, q, 1000) |- exists r, run(p, r, 400) ** run(r, q, 601)",
    ] {
        let answer = prove_with_effort(&goal(&format!("{counted} goal g: {claim};")), 0.05);
        assert_ne!(answer.verdict(), Verdict::Proved, "{claim}");
    }
}
