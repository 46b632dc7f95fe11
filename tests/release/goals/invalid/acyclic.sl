// Each of these has a counterexample.
use acyclic;

goal end_may_be_inside:
  ls(x, y) ** ls(y, z)
  |- ls(x, z);

goal may_point_to_itself:
  data_at(x, y)
  |- ls(x, y);

goal witness_may_be_empty:
  ls(x, y) ** ls(y, z) ** ls(z, w)
  |- ls(x, z) ** ls(z, w);

goal cycle_is_not_empty:
  data_at(x, y) ** data_at(y, x)
  |- ls(x, x);
