// Valid goals that take cases or induction. All are proved and certified.
use sll;

spatial maybe(p: int) = (p == 0) || (exists v, data_at(p, v));
spatial nodes(p: int, n: int) = (p == 0 && n == 0) || (exists q, 0 < n && data_at(p, q) ** nodes(q, n - 1));

goal aliases: (r == p && s == q || r == q && s == p) && data_at(p, 1) ** data_at(q, 1) |- data_at(r, 1) ** data_at(s, 1);
goal both: (p == 0 && emp) || (data_at(p, 3)) |- maybe(p);
goal list_cases: listrep(p, l)
  |- (p == 0 && emp) || (exists a q t, data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), q) ** listrep(q, t));
goal counted: 1 < n && nodes(p, n) |- exists q r, data_at(p, q) ** data_at(q, r) ** nodes(r, n - 2);
goal chosen_address: data_at(if c < 0 { p } else { q }, 1) |- (data_at(p, 1)) || (data_at(q, 1));

// The same lists, built from the other end, and in pairs.
spatial forward(p: int, q: int) = (p == q) || (exists r, data_at(p, r) ** forward(r, q));
spatial backward(p: int, q: int) = (p == q) || (exists r, data_at(r, q) ** backward(p, r));
spatial even(p: int, q: int) = (p == q) || (exists r, data_at(p, r) ** odd(r, q));
spatial odd(p: int, q: int) = exists r, data_at(p, r) ** even(r, q);

goal turn_round: forward(p, q) |- backward(p, q);
goal parity: odd(p, q) ** odd(q, r) |- even(p, r);
goal last_cell: odd(p, q) |- exists r, even(p, r) ** data_at(r, q);

// Inductions on a list and on a datatype.
data shape = leaf | fork(shape, shape);
spatial shaped(p: int, s: shape) = match s {
    leaf => p == 0,
    fork(a, b) => exists l r, data_at(field_addr(p, data), l) ** data_at(field_addr(p, next), r) ** shaped(l, a) ** shaped(r, b),
};
spatial mirrored(p: int) = (p == 0)
    || (exists l r, data_at(field_addr(p, next), r) ** data_at(field_addr(p, data), l) ** mirrored(r) ** mirrored(l));
spatial unlabelled(p: int) = (p == 0) || (exists v q, data_at(field_addr(p, data), v) ** data_at(field_addr(p, next), q) ** unlabelled(q));

goal forget_shape: shaped(p, s) |- mirrored(p);
goal forget_contents: lseg(p, q, a) ** listrep(q, b) |- unlabelled(p);
