//! Turns the macro's tokens into text, and places in that text back into the tokens' spans.
//!
//! The runtime parses the same text, so it cannot see another library than the one that was
//! compiled. Each token keeps its line and column, which makes places in the text places in the file.

use proc_macro2::{Delimiter, LineColumn, Spacing, Span, TokenStream, TokenTree};
use std::collections::VecDeque;
use syn::{Lit, LitStr};

/// The body of a library as text.
#[derive(Default)]
pub(crate) struct Source {
    pub text: String,
    /// The offset at which each token starts, and its span.
    tokens: Vec<(usize, Span)>,
    /// How many line breaks the text has, and how many characters follow the last.
    line: usize,
    column: usize,
    /// Whether the last token was punctuation that is joined to the next.
    joint: bool,
}

impl Source {
    pub fn new(body: TokenStream) -> Source {
        let mut source = Source::default();
        let mut open = vec![(body.into_iter().collect(), "", Span::call_site())];
        while let Some((tokens, close, span)) = open.last_mut() {
            if let Some((text, span)) = take_doc(tokens) {
                source.doc(&text, span);
                continue;
            }
            match tokens.pop_front() {
                None => {
                    source.push(close, *span);
                    open.pop();
                }
                Some(TokenTree::Group(group)) => {
                    let (start, end) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::None => ("", ""),
                    };
                    source.push(start, group.span_open());
                    open.push((
                        group.stream().into_iter().collect(),
                        end,
                        group.span_close(),
                    ));
                }
                Some(TokenTree::Punct(punct)) => {
                    source.push(&punct.to_string(), punct.span());
                    // Two slashes must not start a comment.
                    source.joint = punct.spacing() == Spacing::Joint && punct.as_char() != '/';
                }
                Some(TokenTree::Ident(ident)) => {
                    source.push(ident.to_string().trim_start_matches('$'), ident.span())
                }
                Some(TokenTree::Literal(literal)) => {
                    // The language has only integers, and reports any other literal by its quote.
                    let integer = matches!(Lit::new(literal.clone()), Lit::Int(_));
                    source.push(
                        &if integer {
                            literal.to_string()
                        } else {
                            "\"".to_string()
                        },
                        literal.span(),
                    );
                }
            }
        }
        source
    }

    fn push(&mut self, token: &str, span: Span) {
        let Some(first) = token.chars().next() else {
            return;
        };
        let LineColumn { line, column } = span.start();
        while self.line + 1 < line {
            self.newline();
        }
        let class = |c: char| -> u8 {
            match c {
                '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '\n' => 0,
                _ if c.is_ascii_punctuation() && c != '_' => 1,
                _ => 2,
            }
        };
        let last: u8 = self.text.chars().next_back().map_or(0, class);
        let would_merge = last != 0 && last == class(first);
        let gap = match column.saturating_sub(self.column) {
            _ if self.joint && would_merge => 0,
            gap => gap.max(usize::from(would_merge)),
        };
        self.text.extend(std::iter::repeat_n(' ', gap));
        self.tokens.push((self.text.len(), span));
        self.text.push_str(token);
        self.column += gap + token.chars().count();
        self.joint = false;
    }

    fn newline(&mut self) {
        self.text.push('\n');
        (self.line, self.column, self.joint) = (self.line + 1, 0, false);
    }

    fn doc(&mut self, text: &str, span: Span) {
        let starred = text
            .lines()
            .skip(1)
            .all(|line| line.trim().is_empty() || line.trim_start().starts_with('*'));
        for (index, mut line) in text.split('\n').enumerate() {
            if starred && index > 0 {
                line = line.trim_start().strip_prefix('*').unwrap_or("");
            }
            self.joint = false;
            self.push(
                &format!(
                    "/// {}",
                    line.strip_prefix(' ').unwrap_or(line).replace('\r', "")
                ),
                span,
            );
            self.newline();
        }
    }

    /// The spans of the first and the last token of a place in the text.
    pub fn spans(&self, place: stellis_syntax::Span) -> (Span, Span) {
        let at = |offset: u32| -> Span {
            let after = self
                .tokens
                .partition_point(|(start, _)| *start <= offset as usize);
            self.tokens
                .get(after.saturating_sub(1))
                .map_or_else(Span::call_site, |(_, span)| *span)
        };
        (
            at(place.start),
            at(place.end.saturating_sub(1).max(place.start)),
        )
    }
}

/// Takes the doc comment that `tokens` start with, which Rust hands over as `#[doc = ".."]`.
fn take_doc(tokens: &mut VecDeque<TokenTree>) -> Option<(String, Span)> {
    let is = |index: usize, c: char| -> bool {
        matches!(tokens.get(index), Some(TokenTree::Punct(punct)) if punct.as_char() == c)
    };
    let length = if is(1, '!') { 3 } else { 2 };
    let Some(TokenTree::Group(group)) = tokens.get(length - 1).filter(|_| is(0, '#')) else {
        return None;
    };
    let inside: Vec<TokenTree> = group.stream().into_iter().take(4).collect();
    let [TokenTree::Ident(name), TokenTree::Punct(_), value] = inside.as_slice() else {
        return None;
    };
    let text: LitStr = syn::parse2(value.clone().into())
        .ok()
        .filter(|_| name == "doc")?;
    let span = tokens[0].span();
    tokens.drain(..length);
    Some((text.value(), span))
}
