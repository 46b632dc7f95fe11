// Invalid goals over doubly-linked lists.
use dll;
goal leak_list:
  dlistrep(p, x, l)
  |- emp;
goal leak_cycle:
  dllseg(p, x, p, x, l)
  |- emp;
goal read_null:
  dlistrep(p, x, l)
  |- exists a z t, data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
     ** data_at(field_addr(x, prev), p) ** dlistrep(x, z, t);
goal read_last_of_nothing:
  dllseg(p, x, q, y, l)
  |- exists a z t, dllseg(p, x, z, q, t) ** data_at(field_addr(q, data), a)
     ** data_at(field_addr(q, next), y) ** data_at(field_addr(q, prev), z);
goal node_may_be_null:
  data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), 0)
     ** data_at(field_addr(x, prev), 0)
  |- dlistrep_shape(0, x);
goal wrong_predecessor:
  dlistrep(p, x, l)
  |- dlistrep(q, x, l);
goal stale_prev:
  n != 0 && data_at(field_addr(n, data), a) ** data_at(field_addr(n, next), x)
     ** data_at(field_addr(n, prev), 0) ** dlistrep(0, x, l)
  |- dlistrep(0, n, cons(a, l));
goal broken_join:
  dllseg(p, x, q, y, l) ** dlistrep(r, y, m)
  |- dlistrep(p, x, app(l, m));
goal wrong_last:
  dllseg(p, x, q, y, l)
  |- dllseg(p, x, r, y, l);
goal wrong_order:
  dllseg(p, x, q, y, l) ** dllseg(q, y, r, z, m)
  |- dllseg(p, x, r, z, app(m, l));
goal segment_is_no_list:
  dllseg_shape(p, x, q, y)
  |- dlistrep_shape(p, x);
goal empty_segment_has_one_end:
  emp
  |- dllseg_shape(p, x, q, x);
goal list_and_segment:
  x != 0 && dlistrep(p, x, l)
  |- exists q r m n, dlistrep(r, x, m) ** dllseg(p, x, q, 0, n);
goal missing_prev:
  x != 0 && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), 0)
  |- dlistrep_shape(0, x);

goal back_of_any_segment:
  forall (x t: int) (l: list<int>),
  dllseg(0, x, t, 0, l)
|-
  exists (a p: int) (l1: list<int>), data_at(field_addr(t, data), a)
  ** data_at(field_addr(t, prev), p) ** data_at(field_addr(t, next), 0) ** dllseg(0, x, p, t, l1);
