// Goals whose pure rest is beyond the built-in solver, or hangs on what `good` means.
use common;
pure good(int);

goal square_is_not_negative:
  data_at(p, x) |- exists v, 0 <= (v + y) * (v + y) && data_at(p, v);

// An equation determines its unknown, so the residual has no existential.
goal same_offset: data_at(p, n + 8) |- exists k, good(k) && data_at(p, k + 8);
goal sum: data_at(p, n) |- exists k, good(k) && data_at(p, k + 1);
goal minuend: data_at(p, n) |- exists k, good(k) && data_at(p, k - 1);
goal subtrahend: data_at(p, n) |- exists k, good(k) && data_at(p, 9 - k);
goal head: data_at(p, n) |- exists x l, cons(x, l) == cons(n, nil) && good(x) && data_at(p, n);

goal untidy: a == a && a != b && b != a && true && data_at(p, a)
  |- good(a) && a <= a && good(a) && data_at(p, a);
