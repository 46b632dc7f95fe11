// Insertion into a binary search tree.
//@ use bst;

// The tree `t` with the value v under the key k, at the place where a search for k ends.
/*@ fn insert(k: int, v: int, t: tree) -> tree = match t {
        leaf => branch(leaf, k, v, leaf),
        branch(l, key, old, r) =>
            if k < key { branch(insert(k, v, l), key, old, r) }
            else if k > key { branch(l, key, old, insert(k, v, r)) }
            else { branch(l, key, v, r) },
    }; */

struct node { int key; int value; struct node *left; struct node *right; };

struct node *insert(struct node *p, int k, int v)
//@ requires exists t, -2147483648 <= k <= 2147483647 && store_tree(p, t)
//@ ensures store_tree(result, insert(k, v, t))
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
