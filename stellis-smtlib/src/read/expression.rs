//! S-expressions, with their places.

use stellis_syntax::{Diagnostic, Span};

/// The deepest nesting of parentheses. It keeps every walk within the stack.
const MAX_NESTING: usize = 200;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// A word, a string or a list.
pub struct Expression<'a> {
    pub span: Span,
    kind: Kind<'a>,
}

enum Kind<'a> {
    /// A symbol without its bars, a numeral or a keyword. It is `true` if it had bars.
    Word(&'a str, bool),
    String,
    List(Vec<Expression<'a>>),
}

impl<'a> Expression<'a> {
    pub fn fail<T>(&self, message: impl Into<String>) -> Result<T> {
        Err(Diagnostic::new(self.span, message))
    }

    pub fn word(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Word(word, _) => Some(word),
            _ => None,
        }
    }

    /// Its digits, if it is a numeral. `|1|` is a name.
    pub fn numeral(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Word(word, false) if word.bytes().all(|it| it.is_ascii_digit()) => Some(word),
            _ => None,
        }
    }

    pub fn name(&self) -> Result<&'a str> {
        match self.word() {
            Some(word) if self.numeral().is_none() => Ok(word),
            _ => self.fail("expected a name"),
        }
    }

    pub fn list(&self) -> Result<&[Expression<'a>]> {
        match &self.kind {
            Kind::List(items) => Ok(items),
            _ => self.fail("expected a list in parentheses"),
        }
    }

    /// The two items of a list that is `what`.
    pub fn pair(&self, what: &str) -> Result<&[Expression<'a>; 2]> {
        let pair = self.list().ok().and_then(|items| items.try_into().ok());
        pair.map_or_else(|| self.fail(format!("expected {what}")), Ok)
    }

    /// The head and the arguments of `(head arguments)`. A word is a head with no argument.
    pub fn call(&self) -> Result<(&'a str, &[Expression<'a>])> {
        match &self.kind {
            Kind::Word(word, _) => Ok((word, &[])),
            Kind::List(items) if !items.is_empty() => Ok((items[0].name()?, &items[1..])),
            Kind::List(_) => self.fail("this list is empty"),
            Kind::String => self.fail("strings are not supported"),
        }
    }
}

/// The expressions of `source`.
pub fn parse(source: &str) -> Result<Vec<Expression<'_>>> {
    let mut open: Vec<(Span, Vec<Expression>)> = Vec::new();
    let (mut items, mut at, mut line, mut column) = (Vec::new(), 0, 1, 1);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let span = |length: usize| Span {
            line,
            column,
            start: at as u32,
            end: (at + length) as u32,
        };
        let fail = |message: String| Err(Diagnostic::new(span(1), message));
        let length = match first {
            ';' => rest.find('\n').unwrap_or(rest.len()),
            '(' if open.len() == MAX_NESTING => {
                return fail(format!("parentheses nest at most {MAX_NESTING} deep"));
            }
            '(' => {
                open.push((span(1), std::mem::take(&mut items)));
                1
            }
            ')' => {
                let Some((start, outer)) = open.pop() else {
                    return fail("this parenthesis closes nothing".to_owned());
                };
                let kind = Kind::List(std::mem::replace(&mut items, outer));
                let span = start.to(span(1));
                items.push(Expression { span, kind });
                1
            }
            // A doubled quote inside a string reads as two strings, and no string is looked into.
            '|' | '"' => {
                let Some(inner) = rest[1..].find(first) else {
                    return fail(format!("this `{first}` is never closed"));
                };
                let kind = match first {
                    '|' => Kind::Word(&rest[1..=inner], true),
                    _ => Kind::String,
                };
                let span = span(inner + 2);
                items.push(Expression { span, kind });
                inner + 2
            }
            _ if first.is_whitespace() => first.len_utf8(),
            _ => {
                let ends = |it: char| it.is_whitespace() || "();|\"".contains(it);
                let length = rest.find(ends).unwrap_or(rest.len());
                let (span, kind) = (span(length), Kind::Word(&rest[..length], false));
                items.push(Expression { span, kind });
                length
            }
        };
        for passed in rest[..length].chars() {
            (line, column) = match passed {
                '\n' => (line + 1, 1),
                _ => (line, column + 1),
            };
        }
        at += length;
    }
    match open.pop() {
        Some((span, _)) => Err(Diagnostic::new(span, "this parenthesis is never closed")),
        None => Ok(items),
    }
}
