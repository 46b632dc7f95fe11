// Invalid goals over queues.
use queue;
goal sll_lacks_spare_node:
  data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t) ** lseg(h, t, l)
  |- queue_sll(q, l);
goal sll_may_be_empty:
  queue_sll(q, l)
  |- exists a m, queue_sll(q, cons(a, m));
goal functional_back_is_reversed:
  data_at(field_addr(q, l1), x) ** data_at(field_addr(q, l2), y) ** listrep(x, a) ** listrep(y, b)
  |- fqueue(q, app(a, b));
goal dll_stale_tail:
  n != 0 && data_at(field_addr(q, head), n) ** data_at(field_addr(q, tail), 0)
     ** data_at(field_addr(n, data), a) ** data_at(field_addr(n, next), 0)
     ** data_at(field_addr(n, prev), 0)
  |- queue_dll(q, cons(a, nil));
goal other_kind:
  queue_dll(q, l)
  |- queue_sll(q, l);
goal other_header:
  fqueue(q, l)
  |- fqueue(r, l);
goal leak_header:
  queue_dll(q, nil)
  |- emp;
