// Unlinks the first node, but does not free it.
//@ use sll;

struct node { int data; struct node *next; };

struct node *pop(struct node *p)
//@ requires exists x l, listrep(p, cons(x, l))
//@ ensures listrep(result, l)
{
    struct node *rest = p->next;
    return rest; // error: memory may leak
}
