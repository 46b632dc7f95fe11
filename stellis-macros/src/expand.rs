//! The whole pipeline: import, check, lint, emit.

use crate::import::{Call, Imports};
use crate::source::Source;
use crate::{module, report, standard};
use proc_macro2::TokenStream;
use quote::quote;
use stellis_syntax::{Library, compile_library};

/// The expansion of one call. `write_rocq` gets a library that has no errors.
pub(crate) fn expand(input: TokenStream, write_rocq: fn(&Library) -> TokenStream) -> TokenStream {
    let call: Call = match syn::parse2(input) {
        Ok(call) => call,
        Err(error) => return error.into_compile_error(),
    };
    let source = Source::new(call.body.stream());
    let header = match syn::parse2(call.body.stream()) {
        Ok(header) => header,
        Err(error) => return report::bad_header(&source, error),
    };
    let fail = |errors: TokenStream| -> TokenStream {
        let stub = module::stub(&call.krate, &header);
        quote!(#errors #stub)
    };
    if let Some(error) = &header.bad_use {
        return fail(error.to_compile_error());
    }
    if let Some(next) = call.next_import(&header) {
        return next;
    }
    let imports = match Imports::load(&call, &header) {
        Ok(imports) => imports,
        Err(errors) => return fail(errors),
    };
    let mut compiled = compile_library(&source.text, &imports.direct());
    if !compiled.errors.is_empty() {
        (compiled.errors.iter_mut()).for_each(|error| standard::advise(error, &compiled.library));
        return fail(report::errors(&source, &compiled.errors));
    }
    let mut items = report::warnings(&source, &compiled.warnings(&imports.all()));
    items.extend(imports.export(&header, &source.text));
    items.extend(write_rocq(&compiled.library));
    module::library(&call.krate, &header, &source.text, &compiled.library, items)
}
