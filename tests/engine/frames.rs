//! The frames that the written strategies leave: what a verifier carries to its next statement.

use crate::support::{frame, texts};
use stellis_libs::{acyclic, array, common};
use stellis_runtime::{Library, Run, Status};

/// A library, a goal that it proves if a frame may stay, and the conjuncts of that frame.
pub const FRAMES: &[(Library, &str, &str)] = &[
    (
        common::LIBRARY,
        "undef_at(p) |- exists v, data_at(p, v)",
        "",
    ),
    (
        common::LIBRARY,
        "data_at(p + 8, a) ** data_at(p + 8 + 8, b) |- exists x, undef_at(x + 8) ** undef_at(x)",
        "",
    ),
    (
        array::LIBRARY,
        "0 <= i < n && store_array(a, 0, n, l) |- exists v, data_at(a + 4 * i, v)",
        "0 <= i; i < n; store_array_hole(a, 0, n, i, l)",
    ),
    (
        array::LIBRARY,
        "0 <= i < n && array(4, a, 0, n, l) |- exists v, data_at(a + 4 * i, v)",
        "0 <= i; i < n; array_hole(4, a, 0, n, i, l)",
    ),
    (
        array::LIBRARY,
        "0 <= i < n && array(4, a, 0, n, l) |- undef_at(i * 4 + a)",
        "0 <= i; i < n; length(l) == n - 0; array_hole(4, a, 0, n, i, l)",
    ),
    (
        array::LIBRARY,
        "i < n && array_shape(4, a, i, n) |- undef_at(a + 4 * i)",
        "i < n; array_shape(4, a, i + 1, n)",
    ),
    (
        array::LIBRARY,
        "0 <= i < n && array_shape(4, a, 0, n) |- undef_at(a + 4 * i)",
        "0 <= i; i < n; array_shape_hole(4, a, 0, n, i)",
    ),
    (
        array::LIBRARY,
        "0 <= j < n && array_hole(8, a, 0, n, i, l) ** data_at(i * 8 + a, x) |- undef_at(a + 8 * j)",
        "0 <= j; j < n; length(l) == n - 0; 0 <= i; i < n; \
         array_hole(8, a, 0, n, j, update_nth(i - 0, x, l))",
    ),
    (
        array::LIBRARY,
        "0 < k < n && array_hole(4, a, 0, n, 0, cons(x, l)) |- undef_at(a + 4 * k)",
        "0 < k; k < n; length(cons(x, l)) == n - 0; 0 <= 0; 0 < n; array_hole(4, a, 0 + 1, n, k, l)",
    ),
    (
        array::LIBRARY,
        "0 < k < n && array_hole(4, a, 0, n, 0, l) |- undef_at(a + 4 * k)",
        "l == cons(x, back); 0 < k; k < n; length(cons(x, back)) == n - 0; 0 <= 0; 0 < n; \
         array_hole(4, a, 0 + 1, n, k, back)",
    ),
    (
        array::LIBRARY,
        "array(4, a, 0, n, l) |- exists k m, array(4, b, k, k, m)",
        "array(4, a, 0, n, l)",
    ),
    (
        array::LIBRARY,
        "array_shape(4, a, 0, n) |- exists k, array_shape(4, b, k, k)",
        "array_shape(4, a, 0, n)",
    ),
    (
        array::LIBRARY,
        "k <= j <= k && array(4, a, 0, n, l) |- exists m, array(4, b, k, j, m)",
        "k <= j; j <= k; array(4, a, 0, n, l)",
    ),
    (
        array::LIBRARY,
        "array(4, a, 0, n, l) |- exists k, array(4, b, 0, k, nil)",
        "array(4, a, 0, n, l)",
    ),
    (
        acyclic::LIBRARY,
        "data_at(p, v) |- ls(x, x)",
        "data_at(p, v)",
    ),
    (
        acyclic::LIBRARY,
        "x <= y <= x && data_at(p, v) |- ls(x, y)",
        "x <= y; y <= x; data_at(p, v); endpoint(y)",
    ),
    (
        acyclic::LIBRARY,
        "x != y && ls(x, y) |- exists z, data_at(x, z)",
        "x != y; ls(z_1, y)",
    ),
];

/// The frame of a proved goal, as [`FRAMES`] writes it.
pub fn frame_text(run: &Run) -> Option<String> {
    (run.status() == Status::Proved).then(|| texts(&run.frame().conjuncts).join("; "))
}

#[test]
fn each_goal_leaves_its_frame() {
    for (library, goal, expected) in FRAMES {
        let found = frame_text(&frame(*library, goal));
        assert_eq!(found.as_deref(), Some(*expected), "{goal}");
    }
}
