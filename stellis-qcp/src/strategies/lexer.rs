//! The tokens of a `.strategies` file. Comments are C's, and `#include` lines are skipped.

/// A token, and the line that it is on.
pub type Token<'a> = (&'a str, usize);

/// The signs of several characters.
const SIGNS: [&str; 8] = ["==", "!=", "<=", ">=", "||", "&&", "->", "=>"];

pub fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphanumeric() || c == '_')
}

/// A word may have `::` in it.
pub fn tokens(mut text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut line) = (Vec::new(), 1);
    while let Some(first) = text.chars().next() {
        let until = |end: &str| text.find(end).map_or(text.len(), |at| at + end.len());
        let (length, is_token) = if text.starts_with("//") || first == '#' {
            (until("\n"), false)
        } else if text.starts_with("/*") {
            (until("*/"), false)
        } else if is_word(text) {
            let mut rest = text;
            while let Some(after) = rest
                .trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '\''))
                .strip_prefix("::")
            {
                rest = after;
            }
            rest =
                rest.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '\''));
            (text.len() - rest.len(), true)
        } else {
            let sign = SIGNS.iter().find(|it| text.starts_with(**it));
            (
                sign.map_or(first.len_utf8(), |it| it.len()),
                !first.is_whitespace(),
            )
        };
        let (token, rest) = text.split_at(length);
        tokens.extend(is_token.then_some((token, line)));
        line += token.matches('\n').count();
        text = rest;
    }
    tokens
}

/// The tokens of one rule that are yet to be read.
pub struct Cursor<'a> {
    pub tokens: &'a [Token<'a>],
    /// The line of the last token that was read.
    pub line: usize,
    /// How deep the formula that is being read has nested.
    pub depth: usize,
}

impl<'a> Cursor<'a> {
    /// The token `offset` ahead; empty past the end.
    pub fn peek(&self, offset: usize) -> &'a str {
        self.tokens.get(offset).map_or("", |it| it.0)
    }

    pub fn next(&mut self) -> &'a str {
        let Some((&(token, line), rest)) = self.tokens.split_first() else {
            return "";
        };
        (self.tokens, self.line) = (rest, line);
        token
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.peek(0) == token && !self.next().is_empty()
    }

    pub fn expect(&mut self, token: &str) -> Result<(), String> {
        self.eat(token)
            .then_some(())
            .ok_or_else(|| self.expected(&format!("`{token}`")))
    }

    pub fn word(&mut self) -> Result<&'a str, String> {
        match is_word(self.peek(0)) {
            true => Ok(self.next()),
            false => Err(self.expected("a name or a number")),
        }
    }

    pub fn expected(&self, what: &str) -> String {
        match self.tokens.first() {
            Some((token, line)) => format!("line {line}: expected {what}, found `{token}`"),
            None => format!(
                "line {}: expected {what} before the end of the rule",
                self.line
            ),
        }
    }
}
