// Singly-linked lists: length, reverse, append and disposal.
//@ use sll;

struct node { int data; struct node *next; };

int list_length(struct node *p)
//@ requires exists l, listrep(p, l)
//@ ensures result == length(l) && listrep(p, l)
{
    int n = 0;
    while (p != NULL)
    /*@ invariant exists seen rest, l == app(seen, rest) && n == length(seen)
          && lseg(p_pre, p, seen) ** listrep(p, rest) */
    {
        n = n + 1;
        p = p->next;
    }
    return n;
}

struct node *reverse(struct node *p)
//@ requires exists l, listrep(p, l)
//@ ensures listrep(result, rev(l))
{
    struct node *done = NULL;
    while (p != NULL)
    //@ invariant exists front rest, l == app(rev(front), rest) && listrep(done, front) ** listrep(p, rest)
    {
        struct node *next = p->next;
        p->next = done;
        done = p;
        p = next;
    }
    return done;
}

struct node *append(struct node *x, struct node *y)
//@ requires exists l m, listrep(x, l) ** listrep(y, m)
//@ ensures listrep(result, app(l, m))
{
    if (x == NULL)
        return y;
    struct node *last = x;
    while (last->next != NULL)
    /*@ invariant exists seen rest, last != NULL && l == app(seen, rest)
          && lseg(x, last, seen) ** listrep(last, rest) ** listrep(y, m) */
    {
        last = last->next;
    }
    last->next = y;
    return x;
}

void dispose(struct node *p)
//@ requires exists l, listrep(p, l)
//@ ensures emp
{
    while (p != NULL)
    //@ invariant exists rest, listrep(p, rest)
    {
        struct node *next = p->next;
        free(p);
        p = next;
    }
}

// Each call takes the lists that it needs, and leaves the others in the frame.
int total_length(struct node *x, struct node *y)
//@ requires exists l m, listrep(x, l) ** listrep(y, m)
//@ ensures result == length(l) + length(m)
{
    struct node *both = append(reverse(x), y);
    int n = list_length(both);
    dispose(both);
    return n;
}
