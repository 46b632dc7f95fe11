//! The plain evaluator accepts a real counterexample, and nothing that is not one.

use crate::goal;
use stellis_models::{Evaluator, Model, Undecided};
use stellis_syntax::Term;

const DECLARATIONS: &str = "
    pure good(int);
    spatial chain(p: int, l: list<int>) = match l {
        nil => p == 0,
        cons(a, t) => exists q, data_at(p, a) ** data_at(p + 1, q) ** chain(q, t),
    };
    spatial countdown(n: int) = (n == 0 && emp) || (countdown(n - 1));
";

/// Whether the state with these values, in the order of the goal's variables, refutes it.
fn refutes(text: &str, values: &[i32], cells: &[(i32, i32)]) -> Result<bool, Undecided> {
    let goal = goal(DECLARATIONS, text);
    let model = Model {
        values: goal
            .forall
            .iter()
            .cloned()
            .zip(values.iter().map(|&n| Term::int(n)))
            .collect(),
        cells: cells
            .iter()
            .map(|&(at, content)| (at.into(), content.into()))
            .collect(),
        ..Model::default()
    };
    Evaluator::new(&goal.signature, &model, 100_000).refutes(&goal)
}

#[test]
fn only_a_real_counterexample_is_accepted() {
    let text = "data_at(p, 5) ** data_at(p + 1, q) |- exists l, chain(p, l)";
    assert_eq!(refutes(text, &[2, 9], &[(2, 5), (3, 9)]), Ok(true));
    for (why, values, cells) in [
        ("the right side holds", &[2, 0][..], &[(2, 5), (3, 0)][..]),
        ("a content is wrong", &[2, 9], &[(2, 6), (3, 9)]),
        ("a cell is missing", &[2, 9], &[(2, 5)]),
        ("a cell is spare", &[2, 9], &[(2, 5), (3, 9), (4, 0)]),
        ("a cell is at null", &[0, 9], &[(0, 5), (1, 9)]),
        ("a variable has no value", &[2], &[(2, 5), (3, 9)]),
    ] {
        assert_eq!(refutes(text, values, cells), Ok(false), "{why}");
    }
    let twice = "data_at(p, 1) ** data_at(p, 1) |- false";
    assert_eq!(refutes(twice, &[2], &[(2, 1), (2, 1)]), Ok(false));
    assert_eq!(refutes("good(x) |- false", &[0], &[]), Ok(false));
}

#[test]
fn what_cannot_be_covered_is_left_undecided() {
    for text in [
        "emp |- exists x, x * x == 1522756",
        "emp |- exists (l: list<int>), length(l) == 50",
        "(forall (x: int), x * x != 1522756) |- false",
        "emp |- countdown(100000)",
    ] {
        assert_eq!(refutes(text, &[], &[]), Err(Undecided), "{text}");
    }
}
