// Valid goals over singly-linked lists, by the kind of program that produces them.
use sll;
fn f(int) -> int;

// Reading and writing a node.
goal read_data:
  p != 0 && listrep(p, l)
  |- exists a y t, l == cons(a, t) && data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), y) ** listrep(y, t);
goal write_next:
  p != 0 && listrep_shape(p)
  |- exists a y, data_at(field_addr(p, data), a) ** undef_at(field_addr(p, next))
     ** listrep_shape(y);
goal read_by_length:
  0 < length(l) && listrep(p, l)
  |- exists a y t, length(t) == length(l) - 1 && data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), y) ** listrep(y, t);
goal read_by_contents:
  l != nil && listrep(p, l)
  |- exists a y t, p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** listrep(y, t);
goal read_by_order:
  0 < p && listrep(p, l)
  |- exists a y t, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** listrep(y, t);
goal read_by_negation:
  !(p == 0) && listrep(p, l)
  |- exists a y t, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** listrep(y, t);
goal read_second:
  listrep(p, cons(a, cons(b, l)))
  |- exists y z, y != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** data_at(field_addr(y, data), b) ** data_at(field_addr(y, next), z) ** listrep(z, l);
goal read_joined:
  listrep(p, app(l, cons(b, m)))
  |- exists a y t, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** listrep(y, t);
goal read_segment:
  p != q && lseg(p, q, l)
  |- exists a y t, l == cons(a, t) && p != 0 && data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), y) ** lseg(y, q, t);
goal read_segment_shape:
  p != q && lseg_shape(p, q) ** listrep_shape(q)
  |- exists a y, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** lseg_shape(y, q) ** listrep_shape(q);
goal read_maybe_empty_segment:
  p != 0 && lseg(p, q, l) ** listrep(q, m)
  |- exists a y t, cons(a, t) == app(l, m) && data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), y) ** listrep(y, t);
goal read_segment_to_null:
  p != 0 && lseg(p, 0, l)
  |- exists a y t, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** listrep(y, t);
goal read_through_alias:
  p == q && q != 0 && listrep(p, l)
  |- exists a y t, data_at(field_addr(q, data), a) ** data_at(field_addr(q, next), y)
     ** listrep(y, t);
goal read_through_congruence:
  x == z && f(x) != 0 && listrep(f(x), l)
  |- exists a y t, data_at(field_addr(f(z), data), a) ** data_at(field_addr(f(z), next), y)
     ** listrep(y, t);
goal read_through_arithmetic:
  p <= q && q <= p && q != 0 && lseg(p, r, cons(a, l))
  |- exists y, data_at(field_addr(q, data), a) ** data_at(field_addr(q, next), y) ** lseg(y, r, l);
goal expose_element:
  p != 0 && listrep(p, l)
  |- exists a t, listrep(p, cons(a, t));
goal expose_segment_element:
  p != q && lseg(p, q, l)
  |- exists a t, l == cons(a, t) && lseg(p, q, cons(a, t));
goal single:
  listrep(p, cons(a, nil))
  |- data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), 0);
goal single_segment:
  lseg(p, q, cons(a, nil))
  |- p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), q);

// Building.
goal new_list:
  emp
  |- listrep(0, nil) ** listrep_shape(0) ** lseg(p, p, nil) ** lseg_shape(q, q) ** lbseg(b, b, nil);
goal new_node:
  p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), 0)
  |- listrep(p, cons(a, nil));
goal new_uninitialised:
  p != 0 && undef_at(field_addr(p, data)) ** data_at(field_addr(p, next), 0)
  |- listrep_shape(p);
goal push_two:
  p != 0 && q != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), q)
     ** data_at(field_addr(q, data), b) ** data_at(field_addr(q, next), r) ** listrep(r, l)
  |- listrep(p, cons(a, cons(b, l)));
goal push_on_shape:
  p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), r) ** listrep_shape(r)
  |- exists l, 0 < length(l) && listrep(p, l);
goal fold_through_arithmetic:
  p <= q && q <= p && p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), r)
     ** listrep(r, l)
  |- listrep(q, cons(a, l));
goal insert_after:
  p != 0 && n != 0 && lseg(h, p, l) ** data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), n) ** data_at(field_addr(n, data), b)
     ** data_at(field_addr(n, next), r) ** listrep(r, m)
  |- listrep(h, app(l, cons(a, cons(b, m))));
goal delete_after:
  p != 0 && lseg(h, p, l) ** data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), r)
     ** data_at(field_addr(d, data), b) ** data_at(field_addr(d, next), r) ** listrep(r, m)
  |- listrep(h, app(l, cons(a, m))) ** undef_at(field_addr(d, data))
     ** undef_at(field_addr(d, next));
goal swap_pair:
  p != 0 && q != 0 && lseg(h, q, l) ** data_at(field_addr(q, data), b)
     ** data_at(field_addr(q, next), p) ** data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), r) ** listrep(r, m)
  |- lseg(h, r, app(l, cons(b, cons(a, nil)))) ** listrep(r, m);
goal cut:
  p != 0 && lseg(h, p, l) ** data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), 0)
     ** listrep(r, m)
  |- listrep(h, app(l, cons(a, nil))) ** listrep(r, m);
goal concatenate_three:
  lseg(p, q, a) ** lseg(q, r, b) ** listrep(r, c)
  |- listrep(p, app(app(a, b), c));
goal list_as_segment:
  listrep(p, l)
  |- lseg(p, 0, l);
goal segment_as_list:
  q == 0 && lseg(p, q, l)
  |- listrep(p, l);
goal shapes_and_lists:
  lseg_shape(p, q) ** lseg(q, r, l) ** listrep_shape(r)
  |- exists m, length(l) <= length(m) && listrep(p, m);
goal forget_contents:
  lseg(p, q, l) ** listrep(q, m)
  |- lseg_shape(p, q) ** listrep_shape(q);

// Loops.
goal start_walk:
  listrep(p, l)
  |- exists a b, l == app(a, b) && lseg(p, p, a) ** listrep(p, b);
goal step_walk:
  p != 0 && l == app(a, b) && lseg(h, p, a) ** listrep(p, b)
  |- exists n v c d, l == app(c, cons(v, d)) && lseg(h, p, c) ** data_at(field_addr(p, data), v)
     ** data_at(field_addr(p, next), n) ** listrep(n, d);
goal step_two:
  p != 0 && q != 0 && lseg(h, p, l) ** data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), q) ** data_at(field_addr(q, data), b)
     ** data_at(field_addr(q, next), r) ** listrep(r, m)
  |- exists c, length(c) == length(l) + 2 && lseg(h, r, c) ** listrep(r, m);
goal slow_and_fast:
  s != 0 && f1 != 0 && lseg(h, s, a) ** data_at(field_addr(s, data), v)
     ** data_at(field_addr(s, next), n) ** lseg(n, f1, b) ** data_at(field_addr(f1, data), w)
     ** data_at(field_addr(f1, next), g) ** listrep(g, c)
  |- exists x y, lseg(h, n, x) ** lseg(n, g, y) ** listrep(g, c);
goal restart_walk:
  lseg(h, p, a) ** listrep(p, b)
  |- exists x y, y == app(a, b) && lseg(h, h, x) ** listrep(h, y);
goal stop_at_start:
  p == h && lseg_shape(h, p) ** data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), n)
  |- data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), n);
goal stop_at_list:
  lseg(p, p, l) ** listrep(p, m)
  |- l == nil && listrep(p, m);
goal stop_at_null:
  p == 0 && listrep(p, l) ** listrep(q, m)
  |- listrep(p, l) ** listrep(q, app(l, m));
goal stop_by_negation:
  !(p != 0) && listrep(p, l) ** listrep(q, m)
  |- listrep(q, app(m, l));
goal stop_by_length:
  length(l) == 0 && lseg(p, q, l) ** listrep(q, m)
  |- listrep(p, m);
goal stop_by_order:
  p <= 0 && 0 <= p && listrep(q, m)
  |- listrep_shape(p) ** listrep(q, m);
goal segment_from_null:
  h == 0 && lseg(h, p, l) ** listrep(p, m)
  |- l == nil && m == nil;
goal trailing_pointer:
  t != 0 && p != 0 && lseg(h, t, l) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), p) ** data_at(field_addr(p, data), b)
     ** data_at(field_addr(p, next), n) ** listrep(n, m)
  |- exists k c, lseg(h, p, k) ** data_at(field_addr(p, data), c)
     ** data_at(field_addr(p, next), n) ** listrep(n, m);
goal two_walks:
  p != 0 && q != 0 && lseg_shape(x, p) ** data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), u) ** listrep_shape(u) ** lseg_shape(y, q)
     ** data_at(field_addr(q, data), b) ** data_at(field_addr(q, next), v) ** listrep_shape(v)
  |- lseg_shape(x, u) ** listrep_shape(u) ** lseg_shape(y, v) ** listrep_shape(v);
goal shared_tail:
  lseg(p, r, a) ** lseg(q, r, b) ** listrep(r, c)
  |- exists x y, lseg(p, r, x) ** listrep(q, y);

// Pointers that are existential.
goal find_last:
  p != 0 && listrep(p, l)
  |- exists t m a, l == app(m, cons(a, nil)) && t != 0 && lseg(p, t, m)
     ** data_at(field_addr(t, data), a) ** data_at(field_addr(t, next), 0);
goal find_last_by_contents:
  listrep(p, app(l, cons(a, nil)))
  |- exists t, lseg(p, t, l) ** data_at(field_addr(t, data), a) ** data_at(field_addr(t, next), 0);
goal find_last_in_segment:
  p != q && lseg_shape(p, q)
  |- exists t a, lseg_shape(p, t) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), q);
goal name_last:
  t != 0 && u != 0 && lseg(p, t, l) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), u) ** data_at(field_addr(u, data), b)
     ** data_at(field_addr(u, next), 0)
  |- exists z m c, lseg(p, z, m) ** data_at(field_addr(z, data), c)
     ** data_at(field_addr(z, next), 0);
goal name_last_of_many:
  t != 0 && u != 0 && w != 0 && lseg_shape(p, t) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), u) ** data_at(field_addr(u, data), b)
     ** data_at(field_addr(u, next), w) ** data_at(field_addr(w, data), c)
     ** data_at(field_addr(w, next), x)
  |- exists z v n, lseg_shape(p, z) ** data_at(field_addr(z, data), v)
     ** data_at(field_addr(z, next), n);
goal name_only_node:
  data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), n) ** listrep(n, l)
  |- exists z m v y, lseg(p, z, m) ** data_at(field_addr(z, data), v)
     ** data_at(field_addr(z, next), y) ** listrep(y, l);
goal name_cursor:
  t != 0 && lseg(p, t, l) ** data_at(field_addr(t, data), a) ** data_at(field_addr(t, next), u)
     ** listrep(u, m)
  |- exists z, lseg(p, z, app(l, cons(a, nil))) ** listrep(z, m);
goal name_cursor_shape:
  t != 0 && lseg_shape(p, t) ** data_at(field_addr(t, data), a) ** data_at(field_addr(t, next), u)
     ** listrep_shape(u)
  |- exists z, lseg_shape(p, z) ** listrep_shape(z);
goal name_middle:
  lseg(p, q, a) ** lseg(q, r, b)
  |- exists z x y, lseg(p, z, x) ** lseg(z, r, y);
goal split_list:
  listrep(p, app(a, b))
  |- exists q, lseg(p, q, a) ** listrep(q, b);
goal split_segment:
  lseg(p, r, app(a, b))
  |- exists q, lseg(p, q, a) ** lseg(q, r, b);
goal split_at_element:
  listrep(p, app(a, cons(v, b)))
  |- exists q n, lseg(p, q, a) ** data_at(field_addr(q, data), v)
     ** data_at(field_addr(q, next), n) ** listrep(n, b);
goal split_first:
  p != 0 && listrep(p, l)
  |- exists q a t, lseg(p, q, cons(a, nil)) ** listrep(q, t);
goal name_end:
  listrep(p, l)
  |- exists q, lseg(p, q, l);
goal name_head:
  p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), q) ** lseg(q, r, l)
     ** listrep(r, m)
  |- exists h, listrep(h, cons(a, app(l, m)));
goal name_heads:
  listrep(p, l) ** listrep(q, m)
  |- exists x y, listrep(x, m) ** listrep(y, l);
goal name_segment_head:
  p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), q) ** lseg(q, r, l)
  |- exists h, lseg(h, r, cons(a, l));
goal name_first_node:
  p != 0 && listrep_shape(p)
  |- exists x a y, data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), y)
     ** listrep_shape(y);
goal name_null:
  emp
  |- exists p, listrep(p, nil);

// Cycles.
goal close_cycle:
  h != 0 && data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), p) ** lseg(p, h, l)
  |- exists m, length(m) == length(l) + 1 && lseg(h, h, m);
goal self_loop:
  h != 0 && data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), h)
  |- lseg(h, h, cons(a, nil));
goal self_loop_shape:
  h != 0 && data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), h)
  |- lseg_shape(h, h);
goal rotate_cycle:
  lseg(p, q, a) ** lseg(q, p, b)
  |- lseg(q, q, app(b, a));
goal open_cycle:
  l != nil && lseg(h, h, l)
  |- exists a y t, data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), y)
     ** lseg(y, h, t);
goal lasso:
  lseg(p, q, a) ** lseg(q, q, b)
  |- lseg(p, q, app(a, b));
goal lasso_shape:
  lseg_shape(p, q) ** lseg_shape(q, q)
  |- lseg_shape(p, q);
goal lasso_in_pieces:
  q != 0 && lseg(p, q, a) ** data_at(field_addr(q, data), v) ** data_at(field_addr(q, next), r)
     ** lseg(r, q, b)
  |- lseg_shape(p, q);
goal keep_lasso:
  lseg(p, q, a) ** lseg(q, q, b)
  |- exists x y, lseg(p, q, x) ** lseg(q, q, y);

// Pointers to pointers.
goal start_links:
  data_at(b, p) ** listrep(p, l)
  |- exists x y v, l == app(x, y) && lbseg(b, b, x) ** data_at(b, v) ** listrep(v, y);
goal step_links:
  p != 0 && lbseg(b, c, l) ** data_at(c, p) ** listrep(p, m)
  |- exists x y v, app(x, y) == app(l, m) && lbseg(b, field_addr(p, next), x)
     ** data_at(field_addr(p, next), v) ** listrep(v, y);
goal links_to_list:
  lbseg(b, c, l) ** data_at(c, p) ** listrep(p, m)
  |- exists h, data_at(b, h) ** listrep(h, app(l, m));
goal links_to_null:
  lbseg(b, c, l) ** data_at(c, 0)
  |- exists h, data_at(b, h) ** listrep(h, l);
goal insert_by_link:
  n != 0 && lbseg(b, c, l) ** data_at(c, n) ** data_at(field_addr(n, data), a)
     ** data_at(field_addr(n, next), p) ** listrep(p, m)
  |- exists h, data_at(b, h) ** listrep(h, app(l, cons(a, m)));
goal join_links:
  lbseg(b, c, l) ** lbseg(c, d, m)
  |- lbseg(b, d, app(l, m));
goal join_links_to_list:
  lbseg(b, c, l) ** lbseg(c, d, m) ** data_at(d, p) ** listrep(p, n)
  |- exists h, data_at(b, h) ** listrep(h, app(l, app(m, n)));
goal segment_to_links:
  t != 0 && data_at(b, h) ** lseg(h, t, l) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), n)
  |- lbseg(b, field_addr(t, next), app(l, cons(a, nil))) ** data_at(field_addr(t, next), n);
goal segment_to_some_links:
  data_at(b, h) ** lseg(h, t, l)
  |- exists c, lbseg(b, c, l) ** data_at(c, t);
goal dummy_head:
  d != 0 && data_at(field_addr(d, data), a) ** lbseg(field_addr(d, next), c, l) ** data_at(c, p)
     ** listrep(p, m)
  |- listrep(d, cons(a, app(l, m)));
goal dummy_head_segment:
  d != 0 && data_at(field_addr(d, data), a) ** lbseg(field_addr(d, next), c, l) ** data_at(c, p)
  |- lseg(d, p, cons(a, l));
goal dummy_head_shape:
  d != 0 && undef_at(field_addr(d, data)) ** lbseg(field_addr(d, next), c, l) ** data_at(c, p)
  |- lseg_shape(d, p);
goal name_null_link:
  p != 0 && lbseg(b, c, l) ** data_at(c, p) ** data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), 0)
  |- exists d m, lbseg(b, d, m) ** data_at(d, 0);
goal drop_dummy_head:
  lbseg(field_addr(d, next), c, l) ** data_at(c, p) ** listrep_shape(p)
  |- exists h, data_at(field_addr(d, next), h) ** listrep_shape(h);
goal open_links:
  b != c && lbseg(b, c, l) ** data_at(c, v)
  |- exists y a t, l == cons(a, t) && data_at(b, y) ** data_at(field_addr(y, data), a)
     ** lbseg(field_addr(y, next), c, t) ** data_at(c, v);
goal links_at_start:
  c == b && lbseg(b, c, l) ** data_at(c, v)
  |- l == nil && data_at(b, v);
goal two_link_chains:
  lbseg(b, c, l) ** data_at(c, 0) ** lbseg(d, e, m) ** data_at(e, 0)
  |- exists x y, data_at(b, x) ** listrep(x, l) ** data_at(d, y) ** listrep(y, m);
goal name_last_cell:
  p != 0 && lbseg(b, c, l) ** data_at(c, p) ** data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), n) ** listrep(n, m)
  |- exists d v, lbseg(b, d, app(l, cons(a, nil))) ** data_at(d, v) ** listrep(v, m);

// What memory says about pointers and contents.
goal head_is_not_null:
  listrep(p, cons(a, l))
  |- p != 0 && listrep(p, cons(a, l));
goal head_is_not_null_by_order:
  0 < length(l) && listrep(p, l)
  |- p != 0 && listrep_shape(p);
goal list_is_not_empty:
  p != 0 && listrep(p, l)
  |- 0 < length(l) && listrep(p, l);
goal joined_list_is_not_empty:
  p != 0 && listrep(p, app(l, m))
  |- 0 < length(l) + length(m) && listrep_shape(p);
goal null_exactly_if_empty:
  listrep(p, l)
  |- (p == 0 <-> l == nil) && listrep(p, l);
goal start_is_not_null:
  t != 0 && lseg_shape(h, t)
  |- h != 0 && lseg_shape(h, t);
goal segment_is_not_empty:
  p != q && lseg(p, q, l)
  |- 1 <= length(l) && p != 0 && lseg(p, q, l);
goal nodes_differ:
  data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), x)
     ** data_at(field_addr(q, data), b) ** data_at(field_addr(q, next), y)
  |- p != q && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), x)
     ** data_at(field_addr(q, data), b) ** data_at(field_addr(q, next), y);
goal lists_differ:
  p != 0 && listrep(p, l) ** listrep_shape(q)
  |- p != q && listrep(p, l) ** listrep_shape(q);
goal node_is_not_next:
  p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), q) ** listrep(q, l)
  |- p != q && listrep(p, cons(a, l));
goal list_twice:
  listrep(p, l) ** listrep(p, m)
  |- p == 0;
goal start_is_not_the_rest:
  l != nil && lseg(h, p, l) ** listrep(p, m)
  |- h != p && lseg(h, p, l) ** listrep(p, m);
goal start_is_not_beyond_a_node:
  p != 0 && lseg_shape(h, p) ** data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), n)
     ** listrep_shape(n)
  |- h != n && lseg_shape(h, n) ** listrep_shape(n);
goal impossible_links:
  x < 0 && 0 < x && lbseg(b, c, l)
  |- exists h m, data_at(b, h) ** lseg(h, q, m);
goal impossible_list:
  x < 0 && 0 < x && data_at(b, p) ** listrep(p, l)
  |- exists m, lbseg(b, c, m);
goal impossible_contents:
  x < 0 && 0 < x && lseg(p, q, l)
  |- exists r, lseg(p, r, cons(a, l));
goal impossible_node:
  p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), q) ** listrep(p, l)
  |- listrep(r, m);

// Segments that may be empty, and cuts at a position.
goal read_behind_fast_pointer:
  forall (q y p b: int) (l2 l3: list<int>),
  q != 0 && y != 0 && lseg(p, q, l2) ** data_at(field_addr(q, data), b)
  ** data_at(field_addr(q, next), y) ** listrep(y, l3)
|-
  exists (a n: int) (l4: list<int>), data_at(field_addr(p, data), a)
  ** data_at(field_addr(p, next), n) ** listrep(n, l4);

goal open_dummy_head:
  forall (t addr_d a y: int) (l1 l2: list<int>),
  t != 0 && addr_d != 0 && lseg(addr_d, t, l1) ** data_at(field_addr(t, data), a)
  ** data_at(field_addr(t, next), y) ** listrep(y, l2)
|-
  exists (v r: int) (l3: list<int>), data_at(field_addr(addr_d, data), v)
  ** data_at(field_addr(addr_d, next), r) ** listrep(r, l3);

goal read_across_two_segments:
  forall (t d m a: int) (l0 l1: list<int>),
  t != 0 && lseg(d, m, l0) ** lseg(m, t, l1) ** data_at(field_addr(t, data), a)
  ** data_at(field_addr(t, next), 0)
|-
  exists (v r: int) (l: list<int>), data_at(field_addr(d, data), v)
  ** data_at(field_addr(d, next), r) ** listrep(r, l);

goal cut_at_sublist:
  forall (k x: int) (l: list<int>),
  0 <= k && k <= length(l) && listrep(x, l)
|-
  exists (p: int), lseg(x, p, sublist(0, k, l)) ** listrep(p, sublist(k, length(l), l));

goal cut_at_length:
  forall (k x: int) (l: list<int>),
  0 <= k && k <= length(l) && listrep(x, l)
|-
  exists (l1 l2: list<int>) (p: int), l == app(l1, l2) && length(l1) == k && lseg(x, p, l1)
  ** listrep(p, l2);
