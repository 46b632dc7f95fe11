// Insertion into a binary search tree.
//@ use bst;

// `after` is `before` with the value v under the key k, at the place where a search for k ends.
/*@ pure inserted(before: tree, k: int, v: int, after: tree) = match before {
        leaf => after == branch(leaf, k, v, leaf),
        branch(l, key, old, r) => match after {
            leaf => false,
            branch(l2, key2, new, r2) => key2 == key
                && (k < key -> inserted(l, k, v, l2) && new == old && r2 == r)
                && (k > key -> inserted(r, k, v, r2) && new == old && l2 == l)
                && (k == key -> new == v && l2 == l && r2 == r),
        },
    }; */

struct node { int key; int value; struct node *left; struct node *right; };

struct node *insert(struct node *p, int k, int v)
//@ requires exists t, -2147483648 <= k <= 2147483647 && store_tree(p, t)
//@ ensures exists u, inserted(t, k, v, u) && store_tree(result, u)
{
    if (p == NULL) {
        p = malloc(sizeof(struct node));
        p->key = k;
        p->value = v;
        p->left = NULL;
        p->right = NULL;
    } else if (k < p->key) {
        p->left = insert(p->left, k, v);
    } else if (k > p->key) {
        p->right = insert(p->right, k, v);
    } else {
        p->value = v;
    }
    return p;
}
