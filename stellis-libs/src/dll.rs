//! Doubly-linked lists.
//!
//! The plan is that of `sll`, but a segment also names its last node, so it opens and folds at
//! either end. `px`, `py` are the pointers before `x`, `y` in what is owned, and `qx`, `qy` the
//! same in what is wanted.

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
