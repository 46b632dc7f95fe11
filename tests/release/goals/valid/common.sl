// What cancelled cells implied must stay within reach of the right side.
use common;

goal any_field:
  data_at(field_addr(p, own), a) ** data_at(field_addr(q, own), b)
  |- p != q && data_at(field_addr(p, own), a) ** data_at(field_addr(q, own), b);

goal any_offset:
  data_at(p + 8, a) ** data_at(q + 8, b) |- q != p && data_at(p + 8, a) ** undef_at(q + 8);

goal indices:
  data_at(p + 4 * i, a) ** data_at(p + 4 * j, b)
  |- i != j && data_at(p + 4 * i, a) ** data_at(p + 4 * j, b);

goal positive: 0 <= p && data_at(p, a) |- 0 < p && data_at(p, a);

goal ordered: p <= q && data_at(p, a) ** data_at(q, b) |- p < q && data_at(p, a) ** data_at(q, b);

goal ordered_either_way:
  data_at(p, a) ** data_at(q, b) |- (p < q || q < p) && data_at(p, a) ** data_at(q, b);

goal named_by_a_cell:
  data_at(p, x) ** data_at(q, y) ** data_at(r, q)
  |- exists z, z != p && data_at(p, x) ** data_at(q, y) ** data_at(r, z);
