// Reads the link of a node that it has freed.
//@ use queue;

struct node { int data; struct node *next; };
struct queue { struct node *head; struct node *tail; };

void drop_first(struct queue *q)
//@ requires exists x l, queue_sll(q, cons(x, l))
//@ ensures queue_sll(q, l)
{
    struct node *first = q->head;
    free(first);
    q->head = first->next; // error: the pointer may be null or dangling
}
