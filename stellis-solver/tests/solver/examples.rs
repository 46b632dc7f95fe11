//! Chosen queries.

use crate::query::{Query, proves};
use stellis_solver::arena::Exporter;
use stellis_solver::solve_for;

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .filter(|line| !line.is_empty() && !line.starts_with("//"))
}

pub fn valid() -> impl Iterator<Item = &'static str> {
    lines(include_str!("valid.txt"))
}

#[test]
fn proves_the_valid_examples() {
    let missed: Vec<_> = valid().filter(|text| !proves(text)).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn proves_them_with_the_facts_reversed_and_turned_round() {
    use stellis_solver::arena::Head;
    for text in valid() {
        let mut query = Query::new(text);
        query.facts.reverse();
        for fact in &mut query.facts {
            if let (head @ (Head::Eq | Head::Ne), &[a, b]) =
                (query.arena.head(*fact), query.arena.args(*fact))
            {
                *fact = query.arena.apply(head, &[b, a]);
            }
        }
        let answer = query
            .solver()
            .prove_exists(&mut query.arena, &query.unknowns, &query.goals);
        assert!(answer.is_some(), "{text}");
    }
}

#[test]
fn refuses_the_invalid_examples() {
    let proved: Vec<_> = lines(include_str!("invalid.txt"))
        .filter(|text| proves(text))
        .collect();
    assert!(proved.is_empty(), "{proved:#?}");
}

#[test]
fn premises_are_only_the_facts_used() {
    let answer = Query::new("a < b && x <= y && P(x) && y < z && z < a |- x < z")
        .answer()
        .unwrap();
    let mut premises: Vec<_> = answer.justifications[0]
        .premises()
        .iter()
        .map(|fact| fact.to_string())
        .collect();
    premises.sort();
    assert_eq!(premises, ["x <= y", "y < z"]);
}

#[test]
fn a_later_fact_changes_the_answer_and_reset_forgets_it() {
    let mut query = Query::new("x <= y && y <= x |- x == y");
    let (arena, goal) = (&mut query.arena, query.goals[0]);
    let mut solver = stellis_solver::Solver::default();
    solver.assume(arena, query.facts[0]);
    assert!(solver.prove(arena, goal).is_none());
    solver.assume(arena, query.facts[1]);
    let proof = solver.prove(arena, goal).unwrap();
    solver.reset();
    assert!(solver.prove(arena, goal).is_none());
    assert_eq!(proof.premises().len(), 2);
}

#[test]
fn witnesses_are_the_natural_terms() {
    let answer = Query::new(
        "l == app(a, b) && sorted(a) |- exists m n k, sorted(m) && l == app(m, n) && k + 1 == i",
    );
    let witnesses: Vec<_> = { answer }
        .answer()
        .unwrap()
        .witnesses
        .iter()
        .map(|term| term.to_string())
        .collect();
    assert_eq!(witnesses, ["a", "b", "i - 1"]);
}

#[test]
fn solves_equations_as_polynomials() {
    let cases = [
        ("p + 4 * (i + 1) == p + 4 * x", Some("i + 1")),
        ("p + w * i + w == p + w * x", Some("i + 1")),
        ("p == p + w * x", Some("0")),
        ("p + (w + 1) * x == p + i * w + i", Some("i")),
        ("p + 8 * i - 8 == p + 4 * x", Some("2 * i - 2")),
        ("0 == x + i", Some("-i")),
        ("cons(1, l) == x", Some("cons(1, l)")),
        ("p + 2 == p + 4 * x", None),
        ("q == p + 4 * x", None),
        ("p + i == p + w * x", None),
        ("x * x == i * i", None),
        ("x == f(x)", None),
        ("p + 0 * x == p", None),
        ("x <= i", None),
    ];
    for (equation, expected) in cases {
        let mut query = Query::new(&format!("true |- exists x, {equation}"));
        let solution = solve_for(&mut query.arena, query.unknowns[0], query.goals[0]);
        let text = solution.map(|term| Exporter::new(&query.arena).term(term).to_string());
        assert_eq!(text.as_deref(), expected, "{equation}");
    }
}
