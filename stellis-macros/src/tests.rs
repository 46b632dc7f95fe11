//! The macro as an ordinary function: one expansion in full, and tokens that must not panic it.

use crate::expand::expand;
use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

fn expansion(body: TokenStream) -> syn::File {
    let output = expand(quote!([stellis] [] { #body }), |_| TokenStream::new());
    syn::parse2(output.clone())
        .unwrap_or_else(|error| panic!("{body}\nexpands to {output}\nwhich is not Rust: {error}"))
}

const CELLS: &str = "
/// Cells.
library cells;

/// One address is one cell.
strategy cancel {
    right:  data_at(?p, ?w)
    left:   data_at(p, ?v)
    action: left_erase(data_at(p, v)); right_erase(data_at(p, w)); right_add(w == v);
}";

/// Run with `TRYBUILD=overwrite` to accept a new expansion.
#[test]
fn an_expansion_reads_as_its_snapshot() {
    let shown = prettyplease::unparse(&expansion(CELLS.parse().unwrap()));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cells.expanded");
    if std::env::var("TRYBUILD").is_ok_and(|value| value == "overwrite") {
        std::fs::write(path, &shown).unwrap();
    }
    assert_eq!(
        shown,
        std::fs::read_to_string(path).unwrap(),
        "TRYBUILD=overwrite accepts the change"
    );
}

const EVERYTHING: &str = r#"
/** Two
  * lines. */
#[cfg(test)] pub(crate) library all;
field next; band early = 1; sort item; data tree = leaf | branch(tree, item);
#[helper] fn size(t: tree) -> int = match t { leaf => 0, branch(l, _) => 1 + size(l) };
spatial seg(p: int, l: list<int>) = match l { nil => emp, cons(a, t) => exists q, data_at(field_addr(p, next), q) ** seg(q, t) };
strategy a { priority: early + 1 right: exists x, ?x == ?y action: instantiate(x -> y); }
strategy b { left: forall x, ?x == ?y action: substitute(x -> y); }
#[lossy] #[allow(loops)]
strategy c {
    left: spatial ?A | seg(0, _) right: spatial ?B; (?P && ?Q)
    check: left_lacks(seg(_, nil)); right_absent(_ != 1); known(B); cannot_infer(P);
    action: right_erase(B); exist_add(v); forall_add(w); right_add(v < w ** Q); left_add(emp);
}
strategy d {
    left: data_at(?p, ?v) seg(?q, ?l) right: seg(q, ?m)
    check: infer(p == q + 4*?i); differ(p, q); unifiable(l, m); same_head(l, m, ?E);
    action: left_add(E); right_add(nth(i, l) == -1);
}"#;

const STRAYS: &str = r#"use pub library as self * :: $ @ / . "s" 'c' 1.5 1u8 b"x" r#fn 'a 99999999999999999999999 emp true _ é #[doc = "a\nb"] #![doc = ""] () [] {} (emp) (x -> x)"#;

/// `tokens` with about one in `rate` dropped, repeated, or replaced by one of `pool`.
fn damaged(tokens: TokenStream, pool: &[TokenTree], rate: u32, rng: &mut Rng) -> TokenStream {
    let mut result = Vec::new();
    for token in tokens {
        let token = match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), damaged(group.stream(), pool, rate, rng)).into()
            }
            token => token,
        };
        let other = rng.choice(pool).unwrap().clone();
        match rng.u32(..4 * rate) {
            0 => {}
            1 => result.extend([token.clone(), token]),
            2 => result.extend([other, token]),
            3 => result.push(other),
            _ => result.push(token),
        }
    }
    result.into_iter().collect()
}

fn flatten(tokens: TokenStream, pool: &mut Vec<TokenTree>) {
    for token in tokens {
        if let TokenTree::Group(group) = &token {
            flatten(group.stream(), pool);
        }
        pool.push(token);
    }
}

#[test]
fn no_tokens_make_the_macro_panic() {
    let has_errors = |file: &syn::File| matches!(&file.items[0], syn::Item::Macro(call) if call.mac.path.segments.last().unwrap().ident == "compile_error");
    let library: TokenStream = EVERYTHING.parse().unwrap();
    assert!(!has_errors(&expansion(library.clone())));
    let mut pool = Vec::new();
    flatten(library.clone(), &mut pool);
    flatten(STRAYS.parse().unwrap(), &mut pool);
    let refused = (0..600).filter(|&seed| {
        let mut rng = Rng::with_seed(seed);
        let rate = [1, 20, 200, 400][seed as usize % 4];
        has_errors(&expansion(damaged(library.clone(), &pool, rate, &mut rng)))
    });
    assert!(
        (300..590).contains(&refused.count()),
        "both outcomes are exercised"
    );
}
