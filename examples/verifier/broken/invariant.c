// The invariant forgets that the nodes that are done are in reverse order.
//@ use sll;

struct node { int data; struct node *next; };

struct node *reverse(struct node *p)
//@ requires exists l, listrep(p, l)
//@ ensures listrep(result, l)
{
    struct node *done = NULL;
    while (p != NULL)
    //@ invariant exists front rest, l == app(front, rest) && listrep(done, front) ** listrep(p, rest) // error: the invariant after an iteration may not hold
    {
        struct node *next = p->next;
        p->next = done;
        done = p;
        p = next;
    }
    return done;
}
