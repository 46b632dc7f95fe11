//! Turns diagnostics into compiler errors and warnings on the user's own tokens.

use crate::source::Source;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use stellis_syntax::{Diagnostic, Warning, compile_library};

/// The message with its advice. A macro cannot attach notes, so other places are given by line.
fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    for (span, note) in &diagnostic.related {
        text += &format!("\nnote: line {}: {note}", span.line);
    }
    if let Some(help) = &diagnostic.help {
        text += &format!("\nhelp: {help}");
    }
    text
}

pub(crate) fn errors(source: &Source, errors: &[Diagnostic]) -> TokenStream {
    let error = |diagnostic: &Diagnostic| -> TokenStream {
        let (first, last) = source.spans(diagnostic.span);
        let range: TokenStream = [quote_spanned!(first=> _), quote_spanned!(last=> _)]
            .into_iter()
            .collect();
        syn::Error::new_spanned(range, text(diagnostic)).into_compile_error()
    };
    errors.iter().map(error).collect()
}

/// The error for a header that is not Rust, in the language's words if it has noticed too.
pub(crate) fn bad_header(source: &Source, error: syn::Error) -> TokenStream {
    let compiled = compile_library(&source.text, &[]);
    if compiled.library.name.as_str() == "_" && !compiled.errors.is_empty() {
        errors(source, &compiled.errors)
    } else {
        error.into_compile_error()
    }
}

/// A warning at each place of each lint. Using something deprecated is the one way in which a
/// macro can warn on stable Rust.
pub(crate) fn warnings(source: &Source, warnings: &[Warning]) -> TokenStream {
    let mut tokens = TokenStream::new();
    for Warning { lint, diagnostic } in warnings {
        let related = diagnostic
            .related
            .iter()
            .map(|(span, note)| (*span, note.clone()));
        for (place, note) in [(diagnostic.span, text(diagnostic))]
            .into_iter()
            .chain(related)
        {
            let span = source.spans(place).0;
            let name = Ident::new(lint, span);
            let call = quote_spanned!(span=> #name!(););
            tokens.extend(quote! {
                const _: () = {
                    #[deprecated(note = #note)]
                    macro_rules! #name { () => {}; }
                    #call
                };
            });
        }
    }
    tokens
}
