//! The model search on single goals: it refutes the invalid ones, and never a valid one.

use crate::strategies::shapes;
use std::collections::HashMap;
use std::path::Path;
use stellis_models::{DEFAULT_BUDGET, Refuter, refute};
use stellis_syntax::Goal;

const DECLARATIONS: &str = "
    use shapes;
    sort key;
    data tree = tip | fork(tree, key, tree);
    fn size(t: tree) -> int = match t { tip => 0, fork(l, k, r) => size(l) + 1 + size(r), };
    fn twice(l: list<int>) -> tree;
    pure nice(key);
    pure short(l: list<int>) = match l { cons(a, cons(b, t)) => false, other => true, };
    spatial anywhere(v: int) = exists p, data_at(p, v);
    spatial owner(b: int) = exists f, b == field_addr(f, next) && data_at(field_addr(f, data), 0);
";

fn refuted(goal: &str) -> Option<String> {
    let source = format!("{DECLARATIONS} goal g: {goal};");
    let file = stellis_syntax::parse_goal_file(&source, &|_| Ok(shapes::LIBRARY.syntax()));
    assert!(file.errors.is_empty(), "{goal}: {:?}", file.errors);
    refute(&file.goals[0].entailment, 30_000).map(|found| found.to_string())
}

#[test]
fn invalid_goals_are_refuted() {
    for goal in [
        "data_at(p, 1) ** data_at(q, 2) |- data_at(p, 1)",
        "data_at(p, v) |- data_at(p, v) ** data_at(p, v)",
        "blob(p) |- blob(p) ** blob(p)",
        "blob(p) ** blob(q) |- p != q && blob(p) ** blob(q)",
        "listrep(p, a) ** listrep(q, b) |- p != q && listrep(p, a) ** listrep(q, b)",
        "lseg(p, p, l) |- l == nil && lseg(p, p, l)",
        "lseg(p, q, a) ** listrep(q, b) |- listrep(p, app(b, a))",
        "emp |- exists x, x == x + 1",
        "emp |- exists l, l == cons(1, l)",
        "emp |- exists x, 2 * x == 1",
        "emp |- exists x, n < x && x < n + 1",
        "data_at(p, 1) ** data_at(q, 2) |- exists v, data_at(p, v) ** data_at(q, v)",
        "x == 9223372036854775807 |- x + 1 < 0",
        "0 <= i <= n && cells(4, p, 0, n, l) |- exists v, data_at(p + 4 * i, v) ** hole(4, p, 0, n, i, l)",
        "field_addr(p, next) == field_addr(q, next) |- p == q",
        "emp |- field_addr(p, data) != field_addr(p, next)",
        "emp |- field_addr(p, data) != 0",
        "data_at(field_addr(p, data), v) |- p != 0 && data_at(field_addr(p, data), v)",
        "nice(j) |- nice(k)",
        "emp |- size(t) < 3",
        "emp |- twice(l) == tip",
        "!short(l) |- 2 < length(l)",
        "emp |- rev(l) == l",
        "emp |- nth(i, update_nth(i, v, l)) == v",
        "emp |- length(sublist(lo, hi, l)) == hi - lo",
        "(a == 1 <-> b == 1) |- (a == 2 -> b == 2)",
    ] {
        assert!(refuted(goal).is_some(), "not refuted: {goal}");
    }
}

#[test]
fn valid_goals_are_never_refuted() {
    for goal in [
        "lseg(p, q, l1) ** lseg(q, q, l2) |- exists l3, lseg(p, q, l3)",
        "listrep(p, l) |- exists q a b, l == app(a, b) && lseg(p, q, a) ** listrep(q, b)",
        "listrep(p, l) |- exists m, listrep(p, rev(m))",
        "cells(w, p, lo, hi, l) |- length(l) == hi - lo && cells(w, p + w * lo, 0, hi - lo, l)",
        "cells(4, p, 0, n, l) |- exists w q lo hi, cells(w, q, lo, hi, l)",
        "data_at(p, a) ** data_at(q, b) |- p != q && p != 0 && anywhere(b) ** anywhere(a)",
        "data_at(field_addr(p, data), 0) |- owner(field_addr(p, next))",
        "emp |- exists x, 1000000 < x",
        "emp |- exists x y, 6 * x + 10 * y == 2 * n",
        "emp |- exists x, x * x == 1522756",
        "emp |- exists l, length(l) == 50",
        "emp |- exists l, total(l) == n && 20 < length(l)",
        "emp |- exists t, size(t) == 30",
        "emp |- exists y, mystery(y) == mystery(x + 1000)",
        "emp |- exists (k: key), k == j",
        "emp |- x + 1361129467683753853853498429727072845824 != x",
        "emp |- x * 4611686018427387904 * 4611686018427387904 * 16 * x >= 0",
        "even(n) |- !even(n + 1)",
        "!short(l) |- 2 <= length(l)",
        "i <= 0 |- nth(i, cons(a, l)) == a && update_nth(i, v, cons(a, l)) == cons(v, l)",
        "length(l) <= i |- nth(i, l) == 0 && update_nth(i, v, l) == l",
        "emp |- app(sublist(-1, i, l), sublist(i, length(l) + 1, l)) == l",
        "(a == 1 <-> b == 1) && !(a != 1 || c < 0) |- b == 1 && (c < 0 -> false)",
    ] {
        assert_eq!(refuted(goal), None, "{goal}");
    }
}

#[test]
fn a_tree_that_doubles_ends_the_search_instead_of_the_memory() {
    let equations = (0..60).map(|i| format!("t{} == fork(t{i}, k, t{i})", i + 1));
    let goal = format!(
        "{} |- 0 < size(t60)",
        equations.collect::<Vec<_>>().join(" && ")
    );
    assert_eq!(refuted(&goal), None);
}

/// The goals of the goal file at `path`, which may use the linked libraries.
fn read(path: &Path) -> Vec<Goal> {
    let source = std::fs::read_to_string(path).unwrap();
    let resolve = |name: &str| stellis_runtime::registry::find(name).map(|it| it.syntax());
    let file = stellis_syntax::parse_goal_file(&source, &resolve);
    assert!(file.errors.is_empty(), "{:?}", file.errors);
    file.goals
}

#[test]
fn the_invalid_goals_of_the_repository_are_refuted() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/goals/invalid");
    let files = folder.read_dir().unwrap().map(|it| it.unwrap().path());
    let goals: Vec<Goal> = files.flat_map(|path| read(&path)).collect();
    assert!(goals.len() > 100);
    for Goal { entailment, .. } in goals {
        assert!(
            refute(&entailment, DEFAULT_BUDGET).is_some(),
            "{entailment}"
        );
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn corpus_goals_from_sl_comp_are_refuted_exactly_if_invalid() {
    let folder = Path::new(env!("STELLIS_DATA")).join("corpus");
    let manifest = std::fs::read_to_string(folder.join("manifest.tsv")).unwrap();
    let (mut files, mut counts) = (HashMap::new(), [0, 0]);
    for row in manifest.lines().filter(|row| row.starts_with("slcomp/")) {
        let row: Vec<&str> = row.split('\t').collect();
        let goals = files
            .entry(row[0])
            .or_insert_with(|| read(&folder.join(row[0])));
        let goal = goals.iter().find(|goal| *goal.name == *row[1]).unwrap();
        let is_invalid = row[2] == "invalid";
        let budget = if is_invalid { DEFAULT_BUDGET } else { 5_000 };
        let found = Refuter::new(&goal.entailment)
            .with_separate_fields()
            .search(budget);
        assert_eq!(found.is_some(), is_invalid, "{row:?}");
        counts[usize::from(is_invalid)] += 1;
    }
    assert_eq!(counts, [87, 61]);
}
