// Goals whose pure rest hangs on what an uninterpreted symbol means.
use ring;
fn mapped(list<entry>) -> list<entry>;
pure ordered(list<entry>);

goal first_node:
  forall (E: list<entry>) (h: int),
  ordered(E) && ring(h, E)
|-
  exists (I: item) (n p z: int) (E1: list<entry>), E == cons(entry(I, n), E1)
  && data_at(field_addr(h, prev), p) ** data_at(field_addr(h, next), n) ** payload(n, I)
  ** data_at(field_addr(n, prev), h) ** data_at(field_addr(n, next), z) ** ringseg(n, z, p, h, E1);

goal last_node:
  forall (E: list<entry>) (h: int),
  ordered(E) && ring(h, E)
|-
  exists (E1: list<entry>) (I: item) (n x p: int), E == app(E1, cons(entry(I, n), nil))
  && data_at(field_addr(h, prev), n) ** data_at(field_addr(h, next), x) ** ringseg(h, x, p, n, E1)
  ** payload(n, I) ** data_at(field_addr(n, prev), p) ** data_at(field_addr(n, next), h);

goal cut_mapped_list:
  forall (E E1 E2: list<entry>) (h: int),
  ordered(E) && ordered(E1) && ordered(E2) && ring(h, mapped(app(E1, E2)))
|-
  exists (t x p c: int), data_at(field_addr(h, prev), t) ** data_at(field_addr(h, next), x)
  ** ringseg(h, x, p, c, mapped(E1)) ** ringseg(p, c, t, h, mapped(E2));

goal first_of_mapped_list:
  forall (E: list<entry>) (h n: int) (I: item),
  ordered(E) && ring(h, mapped(cons(entry(I, n), E)))
|-
  exists (t z: int), data_at(field_addr(h, prev), t) ** data_at(field_addr(h, next), n)
  ** payload(n, I) ** data_at(field_addr(n, prev), h) ** data_at(field_addr(n, next), z)
  ** ringseg(n, z, t, h, mapped(E));

goal after_left_over:
  forall (E: list<entry>) (h p: int),
  ordered(E) && ring_after(h, p, E)
|-
  h == p && emp;

goal before_left_over:
  forall (E: list<entry>) (h p: int),
  ordered(E) && ring_before(h, p, E)
|-
  h == p && emp;

goal segment_left_over:
  forall (E: list<entry>) (a b c d: int),
  ordered(E) && ringseg(a, b, c, d, E)
|-
  b == d && emp;

fn updated(item) -> item;
goal payload_is_updated: payload(x, a) |- payload(x, updated(a));
