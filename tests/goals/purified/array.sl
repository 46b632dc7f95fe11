// Obligations of array programs whose pure rest hangs on what the symbols below mean, or on
// non-linear arithmetic.
use array;
pure related(int, int);
pure sorted(list<int>);
pure neg(int, list<int>, list<int>);
fn zeros(int) -> list<int>;
fn half(int) -> int;

goal negation_step:
  0 <= i < n && neg(i, la, lb) && store_array_hole(a, 0, n, i, la) ** store_array_hole(b, 0, n, i, lb)
  ** data_at(a + 4 * i, nth(i - 0, la)) ** data_at(b + 4 * i, -nth(i - 0, la))
  |- exists l, 0 < n && 0 <= i + 1 <= n && neg(i + 1, la, l) && store_array(a, 0, n, la) ** store_array(b, 0, n, l);
goal clear_step: array(4, p, 0, i, zeros(i)) ** data_at(p + 4 * i, 0) |- array(4, p, 0, i + 1, zeros(i + 1));
goal split_in_half: array(4, p, 0, n, l) |- exists a b, array(4, p, 0, half(n), a) ** array(4, p, half(n), n, b);
goal read_middle: 0 < n && array(4, p, 0, n, l) |- undef_at(p + 4 * half(n)) ** array_hole(4, p, 0, n, half(n), l);
goal read_matrix: 0 <= i < n && 0 <= j < m && array(4, p, 0, n * m, l)
  |- data_at(p + 4 * (i * m + j), nth(i * m + j, l)) ** array_hole(4, p, 0, n * m, i * m + j, l);
goal join_in_half: array_shape(4, p, 0, half(2 * k)) ** array_shape(4, p, k, n) |- array_shape(4, p, 0, n);
goal split_at_half: array_shape(4, p, 0, n) |- array_shape(4, p, 0, half(2 * k)) ** array_shape(4, p, k, n);
goal fill_up_to_half: array_shape(4, p, i, half(n)) |- undef_at(p + 4 * i) ** array_shape(4, p, i + 1, half(n));
goal write_at_half: array_hole(4, p, 0, n, i, l) ** data_at(p + 4 * half(2 * i), v) |- array(4, p, 0, n, update_nth(i, v, l));
goal read_at_half: 0 <= i < n && array(4, p, 0, n, l) |- undef_at(p + 4 * half(2 * i)) ** array_hole(4, p, 0, n, i, l);

goal hole_with_respelt_bounds:
  forall (i j a n: int) (l1: list<int>),
  related(i, j) && array(4, a, 0, n - 1 + 1, l1)
|-
  data_at(a + 4 * j, nth(j, l1)) ** array_hole(4, a, 0, n, j, l1);

goal hole_with_respelt_address:
  forall (i n a: int) (l: list<int>),
  related(i, n) && array(4, a, 0, n, l)
|-
  data_at(a + i * 4, nth(i, l)) ** array_hole(4, a, 0, n, i, l);

goal rest_at_unknown_index:
  forall (n a: int),
  0 <= n && array_shape(4, a, 0, n)
|-
  exists (i: int) (l: list<int>), array(4, a, 0, i, l) ** array_shape(4, a + 4 * i, 0, n - i);

// The residual should speak of the element that was read, and of no cut around it.
goal probe: array(4, p, 0, n, l)
  |- exists v, related(v, key) && data_at(p + 4 * half(n), v) ** array_hole(4, p, 0, n, half(n), l);
goal probe_somewhere: array(4, p, k, n, l)
  |- exists i v, related(i, v) && data_at(p + 4 * i, v) ** array_hole(4, p, k, n, i, l);
goal probe_shape: array_shape(4, p, 0, n) |- undef_at(p + 4 * half(n)) ** array_shape_hole(4, p, 0, n, half(n));
goal hole_with_other_contents: related(length(l), length(m)) && array_hole(4, p, 0, n, i, l) |- array_hole(4, p, 0, n, i, m);
goal sorted_around_first_hole: sorted(l) && array(4, p, 1, n, l) |- exists m, sorted(m) && array_hole(4, p, 0, n, 0, m);

// Cuts that the solver cannot order.
goal split_after_two_pivots: array_shape(4, p, 0, n)
  |- array_shape(4, p, 0, half(k) + 1) ** array_shape(4, p, 1 + half(k), half(n) + 1) ** array_shape(4, p, 1 + half(n), n);
goal pop_at_half: array_shape(4, p, 0, half(n) + 1) |- array_shape(4, p, 0, half(n)) ** undef_at(half(n) * 4 + p);
goal both_from_half: array(4, p, k, n, l) ** array(4, q, k, n, m)
  |- array(4, p + 4 * half(2 * k), 0, n - k, l) ** array(4, q + 4 * half(2 * k), 0, n - k, m);
goal both_from_half_commuted: array(4, p, k, n, l) ** array(4, q, k, n, m)
  |- array(4, half(2 * k) * 4 + p, 0, n - k, l) ** array(4, half(2 * k) * 4 + q, 0, n - k, m);
goal both_split_at_a_distance: q - p == 4 * half(n) && s - r == 4 * half(n) && array_shape(4, p, 0, n) ** array_shape(4, r, 0, n)
  |- array_shape(4, p, 0, half(n)) ** array_shape(4, q, 0, n - half(n))
  ** array_shape(4, r, 0, half(n)) ** array_shape(4, s, 0, n - half(n));

// Equations between contents determine the lists that a fact speaks of.
goal sorted_but_last: sorted(app(l, cons(x, nil))) && array(4, p, 0, n, app(l, cons(x, nil)))
  |- exists m y, sorted(m) && array(4, p, 0, n, app(m, cons(y, nil)));
goal sorted_prefix_grows: sorted(l) && array(4, p, 0, n, app(l, cons(x, back)))
  |- exists m, sorted(m) && array(4, p, 0, n, app(m, back));
goal sorted_prefix_is_written: length(l) == i && array_hole(4, p, 0, n, i, app(l, cons(x, back))) ** data_at(p + 4 * i, v)
  |- exists m, sorted(m) && array(4, p, 0, n, app(m, back));
goal sorted_halves: length(l) == k && sorted(app(l, m)) && array(4, p, 0, n, app(l, m))
  |- exists a b, length(a) == k && sorted(a) && sorted(b) && array(4, p, 0, n, app(a, b));

goal half_of_one_is_empty: array(4, p, 0, half(1), l) |- emp;
