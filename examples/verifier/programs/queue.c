// A queue as a linked list, whose last node is a spare one that the next element will fill.
//@ use queue;

struct node { int data; struct node *next; };
struct queue { struct node *head; struct node *tail; };

struct queue *create()
//@ requires emp
//@ ensures queue_sll(result, nil)
{
    struct queue *q = malloc(sizeof(struct queue));
    struct node *spare = malloc(sizeof(struct node));
    q->head = spare;
    q->tail = spare;
    return q;
}

void enqueue(struct queue *q, int x)
//@ requires exists l, queue_sll(q, l)
//@ ensures queue_sll(q, app(l, cons(x, nil)))
{
    struct node *spare = malloc(sizeof(struct node));
    struct node *last = q->tail;
    last->data = x;
    last->next = spare;
    q->tail = spare;
}

int dequeue(struct queue *q)
//@ requires exists x l, queue_sll(q, cons(x, l))
//@ ensures result == x && queue_sll(q, l)
{
    struct node *first = q->head;
    int value = first->data;
    q->head = first->next;
    free(first);
    return value;
}

int first_in_first_out(struct queue *q)
//@ requires queue_sll(q, nil)
//@ ensures result == 1 && queue_sll(q, cons(2, nil))
{
    enqueue(q, 1);
    enqueue(q, 2);
    return dequeue(q);
}
