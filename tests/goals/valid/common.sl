// Cells, equations and atoms that have no definition.
use common;
spatial blob(int, int);

// What cancelled cells implied must stay within reach of the right side.
goal any_field:
  data_at(field_addr(p, own), a) ** data_at(field_addr(q, own), b)
  |- p != q && data_at(field_addr(p, own), a) ** data_at(field_addr(q, own), b);

goal any_offset:
  data_at(p + 8, a) ** data_at(q + 8, b) |- q != p && data_at(p + 8, a) ** undef_at(q + 8);

goal indices:
  data_at(p + 4 * i, a) ** data_at(p + 4 * j, b)
  |- i != j && data_at(p + 4 * i, a) ** data_at(p + 4 * j, b);

goal positive: 0 <= p && data_at(p, a) |- 0 < p && data_at(p, a);

goal ordered: p <= q && data_at(p, a) ** data_at(q, b) |- p < q && data_at(p, a) ** data_at(q, b);

goal ordered_either_way:
  data_at(p, a) ** data_at(q, b) |- (p < q || q < p) && data_at(p, a) ** data_at(q, b);

goal named_by_a_cell:
  data_at(p, x) ** data_at(q, y) ** data_at(r, q)
  |- exists z, z != p && data_at(p, x) ** data_at(q, y) ** data_at(r, z);

goal not_null: undef_at(p) |- p != 0 && undef_at(p);
goal witness_not_null: data_at(p, 1) |- exists x, x != 0 && data_at(x, 1);
goal negated_equation: data_at(p, 1) ** data_at(q, 2) |- !(p == q) && data_at(p, 1) ** data_at(q, 2);
goal apart_by_another_name: x == y && data_at(x, 1) ** undef_at(z) |- y != z && data_at(y, 1) ** undef_at(z);
goal difference_not_zero: undef_at(p) ** undef_at(q) |- p - q != 0 && undef_at(p) ** undef_at(q);

// Contradictions.
goal cell_at_null: data_at(0, v) |- blob(q, 0);
goal cell_at_named_null: p == 0 && data_at(p, 1) |- false && data_at(p, 1);
goal cell_twice: data_at(p, 1) ** data_at(p, 2) |- blob(q, 0);

// Equal addresses and arguments.
goal unchanged: 0 < n && blob(p, n) ** data_at(q, v) |- 0 < n && blob(p, n) ** data_at(q, v);
goal content_is_named: undef_at(p) |- exists v, data_at(p, v);
goal content_is_forgotten: data_at(p, 1) |- undef_at(p);
goal aliased_cell: x <= y <= x && data_at(x, 1) |- undef_at(y);
goal aliased_atom: x <= y <= x && blob(x, 1) |- blob(y, 1);
goal assumed_together: (p == q && r == 1) && blob(p, r) |- exists v, blob(q, v);
goal equal_heads: cons(a, l) == cons(b, m) && blob(a, 0) ** blob(c, 1) |- exists v w, blob(c, w) ** blob(b, v);

// Witnesses.
goal wanted_together: blob(p, 1) ** blob(q, 1) |- exists x y, (x == q && y == p) && blob(x, 1) ** blob(y, 1);
goal ordered_witnesses: blob(p, 1) ** blob(q, 2) |- exists a b, a < b && blob(q, b) ** blob(p, a);
goal successor: data_at(p, n) |- exists k, data_at(p, k + 1);
goal some_structure: data_at(field_addr(p, own), 1) ** data_at(field_addr(p, link), 0)
  |- exists x, undef_at(field_addr(x, own)) ** undef_at(field_addr(x, link));
