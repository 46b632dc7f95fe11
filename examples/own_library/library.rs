//! A linked stack that records its size.

stellis::strategy! {
    /// Stacks: a header with the size and the top node, and a chain of nodes.
    pub library stack;
    use stellis::libs::common;

    field size, top, item, below;

    /// The nodes from `p` down hold `l`.
    spatial nodes(p: int, l: list<int>) = match l {
        nil => p == 0,
        cons(a, t) => exists q, p != 0
            && data_at(field_addr(p, item), a) ** data_at(field_addr(p, below), q) ** nodes(q, t),
    };

    /// The stack at `s` holds `l`, top first.
    spatial stack(s: int, l: list<int>) = exists p,
        data_at(field_addr(s, size), length(l)) ** data_at(field_addr(s, top), p) ** nodes(p, l);

    /// A stack is nothing but its parts, so opening one loses nothing.
    strategy open_stack {
        left:   stack(?s, ?l)
        action: left_erase(stack(s, l));
                forall_add(p);
                left_add(data_at(field_addr(s, size), length(l)));
                left_add(data_at(field_addr(s, top), p));
                left_add(nodes(p, l));
    }

    /// The same on the right.
    strategy close_stack {
        right:  stack(?s, ?l)
        action: right_erase(stack(s, l));
                exist_add(p);
                right_add(data_at(field_addr(s, size), length(l)));
                right_add(data_at(field_addr(s, top), p));
                right_add(nodes(p, l));
    }

    /// Two chains from one address are the same chain.
    strategy same_nodes {
        left:   nodes(?p, ?l)
        right:  nodes(p, ?m)
        action: left_erase(nodes(p, l));
                right_erase(nodes(p, m));
                right_add(m == l);
    }

    /// A chain that starts at a node we own starts with that node's item.
    strategy push_node {
        left:   data_at(field_addr(?p, item), ?a)
        right:  nodes(p, ?l)
        check:  infer(p != 0);
        action: left_erase(data_at(field_addr(p, item), a));
                right_erase(nodes(p, l));
                exist_add(q);
                exist_add(t);
                right_add(l == cons(a, t));
                right_add(data_at(field_addr(p, below), q));
                right_add(nodes(q, t));
    }
}
