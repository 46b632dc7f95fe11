//! The meaning of SL-COMP's problems, and what is refused.

use crate::{goal, goals, path};
use stellis::{GoalFile, Verdict, prove};

const HEAP: &str = "(declare-sort A 0) (declare-sort B 0)
    (declare-datatypes ((P 0) (Q 0)) (((pair (fst A) (snd B))) ((one (it B)) (none))))
    (declare-heap (A P) (B Q))
    (declare-const x A) (declare-const y A) (declare-const u B) (declare-const n Int)
    (define-fun-rec loop ((a A)) Bool (loop a))\n";

fn problem(left: &str, right: &str) -> String {
    format!("{HEAP}(assert {left}) (assert (not {right})) (check-sat)")
}

#[test]
fn each_problem_has_the_verdict_in_its_name() {
    for entry in std::fs::read_dir(path("problems")).unwrap() {
        let file = GoalFile::read(entry.unwrap().path()).unwrap();
        let [goal] = goals(&file) else {
            panic!("{file:?}")
        };
        let expected = match goal.name().starts_with("valid") {
            true => Verdict::Proved,
            false => Verdict::Refuted,
        };
        assert_eq!(
            prove(goal.entailment()).verdict(),
            expected,
            "{}",
            goal.name()
        );
    }
}

#[test]
fn the_heap_is_that_of_the_competition() {
    let (at_x, at_y) = ("(pto x (pair y u))", "(pto y (pair y u))");
    let both = format!("(sep {at_x} {at_y})");
    let and = |fact: &str, heap: &str| format!("(and {fact} {heap})");
    for (left, right, is_valid) in [
        (at_x, and("(distinct x (as nil A))", at_x), true),
        (at_x, and("(distinct y (as nil A))", at_x), false),
        (&both, and("(distinct x y (as nil A))", &both), true),
        (&both, at_x.to_owned(), false),
        (
            &format!("(sep {at_x} (pto x (pair x u)))"),
            "emp".to_owned(),
            true,
        ),
        ("(sep (pto u none) (pto u (one u)))", "emp".to_owned(), true),
        ("(pto u none)", "(pto u (one (as nil B)))".to_owned(), false),
        // A record of one sort is not part of a record of another.
        (
            "(pto u (one u))",
            "(exists ((a A) (b A) (c B)) (pto a (pair b c)))".to_owned(),
            false,
        ),
        (
            &format!("(sep {at_x} (pto u none))"),
            "emp".to_owned(),
            false,
        ),
        ("(loop x)", "(and false emp)".to_owned(), true),
        (
            "emp",
            "(exists ((a A)) (and (distinct a x) emp))".to_owned(),
            true,
        ),
        (at_x, "(exists ((x A)) (pto x (pair y u)))".to_owned(), true),
        (
            &and("(< 1 n 3)", "emp"),
            and("(= (- n 1 1) (- 0))", "emp"),
            true,
        ),
        (
            &format!("(or {at_x} {at_y})"),
            format!("(or {at_y} {at_x})"),
            true,
        ),
    ] {
        let verdict = prove(&goal(&problem(left, &right))).verdict();
        let expected = if is_valid {
            Verdict::Proved
        } else {
            Verdict::Refuted
        };
        assert_eq!(verdict, expected, "{left} |- {right}");
    }
}

#[test]
fn the_rest_of_smtlib_is_refused_by_name() {
    let after = |text: &str| format!("{HEAP}{text}");
    for (text, message) in [
        (
            "(set-logic QF_BSL)".to_owned(),
            "the logic `QF_BSL` is not supported",
        ),
        (after("(push 1)"), "the command `push` is not supported"),
        (
            after("(declare-fun f (A) A)"),
            "`declare-fun` with arguments",
        ),
        (after("(declare-const r Real)"), "the sort `Real`"),
        (after("(declare-const x A)"), "`x` is declared twice"),
        (after("(assert emp)"), "not an entailment problem"),
        (after("(assert emp"), "never closed"),
        (
            after("(define-fun p () Bool (pto u none))"),
            "mentions a constant",
        ),
        (
            problem("emp", "emp") + "(assert emp)",
            "a file holds one problem",
        ),
        (problem("(wand emp emp)", "emp"), "`wand` is not supported"),
        (
            problem("(let ((z x)) emp)", "emp"),
            "`let` is not supported",
        ),
        (problem("(= x y)", "emp"), "holds of any heap"),
        (problem("emp", "(sep emp true)"), "holds of any heap"),
        (
            problem("(and emp (loop x))", "emp"),
            "`and` between two spatial formulas",
        ),
        (
            problem("(and (= x u) emp)", "emp"),
            "expected a term of sort `A`, not `B`",
        ),
        (
            problem("(and (< x y) emp)", "emp"),
            "expected a term of sort `Int`",
        ),
        (
            problem("(loop x y)", "emp"),
            "`loop` takes 1 arguments, not 2",
        ),
        ("(".repeat(100_000), "nest at most"),
    ] {
        let file = GoalFile::parse("bad.smt2", &text);
        let [error] = file.errors() else {
            panic!("{text}")
        };
        assert!(error.message().contains(message), "{error}");
        assert!(
            error.position().is_some() && file.goals().is_empty(),
            "{error}"
        );
    }
}
