// Every kind of term, step and conclusion that a certificate has to express.
use array, bst;
sort key;
data pair = pair(key, list<list<int>>);
fn f(int) -> int;
pure P(int);
pure Q();
spatial blob(int, pair);

goal nothing:        emp |- emp;
goal unused_binders: forall (a: key) (b: pair), emp |- exists (c: key) (d: list<pair>), emp;
goal classical:      !!P(x) |- P(x) && (Q || !Q);
goal connectives:    (P(x) <-> Q) && (Q -> false) |- !P(x) && true;
goal flipped:        (x == y || f(x) != y) |- (y == x || y != f(x));
goal list_functions: data_at(p, nth(i, update_nth(j, -v, sublist(1, 2, rev(app(l, cons(3, nil))))))) |- exists w, data_at(p, w);
goal empty_lists:    forall (l: list<key>), l == nil |- length(l) == length(nil);
goal large_literals: x == -340282366920938463463374607431768211456 && data_at(p, x * x) |- exists v, 0 < v && data_at(p, v);
goal same_head:      blob(p, pair(k, l)) |- exists j m, blob(p, pair(j, m));
goal injective:      pair(k, l) == pair(j, m) && blob(p, pair(k, m)) |- blob(p, pair(j, l));
goal substituted:    p == q + 1 && q == r && data_at(p, q) ** data_at(s, p) |- exists v, data_at(r + 1, v);
goal fresh:          undef_at(p) ** undef_at(q) |- exists v, data_at(p, v);
goal open_witness:   data_at(p, 1) |- exists v w, P(w) && f(w) < v && data_at(p, v);
goal solved_witness: x < y |- exists z, x + z == y && 0 < z;
goal absurd:         x < x && blob(p, e) |- data_at(q, 1);
goal tree:           p != 0 && store_tree(p, t) |- exists k, data_at(field_addr(p, key), k);
goal read:           0 <= i < n && store_array(p, 0, n, l) ** data_at(q, 0) |- exists v, data_at(p + 4 * i, v);
