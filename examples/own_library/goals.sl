use stack;

// The end of `push(s, v)`, which has put the new node `n` on top.
goal push:
  n != 0 && data_at(field_addr(s, size), length(l) + 1) ** data_at(field_addr(s, top), n)
  ** data_at(field_addr(n, item), v) ** data_at(field_addr(n, below), p) ** nodes(p, l)
|-
  stack(s, cons(v, l));
