//! Syntax trees as written, before names are resolved and sorts checked.

use super::token::Kind;
use crate::{Int, Name, Op, Side, Span, SymbolKind};

#[derive(Clone, Debug)]
pub(crate) struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A name, or `library::name`, which reaches a declaration that a goal file hides.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub library: Option<Name>,
    pub name: Name,
    pub span: Span,
}

/// `base` or `base<args>`.
#[derive(Clone, Debug)]
pub(crate) struct SortExpr {
    pub base: Path,
    pub args: Vec<SortExpr>,
}

/// A term, a formula or the body of a definition. Runs of `&&`, `**` and `*` are flat, so a side of any length is shallow.
#[derive(Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    pub depth: u32,
    pub parenthesised: bool,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Int(Int),
    Name(Name),
    /// `?x`.
    Bind(Name),
    /// `_`.
    Wildcard,
    Call(Box<Path>, Vec<Expr>),
    /// A prefix operator, an `if`, or one of `+ - :: ++ |-> || -> <->`, with its place.
    Operator(Op, Span, Vec<Expr>),
    /// Operands with the operators between them: comparisons, `&&` and `**`, or `* / %`.
    Run(Run, Vec<Expr>, Vec<(Kind, Span)>),
    /// `(t: sort)`.
    Ascribe(Box<Expr>, Box<SortExpr>),
    /// `pure ?P` or `spatial ?A`; the flag is set for the latter.
    Marked(bool, Box<Expr>),
    Quantified(Quantifier, Vec<Binder>, Box<Expr>),
    /// `match x { pattern => body, .. }`.
    Match(Box<Ident>, Vec<(Expr, Expr)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Forall,
    Exists,
}

impl Quantifier {
    pub fn keyword(self) -> &'static str {
        match self {
            Quantifier::Forall => "forall",
            Quantifier::Exists => "exists",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Run {
    Join,
    Compare,
    Product,
}

#[derive(Debug)]
pub(crate) struct Binder {
    pub name: Ident,
    pub sort: Option<SortExpr>,
}

#[derive(Debug)]
pub(crate) struct Entailment {
    /// The binders before the left side.
    pub forall: Vec<Binder>,
    /// Whether `forall` was written, so that an unlisted variable is an error.
    pub closed: bool,
    pub left: Expr,
    pub exists: Vec<Binder>,
    pub right: Expr,
}

/// The doc comment and attributes before an item.
#[derive(Debug, Default)]
pub(crate) struct Attributes {
    pub docs: String,
    /// Each `#[name]` or `#[name(arguments)]`.
    pub list: Vec<(Ident, Vec<Ident>)>,
}

#[derive(Debug)]
pub(crate) struct Declaration {
    pub attributes: Attributes,
    pub name: Ident,
    pub sort_params: Vec<Ident>,
    pub kind: DeclarationKind,
}

#[derive(Debug)]
pub(crate) enum DeclarationKind {
    Sort,
    Field,
    Band(Priority),
    Data(Vec<(Ident, Vec<Parameter>)>),
    Symbol {
        kind: SymbolKind,
        params: Vec<Parameter>,
        result: Option<SortExpr>,
        body: Option<Box<Expr>>,
    },
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub name: Option<Ident>,
    pub sort: SortExpr,
}

/// A band, a number, or their sum.
#[derive(Debug)]
pub(crate) struct Priority {
    pub band: Option<Ident>,
    pub offset: Int,
    pub span: Span,
}

/// One alternative for a pattern.
#[derive(Debug)]
pub(crate) struct Pattern {
    pub side: Side,
    pub exists: Vec<Ident>,
    pub forall: Vec<Ident>,
    pub formula: Expr,
}

/// A check or an operation. `name(x -> t)` has two arguments.
#[derive(Debug)]
pub(crate) struct Command {
    pub name: Ident,
    pub args: Vec<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Strategy {
    pub attributes: Attributes,
    pub name: Ident,
    pub priority: Option<Priority>,
    pub patterns: Vec<Vec<Pattern>>,
    pub checks: Vec<Command>,
    pub action: Vec<Command>,
}

/// The items of a library or a goal file, other than goals.
#[derive(Debug, Default)]
pub(crate) struct Items {
    /// The names in `use` items.
    pub uses: Vec<Ident>,
    /// The paths in `use` items.
    pub files: Vec<(Box<str>, Span)>,
    pub declarations: Vec<Declaration>,
    pub strategies: Vec<Strategy>,
    /// The names in the declarations that did not parse.
    pub broken: Vec<Name>,
}
