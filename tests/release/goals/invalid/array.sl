// Every goal here is invalid, and must never end `proved`.
use array;

goal read_past_the_end: 0 <= i <= n && array(4, p, 0, n, l) |- undef_at(p + 4 * i) ** array_hole(4, p, 0, n, i, l);
goal read_before_the_start: i < n && array_shape(4, p, 0, n) |- undef_at(p + 4 * i) ** array_shape_hole(4, p, 0, n, i);
goal read_misaligned: 0 <= i < n && array(4, p, 0, n, l) |- undef_at(p + 4 * i + 2) ** array_hole(4, p, 0, n, i, l);
goal read_wrong_element: 1 <= i < n && array(4, p, 1, n, l) |- data_at(p + 4 * i, nth(i, l)) ** array_hole(4, p, 1, n, i, l);
goal read_keeps_the_array: 0 <= i < n && array(4, p, 0, n, l) |- undef_at(p + 4 * i) ** array(4, p, 0, n, l);
goal read_twice: 0 <= i < n && array(4, p, 0, n, l)
  |- undef_at(p + 4 * i) ** undef_at(p + 4 * i) ** array_hole(4, p, 0, n, i, l);
goal shape_has_no_value: 0 < n && array_shape(4, p, 0, n) |- data_at(p + 4 * 0, 0) ** array_shape_hole(4, p, 0, n, 0);
goal shape_has_no_contents: length(l) == n && array_shape(4, p, 0, n) |- array(4, p, 0, n, l);
goal write_is_lost: array_hole(4, p, 0, n, i, l) ** data_at(p + 4 * i, v) |- array(4, p, 0, n, l);
goal write_elsewhere: array_hole(4, p, 0, n, i, l) ** data_at(p + 4 * j, v) |- array_shape(4, p, 0, n);
goal hole_is_not_filled: array_hole(4, p, 0, n, i, l) |- array(4, p, 0, n, l);
goal hole_moves: 0 <= j < n && array_hole(4, p, 0, n, i, l) |- array_hole(4, p, 0, n, j, l);
goal join_swapped: array(4, p, 0, k, l) ** array(4, p, k, n, m) |- array(4, p, 0, n, app(m, l));
goal join_across_a_gap: array_shape(4, p, 0, k) ** array_shape(4, p, k + 1, n) |- array_shape(4, p, 0, n);
goal split_outside: 0 <= k && array_shape(4, p, 0, n) |- array_shape(4, p, 0, k) ** array_shape(4, p, k, n);
goal split_anywhere: 0 <= k <= n && array(4, p, 0, n, app(l, m)) |- array(4, p, 0, k, l) ** array(4, p, k, n, m);
goal leak_the_tail: 0 <= k <= n && array_shape(4, p, 0, n) |- array_shape(4, p, 0, k);
goal conjure: 0 <= n |- array_shape(4, p, 0, n);
goal backwards_is_not_empty: n <= 0 |- array_shape(4, p, 0, n);
goal change_width: array(4, p, 0, n, l) |- array(8, p, 0, n, l);
goal alias_has_width_four: store_array(p, 0, n, l) |- array(1, p, 0, n, l);
goal rebase_in_bytes: array(4, p, k, n, l) |- array(4, p + k, 0, n - k, l);
goal empty_may_be_null: array(4, p, 0, n, l) |- p != 0 && array(4, p, 0, n, l);
goal later_part_may_be_at_null: array_shape(4, p, 1, 2) |- p != 0 && array_shape(4, p, 1, 2);
