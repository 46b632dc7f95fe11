//! Three kinds of queue, each an abbreviation over lists.
//!
//! The derived strategies open and close the abbreviations, and those of `sll` and `dll` do the rest.

stellis_runtime::strategy! {
    /// Queues made of one singly-linked list, of two, or of a doubly-linked one.
    pub library queue;
    use crate::sll;
    use crate::dll;

    field head, tail, l1, l2;

    /// A singly-linked queue whose tail is a spare node.
    #[derive(strategies)]
    spatial queue_sll(q: int, l: list<int>) = exists h t u v, t != 0
        && data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t) ** lseg(h, t, l)
        ** data_at(field_addr(t, data), u) ** data_at(field_addr(t, next), v);

    /// A functional queue: a front list, and a back list that is kept reversed.
    #[derive(strategies)]
    spatial fqueue(q: int, l: list<int>) = exists x y m n, l == app(m, rev(n))
        && data_at(field_addr(q, l1), x) ** data_at(field_addr(q, l2), y)
        ** listrep(x, m) ** listrep(y, n);

    /// A doubly-linked queue.
    #[derive(strategies)]
    spatial queue_dll(q: int, l: list<int>) = exists h t,
        data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t) ** dllseg(0, h, t, 0, l);
}
