// Obligations of search, insertion, deletion and rotation.
use bst;

goal read_key:
  p != 0 && store_tree(p, t)
  |- exists k v x y l r, t == branch(l, k, v, r) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r);

goal overwrite_value:
  store_tree(p, branch(l, k, v, r))
  |- exists x y, data_at(field_addr(p, key), k) ** undef_at(field_addr(p, value)) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r);

goal new_node:
  p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), 0) ** data_at(field_addr(p, right), 0)
  |- store_tree(p, branch(leaf, k, v, leaf));

goal null_children:
  x == 0 && y == 0 && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y)
  |- exists t, store_tree(p, t);

goal not_a_leaf:
  p != 0 && store_tree(p, t)
  |- t != leaf && store_tree(p, t);

goal null_is_a_leaf:
  p == 0 && store_tree(p, t)
  |- t == leaf && store_tree(p, t);

goal free_empty:
  p <= 0 && 0 <= p && store_tree(p, t)
  |- emp;

goal rotate_right:
  p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), b) ** data_at(field_addr(p, right), c) && q != 0 && -2147483648 <= j <= 2147483647 && data_at(field_addr(q, key), j) ** data_at(field_addr(q, value), w) ** data_at(field_addr(q, left), a) ** data_at(field_addr(q, right), p) ** store_tree(a, ta) ** store_tree(b, tb) ** store_tree(c, tc)
  |- store_tree(q, branch(ta, j, w, branch(tb, k, v, tc)));

goal open_two_levels:
  store_tree(p, branch(branch(a, j, w, b), k, v, c))
  |- exists q x y z, p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), q) ** data_at(field_addr(p, right), z) && q != 0 && -2147483648 <= j <= 2147483647 && data_at(field_addr(q, key), j) ** data_at(field_addr(q, value), w) ** data_at(field_addr(q, left), x) ** data_at(field_addr(q, right), y) ** store_tree(x, a) ** store_tree(y, b) ** store_tree(z, c);

goal start_descent:
  store_tree(root, t)
  |- exists path sub, store_pt(root, root, path) ** store_tree(root, sub);

goal start_descent_anywhere:
  store_tree(root, t)
  |- exists p path sub, store_pt(p, root, path) ** store_tree(p, sub);

goal descend_left:
  store_pt(p, root, path) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r)
  |- store_pt(x, root, cons(left_of(k, v, r), path)) ** store_tree(x, l);

goal descend_right:
  store_pt(p, root, path) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r)
  |- exists longer, store_pt(y, root, longer) ** store_tree(y, r);

goal descend_into_null:
  store_pt(p, root, path) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), 0) ** data_at(field_addr(p, right), y) ** store_tree(y, r)
  |- exists longer, store_pt(0, root, longer);

goal descend_twice:
  p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), q) ** data_at(field_addr(p, right), y) && q != 0 && -2147483648 <= j <= 2147483647 && data_at(field_addr(q, key), j) ** data_at(field_addr(q, value), w) ** data_at(field_addr(q, left), a) ** data_at(field_addr(q, right), b) ** store_tree(y, ty) ** store_tree(a, ta) ** store_tree(b, tb)
  |- exists path, store_pt(b, p, path) ** store_tree(b, tb);

goal finish_descent:
  store_pt(p, root, path) ** store_tree(p, t)
  |- exists whole, store_tree(root, whole);

goal finish_at_a_node:
  store_pt(p, root, path) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r)
  |- exists whole, store_tree(root, whole);

goal finish_at_null:
  store_pt(0, root, path)
  |- exists whole, store_tree(root, whole);

goal never_descended:
  store_pt(p, p, path) ** store_tree(p, t)
  |- path == nil && store_tree(p, t);

goal join_paths:
  store_pt(p, q, inner) ** store_pt(q, root, outer)
  |- store_pt(p, root, app(inner, outer));

goal climb:
  store_pt(x, root, cons(left_of(k, v, r), path)) ** store_tree(x, l)
  |- exists p, store_pt(p, root, path) ** store_tree(p, branch(l, k, v, r));

goal start_cell_descent:
  data_at(b, p) ** store_tree(p, t)
  |- exists q path sub, store_ptb(b, b, path) ** data_at(b, q) ** store_tree(q, sub);

goal descend_left_cell:
  store_ptb(b, root, path) ** data_at(b, p) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r)
  |- exists q, store_ptb(field_addr(p, left), root, cons(left_of(k, v, r), path)) ** data_at(field_addr(p, left), q) ** store_tree(q, l);

goal descend_beside_a_local:
  data_at(local, p) ** store_ptb(b, root, path) ** data_at(b, p) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r)
  |- exists q longer, undef_at(local) ** store_ptb(field_addr(p, right), root, longer) ** data_at(field_addr(p, right), q) ** store_tree(q, r);

goal descend_two_cells:
  data_at(root, p) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), q) ** data_at(field_addr(p, right), y) && q != 0 && -2147483648 <= j <= 2147483647 && data_at(field_addr(q, key), j) ** data_at(field_addr(q, value), w) ** data_at(field_addr(q, left), a) ** data_at(field_addr(q, right), b) ** store_tree(y, ty) ** store_tree(a, ta) ** store_tree(b, tb)
  |- exists path, store_ptb(field_addr(q, right), root, path) ** data_at(field_addr(q, right), b) ** store_tree(b, tb);

goal finish_cell_descent:
  store_ptb(b, root, path) ** data_at(b, p) ** store_tree(p, t)
  |- exists top whole, data_at(root, top) ** store_tree(top, whole);

goal finish_below_a_node:
  store_ptb(b, root, path) ** data_at(b, p) && p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r)
  |- exists top whole, data_at(root, top) ** store_tree(top, whole);

goal finish_in_a_child_cell:
  store_ptb(field_addr(p, left), root, cons(left_of(k, v, r), path)) ** data_at(field_addr(p, left), x) ** store_tree(x, l)
  |- exists top whole, data_at(root, top) ** store_tree(top, whole);

goal join_cell_paths:
  store_ptb(b, c, inner) ** store_ptb(c, root, outer)
  |- store_ptb(b, root, app(inner, outer));

goal same_cell_path:
  store_ptb(b, root, path) ** data_at(b, p)
  |- exists c q other, store_ptb(c, root, other) ** data_at(c, q);

// Facts that only the memory holds, and a step between two null children.
goal range_kept:
  forall (p k v: int) (T1 T2: tree),
  store_tree(p, branch(T1, k, v, T2))
|-
  -2147483648 <= k && k <= 2147483647 && p != 0 && store_tree(p, branch(T1, k, v, T2));

goal root_named:
  forall (p: int) (T0: tree),
  p != 0 && store_tree(p, T0)
|-
  exists (k v: int) (T1 T2: tree), -2147483648 <= k && k <= 2147483647
  && T0 == branch(T1, k, v, T2) && store_tree(p, T0);

goal tree_node_differ:
  forall (p q k v: int) (T0: tree),
  p != 0 && store_tree(p, T0) ** data_at(field_addr(q, key), k)
  ** data_at(field_addr(q, value), v) ** data_at(field_addr(q, left), 0)
  ** data_at(field_addr(q, right), 0)
|-
  p != q && store_tree(p, T0) ** data_at(field_addr(q, key), k)
  ** data_at(field_addr(q, value), v) ** data_at(field_addr(q, left), 0)
  ** data_at(field_addr(q, right), 0);

goal path_root_nonnull:
  forall (p r: int) (P: list<step>) (T0: tree),
  p != 0 && store_pt(p, r, P) ** store_tree(p, T0)
|-
  r != 0 && store_pt(p, r, P) ** store_tree(p, T0);

goal plugged_nonnull:
  forall (p r: int) (P: list<step>) (T0: tree),
  p != 0 && store_pt(p, r, P) ** store_tree(p, T0)
|-
  exists (T1: tree), r != 0 && store_tree(r, T1);

goal path_null_child_right:
  forall (p k u w r v: int) (P: list<step>) (T1 T2: tree),
  p != 0 && -2147483648 <= k && k <= 2147483647 && u == 0 && w == 0 && store_pt(p, r, P)
  ** data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v)
  ** data_at(field_addr(p, left), u) ** data_at(field_addr(p, right), w) ** store_tree(u, T1)
  ** store_tree(w, T2)
|-
  store_pt(w, r, cons(right_of(k, v, T1), P)) ** store_tree(w, T2);

goal key_in_range:
  store_tree(p, branch(l, k, v, r))
  |- p != 0 && k < 2147483648 && store_tree(p, branch(l, k, v, r));
