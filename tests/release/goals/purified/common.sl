// Valid goals whose pure rest is beyond the built-in solver.
use common;

goal square_is_not_negative:
  data_at(p, x) |- exists v, 0 <= (v + y) * (v + y) && data_at(p, v);
