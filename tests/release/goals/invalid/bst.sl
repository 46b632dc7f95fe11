// Each of these has a counterexample.
use bst;

goal may_be_null:
  store_tree(p, t)
  |- exists k v x y l r, p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r);

goal children_swapped:
  p != 0 && -2147483648 <= k <= 2147483647 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y) ** store_tree(x, l) ** store_tree(y, r)
  |- store_tree(p, branch(r, k, v, l));

goal key_out_of_range:
  p != 0 && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), 0) ** data_at(field_addr(p, right), 0)
  |- exists t, store_tree(p, t);

goal leaks_a_subtree:
  store_tree(p, s) ** store_tree(q, t)
  |- store_tree(p, s);

goal path_in_wrong_order:
  store_pt(p, q, inner) ** store_pt(q, root, outer)
  |- store_pt(p, root, app(outer, inner));

goal root_of_any_tree:
  forall (p: int) (T0: tree),
  store_tree(p, T0)
|-
  exists (k v a b: int) (T1 T2: tree), data_at(field_addr(p, key), k)
  ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), a)
  ** data_at(field_addr(p, right), b) ** store_tree(a, T1) ** store_tree(b, T2);

goal root_of_any_path:
  forall (p r: int) (P: list<step>),
  store_pt(p, r, P)
|-
  r != 0 && store_pt(p, r, P);
