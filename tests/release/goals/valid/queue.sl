// Valid goals over the three kinds of queue.
use queue;

// One singly-linked list.
goal sll_new:
  t != 0 && data_at(field_addr(q, head), t) ** data_at(field_addr(q, tail), t)
     ** undef_at(field_addr(t, data)) ** undef_at(field_addr(t, next))
  |- queue_sll(q, nil);
goal sll_is_empty:
  queue_sll(q, nil)
  |- exists t, data_at(field_addr(q, head), t) ** data_at(field_addr(q, tail), t)
     ** undef_at(field_addr(t, data)) ** undef_at(field_addr(t, next));
goal sll_found_empty:
  h == t && t != 0 && data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t)
     ** lseg(h, t, l) ** data_at(field_addr(t, data), u) ** data_at(field_addr(t, next), v)
  |- l == nil && queue_sll(q, l);
goal sll_found_nonempty:
  h != t && t != 0 && data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t)
     ** lseg(h, t, l) ** data_at(field_addr(t, data), u) ** data_at(field_addr(t, next), v)
  |- l != nil && queue_sll(q, l);
goal sll_peek:
  l != nil && queue_sll(q, l)
  |- exists h t a n m, l == cons(a, m) && data_at(field_addr(q, head), h)
     ** data_at(field_addr(q, tail), t) ** data_at(field_addr(h, data), a)
     ** data_at(field_addr(h, next), n) ** lseg(n, t, m) ** undef_at(field_addr(t, data))
     ** undef_at(field_addr(t, next));
goal sll_push_front:
  n != 0 && t != 0 && data_at(field_addr(q, head), n) ** data_at(field_addr(q, tail), t)
     ** data_at(field_addr(n, data), a) ** data_at(field_addr(n, next), h) ** lseg(h, t, l)
     ** data_at(field_addr(t, data), u) ** data_at(field_addr(t, next), v)
  |- queue_sll(q, cons(a, l));
goal sll_concatenate:
  s != 0 && t != 0 && data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t)
     ** lseg(h, s, l) ** data_at(field_addr(s, data), a) ** data_at(field_addr(s, next), k)
     ** lseg(k, t, m) ** data_at(field_addr(t, data), u) ** data_at(field_addr(t, next), v)
  |- queue_sll(q, app(l, cons(a, m)));
goal sll_contents:
  queue_sll(q, l)
  |- exists m, length(m) == length(l) && queue_sll(q, m);
goal sll_one_of_two:
  queue_sll(q, l) ** queue_sll(r, m)
  |- exists h t, queue_sll(r, m) ** data_at(field_addr(q, head), h)
     ** data_at(field_addr(q, tail), t) ** lseg(h, t, l) ** undef_at(field_addr(t, data))
     ** undef_at(field_addr(t, next));
goal sll_header_alias:
  q <= r && r <= q && t != 0 && data_at(field_addr(r, head), t) ** data_at(field_addr(r, tail), t)
     ** undef_at(field_addr(t, data)) ** undef_at(field_addr(t, next))
  |- queue_sll(q, nil);
goal sll_name_header:
  t != 0 && data_at(field_addr(r, head), h) ** data_at(field_addr(r, tail), t) ** lseg(h, t, l)
     ** data_at(field_addr(t, data), u) ** data_at(field_addr(t, next), v)
  |- exists q, queue_sll(q, l);

// Two singly-linked lists.
goal functional_new:
  data_at(field_addr(q, l1), 0) ** data_at(field_addr(q, l2), 0)
  |- fqueue(q, nil);
goal functional_is_empty:
  fqueue(q, nil)
  |- data_at(field_addr(q, l1), 0) ** data_at(field_addr(q, l2), 0);
goal functional_push:
  n != 0 && data_at(field_addr(q, l1), x) ** data_at(field_addr(q, l2), n) ** listrep(x, a)
     ** data_at(field_addr(n, data), v) ** data_at(field_addr(n, next), y) ** listrep(y, b)
  |- fqueue(q, app(app(a, rev(b)), cons(v, nil)));
goal functional_turn:
  data_at(field_addr(q, l1), x) ** data_at(field_addr(q, l2), 0) ** listrep(x, rev(b))
  |- fqueue(q, rev(b));
goal functional_open:
  fqueue(q, l)
  |- exists x y, data_at(field_addr(q, l1), x) ** data_at(field_addr(q, l2), y) ** listrep_shape(x)
     ** listrep_shape(y);
goal functional_length:
  fqueue(q, l)
  |- exists x y a b, length(l) == length(a) + length(b) && data_at(field_addr(q, l1), x)
     ** data_at(field_addr(q, l2), y) ** listrep(x, a) ** listrep(y, b);
goal functional_name_header:
  data_at(field_addr(r, l1), x) ** data_at(field_addr(r, l2), y) ** listrep(x, a) ** listrep(y, b)
  |- exists q, fqueue(q, app(a, rev(b)));

// A doubly-linked list.
goal dll_new:
  data_at(field_addr(q, head), 0) ** data_at(field_addr(q, tail), 0)
  |- queue_dll(q, nil);
goal dll_is_empty:
  queue_dll(q, nil)
  |- data_at(field_addr(q, head), 0) ** data_at(field_addr(q, tail), 0);
goal dll_found_empty:
  t == 0 && data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t)
     ** dllseg(0, h, t, 0, l)
  |- l == nil && queue_dll(q, l);
goal dll_peek_back:
  queue_dll(q, app(l, cons(a, nil)))
  |- exists h t p, data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t)
     ** dllseg(0, h, p, t, l) ** data_at(field_addr(t, data), a) ** data_at(field_addr(t, next), 0)
     ** data_at(field_addr(t, prev), p);
goal dll_push_front:
  n != 0 && h != 0 && data_at(field_addr(q, head), n) ** data_at(field_addr(q, tail), t)
     ** data_at(field_addr(n, data), a) ** data_at(field_addr(n, next), h)
     ** data_at(field_addr(n, prev), 0) ** data_at(field_addr(h, data), b)
     ** data_at(field_addr(h, next), z) ** data_at(field_addr(h, prev), n) ** dllseg(h, z, t, 0, l)
  |- queue_dll(q, cons(a, cons(b, l)));
goal dll_pop_back:
  p != 0 && data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), p)
     ** dllseg(0, h, z, p, l) ** data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), 0)
     ** data_at(field_addr(p, prev), z)
  |- queue_dll(q, app(l, cons(a, nil)));
goal dll_as_list:
  queue_dll(q, l)
  |- exists h, data_at(field_addr(q, head), h) ** undef_at(field_addr(q, tail))
     ** dlistrep(0, h, l);
goal dll_name_queue:
  queue_dll(q, l) ** queue_dll(r, m)
  |- exists x, queue_dll(x, m) ** queue_dll(q, l);
