//! The worked examples of the paper, with its strategies as printed there.

use crate::support::{assert_residual, frame, run, run_with, strategies, texts};
use stellis_runtime::{Options, Status};

stellis::strategy! {
    library paper_predicates;
    field data, next;
    spatial listrep(int, list<int>);
    spatial lseg(int, int, list<int>);
    spatial dllseg(int, int, int, int, list<int>);
    spatial store_array(int, int, int, list<int>);
    spatial store_array_hole(int, int, int, int, list<int>);
    pure neg(int, list<int>, list<int>);
}

stellis::strategy! {
    library overview;
    use paper_predicates;

    strategy S0 {
        priority: 1
        left:   lseg(?p, ?q, ?l1)
        right:  listrep(p, ?l2)
        action:
          left_erase(lseg(p, q, l1));
          right_erase(listrep(p, l2));
          exist_add(l3);
          right_add(l2 == app(l1, l3));
          right_add(listrep(q, l3));
    }

    strategy S1 {
        priority: 0
        left:   lseg(?p, ?q, ?l1)
        right:  lseg(p, q, ?l2)
                listrep(q, ?l3)
        action:
          left_erase(lseg(p, q, l1));
          right_erase(lseg(p, q, l2));
          right_add(l2 == l1);
    }

    strategy S2 {
        priority: 1
        left:   listrep(?p, ?l1)
        right:  listrep(p, ?l2)
        action: left_erase(listrep(p, l1));
                right_erase(listrep(p, l2));
                right_add(l2 == l1);
    }
}

#[test]
fn the_overview_derivation_step_by_step() {
    let goal = "lseg(p, q, l1) * lseg(q, r, l2) * listrep(r, l3) |- exists l4 l5, lseg(p, q, l4) * listrep(q, l5)";
    // The paper calls the added variable l6.
    let stages = [
        "lseg(q, r, l2) * listrep(r, l3) |- exists l4 l5, listrep(q, l5) && l4 == l1",
        "listrep(r, l3) |- exists l4 l5 l3_1, l4 == l1 && l5 == app(l2, l3_1) && listrep(r, l3_1)",
        "emp |- exists l4 l5 l3_1, l4 == l1 && l5 == app(l2, l3_1) && l3_1 == l3",
    ];
    for (done, expected) in stages.iter().enumerate() {
        assert_residual(
            &run_with(
                overview::LIBRARY,
                goal,
                Options {
                    max_steps: Some(done + 1),
                    ..Options::default()
                },
            ),
            expected,
        );
    }
    let whole = run(overview::LIBRARY, goal);
    assert_eq!(strategies(&whole), ["S1", "S0", "S2"]);
    assert_eq!(whole.status(), Status::Proved);
    assert_eq!(
        texts(&whole.derivation().steps[1].bindings),
        ["q", "r", "l2", "l5", "l3_1"]
    );
}

#[test]
fn s1_leaves_the_footnote_goal_alone() {
    let outcome = run(
        overview::LIBRARY,
        "lseg(p, q, l1) * lseg(q, q, l2) |- exists l3, lseg(p, q, l3)",
    );
    assert_eq!((outcome.status(), outcome.step_count()), (Status::Stuck, 0));
}

stellis::strategy! {
    library array_access;
    use paper_predicates;

    strategy S3 {
        left: store_array(?p, ?x, ?y, ?l)
        right: data_at(p + 4 * ?i, ?v)
        check: infer(x <= i);
               infer(i < y);
        action:
          left_erase(store_array(p, x, y, l));
          right_erase(data_at(p + 4 * i, v));
          left_add(store_array_hole(p, x, y, i, l));
          right_add(v == nth(i - x, l));
    }

    strategy S4 {
        left: store_array_hole(?p, ?x, ?y, ?i, ?l)
        right: store_array(p, x, y, ?l1)
        check: infer(x <= i);
               infer(i < y);
        action:
          left_erase(store_array_hole(p, x, y, i, l));
          right_erase(store_array(p, x, y, l1));
          exist_add(v);
          right_add(data_at(p + 4 * i, v));
          right_add(l1 == update_nth(i - x, v, l));
    }
}

#[test]
fn s3_isolates_a_cell() {
    let outcome = run(
        array_access::LIBRARY,
        "0 <= i < n && store_array(p, 0, n, l) |- exists v, data_at(p + 4 * i, v)",
    );
    assert_residual(
        &outcome,
        "0 <= i < n && store_array_hole(p, 0, n, i, l) |- exists v, v == nth(i - 0, l)",
    );
    let conditions = outcome.derivation().steps.remove(0).side_conditions;
    assert_eq!(
        conditions
            .iter()
            .map(|condition| condition.fact.to_string())
            .collect::<Vec<_>>(),
        ["0 <= i", "i < n"]
    );
}

#[test]
fn s3_needs_both_bounds() {
    let outcome = run(
        array_access::LIBRARY,
        "0 <= i <= n && store_array(p, 0, n, l) |- exists v, data_at(p + 4 * i, v)",
    );
    assert_eq!(outcome.step_count(), 0);
}

#[test]
fn s4_restores_the_array() {
    let outcome = run(
        array_access::LIBRARY,
        "0 <= i < n && store_array_hole(p, 0, n, i, l) * data_at(p + 4 * i, v) |- exists l', store_array(p, 0, n, l')",
    );
    assert_residual(
        &outcome,
        "0 <= i < n && data_at(p + 4 * i, v) |- exists l' v_1, data_at(p + 4 * i, v_1) && l' == update_nth(i - 0, v_1, l)",
    );
}

stellis::strategy! {
    library instantiation;

    strategy cancel {
        left: data_at(?p, ?v0)
        right: data_at(p, ?v1)
        action: left_erase(data_at(p, v0));
                right_erase(data_at(p, v1));
                right_add(v1 == v0);
    }

    strategy choose {
        priority: 0
        right:  exists x, ?x == ?y
        action: instantiate(x -> y);
    }
}

#[test]
fn two_strategies_mimic_an_instantiating_cancellation() {
    let outcome = run(
        instantiation::LIBRARY,
        "data_at(p, a) |- exists v, 0 < v && data_at(p, v)",
    );
    assert_eq!(strategies(&outcome), ["cancel", "choose"]);
    assert_residual(&outcome, "emp |- 0 < a && a == a");
}

stellis::strategy! {
    library distinctness;

    strategy cells_differ {
        priority: 0
        left:   data_at(?p, ?v0)
                data_at(?q, ?v1)
        check:  left_absent(p != q);
        action: left_add(p != q);
    }
}

#[test]
fn each_pair_of_cells_is_told_apart_once() {
    let outcome = run(
        distinctness::LIBRARY,
        "data_at(a, 1) * data_at(b, 2) * data_at(c, 3) |- emp",
    );
    assert_residual(
        &outcome,
        "data_at(a, 1) * data_at(b, 2) * data_at(c, 3) && a != b && a != c && b != c |- emp",
    );
    assert_eq!(outcome.status(), Status::Stuck);
}

stellis::strategy! {
    library beyond_diaframe;
    use paper_predicates;

    strategy cancel_segment {
        left: lseg(?p, ?q, ?l1)
        right: lseg(p, q, ?l2)
        left: data_at(field_addr(q, next), ?v1)
        right: data_at(field_addr(q, next), ?v2)
        action: left_erase(lseg(p, q, l1));
                right_erase(lseg(p, q, l2));
                right_add(l2 == l1);
    }
}

#[test]
fn the_four_pattern_strategy_keeps_both_cells() {
    let outcome = run(
        beyond_diaframe::LIBRARY,
        "lseg(p, q, l1) * data_at(field_addr(q, next), v1) |- exists l2 v2, lseg(p, q, l2) * data_at(field_addr(q, next), v2)",
    );
    assert_residual(
        &outcome,
        "data_at(field_addr(q, next), v1) |- exists l2 v2, data_at(field_addr(q, next), v2) && l2 == l1",
    );
    assert_eq!(
        run(
            beyond_diaframe::LIBRARY,
            "lseg(p, q, l1) |- exists l2, lseg(p, q, l2)"
        )
        .step_count(),
        0
    );
}

stellis::strategy! {
    library two_ends;
    use paper_predicates;

    // The paper gives the patterns of these two, and leaves out the actions.
    strategy from_the_front {
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
                x != y
        right:  data_at(field_addr(x, data), ?v)
        action: left_erase(dllseg(px, x, py, y, l));
    }

    strategy from_the_back {
        left: dllseg(?px, ?x, ?py, ?y, ?l)
              x != y
        right:  data_at(field_addr(py, data), ?v)
        action: left_erase(dllseg(px, x, py, y, l));
    }
}

#[test]
fn the_right_side_picks_the_end_to_unfold() {
    for (node, expected) in [("x", "from_the_front"), ("py", "from_the_back")] {
        let goal = format!(
            "y != x && dllseg(px, x, py, y, l) |- exists v, data_at(field_addr({node}, data), v)"
        );
        assert_eq!(strategies(&run(two_ends::LIBRARY, &goal)), [expected]);
    }
}

stellis::strategy! {
    library negation;
    use array_access;

    strategy S5 {
        right : exists x, ?x == ?y
        action : instantiate(x -> y);
    }

    strategy S6 {
        right : ?x == ?x
        action : right_erase(x == x);
    }

    strategy S7 {
        left : data_at(?x, ?v0)
        right : data_at(x, ?v1)
        action :
          left_erase(data_at(x, v0));
          right_erase(data_at(x, v1));
          right_add(v1 == v0);
    }

    strategy S8 {
        left : store_array(?p, ?x, ?y, ?l1)
        right : store_array(p, x, y, ?l2)
        action :
          left_erase(store_array(p, x, y, l1));
          right_erase(store_array(p, x, y, l2));
          right_add(l2 == l1);
    }
}

const ARRAYS: &str = "store_array(a, 0, n, la) * store_array(b, 0, n, lb)";
const NEW_ARRAYS: &str = "store_array(a, 0, n, la) * store_array(b, 0, n, lb')";
const HOLES: &str = "store_array_hole(a, 0, n, i, la) * store_array_hole(b, 0, n, i, lb)";

#[test]
fn the_negation_loop_finds_its_frame() {
    let outcome = frame(
        negation::LIBRARY,
        &format!(
            "0 <= i < n && neg(i, la, lb) && {ARRAYS} |- exists va vb, data_at(a + 4 * i, va) * data_at(b + 4 * i, vb)"
        ),
    );
    assert_eq!(strategies(&outcome), ["S3", "S3", "S5", "S5", "S6", "S6"]);
    assert_residual(
        &outcome,
        &format!("0 <= i < n && neg(i, la, lb) && {HOLES} |- emp"),
    );
    let witnesses: Vec<_> = outcome
        .witnesses()
        .iter()
        .map(|(variable, value)| format!("{} = {value}", variable.name))
        .collect();
    assert_eq!(witnesses, ["va = nth(i - 0, la)", "vb = nth(i - 0, lb)"]);
}

#[test]
fn the_negation_loop_establishes_its_invariant() {
    let outcome = run(
        negation::LIBRARY,
        &format!(
            "0 < n && i = 0 && {ARRAYS} |- exists lb', 0 < n && 0 <= i <= n && neg(i, la, lb') && {NEW_ARRAYS}"
        ),
    );
    assert_residual(
        &outcome,
        "0 < n && i == 0 |- 0 < n && 0 <= i <= n && neg(i, la, lb)",
    );
    assert_eq!(outcome.status(), Status::Purified);
}

#[test]
fn the_negation_loop_preserves_its_invariant() {
    let outcome = run(
        negation::LIBRARY,
        &format!(
            "0 <= i < n && neg(i, la, lb) && {HOLES} * data_at(a + 4 * i, nth(i - 0, la)) * data_at(b + 4 * i, -nth(i - 0, la))
             |- exists lb', 0 < n && 0 <= i + 1 <= n && neg(i + 1, la, lb') && {NEW_ARRAYS}"
        ),
    );
    assert_residual(
        &outcome,
        "0 <= i < n && neg(i, la, lb) |- 0 < n && 0 <= i + 1 <= n
         && neg(i + 1, la, update_nth(i - 0, -nth(i - 0, la), lb)) && la == update_nth(i - 0, nth(i - 0, la), la)",
    );
}

#[test]
fn the_negation_loop_gives_its_postcondition() {
    let outcome = run(
        negation::LIBRARY,
        &format!(
            "0 < n && 0 <= i <= n && i >= n && neg(i, la, lb) && {ARRAYS} |- exists lb', 0 < n && neg(n, la, lb') && {NEW_ARRAYS}"
        ),
    );
    assert_residual(
        &outcome,
        "0 < n && 0 <= i <= n && i >= n && neg(i, la, lb) |- 0 < n && neg(n, la, lb)",
    );
    assert_eq!(outcome.status(), Status::Proved);
}
