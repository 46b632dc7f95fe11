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
    /// Text that is no token, with the message to give if the parser reaches it.
    Invalid(Box<str>),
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
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text: &str = match self {
            Kind::Name(name) => name,
            Kind::Int(_) => return f.write_str("a number"),
            Kind::Invalid(_) => return f.write_str("an invalid token"),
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
        };
        write!(f, "`{text}`")
    }
}
