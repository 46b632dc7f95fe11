//! The parts of a library that are Rust: its attributes, visibility and name, and its `use` paths.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Expr, Meta, Token, UseTree, Visibility};

syn::custom_keyword!(library);

pub(crate) struct Header {
    /// The attributes for the module, other than doc comments.
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    /// The module of each used library.
    pub uses: Vec<TokenStream>,
    /// What is wrong with the `use` items.
    pub bad_use: Option<Error>,
}

impl Header {
    /// The `cfg` attributes, which every emitted item needs.
    pub fn conditions(&self) -> TokenStream {
        let conditions = self
            .attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("cfg"));
        quote!(#(#conditions)*)
    }

    /// The trees of a `use`. Whatever follows them is left for the parser of the language to judge.
    fn parse_use(&mut self, input: ParseStream) -> syn::Result<()> {
        loop {
            let root: Option<Token![::]> = input.parse()?;
            self.flatten(root.into_token_stream(), &input.parse()?)?;
            if input.parse::<Option<Token![,]>>()?.is_none() {
                return Ok(());
            }
        }
    }

    fn flatten(&mut self, prefix: TokenStream, tree: &UseTree) -> syn::Result<()> {
        match tree {
            UseTree::Path(syn::UsePath {
                ident,
                colon2_token,
                tree,
            }) => self.flatten(quote!(#prefix #ident #colon2_token), tree),
            UseTree::Group(group) => group
                .items
                .iter()
                .try_for_each(|tree| self.flatten(prefix.clone(), tree)),
            UseTree::Name(name) => {
                self.uses.push(quote!(#prefix #name));
                Ok(())
            }
            UseTree::Rename(rename) => Err(Error::new_spanned(
                rename.as_token,
                "a library cannot be renamed\nhelp: remove the `as`",
            )),
            UseTree::Glob(glob) => Err(Error::new_spanned(
                glob,
                "`use` takes libraries by name\nhelp: name the module of each library; all that it declares comes with it",
            )),
        }
    }
}

impl Parse for Header {
    fn parse(input: ParseStream) -> syn::Result<Header> {
        while input.peek(Token![#]) && input.peek2(Token![!]) {
            input.call(Attribute::parse_inner)?;
        }
        let mut attributes = input.call(Attribute::parse_outer)?;
        attributes.retain(|attribute| {
            !matches!(&attribute.meta, Meta::NameValue(pair) if pair.path.is_ident("doc") && matches!(pair.value, Expr::Lit(_)))
        });
        let visibility: Visibility = input.parse()?;
        input.parse::<library>()?;
        let mut header = Header {
            attributes,
            visibility,
            name: input.parse()?,
            uses: Vec::new(),
            bad_use: None,
        };
        let mut at_item = false;
        while !input.is_empty() {
            if at_item && input.peek(Token![use]) {
                input.parse::<Token![use]>()?;
                // A fork, so that a failure inside braces is not raised again for the whole input.
                let outcome = header.parse_use(&input.fork());
                header.bad_use = header.bad_use.or(outcome.err());
                at_item = false;
                continue;
            }
            at_item = match input.parse()? {
                TokenTree::Punct(punct) => punct.as_char() == ';',
                TokenTree::Group(group) => {
                    matches!(group.delimiter(), Delimiter::Brace | Delimiter::Bracket)
                }
                _ => false,
            };
        }
        Ok(header)
    }
}
