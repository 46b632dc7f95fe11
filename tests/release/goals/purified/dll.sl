// Goals whose pure rest hangs on what an uninterpreted symbol means.
use dll;
pure invariant(list<int>);

goal first_node_of_list:
  forall (l: list<int>) (p x: int),
  invariant(l) && dlistrep(p, x, l)
|-
  exists (a n: int) (l1: list<int>), l == cons(a, l1) && data_at(field_addr(x, data), a)
  ** data_at(field_addr(x, prev), p) ** data_at(field_addr(x, next), n) ** dlistrep(x, n, l1);

goal first_node_of_segment:
  forall (l: list<int>) (x t: int),
  invariant(l) && dllseg(0, x, t, 0, l)
|-
  exists (a n: int) (l1: list<int>), l == cons(a, l1) && data_at(field_addr(x, data), a)
  ** data_at(field_addr(x, prev), 0) ** data_at(field_addr(x, next), n) ** dllseg(x, n, t, 0, l1);

goal last_node_of_segment:
  forall (l: list<int>) (x t: int),
  invariant(l) && dllseg(0, x, t, 0, l)
|-
  exists (l1: list<int>) (a p: int), l == app(l1, cons(a, nil)) && data_at(field_addr(t, data), a)
  ** data_at(field_addr(t, prev), p) ** data_at(field_addr(t, next), 0) ** dllseg(0, x, p, t, l1);
