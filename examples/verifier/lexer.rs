//! Splits a program into tokens. A comment that starts with `@` is one token.

use crate::ast::Problem;

const PAIRS: [&str; 7] = ["->", "==", "!=", "<=", ">=", "&&", "||"];

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub line: u32,
    /// For an annotation, what is between the comment marks, from the `@` on.
    pub text: &'a str,
}

/// The tokens of `source`, and an empty one for its end.
pub fn tokens(source: &str) -> Result<Vec<Token<'_>>, Problem> {
    let mut tokens = Vec::new();
    let (mut rest, mut line): (&str, u32) = (source.trim_start_matches('\u{feff}'), 1);
    while let Some(first) = rest.chars().next() {
        let (length, comment) = if let Some(body) = rest.strip_prefix("/*") {
            let end = (body.find("*/")).ok_or(Problem::new(line, "unclosed comment"))?;
            (end + 4, Some(&body[..end]))
        } else if let Some(body) = rest.strip_prefix("//") {
            let end = body.find('\n').unwrap_or(body.len());
            (end + 2, Some(&body[..end]))
        } else if PAIRS.iter().any(|pair| rest.starts_with(pair)) {
            (2, None)
        } else {
            let word = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
            (word.unwrap_or(rest.len()).max(first.len_utf8()), None)
        };
        let text = comment.unwrap_or(&rest[..length]);
        if comment.map_or(!first.is_whitespace(), |it| it.starts_with('@')) {
            tokens.push(Token { line, text });
        }
        line += rest[..length].matches('\n').count() as u32;
        rest = &rest[length..];
    }
    tokens.push(Token { line, text: "" });
    Ok(tokens)
}
