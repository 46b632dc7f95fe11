//! Code that builds terms and sorts.

use super::code::{Code, index_in};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use stellis_syntax::{Op, Sort, Term};

impl Code<'_> {
    /// The runtime's `Head` for an operator that has arguments or is a constant.
    pub fn head(&mut self, op: &Op) -> TokenStream {
        match op {
            Op::Symbol(symbol) => {
                let index = index_in(&mut self.names.symbols, &symbol.id.name);
                quote!(cx.symbol(#index))
            }
            Op::FieldAddr(field) => {
                let index = index_in(&mut self.names.fields, field);
                quote!(cx.field(#index))
            }
            builtin => {
                let variant = format_ident!("{}", format!("{builtin:?}"));
                quote!(Head::#variant)
            }
        }
    }

    /// An expression for a sort whose variables are bound.
    pub fn sort(&mut self, sort: &Sort) -> TokenStream {
        match sort {
            Sort::Int => quote!(SortId::INT),
            Sort::Prop => quote!(SortId::PROP),
            Sort::Heap => quote!(SortId::HEAP),
            Sort::List(element) if **element == Sort::Int => quote!(SortId::INT_LIST),
            Sort::List(element) => {
                let element = self.sort(element);
                let local = self.assign(quote!(cx.list_of(#element)));
                quote!(#local)
            }
            Sort::Named(name, _) => {
                let index = index_in(&mut self.names.sorts, &name.name);
                let local = self.assign(quote!(cx.named_sort(#index)));
                quote!(#local)
            }
            Sort::Var(index) => {
                let local = self.sorts[*index as usize]
                    .as_ref()
                    .expect("a pattern binds each sort variable");
                quote!(#local)
            }
        }
    }

    /// The local that holds `term`, whose variables are bound.
    pub fn build(&mut self, term: &Term) -> Ident {
        let value = match term.op() {
            Op::Var(name) => {
                return self
                    .bound(name)
                    .expect("the checker rejects unbound variables");
            }
            Op::Int(value) => match i64::try_from(value) {
                Ok(small) => quote!(cx.int(#small)),
                Err(_) => {
                    let digits = value.to_string();
                    quote!(cx.big_int(#digits))
                }
            },
            Op::Nil => {
                let sort = self.sort(term.sort());
                quote!(cx.nil(#sort))
            }
            op => {
                let args: Vec<Ident> = term.args().iter().map(|arg| self.build(arg)).collect();
                let head = self.head(op);
                quote!(cx.apply(#head, &[#(#args),*]))
            }
        };
        self.assign(value)
    }
}
