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
    spatial dlistrep(px: int, x: int, l: list<int>) = match l {
        nil => x == 0,
        cons(a, t) => exists z, x != 0
            && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
            ** data_at(field_addr(x, prev), px) ** dlistrep(x, z, t),
    };

    /// The nodes from `x` to `py`, which lie between `px` and `y`. It may be a cycle.
    spatial dllseg(px: int, x: int, py: int, y: int, l: list<int>) = match l {
        nil => x == y && px == py,
        cons(a, t) => exists z, x != 0
            && data_at(field_addr(x, data), a) ** data_at(field_addr(x, next), z)
            ** data_at(field_addr(x, prev), px) ** dllseg(x, z, py, y, t),
    };

    /// A list with any contents.
    spatial dlistrep_shape(px: int, x: int) = exists l, dlistrep(px, x, l);

    /// A segment with any contents.
    spatial dllseg_shape(px: int, x: int, py: int, y: int) = exists l, dllseg(px, x, py, y, l);

    // Lists that are known to be empty. These come before cancelling, which would forget why.

    /// The list at null is empty.
    strategy null_dlist_is_empty {
        priority: learn
        left:   dlistrep(?px, 0, ?l)
        action: left_erase(dlistrep(px, 0, l)); left_add(l == nil);
    }

    /// An empty list is at null.
    strategy empty_dlist_is_null {
        priority: learn
        left:   dlistrep(?px, ?x, nil)
        action: left_erase(dlistrep(px, x, nil)); left_add(x == 0);
    }

    /// A segment whose first node is null is empty.
    strategy null_first_is_empty {
        priority: learn
        left:   dllseg(?px, 0, ?py, ?y, ?l)
        action: left_erase(dllseg(px, 0, py, y, l));
                left_add(y == 0); left_add(py == px); left_add(l == nil);
    }

    /// So is one whose last node is null.
    strategy null_last_is_empty {
        priority: learn
        left:   dllseg(?px, ?x, 0, ?y, ?l)
        action: left_erase(dllseg(px, x, 0, y, l));
                left_add(x == y); left_add(px == 0); left_add(l == nil);
    }

    /// An empty segment ends where it starts.
    strategy empty_dsegment_has_one_end {
        priority: learn
        left:   dllseg(?px, ?x, ?py, ?y, nil)
        action: left_erase(dllseg(px, x, py, y, nil)); left_add(x == y); left_add(py == px);
    }

    /// A segment whose first or last node is owned elsewhere is empty, and so no cycle.
    strategy displaced_dsegment_is_empty {
        priority: learn
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        left:   data_at(field_addr(x, data), _) | data_at(field_addr(py, data), _)
              | dlistrep(_, x, _) | dlistrep_shape(_, x)
        action: left_erase(dllseg(px, x, py, y, l));
                left_add(x == y); left_add(py == px); left_add(l == nil);
    }

    /// Uses an equation between the ends of a segment at once, since the segment may be empty.
    strategy substitute_dend {
        priority: learn
        left:   forall x, dllseg(_, ?x, _, ?y, _) | forall x, dllseg_shape(_, ?x, _, ?y)
        left:   x == y
        action: substitute(x -> y);
    }

    /// The same for a first or last node that is null.
    strategy substitute_dnull {
        priority: learn
        left:   forall x, dlistrep(_, ?x, _) | forall x, dllseg(_, ?x, _, _, _)
              | forall x, dllseg(_, _, ?x, _, _)
        left:   x == 0
        action: substitute(x -> 0);
    }

    /// Names the contents of a segment at once if this band has a use for them.
    strategy name_telling_dsegment {
        priority: learn
        left:   dllseg_shape(?px, ?x, ?py, ?y)
        left:   data_at(field_addr(x, data), _) | dlistrep_shape(_, x)
              | right: x != 0 | right: py != 0 | right: x == 0 | right: py == 0
        action: left_erase(dllseg_shape(px, x, py, y)); forall_add(l);
                left_add(dllseg(px, x, py, y, l));
    }

    // What lists say about pointers and contents, learnt before they are used up and only
    // while a fact is wanted.

    /// A list that is not at null has an element.
    strategy dlist_is_not_empty {
        priority: learn + 1
        left:   dlistrep(_, ?x, ?l)
                x != 0
        right:  dlistrep(_, x, _)
        right:  pure _
        check:  left_absent(l != nil);
        action: left_add(l != nil);
    }

    /// A list is at null exactly if it is empty.
    strategy relate_dlist {
        priority: learn
        right:  ?x != 0 | ?x == 0
        left:   dlistrep(_, x, ?l)
        check:  left_absent((x == 0 <-> l == nil));
        action: left_add((x == 0 <-> l == nil));
    }

    /// A segment with different ends has a first and a last node.
    strategy dsegment_is_not_empty {
        priority: learn + 1
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        left:   x != y | px != py
        right:  dllseg(_, x, _, _, _) | dlistrep(_, x, _)
        right:  pure _
        check:  left_absent(l != nil);
        action: left_add(l != nil); left_add(x != 0); left_add(py != 0);
    }

    /// A segment is empty with one end, or else it has a first and a last node.
    strategy relate_dsegment {
        priority: learn
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        right:  x != 0 | py != 0 | x == 0 | py == 0 | l != nil
        check:  left_absent((l == nil && x == y && px == py || l != nil && x != 0 && py != 0));
        action: left_add((l == nil && x == y && px == py || l != nil && x != 0 && py != 0));
    }

    /// A list starts at no other node or list, unless it is empty.
    strategy dlist_differs {
        priority: learn
        right:  ?x != ?y
        left:   dlistrep(_, x, _) | dlistrep_shape(_, x)
        left:   data_at(field_addr(y, data), _) | dlistrep(_, y, _) | dlistrep_shape(_, y)
        check:  left_absent((x == y -> x == 0));
        action: left_add((x == y -> x == 0));
    }

    /// Opens a list that is not at null when its first node, or its first element, is wanted.
    strategy open_dlist {
        priority: learn
        left:   forall l, dlistrep(?px, ?x, ?l)
                x != 0
        right:  data_at(field_addr(x, next), _) | l == cons(_, _)
        action: left_erase(dlistrep(px, x, l)); forall_add(a); forall_add(z); forall_add(t);
                left_add(l == cons(a, t)); left_add(data_at(field_addr(x, data), a));
                left_add(data_at(field_addr(x, next), z));
                left_add(data_at(field_addr(x, prev), px)); left_add(dlistrep(x, z, t));
    }

    // Lists at one pointer. `common` cancels them once their arguments agree, so that the band
    // `learn` sees the equations while the list is still there.

    /// The pointer determines the contents.
    strategy take_dcontents {
        priority: cancel - 1
        right:  exists m, dlistrep(_, ?x, ?m)
        left:   dlistrep(_, x, ?l)
        action: instantiate(m -> l);
    }

    /// So contents that are spelt differently must be equal.
    strategy equate_dcontents {
        priority: cancel - 1
        right:  dlistrep(?qx, ?x, ?m)
        left:   dlistrep(_, x, ?l)
        check:  differ(l, m); left_lacks(dlistrep(_, x, m));
        action: right_erase(dlistrep(qx, x, m)); right_add(m == l); right_add(dlistrep(qx, x, l));
    }

    // Normal forms: no shapes, and nothing wanted that is plainly empty.

    /// Names the contents of an owned list.
    strategy name_owned_dlist {
        priority: normalise
        left:   dlistrep_shape(?px, ?x)
        action: left_erase(dlistrep_shape(px, x)); forall_add(l); left_add(dlistrep(px, x, l));
    }

    /// Names the contents of an owned segment.
    strategy name_owned_dsegment {
        priority: normalise
        left:   dllseg_shape(?px, ?x, ?py, ?y)
        action: left_erase(dllseg_shape(px, x, py, y)); forall_add(l);
                left_add(dllseg(px, x, py, y, l));
    }

    /// Names the contents of a wanted list.
    strategy name_wanted_dlist {
        priority: normalise
        right:  dlistrep_shape(?px, ?x)
        action: right_erase(dlistrep_shape(px, x)); exist_add(l); right_add(dlistrep(px, x, l));
    }

    /// Names the contents of a wanted segment.
    strategy name_wanted_dsegment {
        priority: normalise
        right:  dllseg_shape(?px, ?x, ?py, ?y)
        action: right_erase(dllseg_shape(px, x, py, y)); exist_add(l);
                right_add(dllseg(px, x, py, y, l));
    }

    /// A wanted list at null must be empty.
    strategy want_null_dlist {
        priority: normalise
        right:  dlistrep(?qx, 0, ?m)
        action: right_erase(dlistrep(qx, 0, m)); right_add(m == nil);
    }

    /// A wanted empty list must be at null.
    strategy want_empty_dlist {
        priority: normalise
        right:  dlistrep(?qx, ?x, nil)
        action: right_erase(dlistrep(qx, x, nil)); right_add(x == 0);
    }

    /// A wanted segment whose first node is null must be empty.
    strategy want_null_first {
        priority: normalise
        right:  dllseg(?qx, 0, ?qy, ?y, ?m)
        action: right_erase(dllseg(qx, 0, qy, y, m));
                right_add(y == 0); right_add(qy == qx); right_add(m == nil);
    }

    /// So must one whose last node is null.
    strategy want_null_last {
        priority: normalise
        right:  dllseg(?qx, ?x, 0, ?y, ?m)
        action: right_erase(dllseg(qx, x, 0, y, m));
                right_add(x == y); right_add(qx == 0); right_add(m == nil);
    }

    /// A wanted empty segment must end where it starts.
    strategy want_empty_dsegment {
        priority: normalise
        right:  dllseg(?qx, ?x, ?qy, ?y, nil)
        action: right_erase(dllseg(qx, x, qy, y, nil)); right_add(x == y); right_add(qy == qx);
    }

    // A wanted node opens what holds it, at either end.
    // Contradictory facts would prove every rest nonempty, so they are left to `common`.

    /// Opens a list whose first element is in sight.
    strategy open_dlist_at_element {
        left:   dlistrep(?px, ?x, cons(?a, ?t))
        right:  data_at(field_addr(x, data), _) | data_at(field_addr(x, next), _)
              | data_at(field_addr(x, prev), _)
        action: left_erase(dlistrep(px, x, cons(a, t))); forall_add(z); left_add(x != 0);
                left_add(data_at(field_addr(x, data), a));
                left_add(data_at(field_addr(x, next), z));
                left_add(data_at(field_addr(x, prev), px)); left_add(dlistrep(x, z, t));
    }

    /// Opens a list that is provably not empty.
    strategy open_nonempty_dlist {
        left:   dlistrep(?px, ?x, ?l)
        right:  data_at(field_addr(x, data), _) | data_at(field_addr(x, next), _)
              | data_at(field_addr(x, prev), _) | dllseg(_, x, x, _, _)
        check:  infer((x != 0 || l != nil)); cannot_infer(false);
        action: left_erase(dlistrep(px, x, l)); forall_add(a); forall_add(z); forall_add(t);
                left_add(l == cons(a, t)); left_add(x != 0);
                left_add(data_at(field_addr(x, data), a));
                left_add(data_at(field_addr(x, next), z));
                left_add(data_at(field_addr(x, prev), px)); left_add(dlistrep(x, z, t));
    }

    /// A segment of one element is a node.
    strategy open_single {
        left:   dllseg(?px, ?x, ?py, ?y, cons(?a, nil))
        action: left_erase(dllseg(px, x, py, y, cons(a, nil))); left_add(py == x); left_add(x != 0);
                left_add(data_at(field_addr(x, data), a));
                left_add(data_at(field_addr(x, next), y));
                left_add(data_at(field_addr(x, prev), px));
    }

    /// Opens the front of a segment whose first element is in sight.
    strategy open_front_at_element {
        left:   dllseg(?px, ?x, ?py, ?y, cons(?a, ?t))
        right:  data_at(field_addr(x, data), _) | data_at(field_addr(x, next), _)
              | data_at(field_addr(x, prev), _)
        action: left_erase(dllseg(px, x, py, y, cons(a, t))); forall_add(z); left_add(x != 0);
                left_add(data_at(field_addr(x, data), a));
                left_add(data_at(field_addr(x, next), z));
                left_add(data_at(field_addr(x, prev), px)); left_add(dllseg(x, z, py, y, t));
    }

    /// Opens the back of a segment whose last element is in sight.
    strategy open_back_at_element {
        left:   dllseg(?px, ?x, ?py, ?y, app(?t, cons(?a, nil)))
        right:  data_at(field_addr(py, data), _) | data_at(field_addr(py, next), _)
              | data_at(field_addr(py, prev), _) | dllseg(_, _, _, py, _)
        action: left_erase(dllseg(px, x, py, y, app(t, cons(a, nil)))); forall_add(z);
                left_add(py != 0); left_add(dllseg(px, x, z, py, t));
                left_add(data_at(field_addr(py, data), a));
                left_add(data_at(field_addr(py, next), y));
                left_add(data_at(field_addr(py, prev), z));
    }

    /// Opens the front of a segment that is provably not empty.
    strategy open_front {
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(field_addr(x, data), _) | data_at(field_addr(x, next), _)
              | data_at(field_addr(x, prev), _) | dllseg(x, _, py, y, _)
        check:  infer((x != y || px != py || l != nil)); cannot_infer(false);
        action: left_erase(dllseg(px, x, py, y, l)); forall_add(a); forall_add(z); forall_add(t);
                left_add(l == cons(a, t)); left_add(x != 0);
                left_add(data_at(field_addr(x, data), a));
                left_add(data_at(field_addr(x, next), z));
                left_add(data_at(field_addr(x, prev), px)); left_add(dllseg(x, z, py, y, t));
    }

    /// Opens its back, also when a wanted segment stops before its last node.
    strategy open_back {
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(field_addr(py, data), _) | data_at(field_addr(py, next), _)
              | data_at(field_addr(py, prev), _) | dllseg(_, _, _, py, _) | dlistrep(_, py, _)
        check:  infer((x != y || px != py || l != nil)); cannot_infer(false);
        action: left_erase(dllseg(px, x, py, y, l)); forall_add(a); forall_add(z); forall_add(t);
                left_add(l == app(t, cons(a, nil))); left_add(py != 0);
                left_add(dllseg(px, x, z, py, t));
                left_add(data_at(field_addr(py, data), a));
                left_add(data_at(field_addr(py, next), y));
                left_add(data_at(field_addr(py, prev), z));
    }

    /// Names the last node of a list, when a segment of it is wanted that may reach null.
    strategy dlist_to_segment {
        left:   dlistrep(?px, ?x, ?l)
        right:  dllseg(_, x, _, 0, _)
        action: left_erase(dlistrep(px, x, l)); forall_add(py); left_add(dllseg(px, x, py, 0, l));
    }

    // A wanted node that no fact shows to be there. Asking for it loses nothing.

    /// A list pays for its first node, if it is not at null.
    strategy ask_for_dnode {
        priority: guess - 1
        right:  data_at(field_addr(?x, data), ?b)
                data_at(field_addr(x, next), ?after)
                data_at(field_addr(x, prev), ?before)
        left:   dlistrep(?px, x, ?l)
        action: left_erase(dlistrep(px, x, l)); forall_add(a); forall_add(z); forall_add(t);
                left_add((x == 0 && l == nil || x != 0 && l == cons(a, t)));
                left_add(dlistrep(x, z, t));
                right_erase(data_at(field_addr(x, data), b));
                right_erase(data_at(field_addr(x, next), after));
                right_erase(data_at(field_addr(x, prev), before));
                right_add(x != 0); right_add(b == a); right_add(after == z); right_add(before == px);
    }

    /// So does a segment with an element. An empty one cannot, since nothing is owned at its end.
    #[lossy]
    strategy ask_for_front {
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(field_addr(x, data), ?b)
                data_at(field_addr(x, next), ?after)
                data_at(field_addr(x, prev), ?before)
        check:  left_lacks(data_at(field_addr(y, data), _));
                left_lacks(dlistrep(_, y, _)); left_lacks(dllseg(_, y, _, _, _));
        action: left_erase(dllseg(px, x, py, y, l));
                forall_add(a); forall_add(pz); forall_add(z); forall_add(t);
                left_add((x == y && px == py && l == nil || x != 0 && pz == x && l == cons(a, t)));
                left_add(dllseg(pz, z, py, y, t));
                right_erase(data_at(field_addr(x, data), b));
                right_erase(data_at(field_addr(x, next), after));
                right_erase(data_at(field_addr(x, prev), before));
                right_add(l != nil); right_add(b == a); right_add(after == z); right_add(before == px);
    }

    /// The same for its last node.
    #[lossy]
    strategy ask_for_back {
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(field_addr(py, data), ?b)
                data_at(field_addr(py, next), ?after)
                data_at(field_addr(py, prev), ?before)
        check:  left_lacks(data_at(field_addr(px, data), _)); left_lacks(dllseg(_, _, px, _, _));
                left_lacks(dlistrep(_, px, _));
        action: left_erase(dllseg(px, x, py, y, l));
                forall_add(a); forall_add(pz); forall_add(z); forall_add(t);
                left_add((x == y && px == py && l == nil
                    || py != 0 && z == py && l == app(t, cons(a, nil))));
                left_add(dllseg(px, x, pz, z, t));
                right_erase(data_at(field_addr(py, data), b));
                right_erase(data_at(field_addr(py, next), after));
                right_erase(data_at(field_addr(py, prev), before));
                right_add(l != nil); right_add(b == a); right_add(after == y); right_add(before == pz);
    }

    // A wanted list takes whatever starts where it does, and moves on.

    /// A node pays for the front of a list.
    strategy node_starts_dlist {
        priority: unfold + 1
        right:  dlistrep(?qx, ?x, ?m)
        left:   data_at(field_addr(x, data), ?a)
                data_at(field_addr(x, next), ?z)
                data_at(field_addr(x, prev), ?px)
        action: left_erase(data_at(field_addr(x, data), a));
                left_erase(data_at(field_addr(x, next), z));
                left_erase(data_at(field_addr(x, prev), px));
                right_erase(dlistrep(qx, x, m)); exist_add(t); right_add(x != 0);
                right_add(qx == px); right_add(m == cons(a, t)); right_add(dlistrep(x, z, t));
    }

    /// A segment to null is a list. It forgets the last node.
    #[lossy]
    strategy dsegment_is_dlist {
        priority: unfold + 1
        right:  dlistrep(?qx, ?x, ?m)
        left:   dllseg(?px, x, ?py, 0, ?l)
        check:  right_lacks(dllseg(_, x, _, _, _));
        action: left_erase(dllseg(px, x, py, 0, l)); left_add(dlistrep(px, x, l));
    }

    /// A segment pays for the front of a list. It asks too much only if both are at null.
    #[lossy]
    strategy dsegment_starts_dlist {
        priority: unfold + 1
        right:  dlistrep(?qx, ?x, ?m)
        left:   dllseg(?px, x, ?py, ?y, ?l)
        action: left_erase(dllseg(px, x, py, y, l)); right_erase(dlistrep(qx, x, m)); exist_add(t);
                right_add(qx == px); right_add(m == app(l, t)); right_add(dlistrep(py, y, t));
    }

    // So does a wanted segment, while one of its two end pointers is known and not yet reached.
    // That two pointers are spelt differently does not make them differ, so these steps are lossy.

    /// Segments with one start and the same contents are the same, if they are not both empty.
    #[lossy]
    strategy equate_dends {
        priority: unfold + 1
        right:  dllseg(?qx, ?x, ?qy, ?z, ?l)
        left:   dllseg(?px, x, ?py, ?y, l)
        action: left_erase(dllseg(px, x, py, y, l)); right_erase(dllseg(qx, x, qy, z, l));
                right_add(qx == px); right_add(qy == py); right_add(z == y);
    }

    /// Segments with the same ends are the same, if nothing else leads back to their end.
    #[lossy]
    strategy cancel_dsegment {
        priority: unfold + 1
        right:  dllseg(?qx, ?x, ?qy, ?y, ?m)
        left:   dllseg(?px, x, ?py, y, ?l)
        check:  left_lacks(dllseg(_, y, _, _, _)); left_lacks(data_at(field_addr(y, prev), py));
        action: left_erase(dllseg(px, x, py, y, l)); right_erase(dllseg(qx, x, qy, y, m));
                right_add(qx == px); right_add(qy == py); right_add(m == l);
    }

    /// A segment pays for the front of one whose contents begin with its own, if they are not both
    /// empty.
    #[lossy]
    strategy contents_start_dsegment {
        priority: unfold + 1
        right:  dllseg(?qx, ?x, ?qy, ?y, app(?l, ?t))
        left:   dllseg(?px, x, ?py, ?z, l)
        action: left_erase(dllseg(px, x, py, z, l)); right_erase(dllseg(qx, x, qy, y, app(l, t)));
                right_add(qx == px); right_add(dllseg(py, z, qy, y, t));
    }

    /// A node pays for the front of a segment that ends elsewhere.
    #[lossy]
    strategy node_starts_dsegment {
        priority: unfold + 1
        right:  dllseg(?qx, ?x, ?qy, ?y, ?m)
        left:   data_at(field_addr(x, data), ?a)
                data_at(field_addr(x, next), ?z)
                data_at(field_addr(x, prev), ?px)
        check:  known(y); differ(x, y);
        action: left_erase(data_at(field_addr(x, data), a));
                left_erase(data_at(field_addr(x, next), z));
                left_erase(data_at(field_addr(x, prev), px));
                right_erase(dllseg(qx, x, qy, y, m)); exist_add(t); right_add(x != 0);
                right_add(qx == px); right_add(m == cons(a, t)); right_add(dllseg(x, z, qy, y, t));
    }

    /// A segment pays for the front of one that ends elsewhere.
    #[lossy]
    strategy dsegment_starts_dsegment {
        priority: unfold + 1
        right:  dllseg(?qx, ?x, ?qy, ?y, ?m)
        left:   dllseg(?px, x, ?py, ?z, ?l)
        check:  known(y); differ(x, y);
        action: left_erase(dllseg(px, x, py, z, l)); right_erase(dllseg(qx, x, qy, y, m));
                exist_add(t); right_add(qx == px); right_add(m == app(l, t));
                right_add(dllseg(py, z, qy, y, t));
    }

    /// A node pays for the back of a segment whose last node it is.
    #[lossy]
    strategy node_ends_dsegment {
        priority: unfold + 2
        right:  dllseg(?qx, ?x, ?py, ?z, ?m)
        left:   data_at(field_addr(py, data), ?a)
                data_at(field_addr(py, next), ?y)
                data_at(field_addr(py, prev), ?w)
        check:  differ(qx, py); right_lacks(dllseg(_, _, py, _, _));
                right_lacks(dllseg(_, _, _, x, _));
        action: left_erase(data_at(field_addr(py, data), a));
                left_erase(data_at(field_addr(py, next), y));
                left_erase(data_at(field_addr(py, prev), w));
                right_erase(dllseg(qx, x, py, z, m)); exist_add(t); right_add(py != 0);
                right_add(z == y); right_add(m == app(t, cons(a, nil)));
                right_add(dllseg(qx, x, w, py, t));
    }

    /// A segment pays for the back of one with the same last node.
    #[lossy]
    strategy dsegment_ends_dsegment {
        priority: unfold + 2
        right:  dllseg(?qx, ?x, ?py, ?z, ?m)
        left:   dllseg(?pw, ?w, py, ?y, ?l)
        check:  differ(qx, py); right_lacks(dllseg(_, _, py, _, _));
                right_lacks(dllseg(_, _, _, x, _));
        action: left_erase(dllseg(pw, w, py, y, l)); right_erase(dllseg(qx, x, py, z, m));
                exist_add(t); right_add(z == y); right_add(m == app(t, l));
                right_add(dllseg(qx, x, pw, w, t));
    }

    // Where nothing starts a wanted segment whole, its contents may.

    /// Splits a list where its contents are joined, when a segment of it is wanted.
    strategy split_dlist {
        priority: unfold + 2
        left:   dlistrep(?px, ?x, app(?l, ?t))
        right:  exists y, dllseg(_, x, _, ?y, _)
        action: left_erase(dlistrep(px, x, app(l, t))); forall_add(pz); forall_add(z);
                left_add(dllseg(px, x, pz, z, l)); left_add(dlistrep(pz, z, t));
    }

    /// Splits a segment where its contents are joined, when a part of it is wanted.
    strategy split_dsegment {
        priority: unfold + 2
        left:   dllseg(?px, ?x, ?py, ?y, app(?l, ?t))
        right:  exists w, dllseg(_, x, _, ?w, _)
        action: left_erase(dllseg(px, x, py, y, app(l, t))); forall_add(pz); forall_add(z);
                left_add(dllseg(px, x, pz, z, l)); left_add(dllseg(pz, z, py, y, t));
    }

    /// A wanted segment with a first element needs a first node.
    strategy want_first_dnode {
        priority: unfold + 2
        right:  dllseg(?qx, ?x, ?qy, ?y, cons(?a, ?t))
        check:  known(x);
        action: right_erase(dllseg(qx, x, qy, y, cons(a, t))); exist_add(z); right_add(x != 0);
                right_add(data_at(field_addr(x, data), a));
                right_add(data_at(field_addr(x, next), z));
                right_add(data_at(field_addr(x, prev), qx)); right_add(dllseg(x, z, qy, y, t));
    }

    // A wanted segment that has reached its end goes round a cycle if there is one that nothing
    // else wants, and is empty otherwise.

    /// A node starts a cycle.
    #[lossy]
    strategy node_starts_dcycle {
        priority: unfold + 3
        right:  dllseg(?qx, ?x, ?qy, x, ?m)
        left:   data_at(field_addr(x, data), ?a)
        left:   dllseg(_, _, _, x, _) | data_at(field_addr(_, next), x)
        check:  right_lacks(dllseg(_, x, _, _, _));
        action: left_erase(data_at(field_addr(x, data), a)); right_erase(dllseg(qx, x, qy, x, m));
                exist_add(z); exist_add(t); right_add(x != 0); right_add(m == cons(a, t));
                right_add(data_at(field_addr(x, next), z));
                right_add(data_at(field_addr(x, prev), qx));
                right_add(dllseg(x, z, qy, x, t));
    }

    /// A segment starts a cycle.
    #[lossy]
    strategy dsegment_starts_dcycle {
        priority: unfold + 3
        right:  dllseg(?qx, ?x, ?qy, x, ?m)
        left:   dllseg(?px, x, ?py, ?z, ?l)
        left:   dllseg(_, _, _, x, _) | data_at(field_addr(_, next), x)
        check:  right_lacks(dllseg(_, x, _, _, _));
        action: left_erase(dllseg(px, x, py, z, l)); right_erase(dllseg(qx, x, qy, x, m));
                exist_add(t); right_add(qx == px); right_add(m == app(l, t));
                right_add(dllseg(py, z, qy, x, t));
    }

    /// With no cycle in sight, the segment is empty.
    #[lossy]
    strategy close_dsegment {
        priority: unfold + 4
        right:  dllseg(?qx, ?x, ?qy, x, ?m)
        action: right_erase(dllseg(qx, x, qy, x, m)); right_add(qy == qx); right_add(m == nil);
    }

    /// Lists at one pointer agree on what comes before them, unless they are empty.
    strategy cancel_dlist {
        priority: unfold + 5
        right:  dlistrep(?qx, ?x, ?l)
        left:   dlistrep(?px, x, l)
        check:  known(qx);
        action: left_erase(dlistrep(px, x, l)); right_erase(dlistrep(qx, x, l));
                left_add((x == 0 <-> l == nil)); right_add((x == 0 || qx == px));
    }

    // What only the solver sees.

    /// Drops a list that is provably empty.
    strategy drop_empty_dlist {
        priority: reason + 2
        left:   dlistrep(?px, ?x, ?l)
        check:  infer((x == 0 || l == nil));
        action: left_erase(dlistrep(px, x, l)); left_add(x == 0); left_add(l == nil);
    }

    /// Drops a segment that is provably empty.
    strategy drop_empty_dsegment {
        priority: reason + 2
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        check:  infer((x == 0 || py == 0 || l == nil));
        action: left_erase(dllseg(px, x, py, y, l));
                left_add(x == y); left_add(py == px); left_add(l == nil);
    }

    /// A wanted list that is provably at null must be empty.
    strategy want_provably_null_dlist {
        priority: reason + 2
        right:  dlistrep(?qx, ?x, ?m)
        check:  infer(x == 0);
        action: right_erase(dlistrep(qx, x, m)); right_add(m == nil);
    }

    /// States that a wanted list or segment starts at owned memory, for `common` to substitute.
    strategy state_dalias {
        priority: reason + 3
        right:  dlistrep(_, ?x, _) | dllseg(_, ?x, _, _, _)
        left:   dlistrep(_, ?z, _) | dllseg(_, ?z, _, _, _) | data_at(field_addr(?z, prev), _)
        check:  differ(x, z); left_absent(x == z); infer(x == z);
        action: left_add(x == z);
    }

    /// The same for a wanted cell.
    strategy state_cell_alias {
        priority: reason + 3
        left:   dlistrep(_, ?z, _) | dllseg(_, ?z, _, _, _)
        right:  data_at(field_addr(?x, data), _) | data_at(field_addr(?x, next), _)
              | data_at(field_addr(?x, prev), _)
        check:  differ(x, z); left_absent(x == z); infer(x == z);
        action: left_add(x == z);
    }

    // Guesses for pointers that are still existential, the better founded first.

    /// A wanted node is the one that points forward where it must.
    #[lossy]
    strategy guess_dnode_before {
        priority: guess
        right:  exists x, data_at(field_addr(?x, next), ?y)
        left:   data_at(field_addr(?z, next), y) | dllseg(_, _, ?z, y, _)
        action: instantiate(x -> z);
    }

    /// Or the one that points back where it must.
    #[lossy]
    strategy guess_dnode_after {
        priority: guess
        right:  exists x, data_at(field_addr(?x, prev), ?px)
        left:   data_at(field_addr(?z, prev), px) | dllseg(px, ?z, _, _, _) | dlistrep(px, ?z, _)
        action: instantiate(x -> z);
    }

    /// A wanted list is the one with its contents.
    #[lossy]
    strategy guess_dlist {
        priority: guess
        right:  exists x, dlistrep(_, ?x, ?l)
        left:   dlistrep(_, ?z, l)
        action: instantiate(x -> z);
    }

    /// Names the last node of a list, when a node that points to null is wanted.
    strategy name_last_node {
        priority: guess + 1
        right:  exists s, data_at(field_addr(?s, next), 0)
                dllseg(_, ?x, _, s, _)
        left:   dlistrep(?px, x, ?l)
        action: left_erase(dlistrep(px, x, l)); forall_add(py); left_add(dllseg(px, x, py, 0, l));
    }

    /// A segment with an open end goes on past an owned one, if there is more and no other segment
    /// wants it.
    #[lossy]
    strategy extend_past_dsegment {
        priority: guess + 2
        right:  exists y, dllseg(?qx, ?x, ?qy, ?y, ?m)
        left:   dllseg(?px, x, ?py, ?z, ?l)
        left:   data_at(field_addr(z, prev), py) | dllseg(py, z, _, _, _)
        check:  right_lacks(dllseg(_, y, _, _, _));
        action: left_erase(dllseg(px, x, py, z, l)); right_erase(dllseg(qx, x, qy, y, m));
                exist_add(t); right_add(qx == px); right_add(m == app(l, t));
                right_add(dllseg(py, z, qy, y, t));
    }

    /// It takes a node that has another after it.
    #[lossy]
    strategy extend_past_dnode {
        priority: guess + 2
        right:  exists y, dllseg(?qx, ?x, ?qy, ?y, ?m)
        left:   data_at(field_addr(x, data), ?a)
                data_at(field_addr(x, next), ?z)
                data_at(field_addr(x, prev), ?px)
        left:   data_at(field_addr(z, prev), x)
        action: left_erase(data_at(field_addr(x, data), a));
                left_erase(data_at(field_addr(x, next), z));
                left_erase(data_at(field_addr(x, prev), px));
                right_erase(dllseg(qx, x, qy, y, m)); exist_add(t); right_add(x != 0);
                right_add(qx == px); right_add(m == cons(a, t)); right_add(dllseg(x, z, qy, y, t));
    }

    /// A segment with an open end ends where the owned one does.
    #[lossy]
    strategy guess_dend {
        priority: guess + 3
        right:  exists y, dllseg(_, ?x, _, ?y, _)
        left:   dllseg(_, x, _, ?z, _)
        action: instantiate(y -> z);
    }

    /// It takes a whole list, if nothing is wanted at its end.
    #[lossy]
    strategy guess_null_dend {
        priority: guess + 3
        right:  exists y, dllseg(_, ?x, _, ?y, _)
        left:   dlistrep(_, x, _)
        check:  right_lacks(dlistrep(_, y, _)); right_lacks(data_at(field_addr(y, next), _));
        action: instantiate(y -> 0);
    }

    /// It takes the last node in sight, if no node is wanted at its end.
    #[lossy]
    strategy guess_one_dnode {
        priority: guess + 3
        right:  exists y, dllseg(_, ?x, _, ?y, _)
        left:   data_at(field_addr(x, next), ?z)
        check:  right_lacks(data_at(field_addr(y, next), _));
        action: instantiate(y -> z);
    }

    /// Failing all that, it is empty.
    #[lossy]
    strategy guess_no_dnodes {
        priority: guess + 4
        right:  exists y, dllseg(_, ?x, _, ?y, _)
        check:  known(x);
        action: instantiate(y -> x);
    }

    /// A list comes after what the owned one comes after, though an empty one need not.
    #[lossy]
    strategy guess_before {
        priority: guess + 4
        right:  exists qx, dlistrep(?qx, ?x, _)
        left:   dlistrep(?px, x, _)
        action: instantiate(qx -> px);
    }

    /// A list or segment that nothing leads to starts at owned memory that nothing leads to.
    #[lossy]
    strategy guess_dstart {
        priority: guess + 5
        right:  exists x, dlistrep(_, ?x, _) | exists x, dllseg(_, ?x, _, _, _)
        left:   dllseg(_, ?z, _, _, _) | data_at(field_addr(?z, prev), _) | dlistrep(_, ?z, _)
        check:  right_lacks(data_at(_, x)); right_lacks(dllseg(_, _, _, x, _));
                left_lacks(data_at(field_addr(_, next), z)); left_lacks(dllseg(_, _, _, z, _));
        action: instantiate(x -> z);
    }

    /// Joins a segment that may be empty to the list after it, when its first node is wanted.
    #[lossy]
    strategy djoin_to_open {
        priority: guess + 6
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(field_addr(x, data), _) | data_at(field_addr(x, next), _)
              | data_at(field_addr(x, prev), _)
        left:   dlistrep(py, y, ?t)
        action: left_erase(dllseg(px, x, py, y, l)); left_erase(dlistrep(py, y, t));
                left_add(dlistrep(px, x, app(l, t)));
    }

    /// Or to the node after it, which makes it not empty.
    #[lossy]
    strategy join_dnode_to_open {
        priority: guess + 6
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(field_addr(x, next), _)
        left:   data_at(field_addr(y, data), ?a)
                data_at(field_addr(y, next), ?z)
                data_at(field_addr(y, prev), py)
        check:  infer(y != 0);
        action: left_erase(dllseg(px, x, py, y, l));
                left_erase(data_at(field_addr(y, data), a));
                left_erase(data_at(field_addr(y, next), z));
                left_erase(data_at(field_addr(y, prev), py));
                left_add(dllseg(px, x, y, z, app(l, cons(a, nil))));
    }

    // When the other side has no memory, what is left must be empty.

    /// A wanted list must be at null.
    strategy unpaid_dlist {
        priority: finish
        right:  dlistrep(?qx, ?x, ?m)
        check:  left_lacks(_);
        action: right_erase(dlistrep(qx, x, m)); right_add(x == 0); right_add(m == nil);
    }

    /// A wanted segment must have one end.
    strategy unpaid_dsegment {
        priority: finish
        right:  dllseg(?qx, ?x, ?qy, ?y, ?m)
        check:  left_lacks(_);
        action: right_erase(dllseg(qx, x, qy, y, m));
                right_add(x == y); right_add(qy == qx); right_add(m == nil);
    }

    /// An owned list must be at null. One that cannot be is a leak, and stays.
    strategy unwanted_dlist {
        priority: finish
        left:   dlistrep(?px, ?x, ?l)
        check:  right_lacks(_); cannot_infer((x != 0 || l != nil));
        action: left_erase(dlistrep(px, x, l)); left_add((x == 0 <-> l == nil)); right_add(x == 0);
    }

    /// An owned segment must be empty.
    strategy unwanted_dsegment {
        priority: finish
        left:   dllseg(?px, ?x, ?py, ?y, ?l)
        check:  right_lacks(_); cannot_infer((x != y || px != py || l != nil));
        action: left_erase(dllseg(px, x, py, y, l)); left_add((l == nil -> x == y && px == py));
                right_add(l == nil);
    }

    /// Drops what was learnt about a list whose first element came into sight.
    strategy drop_plain_dfact {
        priority: finish + 5
        left:   cons(?a, ?t) != nil
        check:  left_lacks(_);
        action: left_erase(cons(a, t) != nil);
    }
}
