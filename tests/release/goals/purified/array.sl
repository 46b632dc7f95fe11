// Obligations of array programs whose pure rest hangs on what `neg`, `zeros` or `half` mean, or on
// non-linear arithmetic.
use array;
pure related(int, int);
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
