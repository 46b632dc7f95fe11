//! The symbols, fields and sorts that a library's matchers refer to. Each engine numbers them in its
//! own way, so the code reaches them through tables.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use stellis_syntax::{Global, Op, Symbol};

#[derive(Default)]
pub(super) struct Names {
    pub symbols: Vec<String>,
    pub fields: Vec<String>,
    pub sorts: Vec<String>,
}

/// The index of `name` in `table`, where it is added if new.
fn index_in(table: &mut Vec<String>, name: &str) -> Literal {
    let known = table.iter().position(|own| own == name);
    Literal::usize_unsuffixed(known.unwrap_or_else(|| {
        table.push(name.to_owned());
        table.len() - 1
    }))
}

impl Names {
    pub fn symbol(&mut self, symbol: &Symbol) -> Literal {
        index_in(&mut self.symbols, &symbol.id.name)
    }

    pub fn sort(&mut self, sort: &Global) -> Literal {
        index_in(&mut self.sorts, &sort.name)
    }

    /// The runtime's `Head` for an operator that is no variable and no literal.
    pub fn head(&mut self, op: &Op) -> TokenStream {
        match op {
            Op::Symbol(symbol) => {
                let index = self.symbol(symbol);
                quote!(cx.symbol(#index))
            }
            Op::FieldAddr(field) => {
                let index = index_in(&mut self.fields, field);
                quote!(cx.field(#index))
            }
            Op::Bound(index) => quote!(Head::Bound(#index)),
            // These only ever name a class of conjuncts, which ignores what is bound.
            Op::Forall(_) => quote!(Head::Forall(Hint::NONE, SortId::INT)),
            Op::Exists(_) => quote!(Head::Exists(Hint::NONE, SortId::INT)),
            builtin => {
                let variant = format_ident!("{}", format!("{builtin:?}"));
                quote!(Head::#variant)
            }
        }
    }
}
