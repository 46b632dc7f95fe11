//! Singly-linked lists.
//!
//! The right side drives. A wanted cell opens the owned list or segment that holds it. A wanted
//! list or segment takes the owned node or segment that starts where it does, and moves on. Both
//! find their partner by its pointer, so a long chain costs one step a piece.

stellis_runtime::strategy! {
    /// Singly-linked lists and their segments.
    pub library sll;
    use crate::common;

    field data, next;

    /// The list at `p`, which holds `l` and ends in null.
    spatial listrep(p: int, l: list<int>) = match l {
        nil => p == 0,
        cons(a, t) => exists y, p != 0
            && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y) ** listrep(y, t),
    };

    /// The nodes from `p` up to, not including, `q`. It may be a cycle, or pass through `q`.
    spatial lseg(p: int, q: int, l: list<int>) = match l {
        nil => p == q,
        cons(a, t) => exists y, p != 0
            && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y) ** lseg(y, q, t),
    };

    /// The segment from the pointer cell `b` up to, not including, the pointer cell `c`.
    spatial lbseg(b: int, c: int, l: list<int>) = match l {
        nil => b == c,
        cons(a, t) => exists y, y != 0
            && data_at(b, y) ** data_at(field_addr(y, data), a) ** lbseg(field_addr(y, next), c, t),
    };

    /// A list with any contents.
    spatial listrep_shape(p: int) = exists l, listrep(p, l);

    /// A segment with any contents.
    spatial lseg_shape(p: int, q: int) = exists l, lseg(p, q, l);

    // Lists that are known to be empty. These come before cancelling, which would forget why.

    /// The list at null is empty.
    strategy null_list_is_empty {
        priority: learn
        left:   listrep(0, ?l)
        action: left_erase(listrep(0, l)); left_add(l == nil);
    }

    /// An empty list is at null.
    strategy empty_list_is_null {
        priority: learn
        left:   listrep(?p, nil)
        action: left_erase(listrep(p, nil)); left_add(p == 0);
    }

    /// A list whose first node is owned elsewhere has no nodes.
    strategy displaced_list_is_empty {
        priority: learn
        left:   listrep(?p, ?l)
        left:   data_at(field_addr(p, data), _) | listrep(p, _)
        action: left_erase(listrep(p, l)); left_add(p == 0); left_add(l == nil);
    }

    /// A segment from null is empty.
    strategy null_segment_is_empty {
        priority: learn
        left:   lseg(0, ?q, ?l)
        action: left_erase(lseg(0, q, l)); left_add(q == 0); left_add(l == nil);
    }

    /// An empty segment ends where it starts.
    strategy empty_segment_has_one_end {
        priority: learn
        left:   lseg(?p, ?q, nil)
        action: left_erase(lseg(p, q, nil)); left_add(p == q);
    }

    /// A segment whose first node is owned elsewhere is empty, and so no cycle.
    strategy displaced_segment_is_empty {
        priority: learn
        left:   lseg(?p, ?q, ?l)
        left:   data_at(field_addr(p, data), _) | listrep(p, _) | listrep_shape(p)
        action: left_erase(lseg(p, q, l)); left_add(p == q); left_add(l == nil);
    }

    /// An empty pointer segment ends where it starts.
    strategy empty_links_have_one_end {
        priority: learn
        left:   lbseg(?b, ?c, nil)
        action: left_erase(lbseg(b, c, nil)); left_add(b == c);
    }

    /// A pointer segment whose first cell is owned elsewhere is empty.
    strategy displaced_links_are_empty {
        priority: learn
        left:   lbseg(?b, ?c, ?l)
        left:   data_at(b, _) | undef_at(b)
        action: left_erase(lbseg(b, c, l)); left_add(b == c); left_add(l == nil);
    }

    /// Uses an equation between the ends of a segment at once, since the segment may be empty.
    strategy substitute_end {
        priority: learn
        left:   forall p, lseg(?p, ?q, _) | forall p, lseg_shape(?p, ?q)
              | forall p, lbseg(?p, ?q, _)
        left:   p == q
        action: substitute(p -> q);
    }

    /// The same for a start that is null.
    strategy substitute_null {
        priority: learn
        left:   forall p, listrep(?p, _) | forall p, lseg(?p, _, _)
        left:   p == 0
        action: substitute(p -> 0);
    }

    /// Names the contents of a segment at once if this band has a use for them.
    strategy name_telling_segment {
        priority: learn
        left:   lseg_shape(?p, ?q)
        left:   data_at(field_addr(p, data), _) | listrep_shape(p) | lseg_shape(q, q)
              | right: p != _
        action: left_erase(lseg_shape(p, q)); forall_add(l); left_add(lseg(p, q, l));
    }

    // What lists say about pointers and contents, learnt before they are used up and only
    // while a fact is wanted.

    /// A list that is not at null has an element.
    strategy list_is_not_empty {
        priority: learn + 1
        left:   listrep(?p, ?l)
                p != 0
        right:  listrep(p, _)
        right:  pure _
        check:  left_absent(l != nil);
        action: left_add(l != nil);
    }

    /// A list is at null exactly if it is empty.
    strategy relate_list {
        priority: learn
        right:  ?p != 0 | ?p == 0 | (?p == 0 || _) | (?p == 0 -> _) | (?p != 0 -> _)
              | (?p == 0 <-> _)
        left:   listrep(p, ?l)
        check:  left_absent((p == 0 <-> l == nil));
        action: left_add((p == 0 <-> l == nil));
    }

    /// A segment between different pointers has a first node.
    strategy segment_is_not_empty {
        priority: learn + 1
        left:   lseg(?p, ?q, ?l)
                p != q
        right:  lseg(p, _, _) | listrep(p, _)
        right:  pure _
        check:  left_absent(l != nil);
        action: left_add(l != nil); left_add(p != 0);
    }

    /// A segment from null is empty, and an empty one has one end.
    strategy relate_segment {
        priority: learn
        left:   lseg(?p, ?q, ?l)
        right:  p != 0 | p == q | l != nil
        check:  left_absent((l == nil -> p == q));
        action: left_add((l == nil -> p == q)); left_add((p == 0 -> l == nil));
    }

    /// A list starts at no other node or list, unless it is empty.
    strategy list_differs {
        priority: learn
        right:  ?p != ?q
        left:   listrep(p, _) | listrep_shape(p)
        left:   data_at(field_addr(q, data), _) | listrep(q, _) | listrep_shape(q)
        check:  left_absent((p == q -> p == 0));
        action: left_add((p == q -> p == 0));
    }

    /// So does a segment.
    strategy segment_differs {
        priority: learn
        right:  ?p != ?q
        left:   lseg(p, ?r, ?l)
        left:   data_at(field_addr(q, data), _) | listrep(q, _)
        check:  left_absent((p == q -> p == r && l == nil));
        action: left_add((p == q -> p == r && l == nil));
    }

    /// A segment that ends at a node starts at no other node, and at no list that is not empty.
    strategy segment_to_node_differs {
        priority: learn
        right:  ?p != ?q
        left:   lseg(p, ?r, _)
                data_at(field_addr(r, data), _)
        left:   data_at(field_addr(q, data), _) | listrep(q, _) | listrep_shape(q)
        check:  left_absent((p == q -> r == 0));
        action: left_add((p == q -> r == 0));
    }

    /// Opens a list that is not at null when its first node, or its first element, is wanted.
    strategy open_list {
        priority: learn
        left:   forall l, listrep(?p, ?l)
                p != 0
        right:  data_at(field_addr(p, data), _) | data_at(field_addr(p, next), _) | l == cons(_, _)
        action: left_erase(listrep(p, l)); forall_add(a); forall_add(y); forall_add(t);
                left_add(l == cons(a, t)); left_add(data_at(field_addr(p, data), a));
                left_add(data_at(field_addr(p, next), y)); left_add(listrep(y, t));
    }

    // Lists at one pointer. `common` cancels them once their contents agree, so that the band
    // `learn` sees the equation while the list is still there.

    /// The pointer determines the contents.
    strategy take_contents {
        priority: cancel - 1
        right:  exists m, listrep(?p, ?m)
        left:   listrep(p, ?l)
        action: instantiate(m -> l);
    }

    /// So contents that are spelt differently must be equal.
    strategy equate_contents {
        priority: cancel - 1
        right:  listrep(?p, ?m)
        left:   listrep(p, ?l)
        check:  differ(l, m); left_lacks(listrep(p, m));
        action: right_erase(listrep(p, m)); right_add(m == l); right_add(listrep(p, l));
    }

    // Normal forms: no shapes, no segment to null, and nothing wanted that is plainly empty.

    /// Names the contents of an owned list.
    strategy name_owned_list {
        priority: normalise
        left:   listrep_shape(?p)
        action: left_erase(listrep_shape(p)); forall_add(l); left_add(listrep(p, l));
    }

    /// Names the contents of an owned segment.
    strategy name_owned_segment {
        priority: normalise
        left:   lseg_shape(?p, ?q)
        action: left_erase(lseg_shape(p, q)); forall_add(l); left_add(lseg(p, q, l));
    }

    /// Names the contents of a wanted list.
    strategy name_wanted_list {
        priority: normalise
        right:  listrep_shape(?p)
        action: right_erase(listrep_shape(p)); exist_add(l); right_add(listrep(p, l));
    }

    /// Names the contents of a wanted segment.
    strategy name_wanted_segment {
        priority: normalise
        right:  lseg_shape(?p, ?q)
        action: right_erase(lseg_shape(p, q)); exist_add(l); right_add(lseg(p, q, l));
    }

    /// An owned segment to null is a list.
    strategy owned_segment_is_list {
        priority: normalise
        left:   lseg(?p, 0, ?l)
        action: left_erase(lseg(p, 0, l)); left_add(listrep(p, l));
    }

    /// So is a wanted one.
    strategy wanted_segment_is_list {
        priority: normalise
        right:  lseg(?p, 0, ?m)
        action: right_erase(lseg(p, 0, m)); right_add(listrep(p, m));
    }

    /// A wanted list at null must be empty.
    strategy want_null_list {
        priority: normalise
        right:  listrep(0, ?m)
        action: right_erase(listrep(0, m)); right_add(m == nil);
    }

    /// A wanted empty list must be at null.
    strategy want_empty_list {
        priority: normalise
        right:  listrep(?p, nil)
        action: right_erase(listrep(p, nil)); right_add(p == 0);
    }

    /// A wanted segment from null must be empty.
    strategy want_null_segment {
        priority: normalise
        right:  lseg(0, ?q, ?m)
        action: right_erase(lseg(0, q, m)); right_add(q == 0); right_add(m == nil);
    }

    /// A wanted empty segment must end where it starts.
    strategy want_empty_segment {
        priority: normalise
        right:  lseg(?p, ?q, nil)
        action: right_erase(lseg(p, q, nil)); right_add(p == q);
    }

    /// So must a wanted empty pointer segment.
    strategy want_empty_links {
        priority: normalise
        right:  lbseg(?b, ?c, nil)
        action: right_erase(lbseg(b, c, nil)); right_add(b == c);
    }

    // A wanted cell opens what holds it.
    // Contradictory facts would prove every rest nonempty, so they are left to `common`.

    /// Opens a list whose first element is in sight.
    strategy open_list_at_element {
        left:   listrep(?p, cons(?a, ?t))
        right:  data_at(field_addr(p, data), _) | data_at(field_addr(p, next), _)
        action: left_erase(listrep(p, cons(a, t))); forall_add(y); left_add(p != 0);
                left_add(data_at(field_addr(p, data), a));
                left_add(data_at(field_addr(p, next), y)); left_add(listrep(y, t));
    }

    /// Opens a list that is provably not empty.
    strategy open_nonempty_list {
        right:  data_at(field_addr(?p, data), _) | data_at(field_addr(?p, next), _)
        left:   listrep(p, ?l)
        check:  infer((p != 0 || l != nil)); cannot_infer(false);
        action: left_erase(listrep(p, l)); forall_add(a); forall_add(y); forall_add(t);
                left_add(l == cons(a, t)); left_add(p != 0);
                left_add(data_at(field_addr(p, data), a));
                left_add(data_at(field_addr(p, next), y)); left_add(listrep(y, t));
    }

    /// Opens a segment whose first element is in sight.
    strategy open_segment_at_element {
        left:   lseg(?p, ?q, cons(?a, ?t))
        right:  data_at(field_addr(p, data), _) | data_at(field_addr(p, next), _)
        action: left_erase(lseg(p, q, cons(a, t))); forall_add(y); left_add(p != 0);
                left_add(data_at(field_addr(p, data), a));
                left_add(data_at(field_addr(p, next), y)); left_add(lseg(y, q, t));
    }

    /// Opens a segment that is provably not empty.
    strategy open_nonempty_segment {
        right:  data_at(field_addr(?p, data), _) | data_at(field_addr(?p, next), _)
        left:   lseg(p, ?q, ?l)
        check:  infer((p != q || l != nil)); cannot_infer(false);
        action: left_erase(lseg(p, q, l)); forall_add(a); forall_add(y); forall_add(t);
                left_add(l == cons(a, t)); left_add(p != 0);
                left_add(data_at(field_addr(p, data), a));
                left_add(data_at(field_addr(p, next), y)); left_add(lseg(y, q, t));
    }

    /// A pointer segment and its last cell are a first cell and a segment. It forgets where that
    /// last cell is.
    #[lossy]
    strategy links_to_segment {
        left:   lbseg(?b, ?c, ?l)
        right:  data_at(b, _)
        left:   data_at(c, ?q)
        check:  right_lacks(lbseg(_, c, _));
        action: left_erase(lbseg(b, c, l)); left_erase(data_at(c, q)); forall_add(p);
                left_add(data_at(b, p)); left_add(lseg(p, q, l));
    }

    /// Joins two pointer segments on the way to that last cell. It forgets where they meet.
    #[lossy]
    strategy join_links {
        left:   lbseg(?b, ?c, ?l)
        right:  data_at(b, _)
        left:   lbseg(c, ?d, ?t)
        check:  right_lacks(lbseg(_, c, _));
        action: left_erase(lbseg(b, c, l)); left_erase(lbseg(c, d, t));
                left_add(lbseg(b, d, app(l, t)));
    }

    /// Opens a pointer segment that is provably not empty.
    strategy open_nonempty_links {
        left:   lbseg(?b, ?c, ?l)
        right:  data_at(b, _)
        check:  infer((b != c || l != nil)); cannot_infer(false);
        action: left_erase(lbseg(b, c, l)); forall_add(a); forall_add(y); forall_add(t);
                left_add(cons(a, t) == l); left_add(y != 0); left_add(data_at(b, y));
                left_add(data_at(field_addr(y, data), a));
                left_add(lbseg(field_addr(y, next), c, t));
    }

    // A wanted list takes whatever starts where it does, and moves on.

    /// A node pays for the front of a list.
    strategy node_starts_list {
        priority: unfold + 1
        right:  listrep(?p, ?m)
        left:   data_at(field_addr(p, data), ?a)
                data_at(field_addr(p, next), ?y)
        action: left_erase(data_at(field_addr(p, data), a));
                left_erase(data_at(field_addr(p, next), y));
                right_erase(listrep(p, m)); exist_add(t);
                right_add(p != 0); right_add(m == cons(a, t)); right_add(listrep(y, t));
    }

    /// A segment pays for the front of a list.
    strategy segment_starts_list {
        priority: unfold + 1
        right:  listrep(?p, ?m)
        left:   lseg(p, ?q, ?l)
        action: left_erase(lseg(p, q, l)); right_erase(listrep(p, m)); exist_add(t);
                right_add(m == app(l, t)); right_add(listrep(q, t));
    }

    // So does a wanted segment, while its end is known and not yet reached. That two pointers are
    // spelt differently does not make them differ, which is why these steps are lossy.

    /// Segments with one start and the same contents have one end.
    strategy equate_ends {
        priority: unfold + 1
        right:  lseg(?p, ?q, ?l)
        left:   lseg(p, ?r, l)
        action: left_erase(lseg(p, r, l)); right_erase(lseg(p, q, l)); right_add(q == r);
    }

    /// Segments with the same ends are the same, if nothing else leads back to their end.
    #[lossy]
    strategy cancel_segment {
        priority: unfold + 1
        right:  lseg(?p, ?q, ?m)
        left:   lseg(p, q, ?l)
        check:  left_lacks(lseg(_, q, _)); left_lacks(data_at(field_addr(_, next), q));
        action: left_erase(lseg(p, q, l)); right_erase(lseg(p, q, m)); right_add(m == l);
    }

    /// A segment pays for the front of one whose contents begin with its own.
    strategy contents_start_segment {
        priority: unfold + 1
        right:  lseg(?p, ?q, app(?l, ?t))
        left:   lseg(p, ?r, l)
        action: left_erase(lseg(p, r, l)); right_erase(lseg(p, q, app(l, t)));
                right_add(lseg(r, q, t));
    }

    /// A node pays for the front of a segment that ends elsewhere.
    #[lossy]
    strategy node_starts_segment {
        priority: unfold + 1
        right:  lseg(?p, ?q, ?m)
        left:   data_at(field_addr(p, data), ?a)
                data_at(field_addr(p, next), ?y)
        check:  known(q); differ(p, q);
        action: left_erase(data_at(field_addr(p, data), a));
                left_erase(data_at(field_addr(p, next), y));
                right_erase(lseg(p, q, m)); exist_add(t);
                right_add(p != 0); right_add(m == cons(a, t)); right_add(lseg(y, q, t));
    }

    /// A segment pays for the front of one that ends elsewhere.
    #[lossy]
    strategy segment_starts_segment {
        priority: unfold + 1
        right:  lseg(?p, ?q, ?m)
        left:   lseg(p, ?r, ?l)
        check:  known(q); differ(p, q);
        action: left_erase(lseg(p, r, l)); right_erase(lseg(p, q, m)); exist_add(t);
                right_add(m == app(l, t)); right_add(lseg(r, q, t));
    }

    /// Pointer segments with the same ends are the same, unless a cycle follows.
    #[lossy]
    strategy cancel_links {
        priority: unfold + 1
        right:  lbseg(?b, ?c, ?m)
        left:   lbseg(b, c, ?l)
        check:  left_lacks(lbseg(_, c, _));
        action: left_erase(lbseg(b, c, l)); right_erase(lbseg(b, c, m)); right_add(m == l);
    }

    /// A pointer segment pays for the front of one whose contents begin with its own.
    strategy contents_start_links {
        priority: unfold + 1
        right:  lbseg(?b, ?c, app(?l, ?t))
        left:   lbseg(b, ?d, l)
        action: left_erase(lbseg(b, d, l)); right_erase(lbseg(b, c, app(l, t)));
                right_add(lbseg(d, c, t));
    }

    /// A pointer segment pays for the front of one that ends elsewhere.
    #[lossy]
    strategy links_start_links {
        priority: unfold + 1
        right:  lbseg(?b, ?c, ?m)
        left:   lbseg(b, ?d, ?l)
        check:  known(c); differ(b, c);
        action: left_erase(lbseg(b, d, l)); right_erase(lbseg(b, c, m)); exist_add(t);
                right_add(m == app(l, t)); right_add(lbseg(d, c, t));
    }

    /// A cell and the segment that it points to are a pointer segment and its last cell.
    strategy segment_to_links {
        priority: unfold + 1
        right:  lbseg(?b, ?c, _)
        left:   data_at(b, ?p)
                lseg(p, ?q, ?l)
        check:  differ(b, c);
        action: left_erase(data_at(b, p)); left_erase(lseg(p, q, l)); forall_add(d);
                left_add(lbseg(b, d, l)); left_add(data_at(d, q));
    }

    /// A cell pays for the front of a pointer segment that ends elsewhere.
    #[lossy]
    strategy cell_starts_links {
        priority: unfold + 1
        right:  lbseg(?b, ?c, ?m)
        left:   data_at(b, ?y)
        check:  known(c); differ(b, c);
        action: left_erase(data_at(b, y)); right_erase(lbseg(b, c, m)); exist_add(a); exist_add(t);
                right_add(y != 0); right_add(m == cons(a, t));
                right_add(data_at(field_addr(y, data), a));
                right_add(lbseg(field_addr(y, next), c, t));
    }

    // Where nothing starts a wanted list or segment whole, its contents or one cell may.

    /// A node whose `next` is still folded away pays for the front of a list.
    strategy element_starts_list {
        priority: unfold + 2
        right:  listrep(?p, ?m)
        left:   data_at(field_addr(p, data), ?a)
                lbseg(field_addr(p, next), _, _)
        action: left_erase(data_at(field_addr(p, data), a)); right_erase(listrep(p, m));
                exist_add(y); exist_add(t); right_add(p != 0); right_add(m == cons(a, t));
                right_add(data_at(field_addr(p, next), y)); right_add(listrep(y, t));
    }

    /// And for the front of a segment that ends elsewhere.
    #[lossy]
    strategy element_starts_segment {
        priority: unfold + 2
        right:  lseg(?p, ?q, ?m)
        left:   lbseg(field_addr(p, next), _, _)
                data_at(field_addr(p, data), ?a)
        check:  known(q); differ(p, q);
        action: left_erase(data_at(field_addr(p, data), a)); right_erase(lseg(p, q, m));
                exist_add(y); exist_add(t); right_add(p != 0); right_add(m == cons(a, t));
                right_add(data_at(field_addr(p, next), y)); right_add(lseg(y, q, t));
    }

    /// Splits a list where its contents are joined, when a segment of it is wanted.
    strategy split_list {
        priority: unfold + 2
        left:   listrep(?p, app(?l, ?t))
        right:  lseg(p, _, _)
        action: left_erase(listrep(p, app(l, t))); forall_add(r);
                left_add(lseg(p, r, l)); left_add(listrep(r, t));
    }

    /// Splits a segment where its contents are joined, when a part of it is wanted.
    strategy split_segment {
        priority: unfold + 2
        left:   lseg(?p, ?q, app(?l, ?t))
        right:  exists s, lseg(p, ?s, _)
        action: left_erase(lseg(p, q, app(l, t))); forall_add(r);
                left_add(lseg(p, r, l)); left_add(lseg(r, q, t));
    }

    /// Cuts a list after as many elements as a wanted segment has, when the rest is wanted too.
    strategy cut_list {
        priority: unfold + 2
        right:  exists q, lseg(?p, ?q, ?m)
                listrep(q, _)
        left:   listrep(p, ?l)
        check:  known(m); differ(l, m);
        action: left_erase(listrep(p, l)); right_erase(lseg(p, q, m));
                forall_add(r); forall_add(front); forall_add(back);
                left_add(l == app(front, back)); left_add(listrep(r, back));
                left_add((length(m) <= length(l) -> length(front) == length(m)));
                right_add(q == r); right_add(m == front);
    }

    /// The same where only the length of that segment is given.
    strategy cut_list_at_length {
        priority: unfold + 2
        right:  exists q, lseg(?p, ?q, ?m)
                length(m) == ?k
        left:   listrep(p, ?l)
        check:  known(k); differ(l, m);
        action: left_erase(listrep(p, l)); right_erase(lseg(p, q, m));
                forall_add(r); forall_add(front); forall_add(back);
                left_add(l == app(front, back)); left_add(listrep(r, back));
                left_add((0 <= k && k <= length(l) -> length(front) == k));
                right_add(q == r); right_add(m == front);
    }

    /// A wanted segment with a first element needs a first node.
    strategy want_first_node {
        priority: unfold + 2
        right:  lseg(?p, ?q, cons(?a, ?t))
        check:  known(p);
        action: right_erase(lseg(p, q, cons(a, t))); exist_add(y); right_add(p != 0);
                right_add(data_at(field_addr(p, data), a));
                right_add(data_at(field_addr(p, next), y)); right_add(lseg(y, q, t));
    }

    /// So does a wanted pointer segment.
    strategy want_first_link {
        priority: unfold + 2
        right:  lbseg(?b, ?c, cons(?a, ?t))
        check:  known(b);
        action: right_erase(lbseg(b, c, cons(a, t))); exist_add(y); right_add(y != 0);
                right_add(data_at(b, y)); right_add(data_at(field_addr(y, data), a));
                right_add(lbseg(field_addr(y, next), c, t));
    }

    // A wanted segment that has reached its end goes round a cycle if there is one that nothing
    // else wants, and is empty otherwise.

    /// A node starts a cycle.
    #[lossy]
    strategy node_starts_cycle {
        priority: unfold + 3
        right:  lseg(?p, p, ?m)
        left:   data_at(field_addr(p, data), ?a)
        left:   lseg(_, p, _) | data_at(field_addr(_, next), p)
        check:  right_lacks(lseg(p, _, _));
        action: left_erase(data_at(field_addr(p, data), a)); right_erase(lseg(p, p, m));
                exist_add(y); exist_add(t); right_add(p != 0); right_add(m == cons(a, t));
                right_add(data_at(field_addr(p, next), y)); right_add(lseg(y, p, t));
    }

    /// A segment starts a cycle.
    #[lossy]
    strategy segment_starts_cycle {
        priority: unfold + 3
        right:  lseg(?p, p, ?m)
        left:   lseg(p, ?r, ?l)
        left:   lseg(_, p, _) | data_at(field_addr(_, next), p)
        check:  right_lacks(lseg(p, _, _));
        action: left_erase(lseg(p, r, l)); right_erase(lseg(p, p, m)); exist_add(t);
                right_add(m == app(l, t)); right_add(lseg(r, p, t));
    }

    /// With no cycle in sight, the segment is empty.
    #[lossy]
    strategy close_segment {
        priority: unfold + 4
        right:  lseg(?p, p, ?m)
        action: right_erase(lseg(p, p, m)); right_add(m == nil);
    }

    /// So is a pointer segment.
    #[lossy]
    strategy close_links {
        priority: unfold + 4
        right:  lbseg(?b, b, ?m)
        action: right_erase(lbseg(b, b, m)); right_add(m == nil);
    }

    // What only the solver sees.

    /// Drops a list that is provably empty.
    strategy drop_empty_list {
        priority: reason + 2
        left:   listrep(?p, ?l)
        check:  infer((p == 0 || l == nil));
        action: left_erase(listrep(p, l)); left_add(p == 0); left_add(l == nil);
    }

    /// Drops a segment that is provably empty.
    strategy drop_empty_segment {
        priority: reason + 2
        left:   lseg(?p, ?q, ?l)
        check:  infer((p == 0 || l == nil));
        action: left_erase(lseg(p, q, l)); left_add(p == q); left_add(l == nil);
    }

    /// A wanted list that is provably at null must be empty.
    strategy want_provably_null_list {
        priority: reason + 2
        right:  listrep(?p, ?m)
        check:  infer(p == 0);
        action: right_erase(listrep(p, m)); right_add(m == nil);
    }

    /// Spells the start of a list as the right side does.
    strategy respell_list {
        priority: reason + 3
        left:   listrep(?r, ?l)
        right:  listrep(?p, _) | lseg(?p, _, _)
              | data_at(field_addr(?p, data), _) | data_at(field_addr(?p, next), _)
        check:  differ(p, r); left_absent(p == r); infer(p == r);
        action: left_erase(listrep(r, l)); left_add(listrep(p, l)); left_add(p == r);
    }

    /// The same for a segment.
    strategy respell_segment {
        priority: reason + 3
        left:   lseg(?r, ?q, ?l)
        right:  listrep(?p, _) | lseg(?p, _, _)
              | data_at(field_addr(?p, data), _) | data_at(field_addr(?p, next), _)
        check:  differ(p, r); left_absent(p == r); infer(p == r);
        action: left_erase(lseg(r, q, l)); left_add(lseg(p, q, l)); left_add(p == r);
    }

    /// The same for a node.
    strategy respell_node {
        priority: reason + 3
        right:  listrep(?p, _) | lseg(?p, _, _)
        left:   data_at(field_addr(?r, data), ?a)
                data_at(field_addr(r, next), ?y)
        check:  differ(p, r); left_absent(p == r); infer(p == r);
        action: left_erase(data_at(field_addr(r, data), a));
                left_erase(data_at(field_addr(r, next), y)); left_add(p == r);
                left_add(data_at(field_addr(p, data), a));
                left_add(data_at(field_addr(p, next), y));
    }

    // A wanted node that no fact shows to be there. Asking for it loses nothing.

    /// A list pays for its first node, if it is not at null.
    strategy ask_for_node {
        priority: guess - 1
        right:  data_at(field_addr(?p, data), ?b)
                data_at(field_addr(p, next), ?z)
        left:   listrep(p, ?l)
        action: left_erase(listrep(p, l)); forall_add(a); forall_add(y); forall_add(t);
                left_add((p == 0 && l == nil || p != 0 && l == cons(a, t))); left_add(listrep(y, t));
                right_erase(data_at(field_addr(p, data), b));
                right_erase(data_at(field_addr(p, next), z));
                right_add(p != 0); right_add(b == a); right_add(z == y);
    }

    /// So does a segment with an element. An empty one cannot, since nothing is owned at its end.
    #[lossy]
    strategy ask_for_segment_node {
        priority: guess - 1
        right:  data_at(field_addr(?p, data), ?b)
                data_at(field_addr(p, next), ?z)
        left:   lseg(p, ?q, ?l)
        check:  left_lacks(data_at(field_addr(q, data), _));
                left_lacks(listrep(q, _)); left_lacks(lseg(q, _, _));
        action: left_erase(lseg(p, q, l)); forall_add(a); forall_add(y); forall_add(t);
                left_add((p == q && l == nil || p != 0 && l == cons(a, t))); left_add(lseg(y, q, t));
                right_erase(data_at(field_addr(p, data), b));
                right_erase(data_at(field_addr(p, next), z));
                right_add(l != nil); right_add(b == a); right_add(z == y);
    }

    // Guesses for pointers that are still existential, the better founded first.

    /// A wanted node is the one that points where it must.
    #[lossy]
    strategy guess_node {
        priority: guess
        right:  exists p, data_at(field_addr(?p, next), ?y)
        left:   data_at(field_addr(?r, next), y)
        action: instantiate(p -> r);
    }

    /// So is the last cell of a pointer segment.
    #[lossy]
    strategy guess_link {
        priority: guess
        right:  exists c, lbseg(_, ?c, _)
                data_at(c, ?y)
        left:   data_at(?d, y)
        action: instantiate(c -> d);
    }

    /// A wanted list is the one with its contents.
    #[lossy]
    strategy guess_list {
        priority: guess
        right:  exists p, listrep(?p, ?l)
        left:   listrep(?r, l)
        action: instantiate(p -> r);
    }

    /// Opens the last node of a list, when a node that points to null is wanted.
    strategy open_end_of_list {
        priority: guess + 1
        right:  exists s, data_at(field_addr(?s, next), 0)
                lseg(?p, s, _)
        left:   listrep(p, ?l)
        check:  infer((p != 0 || l != nil));
        action: left_erase(listrep(p, l)); forall_add(r); forall_add(t); forall_add(a);
                left_add(l == app(t, cons(a, nil))); left_add(r != 0); left_add(lseg(p, r, t));
                left_add(data_at(field_addr(r, data), a));
                left_add(data_at(field_addr(r, next), 0));
    }

    /// Opens the last node of a segment, when a node that points to its end is wanted.
    strategy open_end_of_segment {
        priority: guess + 1
        right:  exists s, data_at(field_addr(?s, next), ?q)
        left:   lseg(?p, q, ?l)
        check:  infer((p != q || l != nil));
        action: left_erase(lseg(p, q, l)); forall_add(r); forall_add(t); forall_add(a);
                left_add(l == app(t, cons(a, nil))); left_add(r != 0); left_add(lseg(p, r, t));
                left_add(data_at(field_addr(r, data), a));
                left_add(data_at(field_addr(r, next), q));
    }

    /// A segment with an open end goes on past an owned one, if there is more and no other segment
    /// wants it.
    #[lossy]
    strategy extend_past_segment {
        priority: guess + 2
        right:  exists q, lseg(?p, ?q, ?m)
        left:   lseg(p, ?r, ?l)
        left:   data_at(field_addr(r, data), _) | lseg(r, _, _)
        check:  right_lacks(lseg(q, _, _));
        action: left_erase(lseg(p, r, l)); right_erase(lseg(p, q, m)); exist_add(t);
                right_add(m == app(l, t)); right_add(lseg(r, q, t));
    }

    /// It takes a node, if no node is wanted at its end.
    #[lossy]
    strategy extend_past_node {
        priority: guess + 2
        right:  exists q, lseg(?p, ?q, ?m)
        left:   data_at(field_addr(p, data), ?a)
                data_at(field_addr(p, next), ?y)
        check:  right_lacks(data_at(field_addr(q, next), _));
        action: left_erase(data_at(field_addr(p, data), a));
                left_erase(data_at(field_addr(p, next), y));
                right_erase(lseg(p, q, m)); exist_add(t);
                right_add(p != 0); right_add(m == cons(a, t)); right_add(lseg(y, q, t));
    }

    /// If one is, it takes all but the last of the nodes in sight.
    #[lossy]
    strategy extend_to_last_node {
        priority: guess + 2
        right:  exists q, lseg(?p, ?q, ?m)
        left:   data_at(field_addr(p, data), ?a)
                data_at(field_addr(p, next), ?y)
                data_at(field_addr(y, next), _)
        action: left_erase(data_at(field_addr(p, data), a));
                left_erase(data_at(field_addr(p, next), y));
                right_erase(lseg(p, q, m)); exist_add(t);
                right_add(p != 0); right_add(m == cons(a, t)); right_add(lseg(y, q, t));
    }

    /// Otherwise it ends where the owned one does.
    #[lossy]
    strategy guess_end {
        priority: guess + 3
        right:  exists q, lseg(?p, ?q, _)
        left:   lseg(p, ?r, _)
        action: instantiate(q -> r);
    }

    /// The same for a pointer segment.
    #[lossy]
    strategy guess_last_cell {
        priority: guess + 3
        right:  exists c, lbseg(?b, ?c, _)
        left:   lbseg(b, ?d, _)
        action: instantiate(c -> d);
    }

    /// It takes a whole list, if nothing is wanted at its end.
    #[lossy]
    strategy guess_null_end {
        priority: guess + 3
        right:  exists q, lseg(?p, ?q, _)
        left:   listrep(p, _)
        check:  right_lacks(listrep(q, _)); right_lacks(data_at(field_addr(q, next), _));
        action: instantiate(q -> 0);
    }

    /// Failing all that, a segment with an open end is empty.
    #[lossy]
    strategy guess_no_nodes {
        priority: guess + 4
        right:  exists q, lseg(?p, ?q, _) | exists q, lbseg(?p, ?q, _)
        check:  known(p);
        action: instantiate(q -> p);
    }

    /// A list or segment that nothing leads to starts at owned memory that nothing leads to.
    #[lossy]
    strategy guess_start {
        priority: guess + 5
        right:  exists p, listrep(?p, _) | exists p, lseg(?p, _, _)
        left:   lseg(?r, _, _) | data_at(field_addr(?r, data), _) | listrep(?r, _)
        check:  right_lacks(data_at(_, p)); right_lacks(lseg(_, p, _));
                left_lacks(data_at(field_addr(_, next), r)); left_lacks(lseg(_, r, _));
        action: instantiate(p -> r);
    }

    /// Joins a segment that may be empty to the list after it, when its first node is wanted.
    #[lossy]
    strategy join_to_open {
        priority: guess + 6
        right:  data_at(field_addr(?p, data), _) | data_at(field_addr(?p, next), _)
        left:   lseg(p, ?q, ?l)
                listrep(q, ?t)
        action: left_erase(lseg(p, q, l)); left_erase(listrep(q, t));
                left_add(listrep(p, app(l, t)));
    }

    /// Or to the node after it, which makes it not empty.
    #[lossy]
    strategy join_node_to_open {
        priority: guess + 6
        right:  data_at(field_addr(?p, data), _) | data_at(field_addr(?p, next), _)
        left:   lseg(p, ?q, ?l)
                data_at(field_addr(q, data), ?a)
                data_at(field_addr(q, next), ?y)
        check:  infer(q != 0);
        action: left_erase(lseg(p, q, l)); left_erase(data_at(field_addr(q, data), a));
                left_erase(data_at(field_addr(q, next), y));
                left_add(lseg(p, y, app(l, cons(a, nil))));
    }

    /// Or to the segment after it.
    #[lossy]
    strategy join_segment_to_open {
        priority: guess + 6
        right:  data_at(field_addr(?p, data), _) | data_at(field_addr(?p, next), _)
        left:   lseg(p, ?q, ?l)
                lseg(q, ?r, ?t)
        action: left_erase(lseg(p, q, l)); left_erase(lseg(q, r, t));
                left_add(lseg(p, r, app(l, t)));
    }

    /// A wanted node that no owned one can be is the first of a list or a segment.
    #[lossy]
    strategy guess_first_node {
        priority: guess + 9
        right:  exists p, data_at(field_addr(?p, next), _)
        left:   listrep(?r, _) | lseg(?r, _, _)
        check:  infer(r != 0);
        action: instantiate(p -> r);
    }

    // When the other side has no memory, what is left must be empty.

    /// A wanted list must be at null.
    strategy unpaid_list {
        priority: finish
        right:  listrep(?p, ?m)
        check:  left_lacks(_);
        action: right_erase(listrep(p, m)); right_add(p == 0); right_add(m == nil);
    }

    /// A wanted segment must have one end.
    strategy unpaid_segment {
        priority: finish
        right:  lseg(?p, ?q, ?m)
        check:  left_lacks(_);
        action: right_erase(lseg(p, q, m)); right_add(p == q); right_add(m == nil);
    }

    /// So must a wanted pointer segment.
    strategy unpaid_links {
        priority: finish
        right:  lbseg(?b, ?c, ?m)
        check:  left_lacks(_);
        action: right_erase(lbseg(b, c, m)); right_add(b == c); right_add(m == nil);
    }

    /// An owned list must be at null. One that cannot be is a leak, and stays.
    strategy unwanted_list {
        priority: finish
        left:   listrep(?p, ?l)
        check:  right_lacks(_); cannot_infer((p != 0 || l != nil));
        action: left_erase(listrep(p, l)); left_add((p == 0 <-> l == nil)); right_add(p == 0);
    }

    /// An owned segment must be empty.
    strategy unwanted_segment {
        priority: finish
        left:   lseg(?p, ?q, ?l)
        check:  right_lacks(_); cannot_infer((p != q || l != nil));
        action: left_erase(lseg(p, q, l)); left_add((l == nil -> p == q)); right_add(l == nil);
    }

    /// So must an owned pointer segment.
    strategy unwanted_links {
        priority: finish
        left:   lbseg(?b, ?c, ?l)
        check:  right_lacks(_); cannot_infer((b != c || l != nil));
        action: left_erase(lbseg(b, c, l)); left_add((l == nil -> b == c)); right_add(l == nil);
    }

    /// Drops what was learnt about a list whose first element came into sight.
    strategy drop_plain_fact {
        priority: finish + 5
        left:   cons(?a, ?t) != nil
        check:  left_lacks(_);
        action: left_erase(cons(a, t) != nil);
    }
}
