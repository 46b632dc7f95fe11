//! Singly-linked lists. Every strategy is derived from the definitions; `stellis list sll` prints them.

stellis_runtime::strategy! {
    /// Singly-linked lists and their segments.
    pub library sll;
    use crate::common;

    field data, next;

    /// The list at `p`, which holds `l` and ends in null.
    #[derive(strategies)]
    spatial listrep(p: int, l: list<int>) = match l {
        nil => p == 0,
        cons(a, t) => exists y, p != 0
            && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y) ** listrep(y, t),
    };

    /// The nodes from `p` up to, not including, `q`. It may be a cycle, or pass through `q`.
    #[derive(strategies)]
    spatial lseg(p: int, q: int, l: list<int>) = match l {
        nil => p == q,
        cons(a, t) => exists y, p != 0
            && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y) ** lseg(y, q, t),
    };

    /// The segment from the pointer cell `b` up to, not including, the pointer cell `c`.
    #[derive(strategies)]
    spatial lbseg(b: int, c: int, l: list<int>) = match l {
        nil => b == c,
        cons(a, t) => exists y, y != 0
            && data_at(b, y) ** data_at(field_addr(y, data), a) ** lbseg(field_addr(y, next), c, t),
    };

    /// A list with any contents.
    #[derive(strategies)]
    spatial listrep_shape(p: int) = exists l, listrep(p, l);

    /// A segment with any contents.
    #[derive(strategies)]
    spatial lseg_shape(p: int, q: int) = exists l, lseg(p, q, l);
}
