// Composition of acyclic segments.
use acyclic;

goal to_null:
  ls(x, y) ** ls(y, z) ** ls(z, 0)
  |- ls(x, 0);

goal end_is_a_cell:
  ls(x, y) ** ls(y, z) ** data_at(z, w)
  |- ls(x, z) ** data_at(z, w);

goal end_is_consumed:
  ls(x, y) ** ls(y, z) ** data_at(z, 0)
  |- ls(z, 0) ** ls(x, z);

goal end_starts_a_list:
  ls(x, y) ** ls(y, z) ** ls(z, w) ** ls(w, 0)
  |- ls(x, z) ** ls(z, 0);

goal cycle:
  data_at(x, y) ** data_at(y, z) ** data_at(z, x)
  |- ls(x, z) ** ls(z, x);

goal read_first:
  x != y && ls(x, y)
  |- exists z, data_at(x, z) ** ls(z, y);

goal advance:
  ls(x, y) && y != 0 && ls(y, 0)
  |- exists z, ls(x, y) ** data_at(y, z) ** ls(z, 0);

goal empty_beside_a_cell:
  ls(x, y) ** data_at(x, z)
  |- x == y && data_at(y, z);

goal shared_start:
  x != y && ls(x, y) ** ls(x, z)
  |- x == z && ls(x, y);

goal starts_differ:
  x != y && ls(x, y) ** data_at(z, 0)
  |- x != z && x != 0 && ls(x, y) ** data_at(z, 0);

goal some_end:
  ls(x, y)
  |- exists z, ls(x, z);

goal loop_before_a_segment:
  ls(x, x) ** ls(x, y)
  |- exists z, ls(x, z);

goal from_null:
  ls(0, y)
  |- y == 0;

goal end_is_a_cell_by_another_name:
  u == z && ls(x, y) ** ls(y, z) ** data_at(u, w)
  |- ls(x, z) ** data_at(u, w);

goal read_through_a_pointer:
  x != y && data_at(p, x) ** ls(x, y) ** ls(y, 0)
  |- exists u z, data_at(p, u) ** data_at(u, z) ** ls(z, 0);

goal ends_are_equal:
  x <= y <= x && ls(x, y) ** ls(y, z) ** ls(z, 0)
  |- ls(y, 0);

goal cell_to_some_end:
  x != y && data_at(x, y)
  |- exists z, ls(x, z);

goal cells_to_null:
  data_at(x, y) ** data_at(y, z) ** data_at(z, 0)
  |- ls(x, 0);

goal free_first:
  x != y && ls(x, y)
  |- exists z, undef_at(x) ** ls(z, y);
