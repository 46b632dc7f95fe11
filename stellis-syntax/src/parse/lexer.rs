//! Splits text into tokens. It never fails: bad text becomes a token that the parser reports.

use super::foreign;
use super::token::{Kind, Token};
use crate::{Int, Name, Span, limits};
use rustc_hash::FxHashMap;
use unicode_ident::{is_xid_continue, is_xid_start};

/// A position in a text.
#[derive(Clone, Copy)]
pub(crate) struct Lexer<'s> {
    source: &'s str,
    offset: usize,
    line: u32,
    column: u32,
}

fn starts_name(c: char) -> bool {
    c == '_' || is_xid_start(c)
}

fn continues_name(c: char) -> bool {
    c == '\'' || is_xid_continue(c)
}

/// Whether `text` can be written as the name of a variable, a field or a goal.
pub fn is_name(text: &str) -> bool {
    text != "_" && text.starts_with(starts_name) && text.chars().all(continues_name)
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str) -> Lexer<'s> {
        Lexer {
            source,
            offset: 0,
            line: 1,
            column: 1,
        }
    }

    /// A lexer for the part of `source` that `span` covers, if it is such a part.
    pub fn within(source: &'s str, span: Span) -> Option<Lexer<'s>> {
        source.get(span.start as usize..span.end as usize)?;
        Some(Lexer {
            source: &source[..span.end as usize],
            offset: span.start as usize,
            line: span.line,
            column: span.column,
        })
    }

    fn rest(&self) -> &'s str {
        &self.source[self.offset..]
    }

    fn byte(&self, ahead: usize) -> Option<u8> {
        self.source.as_bytes().get(self.offset + ahead).copied()
    }

    fn advance(&mut self, bytes: usize) {
        for _ in 0..bytes {
            match self.byte(0) {
                Some(b'\r') if self.byte(1) == Some(b'\n') => {}
                Some(b'\n' | b'\r') => (self.line, self.column) = (self.line.saturating_add(1), 1),
                Some(0x80..0xc0) => {}
                Some(_) => self.column = self.column.saturating_add(1),
                None => return,
            }
            self.offset += 1;
        }
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'s str {
        let rest = self.rest();
        let length = rest.find(|c| !accept(c)).unwrap_or(rest.len());
        self.advance(length);
        &rest[..length]
    }

    /// The range from `start` to here.
    fn since(&self, start: &Lexer) -> Span {
        Span {
            line: start.line,
            column: start.column,
            start: start.offset as u32,
            end: self.offset as u32,
        }
    }

    /// Passes the comment that starts here and returns it. An unclosed one is left for [`Self::kind`].
    fn comment(&mut self) -> Option<&'s str> {
        match (self.byte(0)?, self.byte(1)?) {
            (b'/', b'/') => Some(self.take_while(|c| c != '\n' && c != '\r')),
            (b'/', b'*') => {
                let (mut length, mut open) = (2, 1);
                while open > 0 {
                    (length, open) = match (self.byte(length)?, self.byte(length + 1)?) {
                        (b'/', b'*') => (length + 2, open + 1),
                        (b'*', b'/') => (length + 2, open - 1),
                        _ => (length + 1, open),
                    };
                }
                let text = &self.rest()[..length];
                self.advance(length);
                Some(text)
            }
            _ => None,
        }
    }

    /// Passes white space and comments, and gives each line of a doc comment to `doc`.
    fn trivia(&mut self, mut doc: impl FnMut(&str)) {
        loop {
            self.take_while(|c| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
            let Some(comment) = self.comment() else {
                return;
            };
            let line = comment
                .strip_prefix("///")
                .filter(|text| !text.starts_with('/'));
            if let Some(text) = line.or(comment.strip_prefix("//!")) {
                doc(text.strip_prefix(' ').unwrap_or(text).trim_end());
            }
        }
    }

    /// All the remaining tokens, and the doc comments with the index of the token after each.
    pub fn tokens(mut self) -> (Vec<Token>, Vec<(usize, String)>) {
        let mut tokens = Vec::with_capacity(self.rest().len().min(1 << 16) / 3);
        let mut docs = Vec::new();
        let mut names = FxHashMap::default();
        loop {
            self.trivia(|line| docs.push((tokens.len(), line.to_string())));
            let start = self;
            let kind = self.kind(&mut names);
            let last = matches!(kind, Kind::End);
            tokens.push(Token {
                kind,
                span: self.since(&start),
            });
            if last {
                return (tokens, docs);
            }
        }
    }

    fn kind(&mut self, names: &mut FxHashMap<&'s str, Name>) -> Kind {
        let Some(first) = self.rest().chars().next() else {
            return Kind::End;
        };
        if starts_name(first) {
            let text = self.name();
            return Kind::Name(names.entry(text).or_insert_with(|| Name::new(text)).clone());
        }
        if first.is_ascii_digit() {
            return number(self.take_while(is_xid_continue));
        }
        if let Some(path) = self.quoted() {
            return Kind::Quoted(path.into());
        }
        if let Some((text, help)) = self.foreign() {
            self.advance(text.len());
            return Kind::Foreign(text, help);
        }
        let (length, kind) = match self.rest().as_bytes() {
            [b'|', b'-', b'-', ..] => (3, Kind::Turnstile),
            [b'|', b'-', b'>', ..] => (3, Kind::PointsTo),
            [b'/', b'\\', ..] => (2, Kind::And),
            [b'\\', b'/', ..] => (2, Kind::Or),
            [b'<', b'>', ..] => (2, Kind::Ne),
            [b'+', b'+', ..] => (2, Kind::Append),
            [b'<', b'-', b'>', ..] => (3, Kind::Iff),
            [b'-', b'>', ..] => (2, Kind::Arrow),
            [b'|', b'|', ..] => (2, Kind::Or),
            [b'|', b'-', ..] => (2, Kind::Turnstile),
            [b'&', b'&', ..] => (2, Kind::And),
            [b'*', b'*', ..] => (2, Kind::Sep),
            [b'=', b'=', ..] => (2, Kind::Eq),
            [b'=', b'>', ..] => (2, Kind::FatArrow),
            [b'!', b'=', ..] => (2, Kind::Ne),
            [b'<', b'=', ..] => (2, Kind::Le),
            [b'>', b'=', ..] => (2, Kind::Ge),
            [b':', b':', ..] => (2, Kind::Path),
            rest @ [b'/', b'*', ..] => (
                rest.len(),
                Kind::Invalid("this comment is never closed".into()),
            ),
            _ => (first.len_utf8(), single(first)),
        };
        self.advance(length);
        kind
    }

    /// Passes the quoted text that starts here, if it is closed on its line, and returns its inside.
    fn quoted(&mut self) -> Option<&'s str> {
        let rest = self.rest().strip_prefix('"')?;
        let (inside, after) = rest.split_at(rest.find(['"', '\n', '\r'])?);
        after.starts_with('"').then(|| {
            self.advance(inside.len() + 2);
            inside
        })
    }

    /// The keyword of the item that starts here, after any attributes.
    fn keyword(mut self) -> &'s str {
        while self.byte(0) == Some(b'#') {
            self.take_while(|c| c != ']' && c != ';');
            self.advance(1);
            self.trivia(|_| ());
        }
        self.take_while(continues_name)
    }

    /// The sign of another language that starts here, if one does, and what to write instead.
    fn foreign(&self) -> Option<(&'static str, &'static str)> {
        let rest = self.rest();
        // Most signs are brackets, commas, or followed by a space or an operand.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b" ),;_?".contains(&byte);
        if is_plain(self.byte(0)?) || is_plain(self.byte(1)?) {
            return None;
        }
        if let Some(sign) = foreign::SIGNS
            .iter()
            .find(|(text, _)| rest.starts_with(text))
        {
            return Some(*sign);
        }
        if let Some(after) = rest.strip_prefix("|--") {
            let help = "put a space after Rocq's turnstile, or write `|- -x` for a negation";
            return after
                .starts_with(|c: char| !c.is_whitespace())
                .then_some(("|--", help));
        }
        // `a--1` and `a--b` subtract a negation. Any other `--` is a decrement or a comment.
        let after = rest.strip_prefix("--")?;
        let infix = self.source[..self.offset].ends_with(|c| continues_name(c) || c == ')')
            && after.starts_with(|c| starts_name(c) || c == '(');
        let help = "write `x - 1` or `- -x`; a comment starts with `//`";
        (!infix && !after.starts_with(|c: char| c.is_ascii_digit())).then_some(("--", help))
    }

    /// The name that starts here, without the `r#` of a raw one.
    fn name(&mut self) -> &'s str {
        if self
            .rest()
            .strip_prefix("r#")
            .is_some_and(|rest| rest.starts_with(starts_name))
        {
            self.advance(2);
        }
        self.take_while(continues_name)
    }

    /// The name of the goal whose `goal NAME:` comes next, if one does, and its place.
    pub fn goal_header(mut self) -> Option<(&'s str, Span)> {
        if self.take_while(continues_name) != "goal" {
            return None;
        }
        self.trivia(|_| ());
        let start = self;
        let name = self.name();
        let span = self.since(&start);
        self.trivia(|_| ());
        (is_name(name) && self.byte(0) == Some(b':')).then_some((name, span))
    }

    /// Skims the next item of a goal file, with the comments before it, and gives its range and its
    /// first token's position. It ends after a `;` or the brace that closes a strategy, or before a
    /// line that starts another goal.
    pub fn next_item(&mut self) -> Option<(Span, Lexer<'s>)> {
        let start = *self;
        self.trivia(|_| ());
        let first = *self;
        let mut open = 0usize;
        let mut line_start = false;
        self.byte(0)?;
        let (keyword, mut braces) = (self.keyword(), 0usize);
        while let Some(byte) = self.byte(0) {
            match byte {
                b'{' if keyword == "strategy" => braces += 1,
                b'}' if braces > 1 => braces -= 1,
                b';' | b'}' if braces == usize::from(byte == b'}') => {
                    self.advance(1);
                    break;
                }
                b'"' if keyword == "use" && self.quoted().is_some() => continue,
                b'/' if self.comment().is_some() => continue,
                b'/' if self.byte(1) == Some(b'*') => self.advance(self.rest().len()),
                b'g' if line_start && open == 0 && self.goal_header().is_some() => break,
                b'(' => open += 1,
                b')' => open = open.saturating_sub(1),
                _ => {}
            }
            line_start =
                matches!(byte, b'\n' | b'\r') || line_start && matches!(byte, b' ' | b'\t');
            self.advance(1);
        }
        Some((self.since(&start), first))
    }
}

fn number(text: &str) -> Kind {
    if let Ok(small) = text.parse::<u64>() {
        if text.starts_with('0') && u64::from_str_radix(text, 8).is_ok_and(|octal| octal != small) {
            let digits = text.trim_start_matches('0');
            let message = format!(
                "`{text}` is octal in C and decimal elsewhere: write `0o{digits}` or `{digits}`"
            );
            return Kind::Invalid(message.into());
        }
        return Kind::Int(small.into());
    }
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, text),
    };
    let too_long = || {
        Kind::Invalid(
            format!(
                "this number is longer than the limit of {} digits",
                limits::MAX_DIGITS
            )
            .into(),
        )
    };
    // A decimal digit is worth less than four digits of any radix.
    if digits.len() > 4 * limits::MAX_DIGITS {
        return too_long();
    }
    match Int::from_str_radix(&digits.replace('_', ""), radix) {
        Ok(value) if value.to_string().len() > limits::MAX_DIGITS => too_long(),
        Ok(value) => Kind::Int(value),
        Err(_) => Kind::Invalid(format!("`{text}` is not an integer").into()),
    }
}

fn single(c: char) -> Kind {
    match c {
        '(' => Kind::Open,
        ')' => Kind::Close,
        '{' => Kind::OpenBrace,
        '}' => Kind::CloseBrace,
        '[' => Kind::OpenBracket,
        ']' => Kind::CloseBracket,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        ':' => Kind::Colon,
        '#' => Kind::Hash,
        '?' => Kind::Question,
        '|' => Kind::Bar,
        '=' => Kind::Assign,
        '<' => Kind::Lt,
        '>' => Kind::Gt,
        '+' => Kind::Plus,
        '-' | '−' => Kind::Minus,
        '*' => Kind::Star,
        '/' => Kind::Slash,
        '%' => Kind::Percent,
        '↦' => Kind::PointsTo,
        '!' | '~' | '¬' => Kind::Not,
        '⊢' => Kind::Turnstile,
        '∗' => Kind::Sep,
        '∧' => Kind::And,
        '∨' => Kind::Or,
        '→' => Kind::Arrow,
        '↔' => Kind::Iff,
        '≠' => Kind::Ne,
        '≤' => Kind::Le,
        '≥' => Kind::Ge,
        '∀' => Kind::Name("forall".into()),
        '∃' => Kind::Name("exists".into()),
        _ => Kind::Stray(c),
    }
}
