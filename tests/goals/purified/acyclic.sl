// Segments that are empty if `same` means equality.
use acyclic;
pure same(int, int);

goal nothing_owned: same(x, y) |- ls(x, y);
goal nothing_wanted: same(x, y) && ls(x, y) |- emp;
goal left_after_a_walk: same(u, w) && ls(x, y) ** ls(y, 0) ** ls(u, w) |- ls(x, 0);
goal empty_on_both_sides: same(u, w) && x <= y <= x && ls(x, y) |- ls(u, w);
