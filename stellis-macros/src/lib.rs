//! The compiler behind `strategy!`: a thin shell around `stellis-syntax`.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod docs;
mod expand;
mod header;
mod import;
mod matcher;
mod module;
mod report;
mod rocq_file;
mod source;
mod standard;
#[cfg(test)]
mod tests;

/// One step in the expansion of `strategy!`, which calls it as `expand! { [$crate] [] { BODY } }`.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into(), rocq_file::emit).into()
}
