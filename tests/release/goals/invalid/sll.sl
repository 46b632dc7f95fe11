// Invalid goals over singly-linked lists.
use sll;
goal leak_list:
  listrep(p, l)
  |- emp;
goal leak_tail:
  p != 0 && listrep(p, l)
  |- exists a y, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y);
goal leak_cycle:
  lseg(p, p, l)
  |- emp;
goal leak_lasso:
  lseg(p, q, a) ** lseg(q, q, b)
  |- lseg(p, q, a);
goal leak_links:
  lbseg(b, b, l)
  |- emp;
goal read_null:
  listrep(p, l)
  |- exists a y t, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** listrep(y, t);
goal read_empty_segment:
  p != 0 && lseg(p, q, l)
  |- exists a y t, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y)
     ** lseg(y, q, t);
goal node_may_be_null:
  data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), 0)
  |- listrep(p, cons(a, nil));
goal list_from_nothing:
  emp
  |- listrep_shape(p);
goal segment_from_nothing:
  emp
  |- lseg_shape(p, q);
goal segment_is_no_list:
  lseg(p, q, l)
  |- listrep(p, l);
goal list_is_no_segment:
  listrep(p, l)
  |- lseg(p, q, l);
goal other_list:
  listrep(p, l)
  |- listrep(q, l);
goal gap:
  lseg(p, q, a) ** listrep(r, b)
  |- listrep_shape(p);
goal wrong_order:
  lseg(p, q, a) ** lseg(q, r, b)
  |- lseg(p, r, app(b, a));
goal wrong_element:
  p != 0 && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), q) ** listrep(q, l)
  |- listrep(p, cons(b, l));
goal unfinished_node:
  p != 0 && data_at(field_addr(p, data), a) ** undef_at(field_addr(p, next))
  |- listrep_shape(p);
goal list_twice:
  listrep(p, l)
  |- listrep(p, l) ** listrep(p, l);
goal both_null:
  listrep_shape(p) ** listrep_shape(q)
  |- p != q && listrep_shape(p) ** listrep_shape(q);
goal segment_may_cycle:
  l != nil && lseg(p, q, l)
  |- p != q && lseg(p, q, l);
goal links_lack_last_cell:
  lbseg(b, c, l)
  |- exists h, data_at(b, h) ** listrep(h, l);
goal last_of_nothing:
  listrep(p, l)
  |- exists t m a, lseg(p, t, m) ** data_at(field_addr(t, data), a)
     ** data_at(field_addr(t, next), 0);

goal node_of_any_list:
  forall (x: int) (l: list<int>),
  listrep(x, l)
|-
  exists (a y: int) (l1: list<int>), data_at(field_addr(x, data), a)
  ** data_at(field_addr(x, next), y) ** listrep(y, l1);

goal node_of_any_segment:
  forall (x y: int) (l: list<int>),
  lseg(x, y, l)
|-
  exists (a n: int) (l1: list<int>), data_at(field_addr(x, data), a)
  ** data_at(field_addr(x, next), n) ** lseg(n, y, l1);

goal cut_past_the_end:
  forall (k x: int) (l: list<int>),
  0 <= k && listrep(x, l)
|-
  exists (l1 l2: list<int>) (p: int), length(l1) == k && lseg(x, p, l1) ** listrep(p, l2);
