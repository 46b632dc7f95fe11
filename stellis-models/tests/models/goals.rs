//! Each form of the language: invalid goals are refuted, and valid ones never are.

use crate::goal;
use stellis_models::{Counterexample, DEFAULT_BUDGET, Refuter, refute};

const DECLARATIONS: &str = "
    sort key;
    data colour = red | black;
    data option<T> = none | some(T);
    data wrapped = wrapped(option<wrapped>, key);
    data search = empty | node(search, int, search);
    data rose = rose(int, list<rose>);
    fn or_else<T>(o: option<T>, d: T) -> T = match o { none => d, some(x) => x };
    fn insert(x: int, t: search) -> search = match t {
        empty => node(empty, x, empty),
        node(a, y, b) => if x < y { node(insert(x, a), y, b) } else { node(a, y, insert(x, b)) },
    };
    fn total(l: list<rose>) -> int = match l { nil => 0, cons(rose(a, kids), rest) => a + total(kids) + total(rest) };
    fn f(int) -> int;
    fn any<T>(int) -> T;
    pure good(int);
    pure among<T>(x: T, l: list<T>) = match l { nil => false, cons(a, t) => (x == a || among(x, t)) };
    pure zeroed(l: list<int>, n: int) = (forall (k: int), 0 <= k && k < n -> nth(k, l) == 0);
    pure sorted(l: list<int>) = (forall (i j: int), 0 <= i && i < j && j < length(l) -> nth(i, l) <= nth(j, l));
    spatial holds<T>(int, T);
    spatial maybe(p: int) = if p == 0 { emp } else { exists v, data_at(p, v) };
    spatial nodes(p: int, n: int) = (p == 0 && n == 0) || (exists q, 0 < n && data_at(p, q) ** nodes(q, n - 1));
    spatial ls(p: int, q: int) = (p == q && emp) || (exists r, p != q && data_at(p, r) ** ls(r, q));
    spatial even(p: int, q: int) = (p == q && emp) || (exists r, data_at(p, r) ** odd(r, q));
    spatial odd(p: int, q: int) = exists r, data_at(p, r) ** even(r, q);
    spatial halves(p: int, q: int) = (data_at(p, q)) || (exists r, halves(p, r) ** halves(r, q));
    spatial backwards(p: int, q: int) = (p == q && emp) || (exists r, backwards(p, r) ** data_at(r, q));
    spatial idle(p: int) = (idle(p)) || (data_at(p, 0));
    spatial never(p: int) = exists q, data_at(p, q) ** never(q);
    spatial countdown(n: int) = (n == 0 && emp) || (countdown(n - 1));
    spatial tree(p: int) = (p == 0 && emp) || (exists a b, data_at(field_addr(p, l), a) ** data_at(field_addr(p, r), b) ** tree(a) ** tree(b));
    spatial spine(p: int) = (p == 0 && emp) || (exists a b, data_at(field_addr(p, l), a) ** data_at(field_addr(p, r), b) ** spine(a) ** leafy(b));
    spatial leafy(p: int) = (p == 0 && emp) || (data_at(field_addr(p, l), 0) ** data_at(field_addr(p, r), 0));
";

fn refuted(text: &str) -> Counterexample {
    refute(&goal(DECLARATIONS, text), DEFAULT_BUDGET)
        .unwrap_or_else(|| panic!("not refuted: {text}"))
}

#[test]
fn invalid_goals_are_refuted() {
    for text in [
        "emp |- (if x < y { x } else { y }) == x",
        "emp |- if x < 0 { y < 0 } else { true }",
        "emp |- exists x, (if x < 0 { 1 } else { 2 }) == 3",
        "emp |- insert(x, insert(y, t)) == insert(y, insert(x, t))",
        "emp |- a / 2 == div_floor(a, 2)",
        "0 < n |- 0 <= a % n",
        "emp |- mod_floor(a, b) < b",
        "emp |- a / a == 1",
        "emp |- a % 0 == 0",
        "0 <= i && i < 100000 |- i != 7 * 1111",
        "zeroed(l, 6) && length(l) == 7 |- zeroed(l, 7)",
        "sorted(l) && 3 < length(l) |- sorted(rev(l))",
        "sorted(l) && sorted(m) |- sorted(app(l, m))",
        "(forall x, among(x, l) -> 0 < x) && l != nil |- 1 < nth(0, l)",
        "emp |- (forall (x: int), x < n)",
        "emp |- (exists i j, 0 <= i && i < j && j < length(l))",
        "!(exists k, n == 2 * k) |- n == 1",
        "(forall i, 0 <= i && i < 3 -> (exists j, 0 <= j && j < 3 && nth(j, l) == i)) |- nth(0, l) == 0",
        "(forall i, 0 <= i && i < 4 -> good(i)) |- good(4)",
        "emp |- exists c, c != red && c != black",
        "emp |- or_else(o, 1) == 1",
        "among(some(red), l) |- among(none, l)",
        "emp |- any(0) == red && any(0) == 1",
        "holds(p, red) |- holds(p, black)",
        "holds(p, (k: key)) |- exists (n: int), holds(p, n)",
        "emp |- nth(3, l) == black",
        "emp |- nth(0, (nil: list<wrapped>)) == wrapped(none, k)",
        "emp |- total(cons(rose(1, kids), nil)) == 1",
        "maybe(p) |- p == 0",
        "nodes(p, n) |- n < 5 && nodes(p, n)",
        "ls(p, q) ** ls(q, r) |- ls(p, r)",
        "even(p, q) ** odd(q, r) |- even(p, r)",
        "halves(p, q) |- odd(p, q)",
        "backwards(p, q) |- halves(p, q)",
        "odd(p, q) |- exists r, halves(p, r) ** halves(r, q)",
        "data_at(p, 1) |- idle(p)",
        "data_at(p, p) |- never(p)",
        "tree(p) |- spine(p)",
        "(p == 0 && emp) || (exists v, data_at(p, v)) |- (emp) || (data_at(p, 0))",
        "(exists v, v == 1 && data_at(p, v)) || (data_at(p, 2)) |- (exists v, v == 2 && data_at(p, v)) || (emp)",
    ] {
        refuted(text);
    }
}

/// Many of these are false of every small value, or of every shallow unfolding.
#[test]
fn valid_goals_are_never_refuted() {
    for text in [
        "emp |- b * (a / b) + a % b == a && b * div_floor(a, b) + mod_floor(a, b) == a",
        "emp |- -7 / 2 == -3 && -7 % 2 == -1 && div_floor(-7, 2) == -4 && mod_floor(7, -2) == -1 && a / 0 == 0",
        "emp |- exists x, x / 1000 == n",
        "emp |- (if x < y { x } else { y }) <= x",
        "emp |- (exists x, 1000000 < x * x)",
        "emp |- (forall x, (exists y, x < y))",
        "(forall (x: int), x * x != 1522756) |- false",
        "(forall k, 0 <= k && k < 100000 -> k / 99999 == 0) |- false",
        "(forall (l: list<int>), length(l) < 50) |- false",
        "(forall x, good(x)) |- good(n + 1000)",
        "zeroed(l, n) && 2 < n |- nth(2, l) == 0",
        "sorted(cons(a, l)) |- sorted(l)",
        "c != red |- c == black",
        "emp |- or_else(some(1), 2) == 1 && or_else(none, red) == red",
        "emp |- nth(0, nil) == red && nth(1, cons(some(1), nil)) == none && nth(0, nil) == (nil: list<key>)",
        "emp |- exists k, nth(0, nil) == wrapped(none, k)",
        "emp |- total(cons(rose(2, cons(rose(3, nil), nil)), nil)) == 5",
        "x == y |- f(x) == f(y)",
        "emp |- countdown(100000)",
        "0 <= n |- countdown(n)",
        "never(p) |- false",
        "idle(p) |- data_at(p, 0)",
        "data_at(p, 0) |- idle(p)",
        "odd(p, q) ** odd(q, r) |- even(p, r)",
        "odd(p, q) |- halves(p, q)",
        "ls(p, q) |- backwards(p, q)",
        "ls(p, q) ** ls(q, 0) |- exists n, nodes(p, n)",
        "spine(p) |- tree(p)",
        "holds(p, red) |- exists (c: colour), holds(p, c)",
        "maybe(p) |- (p == 0 && emp) || (exists v, data_at(p, v))",
        "(exists v, v == 1 && data_at(p, v + 1)) || (data_at(p, 2)) |- (exists v, v == 2 && data_at(p, v)) || (emp)",
    ] {
        let found = refute(&goal(DECLARATIONS, text), 6_000);
        assert_eq!(found.map(|it| it.to_string()), None, "{text}");
    }
}

#[test]
fn a_counterexample_has_values_a_heap_and_a_picture() {
    let found = refuted("p == 1 && data_at(p, 7) |- data_at(p, 8)");
    assert_eq!(found.model.values[0].1.to_string(), "1");
    assert_eq!(found.model.cells, [(1.into(), 7.into())]);
    assert!(found.uninterpreted.is_empty() && !found.has_unusual_layout);
    let picture =
        "  where:   p = 1\n  Only the left side holds of this heap:\n      cell 1 (p)  [ -> 7 ]";
    assert_eq!(found.to_string(), picture);
}

#[test]
fn chosen_meanings_are_named() {
    let facts: Vec<String> = (0..30)
        .map(|i| format!("good(x + {i}) && f({i}) == {}", 100 * i))
        .collect();
    let found = refuted(&format!("{} |- 0 < x", facts.join(" && ")));
    let names = found.uninterpreted.iter().map(|it| it.id.name.as_str());
    assert_eq!(Vec::from_iter(names), ["good", "f"]);
    assert!(
        found
            .to_string()
            .ends_with("chosen for what has no definition: `good`, `f`."),
        "{found}"
    );
}

#[test]
fn overlapping_fields_are_reported_and_can_be_ruled_out() {
    let goal = goal("", "emp |- field_addr(p, a) != field_addr(p, b)");
    assert!(refute(&goal, DEFAULT_BUDGET).unwrap().has_unusual_layout);
    assert!(
        Refuter::new(&goal)
            .with_separate_fields()
            .search(2_000)
            .is_none()
    );
}

#[test]
fn the_budget_is_kept_and_the_search_can_be_resumed() {
    let valid = goal(DECLARATIONS, "spine(p) |- tree(p)");
    let mut refuter = Refuter::new(&valid);
    assert!(refuter.search(0).is_none() && refuter.work() == 0);
    assert!(refuter.search(1_000).is_none() && (1_000..1_100).contains(&refuter.work()));

    let invalid = goal(DECLARATIONS, "tree(p) |- spine(p)");
    let run = || {
        let mut refuter = Refuter::new(&invalid);
        let (calls, found) = (1..1_000)
            .find_map(|calls| Some((calls, refuter.search(300)?)))
            .unwrap();
        (calls, refuter.work(), found.to_string())
    };
    assert!(run().0 > 1);
    assert_eq!(run(), run());
}

#[test]
fn huge_and_deep_goals_end_within_their_budget() {
    let squares = (0..80).map(|i| format!("x{} == x{i} * x{i}", i + 1));
    let squares = Vec::from_iter(squares).join(" && ");
    let deep = format!("{}x{}", "f(".repeat(250), ")".repeat(250));
    let negations = format!(
        "{}true{}",
        "!(exists (x: int), ".repeat(100),
        ")".repeat(100)
    );
    for text in [
        format!("1 < x0 && {squares} |- 0 < x80"),
        format!("emp |- {deep} == {deep}"),
        format!("emp |- {negations}"),
        "length(l) == 250 |- rev(rev(l)) == l".to_owned(),
    ] {
        assert!(
            refute(&goal(DECLARATIONS, &text), 5_000).is_none(),
            "{text}"
        );
    }
}
