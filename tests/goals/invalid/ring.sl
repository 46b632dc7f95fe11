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
