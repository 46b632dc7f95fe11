// The obligations of a first-fit `allocate(k)` that splits a large block, over the library `memory`.
// They are our own: the paper's allocator goals are not public. A goal that changes the lists or the
// pool ends `purified`, with the new instance of the invariant left to prove.
//
// `A` and `B` are the free lists around list `i`; `P` and `Q` are the blocks around those in hand.
use memory;

// Looking for a list that is not empty.

goal open_allocator:
  allocator(h, count, lo, hi, ls, bs)
|-
  exists last, consistent(ls, bs) && buckets(h, 0, count, ls) ** pool(0, lo, last, hi, bs);

goal read_bucket:
  0 <= i < count && buckets(h, 0, count, ls)
|-
  exists A l B first end, ls == app(A, cons(l, B)) && buckets(h, 0, i, A)
  ** buckets(h, i + 1, count, B) ** data_at(h + i, first) ** free_seg(0, first, end, 0, l);

goal bucket_is_empty:
  first == 0 && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B) ** data_at(h + i, first)
  ** free_seg(0, first, end, 0, l)
|-
  l == nil && buckets(h, 0, count, app(A, cons(nil, B)));

goal nothing_fits:
  count <= i && consistent(ls, bs) && buckets(h, 0, count, ls) ** pool(0, lo, last, hi, bs)
|-
  allocator(h, count, lo, hi, ls, bs);

// Walking that list until a block is large enough.

goal scan_starts:
  free_seg(0, first, end, 0, l)
|-
  exists p seen rest, l == app(seen, rest) && free_seg(0, first, p, first, seen)
  ** free_seg(p, first, end, 0, rest);

goal read_links:
  x != 0 && free_seg(p, x, end, 0, rest)
|-
  exists z more, rest == cons(x, more) && data_at(x + 3, p) ** data_at(x + 4, z)
  ** free_seg(x, z, end, 0, more);

goal read_size:
  consistent(app(A, cons(app(seen, cons(x, more)), B)), bs) && pool(0, lo, last, hi, bs)
|-
  exists P Q n before, bs == app(P, cons(block(x, n, available), Q))
  && pool(0, lo, before, x, P) ** data_at(x, before) ** data_at(x + 1, n) ** data_at(x + 2, 0)
  ** array_shape(1, x, 5, n) ** pool(x, x + n, last, hi, Q);

goal too_small:
  n < k && 5 <= n && pool(0, lo, before, x, P) ** data_at(x, before) ** data_at(x + 1, n)
  ** data_at(x + 2, 0) ** array_shape(1, x, 5, n) ** pool(x, x + n, last, hi, Q)
|-
  exists bs, bs == app(P, cons(block(x, n, available), Q)) && pool(0, lo, last, hi, bs);

goal scan_advances:
  x != 0 && free_seg(0, first, p, x, seen) ** data_at(x + 3, p) ** data_at(x + 4, z)
  ** free_seg(x, z, end, 0, more)
|-
  exists q done rest, app(done, rest) == app(seen, cons(x, more))
  && free_seg(0, first, q, z, done) ** free_seg(q, z, end, 0, rest);

goal scan_ends:
  x == 0 && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B) ** data_at(h + i, first)
  ** free_seg(0, first, p, x, seen) ** free_seg(p, x, end, 0, rest)
|-
  exists ls, ls == app(A, cons(app(seen, rest), B)) && buckets(h, 0, count, ls);

// Taking the block `x` out of its list.

goal write_predecessor:
  p != 0 && free_seg(0, first, p, x, seen)
|-
  exists q early, seen == app(early, cons(p, nil)) && free_seg(0, first, q, p, early)
  ** data_at(p + 3, q) ** undef_at(p + 4);

goal write_successor:
  z != 0 && free_seg(x, z, end, 0, more)
|-
  exists y late, more == cons(z, late) && undef_at(z + 3) ** data_at(z + 4, y)
  ** free_seg(z, y, end, 0, late);

goal unlinked_only:
  p == 0 && z == 0 && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B) ** data_at(h + i, z)
  ** free_seg(0, first, p, x, seen) ** free_seg(x, z, end, 0, more)
|-
  buckets(h, 0, count, app(A, cons(app(seen, more), B)));

goal unlinked_first:
  z != 0 && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B) ** data_at(h + i, z)
  ** data_at(z + 3, 0) ** data_at(z + 4, y) ** free_seg(z, y, end, 0, late)
|-
  buckets(h, 0, count, app(A, cons(cons(z, late), B)));

goal unlinked_last:
  p != 0 && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B) ** data_at(h + i, first)
  ** free_seg(0, first, q, p, early) ** data_at(p + 3, q) ** data_at(p + 4, 0)
|-
  buckets(h, 0, count, app(A, cons(app(early, cons(p, nil)), B)));

goal unlinked_inner:
  p != 0 && z != 0 && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B)
  ** data_at(h + i, first) ** free_seg(0, first, q, p, early) ** data_at(p + 3, q)
  ** data_at(p + 4, z) ** data_at(z + 3, p) ** data_at(z + 4, y)
  ** free_seg(z, y, end, 0, late)
|-
  exists ls, ls == app(A, cons(app(early, cons(p, cons(z, late))), B))
  && buckets(h, 0, count, ls);

// Splitting off what is past the first `k` cells.

goal carve_header:
  5 <= k && k + 5 <= n && array_shape(1, x, 5, n)
|-
  array_shape(1, x, 5, k) ** undef_at(x + k) ** undef_at(x + k + 1) ** undef_at(x + k + 2)
  ** undef_at(x + k + 3) ** undef_at(x + k + 4) ** array_shape(1, x + k, 5, n - k);

goal write_follower:
  x + n != hi && pool(x, x + n, last, hi, Q)
|-
  exists m s R, Q == cons(block(x + n, m, s), R) && undef_at(x + n) ** data_at(x + n + 1, m)
  ** data_at(x + n + 2, flag(s)) ** block_body(x + n, m, s)
  ** pool(x + n, x + n + m, last, hi, R);

goal split_inner_block:
  5 <= k && k + 5 <= n && 5 <= m && pool(0, lo, before, x, P) ** data_at(x, before)
  ** data_at(x + 1, k) ** data_at(x + 2, 1) ** data_at(x + k, x) ** data_at(x + k + 1, n - k)
  ** data_at(x + k + 2, 0) ** array_shape(1, x + k, 5, n - k) ** data_at(x + n, x + k)
  ** data_at(x + n + 1, m) ** data_at(x + n + 2, flag(s)) ** block_body(x + n, m, s)
  ** pool(x + n, x + n + m, last, hi, R)
|-
  pool(0, lo, last, hi, app(P, cons(block(x, k, in_use), cons(block(x + k, n - k, available), cons(block(x + n, m, s), R)))));

goal split_last_block:
  5 <= k && k + 5 <= n && x + n == hi && pool(0, lo, before, x, P) ** data_at(x, before)
  ** data_at(x + 1, k) ** data_at(x + 2, 1) ** data_at(x + k, x) ** data_at(x + k + 1, n - k)
  ** data_at(x + k + 2, 0) ** array_shape(1, x + k, 5, n - k)
|-
  exists last bs, pool(0, lo, last, hi, bs);

// Listing the remainder `r`.

goal push_on_empty:
  r != 0 && first == 0 && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B)
  ** data_at(h + i, r) ** data_at(r + 3, 0) ** data_at(r + 4, first)
  ** free_seg(0, first, end, 0, l)
|-
  buckets(h, 0, count, app(A, cons(cons(r, l), B)));

goal push_on_list:
  r != 0 && first != 0 && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B)
  ** data_at(h + i, r) ** data_at(r + 3, 0) ** data_at(r + 4, first) ** data_at(first + 3, r)
  ** data_at(first + 4, y) ** free_seg(first, y, end, 0, late)
|-
  exists ls, ls == app(A, cons(cons(r, cons(first, late)), B)) && buckets(h, 0, count, ls);

// Returning.

goal hand_over:
  5 <= k && data_at(x + 3, p) ** data_at(x + 4, z) ** array_shape(1, x, 5, k)
|-
  array_shape(1, x, 3, k);

goal return_whole:
  k <= n && 5 <= n
  && consistent(app(A, cons(app(seen, cons(x, more)), B)), app(P, cons(block(x, n, available), Q)))
  && buckets(h, 0, count, app(A, cons(app(seen, more), B))) ** pool(0, lo, before, x, P)
  ** data_at(x, before) ** data_at(x + 1, n) ** data_at(x + 2, 1)
  ** pool(x, x + n, last, hi, Q) ** array_shape(1, x, 3, n)
|-
  exists ls bs size, k <= size && allocator(h, count, lo, hi, ls, bs)
  ** array_shape(1, x, 3, size);

goal return_split:
  consistent(app(A, cons(app(seen, cons(x, more)), B)), app(P, cons(block(x, n, available), Q)))
  && buckets(h, 0, count, app(A, cons(cons(x + k, app(seen, more)), B)))
  ** pool(0, lo, last, hi, app(P, cons(block(x, k, in_use), cons(block(x + k, n - k, available), Q))))
  ** array_shape(1, x, 3, k)
|-
  exists ls bs, allocator(h, count, lo, hi, ls, bs) ** array_shape(1, x, 3, k);
