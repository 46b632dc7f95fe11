// Obligations of the operations on a circular list.
use ring;

goal init:
  data_at(field_addr(h, next), h) ** data_at(field_addr(h, prev), h)
  |- ring(h, nil);

goal init_some:
  data_at(field_addr(h, next), h) ** data_at(field_addr(h, prev), h)
  |- exists l, ring(h, l);

goal empty_ring:
  ring(h, nil)
  |- data_at(field_addr(h, next), h) ** data_at(field_addr(h, prev), h);

goal open_as_segment:
  ring(h, l)
  |- exists f z, data_at(field_addr(h, next), f) ** data_at(field_addr(h, prev), z) ** ringseg(h, f, z, h, l);

goal open_as_after:
  ring(h, l)
  |- exists z, data_at(field_addr(z, next), h) ** data_at(field_addr(h, prev), z) ** ring_after(h, z, l);

goal open_as_before:
  ring(h, l)
  |- exists f, data_at(field_addr(h, next), f) ** data_at(field_addr(f, prev), h) ** ring_before(f, h, l);

goal close_segment:
  data_at(field_addr(h, next), f) ** data_at(field_addr(h, prev), z) ** ringseg(h, f, z, h, l)
  |- ring(h, l);

goal close_after:
  data_at(field_addr(z, next), h) ** data_at(field_addr(h, prev), z) ** ring_after(h, z, l)
  |- ring(h, l);

goal close_before:
  data_at(field_addr(h, next), f) ** data_at(field_addr(f, prev), h) ** ring_before(f, h, l)
  |- ring(h, l);

goal test_empty:
  f == h && data_at(field_addr(h, next), f) ** data_at(field_addr(h, prev), z) ** ringseg(h, f, z, h, l)
  |- l == nil && ring(h, l);

goal test_not_empty:
  f != h && data_at(field_addr(h, next), f) ** data_at(field_addr(h, prev), z) ** ringseg(h, f, z, h, l)
  |- l != nil && ring(h, l);

goal push_front:
  data_at(field_addr(h, next), n) ** ring_before(n, f, cons(entry(a, n), nil)) ** data_at(field_addr(n, prev), h) ** ring_before(f, h, l)
  |- ring(h, cons(entry(a, n), l));

goal push_front_by_cells:
  data_at(field_addr(h, next), n) ** data_at(field_addr(n, prev), h) ** payload(n, a) ** data_at(field_addr(n, next), f) ** data_at(field_addr(f, prev), n) ** ring_before(f, h, l)
  |- ring(h, cons(entry(a, n), l));

goal push_front_by_after:
  ring_after(h, n, cons(entry(a, n), nil)) ** data_at(field_addr(n, next), f) ** data_at(field_addr(f, prev), n) ** ring_before(f, h, l)
  |- ring(h, cons(entry(a, n), l));

goal push_back_by_cells:
  ring_after(h, z, l) ** data_at(field_addr(z, next), n) ** data_at(field_addr(n, prev), z) ** payload(n, a) ** data_at(field_addr(n, next), h) ** data_at(field_addr(h, prev), n)
  |- ring(h, app(l, cons(entry(a, n), nil)));

goal first_node:
  ring(h, cons(entry(a, n), l))
  |- exists f z, data_at(field_addr(h, next), n) ** data_at(field_addr(h, prev), z) ** data_at(field_addr(n, prev), h) ** data_at(field_addr(n, next), f) ** payload(n, a) ** ringseg(n, f, z, h, l);

goal last_node:
  ring(h, app(l, cons(entry(a, n), nil)))
  |- exists f z, data_at(field_addr(h, next), f) ** data_at(field_addr(h, prev), n) ** data_at(field_addr(n, prev), z) ** data_at(field_addr(n, next), h) ** payload(n, a) ** ringseg(h, f, z, n, l);

goal around_a_node:
  ring(h, app(l, cons(entry(a, n), m)))
  |- exists p q, ring_after(h, p, l) ** ring_after(p, n, cons(entry(a, n), nil)) ** data_at(field_addr(n, next), q) ** data_at(field_addr(q, prev), n) ** ring_before(q, h, m);

goal unlinked:
  ring_after(h, p, l) ** data_at(field_addr(p, next), q) ** data_at(field_addr(q, prev), p) ** ring_before(q, h, m)
  |- ring(h, app(l, m));

goal inserted:
  ring_after(h, p, l) ** ring_after(p, n, cons(entry(a, n), nil)) ** data_at(field_addr(n, next), q) ** data_at(field_addr(q, prev), n) ** ring_before(q, h, m)
  |- ring(h, app(l, cons(entry(a, n), m)));

goal start_walk:
  ring(h, l)
  |- exists f z a b, l == app(a, b) && data_at(field_addr(h, next), f) ** data_at(field_addr(h, prev), z) ** ringseg(h, f, h, f, a) ** ringseg(h, f, z, h, b);

goal visit:
  x != h && ringseg(p, x, z, h, l)
  |- exists a t y, l == cons(entry(a, x), t) && payload(x, a) ** data_at(field_addr(x, prev), p) ** data_at(field_addr(x, next), y) ** ringseg(x, y, z, h, t);

goal visit_back:
  z != p && ringseg(p, x, z, h, l)
  |- exists a t y, l == app(t, cons(entry(a, z), nil)) && payload(z, a) ** data_at(field_addr(z, prev), y) ** data_at(field_addr(z, next), h) ** ringseg(p, x, y, z, t);

goal step:
  ringseg(h, f, p, x, l) ** payload(x, a) ** data_at(field_addr(x, prev), p) ** data_at(field_addr(x, next), y) ** ringseg(x, y, z, h, m)
  |- exists q u v, app(u, v) == app(l, cons(entry(a, x), m)) && ringseg(h, f, q, y, u) ** ringseg(q, y, z, h, v);

goal end_walk:
  data_at(field_addr(h, next), f) ** data_at(field_addr(h, prev), z) ** ringseg(h, f, p, h, l) ** ringseg(p, h, z, h, m)
  |- m == nil && ring(h, l);

goal join_segments:
  ringseg(p, x, q, y, l) ** ringseg(q, y, r, z, m)
  |- ringseg(p, x, r, z, app(l, m));

goal split_segment:
  ringseg(p, x, r, z, app(l, m))
  |- exists q y, ringseg(p, x, q, y, l) ** ringseg(q, y, r, z, m);

goal join_after:
  ring_after(x, y, l) ** ring_after(y, z, m)
  |- ring_after(x, z, app(l, m));

goal join_before:
  ring_before(x, y, l) ** ring_before(y, z, m)
  |- ring_before(x, z, app(l, m));

goal fold_before:
  payload(x, a) ** data_at(field_addr(x, next), y) ** data_at(field_addr(y, prev), x)
  |- ring_before(x, y, cons(entry(a, x), nil));

goal unfold_before:
  ring_before(x, y, cons(entry(a, x), nil))
  |- payload(x, a) ** undef_at(field_addr(x, next)) ** data_at(field_addr(y, prev), x);

goal one_of_two_rings:
  ring(g, l) ** ring(h, m)
  |- exists f z, ring(g, l) ** data_at(field_addr(h, next), f) ** data_at(field_addr(h, prev), z) ** ringseg(h, f, z, h, m);

// The first and last entries name their nodes.
goal embedded_first:
  forall (E: list<entry>) (k: int),
  E != nil && ring(field_addr(k, link), E)
|-
  exists (I: item) (n: int) (E1: list<entry>), E == cons(entry(I, n), E1)
  && data_at(field_addr(field_addr(k, link), next), n)
  ** data_at(field_addr(n, prev), field_addr(k, link)) ** ring_before(n, field_addr(k, link), E);

goal last_named:
  forall (E: list<entry>) (h: int),
  E != nil && ring(h, E)
|-
  exists (E1: list<entry>) (I: item) (n: int), E == app(E1, cons(entry(I, n), nil))
  && data_at(field_addr(h, prev), n) ** data_at(field_addr(n, next), h) ** ring_after(h, n, E);

goal nonempty_named:
  forall (x h t: int) (E: list<entry>),
  x != h && data_at(field_addr(h, prev), t) ** data_at(field_addr(h, next), x)
  ** ringseg(h, x, t, h, E)
|-
  exists (I: item) (E1: list<entry>), E == cons(entry(I, x), E1) && ring(h, E);

goal after_last_named:
  forall (p h: int) (E: list<entry>),
  p != h && ring_after(h, p, E)
|-
  exists (E1: list<entry>) (I: item), E == app(E1, cons(entry(I, p), nil)) && ring_after(h, p, E);

goal before_first_named:
  forall (p h: int) (E: list<entry>),
  p != h && ring_before(p, h, E)
|-
  exists (I: item) (E1: list<entry>), E == cons(entry(I, p), E1) && ring_before(p, h, E);

// Under contradictory facts every list seems to have one more node.
goal contradiction_does_not_unfold_forever:
  z != z && ringseg(p, h, q, q, l) |- ring(h, l);
