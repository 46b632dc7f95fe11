// Goals, variables, sorts and symbols named as Rocq's keywords, or as things in the theory.
use sll;
sort Traces;
sort sort_;
sort Theorems;
pure Certificates(Theorems);
data term = Var(int) | App(term, term) | Int | xH | O | I;
data Type = conj(Traces) | eq_refl;
fn eval(term) -> int;
fn x0(Type, sort_) -> int;
fn positive(n: int) -> int = n + 1;
fn Certificate() -> int;
pure sound(Traces);
pure not(int);
spatial meaning(term);
spatial star(p: int, fix: int) = data_at(p, fix);

goal Theorem: data_at(fun, match) |- exists end, data_at(fun, end);
goal Qed:     meaning(App(Int, xH)) |- exists with, meaning(with);
goal fun:     sound(Set) && meaning(Var(Prop)) |- exists at, sound(Set) && meaning(Var(at));
goal replay:  a == O && data_at(eval(a), 1) |- data_at(eval(O), 1);
goal Traces:  SL <= Z && Z <= SL && data_at(SL, x0(conj(t), s)) |- data_at(Z, x0(conj(t), s));
goal entails: star(p, positive(Certificate)) |- exists lia, star(p, lia);
goal sound:   not(S) && !not(H) && star(S, 1) |- S != H && star(S, 1);
goal lseg:    lseg(p, q, nil_) ** listrep(q, v1) |- exists listrep, listrep(p, listrep);
goal v1:      data_at(field_addr(p, Definition), the'model) |- exists the'base, 0 < the'base && data_at(field_addr(p, Definition), the'base);
goal g':      r'p1 < r'g && data_at(l', l'') |- r'p1 <= r'g && data_at(l', l'');
goal all:     t == I && Certificates(c) |- t != Int && Certificates(c);
goal größe:   data_at(λ, π) |- exists Ω, data_at(λ, Ω);
