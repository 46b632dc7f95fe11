//! Doubly-linked lists. Every strategy is derived from the definitions; `stellis list dll` prints them.
//!
//! `px` and `py` are the nodes before `x` and `y`. A segment names its last node, so it opens at
//! either end.

stellis_runtime::strategy! {
    /// Doubly-linked lists and their segments.
    pub library dll;
    use crate::common;

    field data, next, prev;

    /// The list at `x`, which holds `l` and ends in null. Its first node points back to `px`.
    #[derive(strategies)]
    spatial dlistrep(px: int, x: int, l: list<int>) = match l {
        nil => x == 0,
        cons(a, t) => exists z, x != 0
            && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
            ** data_at(field_addr(x, prev), px) ** dlistrep(x, z, t),
    };

    /// The nodes from `x` to `py`, which lie between `px` and `y`. It may be a cycle.
    #[derive(strategies)]
    spatial dllseg(px: int, x: int, py: int, y: int, l: list<int>) = match l {
        nil => x == y && px == py,
        cons(a, t) => exists z, x != 0
            && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
            ** data_at(field_addr(x, prev), px) ** dllseg(x, z, py, y, t),
    };

    /// A list with any contents.
    #[derive(strategies)]
    spatial dlistrep_shape(px: int, x: int) = exists l, dlistrep(px, x, l);

    /// A segment with any contents.
    #[derive(strategies)]
    spatial dllseg_shape(px: int, x: int, py: int, y: int) = exists l, dllseg(px, x, py, y, l);
}
