//! Compiles each rule to a Rust function that finds its first match and applies its action.
//!
//! A pattern becomes a loop over candidate conjuncts, with a test for each node of the pattern. A
//! failed test or check goes on to the next candidate of the innermost loop.

mod action;
mod check;
mod code;
mod pattern;
mod term;

use code::{Code, Names};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use stellis_syntax::{Library, Rule};

/// An expression of the runtime's type `Rules`, with a matcher for each rule of `library`.
pub fn emit(krate: &TokenStream, library: &Library) -> TokenStream {
    let mut names = Names::default();
    let mut idents = Vec::new();
    let mut bodies = Vec::new();
    for (position, strategy) in library.strategies.iter().enumerate() {
        // The position keeps the name unique; the rest is for backtraces and profiles.
        let readable: String = strategy
            .name
            .chars()
            .filter(|c| c.is_ascii_alphanumeric() || *c == '_')
            .collect();
        for (alternative, rule) in strategy.rules.iter().enumerate() {
            idents.push(format_ident!("s{position}_{alternative}_{readable}"));
            bodies.push(compile(rule, &mut names));
        }
    }
    let Names {
        symbols,
        fields,
        sorts,
    } = names;
    quote! {{
        #[allow(unused, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery)]
        mod compiled {
            use #krate::__private::{Class, Conjunct, Head, Key, Match, Matcher, Matching, Side, SortId};
            #(fn #idents(cx: &mut Matching<'_>, c0: Conjunct) -> bool { #bodies })*
            pub(super) const MATCHERS: &[Matcher] = &[#(#idents),*];
        }
        #krate::__private::Rules {
            symbols: &[#(#symbols),*],
            fields: &[#(#fields),*],
            sorts: &[#(#sorts),*],
            matchers: compiled::MATCHERS,
        }
    }}
}

fn compile(rule: &Rule, names: &mut Names) -> TokenStream {
    let mut code = Code::new(rule, names);
    for position in 0..rule.patterns.len() {
        code.pattern(position);
        code.reach(position + 1);
    }
    for (position, check) in rule.checks.iter().enumerate() {
        code.check(&check.kind);
        code.reach(rule.patterns.len() + position + 1);
    }
    code.action();
    let body = code.finish();
    quote!(#body false)
}
