//! Parses sorts, terms, formulas, binders and entailments.

use super::ast::{Binder, Entailment, Expr, ExprKind, Path, Run, SortExpr};
use super::{Kind, Parsed, Parser, too_deep};
use crate::{Diagnostic, Int, Name, Op, Span, limits};

const JOIN: u8 = 4;
const NOT: u8 = 5;
const COMPARE: u8 = 6;
const SUM: u8 = 7;
const PRODUCT: u8 = 8;
const PREFIX: u8 = 9;

/// How tightly an infix operator binds; 0 for any other token.
fn power(kind: &Kind) -> u8 {
    match kind {
        Kind::Iff => 1,
        Kind::Arrow => 2,
        Kind::Or => 3,
        Kind::And | Kind::Sep => JOIN,
        Kind::Eq | Kind::Assign | Kind::Ne | Kind::Lt | Kind::Le | Kind::Gt | Kind::Ge => COMPARE,
        Kind::Plus | Kind::Minus => SUM,
        Kind::Star => PRODUCT,
        _ => 0,
    }
}

/// An expression, unless it is too deep. Its conjuncts add a level or two that a term does not have.
fn node(kind: ExprKind, span: Span) -> Parsed<Box<Expr>> {
    let depth: u32 = match &kind {
        ExprKind::Call(_, args) | ExprKind::Operator(_, _, args) | ExprKind::Run(_, args, _) => {
            1 + args.iter().map(|arg| arg.depth).max().unwrap_or(0)
        }
        ExprKind::Ascribe(inner, _) | ExprKind::Marked(_, inner) => inner.depth,
        _ => 1,
    };
    if depth > limits::MAX_DEPTH + 2 {
        let help = "each operator in `a + b + c` is a level; group a long chain in parentheses";
        return Err(Box::new(too_deep(span).with_help(help)));
    }
    Ok(Box::new(Expr {
        kind,
        span,
        depth,
        parenthesised: false,
    }))
}

// Expressions are passed boxed between these functions: that keeps their frames small enough for
// the deepest input in a debug build.
#[allow(clippy::boxed_local)]
impl Parser {
    pub fn expr(&mut self) -> Parsed<Expr> {
        self.binding(1).map(|expr| *expr)
    }

    /// An expression whose operators bind at least as tightly as `least`.
    fn binding(&mut self, least: u8) -> Parsed<Box<Expr>> {
        self.descend()?;
        let mut left = match self.peek() {
            Kind::Open => self.parenthesised(),
            Kind::Not | Kind::Minus => self.prefixed(),
            Kind::Name(_) if matches!(self.token(1).kind, Kind::Open | Kind::Path) => self.call(),
            _ => self.leaf(),
        }?;
        while power(self.peek()) >= least {
            left = match power(self.peek()) {
                JOIN | COMPARE | PRODUCT => self.run(left),
                _ => self.infix(left),
            }?;
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn infix(&mut self, left: Box<Expr>) -> Parsed<Box<Expr>> {
        let operator = self.position;
        let power = power(self.peek());
        self.bump();
        let right = self.binding(power + u8::from(power == SUM))?;
        self.operator(operator, Some(left), right)
    }

    /// Applies the operator that is token number `index`.
    fn operator(
        &self,
        index: usize,
        left: Option<Box<Expr>>,
        right: Box<Expr>,
    ) -> Parsed<Box<Expr>> {
        let op = match self.tokens[index].kind {
            Kind::Iff => Op::Iff,
            Kind::Arrow => Op::Implies,
            Kind::Or => Op::Or,
            Kind::Not => Op::Not,
            Kind::Plus => Op::Add,
            _ if left.is_some() => Op::Sub,
            _ => Op::Neg,
        };
        let place = self.tokens[index].span;
        let span = left.as_ref().map_or(place, |left| left.span).to(right.span);
        let args: Vec<Expr> = left.into_iter().chain([right]).map(|arg| *arg).collect();
        node(ExprKind::Operator(op, place, args), span)
    }

    fn run(&mut self, first: Box<Expr>) -> Parsed<Box<Expr>> {
        let level = power(self.peek());
        let mut operands = Vec::with_capacity(2);
        let mut operators = Vec::with_capacity(1);
        push(&mut operands, first);
        while power(self.peek()) == level {
            self.run_operator(&mut operators)?;
            push(&mut operands, self.binding(level + 1)?);
        }
        let run = match level {
            JOIN => Run::Join,
            COMPARE => Run::Compare,
            _ => Run::Product,
        };
        let span = operands[0].span.to(self.previous());
        node(ExprKind::Run(run, operands, operators), span)
    }

    fn run_operator(&mut self, operators: &mut Vec<(Kind, Span)>) -> Parsed<()> {
        if self.in_library && self.at(&Kind::Assign) {
            return Err(Diagnostic::new(self.span(), "`=` is not a comparison")
                .with_help("write `==`")
                .into());
        }
        operators.push((self.peek().clone(), self.bump()));
        Ok(())
    }

    fn prefixed(&mut self) -> Parsed<Box<Expr>> {
        let operator = self.position;
        let minus = self.at(&Kind::Minus);
        if minus && matches!(self.token(1).kind, Kind::Int(_)) {
            return self.leaf();
        }
        self.bump();
        let operand = self.binding(if minus { PREFIX } else { NOT })?;
        self.operator(operator, None, operand)
    }

    fn parenthesised(&mut self) -> Parsed<Box<Expr>> {
        let open = self.bump();
        let inner = self.binding(1)?;
        self.close(open, inner)
    }

    fn close(&mut self, open: Span, mut inner: Box<Expr>) -> Parsed<Box<Expr>> {
        if self.eat(&Kind::Colon) {
            inner = node(ExprKind::Ascribe(inner, Box::new(self.sort()?)), open)?;
        }
        inner.span = open.to(self.expect(&Kind::Close)?);
        inner.parenthesised = true;
        Ok(inner)
    }

    fn call(&mut self) -> Parsed<Box<Expr>> {
        let path = self.callee()?;
        let mut args = Vec::new();
        if self.eat(&Kind::Open) {
            while !self.eat(&Kind::Close) {
                push(&mut args, self.binding(1)?);
                if !self.eat(&Kind::Comma) && !self.at(&Kind::Close) {
                    return Err(self.missing("`,` or `)`"));
                }
            }
        }
        let span = path.span.to(self.previous());
        node(ExprKind::Call(path, args), span)
    }

    fn callee(&mut self) -> Parsed<Box<Path>> {
        self.refuse_quantifier()?;
        self.path("a name").map(Box::new)
    }

    fn refuse_quantifier(&self) -> Parsed<()> {
        // A variable of that name may end a pattern, and so stand before the next one or a section.
        let binds = matches!(self.token(2).kind, Kind::Comma | Kind::Name(_));
        match self.word(0) {
            Some(word @ ("forall" | "exists")) if binds && self.at_quantifier(word) => {
                let error = Diagnostic::new(self.span(), format!("`{word}` cannot stand here"));
                Err(error
                    .with_help(
                        "`forall` starts a goal; `exists` starts a side or the body of a predicate",
                    )
                    .into())
            }
            _ => Ok(()),
        }
    }

    fn leaf(&mut self) -> Parsed<Box<Expr>> {
        self.refuse_quantifier()?;
        let start = self.span();
        let negative = self.eat(&Kind::Minus);
        let kind = match self.peek() {
            Kind::Int(value) if negative => ExprKind::Int(-value),
            Kind::Int(value) => ExprKind::Int(Int::clone(value)),
            Kind::Name(name) if name.as_str() == "_" => ExprKind::Wildcard,
            Kind::Name(name) => ExprKind::Name(name.clone()),
            Kind::Question => {
                self.bump();
                match self.peek() {
                    Kind::Name(name) if name.as_str() == "_" => ExprKind::Wildcard,
                    Kind::Name(name) => ExprKind::Bind(name.clone()),
                    _ => return Err(self.missing("a variable")),
                }
            }
            _ => return Err(self.missing("a term or a formula")),
        };
        node(kind, start.to(self.bump()))
    }

    /// An expression, or a variable after `pure` or `spatial`.
    pub(super) fn marked_expr(&mut self) -> Parsed<Expr> {
        let marked = matches!(self.word(0), Some("pure" | "spatial"))
            && matches!(self.token(1).kind, Kind::Question | Kind::Name(_));
        if !marked {
            return self.expr();
        }
        let spatial = self.word(0) == Some("spatial");
        let start = self.bump();
        if self.token(1).kind == Kind::Open && self.word(0).is_some() {
            let error = Diagnostic::new(start, "only a variable is marked `pure` or `spatial`");
            return Err(error.with_help("remove this word").into());
        }
        let variable = self.leaf()?;
        node(
            ExprKind::Marked(spatial, variable),
            start.to(self.previous()),
        )
        .map(|expr| *expr)
    }

    fn path(&mut self, what: &str) -> Parsed<Path> {
        let first = self.ident(what)?;
        if !self.eat(&Kind::Path) {
            return Ok(Path {
                library: None,
                name: first.name,
                span: first.span,
            });
        }
        let last = self.ident(what)?;
        Ok(Path {
            library: Some(first.name),
            name: last.name,
            span: first.span.to(last.span),
        })
    }

    pub fn sort(&mut self) -> Parsed<SortExpr> {
        let mut lists: u32 = 0;
        while self.word(0) == Some("list") && self.token(1).kind == Kind::Lt {
            lists += 1;
            if lists >= limits::MAX_DEPTH {
                return Err(too_deep(self.span()));
            }
            self.position += 2;
        }
        let base = self.path("a sort")?;
        for _ in 0..lists {
            if self.at(&Kind::Ge) {
                self.tokens[self.position].kind = Kind::Assign;
            } else {
                self.expect(&Kind::Gt)?;
            }
        }
        Ok(SortExpr { lists, base })
    }

    /// Whether `keyword` comes next as a quantifier, and not as a variable or a symbol.
    pub(super) fn at_quantifier(&self, keyword: &str) -> bool {
        self.word(0) == Some(keyword)
            && match self.token(1).kind {
                Kind::Name(_) => true,
                Kind::Open => {
                    self.word(2).is_some()
                        && matches!(self.token(3).kind, Kind::Name(_) | Kind::Colon)
                }
                _ => false,
            }
    }

    /// Any number of `keyword x (y z: sort),`, or `keyword x y: sort,`.
    pub(super) fn binders(&mut self, keyword: &str, binders: &mut Vec<Binder>) -> Parsed<()> {
        while self.at_quantifier(keyword) {
            self.bump();
            loop {
                let enclosed = self.eat(&Kind::Open);
                let mut names = vec![self.ident(if enclosed {
                    "a variable"
                } else {
                    "a variable or `,`"
                })?];
                while self.word(0).is_some() {
                    names.push(self.ident("a variable")?);
                }
                let sort = if enclosed || self.at(&Kind::Colon) {
                    self.expect(&Kind::Colon)?;
                    Some(self.sort()?)
                } else {
                    None
                };
                if enclosed {
                    self.expect(&Kind::Close)?;
                }
                binders.extend(names.into_iter().map(|name| Binder {
                    name,
                    sort: sort.clone(),
                }));
                if self.eat(&Kind::Comma) {
                    break;
                }
            }
        }
        Ok(())
    }

    pub fn entailment(&mut self) -> Parsed<Entailment> {
        let mut forall = Vec::new();
        let closed = self.at_quantifier("forall");
        self.binders("forall", &mut forall)?;
        self.binders("exists", &mut forall)?;
        let left = self.side()?;
        if !self.eat(&Kind::Turnstile) {
            return Err(self.missing("`&&`, `**` or `|-`"));
        }
        let (exists, right) = self.assertion()?;
        Ok(Entailment {
            forall,
            closed,
            left,
            exists,
            right,
        })
    }

    /// A right side, with its binders.
    pub fn assertion(&mut self) -> Parsed<(Vec<Binder>, Expr)> {
        let mut exists = Vec::new();
        self.binders("exists", &mut exists)?;
        Ok((exists, self.side()?))
    }

    fn side(&mut self) -> Parsed<Expr> {
        if matches!(self.peek(), Kind::Turnstile | Kind::Semicolon | Kind::End) {
            return Err(self
                .missing("a formula")
                .with_help("an empty side is written `emp`")
                .into());
        }
        self.expr()
    }

    /// The names among the tokens from number `start` to here.
    pub(super) fn names_since(&self, start: usize) -> impl Iterator<Item = &Name> {
        self.tokens[start..self.position]
            .iter()
            .filter_map(|token| match &token.kind {
                Kind::Name(name) => Some(name),
                _ => None,
            })
    }
}

/// Unboxes in a frame of its own, which is gone before the parser recurses.
#[allow(clippy::boxed_local)]
fn push(list: &mut Vec<Expr>, expr: Box<Expr>) {
    list.push(*expr);
}
