// Structures of many shapes, with no strategy written.
field item, succ, kids, sib, lo, hi, up, len, body, kind;

// A list that has only a length.
spatial sized(p: int, n: int) = (p == 0 && n == 0 && emp)
    || (exists q, p != 0 && 0 < n && data_at(field_addr(p, succ), q) ** sized(q, n - 1));
spatial sized_to(p: int, e: int, n: int) = (p == e && n == 0 && emp)
    || (exists q, p != 0 && 0 < n && data_at(field_addr(p, succ), q) ** sized_to(q, e, n - 1));
goal sized_pop: 0 < n && sized(p, n) |- exists q, data_at(field_addr(p, succ), q) ** sized(q, n - 1);
goal sized_push: p != 0 && data_at(field_addr(p, succ), q) ** sized(q, n) |- sized(p, n + 1);
goal sized_plug: sized_to(p, q, m) ** sized(q, n) |- sized(p, m + n);
goal sized_grow: q != 0 && sized_to(p, q, m) ** data_at(field_addr(q, succ), r) |- sized_to(p, r, m + 1);

// A segment that stops at its end.
spatial upto(p: int, e: int) = (p == e && emp)
    || (exists q, p != e && data_at(field_addr(p, sib), q) ** upto(q, e));
spatial until(p: int, e: int) = (p == e && emp) || (exists q, p != e && data_at(p, q) ** until(q, e));
goal until_null: until(p, q) ** until(q, 0) |- until(p, 0);
goal upto_cell: upto(p, q) ** upto(q, r) ** data_at(field_addr(r, sib), s)
    |- upto(p, r) ** data_at(field_addr(r, sib), s);
goal upto_segment: r != s && upto(p, q) ** upto(q, r) ** upto(r, s) |- upto(p, r) ** upto(r, s);

// A body with a conditional, and bounds that narrow.
spatial bounded(p: int, a: int, b: int) = if p == 0 { emp } else { exists k l r, a <= k && k <= b
    && data_at(field_addr(p, item), k) ** data_at(field_addr(p, lo), l) ** data_at(field_addr(p, hi), r)
    ** bounded(l, a, k - 1) ** bounded(r, k + 1, b) };
goal bounded_leaf: p != 0 && a <= k <= b && data_at(field_addr(p, item), k) ** data_at(field_addr(p, lo), 0)
    ** data_at(field_addr(p, hi), 0) |- bounded(p, a, b);
goal bounded_read: p != 0 && bounded(p, a, b) |- exists k l r, a <= k && data_at(field_addr(p, item), k)
    ** data_at(field_addr(p, lo), l) ** data_at(field_addr(p, hi), r) ** bounded(l, a, k - 1) ** bounded(r, k + 1, b);

// Mutual recursion.
spatial rose(p: int) = exists c, p != 0 && data_at(field_addr(p, kids), c) ** forest(c);
spatial forest(p: int) = (p == 0 && emp) || (exists n, data_at(field_addr(p, up), n) ** rose(p) ** forest(n));
goal rose_single: p != 0 && data_at(field_addr(p, kids), 0) |- rose(p);
goal forest_add: data_at(field_addr(p, up), n) ** rose(p) ** forest(n) |- forest(p);
goal forest_read: p != 0 && forest(p) |- exists n c, data_at(field_addr(p, up), n)
    ** data_at(field_addr(p, kids), c) ** forest(c) ** forest(n);

// Any element sort, with an opaque payload.
spatial holds<T>(int, T);
spatial many<T>(p: int, l: list<T>) = match l {
    nil => p == 0,
    cons(a, t) => exists q, p != 0 && holds(p, a) ** data_at(field_addr(p, body), q) ** many(q, t),
};
spatial many_to<T>(p: int, e: int, l: list<T>) = match l {
    nil => p == e,
    cons(a, t) => exists q, p != 0 && holds(p, a) ** data_at(field_addr(p, body), q) ** many_to(q, e, t),
};
goal many_plug: forall (l m: list<list<int>>) (p q: int), many_to(p, q, l) ** many(q, m) |- many(p, app(l, m));
goal many_grow: forall (l: list<int>) (p q r a: int), q != 0 && many_to(p, q, l) ** holds(q, a)
    ** data_at(field_addr(q, body), r) |- many_to(p, r, app(l, cons(a, nil)));

// An array of one's own, by a moving pointer and by indices.
spatial bytes(p: int, l: list<int>) = match l { nil => emp, cons(a, t) => data_at(p, a) ** bytes(p + 1, t) };
spatial words(p: int, i: int, j: int, l: list<int>) = match l {
    nil => i == j,
    cons(a, t) => data_at(p + 8 * i, a) ** words(p, i + 1, j, t),
};
goal bytes_first: bytes(p, cons(a, t)) |- data_at(p, a) ** bytes(p + 1, t);
goal bytes_two: data_at(p, a) ** data_at(p + 1, b) |- bytes(p, cons(a, cons(b, nil)));
goal bytes_join: bytes(p, l) ** bytes(p + length(l), m) |- bytes(p, app(l, m));
goal bytes_read: 0 <= i < length(l) && bytes(p, l) |- exists m v n, bytes(p, m) ** data_at(p + i, v) ** bytes(p + i + 1, n);
goal bytes_write: length(m) == i && bytes(p, m) ** data_at(p + i, v) ** bytes(p + i + 1, n) |- bytes(p, app(m, cons(v, n)));
goal bytes_split: bytes(p, app(l, m)) |- bytes(p, l) ** bytes(p + length(l), m);
goal words_read: 0 <= k < n && words(p, 0, n, l) |- exists m v o, words(p, 0, k, m) ** data_at(p + 8 * k, v) ** words(p, k + 1, n, o);
goal words_write: words(p, 0, k, m) ** data_at(p + 8 * k, v) ** words(p, k + 1, n, o) |- words(p, 0, n, app(m, cons(v, o)));
goal words_apart: 0 <= k < n && words(p, 0, n, l) ** data_at(q, v) |- q != p + 8 * k && words(p, 0, n, l) ** data_at(q, v);

// A value that may be missing, and a record over other structures.
data maybe = nothing | just(int);
spatial boxed(p: int, m: maybe) = match m { nothing => p == 0, just(v) => p != 0 && data_at(field_addr(p, kind), v) };
spatial stack(s: int, n: int) = exists p, data_at(field_addr(s, len), n) ** data_at(field_addr(s, item), p) ** sized(p, n);
goal boxed_read: p != 0 && boxed(p, m) |- exists v, m == just(v) && data_at(field_addr(p, kind), v);
goal stack_new: data_at(field_addr(s, len), 0) ** data_at(field_addr(s, item), 0) |- stack(s, 0);
goal two_stacks: stack(s, m) ** stack(t, n) |- s != t && stack(s, m) ** stack(t, n);
