//! The acyclic list segments of SL-COMP.

stellis_runtime::strategy! {
    /// Acyclic segments of one-cell nodes, as in SL-COMP.
    ///
    /// Two pieces make a segment only if its end is in neither, and the atom that shows this may be
    /// cancelled before the pieces are. So the strategies first record, for the end of each wanted
    /// segment, that it is outside the other atoms. Only then do they walk each segment.
    pub library acyclic;
    use crate::common;

    /// `z` is not an element of `l`.
    #[helper]
    pure outside(z: int, l: list<int>) = match l {
        nil => true,
        cons(a, t) => a != z && outside(z, t),
    };

    /// Always true. It marks `z` as an address whose relation to the other atoms is needed.
    #[helper]
    pure endpoint(z: int) = true;

    /// A segment from `x` to `y` whose cells are at the addresses `l`.
    #[helper]
    spatial ls_via(x: int, y: int, l: list<int>) = match l {
        nil => x == y,
        cons(a, t) => exists z, a == x && x != y && data_at(x, z) ** ls_via(z, y, t),
    };

    /// A chain of cells from `x` that stops when it first reaches `y`.
    spatial ls(x: int, y: int) = exists l, ls_via(x, y, l);

    /// A wanted segment that ends where it starts is empty.
    strategy wanted_loop_is_empty {
        priority: simplify
        right:  ls(?x, x)
        action: right_erase(ls(x, x));
    }

    /// An owned segment that ends where it starts is empty.
    strategy loop_is_empty {
        priority: simplify
        left:   ls(?x, x)
        action: left_erase(ls(x, x));
    }

    /// An owned segment from 0 is empty.
    strategy null_start_is_empty {
        priority: simplify
        left:   ls(0, ?y)
        action: left_erase(ls(0, y)); left_add(y == 0);
    }

    /// An owned segment whose first cell is owned elsewhere is empty.
    strategy taken_start_is_empty {
        priority: simplify
        left:   ls(?x, ?y)
                data_at(x, _)
        action: left_erase(ls(x, y)); left_add(x == y);
    }

    /// Of two segments from one address, one is empty.
    strategy shared_start {
        priority: simplify
        left:   ls(?x, ?y)
                ls(x, ?z)
        check:  left_absent((x == y || x == z)); left_absent((x == z || x == y));
        action: left_add((x == y || x == z));
    }

    /// Equations are substituted first, so that the facts recorded about segments name each address
    /// once.
    strategy substitute_address {
        priority: simplify
        left:   forall x, ?x == ?t
        right:  ls(_, _) | left: ls(_, _)
        action: substitute(x -> t);
    }

    /// An owned segment that is not empty gives up its first cell when that is wanted.
    strategy unfold_wanted_cell {
        priority: learn
        left:   ls(?x, ?y)
        right:  data_at(x, _) | undef_at(x)
        check:  infer(x != y);
        action: left_erase(ls(x, y)); forall_add(z); left_add(data_at(x, z)); left_add(ls(z, y));
    }

    /// A wanted segment that ends at an owned cell goes through the owned segment at its start, with
    /// nothing recorded, if no other segment ends at that start and no case is open.
    strategy walk_segment_to_cell {
        priority: learn
        right:  ls(?x, ?z)
        left:   data_at(z, _)
                ls(x, ?y)
        check:  right_lacks(ls(_, x)); left_lacks(ls(_, x));
                right_absent(_ != _); left_absent((_ || _)); left_absent(endpoint(_));
        action: left_erase(ls(x, y)); right_erase(ls(x, z)); right_add(ls(y, z));
    }

    /// A wanted segment that ends at an owned cell goes through the owned cell at its start, with
    /// nothing recorded, if no other segment ends at that start and no case is open.
    strategy walk_cell_to_cell {
        priority: learn
        right:  ls(?x, ?z)
        left:   data_at(z, _)
                data_at(x, ?y)
        check:  right_lacks(ls(_, x)); left_lacks(ls(_, x));
                right_absent(_ != _); left_absent((_ || _)); left_absent(endpoint(_));
        action: left_erase(data_at(x, y)); right_erase(ls(x, z)); right_add(ls(y, z));
    }

    /// The end of a segment that has to be put together is an endpoint.
    strategy mark_end {
        priority: learn
        right:  ls(?x, ?z)
        check:  left_lacks(ls(x, z)); left_lacks(ls_via(x, z, _)); left_absent(endpoint(z));
        action: left_add(endpoint(z));
    }

    /// Each side of a wanted disequality is an endpoint, if a segment is owned.
    strategy mark_compared {
        priority: learn
        left:   ls(_, _)
        right:  ?z != _
        check:  left_absent(endpoint(z));
        action: left_add(endpoint(z));
    }

    /// Names the addresses of a segment, so that facts can speak of them.
    strategy name_addresses {
        priority: cancel - 1
        left:   ls(?x, ?y)
                endpoint(_)
        action: left_erase(ls(x, y)); forall_add(l); left_add(ls_via(x, y, l));
    }

    /// The end of a segment that starts at an endpoint is an endpoint too, since the segment may be
    /// empty.
    strategy mark_onwards {
        priority: cancel - 1
        left:   endpoint(?z)
                ls_via(z, ?w, _)
        check:  left_absent(endpoint(w));
        action: left_add(endpoint(w));
    }

    /// If 0 is an endpoint, each cell states that it is not at 0.
    strategy cell_avoids_null {
        priority: cancel - 1
        left:   endpoint(0)
                data_at(?a, _)
        check:  left_absent(a != 0);
        action: left_add(a != 0);
    }

    /// If 0 is an endpoint, each segment states that none of its cells is at 0.
    strategy segment_avoids_null {
        priority: cancel - 1
        left:   ls_via(?x, ?y, ?l)
                endpoint(0)
        check:  left_absent(outside(0, l));
        action: left_add(outside(0, l)); left_add((x == y || x != 0));
    }

    /// An endpoint that has a cell is not the address of another cell.
    strategy cell_avoids_cell {
        priority: cancel - 1
        left:   endpoint(?z)
                data_at(z, _)
                data_at(?a, _)
        check:  left_absent(a != z);
        action: left_add(a != z);
    }

    /// An endpoint that has a cell is in no segment.
    strategy segment_avoids_cell {
        priority: cancel - 1
        left:   ls_via(_, _, ?l)
                endpoint(?z)
                data_at(z, _)
        check:  left_absent(outside(z, l));
        action: left_add(outside(z, l));
    }

    /// An endpoint that starts a segment is not a cell, unless that segment is empty.
    strategy cell_avoids_segment {
        priority: cancel - 1
        left:   endpoint(?z)
                ls_via(z, ?w, _)
                data_at(?a, _)
        check:  left_absent((z == w || a != z));
        action: left_add((z == w || a != z));
    }

    /// An endpoint that starts a segment is in no other segment, unless its own is empty.
    strategy segment_avoids_segment {
        priority: cancel - 1
        left:   ls_via(_, _, ?l)
                endpoint(?z)
                ls_via(z, ?w, _)
        check:  left_absent((z == w || outside(z, l)));
        action: left_add((z == w || outside(z, l)));
    }

    /// An owned segment with named addresses pays for a wanted one with the same ends.
    strategy cancel_segment {
        priority: cancel
        right:  ls(?x, ?y)
        left:   ls_via(x, y, ?l)
        action: left_erase(ls_via(x, y, l)); right_erase(ls(x, y));
    }

    /// A wanted segment that has not reached its end goes through the owned cell at its start.
    strategy walk_cell {
        priority: unfold
        right:  ls(?x, ?z)
        left:   data_at(x, ?y)
        check:  infer(x != z);
        action: left_erase(data_at(x, y)); right_erase(ls(x, z)); right_add(ls(y, z));
    }

    /// A wanted segment goes through the owned segment at its start, if that does not hold its end.
    strategy walk_segment {
        priority: unfold
        right:  ls(?x, ?z)
        left:   ls_via(x, ?y, ?l)
        check:  infer(outside(z, l));
        action: left_erase(ls_via(x, y, l)); right_erase(ls(x, z)); right_add(ls(y, z));
    }

    /// A segment with named addresses that is not empty gives up its first cell when that is wanted.
    strategy unfold_named {
        priority: unfold + 1
        left:   ls_via(?x, ?y, ?l)
        right:  data_at(x, _)
        check:  infer(x != y);
        action: left_erase(ls_via(x, y, l)); forall_add(z); forall_add(t);
                left_add(l == cons(x, t)); left_add(data_at(x, z)); left_add(ls_via(z, y, t));
    }

    /// A wanted segment between provably equal addresses is empty.
    strategy wanted_is_empty {
        priority: reason
        right:  ls(?x, ?y)
        check:  infer(x == y);
        action: right_erase(ls(x, y));
    }

    /// An owned segment with named addresses is empty if its ends are provably equal.
    strategy named_is_empty {
        priority: reason
        left:   ls_via(?x, ?y, ?l)
        check:  infer(x == y);
        action: left_erase(ls_via(x, y, l)); left_add(l == nil);
    }

    /// An owned segment with named addresses pays for a wanted one whose ends are provably its own.
    strategy cancel_equal_segment {
        priority: reason + 5
        right:  ls(?a, ?b)
        left:   ls_via(?x, ?y, ?l)
        check:  infer(x == a); infer(y == b);
        action: left_erase(ls_via(x, y, l)); right_erase(ls(a, b));
    }

    /// A wanted segment with an unknown end is taken to end where the owned segment or cell at its
    /// start leads.
    #[lossy]
    strategy guess_end {
        priority: guess
        right:  exists z, ls(?x, ?z)
        left:   ls(x, ?y) | ls_via(x, ?y, _) | data_at(x, ?y)
        action: instantiate(z -> y);
    }

    /// A wanted segment with an unknown start is taken to start where an owned one with its end does.
    #[lossy]
    strategy guess_start {
        priority: guess + 7
        right:  exists z, ls(?z, ?y)
        left:   ls_via(?x, y, _)
        action: instantiate(z -> x);
    }

    /// With no memory left, a wanted segment must be empty.
    strategy last_wanted_is_empty {
        priority: finish
        right:  ls(?x, ?y)
        check:  left_lacks(_); cannot_infer(x != y);
        action: right_erase(ls(x, y)); right_add(x == y);
    }

    /// With no memory wanted, an owned segment must be empty.
    strategy leftover_is_empty {
        priority: finish
        left:   ls(?x, ?y)
        check:  right_lacks(_); cannot_infer(x != y);
        action: left_erase(ls(x, y)); right_add(x == y);
    }

    /// With no memory wanted, an owned segment with named addresses must be empty.
    strategy named_leftover_is_empty {
        priority: finish
        left:   ls_via(?x, ?y, ?l)
        check:  right_lacks(_); cannot_infer(x != y);
        action: left_erase(ls_via(x, y, l)); right_add(x == y);
    }
}
