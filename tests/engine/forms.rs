//! Matching and building conditionals, quantified facts, generic symbols and any field.

use crate::agreement::compare;
use crate::plain::Interpreter;
use crate::support::{
    assert_residual, assert_same_runs, interpreted, parse, run, signature, texts,
};
use fastrand::Rng;
use stellis_runtime::Engine;

// Not sound: each strategy is here for the form that it matches or builds.
stellis::strategy! {
    library forms;
    field f, g;
    data option<T> = none | some(T);
    data pair<A, B> = both(A, B);
    spatial holds<T>(int, T);
    pure seen<T>(T);
    spatial all_below(int, int);

    strategy any_field {
        right:  data_at(field_addr(?p, _), 0)
        check:  left_lacks(data_at(field_addr(p, _), 1));
        action: right_erase(data_at(field_addr(p, _), 0)); right_add(p != 0);
    }
    strategy closed_bound {
        left:   (forall (i: int), i < ?n)
        action: left_erase((forall (i: int), i < n)); left_add(seen(n));
    }
    strategy rigid_equation {
        right:  (exists x, x == ?t)
        action: right_erase((exists x, x == t)); right_add(seen(t));
    }
    strategy quantify {
        left:   all_below(?p, ?n)
        action: left_erase(all_below(p, n)); left_add((forall i, i <= n -> i != p));
    }
    strategy branches {
        right:  seen(if ?a == 0 { ?x } else { ?y })
        action: right_erase(seen(if a == 0 { x } else { y })); right_add(if a == 0 { seen(x) } else { seen(y) });
    }
    strategy unwrap {
        left:   holds(?p, some(?x))
        action: left_erase(holds(p, some(x))); left_add(holds(p, x));
    }
    strategy only_lists {
        right:  holds(?p, (none: option<list<int>>))
        action: right_erase(holds(p, (none: option<list<int>>))); right_add(p < 0);
    }
    strategy swap {
        right:  holds(?p, both(?a, ?b))
        action: right_erase(holds(p, both(a, b))); exist_add(c); right_add(holds(p, c)); right_add(c == both(some(b), a));
    }
    strategy unify {
        priority: 20
        left:   spatial ?A
        right:  spatial ?B
        check:  same_head(A, B, ?E);
        action: left_erase(A); right_erase(B); right_add(E);
    }
    strategy alias { priority: 30 left: forall x, ?x == ?t action: substitute(x -> t); }
}

#[track_caller]
fn becomes(goal: &str, residual: &str) {
    assert_residual(&run(forms::LIBRARY, goal), residual);
}

#[track_caller]
fn stays(goal: &str) {
    assert_eq!(run(forms::LIBRARY, goal).step_count(), 0);
}

#[test]
fn a_wildcard_matches_any_field_and_the_trace_says_which() {
    let step = &run(forms::LIBRARY, "emp |- data_at(field_addr(p, g), 0)")
        .derivation()
        .steps[0];
    assert_eq!(texts(&step.fields), ["g"]);
    assert_eq!(
        step.erased()[0].1.to_string(),
        "data_at(field_addr(p, g), 0)"
    );
    stays("emp |- data_at(p + 1, 0)");
}

#[test]
fn a_pattern_variable_never_takes_a_bound_variable() {
    becomes("(forall j, j < m + 1) |- emp", "seen(m + 1) |- emp");
    stays("(forall j, j < j + 1) |- emp");
}

#[test]
fn building_and_substituting_capture_nothing() {
    becomes(
        "all_below(i, i + 1) |- emp",
        "(forall i_1, i_1 <= i + 1 -> i_1 != i) |- emp",
    );
    becomes(
        "x == i + 1 |- (forall i, x < i)",
        "emp |- (forall i_1, i + 1 < i_1)",
    );
}

#[test]
fn an_equation_is_not_flipped_under_a_quantifier_or_in_a_term() {
    becomes("emp |- (exists y, y == 3)", "emp |- seen(3)");
    stays("emp |- (exists y, 3 == y)");
    becomes(
        "emp |- seen(if a == 0 { 1 } else { 2 })",
        "emp |- if a == 0 { seen(1) } else { seen(2) }",
    );
    stays("emp |- seen(if 0 == a { 1 } else { 2 })");
}

#[test]
fn instances_of_a_generic_symbol_are_told_apart() {
    becomes("emp |- holds(p, (none: option<list<int>>))", "emp |- p < 0");
    stays("emp |- holds(p, (none: option<int>))");
    stays("holds(p, 1) |- holds(p, cons(1, nil))");
    becomes("holds(p, some(some(1))) |- holds(p, 2)", "emp |- 1 == 2");
}

fn value(rng: &mut Rng, depth: u32) -> String {
    let leaves = [
        "0",
        "1",
        "a",
        "b",
        "cons(a, nil)",
        "(none: option<int>)",
        "(none: option<list<int>>)",
    ];
    match rng.u32(..if depth == 0 { 1 } else { 5 }) {
        0 | 1 => leaves[rng.usize(..leaves.len())].to_owned(),
        2 => format!("some({})", value(rng, depth - 1)),
        3 => format!("both({}, {})", value(rng, depth - 1), value(rng, depth - 1)),
        _ => {
            let (branch, test) = (value(rng, depth - 1), ["a == 0", "0 == b"][rng.usize(..2)]);
            format!("if {test} {{ {branch} }} else {{ {branch} }}")
        }
    }
}

fn side(rng: &mut Rng) -> String {
    let conjuncts = (0..rng.usize(1..5)).map(|_| {
        let (v, x, y) = (
            value(rng, 2),
            ["a", "b", "1"][rng.usize(..3)],
            ["a", "i", "0"][rng.usize(..3)],
        );
        match rng.u32(..9) {
            0 => format!(
                "data_at(field_addr({x}, {}), {})",
                ["f", "g"][rng.usize(..2)],
                rng.u32(..2)
            ),
            1 => format!("(forall (i: int), i < {x} + {y})"),
            2 => format!("(exists z, z == {v})"),
            3 => format!("(exists z, {v} == z)"),
            4 => format!("all_below({x}, {y})"),
            5 => format!("seen({v})"),
            6 => format!("{x} == {y}"),
            _ => format!("holds({x}, {v})"),
        }
    });
    conjuncts.collect::<Vec<_>>().join(" ** ")
}

#[test]
fn all_three_matchers_agree_on_random_goals() {
    let libraries = [forms::LIBRARY];
    let (engine, twin) = (Engine::new(&libraries).unwrap(), interpreted(&libraries));
    let (plain, signature) = (Interpreter::new(&libraries), signature(&libraries));
    let (mut rng, mut fired) = (Rng::with_seed(1), std::collections::BTreeSet::new());
    for _ in 0..500 {
        let goal = parse(
            &signature,
            &format!("{} |- {}", side(&mut rng), side(&mut rng)),
        );
        assert_same_runs(&engine, &twin, &goal, None);
        compare(&engine, &plain, &goal);
        let steps = engine.run(&goal, &Default::default()).derivation().steps;
        fired.extend(steps.iter().map(|it| it.strategy));
    }
    assert_eq!(fired.len(), forms::LIBRARY.syntax().strategies.len());
}
