//! Three kinds of queue, each an abbreviation over lists.

stellis_runtime::strategy! {
    /// Queues made of one singly-linked list, of two, or of a doubly-linked one.
    pub library queue;
    use crate::sll;
    use crate::dll;

    field head, tail, l1, l2;

    /// A singly-linked queue whose tail is a spare node.
    spatial queue_sll(q: int, l: list<int>) = exists h t u v, t != 0
        && data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t) ** lseg(h, t, l)
        ** data_at(field_addr(t, data), u) ** data_at(field_addr(t, next), v);

    /// A functional queue: a front list, and a back list that is kept reversed.
    spatial fqueue(q: int, l: list<int>) = exists x y m n, l == app(m, rev(n))
        && data_at(field_addr(q, l1), x) ** data_at(field_addr(q, l2), y)
        ** listrep(x, m) ** listrep(y, n);

    /// A doubly-linked queue.
    spatial queue_dll(q: int, l: list<int>) = exists h t,
        data_at(field_addr(q, head), h) ** data_at(field_addr(q, tail), t) ** dllseg(0, h, t, 0, l);

    /// The header determines what a singly-linked queue holds.
    strategy cancel_queue_sll {
        priority: cancel
        right:  queue_sll(?q, ?m)
        left:   queue_sll(q, ?l)
        action: left_erase(queue_sll(q, l)); right_erase(queue_sll(q, m)); right_add(m == l);
    }

    /// Opens an owned one when a field of its header is wanted.
    strategy open_owned_queue_sll {
        priority: normalise + 1
        left:   queue_sll(?q, ?l)
        right:  data_at(field_addr(q, head), _) | data_at(field_addr(q, tail), _)
        action: left_erase(queue_sll(q, l));
                forall_add(h); forall_add(t); forall_add(u); forall_add(v);
                left_add(t != 0); left_add(lseg(h, t, l));
                left_add(data_at(field_addr(q, head), h));
                left_add(data_at(field_addr(q, tail), t));
                left_add(data_at(field_addr(t, data), u));
                left_add(data_at(field_addr(t, next), v));
    }

    /// Opens a wanted one whose header is owned as cells.
    strategy open_wanted_queue_sll {
        priority: normalise + 1
        right:  queue_sll(?q, ?l)
        left:   data_at(field_addr(q, head), _)
        action: right_erase(queue_sll(q, l));
                exist_add(h); exist_add(t); exist_add(u); exist_add(v);
                right_add(t != 0); right_add(lseg(h, t, l));
                right_add(data_at(field_addr(q, head), h));
                right_add(data_at(field_addr(q, tail), t));
                right_add(data_at(field_addr(t, data), u));
                right_add(data_at(field_addr(t, next), v));
    }

    /// The header determines what a functional queue holds.
    strategy cancel_fqueue {
        priority: cancel
        right:  fqueue(?q, ?m)
        left:   fqueue(q, ?l)
        action: left_erase(fqueue(q, l)); right_erase(fqueue(q, m)); right_add(m == l);
    }

    /// Opens an owned one when a field of its header is wanted.
    strategy open_owned_fqueue {
        priority: normalise + 1
        left:   fqueue(?q, ?l)
        right:  data_at(field_addr(q, l1), _) | data_at(field_addr(q, l2), _)
        action: left_erase(fqueue(q, l));
                forall_add(x); forall_add(y); forall_add(m); forall_add(n);
                left_add(l == app(m, rev(n)));
                left_add(data_at(field_addr(q, l1), x)); left_add(data_at(field_addr(q, l2), y));
                left_add(listrep(x, m)); left_add(listrep(y, n));
    }

    /// Opens a wanted one whose header is owned as cells.
    strategy open_wanted_fqueue {
        priority: normalise + 1
        right:  fqueue(?q, ?l)
        left:   data_at(field_addr(q, l1), _)
        action: right_erase(fqueue(q, l));
                exist_add(x); exist_add(y); exist_add(m); exist_add(n);
                right_add(l == app(m, rev(n)));
                right_add(data_at(field_addr(q, l1), x)); right_add(data_at(field_addr(q, l2), y));
                right_add(listrep(x, m)); right_add(listrep(y, n));
    }

    /// The header determines what a doubly-linked queue holds.
    strategy cancel_queue_dll {
        priority: cancel
        right:  queue_dll(?q, ?m)
        left:   queue_dll(q, ?l)
        action: left_erase(queue_dll(q, l)); right_erase(queue_dll(q, m)); right_add(m == l);
    }

    /// Opens an owned one when a field of its header is wanted.
    strategy open_owned_queue_dll {
        priority: normalise + 1
        left:   queue_dll(?q, ?l)
        right:  data_at(field_addr(q, head), _) | data_at(field_addr(q, tail), _)
        action: left_erase(queue_dll(q, l));
                forall_add(h); forall_add(t);
                left_add(data_at(field_addr(q, head), h));
                left_add(data_at(field_addr(q, tail), t));
                left_add(dllseg(0, h, t, 0, l));
    }

    /// Opens a wanted one whose header is owned as cells.
    strategy open_wanted_queue_dll {
        priority: normalise + 1
        right:  queue_dll(?q, ?l)
        left:   data_at(field_addr(q, head), _)
        action: right_erase(queue_dll(q, l));
                exist_add(h); exist_add(t);
                right_add(data_at(field_addr(q, head), h));
                right_add(data_at(field_addr(q, tail), t));
                right_add(dllseg(0, h, t, 0, l));
    }

    /// States that a wanted queue has an owned header, for `common` to substitute.
    strategy state_header_alias {
        priority: reason + 3
        right:  queue_sll(?q, _) | fqueue(?q, _) | queue_dll(?q, _)
        left:   data_at(field_addr(?r, head), _) | data_at(field_addr(?r, l1), _)
        check:  differ(q, r); left_absent(q == r); infer(q == r);
        action: left_add(q == r);
    }

    /// A queue at an existential address is at the first header in sight.
    #[lossy]
    strategy guess_header {
        priority: guess + 9
        right:  exists q, queue_sll(?q, _) | exists q, queue_dll(?q, _)
        left:   data_at(field_addr(?r, head), _)
        action: instantiate(q -> r);
    }

    /// The same for a functional queue.
    #[lossy]
    strategy guess_functional_header {
        priority: guess + 9
        right:  exists q, fqueue(?q, _)
        left:   data_at(field_addr(?r, l1), _)
        action: instantiate(q -> r);
    }
}
