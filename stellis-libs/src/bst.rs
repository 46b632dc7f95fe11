//! Binary search trees, and trees with a hole. Every strategy is derived from the definitions;
//! `stellis list bst` prints them.
//!
//! Deriving finds that `plug` gives the contents of a path with a tree in its hole.

stellis_runtime::strategy! {
    /// Binary trees with 32-bit keys, and the paths that lead into them.
    pub library bst;
    use crate::common;

    field key, value, left, right;

    /// A tree: its left subtree, key, value and right subtree.
    data tree = leaf | branch(tree, int, int, tree);

    /// One step of a path: the hole is the left or right child of a node with this key, value and
    /// other subtree. A path lists its innermost step first.
    data step = left_of(int, int, tree) | right_of(int, int, tree);

    /// The tree that has `t` in the hole of `path`.
    #[helper]
    fn plug(path: list<step>, t: tree) -> tree = match path {
        nil => t,
        cons(left_of(k, v, s), rest) => plug(rest, branch(t, k, v, s)),
        cons(right_of(k, v, s), rest) => plug(rest, branch(s, k, v, t)),
    };

    /// The tree `t` at `p`.
    #[derive(strategies)]
    spatial store_tree(p: int, t: tree) = match t {
        leaf => p == 0,
        branch(l, k, v, r) => exists x y, p != 0 && -2147483648 <= k && k <= 2147483647
            && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v)
            ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y)
            ** store_tree(x, l) ** store_tree(y, r),
    };

    /// The tree at `root` without its subtree at `p`.
    #[derive(strategies)]
    spatial store_pt(p: int, root: int, path: list<step>) = match path {
        nil => p == root,
        cons(left_of(k, v, s), rest) => exists f y, f != 0 && -2147483648 <= k && k <= 2147483647
            && data_at(field_addr(f, key), k) ** data_at(field_addr(f, value), v)
            ** data_at(field_addr(f, left), p) ** data_at(field_addr(f, right), y)
            ** store_tree(y, s) ** store_pt(f, root, rest),
        cons(right_of(k, v, s), rest) => exists f y, f != 0 && -2147483648 <= k && k <= 2147483647
            && data_at(field_addr(f, key), k) ** data_at(field_addr(f, value), v)
            ** data_at(field_addr(f, right), p) ** data_at(field_addr(f, left), y)
            ** store_tree(y, s) ** store_pt(f, root, rest),
    };

    /// The pointer cell `root` and its tree, without the pointer cell `b` and its subtree.
    #[derive(strategies)]
    spatial store_ptb(b: int, root: int, path: list<step>) = match path {
        nil => b == root,
        cons(left_of(k, v, s), rest) => exists f c y,
            b == field_addr(f, left) && f != 0 && -2147483648 <= k && k <= 2147483647
            && data_at(field_addr(f, key), k) ** data_at(field_addr(f, value), v)
            ** data_at(c, f) ** data_at(field_addr(f, right), y)
            ** store_tree(y, s) ** store_ptb(c, root, rest),
        cons(right_of(k, v, s), rest) => exists f c y,
            b == field_addr(f, right) && f != 0 && -2147483648 <= k && k <= 2147483647
            && data_at(field_addr(f, key), k) ** data_at(field_addr(f, value), v)
            ** data_at(c, f) ** data_at(field_addr(f, left), y)
            ** store_tree(y, s) ** store_ptb(c, root, rest),
    };
}
