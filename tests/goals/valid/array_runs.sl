// Arrays that are taken apart, or put together, in many pieces.
use array;

goal array_as_cells:
  array(4, p, 0, 12, l)
  |- data_at(p + 20, nth(5, l)) ** data_at(p + 8, nth(2, l))
  ** data_at(p + 36, nth(9, l)) ** data_at(p + 0, nth(0, l))
  ** data_at(p + 28, nth(7, l)) ** data_at(p + 44, nth(11, l))
  ** data_at(p + 12, nth(3, l)) ** data_at(p + 40, nth(10, l))
  ** data_at(p + 4, nth(1, l)) ** data_at(p + 32, nth(8, l))
  ** data_at(p + 16, nth(4, l)) ** data_at(p + 24, nth(6, l));

goal cells_as_known_array:
  length(l) == 12
  && data_at(p + 20, nth(5, l)) ** data_at(p + 8, nth(2, l))
  ** data_at(p + 36, nth(9, l)) ** data_at(p + 0, nth(0, l))
  ** data_at(p + 28, nth(7, l)) ** data_at(p + 44, nth(11, l))
  ** data_at(p + 12, nth(3, l)) ** data_at(p + 40, nth(10, l))
  ** data_at(p + 4, nth(1, l)) ** data_at(p + 32, nth(8, l))
  ** data_at(p + 16, nth(4, l)) ** data_at(p + 24, nth(6, l))
  |- array(4, p, 0, 12, l);

goal array_as_five_pieces:
  a <= b <= c <= d <= e <= f && array(4, p, a, f, l)
  |- exists l1 l2 l3 l4 l5, array(4, p, c, d, l3) ** array(4, p, a, b, l1) ** array(4, p, e, f, l5)
  ** array(4, p, b, c, l2) ** array(4, p, d, e, l4);
