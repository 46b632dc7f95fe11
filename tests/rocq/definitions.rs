//! Rocq accepts every definition that the checker does, with the meaning that it has in Stellis.

use crate::{assert_accepted, conditions::paper};
use stellis_rocq::text::Printer;

/// Asserts that each goal of `source`, which has no spatial atom, holds by computation.
fn assert_computes(source: &str) {
    let file = stellis_syntax::parse_goal_file(source, &|name| Err(format!("no library {name}")));
    let errors: Vec<_> = file
        .errors
        .iter()
        .map(|error| error.render("source", source))
        .collect();
    assert!(errors.is_empty(), "{}", errors.join("\n"));
    let printer = Printer::new(&file.signature);
    let mut text = format!(
        "From Stellis Require Import Tactics Conditionals.\nSection Goals.\n{}{}",
        printer.context(),
        printer.declarations()
    );
    for goal in &file.goals {
        let statement = printer.entailment(&goal.entailment);
        text += &format!(
            "Goal\n{statement}.\nProof. intros. apply Logic.pure_intro. now compute. Qed.\n"
        );
    }
    assert_accepted(paper::LIBRARY, &format!("{text}End Goals.\n"));
}

#[test]
fn operators_keep_their_grouping() {
    assert_computes(
        "goal a: emp |- 10 - (3 - 2) - -(1 + 1) * -3 == 3;
         goal b: emp |- -(2 * 3) - - -1 == -7;
         goal c: emp |- 18446744073709551616 * 2 == 36893488147419103232;
         goal d: emp |- app(app(cons(1, nil), nil), rev(cons(2, cons(3, nil)))) == cons(1, cons(3, cons(2, nil)));
         goal e: emp |- length(cons(cons(nil, nil), nil)) + length(update_nth(0, 1, sublist(0, 1, nil))) == 1;",
    );
}

#[test]
fn the_first_case_that_fits_is_taken() {
    assert_computes(
        "data colour = red | green | blue;
         fn rank(l: list<colour>) -> int = match l {
             cons(red, nil) => 1,
             cons(c, nil) => match c { green => 2, other => 3, },
             cons(_, cons(_, t)) => 10 + rank(t),
             rest => length(rest),
         };
         goal a: emp |- rank(cons(red, nil)) == 1;
         goal b: emp |- rank(cons(red, cons(red, cons(blue, nil)))) == 13;
         goal c: emp |- rank(nil) == 0;",
    );
}

#[test]
fn recursion_may_pass_through_nested_cases_and_nested_datatypes() {
    assert_computes(
        "data rose = node(int, list<rose>);
         fn leftmost(t: rose) -> int = match t {
             node(a, kids) => match kids { nil => a, cons(first, _) => leftmost(first), },
         };
         fn total(l: list<rose>) -> int = match l {
             nil => 0,
             cons(node(a, kids), rest) => a + length(kids) + total(rest),
         };
         fn zip(l: list<int>, m: list<int>) -> int = match l {
             nil => 0,
             cons(a, t) => match m { nil => 0, cons(b, u) => a * b + zip(t, u), },
         };
         goal a: emp |- leftmost(node(1, cons(node(2, nil), nil))) == 2;
         goal b: emp |- total(cons(node(1, cons(node(2, nil), nil)), nil)) == 2;
         goal c: emp |- zip(cons(2, nil), cons(3, nil)) == 6;",
    );
}
