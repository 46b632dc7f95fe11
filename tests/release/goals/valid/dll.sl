// Valid goals over doubly-linked lists, by the kind of program that produces them.
use dll;

// Reading and writing at the front.
goal read_first:
  x != 0 && dlistrep(p, x, l)
  |- exists a z t, l == cons(a, t) && data_at(field_addr(x, data), a)
     ** data_at(field_addr(x, next), z) ** data_at(field_addr(x, prev), p) ** dlistrep(x, z, t);
goal write_prev:
  x != 0 && dlistrep_shape(p, x)
  |- exists a z, data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** undef_at(field_addr(x, prev)) ** dlistrep_shape(x, z);
goal read_by_length:
  0 < length(l) && dlistrep(p, x, l)
  |- exists a z t, x != 0 && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** data_at(field_addr(x, prev), p) ** dlistrep(x, z, t);
goal read_second:
  dlistrep(0, x, cons(a, cons(b, l)))
  |- exists y z, data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), y)
     ** data_at(field_addr(x, prev), 0) ** data_at(field_addr(y, data), b)
     ** data_at(field_addr(y, next), z) ** data_at(field_addr(y, prev), x) ** dlistrep(y, z, l);
goal read_segment:
  x != y && dllseg(p, x, q, y, l)
  |- exists a z t, l == cons(a, t) && data_at(field_addr(x, data), a)
     ** data_at(field_addr(x, next), z) ** data_at(field_addr(x, prev), p) ** dllseg(x, z, q, y, t);
goal read_segment_by_last:
  p != q && dllseg_shape(p, x, q, y)
  |- exists a z, data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** data_at(field_addr(x, prev), p) ** dllseg_shape(x, z, q, y);
goal read_maybe_empty_segment:
  x != 0 && dllseg(p, x, q, y, l) ** dlistrep(q, y, m)
  |- exists a z t, data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** data_at(field_addr(x, prev), p) ** dlistrep(x, z, t);
goal read_through_arithmetic:
  x <= w && w <= x && x != 0 && dlistrep(p, x, l)
  |- exists a z t, data_at(field_addr(w, data), a) ** data_at(field_addr(w, next), z)
     ** data_at(field_addr(w, prev), p) ** dlistrep(w, z, t);
goal expose_element:
  x != 0 && dlistrep(p, x, l)
  |- exists a t, dlistrep(p, x, cons(a, t));
goal single:
  dllseg(p, x, q, y, cons(a, nil))
  |- q == x && data_at(field_addr(q, data), a) ** data_at(field_addr(q, next), y)
     ** data_at(field_addr(q, prev), p);

// At the back.
goal read_last:
  x != y && dllseg(p, x, q, y, l)
  |- exists a z t, l == app(t, cons(a, nil)) && dllseg(p, x, z, q, t)
     ** data_at(field_addr(q, data), a) ** data_at(field_addr(q, next), y)
     ** data_at(field_addr(q, prev), z);
goal read_last_shape:
  q != 0 && dllseg_shape(0, x, q, 0)
  |- exists a z, dllseg_shape(0, x, z, q) ** data_at(field_addr(q, data), a)
     ** undef_at(field_addr(q, next)) ** data_at(field_addr(q, prev), z);
goal read_last_by_contents:
  dllseg(p, x, q, y, app(l, cons(a, nil)))
  |- exists z, dllseg(p, x, z, q, l) ** data_at(field_addr(q, data), a)
     ** data_at(field_addr(q, next), y) ** data_at(field_addr(q, prev), z);
goal read_last_by_first:
  dllseg(p, x, q, y, cons(b, l))
  |- exists a z t, cons(b, l) == app(t, cons(a, nil)) && dllseg(p, x, z, q, t)
     ** data_at(field_addr(q, data), a) ** data_at(field_addr(q, next), y)
     ** data_at(field_addr(q, prev), z);
goal read_last_two:
  dllseg(p, x, q, y, app(app(l, cons(b, nil)), cons(a, nil)))
  |- exists z w, dllseg(p, x, w, z, l) ** data_at(field_addr(z, data), b)
     ** data_at(field_addr(z, next), q) ** data_at(field_addr(z, prev), w)
     ** data_at(field_addr(q, data), a) ** data_at(field_addr(q, next), y)
     ** data_at(field_addr(q, prev), z);
goal read_both_ends:
  x != y && x != q && dllseg_shape(p, x, q, y)
  |- exists a b z w, data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** data_at(field_addr(x, prev), p) ** dllseg_shape(x, z, w, q)
     ** data_at(field_addr(q, data), b) ** data_at(field_addr(q, next), y)
     ** data_at(field_addr(q, prev), w);
goal read_both_ends_by_contents:
  dllseg(p, x, q, y, cons(a, app(l, cons(b, nil))))
  |- exists z w, data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** data_at(field_addr(x, prev), p) ** dllseg(x, z, w, q, l) ** data_at(field_addr(q, data), b)
     ** data_at(field_addr(q, next), y) ** data_at(field_addr(q, prev), w);
goal first_is_last:
  x != 0 && x == q && dllseg(0, x, q, 0, l)
  |- exists a, l == cons(a, nil) && data_at(field_addr(x, data), a)
     ** data_at(field_addr(x, next), 0) ** data_at(field_addr(x, prev), 0);
goal read_predecessor:
  c != h && dllseg_shape(0, h, p, c) ** data_at(field_addr(c, data), a)
     ** data_at(field_addr(c, next), n) ** data_at(field_addr(c, prev), p)
  |- exists b z, p != 0 && dllseg_shape(0, h, z, p) ** data_at(field_addr(p, data), b)
     ** undef_at(field_addr(p, next)) ** data_at(field_addr(p, prev), z)
     ** data_at(field_addr(c, data), a) ** data_at(field_addr(c, next), n)
     ** data_at(field_addr(c, prev), p);

// Building.
goal new_list:
  emp
  |- dlistrep(p, 0, nil) ** dlistrep_shape(q, 0) ** dllseg(p, x, p, x, nil)
     ** dllseg_shape(q, y, q, y);
goal new_node:
  x != 0 && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), 0)
     ** data_at(field_addr(x, prev), 0)
  |- dlistrep(0, x, cons(a, nil));
goal new_segment:
  x != 0 && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), y)
     ** data_at(field_addr(x, prev), p)
  |- dllseg(p, x, x, y, cons(a, nil));
goal push_front:
  n != 0 && x != 0 && data_at(field_addr(n, data), a) ** data_at(field_addr(n, next), x)
     ** data_at(field_addr(n, prev), 0) ** data_at(field_addr(x, data), b)
     ** data_at(field_addr(x, next), z) ** data_at(field_addr(x, prev), n) ** dlistrep(x, z, l)
  |- dlistrep(0, n, cons(a, cons(b, l)));
goal push_back:
  t != 0 && n != 0 && dllseg(0, h, p, t, l) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), n) ** data_at(field_addr(t, prev), p)
     ** data_at(field_addr(n, data), b) ** data_at(field_addr(n, next), 0)
     ** data_at(field_addr(n, prev), t)
  |- dllseg(0, h, n, 0, app(app(l, cons(a, nil)), cons(b, nil)));
goal pop_back:
  t != 0 && dllseg(0, h, p, t, l) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), 0) ** data_at(field_addr(t, prev), p)
     ** data_at(field_addr(d, data), b) ** data_at(field_addr(d, next), 0)
     ** data_at(field_addr(d, prev), t)
  |- dlistrep(0, h, app(l, cons(a, nil))) ** undef_at(field_addr(d, data))
     ** undef_at(field_addr(d, next)) ** undef_at(field_addr(d, prev));
goal insert_between:
  u != 0 && n != 0 && w != 0 && dllseg(0, h, p, u, l) ** data_at(field_addr(u, data), a)
     ** data_at(field_addr(u, next), n) ** data_at(field_addr(u, prev), p)
     ** data_at(field_addr(n, data), b) ** data_at(field_addr(n, next), w)
     ** data_at(field_addr(n, prev), u) ** data_at(field_addr(w, data), c)
     ** data_at(field_addr(w, next), z) ** data_at(field_addr(w, prev), n) ** dlistrep(w, z, m)
  |- dlistrep(0, h, app(l, cons(a, cons(b, cons(c, m)))));
goal unlink:
  u != 0 && w != 0 && dllseg_shape(0, h, p, u) ** data_at(field_addr(u, data), a)
     ** data_at(field_addr(u, next), w) ** data_at(field_addr(u, prev), p)
     ** data_at(field_addr(d, data), b) ** data_at(field_addr(d, next), w)
     ** data_at(field_addr(d, prev), u) ** data_at(field_addr(w, data), c)
     ** data_at(field_addr(w, next), z) ** data_at(field_addr(w, prev), u) ** dlistrep_shape(w, z)
  |- dlistrep_shape(0, h) ** data_at(field_addr(d, data), b) ** data_at(field_addr(d, next), w)
     ** data_at(field_addr(d, prev), u);
goal join_segments:
  dllseg(p, x, q, y, l) ** dllseg(q, y, r, z, m)
  |- dllseg(p, x, r, z, app(l, m));
goal join_to_list:
  dllseg(p, x, q, y, l) ** dlistrep_shape(q, y)
  |- dlistrep_shape(p, x);
goal list_as_segment:
  dlistrep(p, x, l)
  |- exists q, dllseg(p, x, q, 0, l);
goal segment_as_list:
  dllseg(p, x, q, 0, l)
  |- dlistrep(p, x, l);
goal empty_list_has_any_predecessor:
  x == 0 && dlistrep(p, x, l)
  |- dlistrep(q, x, l);
goal predecessor_matters_unless_empty:
  (x == 0 || p == q) && dlistrep(p, x, l)
  |- dlistrep(q, x, l);
goal fold_through_arithmetic:
  x <= w && w <= x && x != 0 && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), 0)
     ** data_at(field_addr(x, prev), p)
  |- dlistrep_shape(p, w);

// Loops, in both directions.
goal start_walk:
  dlistrep(0, h, l)
  |- exists p a b, l == app(a, b) && dllseg(0, h, p, h, a) ** dlistrep(p, h, b);
goal step_forward:
  c != 0 && dllseg(0, h, p, c, l) ** data_at(field_addr(c, data), a)
     ** data_at(field_addr(c, next), n) ** data_at(field_addr(c, prev), p) ** dlistrep(c, n, m)
  |- exists q k, k == app(l, cons(a, nil)) && dllseg(0, h, q, n, k) ** dlistrep(q, n, m);
goal step_back:
  c != h && c != 0 && dllseg(0, h, p, c, l) ** data_at(field_addr(c, data), a)
     ** data_at(field_addr(c, next), n) ** data_at(field_addr(c, prev), p) ** dlistrep(c, n, m)
  |- exists q x y, app(x, y) == app(l, cons(a, m)) && dllseg(0, h, q, p, x) ** dlistrep(q, p, y);
goal step_back_in_segments:
  p != 0 && dllseg_shape(0, h, p, c) ** dllseg_shape(p, c, t, 0)
  |- exists q, dllseg_shape(0, h, q, p) ** dllseg_shape(q, p, t, 0);
goal start_at_back:
  dllseg(0, h, t, 0, l)
  |- exists a b, l == app(a, b) && dllseg(0, h, t, 0, a) ** dllseg(t, 0, t, 0, b);
goal step_back_by_last:
  p != 0 && dllseg_shape(0, h, q, p) ** data_at(field_addr(p, data), a)
     ** data_at(field_addr(p, next), c) ** data_at(field_addr(p, prev), q)
     ** dllseg_shape(p, c, t, 0)
  |- exists n, dllseg_shape(0, h, q, n) ** dllseg_shape(q, n, t, 0);
goal stop_at_front:
  p == 0 && dllseg(0, h, p, c, l) ** dlistrep(p, c, m)
  |- l == nil && dlistrep(0, h, m);
goal stop_at_head:
  c == h && dllseg_shape(0, h, p, c) ** data_at(field_addr(c, data), a)
     ** data_at(field_addr(c, next), n) ** data_at(field_addr(c, prev), p)
  |- data_at(field_addr(c, data), a) ** data_at(field_addr(c, next), n)
     ** data_at(field_addr(c, prev), 0);
goal stop_by_length:
  length(l) == 0 && dllseg(p, x, q, y, l) ** dlistrep(q, y, m)
  |- dlistrep(p, x, m);
goal stop_by_negation:
  !(x != 0) && dlistrep_shape(p, x) ** dlistrep_shape(0, y)
  |- dlistrep_shape(0, y);
goal reverse_step:
  v != 0 && l == app(rev(a), cons(e, b)) && data_at(field_addr(v, data), e)
     ** data_at(field_addr(v, next), w) ** data_at(field_addr(v, prev), y) ** dlistrep(v, w, a)
     ** dlistrep(v, y, b)
  |- exists c d, l == app(rev(c), d) && dlistrep(y, v, c) ** dlistrep(v, y, d);
goal meet_in_the_middle:
  i != 0 && j != 0 && dllseg_shape(0, h, p, i) ** data_at(field_addr(i, data), a)
     ** data_at(field_addr(i, next), n) ** data_at(field_addr(i, prev), p)
     ** dllseg_shape(i, n, q, j) ** data_at(field_addr(j, data), b)
     ** data_at(field_addr(j, next), r) ** data_at(field_addr(j, prev), q) ** dlistrep_shape(j, r)
  |- dllseg_shape(0, h, i, n) ** dllseg_shape(i, n, q, j) ** dlistrep_shape(q, j);

// Pointers that are existential.
goal find_last:
  x != 0 && dlistrep(0, x, l)
  |- exists t p m a, l == app(m, cons(a, nil)) && dllseg(0, x, p, t, m)
     ** data_at(field_addr(t, data), a) ** data_at(field_addr(t, next), 0)
     ** data_at(field_addr(t, prev), p);
goal name_last:
  t != 0 && u != 0 && dllseg_shape(0, x, p, t) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), u) ** data_at(field_addr(t, prev), p)
     ** data_at(field_addr(u, data), b) ** data_at(field_addr(u, next), 0)
     ** data_at(field_addr(u, prev), t)
  |- exists z q c, dllseg_shape(0, x, q, z) ** data_at(field_addr(z, data), c)
     ** data_at(field_addr(z, next), 0) ** data_at(field_addr(z, prev), q);
goal name_end:
  t != 0 && dllseg(0, x, p, t, l) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), n) ** data_at(field_addr(t, prev), p)
  |- exists y, dllseg(0, x, t, y, app(l, cons(a, nil)));
goal name_both_ends:
  t != 0 && dllseg(0, x, p, t, l) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), n) ** data_at(field_addr(t, prev), p)
  |- exists q y, dllseg(0, x, q, y, app(l, cons(a, nil)));
goal name_start:
  x != 0 && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** data_at(field_addr(x, prev), 0) ** dllseg(x, z, t, 0, l)
  |- exists h, dllseg(0, h, t, 0, cons(a, l));
goal name_head:
  x != 0 && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** data_at(field_addr(x, prev), p) ** dlistrep(x, z, l)
  |- exists q h, dlistrep(q, h, cons(a, l));
goal name_cursor:
  dllseg_shape(0, h, p, c) ** dlistrep_shape(p, c)
  |- exists q d, dllseg_shape(0, h, q, d) ** dlistrep_shape(q, d);
goal name_predecessor:
  dlistrep(p, x, l)
  |- exists q, dlistrep_shape(q, x);
goal split_list:
  dlistrep(p, x, app(a, b))
  |- exists q y, dllseg(p, x, q, y, a) ** dlistrep(q, y, b);
goal split_segment:
  dllseg(p, x, r, z, app(a, b))
  |- exists q y, dllseg(p, x, q, y, a) ** dllseg(q, y, r, z, b);
goal split_first:
  x != 0 && dlistrep_shape(p, x)
  |- exists y, dllseg_shape(p, x, x, y) ** dlistrep_shape(x, y);

// Cycles.
goal close_cycle:
  h != 0 && data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), n)
     ** data_at(field_addr(h, prev), t) ** dllseg(h, n, t, h, l)
  |- dllseg(t, h, t, h, cons(a, l));
goal close_cycle_shape:
  h != 0 && data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), n)
     ** data_at(field_addr(h, prev), t) ** dllseg_shape(h, n, t, h)
  |- dllseg_shape(t, h, t, h);
goal self_loop:
  h != 0 && data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), h)
     ** data_at(field_addr(h, prev), h)
  |- dllseg_shape(h, h, h, h);
goal rotate_cycle:
  dllseg(t, h, p, c, a) ** dllseg(p, c, t, h, b)
  |- dllseg(p, c, p, c, app(b, a));
goal open_cycle:
  l != nil && dllseg(t, h, t, h, l)
  |- exists a z m, data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), z)
     ** data_at(field_addr(h, prev), t) ** dllseg(h, z, t, h, m);
goal empty_sentinel:
  n == h && data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), n)
     ** data_at(field_addr(h, prev), t) ** dllseg_shape(h, n, t, h)
  |- data_at(field_addr(h, data), a) ** data_at(field_addr(h, next), h)
     ** data_at(field_addr(h, prev), h);

// What memory says about pointers and contents.
goal last_is_not_null:
  x != 0 && dllseg_shape(0, x, t, 0)
  |- t != 0 && dllseg_shape(0, x, t, 0);
goal first_is_not_null:
  t != 0 && dllseg(0, x, t, 0, l)
  |- x != 0 && l != nil && dllseg(0, x, t, 0, l);
goal last_is_null:
  x == 0 && dllseg_shape(0, x, t, 0)
  |- t == 0;
goal list_is_not_empty:
  x != 0 && dlistrep(p, x, l)
  |- 0 < length(l) && dlistrep(p, x, l);
goal nodes_differ:
  data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), y)
     ** data_at(field_addr(x, prev), 0) ** data_at(field_addr(y, data), b)
     ** data_at(field_addr(y, next), 0) ** data_at(field_addr(y, prev), x)
  |- x != y && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), y)
     ** data_at(field_addr(x, prev), 0) ** data_at(field_addr(y, data), b)
     ** data_at(field_addr(y, next), 0) ** data_at(field_addr(y, prev), x);
goal lists_differ:
  x != 0 && dlistrep_shape(0, x) ** dlistrep(0, y, l)
  |- x != y && dlistrep_shape(0, x) ** dlistrep_shape(0, y);

// A segment that may be empty.
goal open_dummy_head:
  forall (t d tp a: int) (l1: list<int>),
  t != 0 && dllseg(0, d, tp, t, l1) ** data_at(field_addr(t, data), a)
  ** data_at(field_addr(t, prev), tp) ** data_at(field_addr(t, next), 0)
|-
  exists (v r: int) (l: list<int>), data_at(field_addr(d, data), v)
  ** data_at(field_addr(d, prev), 0) ** data_at(field_addr(d, next), r) ** dlistrep(d, r, l);
