// The obligations of a `free(x)` that merges the block with free neighbours, over the library `memory`.
// They are our own: the paper's allocator goals are not public. A goal that changes the lists or the
// pool ends `purified`, with the new instance of the invariant left to prove.
//
// `A` and `B` are the free lists around list `i`; `P` and `Q` are the blocks around those in hand.
use memory;

// Reading the block and its neighbours.

goal read_header:
  allocator(h, count, lo, hi, ls, app(P, cons(block(x, n, in_use), Q)))
|-
  exists before last, 5 <= n && buckets(h, 0, count, ls) ** pool(0, lo, before, x, P)
  ** data_at(x, before) ** data_at(x + 1, n) ** data_at(x + 2, 1)
  ** pool(x, x + n, last, hi, Q);

goal take_back_links:
  5 <= n && array_shape(1, x, 3, n)
|-
  undef_at(x + 3) ** undef_at(x + 4) ** array_shape(1, x, 5, n);

goal read_next:
  y == x + n && y < hi && pool(x, x + n, last, hi, Q)
|-
  exists m s R, Q == cons(block(y, m, s), R) && data_at(y, x) ** data_at(y + 1, m)
  ** data_at(y + 2, flag(s)) ** block_body(y, m, s) ** pool(y, y + m, last, hi, R);

goal read_previous:
  before != 0 && pool(0, lo, before, x, P)
|-
  exists earlier m s O, P == app(O, cons(block(before, m, s), nil)) && before + m == x
  && pool(0, lo, earlier, before, O) ** data_at(before, earlier) ** data_at(before + 1, m)
  ** data_at(before + 2, flag(s)) ** block_body(before, m, s);

goal neighbour_is_free:
  flag(s) == 0 && block_body(y, m, s)
|-
  s == available && array_shape(1, y, 5, m);

goal neighbour_is_used:
  flag(s) != 0 && 5 <= m && data_at(y, x) ** data_at(y + 1, m) ** data_at(y + 2, flag(s))
  ** block_body(y, m, s) ** pool(y, y + m, last, hi, R)
|-
  pool(x, y, last, hi, cons(block(y, m, in_use), R));

// The invariant puts a free neighbour in some list.

goal find_next_in_lists:
  consistent(ls, app(P, cons(block(x, n, in_use), cons(block(y, m, available), R))))
  && buckets(h, 0, count, ls)
|-
  exists i A B first end p z seen more, ls == app(A, cons(app(seen, cons(y, more)), B))
  && data_at(y + 3, p) ** data_at(y + 4, z) ** buckets(h, 0, i, A) ** data_at(h + i, first)
  ** buckets(h, i + 1, count, B) ** free_seg(0, first, p, y, seen)
  ** free_seg(y, z, end, 0, more);

goal find_previous_in_lists:
  flag(s) == 0
  && consistent(ls, app(app(O, cons(block(w, m, s), nil)), cons(block(x, n, in_use), Q)))
  && buckets(h, 0, count, ls)
|-
  exists i A B first end p z seen more, ls == app(A, cons(app(seen, cons(w, more)), B))
  && data_at(w + 3, p) ** data_at(w + 4, z) ** buckets(h, 0, i, A) ** data_at(h + i, first)
  ** buckets(h, i + 1, count, B) ** free_seg(0, first, p, w, seen)
  ** free_seg(w, z, end, 0, more);

// Merging.

goal absorb_next:
  y == x + n && 5 <= n && 5 <= m && array_shape(1, x, 5, n) ** data_at(y, x)
  ** data_at(y + 1, m) ** data_at(y + 2, 0) ** data_at(y + 3, p) ** data_at(y + 4, z)
  ** array_shape(1, y, 5, m)
|-
  array_shape(1, x, 5, n + m);

goal absorb_into_previous:
  w + m == x && 5 <= n && 5 <= m && array_shape(1, w, 5, m) ** data_at(x, w)
  ** data_at(x + 1, n) ** data_at(x + 2, 1) ** array_shape(1, x, 3, n)
|-
  array_shape(1, w, 5, m + n);

goal merged_at_the_end:
  x + n + m == hi && 5 <= n && 5 <= m && pool(0, lo, before, x, P) ** data_at(x, before)
  ** data_at(x + 1, n + m) ** data_at(x + 2, 0) ** array_shape(1, x, 5, n + m)
|-
  pool(0, lo, x, hi, app(P, cons(block(x, n + m, available), nil)));

goal merged_inside:
  z == x + n + m && 5 <= n && 5 <= m && 5 <= j && pool(0, lo, before, x, P)
  ** data_at(x, before) ** data_at(x + 1, n + m) ** data_at(x + 2, 0)
  ** array_shape(1, x, 5, n + m) ** data_at(z, x) ** data_at(z + 1, j) ** data_at(z + 2, 1)
  ** pool(z, z + j, last, hi, R)
|-
  exists bs, bs == app(P, cons(block(x, n + m, available), cons(block(z, j, in_use), R)))
  && pool(0, lo, last, hi, bs);

// Returning.

goal return_alone:
  x != 0 && 5 <= n && consistent(app(A, cons(nil, B)), app(P, cons(block(x, n, in_use), Q)))
  && buckets(h, 0, i, A) ** buckets(h, i + 1, count, B) ** data_at(h + i, x)
  ** data_at(x + 3, 0) ** data_at(x + 4, 0) ** pool(0, lo, before, x, P) ** data_at(x, before)
  ** data_at(x + 1, n) ** data_at(x + 2, 0) ** array_shape(1, x, 5, n)
  ** pool(x, x + n, last, hi, Q)
|-
  exists ls bs, allocator(h, count, lo, hi, ls, bs);

goal return_merged_with_next:
  consistent(app(A, cons(app(seen, cons(y, more)), B)), app(P, cons(block(x, n, in_use), cons(block(y, m, available), R))))
  && buckets(h, 0, count, app(A, cons(cons(x, app(seen, more)), B)))
  ** pool(0, lo, last, hi, app(P, cons(block(x, n + m, available), R)))
|-
  exists ls bs, allocator(h, count, lo, hi, ls, bs);

goal return_merged_with_previous:
  consistent(app(A, cons(app(seen, cons(w, more)), B)), app(O, cons(block(w, m, available), cons(block(x, n, in_use), Q))))
  && buckets(h, 0, count, app(A, cons(cons(w, app(seen, more)), B)))
  ** pool(0, lo, last, hi, app(O, cons(block(w, m + n, available), Q)))
|-
  exists ls bs, allocator(h, count, lo, hi, ls, bs);
