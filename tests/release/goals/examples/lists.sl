// Obligations from programs on singly-linked lists.
use sll;

fn sum(l: list<int>) -> int = match l { nil => 0, cons(a, t) => a + sum(t) };

// A segment in front of a list is a list.
goal join:
  lseg(p, q, front) ** listrep(q, back) |- listrep(p, app(front, back));

// A non-null list has a first node.
goal open_first_node:
  p != NULL && listrep(p, l)
|-
  exists a next rest,
  l == cons(a, rest)
  && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), next) ** listrep(next, rest);

// The solver unfolds the definition of `sum`.
goal push:
  p != NULL && data_at(field_addr(p, data), 5) ** data_at(field_addr(p, next), q) ** listrep(q, l)
|-
  exists m, sum(m) == sum(l) + 5 && listrep(p, m);

// Purified. What is left is not linear, so it is for `--smt2` and an SMT solver.
goal push_square:
  p != NULL && data_at(field_addr(p, data), n * n) ** data_at(field_addr(p, next), q) ** listrep(q, l)
|-
  exists m, sum(l) + n <= sum(m) && listrep(p, m);
