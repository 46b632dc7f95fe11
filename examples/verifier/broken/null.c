// Appends with no test for an empty first list.
//@ use sll;

struct node { int data; struct node *next; };

struct node *append(struct node *x, struct node *y)
//@ requires exists l m, listrep(x, l) ** listrep(y, m)
//@ ensures listrep(result, app(l, m))
{
    struct node *last = x;
    struct node *next = x->next; // error: the pointer may be null or dangling
    while (next != NULL)
    /*@ invariant exists seen a rest, last != NULL && l == app(seen, cons(a, rest))
          && lseg(x, last, seen) ** data_at(field_addr(last, data), a)
          ** data_at(field_addr(last, next), next) ** listrep(next, rest) ** listrep(y, m) */
    {
        last = next;
        next = last->next;
    }
    last->next = y;
    return x;
}
