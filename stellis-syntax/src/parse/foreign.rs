//! Spellings from Rocq, C, other verifiers and papers that the language does not have, each with
//! what to write instead. Those that would parse, but as something else, are in `check::misread`.

use super::token::{Kind, Token};
use crate::Diagnostic;

const WAND: &str = "there is no magic wand: declare a spatial predicate for the missing part";
const IMPLIES: &str = "write `->` for an implication, and `|-` between the sides of a goal";
const BITS: &str = "there are no operators on bits: declare a function for it";
const BRACKETS: &str = "write `nil`, `x :: nil` or `nth(i, l)`; a pure fact needs no brackets";
const CONDITIONAL: &str = "a conditional is written `if c { a } else { b }`";
const COMMENT: &str = "a comment starts with `//` or `/*`";

/// Signs of several characters that could never be read as two tokens. Longer ones come first.
pub(super) const SIGNS: &[(&str, &str)] = &[
    ("<==>", "write `<->`"),
    ("<=>", "write `<->`"),
    ("==>", IMPLIES),
    ("-->", IMPLIES),
    ("===", "write `==`"),
    ("!==", "write `!=`"),
    ("=/=", "write `!=`"),
    ("/=", "write `!=`"),
    ("=<", "write `<=`"),
    (":=", "write `=`"),
    ("|==", "write `|-`"),
    ("|=", "write `|-`"),
    (
        "-|-",
        "state each direction as a goal of its own, with `|-`",
    ),
    ("&*&", "write `**`"),
    ("--*", WAND),
    ("-*", WAND),
    ("-∗", WAND),
    ("−∗", WAND),
    ("<<", BITS),
    (
        "(*",
        "a comment starts with `//` or `/*`, and memory is read by `data_at(p, v)`",
    ),
];

/// What to write for a character that starts no token.
fn for_character(c: char) -> Option<&'static str> {
    Some(match c {
        '.' => {
            "a comma ends a list of binders, and the address of a field is `field_addr(p, name)`"
        }
        '&' => "write `&&` between facts, and `field_addr(p, name)` for an address",
        '^' => "write a power as a product, as in `x * x`",
        '⇒' | '⟹' | '⟶' => IMPLIES,
        '⇔' | '⟺' => "write `<->`",
        '⊨' => "write `|-`",
        '⊤' => "write `true`",
        '⊥' => "write `false`",
        '×' | '·' => "write `*`",
        '⋆' | '★' => "write `**`",
        '–' | '—' => "write `-`",
        '“' | '”' | '⌜' | '⌝' => "a pure fact needs no brackets",
        _ => return None,
    })
}

/// What to write for a word that other languages put between two operands.
fn for_infix(word: &str) -> Option<&'static str> {
    Some(match word {
        "and" => "write `&&`",
        "or" => "write `||`",
        "implies" => "write `->`",
        "iff" => "write `<->`",
        "mod" => "write `mod_floor(a, b)`, or `a % b` for the remainder of C",
        "div" => "write `div_floor(a, b)`, or `a / b` for the division of C",
        "then" | "else" => CONDITIONAL,
        _ => return None,
    })
}

/// What to write for a word that other languages put before an operand.
fn for_prefix(word: &str) -> Option<&'static str> {
    Some(match word {
        "not" => "write `!`",
        "EX" | "Exists" => "write `exists`",
        "ALL" | "Forall" => "write `forall`",
        "if" => CONDITIONAL,
        _ => return None,
    })
}

/// The error for the unexpected token `here`, if it and its neighbours are a known foreign form.
pub(super) fn explain(before: Option<&Token>, here: &Token, next: &Token) -> Option<Diagnostic> {
    let foreign = |text: &str, span, help: &str| {
        Some(Diagnostic::new(span, format!("there is no `{text}` here")).with_help(help))
    };
    let at = |text: &str, help: &str| foreign(text, here.span, help);
    let touches = |before: &Token| before.span.end == here.span.start;
    match (before, &here.kind) {
        (_, Kind::Foreign(text, help)) => return at(text, help),
        (_, Kind::Stray(c)) => return at(&c.to_string(), for_character(*c)?),
        (Some(before), Kind::Gt) if before.kind == Kind::Gt && touches(before) => {
            return foreign(">>", before.span.to(here.span), BITS);
        }
        (Some(before), _) => {
            if let Kind::Name(word) = &before.kind
                && matches!(here.kind, Kind::Name(_) | Kind::Int(_))
                && let Some(help) = for_prefix(word)
            {
                return foreign(word, before.span, help);
            }
        }
        _ => {}
    }
    match &here.kind {
        Kind::Name(word) => at(word, for_infix(word)?),
        Kind::Star => at(
            "*",
            "memory is read by `data_at(p, v)`, and `*` needs both operands",
        ),
        Kind::FatArrow => at("=>", IMPLIES),
        Kind::OpenBracket => at("[", BRACKETS),
        Kind::Question => at("?", CONDITIONAL),
        Kind::Bar => at(
            "|",
            "write `||` for a disjunction, and `length(l)` for a length",
        ),
        Kind::Path => at(
            "::",
            "a comma ends a list of binders, and `x :: l` needs both operands",
        ),
        Kind::Hash if next.kind != Kind::OpenBracket => at("#", COMMENT),
        _ => None,
    }
}
