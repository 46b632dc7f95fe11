//! Tokens. There are no keywords: a word is one only where the grammar expects it.

use crate::{Int, Name, Span};
use std::fmt;

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name(Name),
    Int(Int),
    /// The text between two `"` on one line: the path of a `use`. It has no escapes.
    Quoted(Box<str>),
    /// Text that is no token, with the message to give if the parser reaches it.
    Invalid(Box<str>),
    /// A character that starts no token.
    Stray(char),
    /// A sign of another language, and what to write instead.
    Foreign(&'static str, &'static str),
    End,
    Open,
    Close,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Comma,
    Semicolon,
    Colon,
    Path,
    Hash,
    Question,
    Bar,
    Assign,
    FatArrow,
    Turnstile,
    Iff,
    Arrow,
    Or,
    And,
    Sep,
    Not,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Append,
    PointsTo,
}

impl Kind {
    /// What is wrong with it, if it is no token of the language.
    pub fn fault(&self) -> Option<String> {
        Some(match self {
            Kind::Invalid(message) => message.to_string(),
            Kind::Quoted(_) | Kind::Stray('"') => "the only literals are integers".to_string(),
            Kind::Foreign(text, _) => format!("there is no `{text}` here"),
            Kind::Stray(c) => format!("unexpected character `{}`", c.escape_debug()),
            _ => return None,
        })
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Kind::Name(name) => name,
            Kind::Int(_) => return f.write_str("a number"),
            Kind::Quoted(_) => return f.write_str("a path"),
            Kind::Invalid(_) | Kind::Stray(_) => return f.write_str("an invalid token"),
            Kind::End => return f.write_str("the end of the input"),
            Kind::Open => "(",
            Kind::Close => ")",
            Kind::OpenBrace => "{",
            Kind::CloseBrace => "}",
            Kind::OpenBracket => "[",
            Kind::CloseBracket => "]",
            Kind::Comma => ",",
            Kind::Semicolon => ";",
            Kind::Colon => ":",
            Kind::Path => "::",
            Kind::Hash => "#",
            Kind::Question => "?",
            Kind::Bar => "|",
            Kind::Assign => "=",
            Kind::FatArrow => "=>",
            Kind::Turnstile => "|-",
            Kind::Iff => "<->",
            Kind::Arrow => "->",
            Kind::Or => "||",
            Kind::And => "&&",
            Kind::Sep => "**",
            Kind::Not => "!",
            Kind::Eq => "==",
            Kind::Ne => "!=",
            Kind::Lt => "<",
            Kind::Le => "<=",
            Kind::Gt => ">",
            Kind::Ge => ">=",
            Kind::Plus => "+",
            Kind::Minus => "-",
            Kind::Star => "*",
            Kind::Slash => "/",
            Kind::Percent => "%",
            Kind::Append => "++",
            Kind::PointsTo => "|->",
            Kind::Foreign(text, _) => text,
        };
        write!(f, "`{text}`")
    }
}
