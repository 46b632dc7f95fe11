// Each of these has a counterexample.
use ring;

goal broken_back_link:
  data_at(field_addr(h, next), n) ** data_at(field_addr(h, prev), n) ** data_at(field_addr(n, next), h) ** data_at(field_addr(n, prev), n) ** payload(n, a)
  |- exists l, ring(h, l);

goal may_be_empty:
  ring(h, l)
  |- exists a n t, ring(h, cons(entry(a, n), t));

goal wrong_order:
  ring_after(x, y, l) ** ring_after(y, z, m)
  |- ring_after(x, z, app(m, l));

goal payload_leaks:
  ring(h, l) ** payload(n, a)
  |- ring(h, l);

goal first_of_any_ring:
  forall (h: int) (E: list<entry>),
  ring(h, E)
|-
  exists (p n z: int) (I: item) (E1: list<entry>), data_at(field_addr(h, prev), p)
  ** data_at(field_addr(h, next), n) ** payload(n, I) ** data_at(field_addr(n, prev), h)
  ** data_at(field_addr(n, next), z) ** ringseg(n, z, p, h, E1);

goal chain_left_over:
  forall (h p: int) (E: list<entry>),
  ring_after(h, p, E)
|-
  emp;
