// Each of these has a counterexample.
use memory;

goal index_past_the_end:
  0 <= i <= count && buckets(h, 0, count, ls)
|-
  exists A l B first end, buckets(h, 0, i, A) ** buckets(h, i + 1, count, B)
  ** data_at(h + i, first) ** free_seg(0, first, end, 0, l);

goal freed_but_not_listed:
  consistent(ls, app(P, cons(block(x, n, in_use), Q))) && buckets(h, 0, count, ls)
  ** pool(0, lo, last, hi, app(P, cons(block(x, n, available), Q)))
|-
  exists ls' bs, allocator(h, count, lo, hi, ls', bs);

goal remainder_too_small:
  5 <= k < n && data_at(x, p) ** data_at(x + 1, k) ** data_at(x + 2, 1) ** data_at(x + k, x)
  ** data_at(x + k + 1, n - k) ** data_at(x + k + 2, 1)
|-
  exists last bs, pool(p, x, last, x + n, bs);

goal stale_back_link:
  5 <= n && 5 <= m && data_at(x, p) ** data_at(x + 1, n) ** data_at(x + 2, 1)
  ** data_at(x + n, p) ** data_at(x + n + 1, m) ** data_at(x + n + 2, 1)
|-
  exists last bs, pool(p, x, last, x + n + m, bs);
