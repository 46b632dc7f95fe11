//! The frames that the `array` library finds, and its two spellings.

use crate::support::{frame, run, texts};
use stellis_libs::array::LIBRARY;
use stellis_runtime::Status;

/// The spatial part of the frame of a goal that must be proved.
fn memory_left(goal: &str) -> Vec<String> {
    let outcome = frame(LIBRARY, goal);
    assert_eq!(outcome.status(), Status::Proved, "{goal}");
    let mut conjuncts = outcome.frame().conjuncts;
    conjuncts.retain(|conjunct| conjunct.is_spatial());
    texts(&conjuncts)
}

#[test]
fn two_reads_give_the_frame_of_the_paper() {
    let outcome = frame(
        LIBRARY,
        "0 <= i < n && store_array(a, 0, n, la) ** store_array(b, 0, n, lb)
         |- exists va vb, data_at(a + 4 * i, va) ** data_at(b + 4 * i, vb)",
    );
    assert_eq!(outcome.status(), Status::Proved);
    assert_eq!(
        texts(&outcome.frame().conjuncts),
        [
            "0 <= i",
            "i < n",
            "store_array_hole(a, 0, n, i, la)",
            "store_array_hole(b, 0, n, i, lb)"
        ]
    );
}

#[test]
fn a_read_puts_the_last_write_back_first() {
    assert_eq!(
        memory_left(
            "0 <= j < n && array_hole(8, a, 0, n, i, l) ** data_at(a + 8 * i, x)
             |- exists v, data_at(a + 8 * j, v)"
        ),
        ["array_hole(8, a, 0, n, j, update_nth(i - 0, x, l))"]
    );
}

#[test]
fn two_cells_need_to_differ_but_need_no_order() {
    let goal = "0 <= i < n && 0 <= j < n && array(4, a, 0, n, l)
                |- exists u v, data_at(a + 4 * i, u) ** data_at(a + 4 * j, v)";
    assert_eq!(frame(LIBRARY, goal).status(), Status::Stuck);
    assert_eq!(
        memory_left(&format!("i != j && {goal}")),
        ["array_two_holes(4, a, 0, n, i, j, l)"]
    );
}

#[test]
fn a_call_on_a_part_leaves_the_rest() {
    assert_eq!(
        memory_left("0 <= k <= n && array(4, a, 0, n, l) |- exists m, array(4, a, 0, k, m)"),
        ["array(4, a, k, n, back)"]
    );
}

#[test]
fn an_array_that_is_not_needed_adds_no_facts() {
    let outcome = frame(
        LIBRARY,
        "0 < n && array(4, a, 0, n, l) ** array(4, b, 0, k, m) |- exists v, data_at(a, v)",
    );
    let mut about_m = texts(&outcome.frame().conjuncts);
    about_m.retain(|conjunct| conjunct.contains('m'));
    assert_eq!(about_m, ["array(4, b, 0, k, m)"]);
}

#[test]
fn a_read_that_may_be_out_of_bounds_is_stuck() {
    let goal = "0 <= i <= n && array(4, a, 0, n, l) |- exists v, data_at(a + 4 * i, v)";
    assert_eq!(frame(LIBRARY, goal).status(), Status::Stuck);
}

#[test]
fn both_spellings_leave_the_same_residual() {
    for goal in [
        "store_array(p, 0, n, l) |- exists v, 0 < v && data_at(p + 4 * i, v) ** store_array_hole(p, 0, n, i, l)",
        "store_array_hole(p, 0, n, i, l) ** data_at(p + 4 * i, v) |- store_array(p, 0, n, m)",
        "store_array(p, 0, k, l) ** store_array(p, k, n, m) |- store_array(p, 0, n, rev(l))",
    ] {
        let plain = goal
            .replace("store_array(", "array(4, ")
            .replace("store_array_hole(", "array_hole(4, ");
        let (stored, plain) = (run(LIBRARY, goal), run(LIBRARY, &plain));
        assert_eq!(stored.status(), Status::Purified, "{goal}");
        assert_eq!(stored.residual().to_string(), plain.residual().to_string());
    }
}
