//! How one library sees another's declarations, within a crate or across crates.
//!
//! Each library's module holds a macro, `__stellis_library`, that knows the text of that library and
//! of all that it uses. To import a library, we expand to a call of its macro, which appends those
//! texts to our input and calls us again:
//!
//! ```text
//! expand! { [$crate] [ [("text of common") ("text of sll" 0)] .. ] { BODY } }
//! ```
//!
//! There is one inner list for each `use` done so far. It ends with the used library, and each text
//! comes with the positions of its own uses. The list is empty if that library has errors.

use crate::header::Header;
use proc_macro2::{Group, Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};
use stellis_syntax::{Library, parse_library};
use syn::parse::{Parse, ParseBuffer, ParseStream};
use syn::{Error, LitInt, LitStr, Visibility};

/// The text of a library, and where its direct uses are in the list that holds it.
#[derive(Clone, PartialEq, Eq)]
struct Entry {
    text: String,
    uses: Vec<usize>,
}

/// The input of the procedural macro.
pub(crate) struct Call {
    /// The path of the runtime crate.
    pub krate: TokenStream,
    imported: Group,
    /// The user's tokens.
    pub body: Group,
}

impl Parse for Call {
    fn parse(input: ParseStream) -> syn::Result<Call> {
        Ok(Call {
            krate: input.parse::<Group>()?.stream(),
            imported: input.parse()?,
            body: input.parse()?,
        })
    }
}

impl Call {
    /// The macro call that fetches the next used library, unless all are here.
    pub fn next_import(&self, header: &Header) -> Option<TokenStream> {
        let Call {
            krate,
            imported,
            body,
        } = self;
        let path = header.uses.get(imported.stream().into_iter().count())?;
        let place = path.clone().into_iter().last()?.span();
        let conditions = header.conditions();
        Some(
            quote_spanned!(place=> #conditions #path::__stellis_library! { [#krate] #imported #body }),
        )
    }
}

/// The entries of one import.
struct List(Vec<Entry>);

impl Parse for List {
    fn parse(input: ParseStream) -> syn::Result<List> {
        let list: ParseBuffer;
        syn::bracketed!(list in input);
        let mut entries = Vec::new();
        while !list.is_empty() {
            let fields: ParseBuffer;
            syn::parenthesized!(fields in list);
            let mut entry = Entry {
                text: fields.parse::<LitStr>()?.value(),
                uses: Vec::new(),
            };
            while !fields.is_empty() {
                entry.uses.push(fields.parse::<LitInt>()?.base10_parse()?);
            }
            entries.push(entry);
        }
        Ok(List(entries))
    }
}

/// Every library that the one being compiled uses, each once and after its own uses.
#[derive(Default)]
pub(crate) struct Imports {
    entries: Vec<Entry>,
    libraries: Vec<Library>,
    direct: Vec<usize>,
}

impl Imports {
    /// Checks the imported texts. The failure has no message if a used library has reported its own.
    pub fn load(call: &Call, header: &Header) -> Result<Imports, TokenStream> {
        let mut imports = Imports::default();
        for (tokens, path) in call.imported.stream().into_iter().zip(&header.uses) {
            let List(entries) = syn::parse2(tokens.into()).map_err(Error::into_compile_error)?;
            let mut places = Vec::new();
            for entry in entries {
                let place = imports.insert(entry, &places).ok_or_else(|| {
                    Error::new_spanned(
                        path,
                        "this library was compiled by another version of Stellis",
                    )
                    .into_compile_error()
                })?;
                places.push(place);
            }
            imports
                .direct
                .push(places.pop().ok_or_else(TokenStream::new)?);
        }
        Ok(imports)
    }

    /// The place of an entry, given the `places` of the earlier ones in its list.
    fn insert(&mut self, mut entry: Entry, places: &[usize]) -> Option<usize> {
        for used in &mut entry.uses {
            *used = *places.get(*used)?;
        }
        if let Some(place) = self.entries.iter().position(|known| *known == entry) {
            return Some(place);
        }
        let used: Vec<&Library> = entry
            .uses
            .iter()
            .map(|&place| &self.libraries[place])
            .collect();
        self.libraries.push(parse_library(&entry.text, &used).ok()?);
        self.entries.push(entry);
        Some(self.entries.len() - 1)
    }

    /// The library of each `use`.
    pub fn direct(&self) -> Vec<&Library> {
        self.direct
            .iter()
            .map(|&place| &self.libraries[place])
            .collect()
    }

    pub fn all(&self) -> Vec<&Library> {
        self.libraries.iter().collect()
    }

    /// The macro through which others import the library that has `text` and these imports.
    pub fn export(&self, header: &Header, text: &str) -> TokenStream {
        let own = Entry {
            text: text.to_string(),
            uses: self.direct.clone(),
        };
        let entries = self
            .entries
            .iter()
            .chain([&own])
            .map(|Entry { text, uses }| {
                let uses = uses.iter().map(|&place| Literal::usize_unsuffixed(place));
                quote!((#text #(#uses)*))
            });
        exporter(header, text, entries.collect())
    }
}

/// The macro through which others learn that a library has errors.
pub(crate) fn export_failure(header: &Header) -> TokenStream {
    exporter(header, "", TokenStream::new())
}

fn exporter(header: &Header, text: &str, entries: TokenStream) -> TokenStream {
    let (name, export, visibility) = match header.visibility {
        Visibility::Public(_) => (unique_name(text), quote!(#[macro_export]), quote!(pub)),
        _ => (
            format_ident!("__stellis_private"),
            quote!(),
            quote!(pub(crate)),
        ),
    };
    quote! {
        #[doc(hidden)]
        #[allow(non_local_definitions, unused_macros)]
        #export
        macro_rules! #name {
            ([$($krate:tt)*] [$($imported:tt)*] $body:tt) => {
                $($krate)*::__private::expand! { [$($krate)*] [$($imported)* [#entries]] $body }
            };
        }
        #[doc(hidden)]
        #[allow(unused_imports, unreachable_pub)]
        #visibility use #name as __stellis_library;
    }
}

/// A name for an exported macro. These all share the root of their crate, even if two texts are one.
fn unique_name(text: &str) -> Ident {
    static USES: Mutex<BTreeMap<u64, u32>> = Mutex::new(BTreeMap::new());
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let hash = hasher.finish();
    let mut uses = USES.lock().unwrap_or_else(PoisonError::into_inner);
    let count = uses.entry(hash).or_default();
    *count += 1;
    format_ident!("__stellis_{hash:016x}_{count}")
}
