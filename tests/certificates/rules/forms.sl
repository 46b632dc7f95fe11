// Strategies with each kind of pattern that the checker does not hold as it stands.
use common;

data option<T> = none | some(T);
pure chosen(int);
fn same<T>(x: T, y: T) -> int = if x == y { 1 } else { 0 };
pure all_below<T>(l: list<T>, x: T) = (forall (k: int), nth(k, l) == x);
#[opaque]
spatial slot(p: int, v: int) = data_at(p, v);
#[opaque]
spatial even(p: int) = (p == 0) || (exists q, data_at(p, q) ** odd(q));
#[opaque]
spatial odd(p: int) = exists q, data_at(p, q) ** even(q);
#[opaque]
spatial chain(p: int) = (p == 0) || (exists q, data_at(p, q) ** chain(q));

strategy then_on_the_left {
    left:   slot(?p, if ?c { ?a } else { ?b })
    check:  infer(c);
    action: left_erase(slot(p, if c { a } else { b })); left_add(slot(p, a));
}

strategy else_on_the_right {
    right:  slot(?p, if ?c { ?a } else { ?b })
    action: right_erase(slot(p, if c { a } else { b })); right_add(!c); right_add(slot(p, b));
}

strategy same_value {
    right:  slot(?p, same(?x, x))
    action: right_erase(slot(p, same(x, x))); right_add(slot(p, 1));
}

strategy fold_all {
    left:   (forall (k: int), nth(k, ?l) == ?x)
    right:  all_below(l, x)
    action: right_erase(all_below(l, x));
}

strategy any_field {
    priority: 0
    left:   data_at(field_addr(?p, _), 7)
    right:  slot(p, 0)
    action: right_erase(slot(p, 0)); right_add(data_at(p, 0));
}

strategy even_is_chain {
    left:   even(?p)
    action: left_erase(even(p)); left_add(chain(p));
}

goal decided: x < y && l != nil && slot(p, if x < y && l != cons(x, nil) || l != nil { 1 } else { 2 }) |- slot(p, 1);
goal asked: chosen(x) && slot(p, if chosen(x) { 1 } else { 2 }) |- slot(p, 1);
goal wanted: slot(p, 2) |- exists z, slot(p, if z < 0 || !(z == 5) { 1 } else { 2 });
goal compared: slot(p, 1) ** slot(q, 1) |- slot(p, same(some(x + 1), some(x + 1))) ** slot(q, same(y + 1, y + 1));
goal quantified: (forall (i: int), nth(i, l) == y + 1) && (forall (i: int), nth(i, m) == some(y))
  |- all_below(l, y + 1) && all_below(m, some(y));
goal field: data_at(field_addr(p, key), 7) ** data_at(p, 0) |- slot(p, 0) ** data_at(field_addr(p, key), 7);
goal induction: even(p) |- chain(p);
