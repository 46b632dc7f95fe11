//! The export means what the plain evaluator computes, as z3 and cvc5 judge it.

mod random;

use fastrand::Rng;
use random::{DECLARATIONS, Generator, SORTS};
use std::io::{Seek, Write};
use std::process::Command;
use std::sync::Arc;
use stellis_models::{Evaluator, Model, refute};
use stellis_syntax::{Entailment, Signature, parse_declarations, parse_entailment, parse_term};

const Z3: &[&str] = &["z3", "-in", "-t:10000"];
const CVC5: &[&str] = &["cvc5", "--lang=smt2", "--tlimit-per=10000"];

fn signature() -> Arc<Signature> {
    Arc::new(parse_declarations(DECLARATIONS, &Signature::default()).unwrap())
}

fn goal(signature: &Arc<Signature>, text: &str) -> Entailment {
    parse_entailment(text, signature).unwrap_or_else(|errors| panic!("{text}: {errors:?}"))
}

/// The answer to each of `goals`, from one process. It must accept every script.
fn answers(solver: &[&str], goals: &[Entailment]) -> Vec<String> {
    let mut input = tempfile::tempfile().unwrap();
    for goal in goals {
        writeln!(input, "{}(reset)", stellis_smtlib::script(goal).unwrap()).unwrap();
    }
    input.rewind().unwrap();
    let output = Command::new(solver[0])
        .args(&solver[1..])
        .stdin(input)
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    for (index, line) in text.lines().enumerate() {
        assert!(
            ["sat", "unsat", "unknown"].contains(&line),
            "{line}\n{}",
            goals[index.min(goals.len() - 1)]
        );
    }
    assert_eq!(
        text.lines().count(),
        goals.len(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    text.lines().map(str::to_owned).collect()
}

fn assert_answers(solver: &[&str], goals: &[Entailment], expected: &str) {
    for (goal, answer) in goals.iter().zip(answers(solver, goals)) {
        assert_eq!(answer, expected, "{}: {goal}", solver[0]);
    }
}

#[test]
fn division_rounds_as_in_rocq_and_is_total() {
    let signature = signature();
    let mut facts = Vec::new();
    for (a, b) in (-7i32..=7).flat_map(|a| (-3i32..=3).map(move |b| (a, b))) {
        let truncated = a.checked_div(b).unwrap_or(0);
        let floored = if b == 0 {
            0
        } else {
            (f64::from(a) / f64::from(b)).floor() as i32
        };
        facts.push(format!(
            "{a} / {b} == {truncated} && {a} % {b} == {}",
            a - b * truncated
        ));
        facts.push(format!(
            "div_floor({a}, {b}) == {floored} && mod_floor({a}, {b}) == {}",
            a - b * floored
        ));
    }
    let valid = [
        &format!("emp |- {}", facts.join(" && ")),
        "b == 0 |- a / b == 0 && a % b == a && div_floor(a, b) == 0 && mod_floor(a, b) == a",
        "0 <= lo && lo < hi |- lo <= (lo + hi) / 2 && (lo + hi) / 2 < hi",
    ];
    let invalid = [
        "emp |- a / 2 == div_floor(a, 2)",
        "emp |- 0 <= a % 3",
        "emp |- 0 <= mod_floor(a, -3)",
    ];
    for solver in [Z3, CVC5] {
        assert_answers(solver, &valid.map(|it| goal(&signature, it)), "unsat");
        assert_answers(solver, &invalid.map(|it| goal(&signature, it)), "sat");
    }
}

#[test]
fn both_solvers_prove_goals_in_each_form() {
    let signature = signature();
    let valid = [
        "x < y |- insert(x, node(a, y, b)) == node(insert(x, a), y, b)",
        "c != red |- c == black",
        "emp |- or_else(some(1), 2) == 1 && or_else(none, red) == red",
        "emp |- first(both(red, some(1))) == red && first(both(some(1), red)) != none",
        "emp |- total(cons(rose(2, cons(rose(3, nil), nil)), nil)) == 5",
        "emp |- nth(0, nil) == red && nth(0, nil) == wrapped(none, nth(7, nil))",
        "zeroed(l, n) && 2 < n |- nth(2, l) == 0",
        "0 <= i && i < length(l) && zeroed(l, i) |- zeroed(update_nth(i, 0, l), i + 1)",
        "(forall (x y: int), x < y -> f(x) < f(y)) |- (forall (x: int), f(x) != f(x + 1))",
        "(forall (k: key), good(k)) |- good(nth(0, (l: list<key>)))",
        "(x == 1 && emp) || (exists y, 0 < y && x == y + 1) |- (exists z, x == z && 1 < z && emp) || (x == 1 && emp)",
    ];
    for solver in [Z3, CVC5] {
        assert_answers(solver, &valid.map(|it| goal(&signature, it)), "unsat");
    }
    let invalid = [
        "emp |- nth(0, nil) == (k: key)",
        "good(1) |- good(red)",
        "emp |- (forall (x: int), (exists (y: int), y < x && 0 <= y))",
    ];
    assert_answers(Z3, &invalid.map(|it| goal(&signature, it)), "sat");
}

/// `STELLIS_RANDOM_GOALS` makes a longer run of it.
#[test]
fn random_terms_have_the_evaluators_value() {
    let count = std::env::var("STELLIS_RANDOM_GOALS").map_or(160, |it| it.parse().unwrap());
    let (signature, model) = (signature(), Model::default());
    let (mut right, mut wrong) = (Vec::new(), Vec::new());
    for seed in 0..count {
        let mut generator = Generator::new(Rng::with_seed(seed));
        let sort = SORTS[seed as usize % SORTS.len()];
        let text = generator.term(sort, 4);
        let term = parse_term(&text, &signature, &[]).unwrap_or_else(|it| panic!("{text}: {it:?}"));
        let value = Evaluator::new(&signature, &model, 1_000_000)
            .value(&term)
            .expect(&text);
        let claim = format!(
            "({text} {} {value})",
            if sort == "fact" { "<->" } else { "==" }
        );
        right.push(goal(&signature, &format!("emp |- {claim}")));
        wrong.push(goal(&signature, &format!("emp |- !{claim}")));
    }
    // A solver may give up on a quantifier, but never contradicts the evaluator. The models that z3
    // finds show that the scripts are not unsatisfiable for another reason.
    for (solver, goals, expected, opposite) in [
        (Z3, &right, "unsat", "sat"),
        (CVC5, &right, "unsat", "sat"),
        (Z3, &wrong, "sat", "unsat"),
    ] {
        let limit = solver[2].replace("10000", "500");
        let answers = answers(&[solver[0], solver[1], &limit], goals);
        if let Some(at) = answers.iter().position(|answer| answer == opposite) {
            panic!("{} answers {opposite}: {}", solver[0], goals[at]);
        }
        let decided = answers.iter().filter(|answer| *answer == expected).count();
        println!("{} answers {expected} on {decided} of {count}", solver[0]);
        assert!(4 * decided > 3 * goals.len());
    }
    // The search has an evaluator of its own, which must agree too.
    for (right, wrong) in right.iter().zip(&wrong) {
        assert!(refute(right, 200).is_none(), "{right}");
        assert!(refute(wrong, 50_000).is_some(), "{wrong}");
    }
}
