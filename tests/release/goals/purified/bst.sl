// Goals whose pure rest hangs on what an uninterpreted symbol means.
use bst;
pure balanced(tree);

goal root_node:
  forall (T0: tree) (p: int),
  balanced(T0) && store_tree(p, T0)
|-
  exists (k v a b: int) (T1 T2: tree), -2147483648 <= k && k <= 2147483647
  && T0 == branch(T1, k, v, T2) && data_at(field_addr(p, key), k)
  ** data_at(field_addr(p, value), v) ** data_at(field_addr(p, left), a)
  ** data_at(field_addr(p, right), b) ** store_tree(a, T1) ** store_tree(b, T2);
