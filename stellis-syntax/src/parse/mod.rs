//! From text to unchecked syntax trees. The macro turns its tokens into text, so libraries and goal
//! files share the lexer as well as the grammar.

pub(crate) mod ast;
mod binder;
mod declaration;
mod expr;
mod foreign;
mod lexer;
mod library;
mod strategy;
mod token;

pub(crate) use lexer::Lexer;
pub use lexer::is_name;
pub(crate) use token::{Kind, Token};

use crate::{Diagnostic, Name, Span, limits};
use ast::Ident;
use rustc_hash::FxHashSet;

/// Boxed, to keep the frames of the recursive descent small.
pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// A printed term of the greatest depth has an operator and a parenthesis at each level.
const MAX_NESTING: u32 = 2 * limits::MAX_DEPTH + 8;

/// Where an expression stands.
#[derive(Clone, Copy, Default)]
struct Context {
    /// Inside parentheses or braces, or in the body of a definition.
    delimited: bool,
    /// Between an `if` and its `{`, with no bracket open since.
    condition: bool,
}

impl Context {
    const DELIMITED: Context = Context {
        delimited: true,
        condition: false,
    };
}

/// A recursive-descent parser over the tokens of one piece of text.
pub(crate) struct Parser {
    /// Ends with [`Kind::End`].
    tokens: Vec<Token>,
    /// Doc comments, each with the index of the token that follows it.
    docs: Vec<(usize, String)>,
    position: usize,
    nesting: u32,
    /// How many `match`es are open.
    matches: u32,
    context: Context,
    /// The indices of the `::` tokens that qualify a name. In a term, any other is `cons`.
    paths: FxHashSet<usize>,
    in_library: bool,
}

impl Parser {
    pub fn new(lexer: Lexer, in_library: bool) -> Parser {
        let (tokens, docs) = lexer.tokens();
        Parser {
            tokens,
            docs,
            position: 0,
            nesting: 0,
            matches: 0,
            context: Default::default(),
            paths: FxHashSet::default(),
            in_library,
        }
    }

    /// Decides which `a::b` are qualified names. `declares(a, b)` says whether the library `a`
    /// declares `b`, or is `None` if there is no such library. With no space around the `::`, a
    /// library's name is enough, so that a misspelt `b` is reported.
    pub fn find_paths(&mut self, declares: impl Fn(&Name, &Name) -> Option<bool>) {
        for (index, window) in self.tokens.windows(3).enumerate() {
            if let [first, sign, last] = window
                && let (Kind::Name(a), Kind::Path, Kind::Name(b)) =
                    (&first.kind, &sign.kind, &last.kind)
                && declares(a, b).is_some_and(|yes| yes || first.span.end + 2 == last.span.start)
            {
                self.paths.insert(index + 1);
            }
        }
    }

    fn token(&self, ahead: usize) -> &Token {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &Kind {
        &self.token(0).kind
    }

    pub fn span(&self) -> Span {
        self.token(0).span
    }

    fn previous(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    /// The name that is `ahead` tokens away, if that token is a name.
    fn word(&self, ahead: usize) -> Option<&str> {
        match &self.token(ahead).kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    fn bump(&mut self) -> Span {
        let span = self.span();
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        span
    }

    pub fn at(&self, kind: &Kind) -> bool {
        self.peek() == kind
    }

    pub fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word(0) == Some(word);
        if found {
            self.bump();
        }
        found
    }

    pub fn expect(&mut self, kind: &Kind) -> Parsed<Span> {
        if self.at(kind) {
            Ok(self.bump())
        } else {
            Err(self.missing(&kind.to_string()))
        }
    }

    /// A name; `what` says what kind, for the error.
    pub fn ident(&mut self, what: &str) -> Parsed<Ident> {
        let Kind::Name(name) = self.peek() else {
            return Err(self.missing(what));
        };
        let name = name.clone();
        Ok(Ident {
            name,
            span: self.bump(),
        })
    }

    /// The error for finding the next token where `expected` should be.
    pub fn missing(&self, expected: &str) -> Box<Diagnostic> {
        let before = self
            .position
            .checked_sub(1)
            .map(|index| &self.tokens[index]);
        if let Some(error) = foreign::explain(before, self.token(0), self.token(1)) {
            return Box::new(error);
        }
        if let Some(fault) = self.peek().fault() {
            return Box::new(Diagnostic::new(self.span(), fault));
        }
        Box::new(match self.peek() {
            Kind::End if self.position > 0 => {
                let last = &self.tokens[self.position - 1];
                Diagnostic::new(
                    last.span,
                    format!("expected {expected} after {}", last.kind),
                )
            }
            found => Diagnostic::new(self.span(), format!("expected {expected}, found {found}")),
        })
    }

    /// Items separated by commas, up to and including the closing parenthesis.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Parser) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(&Kind::Close) {
            items.push(item(self)?);
            if !self.eat(&Kind::Comma) && !self.at(&Kind::Close) {
                return Err(self.missing("`,` or `)`"));
            }
        }
        Ok(items)
    }

    /// Goes one level deeper. The caller steps `nesting` back; an error ends the whole item.
    fn descend(&mut self) -> Parsed<()> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            Err(too_deep(self.span()))
        } else {
            Ok(())
        }
    }
}

fn too_deep(span: Span) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(span, crate::construct::too_deep()))
}
