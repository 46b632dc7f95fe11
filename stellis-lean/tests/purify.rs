//! With no feature, a verifier still has its own libraries, goal files and frames.

use stellis_lean::{GoalFile, Purifier, Status, Term};

stellis_lean::strategy! {
    library boxes;
    use stellis_lean::libs::common;
    spatial boxed(p: int, v: int) = data_at(p, v);
    strategy open {
        left:   boxed(?p, ?v)
        action: left_erase(boxed(p, v)); left_add(data_at(p, v));
    }
}

#[test]
fn a_goal_is_purified_with_a_library_of_ones_own() {
    let file = GoalFile::parse(
        "g.sl",
        "use boxes; goal g: boxed(p, 1) |- exists v, data_at(p, v);",
    );
    let goal = file.goals()[0].entailment();
    assert_eq!(stellis_lean::purify(goal).status(), Status::Proved);
    let outcome = Purifier::new([boxes::LIBRARY]).unwrap().infer_frame(goal);
    assert_eq!(outcome.frame().unwrap().witnesses()[0].1, Term::int(1));
}
