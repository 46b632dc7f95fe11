//! What people bring from Rocq, C, other verifiers and papers is read as they meant it, or refused
//! with what to write, or read in our way with a warning.

use crate::additions::{printed, refusal};
use crate::{BASE, goal_file, library_using};

#[test]
fn unambiguous_spellings_are_accepted() {
    for (text, meant) in [
        ("x > 0 |-- x < 0", "0 < x |- x < 0"),
        ("x > 0 |--\n-x < 0", "0 < x |- -x < 0"),
        (
            "x = 1 /\\ y <> 2 |- (x = 1 \\/ y = 2)",
            "x == 1 && y != 2 |- (x == 1 || y == 2)",
        ),
        (
            "l == a + 1 :: b::m ++ k |- emp",
            "l == cons(a + 1, cons(b, app(m, k))) |- emp",
        ),
        ("l == x+y::rev(m) |- emp", "l == cons(x + y, rev(m)) |- emp"),
        (
            "p + 4 |-> v * 2 ** q ↦ 0 |- emp",
            "data_at(p + 4, v * 2) ** data_at(q, 0) |- emp",
        ),
        // A library's name is a variable too.
        (
            "l == base :: m |- 1 + base::f(1) == base :: c",
            "l == cons(base, m) |- 1 + f(1) == c",
        ),
        (
            "a--1 == a--b |- --1 == 007",
            "a - -1 == a - -b |- -(-1) == 7",
        ),
        (
            "(x==y->z==w) |- (ready->x == 1)",
            "(x == y -> z == w) |- (ready -> x == 1)",
        ),
        ("x <-1 |- x % Z == 0", "x < -1 |- x % Z == 0"),
    ] {
        assert_eq!(printed(text), meant);
    }
}

#[test]
fn declarations_and_strategies_take_them_too() {
    let items = "fn g(l: list<int>) -> list<int> = match l { nil => nil, a::t => base::f(a)::g(t) ++ l };
        strategy s { left: ?p |-> ?v; (?P->?Q); p <> 0 action: left_erase(p |-> v); left_add((Q->P)); }";
    let library = library_using(&format!("library l; {items}"), &[&BASE]);
    let file = goal_file(&format!("{items} use base;"));
    assert_eq!(file.errors, []);
    for text in [
        &library.declarations[0],
        file.signature.declarations().last().unwrap(),
    ] {
        assert!(
            text.to_string()
                .contains("cons(a, t) => cons(f(a), app(g(t), l))"),
            "{text}"
        );
    }
}

#[test]
fn the_others_get_one_error_that_says_what_to_write() {
    for (text, advice) in [
        ("x > 0 |--x < 0", "put a space after Rocq's turnstile"),
        ("x > 0 |--- x < 0", "put a space after Rocq's turnstile"),
        ("token |= token", "write `|-`"),
        ("token -|- token", "each direction"),
        ("token -* token |- emp", "no magic wand"),
        ("token --* token |- emp", "no magic wand"),
        ("token −∗ token |- emp", "no magic wand"),
        ("token &*& token |- emp", "write `**`"),
        ("p |-> 1 * q |-> 2 |- emp", "join two cells with `**`"),
        ("p |-> 1 * token |- emp", "use `**` next to `|->`"),
        ("p |-> _ |- emp", "bind it with `exists`"),
        ("data_at(p->next, q) |- emp", "`field_addr(p, next)`"),
        ("p->next |-> q |- emp", "`field_addr(p, next)`"),
        ("ready && p->next == q |- emp", "`field_addr(p, next)`"),
        ("q == p->next |- emp", "`field_addr(p, next)`"),
        ("(0 < p->size < n) |- emp", "`field_addr(p, size)`"),
        ("data_at(&p->next, q) |- emp", "`field_addr(p, name)`"),
        ("p.next == q |- emp", "`field_addr(p, name)`"),
        ("*p == 1 |- emp", "`data_at(p, v)`"),
        ("emp |- exists y. y > x", "a comma ends"),
        ("emp |- (forall i: int :: i < x)", "a comma ends"),
        ("emp |- EX y, inner(y)", "write `exists`"),
        ("(x == 1 => y == 1) |- emp", "write `->`"),
        ("(x == 1 ==> y == 1) |- emp", "write `->`"),
        ("(x == 1 <=> y == 1) |- emp", "write `<->`"),
        ("(x < 1) == ready |- emp", "`<->`"),
        ("x == 1 and y == 1 |- emp", "write `&&`"),
        ("x == 1 & y == 1 |- emp", "write `&&`"),
        ("(x == 1 | y == 1) |- emp", "write `||`"),
        ("not x == 1 |- emp", "write `!`"),
        ("x /= 1 |- emp", "write `!=`"),
        ("x === 1 |- emp", "write `==`"),
        ("x =< 1 |- emp", "write `<=`"),
        ("--x == 1 |- emp", "write `x - 1`"),
        ("x > 0 -- positive\n |- emp", "a comment starts with `//`"),
        ("x > 0 (* positive *) |- emp", "a comment starts with `//`"),
        ("x > 0 # positive\n |- emp", "a comment starts with `//`"),
        ("y == x ** 2 |- emp", "`x * x`"),
        ("x ** 2 == y |- emp", "`x * x`"),
        ("y == x**n |- emp", "`x * x`"),
        ("x ^ 2 == y |- emp", "`x * x`"),
        ("x << 1 == y |- emp", "operators on bits"),
        ("x >> 1 == y |- emp", "operators on bits"),
        ("x mod 2 == 0 |- emp", "`mod_floor(a, b)`"),
        ("x == 5%Z |- emp", "leave the scope out"),
        ("x == 010 |- emp", "write `0o10` or `10`"),
        ("l == [] |- emp", "write `nil`"),
        ("l[0] == 1 |- emp", "`nth(i, l)`"),
        ("x == (y < 1 ? 1 : 2) |- emp", "`if c { a } else { b }`"),
        (
            "x == if y < 1 then 1 else 2 |- emp",
            "`if c { a } else { b }`",
        ),
    ] {
        let message = refusal(text);
        assert!(message.contains(advice), "{text}: {message}");
    }
}

fn warnings(text: &str) -> Vec<String> {
    let file = goal_file(&format!("use base; goal g: {text};"));
    assert_eq!(file.errors, [], "{text}");
    file.goals[0]
        .warnings
        .iter()
        .map(|it| it.message.clone())
        .collect()
}

#[test]
fn a_spelling_with_two_likely_meanings_keeps_ours_and_warns() {
    for (text, message) in [
        ("listrep(null, l) |- null == 0", "`null` is a variable"),
        ("p != nullptr |- emp", "`nullptr` is a variable"),
        ("x < INT_MAX |- emp", "`INT_MAX` is a variable"),
        ("!x == 0 |- emp", "negates the whole comparison"),
        ("~x < y |- emp", "negates the whole comparison"),
        ("a < b == c < d |- emp", "each operand with the next"),
        ("a != b != c |- emp", "each operand with the next"),
        ("0 <= x ** 2 <= 9 |- emp", "not a power"),
        ("token ** true |- token", "`true` owns no memory"),
        ("(ready -> ready <-> ready) |- emp", "more loosely in Rocq"),
    ] {
        let found = warnings(text);
        assert!(
            found.len() == 1 && found[0].contains(message),
            "{text}: {found:?}"
        );
    }
    for text in [
        "forall null, null == 0 |- emp",
        "~ x = 0 && !(x == 0) && ¬x == 0 |- emp",
        "a == b == c && 0 <= i < n |- 0 <= x ** 0 <= y",
        "true && token |- token",
    ] {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}
