//! Hard, deep and large queries end, on a small stack.

use crate::query::{Query, proves};
use stellis_solver::Solver;

fn all(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().collect::<Vec<_>>().join(" && ")
}

/// One pigeon more than there are holes, no two in one hole: a contradiction.
pub fn pigeons(holes: usize) -> String {
    let sits = move |pigeon: usize, hole: usize| format!("x{pigeon}_{hole} < 0");
    let housed = (0..=holes).map(|pigeon| {
        let choices: Vec<_> = (0..holes).map(|hole| sits(pigeon, hole)).collect();
        format!("({})", choices.join(" || "))
    });
    let pairs = (0..=holes).flat_map(|a| (0..a).map(move |b| (a, b)));
    let alone = pairs.flat_map(|(a, b)| {
        (0..holes).map(move |hole| format!("!({} && {})", sits(a, hole), sits(b, hole)))
    });
    format!("{} |- false", all(housed.chain(alone)))
}

#[test]
fn a_hard_boolean_query_is_unknown() {
    assert!(proves(&pigeons(5)));
    assert!(!proves(&pigeons(12)));
}

#[test]
fn a_hard_integer_query_is_unknown() {
    let distinct = |count: usize| {
        let bounds = (0..count).map(|i| format!("0 <= x{i} < {}", count - 1));
        let apart = (0..count).flat_map(|i| (0..i).map(move |j| format!("x{i} != x{j}")));
        format!("{} |- false", all(bounds.chain(apart)))
    };
    assert!(proves(&distinct(4)));
    assert!(!proves(&distinct(14)));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut row = || {
        (0..30)
            .map(|i| format!("{} * x{i}", rng.u64(..)))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    let knapsack = all((0..30).map(|i| format!("0 <= x{i} <= 1")));
    assert!(!proves(&format!(
        "{knapsack} && {} == {} + 1 |- false",
        row(),
        row()
    )));
}

#[test]
fn hard_queries_share_a_budget_and_easy_ones_go_on() {
    let (hard, medium) = (pigeons(12), pigeons(6).replace('x', "y"));
    let mut query = Query::new(&format!(
        "{} && {} && a < b |- a <= b && false",
        hard.trim_end_matches("|- false"),
        medium.trim_end_matches("|- false"),
    ));
    let (hard, medium) = query.facts.split_at(13 + 78 * 12);
    let mut solver = Solver::default();
    let mut ask = |facts: &[_], goal: usize| {
        solver.reset();
        facts
            .iter()
            .for_each(|&fact| solver.assume(&mut query.arena, fact));
        solver.prove(&mut query.arena, query.goals[goal]).is_some()
    };
    assert!(ask(medium, 1));
    assert!((0..8).all(|_| !ask(hard, 1)));
    assert!(!ask(medium, 1));
    assert!(ask(medium, 0));
}

#[test]
fn products_of_huge_literals_are_not_multiplied_out() {
    let (large, huge) = ("9".repeat(4_000), "9".repeat(6_000));
    assert!(proves(&format!("0 < x |- {large} < x * {large} * {large}")));
    let product = vec![huge.as_str(); 100].join(" * ");
    assert!(!proves(&format!("true |- {product} == x")));
    assert!(proves(&format!("{product} < x |- {product} <= x")));
}

#[test]
fn endless_unfolding_is_unknown() {
    assert!(!proves(
        "app(l, m) == app(m, l) && 1000000 < length(l) |- nth(999999, l) == nth(5, m)"
    ));
    assert!(!proves(
        "l == app(sublist(0, i, l), m) && m == rev(l) |- update_nth(j, 1, l) == m"
    ));
}

#[test]
fn endless_instantiation_is_unknown() {
    let step = "P(0) && (forall x, P(x) -> P(x + 1))";
    assert!(proves(&format!("{step} |- P(4)")));
    assert!(!proves(&format!("{step} |- P(100)")));
    assert!(!proves(
        "P(0) && (forall x y, P(x) && P(y) -> P(g(x, y))) |- P(1)"
    ));
    assert!(!proves("(forall x, (exists y, f(x) < f(y))) |- f(0) < 0"));
    assert!(!proves("true |- 0 <= size(t)"));
    let names: Vec<_> = (0..40).map(|i| format!("x{i}")).collect();
    let each = all(names.iter().map(|name| format!("P({name})")));
    assert!(!proves(&format!(
        "P(0) && P(1) && P(2) && (forall {}, {each} -> f({}) == 0) |- false",
        names.join(" "),
        names.join(" + ")
    )));
}

#[test]
fn the_deepest_terms_fit_a_small_stack() {
    let nest = |open: &str, core: &str| format!("{}{core}{}", open.repeat(240), ")".repeat(240));
    let texts = [
        format!("x == y |- {} == {}", nest("f(", "x"), nest("f(", "y")),
        format!("x <= y |- {} <= y + 240", nest("(1 + ", "x")),
        format!("P(x) |- {}", nest("(P(y) || ", "P(x)")),
        format!("true |- length({}) == 240", nest("cons(0, ", "nil")),
        format!("true |- {} == l", nest("rev(", "l")),
        format!("P({}) |- exists v, P({})", nest("f(", "x"), nest("f(", "v")),
        format!("l == {} |- false", nest("cons(0, ", "l")),
        format!(
            "(forall k, P({})) |- P({})",
            nest("f(", "k"),
            nest("f(", "x")
        ),
        format!(
            "P(x) |- {}P(x){}",
            (0..100)
                .map(|i| format!("(forall k{i}, k{i} < 0 -> "))
                .collect::<String>(),
            ")".repeat(100)
        ),
        format!(
            "x < 0 |- ({}0{}) == 1",
            "if x < 0 { 1 } else { ".repeat(100),
            " }".repeat(100)
        ),
    ];
    let run = move || {
        for text in texts {
            let answer = Query::new(&text)
                .answer()
                .unwrap_or_else(|| panic!("{text}"));
            assert!(
                stellis_rocq::text::replay(&answer.justifications[0], &mut |term| term.to_string())
                    .starts_with("exact")
            );
        }
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(run)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn doubling_equations_give_a_small_proof() {
    let chain =
        |name: &str| all((0..60).map(|i| format!("{name}{} == g({name}{i}, {name}{i})", i + 1)));
    let answer = Query::new(&format!(
        "{} && {} && x0 == y0 |- x60 == y60",
        chain("x"),
        chain("y")
    ))
    .answer();
    assert!(
        stellis_rocq::text::replay(&answer.unwrap().justifications[0], &mut |term| term
            .to_string())
        .len()
            < 100_000
    );
    let unknowns: Vec<_> = (1..=60).map(|i| format!("x{i}")).collect();
    assert!(!proves(&format!(
        "true |- exists {}, {}",
        unknowns.join(" "),
        chain("x")
    )));
}

#[test]
fn a_long_chain_is_followed_to_its_end() {
    let chain = all((0..2_000).map(|i| format!("x{i} < x{}", i + 1)));
    assert!(proves(&format!("{chain} |- x0 + 2000 <= x2000")));
    assert!(proves(&format!("{chain} && x2000 < x0 |- false")));
}

#[test]
fn a_retracted_fact_proves_nothing_more() {
    let chain = all((0..200).map(|i| format!("x{i} < x{}", i + 1)));
    let text = format!("{chain} && x200 < x0 |- false && x0 < x200 && x7 < x8 && x8 < x200");
    let mut query = Query::new(&text);
    let mut solver = query.solver();
    let Query {
        arena,
        facts,
        goals,
        ..
    } = &mut query;
    let answers = |solver: &mut Solver, arena: &mut _| -> Vec<bool> {
        let proves = |&goal| solver.prove(arena, goal).is_some();
        goals.iter().map(proves).collect()
    };
    assert_eq!(answers(&mut solver, arena), [true; 4]);
    solver.retract(arena, facts[200]);
    assert_eq!(answers(&mut solver, arena), [false, true, true, true]);
    solver.assume(arena, facts[7]);
    solver.retract(arena, facts[7]);
    assert_eq!(answers(&mut solver, arena), [false, true, true, true]);
    solver.retract(arena, facts[7]);
    assert_eq!(answers(&mut solver, arena), [false, false, false, true]);
    solver.assume(arena, facts[7]);
    assert_eq!(answers(&mut solver, arena), [false, true, true, true]);
}

/// With work in proportion to the facts, these 20,000 queries would take many minutes.
#[test]
fn queries_among_many_facts_stay_local() {
    let count = 5_000;
    let facts = all((0..count).map(|k| format!("0 <= i{k} < n")));
    let goals =
        all((0..count).map(|k| format!("i{k} + 1 <= n && i{k} < 100 && i{k} + 1 < n && 0 < n")));
    let Query {
        mut arena,
        facts,
        goals,
        ..
    } = Query::new(&format!("n <= 100 && {facts} |- {goals}"));
    let mut solver = Solver::default();
    solver.assume(&mut arena, facts[0]);
    for (facts, goals) in facts[1..].chunks(2).zip(goals.chunks(4)) {
        facts
            .iter()
            .for_each(|&fact| solver.assume(&mut arena, fact));
        let answers: Vec<_> = goals
            .iter()
            .map(|&goal| solver.prove(&mut arena, goal).is_some())
            .collect();
        assert_eq!(answers, [true, true, false, true]);
    }
}

#[test]
fn unrelated_existentials_have_a_budget_each() {
    let unknowns: Vec<_> = (0..1_000).map(|k| format!("x{k}")).collect();
    let goals = all((0..1_000).map(|k| format!("y + {k} < x{k}")));
    assert!(proves(&format!(
        "true |- exists {}, {goals}",
        unknowns.join(" ")
    )));
}
