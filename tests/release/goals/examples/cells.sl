// Single cells. A file with no `use` gets the library `common`.

pure even(int);

// Proved: the order of the atoms does not matter, and the witnesses are found.
goal swap:
  data_at(p, a) ** data_at(q, b) |- exists x y, data_at(q, x) ** data_at(p, y);

// Proved: the solver sees that two spellings are one address.
goal next_element:
  j == i + 1 && data_at(base + 4 * j, v) |- data_at(base + 4 + i * 4, v);

// Proved: owning two cells says something about their addresses.
goal separate:
  data_at(p, a) ** data_at(q, b) |- p != q && p != NULL && data_at(p, a) ** data_at(q, b);

// Purified: the memory is settled, and what `even` means is for the caller to know.
goal add_two:
  even(n) && data_at(counter, n + 2) |- exists m, even(m) && data_at(counter, m);
