// Goals whose pure rest hangs on what an uninterpreted symbol means.
use sll;
pure invariant(list<int>);

goal first_node_of_list:
  forall (l: list<int>) (x: int),
  invariant(l) && listrep(x, l)
|-
  exists (a y: int) (l1: list<int>), x != 0 && l == cons(a, l1) && data_at(field_addr(x, data), a)
  ** data_at(field_addr(x, next), y) ** listrep(y, l1);

goal first_node_of_segment:
  forall (l l1: list<int>) (x y: int),
  invariant(l) && lseg(x, y, l) ** listrep(y, l1)
|-
  exists (a n: int) (l2: list<int>), l == cons(a, l2) && data_at(field_addr(x, data), a)
  ** data_at(field_addr(x, next), n) ** lseg(n, y, l2) ** listrep(y, l1);
