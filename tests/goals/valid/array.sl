// Obligations of array programs. Each is valid and must end `proved`.
use array;
pure sorted(list<int>);
pure neg(int, list<int>, list<int>);
fn address_of(int) -> int;

// Reading.
goal read: 0 <= i < n && array(4, p, 0, n, l)
  |- data_at(p + 4 * i, nth(i, l)) ** array_hole(4, p, 0, n, i, l);
goal read_from_offset: lo <= i < hi && array(8, p, lo, hi, l)
  |- data_at(p + 8 * i, nth(i - lo, l)) ** array_hole(8, p, lo, hi, i, l);
goal read_symbolic_width: 0 <= i < n && array(w, p, 0, n, l)
  |- exists v, data_at(p + w * i, v) ** array_hole(w, p, 0, n, i, l);
goal read_symbolic_width_expanded: 0 <= i && i + 1 < n && array(w, p, 0, n, l)
  |- data_at(p + w + i * w, nth(i + 1, l)) ** array_hole(w, p, 0, n, i + 1, l);
goal read_commuted: 0 <= i < n && array(4, p, 0, n, l)
  |- data_at(i * 4 + p, nth(i, l)) ** array_hole(4, p, 0, n, i, l);
goal read_at_base: 0 < n && array(4, p, 0, n, l)
  |- data_at(p, nth(0, l)) ** array_hole(4, p, 0, n, 0, l);
goal read_last: 0 < n && array(4, p, 0, n, l)
  |- data_at(p + 4 * n - 4, nth(n - 1, l)) ** array_hole(4, p, 0, n, n - 1, l);
goal read_byte: 0 <= i < n && array(1, s, 0, n, l)
  |- data_at(s + i, nth(i, l)) ** array_hole(1, s, 0, n, i, l);
goal read_through_pointer: q == p + 4 * i && 0 <= i < n && array(4, p, 0, n, l)
  |- data_at(q, nth(i, l)) ** array_hole(4, p, 0, n, i, l);
goal read_between_pointers: s <= q < s + n && array(1, s, 0, n, l)
  |- data_at(q, nth(q - s, l)) ** array_hole(1, s, 0, n, q - s, l);
goal read_bounded_by_length: 0 <= i < length(l) && array(4, p, 0, n, l)
  |- data_at(p + 4 * i, nth(i, l)) ** array_hole(4, p, 0, n, i, l);
goal read_terminator: array(1, s, 0, n + 1, app(l, cons(0, nil)))
  |- data_at(s + 1 * n, 0) ** array_hole(1, s, 0, n + 1, n, app(l, cons(0, nil)));
goal read_equal_index: i <= j && j <= i && 0 <= i < n && array(4, p, 0, n, l)
  |- data_at(p + 4 * j, nth(i, l)) ** array_hole(4, p, 0, n, i, l);
goal read_forgetting: 0 <= i < n && array(4, p, 0, n, l)
  |- undef_at(p + 4 * i) ** array_shape_hole(4, p, 0, n, i);
goal read_naming: 0 <= i < n && array_shape(4, p, 0, n)
  |- exists l, data_at(p + 4 * i, nth(i, l)) ** array_hole(4, p, 0, n, i, l);
goal read_second_piece: 0 <= k <= i && i < n && array(4, p, 0, k, l) ** array(4, p, k, n, m)
  |- data_at(p + 4 * i, nth(i - k, m)) ** array_hole(4, p, k, n, i, m) ** array(4, p, 0, k, l);
goal read_either_piece: 0 <= i < n && array(4, p, 0, k, l) ** array(4, p, k, n, m)
  |- data_at(p + 4 * i, nth(i, app(l, m))) ** array_hole(4, p, 0, n, i, app(l, m));
goal read_behind_a_field: 0 <= i < n && data_at(field_addr(v, items), p) ** array(4, p, 0, n, l)
  |- exists q, data_at(field_addr(v, items), q) ** undef_at(q + 4 * i) ** array_hole(4, q, 0, n, i, l);
goal read_in_a_row: 0 <= j < m && array(4, p + 4 * (i * m), 0, m, l)
  |- data_at(p + 4 * (i * m + j), nth(j, l)) ** array_hole(4, p + 4 * (i * m), 0, m, j, l);

// Writing.
goal put_back: array_hole(4, p, 0, n, i, l) ** data_at(p + 4 * i, nth(i, l)) |- array(4, p, 0, n, l);
goal put_back_keeps_facts: sorted(l) && array_hole(4, p, 0, n, i, l) ** data_at(p + 4 * i, nth(i, l))
  |- exists m, sorted(m) && array(4, p, 0, n, m);
goal write: array_hole(w, p, lo, hi, i, l) ** data_at(p + w * i, v)
  |- array(w, p, lo, hi, update_nth(i - lo, v, l));
goal write_respelled: array_hole(4, p, 0, n, i + 1, l) ** data_at(p + 4 + i * 4, v)
  |- array(4, p, 0, n, update_nth(i + 1, v, l));
goal write_shape: array_shape_hole(4, p, 0, n, i) ** data_at(p + 4 * i, v) |- array_shape(4, p, 0, n);
goal write_unknown: array_hole(4, p, 0, n, i, l) ** undef_at(p + 4 * i) |- array_shape(4, p, 0, n);
goal write_then_read: 0 <= j < n && array_hole(4, p, 0, n, i, l) ** data_at(p + 4 * i, v)
  |- undef_at(p + 4 * j) ** array_hole(4, p, 0, n, j, update_nth(i, v, l));
goal write_then_reread: array_hole(4, p, 0, n, i, l) ** data_at(p + 4 * i, v)
  |- exists m, nth(i, m) == v && length(m) == n && array(4, p, 0, n, m);
goal write_extends_prefix: array(4, p, 0, i, l) ** data_at(p + 4 * i, v) ** array_shape_hole(4, p, i, n, i)
  |- array(4, p, 0, i + 1, app(l, cons(v, nil))) ** array_shape(4, p, i + 1, n);
goal write_extends_suffix:
  array_shape_hole(4, p, 0, i, i - 1) ** data_at(p + 4 * (i - 1), v) ** array(4, p, i, n, l)
  |- array_shape(4, p, 0, i - 1) ** array(4, p, i - 1, n, cons(v, l));
goal write_last: array(4, p, 0, length(l) + 1, update_nth(length(l), v, app(l, cons(x, nil))))
  |- exists m y, y == v && array(4, p, 0, length(l) + 1, app(m, cons(y, nil)));
goal hole_ignores_its_element: array_hole(4, p, 0, n, i, l) |- array_hole(4, p, 0, n, i, update_nth(i, v, l));
goal hole_at_head: array_hole(4, p, i, n, i, cons(x, l)) |- array(4, p, i + 1, n, l);
goal tail_is_a_hole: array(4, p, i + 1, n, l) |- array_hole(4, p, i, n, i, cons(x, l));
goal hole_at_end: array_hole(4, p, 0, n + 1, n, app(l, cons(x, nil))) |- array(4, p, 0, n, l);
goal hole_is_two_shapes: array_shape_hole(4, p, 0, n, i) |- array_shape(4, p, 0, i) ** array_shape(4, p, i + 1, n);
goal two_shapes_are_a_hole: array_shape(4, p, 0, i) ** array_shape(4, p, i + 1, n) |- array_shape_hole(4, p, 0, n, i);
goal hole_forgets: array_hole(4, p, 0, n, i, l) |- array_shape_hole(4, p, 0, n, i);

// Splitting and joining.
goal join: array(w, p, a, b, l) ** array(w, p, b, c, m) |- array(w, p, a, c, app(l, m));
goal join_three: array(4, p, j, n, c) ** array(4, p, 0, i, a) ** array(4, p, i, j, b)
  |- array(4, p, 0, n, app(a, app(b, c)));
goal join_mixed: array(4, p, 0, i, l) ** array_shape(4, p, i, n) |- array_shape(4, p, 0, n);
goal join_around_cell: array(4, p, 0, i, l) ** data_at(p + 4 * i, v) ** array(4, p, i + 1, n, m)
  |- array(4, p, 0, n, app(l, cons(v, m)));
goal split: 0 <= k <= n && array(4, p, 0, n, l)
  |- exists a b, l == app(a, b) && length(a) == k && array(4, p, 0, k, a) ** array(4, p, k, n, b);
goal split_known_parts: length(l) == k && array(4, p, 0, n, app(l, m)) |- array(4, p, 0, k, l) ** array(4, p, k, n, m);
goal split_by_sublist: 0 <= k <= n && array(4, p, 0, n, l)
  |- array(4, p, 0, k, sublist(0, k, l)) ** array(4, p, k, n, sublist(k, n, l));
goal split_in_three: 0 <= i <= j <= n && array_shape(4, p, 0, n)
  |- array_shape(4, p, i, j) ** array_shape(4, p, j, n) ** array_shape(4, p, 0, i);
goal split_around_pivot: 0 <= k < n && array(4, p, 0, n, l)
  |- exists a v b, l == app(a, cons(v, b)) && array(4, p, 0, k, a) ** data_at(p + 4 * k, v) ** array(4, p, k + 1, n, b);
goal split_somewhere: array(4, p, 0, i, l) ** array(4, p, i, n, m)
  |- exists k, array(4, p, 0, k, l) ** array(4, p, k, n, m);
goal move_the_cut: 0 <= j <= n && array_shape(4, p, 0, i) ** array_shape(4, p, i, n)
  |- array_shape(4, p, 0, j) ** array_shape(4, p, j, n);
goal advance_the_cut: array(4, p, 0, i, l) ** array(4, p, i, n, cons(x, m))
  |- array(4, p, 0, i + 1, app(l, cons(x, nil))) ** array(4, p, i + 1, n, m);
goal retreat_the_cut: array(4, p, 0, i, app(l, cons(x, nil))) ** array(4, p, i, n, m)
  |- array(4, p, 0, i - 1, l) ** array(4, p, i - 1, n, cons(x, m));

// Growing and shrinking.
goal push: array(4, p, 0, n, l) ** data_at(p + 4 * n, v) |- array(4, p, 0, n + 1, app(l, cons(v, nil)));
goal push_front: data_at(p + 4 * (i - 1), v) ** array(4, p, i, n, l) |- array(4, p, i - 1, n, cons(v, l));
goal pop: array(4, p, 0, n, app(l, cons(v, nil))) |- array(4, p, 0, n - 1, l) ** data_at(p + 4 * (n - 1), v);
goal pop_front: array(w, p, i, n, cons(v, l)) |- data_at(p + w * i, v) ** array(w, p, i + 1, n, l);
goal pop_shape: 0 < n && array_shape(4, p, 0, n) |- array_shape(4, p, 0, n - 1) ** undef_at(p + 4 * (n - 1));
goal grow_shape: array_shape(4, p, 0, i) ** undef_at(p + 4 * i) |- array_shape(4, p, 0, i + 1);
goal from_cells: data_at(p + 8, c) ** data_at(p, a) ** data_at(p + 4, b)
  |- array(4, p, 0, 3, cons(a, cons(b, cons(c, nil))));
goal into_cells: array(4, p, 0, 3, cons(a, cons(b, cons(c, nil))))
  |- data_at(p + 4, b) ** data_at(p + 8, c) ** data_at(p, a);
goal shape_into_cells: array_shape(8, p, 0, 2) |- undef_at(p + 8 * 1) ** undef_at(p + 8 * 0);
goal two_cells: 0 <= i < j && j < n && array(4, p, 0, n, l)
  |- data_at(p + 4 * i, nth(i, l)) ** data_at(p + 4 * j, nth(j, l))
  ** array_shape(4, p, 0, i) ** array_shape(4, p, i + 1, j) ** array_shape(4, p, j + 1, n);
goal neighbours: 0 <= i && i + 1 < n && array_shape(4, p, 0, n)
  |- undef_at(p + 4 * (i + 1)) ** undef_at(p + 4 * i) ** array_shape(4, p, 0, i) ** array_shape(4, p, i + 2, n);
goal swapped:
  array(4, p, 0, i, a) ** data_at(p + 4 * i, y) ** array(4, p, i + 1, j, b) ** data_at(p + 4 * j, x) ** array(4, p, j + 1, n, c)
  |- array(4, p, 0, n, app(a, cons(y, app(b, cons(x, c)))));
goal swap_back: array_two_holes(4, p, 0, n, i, j, l) ** data_at(p + 4 * j, x) ** data_at(p + 4 * i, y)
  |- exists m, nth(i, m) == y && nth(j, m) == x && array(4, p, 0, n, m);
goal two_unordered_cells: 0 <= i < n && 0 <= j < n && i != j && array(4, p, 0, n, l)
  |- exists a b, data_at(p + 4 * i, nth(i, l)) ** data_at(p + 4 * j, nth(j, l)) ** array_two_holes(4, p, 0, n, a, b, l);
goal cells_to_unknown_size: data_at(p, a) ** data_at(p + 4, b) |- exists n l, nth(1, l) == b && array(4, p, 0, n, l);

// Empty pieces and unknown bounds.
goal start_loop: array_shape(4, p, 0, n) |- array(4, p, 0, 0, nil) ** array_shape(4, p, 0, n);
goal start_loop_downwards: array_shape(4, p, 0, n) |- exists l, array_shape(4, p, 0, n) ** array(4, p, n, n, l);
goal end_loop: i >= n && array(4, p, 0, i, l) ** array_shape(4, p, i, n) |- array(4, p, 0, n, l);
goal end_loop_downwards: i < 0 && array_shape(4, p, 0, i + 1) ** array(4, p, i + 1, n, l) |- array(4, p, 0, n, l);
goal nil_owns_nothing: array(4, p, a, b, nil) |- a == b;
goal empty_is_nil: n <= 0 && array(4, p, 0, n, l) |- l == nil;
goal unknown_size: array(4, p, 0, i, l) ** array(4, p, i, n, m) |- exists k c, length(c) == k && array(4, p, 0, k, c);
goal unknown_base: array(4, p, 0, n + 1, l) |- exists q, array(4, q, 0, 1 + n, l);
goal size_is_length: array(4, p, 0, n, l) |- array(4, p, 0, length(l), l);
goal backwards_is_absurd: n < 0 && array_shape(4, p, 0, n) |- data_at(q, 1);

// Other bases.
goal rebase: array(4, p, k, n, l) |- array(4, p + 4 * k, 0, n - k, l);
goal rebase_back: array(w, p + w * k, 0, n - k, l) |- array(w, p, k, n, l);
goal rebase_commuted: array(4, k * 4 + p, 0, n, l) |- array(4, p, k, k + n, l);
goal join_commuted: array(4, p, 0, k, l) ** array(4, k * 4 + p, 0, n, m) |- array(4, 0 * 4 + p, 0, k + n, app(l, m));
goal join_at_a_distance: q - p == 4 * k && array(4, p, 0, k, l) ** array(4, q, 0, n, m) |- array(4, p, 0, k + n, app(l, m));
goal split_at_a_distance: q - p == 4 * k && length(l) == k && array(4, p, 0, k + n, app(l, m))
  |- array(4, q, 0, n, m) ** array(4, p, 0, k, l);
goal rebase_backwards: array(4, p, 0, n, l) |- array(4, p - 4, 1, n + 1, l);
goal advance_pointer: array(1, s, 0, n, cons(c, l)) |- data_at(s, c) ** array(1, s + 1, 0, n - 1, l);
goal pass_second_half: 0 <= k <= n && array_shape(4, p, 0, n)
  |- array_shape(4, p, 0, k) ** array_shape(4, p + 4 * k, 0, n - k);
goal rejoin_halves: array(4, p, 0, k, l) ** array(4, p + 4 * k, 0, m, r) |- array(4, p, 0, k + m, app(l, r));
goal rebase_through_equation: q == p + 8 * k && array(8, p, 0, k, l) ** array(8, q, 0, 1, m)
  |- array(8, p, 0, k + 1, app(l, m));
goal equal_bases: address_of(x) == address_of(y) && array(4, address_of(x), 0, n, l)
  |- array_shape(4, address_of(y), 0, n);
goal bases_at_a_distance: q - p == 4 * k && array(4, p, k, n, l) |- array(4, q, 0, n - k, l);

// What the memory knew.
goal knows_length: array(4, p, 0, n, l) |- length(l) == n && 0 <= n && array(4, p, 0, n, l);
goal shape_knows_order: array_shape(4, p, a, b) |- a <= b && array_shape(4, p, a, b);
goal hole_knows_bounds: array_hole(4, p, 0, n, i, l) |- 0 <= i < length(l) && array_hole(4, p, 0, n, i, l);
goal copy_has_the_same_size: array(4, p, 0, n, l) ** array(4, q, 0, m, l) |- array(4, p, 0, n, l) ** array(4, q, 0, n, l);
goal not_null: 0 < n && array(4, p, 0, n, l) |- p != 0 && array(4, p, 0, n, l);
goal apart: 0 < n && array(4, p, 0, n, l) ** array_shape(4, q, 0, n)
  |- p != q && array(4, p, 0, n, l) ** array_shape(4, q, 0, n);

// The paper's names.
goal stored_read: 0 <= i < n && store_array(p, 0, n, l)
  |- data_at(p + 4 * i, nth(i, l)) ** store_array_hole(p, 0, n, i, l);
goal stored_write: store_array_hole(p, 0, n, i, l) ** data_at(p + 4 * i, v) |- store_array(p, 0, n, update_nth(i, v, l));
goal stored_knows_length: store_array(p, 0, n, l) |- length(l) == n && store_array(p, 0, n, l);
goal spellings_mix: store_array(p, 0, k, l) ** array(4, p, k, n, m) |- store_array(p, 0, n, app(l, m));
goal negation_entry: 0 < n && i == 0 && neg(0, la, lb) && store_array(a, 0, n, la) ** store_array(b, 0, n, lb)
  |- exists l, 0 < n && 0 <= i <= n && neg(i, la, l) && store_array(a, 0, n, la) ** store_array(b, 0, n, l);
goal negation_exit: 0 < n && 0 <= i <= n && i >= n && neg(i, la, lb) && store_array(a, 0, n, la) ** store_array(b, 0, n, lb)
  |- exists l, 0 < n && neg(n, la, l) && store_array(a, 0, n, la) ** store_array(b, 0, n, l);

// Pointers into arrays, rows of tables and moving holes.
goal pointer_determines_index:
  forall (p a i n: int) (l: list<int>),
  p == a + 4 * i && 0 <= i && i < n && array(4, a, 0, i, l) ** data_at(p, 0)
  ** array_shape(4, p + 4, 0, n - i - 1)
|-
  exists (j: int) (l1: list<int>), p + 4 == a + 4 * j && array(4, a, 0, j, l1)
  ** array_shape(4, p + 4, 0, n - j);

goal hole_rebased_back:
  forall (j n i a x: int) (l1 l2: list<int>),
  0 <= j && j < n - i && data_at(a + 4 * i + 4 * j, x)
  ** array_hole(4, a + 4 * i, 0, n - i, j, l1) ** array(4, a, 0, i, l2)
|-
  exists (l: list<int>), array(4, a, 0, n, l);

goal hole_rebased_other:
  forall (i j n a x: int) (l1 l2: list<int>),
  0 <= i && i <= j && j < n && data_at(a + 4 * j, x)
  ** array_hole(4, a + 4 * i, 0, n - i, j - i, l1) ** array(4, a, 0, i, l2)
|-
  exists (l: list<int>), array(4, a, 0, n, l);

goal minus_base_step:
  forall (i n q x: int) (l1: list<int>),
  0 <= i && i < n && array_shape(4, q - 4 * n, 0, n - i - 1) ** data_at(q - 4 * (i + 1), x)
  ** array(4, q - 4 * i, 0, i, l1)
|-
  array_shape(4, q - 4 * n, 0, n - (i + 1)) ** array(4, q - 4 * (i + 1), 0, i + 1, cons(x, l1));

goal sublist_advance:
  forall (i n a: int) (l: list<int>),
  0 <= i && i < n && length(l) == n && array(4, a, 0, i, sublist(0, i, l))
  ** array(4, a, i, n, sublist(i, n, l))
|-
  array(4, a, 0, i + 1, sublist(0, i + 1, l)) ** array(4, a, i + 1, n, sublist(i + 1, n, l));

goal table_next_row:
  forall (j m i n d: int) (l: list<int>),
  j > m && j <= m + 1 && 0 <= i && i <= n && array(4, d, 0, i * (m + 1) + j, l)
  ** array_shape(4, d, i * (m + 1) + j, (n + 1) * (m + 1))
|-
  exists (l1: list<int>), array(4, d, 0, (i + 1) * (m + 1), l1)
  ** array_shape(4, d, (i + 1) * (m + 1), (n + 1) * (m + 1));

goal table_row_in:
  forall (i n m d: int) (l1 l2 l3: list<int>),
  0 <= i && i < n && 0 < m && array(4, d, 0, i * m, l1) ** array(4, d + 4 * (i * m), 0, m, l2)
  ** array(4, d, (i + 1) * m, n * m, l3)
|-
  array(4, d, 0, n * m, app(l1, app(l2, l3)));

goal strstr_call:
  forall (i m n p q: int) (s s1: list<int>),
  0 <= i && i + m <= n && 0 <= m && array(1, p, 0, n + 1, s) ** array(1, q, 0, m + 1, s1)
|-
  array(1, p + 1 * i, 0, m, sublist(i, i + m, s)) ** array(1, q, 0, m, sublist(0, m, s1))
  ** array(1, p, 0, i, sublist(0, i, s)) ** array(1, p, i + m, n + 1, sublist(i + m, n + 1, s))
  ** array(1, q, m, m + 1, sublist(m, m + 1, s1));

goal hole_moves:
  forall (j n a x: int) (l: list<int>),
  0 <= j && j + 1 < n && data_at(a + 4 * (j + 1), x) ** array_hole(4, a, 0, n, j + 1, l)
|-
  undef_at(a + 4 * j) ** array_hole(4, a, 0, n, j, update_nth(j + 1, x, l));

// What cancelled memory knew, in each form of array.
goal shape_not_null: 0 < n && array_shape(4, p, 0, n) |- p != 0 && array_shape(4, p, 0, n);
goal element_not_null: 0 <= i < n && array(4, p, 0, n, l) |- p + 4 * i != 0 && array(4, p, 0, n, l);
goal elements_apart: 0 <= i < n && 0 <= j < k && array(4, p, 0, n, l) ** array(8, q, 0, k, m)
  |- p + 4 * i != q + 8 * j && array(4, p, 0, n, l) ** array(8, q, 0, k, m);
goal stored_hole_knows_bounds: store_array_hole(p, 0, n, i, l) |- 0 <= i < n && store_array_hole(p, 0, n, i, l);
goal shape_hole_knows_bounds: array_shape_hole(4, p, 0, n, i) |- 0 <= i < n && array_shape_hole(4, p, 0, n, i);
goal forgotten_hole_knows_bounds: array_hole(4, p, a, n, i, l) |- a <= i < n && array_shape_hole(4, p, a, n, i);

// One cell of a swap goes back.
goal swap_first_back: array_two_holes(4, p, 0, n, i, j, l) ** data_at(p + 4 * i, x)
  |- array_hole(4, p, 0, n, j, update_nth(i, x, l));
goal swap_second_back: array_two_holes(4, p, 0, n, i, j, l) ** data_at(p + 4 * j, x)
  |- array_hole(4, p, 0, n, i, update_nth(j, x, l));

// The bounds are left open, so only the contents tell the pieces.
goal push_open: array(4, p, 0, n, l) ** data_at(p + 4 * n, v) |- exists a b, array(4, p, a, b, app(l, cons(v, nil)));
goal push_front_open: data_at(p + 4 * (i - 1), v) ** array(4, p, i, n, l) |- exists a b, array(4, p, a, b, cons(v, l));
goal pop_open: array(4, p, 0, n + 1, app(l, cons(v, nil))) |- exists k m x, array(4, p, 0, k, m) ** data_at(p + 4 * k, x);
goal join_at_a_distance_open: q - p == 4 * k && array(4, p, 0, k, l) ** array(4, q, 0, n, m)
  |- exists a b, array(4, p, a, b, app(l, m));

// Two arrays at once, so that neither is the last memory of its side.
goal both_from_cells: data_at(p, a) ** data_at(p + 4, b) ** data_at(q, a) ** data_at(q + 4, b)
  |- exists l, array(4, p, 0, 2, l) ** array(4, q, 0, 2, l);
goal both_from_one: array(4, p, 0, n, l) ** array(4, q, 0, n, m)
  |- array(4, p - 4, 1, n + 1, l) ** array(4, q - 4, 1, n + 1, m);
goal both_at_unknown_index: array(4, p, 3, n, l) ** array(4, q, 3, n, m)
  |- exists j k, array(4, p + 4 * k, 1, n - k, l) ** array(4, q + 4 * j, 1, n - j, m);
goal both_at_equal_bases:
  address_of(x) == address_of(y) && address_of(z) == address_of(u)
  && array(4, address_of(x), 0, n, l) ** array(4, address_of(z), 0, n, m)
  |- array_shape(4, address_of(y), 0, n) ** array_shape(4, address_of(u), 0, n);
goal both_at_unknown_bases: array(4, p, 0, n + 1, l) ** array(8, r, 0, n + 1, m)
  |- exists q s, array(4, q, 0, 1 + n, l) ** array(8, s, 0, 1 + n, m);

goal rest_at_the_unknown_cut: array(4, p, 0, i, l) ** array(4, p, i, n, m)
  |- exists k, array(4, p, 0, k, l) ** array(4, p + 4 * k, 0, n - k, m);
