// Names that the text for conditionals, quantifiers, generic symbols, fixed points and cases uses.
use common;
sort Oracle;
data nat = O | S(nat);
data test<Type> = Test(Type) | ite | branch(test<Type>, list<test<Type>>);
data Equality<T0, Z> = left(T0) | right(Z) | Leaf;
data bool = xH(list<bool>) | every;
fn Conditionals<T1>(T1) -> int;
fn quot(a: int, modulo: int) -> int = a / modulo + mod_floor(a, modulo) + a % modulo;
fn less<fix>(equal: fix, asked: fix) -> int = if equal == asked && true { 1 } else { 0 };
fn nth_any(l: list<nat>) -> nat = nth(0, l);
fn the(which: list<bool>, part: int) -> int = match which {
    nil => part,
    cons(xH(Test_), with) => the(Test_, part) + the(with, 1),
    cons(every, Left) => the(Left, part),
};
pure passes(Oracle);
spatial least(monotone: int, Some: int) = (monotone == 0) || (exists fun, data_at(monotone, fun) ** sl_or(fun));
spatial sl_or(fun: int) = exists T0, least(fun, T0);
spatial Cases<forall>(split: int, x0: forall) = (split == 0) || (data_at(split, Conditionals(x0)) ** Cases(split + 1, x0));

goal verdict: x0 == x1 && data_at(p, less(Test(x0), Test(x1)) + less(left(O), right(x0 + 1))) |- exists v, 1 <= v && data_at(p, v);
goal choice: passes(o) && data_at(p, if passes(o) { quot(7, 2) } else { 0 }) |- data_at(p, 5);
goal bound: (forall (fun x0 the: int), Conditionals(fun + x0) < the + x1) |- (exists (x1: int), (forall (at: int), Conditionals(at) < x1));
goal shadow: (forall (x: int), (exists (x_1: int), x < x_1 + y)) && y == x && data_at(p, x)
  |- exists z, data_at(p, z) && (forall (x: int), (exists (x_1: int), x < x_1 + z));
goal nested: emp |- the(cons(xH(cons(every, nil)), nil), 2) == 3 && nth_any(cons(S(O), nil)) != O;
goal fixed: least(p, q) ** Cases(r, ite) ** Cases(s, branch(Test(1), nil)) |- Cases(s, branch(Test(1), nil)) ** least(p, q) ** Cases(r, ite);
goal split: (exists fun, data_at(own, fun)) || (exists the'base, data_at(own, the'base))
  |- (own == 0 && emp) || (exists inhabitant, data_at(own, inhabitant));
