// The whole syntax of goal files. /* Comments */ are Rust's.
use sll, array;
use bst;

/* No word is reserved, /* and comments nest. */ */
sort goal;
data shade = light | dark(int);
data rose = rose(int, list<rose>);
data option = none | some(int);
field left_over, match;
fn rank(goal) -> int;
fn origin() -> goal;
fn max(int, int) -> int;
fn div_floor(a: int, b: int) -> int = a + b;
fn mod_floor(int) -> int;
fn if(int) -> int;
/// A file may declare a library's helper again.
fn plug(int) -> int;
fn second(l: list<int>) -> int = match l { cons(_, cons(b, _)) => b, _ => NULL };
pure small(k: goal) = rank(k) < 0xa;
pure strategy(int);
pure band();
spatial blob(int, list<list<shade>>);
spatial twin(p: int) = exists (a b: int), 0 <= a < b && data_at(p, a) * data_at(p + 1, b);

goal binders: forall (p q: int) a b, lseg(p, q, a) ** listrep(q, b) |- exists l, listrep(p, l);
goal exists_on_the_left: exists v, data_at(p, v) |- exists (w: int), data_at(p, w);
goal unicode: ∀ (p x': int), x' ≠ 0 ∧ ¬(x' ≤ 0) ∧ data_at(p, x') ∗ emp ⊢ ∃ v, v ≥ 1 ∧ (v = 0 ∨ v = x') ∧ (true → true) ∧ (true ↔ true) ∧ data_at(p, v);
goal chain: 0 <= i < n |- n > 0 && n >= i + 1;
goal precedence: emp |- 1 + 2 * 3 - -4 == 11 && 10 - 3 - 2 == 5 && (false && false || true) && (false -> false -> false) && ~false;
goal stated_sort: emp |- length((nil: list<shade>)) == 0;
goal constants: c == origin() && band() |- rank(c) == rank(origin) && band;
goal defined: rank(k) == 3 |- small(k) && second(cons(1, cons(2, nil))) == 2;
goal own_names_win: strategy(if(max(1, mod_floor(2)))) |- div_floor(7, 2) == 9 && strategy(if(max(1, mod_floor(2)))) && some(plug(1)) != none;
goal keywords_as_variables: forall (if else use spatial: int), if == else && use < spatial |- else == if && if + use < else + spatial;
goal list_functions: emp |- nth(-1, cons(5, nil)) == 5 && nth(3, cons(5, nil)) == 0 && update_nth(4, 1, nil) == nil
  && sublist(-1, 1, cons(1, cons(2, nil))) == cons(1, nil) && rev(app(cons(1, nil), cons(2, nil))) == cons(2, cons(1, nil));
goal uninterpreted: blob(p, l) ** twin(q) ** data_at(field_addr(p, match), 1) |- data_at(field_addr(p, match), 1) * twin(q) * blob(p, l);
goal nested: rose(a, l) == rose(b, nil) |- a == b && dark(a) != light;
