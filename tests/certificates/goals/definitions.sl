// Every kind of definition reaches Rocq. The goals only have to mention them.
use common;

sort key;
data colour = red | black;
data option<T> = none | some(T);
data pair<A, B> = pair(A, B);
data rose = rose(int, list<rose>);
data bush<T> = tip | bush(T, list<list<bush<T>>>);
data chain = link(option<chain>);
data keyed = keyed(key, int);

fn pick<T>() -> T;
fn weight<T>(T) -> int;
pure marked<T>(list<T>);
spatial holds<T>(int, T);

fn or_else<T>(o: option<T>, d: T) -> T = match o { none => d, some(x) => x };
fn count<T>(x: T, l: list<T>) -> int = match l {
    nil => 0,
    cons(a, t) => if a == x { 1 + count(x, t) } else { count(x, t) },
};
fn count_left<A, B>(x: A, p: pair<list<A>, B>) -> int = match p { pair(l, _) => count(x, l) };
fn sign(x: int) -> int = if x < 0 { -1 } else if x == 0 || !(true -> x != 0) { 0 } else { 1 };
fn first(c: colour, l: list<int>) -> int = if c == red && l != nil { match l { nil => 0, cons(a, _) => a } } else { 7 / 2 };
fn total(l: list<rose>) -> int = match l { nil => 0, cons(rose(a, kids), rest) => a + total(kids) + total(rest) };
fn grandchildren(n: int, l: list<rose>) -> int = match l {
    nil => n,
    cons(r, rest) => match r {
        rose(_, nil) => grandchildren(n, rest),
        rose(_, cons(rose(_, below), others)) => grandchildren(n + 1, below) + grandchildren(n, others),
    },
};
fn leaves<T>(l: list<list<bush<T>>>) -> list<T> = match l {
    nil => nil,
    cons(nil, rest) => leaves(rest),
    cons(cons(tip, _), rest) => leaves(rest),
    cons(cons(bush(x, below), _), rest) => cons(x, app(leaves(below), leaves(rest))),
};
fn depth(c: option<chain>) -> int = match c { none => 0, some(link(next)) => 1 + depth(next) };
pure positive(l: list<rose>) = match l {
    nil => true,
    cons(rose(a, kids), rest) => 0 < a && positive(kids) && positive(rest),
};
pure sorted(l: list<int>) = (forall (i j: int), 0 <= i < j && j < length(l) -> nth(i, l) <= nth(j, l));
pure bounded(x: int, l: list<int>) = if x < 0 { l == nil } else { (exists (i: int), nth(i, l) == x % 3) };

spatial maybe(p: int) = (p == 0) || (exists v, data_at(p, v));
spatial tagged(p: int, t: int) = if t == 0 { emp } else if t == 1 { data_at(p, 1) } else { exists v, data_at(p, v) };
spatial forest(p: int, l: list<rose>) = match l {
    nil => p == 0,
    cons(rose(a, kids), rest) => exists q r, data_at(p, a) ** forest(q, kids) ** forest(r, rest),
};
spatial nodes(p: int, n: int) = (p == 0 && n == 0) || (exists q, 0 < n && data_at(p, q) ** nodes(q, n - 1));
spatial even(p: int) = (p == 0) || (exists q, data_at(p, q) ** odd(q, 1));
spatial odd(p: int, n: int) = exists q, data_at(p, q) ** even(q);
spatial forever() = forever() ** emp;
spatial items<T>(p: int, x: T, o: option<T>) = match o {
    none => p == 0,
    some(y) => if x == y { emp } else { exists q (z: option<T>), holds(p, y) ** items(q, x, z) },
};

goal generic: marked(cons(some(red), nil)) && holds(p, pair(1, k)) && weight(k) == 1 && k == pick() && k == keyed(c, 1)
  |- holds(p, pair(1, k)) && or_else(none, red) == or_else(some(red), black);
goal counted: data_at(p, count_left(red, pair(l, k))) && k == keyed(c, 1) |- exists v, data_at(p, v) && 0 <= v;
goal counted_keys: data_at(p, count(keyed(k, 1), l)) |- exists v, data_at(p, v) && 0 <= v;
goal nested: data_at(p, total(l) + grandchildren(0, l) + depth(c)) ** forest(q, l) && positive(l)
  |- exists v, data_at(p, v) ** forest(q, l) && leaves(b) == cons(v, nil);
goal quantified: sorted(l) && bounded(sign(x), l) && (forall (k: int), (exists (j: int), nth(k, l) < j + x)) && data_at(p, x)
  |- exists y, data_at(p, y) && (forall (k: int), (exists (j: int), nth(k, l) < j + y)) && (forall (x: int), x < y);
goal elements: data_at(p, weight(nth(i, cs))) && nth(0, cs) == red |- exists v, data_at(p, v) && nth(v, ls) == cons(v, nil);
goal conditional: data_at(p, if x < y && l != nil { first(red, l) } else { div_floor(x, y) })
  |- exists v, data_at(p, v) && if v < 0 { x == y } else { mod_floor(v, 2) < x };
goal asked: data_at(p, if sorted(l) { 1 } else { 0 }) |- exists v, data_at(p, v) && v < x;
goal least: nodes(p, n) ** even(q) ** forever() ** items(r, 1, none) ** maybe(s) ** tagged(s, t)
  |- tagged(s, t) ** maybe(s) ** items(r, 1, none) ** forever() ** even(q) ** nodes(p, n);
