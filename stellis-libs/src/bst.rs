//! Binary search trees, and trees with a hole.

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
    spatial store_tree(p: int, t: tree) = match t {
        leaf => p == 0,
        branch(l, k, v, r) => exists x y, p != 0 && -2147483648 <= k && k <= 2147483647
            && data_at(field_addr(p, key), k) ** data_at(field_addr(p, value), v)
            ** data_at(field_addr(p, left), x) ** data_at(field_addr(p, right), y)
            ** store_tree(x, l) ** store_tree(y, r),
    };

    /// The tree at `root` without its subtree at `p`.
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

    // Trees.

    /// The tree at 0 is a leaf.
    strategy null_is_leaf {
        priority: learn
        left:   store_tree(0, ?t)
        action: left_erase(store_tree(0, t)); left_add(t == leaf);
    }

    /// A leaf is at 0.
    strategy leaf_is_null {
        priority: learn
        left:   store_tree(?p, leaf)
        action: left_erase(store_tree(p, leaf)); left_add(p == 0);
    }

    /// A wanted tree at 0 must be a leaf.
    strategy wanted_null_is_leaf {
        priority: learn
        right:  store_tree(0, ?t)
        action: right_erase(store_tree(0, t)); right_add(t == leaf);
    }

    /// A wanted leaf must be at 0.
    strategy wanted_leaf_is_null {
        priority: learn
        right:  store_tree(?p, leaf)
        action: right_erase(store_tree(p, leaf)); right_add(p == 0);
    }

    /// Links a tree's emptiness to its address, for a goal that asks about either.
    strategy null_exactly_if_leaf {
        priority: learn
        left:   store_tree(?p, ?t)
        right:  p != 0 | p == 0 | t != leaf | t == leaf
        check:  left_absent((p == 0 <-> t == leaf));
        action: left_add((p == 0 <-> t == leaf));
    }

    /// Keeps what a spelt-out root node implies, for a goal that still wants a fact.
    strategy root_is_in_range {
        priority: learn
        left:   store_tree(?p, branch(_, ?k, _, _))
        right:  pure _
        check:  left_absent(k <= 2147483647);
        action: left_add(p != 0); left_add(-2147483648 <= k <= 2147483647);
    }

    /// A tree starts at no other node or tree, unless it is empty.
    strategy tree_differs {
        priority: learn
        right:  ?p != ?q
        left:   store_tree(p, _)
        left:   data_at(field_addr(q, key), _) | store_tree(q, _)
        check:  left_absent((p == q -> p == 0));
        action: left_add((p == q -> p == 0));
    }

    /// Names the parts of a tree that is not at 0, for a goal that asks about them.
    strategy name_root {
        priority: learn
        right:  ?t == branch(_, _, _, _)
        left:   forall t, store_tree(?p, t)
                p != 0
        check:  left_absent(t == branch(_, _, _, _));
        action: forall_add(l); forall_add(k); forall_add(v); forall_add(r);
                left_add(t == branch(l, k, v, r)); left_add(-2147483648 <= k <= 2147483647);
    }

    /// One address holds one tree.
    strategy cancel_tree {
        priority: cancel
        right:  store_tree(?p, ?u)
        left:   store_tree(p, ?t)
        action: left_erase(store_tree(p, t)); right_erase(store_tree(p, u)); right_add(u == t);
    }

    /// A tree that is not empty has a root node; opens it when the goal wants part of that node.
    strategy unfold_tree {
        priority: unfold
        left:   store_tree(?p, ?t)
        right:  data_at(field_addr(p, key), _) | data_at(field_addr(p, value), _)
              | data_at(field_addr(p, left), _) | data_at(field_addr(p, right), _)
        check:  infer((p != 0 || t != leaf));
        action: left_erase(store_tree(p, t));
                forall_add(l); forall_add(k); forall_add(v); forall_add(r); forall_add(x); forall_add(y);
                left_add(t == branch(l, k, v, r));
                left_add(p != 0); left_add(-2147483648 <= k <= 2147483647);
                left_add(data_at(field_addr(p, key), k)); left_add(data_at(field_addr(p, value), v));
                left_add(data_at(field_addr(p, left), x)); left_add(data_at(field_addr(p, right), y));
                left_add(store_tree(x, l)); left_add(store_tree(y, r));
    }

    /// A wanted tree whose key cell is at hand is built from its root node.
    #[lossy]
    strategy fold_tree {
        priority: unfold + 1
        right:  store_tree(?p, ?t)
        left:   data_at(field_addr(p, key), _)
        action: right_erase(store_tree(p, t));
                exist_add(l); exist_add(k); exist_add(v); exist_add(r); exist_add(x); exist_add(y);
                right_add(t == branch(l, k, v, r));
                right_add(p != 0); right_add(-2147483648 <= k <= 2147483647);
                right_add(data_at(field_addr(p, key), k)); right_add(data_at(field_addr(p, value), v));
                right_add(data_at(field_addr(p, left), x)); right_add(data_at(field_addr(p, right), y));
                right_add(store_tree(x, l)); right_add(store_tree(y, r));
    }

    /// A tree that is provably at 0 is a leaf.
    strategy inferred_null_is_leaf {
        priority: reason
        left:   store_tree(?p, ?t)
        check:  infer((p == 0 || t == leaf));
        action: left_erase(store_tree(p, t)); left_add(p == 0); left_add(t == leaf);
    }

    /// A tree that no fact shows to have a root node pays for one, if it is not at 0.
    strategy ask_for_root {
        priority: guess - 1
        right:  data_at(field_addr(?p, key), ?wk)
                data_at(field_addr(p, value), ?wv)
                data_at(field_addr(p, left), ?wx)
                data_at(field_addr(p, right), ?wy)
        left:   store_tree(p, ?t)
        action: left_erase(store_tree(p, t));
                forall_add(l); forall_add(k); forall_add(v); forall_add(r); forall_add(x); forall_add(y);
                left_add((p == 0 && t == leaf || p != 0 && t == branch(l, k, v, r)));
                left_add(-2147483648 <= k <= 2147483647);
                left_add(store_tree(x, l)); left_add(store_tree(y, r));
                right_erase(data_at(field_addr(p, key), wk)); right_erase(data_at(field_addr(p, value), wv));
                right_erase(data_at(field_addr(p, left), wx)); right_erase(data_at(field_addr(p, right), wy));
                right_add(p != 0); right_add(wk == k); right_add(wv == v); right_add(wx == x); right_add(wy == y);
    }

    /// The same for a wanted tree.
    strategy wanted_inferred_null_is_leaf {
        priority: reason
        right:  store_tree(?p, ?t)
        check:  infer(p == 0);
        action: right_erase(store_tree(p, t)); right_add(t == leaf);
    }

    /// Equal addresses hold one tree.
    strategy cancel_aliased_tree {
        priority: reason + 1
        right:  store_tree(?q, ?u)
        left:   store_tree(?p, ?t)
        check:  infer(p == q);
        action: left_erase(store_tree(p, t)); right_erase(store_tree(q, u)); right_add(u == t);
    }

    // Paths between nodes.

    /// An empty path joins a node to itself.
    strategy empty_path {
        priority: learn
        left:   store_pt(?p, ?root, nil)
        action: left_erase(store_pt(p, root, nil)); left_add(p == root);
    }

    /// The same for a wanted path.
    strategy wanted_empty_path {
        priority: learn
        right:  store_pt(?p, ?root, nil)
        action: right_erase(store_pt(p, root, nil)); right_add(p == root);
    }

    /// A path that does not own its root is empty.
    strategy rootless_path_is_empty {
        priority: learn
        left:   store_pt(?p, ?root, ?path)
                store_tree(root, _) | data_at(field_addr(root, key), _)
        action: left_erase(store_pt(p, root, path)); left_add(p == root); left_add(path == nil);
    }

    /// So is a path from 0, which matters to a goal that asks about the root.
    strategy null_root_has_no_path {
        priority: learn
        right:  ?root != 0
        left:   store_pt(?p, root, ?path)
        check:  left_absent((root == 0 -> p == 0 && path == nil));
        action: left_add((root == 0 -> p == 0 && path == nil));
    }

    /// Paths with the same ends are taken to be the same.
    #[lossy]
    strategy cancel_path {
        priority: cancel
        right:  store_pt(?p, ?root, ?wanted)
        left:   store_pt(p, root, ?path)
        action: left_erase(store_pt(p, root, path)); right_erase(store_pt(p, root, wanted));
                right_add(wanted == path);
    }

    /// A wanted path that is an owned one and one more step needs only that step, whose side it
    /// spells out.
    #[lossy]
    strategy path_lacks_one_step {
        priority: unfold
        right:  store_pt(?p, ?root, cons(?s, ?outer))
        left:   store_pt(?q, root, outer)
        action: left_erase(store_pt(q, root, outer)); right_erase(store_pt(p, root, cons(s, outer)));
                right_add(store_pt(p, q, cons(s, nil)));
    }

    /// A path from the same root is the outer part of a wanted one.
    #[lossy]
    strategy path_is_outer {
        priority: unfold
        right:  store_pt(?p, ?root, ?wanted)
        left:   store_pt(?q, root, ?outer)
        check:  differ(p, root);
        action: left_erase(store_pt(q, root, outer)); right_erase(store_pt(p, root, wanted));
                exist_add(inner); right_add(wanted == app(inner, outer)); right_add(store_pt(p, q, inner));
    }

    /// A path to the same hole is the inner part.
    #[lossy]
    strategy path_is_inner {
        priority: unfold
        right:  store_pt(?p, ?root, ?wanted)
        left:   store_pt(p, ?q, ?inner)
        check:  differ(p, root);
        action: left_erase(store_pt(p, q, inner)); right_erase(store_pt(p, root, wanted));
                exist_add(outer); right_add(wanted == app(inner, outer)); right_add(store_pt(q, root, outer));
    }

    /// A path from the root of a wanted tree leaves only its hole to fill.
    strategy plug_path {
        priority: unfold + 1
        right:  store_tree(?root, ?t)
        left:   store_pt(?p, root, ?path)
        check:  right_lacks(store_pt(_, root, _));
        action: left_erase(store_pt(p, root, path)); right_erase(store_tree(root, t));
                exist_add(sub); right_add(t == plug(path, sub)); right_add(store_tree(p, sub));
    }

    /// A wanted path whose hole is some node's left child starts with a step from that node.
    #[lossy]
    strategy climb_from_left {
        priority: unfold + 2
        right:  store_pt(?p, ?root, ?path)
        left:   data_at(field_addr(?f, left), p)
                data_at(field_addr(f, key), ?k)
        check:  differ(p, root); right_lacks(store_tree(f, _));
        action: left_erase(data_at(field_addr(f, left), p)); left_erase(data_at(field_addr(f, key), k));
                right_erase(store_pt(p, root, path));
                exist_add(v); exist_add(s); exist_add(y); exist_add(rest);
                right_add(path == cons(left_of(k, v, s), rest));
                right_add(f != 0); right_add(-2147483648 <= k <= 2147483647);
                right_add(data_at(field_addr(f, value), v)); right_add(data_at(field_addr(f, right), y));
                right_add(store_tree(y, s)); right_add(store_pt(f, root, rest));
    }

    /// The same for a right child.
    #[lossy]
    strategy climb_from_right {
        priority: unfold + 2
        right:  store_pt(?p, ?root, ?path)
        left:   data_at(field_addr(?f, right), p)
                data_at(field_addr(f, key), ?k)
        check:  differ(p, root); right_lacks(store_tree(f, _));
        action: left_erase(data_at(field_addr(f, right), p)); left_erase(data_at(field_addr(f, key), k));
                right_erase(store_pt(p, root, path));
                exist_add(v); exist_add(s); exist_add(y); exist_add(rest);
                right_add(path == cons(right_of(k, v, s), rest));
                right_add(f != 0); right_add(-2147483648 <= k <= 2147483647);
                right_add(data_at(field_addr(f, value), v)); right_add(data_at(field_addr(f, left), y));
                right_add(store_tree(y, s)); right_add(store_pt(f, root, rest));
    }

    /// A wanted path that spells out a left step needs that step's node.
    strategy wanted_left_step {
        priority: unfold + 1
        right:  store_pt(?p, ?root, cons(left_of(?k, ?v, ?s), ?rest))
        action: right_erase(store_pt(p, root, cons(left_of(k, v, s), rest))); exist_add(f); exist_add(y);
                right_add(f != 0); right_add(-2147483648 <= k <= 2147483647);
                right_add(data_at(field_addr(f, key), k)); right_add(data_at(field_addr(f, value), v));
                right_add(data_at(field_addr(f, left), p)); right_add(data_at(field_addr(f, right), y));
                right_add(store_tree(y, s)); right_add(store_pt(f, root, rest));
    }

    /// The same for a right step.
    strategy wanted_right_step {
        priority: unfold + 1
        right:  store_pt(?p, ?root, cons(right_of(?k, ?v, ?s), ?rest))
        action: right_erase(store_pt(p, root, cons(right_of(k, v, s), rest))); exist_add(f); exist_add(y);
                right_add(f != 0); right_add(-2147483648 <= k <= 2147483647);
                right_add(data_at(field_addr(f, key), k)); right_add(data_at(field_addr(f, value), v));
                right_add(data_at(field_addr(f, right), p)); right_add(data_at(field_addr(f, left), y));
                right_add(store_tree(y, s)); right_add(store_pt(f, root, rest));
    }

    /// A path that spells out a left step has that step's node.
    strategy open_left_step {
        priority: normalise
        left:   store_pt(?p, ?root, cons(left_of(?k, ?v, ?s), ?rest))
        action: left_erase(store_pt(p, root, cons(left_of(k, v, s), rest))); forall_add(f); forall_add(y);
                left_add(f != 0); left_add(-2147483648 <= k <= 2147483647);
                left_add(data_at(field_addr(f, key), k)); left_add(data_at(field_addr(f, value), v));
                left_add(data_at(field_addr(f, left), p)); left_add(data_at(field_addr(f, right), y));
                left_add(store_tree(y, s)); left_add(store_pt(f, root, rest));
    }

    /// The same for a right step.
    strategy open_right_step {
        priority: normalise
        left:   store_pt(?p, ?root, cons(right_of(?k, ?v, ?s), ?rest))
        action: left_erase(store_pt(p, root, cons(right_of(k, v, s), rest))); forall_add(f); forall_add(y);
                left_add(f != 0); left_add(-2147483648 <= k <= 2147483647);
                left_add(data_at(field_addr(f, key), k)); left_add(data_at(field_addr(f, value), v));
                left_add(data_at(field_addr(f, right), p)); left_add(data_at(field_addr(f, left), y));
                left_add(store_tree(y, s)); left_add(store_pt(f, root, rest));
    }

    /// A wanted path whose ends can coincide, and for which nothing is left, is taken to be empty.
    #[lossy]
    strategy guess_empty_path {
        priority: guess + 9
        right:  store_pt(?p, ?root, ?path)
        check:  unifiable(p, root);
        action: right_erase(store_pt(p, root, path)); right_add(p == root); right_add(path == nil);
    }

    // Paths between pointer cells.

    /// An empty path joins a pointer cell to itself.
    strategy empty_cell_path {
        priority: learn
        left:   store_ptb(?b, ?root, nil)
        action: left_erase(store_ptb(b, root, nil)); left_add(b == root);
    }

    /// The same for a wanted path.
    strategy wanted_empty_cell_path {
        priority: learn
        right:  store_ptb(?b, ?root, nil)
        action: right_erase(store_ptb(b, root, nil)); right_add(b == root);
    }

    /// A path that does not own its root cell is empty.
    strategy rootless_cell_path_is_empty {
        priority: learn
        left:   store_ptb(?b, ?root, ?path)
                data_at(root, _)
        action: left_erase(store_ptb(b, root, path)); left_add(b == root); left_add(path == nil);
    }

    /// The same for a wanted path.
    strategy wanted_rootless_cell_path_is_empty {
        priority: learn + 1
        right:  store_ptb(?b, ?root, ?path)
                data_at(root, _)
        action: right_erase(store_ptb(b, root, path)); right_add(b == root); right_add(path == nil);
    }

    /// Paths with the same ends are taken to be the same.
    #[lossy]
    strategy cancel_cell_path {
        priority: cancel
        right:  store_ptb(?b, ?root, ?wanted)
        left:   store_ptb(b, root, ?path)
        action: left_erase(store_ptb(b, root, path)); right_erase(store_ptb(b, root, wanted));
                right_add(wanted == path);
    }

    /// A path from the same root is the outer part of a wanted one.
    #[lossy]
    strategy cell_path_is_outer {
        priority: unfold
        right:  store_ptb(?b, ?root, ?wanted)
        left:   store_ptb(?c, root, ?outer)
        check:  differ(b, root);
        action: left_erase(store_ptb(c, root, outer)); right_erase(store_ptb(b, root, wanted));
                exist_add(inner); right_add(wanted == app(inner, outer)); right_add(store_ptb(b, c, inner));
    }

    /// A path to the same hole is the inner part.
    #[lossy]
    strategy cell_path_is_inner {
        priority: unfold
        right:  store_ptb(?b, ?root, ?wanted)
        left:   store_ptb(b, ?c, ?inner)
        check:  differ(b, root);
        action: left_erase(store_ptb(b, c, inner)); right_erase(store_ptb(b, root, wanted));
                exist_add(outer); right_add(wanted == app(inner, outer)); right_add(store_ptb(c, root, outer));
    }

    /// A wanted path to a node's `left` cell starts with a step from that node.
    #[lossy]
    strategy climb_from_left_cell {
        priority: unfold + 1
        right:  store_ptb(field_addr(?f, left), ?root, ?path)
        check:  differ(field_addr(f, left), root);
        action: right_erase(store_ptb(field_addr(f, left), root, path));
                exist_add(k); exist_add(v); exist_add(s); exist_add(y); exist_add(c); exist_add(rest);
                right_add(path == cons(left_of(k, v, s), rest));
                right_add(f != 0); right_add(-2147483648 <= k <= 2147483647);
                right_add(data_at(field_addr(f, key), k)); right_add(data_at(field_addr(f, value), v));
                right_add(data_at(c, f)); right_add(data_at(field_addr(f, right), y));
                right_add(store_tree(y, s)); right_add(store_ptb(c, root, rest));
    }

    /// The same for a `right` cell.
    #[lossy]
    strategy climb_from_right_cell {
        priority: unfold + 1
        right:  store_ptb(field_addr(?f, right), ?root, ?path)
        check:  differ(field_addr(f, right), root);
        action: right_erase(store_ptb(field_addr(f, right), root, path));
                exist_add(k); exist_add(v); exist_add(s); exist_add(y); exist_add(c); exist_add(rest);
                right_add(path == cons(right_of(k, v, s), rest));
                right_add(f != 0); right_add(-2147483648 <= k <= 2147483647);
                right_add(data_at(field_addr(f, key), k)); right_add(data_at(field_addr(f, value), v));
                right_add(data_at(c, f)); right_add(data_at(field_addr(f, left), y));
                right_add(store_tree(y, s)); right_add(store_ptb(c, root, rest));
    }

    /// The unknown hole of a wanted path is its root cell, if that holds the node in question.
    #[lossy]
    strategy find_hole {
        priority: unfold + 2
        right:  exists c, store_ptb(?c, ?root, _)
                data_at(c, ?f)
        left:   data_at(?b, f)
        check:  known(f); unifiable(b, root);
        action: instantiate(c -> b);
    }

    /// When the root cell is wanted on its own, a path and its hole give it, and a path of nodes.
    #[lossy]
    strategy release_root_cell {
        priority: unfold + 3
        left:   store_ptb(?b, ?root, ?path)
        right:  data_at(root, _)
        left:   data_at(b, ?x)
        action: left_erase(store_ptb(b, root, path)); left_erase(data_at(b, x));
                forall_add(top); left_add(data_at(root, top)); left_add(store_pt(x, top, path));
    }

    /// A wanted path whose ends can coincide, and for which nothing is left, is taken to be empty.
    #[lossy]
    strategy guess_empty_cell_path {
        priority: guess + 9
        right:  store_ptb(?b, ?root, ?path)
        check:  unifiable(b, root);
        action: right_erase(store_ptb(b, root, path)); right_add(b == root); right_add(path == nil);
    }

    /// An unknown node is taken to be the first whose key can fit.
    #[lossy]
    strategy guess_node {
        priority: guess
        right:  exists f, data_at(field_addr(?f, key), ?w)
        left:   data_at(field_addr(?g, key), ?k)
        check:  unifiable(k, w); right_lacks(data_at(field_addr(g, key), _));
        action: instantiate(f -> g);
    }

    /// An unknown parent is the node that has the child on its left.
    #[lossy]
    strategy find_left_parent {
        priority: unfold
        right:  exists f, data_at(field_addr(?f, left), ?p)
        left:   data_at(field_addr(?g, left), p)
        check:  differ(p, 0);
        action: instantiate(f -> g);
    }

    /// Or on its right.
    #[lossy]
    strategy find_right_parent {
        priority: unfold
        right:  exists f, data_at(field_addr(?f, right), ?p)
        left:   data_at(field_addr(?g, right), p)
        check:  differ(p, 0);
        action: instantiate(f -> g);
    }

    // What is left over.

    /// With no memory wanted, a tree must be empty.
    strategy leftover_tree_is_empty {
        priority: finish
        left:   store_tree(?p, ?t)
        check:  right_lacks(_); cannot_infer((p != 0 || t != leaf));
        action: left_erase(store_tree(p, t)); left_add((p == 0 <-> t == leaf)); right_add(p == 0);
    }

    /// With no memory left, a wanted tree must be empty.
    strategy last_wanted_tree_is_empty {
        priority: finish
        right:  store_tree(?p, ?t)
        check:  left_lacks(_); cannot_infer(p != 0);
        action: right_erase(store_tree(p, t)); right_add(p == 0); right_add(t == leaf);
    }
}
