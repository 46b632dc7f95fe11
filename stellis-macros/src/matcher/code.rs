//! The body of a matcher under construction: statements, open loops, and what they have bound.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use stellis_syntax::{Name, Rule, Side};

/// The names that a library's matchers refer to, by index.
#[derive(Default)]
pub(super) struct Names {
    pub symbols: Vec<String>,
    pub fields: Vec<String>,
    pub sorts: Vec<String>,
}

/// The index of `name` in `table`, where it is added if new.
pub(super) fn index_in(table: &mut Vec<String>, name: &str) -> Literal {
    let known = table.iter().position(|own| own == name);
    Literal::usize_unsuffixed(known.unwrap_or_else(|| {
        table.push(name.to_owned());
        table.len() - 1
    }))
}

#[derive(Default)]
struct Block {
    header: TokenStream,
    statements: TokenStream,
    /// What follows the block in the one around it.
    after: TokenStream,
}

pub(super) struct Code<'a> {
    pub rule: &'a Rule,
    pub names: &'a mut Names,
    /// The local that holds each variable of the rule, once it is bound.
    pub variables: Vec<Option<Ident>>,
    /// The same for its sort variables.
    pub sorts: Vec<Option<Ident>>,
    /// The locals that hold the results of `infer`.
    pub inferred: Vec<Ident>,
    /// The open blocks, outermost first.
    blocks: Vec<Block>,
    locals: usize,
}

impl<'a> Code<'a> {
    pub fn new(rule: &'a Rule, names: &'a mut Names) -> Code<'a> {
        Code {
            rule,
            names,
            variables: vec![None; rule.variables.len()],
            sorts: vec![None; rule.sort_variables as usize],
            inferred: Vec::new(),
            blocks: vec![Default::default()],
            locals: 0,
        }
    }

    pub fn local(&mut self) -> Ident {
        self.locals += 1;
        format_ident!("t{}", self.locals)
    }

    pub fn push(&mut self, statement: TokenStream) {
        let innermost = self.blocks.len() - 1;
        self.blocks[innermost].statements.extend(statement);
    }

    /// Stores `value` in a new local.
    pub fn assign(&mut self, value: TokenStream) -> Ident {
        let local = self.local();
        self.push(quote!(let #local = #value;));
        local
    }

    fn fail(&self) -> TokenStream {
        if self.blocks.len() == 1 {
            quote!(return false)
        } else {
            quote!(continue)
        }
    }

    /// Gives up on the present candidate unless `condition` holds.
    pub fn require(&mut self, condition: TokenStream) {
        let fail = self.fail();
        self.push(quote!(if !(#condition) { #fail; }));
    }

    /// Binds `pattern` to the content of an `Option`, or gives up on the present candidate.
    pub fn unwrap(&mut self, pattern: TokenStream, option: TokenStream) {
        let fail = self.fail();
        self.push(quote!(let Some(#pattern) = #option else { #fail };));
    }

    /// Starts a loop. What follows goes inside it.
    pub fn open(&mut self, header: TokenStream) {
        self.blocks.push(Block {
            header,
            ..Block::default()
        });
    }

    /// Makes the present candidate the last of the innermost loop, whatever becomes of it.
    pub fn commit(&mut self) {
        self.blocks.push(Block {
            header: quote!(for () in [()]),
            after: quote!(break;),
            ..Block::default()
        });
    }

    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    /// Ends loops until `depth` blocks are open.
    pub fn close(&mut self, depth: usize) {
        while self.blocks.len() > depth {
            let Block {
                header,
                statements,
                after,
            } = self.blocks.pop().unwrap_or_default();
            self.push(quote!(#header { #statements } #after));
        }
    }

    pub fn finish(mut self) -> TokenStream {
        self.close(1);
        self.blocks.swap_remove(0).statements
    }

    /// The position of a variable in the rule; `None` for the `_` of a check.
    pub fn position(&self, name: &Name) -> Option<usize> {
        self.rule
            .variables
            .iter()
            .position(|variable| variable.name == *name)
    }

    pub fn bound(&self, name: &Name) -> Option<Ident> {
        self.variables[self.position(name)?].clone()
    }

    pub fn bind(&mut self, name: &Name, local: Ident) {
        if let Some(position) = self.position(name) {
            self.variables[position] = Some(local);
        }
    }

    /// Reports that the first `stage` patterns and checks hold, for explanations.
    pub fn reach(&mut self, stage: usize) {
        let bound: Vec<Ident> = self.variables.iter().map_while(Clone::clone).collect();
        self.push(quote!(cx.reach(#stage, &[#(#bound),*]);));
    }
}

/// The local that holds the conjunct of a pattern.
pub(super) fn conjunct(pattern: usize) -> Ident {
    format_ident!("c{pattern}")
}

pub(super) fn side(side: Side) -> TokenStream {
    match side {
        Side::Left => quote!(Side::Left),
        Side::Right => quote!(Side::Right),
    }
}
