//! The intrusive circular lists of a kernel.

stellis_runtime::strategy! {
    /// Circular doubly-linked lists with a head node, whose other nodes each carry a payload.
    ///
    /// The three kinds of segment differ in which end cells they own. A ring opens into a
    /// `ringseg`, and a segment on the left changes kind when the right has only other kinds.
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
    spatial ringseg(px: int, x: int, py: int, y: int, l: list<entry>) = match l {
        nil => x == y && px == py,
        cons(entry(a, n), t) => exists z, x == n && payload(x, a)
            ** data_at(field_addr(x, prev), px) ** data_at(field_addr(x, next), z) ** ringseg(x, z, py, y, t),
    };

    /// The ring with head `h`.
    spatial ring(h: int, l: list<entry>) = exists first last,
        data_at(field_addr(h, prev), last) ** data_at(field_addr(h, next), first) ** ringseg(h, first, last, h, l);

    /// The links from `x` to `y`, and the payloads of the nodes after `x`.
    spatial ring_after(x: int, y: int, l: list<entry>) = match l {
        nil => x == y,
        cons(entry(a, n), t) => payload(n, a)
            ** data_at(field_addr(n, prev), x) ** data_at(field_addr(x, next), n) ** ring_after(n, y, t),
    };

    /// The links from `x` to `y`, and the payloads of the nodes before `y`.
    spatial ring_before(x: int, y: int, l: list<entry>) = match l {
        nil => x == y,
        cons(entry(a, n), t) => exists z, x == n && payload(x, a)
            ** data_at(field_addr(z, prev), x) ** data_at(field_addr(x, next), z) ** ring_before(z, y, t),
    };

    // Nodes and whole rings.

    /// A node is taken to carry one payload.
    #[lossy]
    strategy cancel_payload {
        priority: cancel + 1
        right:  payload(?x, ?b)
        left:   payload(x, ?a)
        action: left_erase(payload(x, a)); right_erase(payload(x, b)); right_add(b == a);
    }

    /// One head has one ring.
    #[lossy]
    strategy cancel_ring {
        priority: cancel
        right:  ring(?h, ?m)
        left:   ring(h, ?l)
        action: left_erase(ring(h, l)); right_erase(ring(h, m)); right_add(m == l);
    }

    /// A ring that is not there whole is built from its head and a segment.
    strategy fold_ring {
        priority: normalise + 1
        right:  ring(?h, ?l)
        check:  known(h);
        action: right_erase(ring(h, l)); exist_add(first); exist_add(last);
                right_add(data_at(field_addr(h, prev), last)); right_add(data_at(field_addr(h, next), first));
                right_add(ringseg(h, first, last, h, l));
    }

    /// A ring that is not wanted whole is its head and a segment.
    strategy unfold_ring {
        priority: normalise + 2
        left:   ring(?h, ?l)
        right:  spatial _
        check:  right_lacks(ring(_, _));
        action: left_erase(ring(h, l)); forall_add(first); forall_add(last);
                left_add(data_at(field_addr(h, prev), last)); left_add(data_at(field_addr(h, next), first));
                left_add(ringseg(h, first, last, h, l));
    }

    // `ringseg`.

    /// A segment without nodes has equal ends.
    strategy segment_nil {
        priority: learn
        left:   ringseg(?px, ?x, ?py, ?y, nil)
        action: left_erase(ringseg(px, x, py, y, nil)); left_add(x == y); left_add(px == py);
    }

    /// The same for a wanted segment.
    strategy wanted_segment_nil {
        priority: learn
        right:  ringseg(?px, ?x, ?py, ?y, nil)
        action: right_erase(ringseg(px, x, py, y, nil)); right_add(x == y); right_add(px == py);
    }

    /// A segment whose first or last node is owned elsewhere is empty.
    strategy segment_without_end {
        priority: learn
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
                data_at(field_addr(x, next), _) | data_at(field_addr(x, prev), _)
              | data_at(field_addr(py, next), _) | data_at(field_addr(py, prev), _)
        action: left_erase(ringseg(px, x, py, y, l)); left_add(x == y); left_add(px == py); left_add(l == nil);
    }

    /// Keeps what emptiness means for the ends, for a goal that asks about the list.
    strategy segment_ends_if_nil {
        priority: learn
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
        right:  l != nil | x == y | px == py
        check:  left_absent((l == nil -> x == y && px == py));
        action: left_add((l == nil -> x == y && px == py));
    }

    /// A segment with nodes does not start or finish at a node that is owned elsewhere.
    strategy segment_avoids_node {
        priority: learn
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
        right:  x != ?h | py != ?h
        left:   data_at(field_addr(h, next), _)
        check:  left_absent((l == nil || x != h && py != h));
        action: left_add((l == nil || x != h && py != h));
    }

    /// Keeps the address of the first node, for a goal that asks about the first entry.
    strategy name_first_entry {
        priority: learn
        right:  ?l == cons(_, _)
        left:   ringseg(_, ?x, _, ?y, l) | ring_before(?x, ?y, l)
        check:  left_absent((l == nil && x == y || l == cons(_, _)));
        action: forall_add(a); forall_add(t); left_add((l == nil && x == y || l == cons(entry(a, x), t)));
    }

    /// The same for the last.
    strategy name_last_entry {
        priority: learn
        right:  ?l == app(_, cons(_, nil))
        left:   ringseg(?px, _, ?py, _, l) | ring_after(?px, ?py, l)
        check:  left_absent((l == nil && px == py || l == app(_, _)));
        action: forall_add(a); forall_add(t);
                left_add((l == nil && px == py || l == app(t, cons(entry(a, py), nil))));
    }

    /// Segments with one start, and the same end or the same nodes, are taken to be the same.
    #[lossy]
    strategy cancel_segment {
        priority: cancel + 1
        right:  ringseg(?qx, ?x, ?qy, ?z, ?m)
        left:   ringseg(?px, x, ?py, ?y, ?l)
        check:  unifiable(z, y); unifiable(qy, py); unifiable(m, l); right_lacks(ringseg(_, z, _, _, _));
        action: left_erase(ringseg(px, x, py, y, l)); right_erase(ringseg(qx, x, qy, z, m));
                right_add(qx == px); right_add(qy == py); right_add(z == y); right_add(m == l);
    }

    /// The nodes of a segment determine its end.
    #[lossy]
    strategy cancel_segment_by_nodes {
        priority: cancel + 1
        right:  ringseg(?qx, ?x, ?qy, ?z, ?l)
        left:   ringseg(?px, x, ?py, ?y, l)
        action: left_erase(ringseg(px, x, py, y, l)); right_erase(ringseg(qx, x, qy, z, l));
                right_add(qx == px); right_add(qy == py); right_add(z == y);
    }

    /// A segment whose list spells out a first node has that node.
    strategy segment_cons {
        priority: normalise
        left:   ringseg(?px, ?x, ?py, ?y, cons(?e, ?t))
        action: left_erase(ringseg(px, x, py, y, cons(e, t))); forall_add(a); forall_add(z);
                left_add(e == entry(a, x)); left_add(payload(x, a));
                left_add(data_at(field_addr(x, prev), px)); left_add(data_at(field_addr(x, next), z));
                left_add(ringseg(x, z, py, y, t));
    }

    /// A segment splits where its list does.
    strategy segment_app {
        priority: normalise
        left:   ringseg(?px, ?x, ?py, ?y, app(?l, ?m))
        action: left_erase(ringseg(px, x, py, y, app(l, m))); forall_add(pz); forall_add(z);
                left_add(ringseg(px, x, pz, z, l)); left_add(ringseg(pz, z, py, y, m));
    }

    /// Opens the first node of a segment that has one, when the goal wants part of it.
    strategy unfold_segment_front {
        priority: unfold
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(field_addr(x, next), _) | data_at(field_addr(x, prev), _) | payload(x, _)
        check:  right_lacks(ring_before(x, _, _)); infer((x != y || px != py || l != nil)); cannot_infer(false);
        action: left_erase(ringseg(px, x, py, y, l)); forall_add(e); forall_add(t);
                left_add(l == cons(e, t)); left_add(ringseg(px, x, py, y, cons(e, t)));
    }

    /// The same for the last node.
    strategy unfold_segment_back {
        priority: unfold
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(field_addr(py, next), _) | data_at(field_addr(py, prev), _) | payload(py, _)
        check:  right_lacks(ring_after(_, py, _)); infer((x != y || px != py || l != nil)); cannot_infer(false);
        action: left_erase(ringseg(px, x, py, y, l)); forall_add(a); forall_add(t); forall_add(z);
                left_add(l == app(t, cons(entry(a, py), nil))); left_add(ringseg(px, x, z, py, t));
                left_add(payload(py, a));
                left_add(data_at(field_addr(py, prev), z)); left_add(data_at(field_addr(py, next), y));
    }

    /// A wanted node that must be an end of an owned segment takes that end's name.
    strategy respell_wanted_node {
        priority: unfold + 1
        right:  ?n == ?x
                payload(n, ?a)
                data_at(field_addr(n, prev), ?before)
                data_at(field_addr(n, next), ?after)
        left:   ringseg(_, x, ?other, _, _) | ringseg(_, ?other, x, _, _)
        check:  differ(n, x); differ(n, other); left_lacks(payload(n, _));
                left_lacks(ringseg(_, n, _, _, _)); left_lacks(ringseg(_, _, n, _, _));
        action: right_erase(payload(n, a)); right_erase(data_at(field_addr(n, prev), before));
                right_erase(data_at(field_addr(n, next), after));
                right_add(payload(x, a)); right_add(data_at(field_addr(x, prev), before));
                right_add(data_at(field_addr(x, next), after));
    }

    /// A segment that no fact shows to have a node pays for its first, if it has one. An empty one
    /// cannot, since no payload is owned at its end.
    #[lossy]
    strategy ask_for_front {
        priority: unfold + 2
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
        right:  payload(x, ?b)
                data_at(field_addr(x, prev), ?before)
                data_at(field_addr(x, next), ?after)
        check:  left_lacks(payload(y, _)); left_lacks(ringseg(_, y, _, _, _)); left_lacks(ring_before(y, _, _));
        action: left_erase(ringseg(px, x, py, y, l)); forall_add(a); forall_add(pz); forall_add(z); forall_add(t);
                left_add((x == y && px == py && l == nil || pz == x && l == cons(entry(a, x), t)));
                left_add(ringseg(pz, z, py, y, t));
                right_erase(payload(x, b)); right_erase(data_at(field_addr(x, prev), before));
                right_erase(data_at(field_addr(x, next), after));
                right_add(l != nil); right_add(b == a); right_add(before == px); right_add(after == z);
    }

    /// The same for its last node.
    #[lossy]
    strategy ask_for_back {
        priority: unfold + 2
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
        right:  payload(py, ?b)
                data_at(field_addr(py, prev), ?before)
                data_at(field_addr(py, next), ?after)
        check:  left_lacks(payload(px, _)); left_lacks(ringseg(_, _, px, _, _)); left_lacks(ring_after(_, px, _));
        action: left_erase(ringseg(px, x, py, y, l)); forall_add(a); forall_add(pz); forall_add(z); forall_add(t);
                left_add((x == y && px == py && l == nil || z == py && l == app(t, cons(entry(a, py), nil))));
                left_add(ringseg(px, x, pz, z, t));
                right_erase(payload(py, b)); right_erase(data_at(field_addr(py, prev), before));
                right_erase(data_at(field_addr(py, next), after));
                right_add(l != nil); right_add(b == a); right_add(before == pz); right_add(after == y);
    }

    /// Cuts a segment after as many nodes as a wanted one has, when another is wanted at its end.
    #[lossy]
    strategy cut_segment {
        priority: unfold + 2
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
        right:  ringseg(?qx, x, ?qz, ?z, ?m)
                ringseg(_, _, _, y, _)
        check:  known(m); differ(z, y); differ(x, z);
        action: left_erase(ringseg(px, x, py, y, l)); right_erase(ringseg(qx, x, qz, z, m));
                forall_add(pw); forall_add(w); forall_add(front); forall_add(back);
                left_add(l == app(front, back)); left_add(ringseg(pw, w, py, y, back));
                left_add((length(m) <= length(l) -> length(front) == length(m)));
                right_add(qx == px); right_add(qz == pw); right_add(z == w); right_add(m == front);
    }

    /// A wanted segment whose list spells out a first node needs that node.
    strategy wanted_segment_cons {
        priority: unfold + 2
        right:  ringseg(?px, ?x, ?py, ?y, cons(?e, ?t))
        action: right_erase(ringseg(px, x, py, y, cons(e, t))); exist_add(a); exist_add(z);
                right_add(e == entry(a, x)); right_add(payload(x, a));
                right_add(data_at(field_addr(x, prev), px)); right_add(data_at(field_addr(x, next), z));
                right_add(ringseg(x, z, py, y, t));
    }

    /// A segment from the same node is the front of a wanted one.
    #[lossy]
    strategy segment_is_prefix {
        priority: unfold + 3
        right:  ringseg(?qx, ?x, ?qy, ?z, ?m)
        left:   ringseg(?px, x, ?py, ?y, ?l)
        check:  differ(x, z);
        action: left_erase(ringseg(px, x, py, y, l)); right_erase(ringseg(qx, x, qy, z, m)); exist_add(rest);
                right_add(qx == px); right_add(m == app(l, rest)); right_add(ringseg(py, y, qy, z, rest));
    }

    /// So is that node on its own.
    #[lossy]
    strategy node_is_prefix {
        priority: unfold + 3
        right:  ringseg(?px, ?x, ?py, ?y, ?l)
        left:   payload(x, ?a)
                data_at(field_addr(x, next), ?z)
        check:  differ(x, y);
        action: left_erase(payload(x, a)); left_erase(data_at(field_addr(x, next), z));
                right_erase(ringseg(px, x, py, y, l)); exist_add(rest);
                right_add(l == cons(entry(a, x), rest)); right_add(data_at(field_addr(x, prev), px));
                right_add(ringseg(x, z, py, y, rest));
    }

    /// A wanted segment whose ends can coincide, and for which nothing is left, is taken to be empty.
    #[lossy]
    strategy guess_empty_segment {
        priority: guess + 9
        right:  ringseg(?px, ?x, ?py, ?y, ?l)
        check:  unifiable(x, y);
        action: right_erase(ringseg(px, x, py, y, l)); right_add(x == y); right_add(px == py); right_add(l == nil);
    }

    // `ring_after`.

    /// A chain without nodes has equal ends.
    strategy after_nil {
        priority: learn
        left:   ring_after(?x, ?y, nil)
        action: left_erase(ring_after(x, y, nil)); left_add(x == y);
    }

    /// The same for a wanted chain.
    strategy wanted_after_nil {
        priority: learn
        right:  ring_after(?x, ?y, nil)
        action: right_erase(ring_after(x, y, nil)); right_add(x == y);
    }

    /// A chain whose first or last link is owned elsewhere is empty.
    strategy after_without_end {
        priority: learn
        left:   ring_after(?x, ?y, ?l)
                data_at(field_addr(x, next), _) | data_at(field_addr(y, prev), _)
        action: left_erase(ring_after(x, y, l)); left_add(x == y); left_add(l == nil);
    }

    /// Chains with the same ends are taken to be the same.
    #[lossy]
    strategy cancel_after {
        priority: cancel + 1
        right:  ring_after(?x, ?y, ?m)
        left:   ring_after(x, y, ?l)
        check:  differ(x, y);
        action: left_erase(ring_after(x, y, l)); right_erase(ring_after(x, y, m)); right_add(m == l);
    }

    /// The nodes of a chain determine its end.
    strategy cancel_after_by_nodes {
        priority: cancel + 1
        right:  ring_after(?x, ?z, ?l)
        left:   ring_after(x, ?y, l)
        action: left_erase(ring_after(x, y, l)); right_erase(ring_after(x, z, l)); right_add(z == y);
    }

    /// A chain whose list spells out a first node has that node.
    strategy after_cons {
        priority: normalise
        left:   ring_after(?x, ?y, cons(?e, ?t))
        action: left_erase(ring_after(x, y, cons(e, t))); forall_add(a); forall_add(n);
                left_add(e == entry(a, n)); left_add(payload(n, a));
                left_add(data_at(field_addr(n, prev), x)); left_add(data_at(field_addr(x, next), n));
                left_add(ring_after(n, y, t));
    }

    /// A chain splits where its list does.
    strategy after_app {
        priority: normalise
        left:   ring_after(?x, ?y, app(?l, ?m))
        action: left_erase(ring_after(x, y, app(l, m))); forall_add(z);
                left_add(ring_after(x, z, l)); left_add(ring_after(z, y, m));
    }

    /// Opens the first link of a chain that has one, when the goal wants it.
    strategy unfold_after_front {
        priority: unfold + 2
        left:   ring_after(?x, ?y, ?l)
        right:  data_at(field_addr(x, next), _)
        check:  infer((x != y || l != nil)); cannot_infer(false);
        action: left_erase(ring_after(x, y, l)); forall_add(e); forall_add(t);
                left_add(l == cons(e, t)); left_add(ring_after(x, y, cons(e, t)));
    }

    /// The same for the last link.
    strategy unfold_after_back {
        priority: unfold + 2
        left:   ring_after(?x, ?y, ?l)
        right:  data_at(field_addr(y, prev), _) | payload(y, _)
        check:  infer((x != y || l != nil)); cannot_infer(false);
        action: left_erase(ring_after(x, y, l)); forall_add(a); forall_add(t); forall_add(z);
                left_add(l == app(t, cons(entry(a, y), nil))); left_add(ring_after(x, z, t));
                left_add(payload(y, a));
                left_add(data_at(field_addr(y, prev), z)); left_add(data_at(field_addr(z, next), y));
    }

    /// A wanted chain whose list spells out a first node needs that node.
    strategy wanted_after_cons {
        priority: unfold + 2
        right:  ring_after(?x, ?y, cons(?e, ?t))
        action: right_erase(ring_after(x, y, cons(e, t))); exist_add(a); exist_add(n);
                right_add(e == entry(a, n)); right_add(payload(n, a));
                right_add(data_at(field_addr(n, prev), x)); right_add(data_at(field_addr(x, next), n));
                right_add(ring_after(n, y, t));
    }

    /// A chain from the same node is the front of a wanted one.
    #[lossy]
    strategy after_is_prefix {
        priority: unfold + 3
        right:  ring_after(?x, ?z, ?m)
        left:   ring_after(x, ?y, ?l)
        check:  differ(x, z);
        action: left_erase(ring_after(x, y, l)); right_erase(ring_after(x, z, m)); exist_add(rest);
                right_add(m == app(l, rest)); right_add(ring_after(y, z, rest));
    }

    /// So is one link to a node with a payload.
    #[lossy]
    strategy link_is_after_prefix {
        priority: unfold + 3
        right:  ring_after(?x, ?y, ?l)
        left:   data_at(field_addr(x, next), ?n)
                payload(n, ?a)
        check:  differ(x, y);
        action: left_erase(data_at(field_addr(x, next), n)); left_erase(payload(n, a));
                right_erase(ring_after(x, y, l)); exist_add(rest);
                right_add(l == cons(entry(a, n), rest)); right_add(data_at(field_addr(n, prev), x));
                right_add(ring_after(n, y, rest));
    }

    /// A wanted chain whose ends can coincide, and for which nothing is left, is taken to be empty.
    #[lossy]
    strategy guess_empty_after {
        priority: guess + 9
        right:  ring_after(?x, ?y, ?l)
        check:  unifiable(x, y);
        action: right_erase(ring_after(x, y, l)); right_add(x == y); right_add(l == nil);
    }

    // `ring_before`.

    /// A chain without nodes has equal ends.
    strategy before_nil {
        priority: learn
        left:   ring_before(?x, ?y, nil)
        action: left_erase(ring_before(x, y, nil)); left_add(x == y);
    }

    /// The same for a wanted chain.
    strategy wanted_before_nil {
        priority: learn
        right:  ring_before(?x, ?y, nil)
        action: right_erase(ring_before(x, y, nil)); right_add(x == y);
    }

    /// A chain whose first or last link is owned elsewhere is empty.
    strategy before_without_end {
        priority: learn
        left:   ring_before(?x, ?y, ?l)
                data_at(field_addr(x, next), _) | data_at(field_addr(y, prev), _)
        action: left_erase(ring_before(x, y, l)); left_add(x == y); left_add(l == nil);
    }

    /// Chains with the same ends are taken to be the same.
    #[lossy]
    strategy cancel_before {
        priority: cancel + 1
        right:  ring_before(?x, ?y, ?m)
        left:   ring_before(x, y, ?l)
        check:  differ(x, y);
        action: left_erase(ring_before(x, y, l)); right_erase(ring_before(x, y, m)); right_add(m == l);
    }

    /// The nodes of a chain determine its end.
    strategy cancel_before_by_nodes {
        priority: cancel + 1
        right:  ring_before(?x, ?z, ?l)
        left:   ring_before(x, ?y, l)
        action: left_erase(ring_before(x, y, l)); right_erase(ring_before(x, z, l)); right_add(z == y);
    }

    /// A chain whose list spells out a first node has that node.
    strategy before_cons {
        priority: normalise
        left:   ring_before(?x, ?y, cons(?e, ?t))
        action: left_erase(ring_before(x, y, cons(e, t))); forall_add(a); forall_add(z);
                left_add(e == entry(a, x)); left_add(payload(x, a));
                left_add(data_at(field_addr(z, prev), x)); left_add(data_at(field_addr(x, next), z));
                left_add(ring_before(z, y, t));
    }

    /// A chain splits where its list does.
    strategy before_app {
        priority: normalise
        left:   ring_before(?x, ?y, app(?l, ?m))
        action: left_erase(ring_before(x, y, app(l, m))); forall_add(z);
                left_add(ring_before(x, z, l)); left_add(ring_before(z, y, m));
    }

    /// Opens the first link of a chain that has one, when the goal wants it.
    strategy unfold_before_front {
        priority: unfold + 2
        left:   ring_before(?x, ?y, ?l)
        right:  data_at(field_addr(x, next), _) | payload(x, _)
        check:  infer((x != y || l != nil)); cannot_infer(false);
        action: left_erase(ring_before(x, y, l)); forall_add(e); forall_add(t);
                left_add(l == cons(e, t)); left_add(ring_before(x, y, cons(e, t)));
    }

    /// The same for the last link.
    strategy unfold_before_back {
        priority: unfold + 2
        left:   ring_before(?x, ?y, ?l)
        right:  data_at(field_addr(y, prev), _)
        check:  infer((x != y || l != nil)); cannot_infer(false);
        action: left_erase(ring_before(x, y, l)); forall_add(a); forall_add(t); forall_add(z);
                left_add(l == app(t, cons(entry(a, z), nil))); left_add(ring_before(x, z, t));
                left_add(payload(z, a));
                left_add(data_at(field_addr(y, prev), z)); left_add(data_at(field_addr(z, next), y));
    }

    /// A wanted chain whose list spells out a first node needs that node.
    strategy wanted_before_cons {
        priority: unfold + 2
        right:  ring_before(?x, ?y, cons(?e, ?t))
        action: right_erase(ring_before(x, y, cons(e, t))); exist_add(a); exist_add(z);
                right_add(e == entry(a, x)); right_add(payload(x, a));
                right_add(data_at(field_addr(z, prev), x)); right_add(data_at(field_addr(x, next), z));
                right_add(ring_before(z, y, t));
    }

    /// A chain from the same node is the front of a wanted one.
    #[lossy]
    strategy before_is_prefix {
        priority: unfold + 3
        right:  ring_before(?x, ?z, ?m)
        left:   ring_before(x, ?y, ?l)
        check:  differ(x, z);
        action: left_erase(ring_before(x, y, l)); right_erase(ring_before(x, z, m)); exist_add(rest);
                right_add(m == app(l, rest)); right_add(ring_before(y, z, rest));
    }

    /// So is one link from a node with a payload.
    #[lossy]
    strategy link_is_before_prefix {
        priority: unfold + 3
        right:  ring_before(?x, ?y, ?l)
        left:   payload(x, ?a)
                data_at(field_addr(x, next), ?z)
        check:  differ(x, y);
        action: left_erase(payload(x, a)); left_erase(data_at(field_addr(x, next), z));
                right_erase(ring_before(x, y, l)); exist_add(rest);
                right_add(l == cons(entry(a, x), rest)); right_add(data_at(field_addr(z, prev), x));
                right_add(ring_before(z, y, rest));
    }

    /// A wanted chain whose ends can coincide, and for which nothing is left, is taken to be empty.
    #[lossy]
    strategy guess_empty_before {
        priority: guess + 9
        right:  ring_before(?x, ?y, ?l)
        check:  unifiable(x, y);
        action: right_erase(ring_before(x, y, l)); right_add(x == y); right_add(l == nil);
    }

    // From one kind of segment to another. Each of these loses nothing.

    /// A chain and the link out of it are the link into it and a segment.
    strategy after_to_segment {
        priority: unfold + 1
        left:   ring_after(?x, ?y, ?l)
                data_at(field_addr(y, next), ?z)
        right:  ringseg(_, _, _, _, _) | ring_before(_, _, _)
        check:  right_lacks(ring_after(_, _, _));
        action: left_erase(ring_after(x, y, l)); left_erase(data_at(field_addr(y, next), z)); forall_add(first);
                left_add(data_at(field_addr(x, next), first)); left_add(ringseg(x, first, y, z, l));
    }

    /// The converse.
    strategy segment_to_after {
        priority: unfold + 1
        left:   ringseg(?x, ?first, ?y, ?z, ?l)
                data_at(field_addr(x, next), first)
        right:  ring_after(_, _, _)
        check:  right_lacks(ringseg(_, _, _, _, _));
        action: left_erase(ringseg(x, first, y, z, l)); left_erase(data_at(field_addr(x, next), first));
                left_add(ring_after(x, y, l)); left_add(data_at(field_addr(y, next), z));
    }

    /// A chain and the link back out of it are a segment and the link back into it.
    strategy before_to_segment {
        priority: unfold + 1
        left:   ring_before(?x, ?y, ?l)
                data_at(field_addr(x, prev), ?px)
        right:  ringseg(_, _, _, _, _) | ring_after(_, _, _)
        check:  right_lacks(ring_before(_, _, _));
        action: left_erase(ring_before(x, y, l)); left_erase(data_at(field_addr(x, prev), px)); forall_add(last);
                left_add(ringseg(px, x, last, y, l)); left_add(data_at(field_addr(y, prev), last));
    }

    /// The converse.
    strategy segment_to_before {
        priority: unfold + 1
        left:   ringseg(?px, ?x, ?last, ?y, ?l)
                data_at(field_addr(y, prev), last)
        right:  ring_before(_, _, _)
        check:  right_lacks(ringseg(_, _, _, _, _));
        action: left_erase(ringseg(px, x, last, y, l)); left_erase(data_at(field_addr(y, prev), last));
                left_add(data_at(field_addr(x, prev), px)); left_add(ring_before(x, y, l));
    }

    // When the other side has no memory, what is left must be empty.

    /// A wanted segment must have equal ends.
    strategy unpaid_segment {
        priority: finish
        right:  ringseg(?px, ?x, ?py, ?y, ?l)
        check:  left_lacks(_);
        action: right_erase(ringseg(px, x, py, y, l)); right_add(x == y); right_add(px == py); right_add(l == nil);
    }

    /// So must a wanted `ring_after`.
    strategy unpaid_after {
        priority: finish
        right:  ring_after(?x, ?y, ?l)
        check:  left_lacks(_);
        action: right_erase(ring_after(x, y, l)); right_add(x == y); right_add(l == nil);
    }

    /// So must a wanted `ring_before`.
    strategy unpaid_before {
        priority: finish
        right:  ring_before(?x, ?y, ?l)
        check:  left_lacks(_);
        action: right_erase(ring_before(x, y, l)); right_add(x == y); right_add(l == nil);
    }

    /// An owned segment must have no nodes. One that has some is a leak, and stays.
    strategy unwanted_segment {
        priority: finish
        left:   ringseg(?px, ?x, ?py, ?y, ?l)
        check:  right_lacks(_); cannot_infer((x != y || px != py || l != nil)); cannot_infer(false);
        action: left_erase(ringseg(px, x, py, y, l)); left_add((l == nil -> x == y && px == py));
                right_add(l == nil);
    }

    /// So must an owned `ring_after`.
    strategy unwanted_after {
        priority: finish
        left:   ring_after(?x, ?y, ?l)
        check:  right_lacks(_); cannot_infer((x != y || l != nil)); cannot_infer(false);
        action: left_erase(ring_after(x, y, l)); left_add((l == nil -> x == y)); right_add(l == nil);
    }

    /// So must an owned `ring_before`.
    strategy unwanted_before {
        priority: finish
        left:   ring_before(?x, ?y, ?l)
        check:  right_lacks(_); cannot_infer((x != y || l != nil)); cannot_infer(false);
        action: left_erase(ring_before(x, y, l)); left_add((l == nil -> x == y)); right_add(l == nil);
    }

    /// What `name_first_entry` kept says what the first entry and the rest must be.
    strategy use_first_entry {
        priority: finish + 1
        left:   (?l == nil && _ == _ || l == cons(?e, ?t))
        right:  l == cons(?f, ?u)
        action: right_erase(l == cons(f, u)); right_add(l != nil); right_add(f == e); right_add(u == t);
    }

    /// The same for the last.
    strategy use_last_entry {
        priority: finish + 1
        left:   (?l == nil && _ == _ || l == app(?t, cons(?e, nil)))
        right:  l == app(?u, cons(?f, nil))
        action: right_erase(l == app(u, cons(f, nil))); right_add(l != nil); right_add(f == e); right_add(u == t);
    }
}
