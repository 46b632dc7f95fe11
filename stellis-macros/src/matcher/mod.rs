//! Compiles the rules of a library: a Rust function for each, and the table that the engine reads.

mod function;
mod names;

use names::Names;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use stellis_syntax::lower::{Footprint, lower};
use stellis_syntax::{Library, Op, Pattern, Side};

/// An expression of the runtime's type `CompiledRules`, with every rule of `library`.
pub fn emit(krate: &TokenStream, library: &Library) -> TokenStream {
    let mut names = Names::default();
    let (mut functions, mut rows) = (Vec::new(), Vec::new());
    for (position, strategy) in library.strategies.iter().enumerate() {
        // The position keeps the name unique; the rest is for backtraces and profiles.
        let readable: String = (strategy.name.chars())
            .filter(|c| c.is_ascii_alphanumeric() || *c == '_')
            .collect();
        let priority = strategy.priority;
        let lossy = match strategy.lossy.then_some(strategy.name.as_str()) {
            Some(name) => quote!(Some(#name)),
            None => quote!(None),
        };
        let rules = strategy.rules.iter().enumerate();
        for (alternative, rule) in
            rules.filter(|it| stellis_syntax::derive::may_apply(&library.signature, it.1))
        {
            let matcher = format_ident!("s{position}_{alternative}_{readable}");
            let body = function::body(&lower(rule), &mut names);
            functions
                .push(quote!(fn #matcher(cx: &mut Matching<'_>, c0: Conjunct) -> bool { #body }));
            let roots = rule.patterns.iter().map(|it| root(it, &mut names));
            let Footprint {
                variables,
                recalls,
                added,
                alters_frame,
                serves_right,
            } = Footprint::of(rule);
            rows.push(quote!(CompiledRule {
                matcher: #matcher,
                strategy: #position,
                rule: #alternative,
                priority: #priority,
                lossy: #lossy,
                roots: &[#(#roots),*],
                footprint: Footprint { variables: #variables, recalls: #recalls, added: #added, alters_frame: #alters_frame, serves_right: #serves_right },
            }));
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
            use #krate::__private::{
                Class, CompiledRule, Conjunct, Footprint, Head, Hint, Key, Likeness, Match, Matching, Root, Side, SortId,
            };
            #(#functions)*
            pub(super) const RULES: &[CompiledRule] = &[#(#rows),*];
        }
        #krate::__private::CompiledRules {
            symbols: &[#(#symbols),*],
            fields: &[#(#fields),*],
            sorts: &[#(#sorts),*],
            rules: compiled::RULES,
        }
    }}
}

/// Where a pattern looks: its side, and the runtime's `Root` for its formula.
fn root(pattern: &Pattern, names: &mut Names) -> TokenStream {
    let root = match pattern.formula.op() {
        Op::Var(_) if pattern.formula.is_spatial() => quote!(Root::Spatial),
        Op::Var(_) => quote!(Root::Pure),
        Op::Symbol(symbol) => {
            let index = names.symbol(symbol);
            quote!(Root::Symbol(#index))
        }
        builtin => {
            let head = names.head(builtin);
            quote!(Root::Builtin(#head))
        }
    };
    let side = side(pattern.side);
    quote!((#side, #root))
}

fn side(side: Side) -> TokenStream {
    match side {
        Side::Left => quote!(Side::Left),
        Side::Right => quote!(Side::Right),
    }
}
