// Disjunctions of heaps: proved, proved in part, and stuck.
use sll;

goal left: (p == 0 && emp) || (exists v, 0 < v && data_at(p, v)) |- (p == 0 && emp) || (exists w, data_at(p, w));
goal three: (exists a b, data_at(p, a)) || (data_at(p, 1)) || (exists a, a < 0 && data_at(p, a)) |- exists v, data_at(p, v);
goal unused: data_at(p, 1) |- (exists (u: list<int>), p == 0 && emp) || (exists (u: list<int>) v, data_at(p, v)) || (p == 0 && emp);
goal shared: data_at(p, n) |- exists v, (p == 0 && v == 1 && emp) || (exists w, w == v && data_at(p, v));
goal on_a_fact: listrep(p, l) |- (p == 0 && emp) || (exists a t, p != 0 && l == cons(a, t) && listrep(p, l));
goal in_part: (data_at(p, 1)) || (data_at(p, n)) || (data_at(q, 1)) |- data_at(p, 1);
goal undecided: data_at(p, n) |- (data_at(q, 1)) || (data_at(r, 2));
goal quantified: (exists l, (forall (k: int), nth(k, l) < n) && listrep(p, l)) || (0 < n && listrep(p, nil))
  |- exists m, nth(0, m) < n && listrep(p, m);
