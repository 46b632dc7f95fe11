// Blocks of the allocator. Whole functions are in examples/goals.
use memory;

goal find_inner_block:
  consistent(app(before, cons(app(l, cons(a, m)), after)), bs) && pool(0, lo, last, hi, bs)
  |- exists n front back px, pool(0, lo, px, a, front) ** data_at(a, px) ** data_at(a + 1, n)
  ** data_at(a + 2, 0) ** array_shape(1, a, 5, n) ** pool(a, a + n, last, hi, back);

goal header_of_a_used_block:
  5 <= n && data_at(x, px) ** data_at(x + 1, n) ** data_at(x + 2, 1)
  |- exists s, pool(px, x, x, x + n, cons(block(x, n, s), nil));
