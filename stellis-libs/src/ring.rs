//! The intrusive circular lists of a kernel.
//!
//! `payload` has no definition, so its one strategy is written. The others are derived.

stellis_runtime::strategy! {
    /// Circular doubly-linked lists with a head node, whose other nodes each carry a payload.
    ///
    /// The three kinds of segment differ in which end cells they own. A ring opens into a `ringseg`.
    pub library ring;
    use crate::common;

    field next, prev;

    /// What a node carries.
    sort item;

    /// The content of a node, and its address.
    data entry = entry(item, int);

    /// The memory that the node at an address carries.
    spatial payload(int, item);

    /// The nodes from `x` up to, not including, `y`, with both their links. `px` comes before `x`,
    /// and `py` before `y`.
    #[derive(strategies)]
    spatial ringseg(px: int, x: int, py: int, y: int, l: list<entry>) = match l {
        nil => x == y && px == py,
        cons(entry(a, n), t) => exists z, x == n && payload(x, a)
            ** data_at(field_addr(x, prev), px) ** data_at(field_addr(x, next), z) ** ringseg(x, z, py, y, t),
    };

    /// The ring with head `h`.
    #[derive(strategies)]
    spatial ring(h: int, l: list<entry>) = exists first last,
        data_at(field_addr(h, prev), last) ** data_at(field_addr(h, next), first) ** ringseg(h, first, last, h, l);

    /// The links from `x` to `y`, and the payloads of the nodes after `x`.
    #[derive(strategies)]
    spatial ring_after(x: int, y: int, l: list<entry>) = match l {
        nil => x == y,
        cons(entry(a, n), t) => payload(n, a)
            ** data_at(field_addr(n, prev), x) ** data_at(field_addr(x, next), n) ** ring_after(n, y, t),
    };

    /// The links from `x` to `y`, and the payloads of the nodes before `y`.
    #[derive(strategies)]
    spatial ring_before(x: int, y: int, l: list<entry>) = match l {
        nil => x == y,
        cons(entry(a, n), t) => exists z, x == n && payload(x, a)
            ** data_at(field_addr(z, prev), x) ** data_at(field_addr(x, next), z) ** ring_before(z, y, t),
    };

    /// An owned and a wanted `payload` of one node are taken to be the same.
    #[lossy]
    strategy cancel_payload {
        priority: normalise - 1
        right:  payload(?x, ?b)
        left:   payload(x, ?a)
        action: left_erase(payload(x, a)); right_erase(payload(x, b)); right_add(b == a);
    }
}
