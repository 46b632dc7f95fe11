//! Emits the Rust module of a library.

use crate::header::Header;
use crate::{docs, import, matcher};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use stellis_syntax::{Library, compile_library, store};

/// The module of `library`, whose text is `text`, with `items` inside it.
pub(crate) fn library(
    krate: &TokenStream,
    header: &Header,
    text: &str,
    library: &Library,
    items: TokenStream,
) -> TokenStream {
    let Header {
        name: module, uses, ..
    } = header;
    let conditions = header.conditions();
    let items = quote! {
        #items
        #krate::__private::inventory::submit! { #krate::__private::Registration(LIBRARY) }
        pub(super) enum Uses {}
    };
    let body = emit(krate, header, text, library, quote!(Uses::ALL), items);
    // The paths are written outside the module, where they mean what their author saw.
    quote! {
        #body
        #conditions
        #[allow(deprecated)]
        impl #module::Uses {
            const ALL: &'static [#krate::Library] = &[#(#uses::LIBRARY),*];
        }
    }
}

/// An empty library in place of one with errors, so that code which names it still compiles.
pub(crate) fn stub(krate: &TokenStream, header: &Header) -> TokenStream {
    let text = format!("library {};", header.name);
    let empty = compile_library(&text, &[]).library;
    emit(
        krate,
        header,
        &text,
        &empty,
        quote!(&[]),
        import::export_failure(header),
    )
}

fn emit(
    krate: &TokenStream,
    header: &Header,
    text: &str,
    library: &Library,
    uses: TokenStream,
    items: TokenStream,
) -> TokenStream {
    let Header {
        attributes,
        visibility,
        name: module,
        ..
    } = header;
    let name: &str = &library.name;
    let docs: String = docs::page(library, text);
    let declarations = Literal::byte_string(&store::encode(library));
    let rules: TokenStream = matcher::emit(krate, library);
    quote! {
        #[doc = #docs]
        // `inventory` names operating systems that an older rustc does not know.
        #[allow(unexpected_cfgs)]
        #(#attributes)*
        #visibility mod #module {
            /// This library, as `Purifier::new` takes it.
            #[allow(unreachable_pub)]
            pub const LIBRARY: #krate::Library = #krate::__private::library(&DATA);
            static DATA: #krate::__private::LibraryData = #krate::__private::LibraryData {
                name: #name,
                module: ::core::module_path!(),
                file: ::core::file!(),
                source: #text,
                declarations: #declarations,
                uses: #uses,
                rules: #rules,
                cache: #krate::__private::Cache::new(),
            };
            #items
        }
    }
}
