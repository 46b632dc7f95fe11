use shelves;

goal empty: data_at(field_addr(s, count), 0) ** data_at(field_addr(s, items), 0) |- shelf(s, nil);
goal head: stripe(p, n, cons(a, t)) |- exists v, n == length(t) + 1 && data_at(p, v) ** stripe(p + 8, n - 1, t);
