//! Parses terms, formulas and entailments, by precedence climbing.

use super::ast::{Binder, Entailment, Expr, ExprKind, Path, Quantifier, Run};
use super::{Context, Kind, Parsed, Parser, too_deep};
use crate::builtin::level::{AND, COMPARE, IFF, IMPLIES, LIST, NOT, OR, PREFIX, PRODUCT, SUM};
use crate::{Diagnostic, Int, Name, Op, Span, limits};

/// How deep `match` may nest.
const MAX_MATCHES: u32 = 32;

/// How tightly an infix operator binds; 0 for any other token.
fn power(kind: &Kind) -> u8 {
    match kind {
        Kind::Iff => IFF,
        Kind::Arrow => IMPLIES,
        Kind::Or => OR,
        Kind::And | Kind::Sep => AND,
        Kind::Eq | Kind::Assign | Kind::Ne | Kind::Lt | Kind::Le | Kind::Gt | Kind::Ge => COMPARE,
        Kind::PointsTo => COMPARE,
        Kind::Path | Kind::Append => LIST,
        Kind::Plus | Kind::Minus => SUM,
        Kind::Star | Kind::Slash | Kind::Percent => PRODUCT,
        _ => 0,
    }
}

/// An expression, unless it is too deep. What joins conjuncts adds a few levels that no term has.
fn node(kind: ExprKind, span: Span) -> Parsed<Box<Expr>> {
    let depth = match &kind {
        ExprKind::Call(_, args) | ExprKind::Operator(_, _, args) | ExprKind::Run(_, args, _) => {
            1 + args.iter().map(|arg| arg.depth).max().unwrap_or(0)
        }
        ExprKind::Quantified(_, _, body) => 1 + body.depth,
        ExprKind::Match(_, cases) => (cases.iter().map(|(_, body)| body.depth).max()).unwrap_or(1),
        ExprKind::Ascribe(inner, _) | ExprKind::Marked(_, inner) => inner.depth,
        _ => 1,
    };
    if depth > limits::MAX_DEPTH + 4 {
        let help = "each operator in `a * b * c` is a level; group a long chain in parentheses";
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

    /// An expression that something else delimits, so that a quantifier in it needs no parentheses.
    pub(super) fn delimited(&mut self) -> Parsed<Box<Expr>> {
        let outer = std::mem::replace(&mut self.context, Context::DELIMITED);
        let inner = self.binding(1);
        self.context = outer;
        inner
    }

    /// An expression whose operators bind at least as tightly as `least`.
    fn binding(&mut self, least: u8) -> Parsed<Box<Expr>> {
        self.descend()?;
        let mut left = match self.peek() {
            Kind::Open => self.parenthesised(),
            Kind::Not | Kind::Minus => self.prefixed(),
            Kind::Name(_) if self.at_conditional() => self.conditional(),
            Kind::Name(_) if self.at_match() => self.cases(),
            Kind::Name(_) if self.context.delimited && self.quantifier().is_some() => {
                self.quantified()
            }
            Kind::Name(_) if self.at_call() => self.call(),
            _ => self.leaf(),
        }?;
        while power(self.peek()) >= least {
            left = match power(self.peek()) {
                AND | COMPARE | PRODUCT => self.run(left),
                SUM => self.sum(left),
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
        let right = self.binding(power)?;
        self.operator(operator, Some(left), right)
    }

    /// A chain of `+` and `-`. It groups to the left, unless that is too deep for any formula.
    fn sum(&mut self, first: Box<Expr>) -> Parsed<Box<Expr>> {
        let mut rest = Vec::new();
        while power(self.peek()) == SUM {
            let operator = self.position;
            self.bump();
            rest.push((operator, self.binding(SUM + 1)?));
        }
        if rest.len() >= limits::MAX_DEPTH as usize - 1 {
            return self.balanced(first, rest, false);
        }
        rest.into_iter().try_fold(first, |left, (operator, right)| {
            self.operator(operator, Some(left), right)
        })
    }

    /// A sum as a balanced tree. With `negated`, each operator stands for the other one.
    fn balanced(
        &self,
        first: Box<Expr>,
        mut rest: Vec<(usize, Box<Expr>)>,
        negated: bool,
    ) -> Parsed<Box<Expr>> {
        let mut back = rest.split_off(rest.len() / 2).into_iter();
        let Some((operator, middle)) = back.next() else {
            return Ok(first);
        };
        let token = &self.tokens[operator];
        let is_minus = token.kind == Kind::Minus;
        let front = self.balanced(first, rest, negated)?;
        let back = self.balanced(middle, back.collect(), is_minus)?;
        let op = if is_minus == negated {
            Op::Add
        } else {
            Op::Sub
        };
        let span = front.span.to(back.span);
        node(
            ExprKind::Operator(op, token.span, vec![*front, *back]),
            span,
        )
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
            Kind::Path => Op::Cons,
            Kind::Append => Op::App,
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
        self.finish_run(level, operands, operators)
    }

    fn finish_run(
        &self,
        level: u8,
        operands: Vec<Expr>,
        operators: Vec<(Kind, Span)>,
    ) -> Parsed<Box<Expr>> {
        let run = match level {
            AND => Run::Join,
            COMPARE => Run::Compare,
            _ => Run::Product,
        };
        let span = operands[0].span.to(self.previous());
        match operators.iter().find(|(kind, _)| *kind == Kind::PointsTo) {
            None => node(ExprKind::Run(run, operands, operators), span),
            Some(&(_, place)) if operators.len() == 1 => {
                node(ExprKind::Operator(Op::DataAt, place, operands), span)
            }
            Some(&(_, place)) => Err(Diagnostic::new(place, "`|->` cannot be part of a chain")
                .with_help("`*` multiplies here; join two cells with `**`")
                .into()),
        }
    }

    fn run_operator(&mut self, operators: &mut Vec<(Kind, Span)>) -> Parsed<()> {
        if self.in_library && self.at(&Kind::Assign) {
            return Err(Diagnostic::new(self.span(), "`=` is not a comparison")
                .with_help("write `==`")
                .into());
        }
        // Rocq's `5%Z` would be the remainder by a variable called `Z`.
        if self.at(&Kind::Percent)
            && !self.in_library
            && self.previous().end + 1 == self.token(1).span.start
            && let Some(scope @ ("Z" | "nat" | "list")) = self.word(1)
        {
            let place = self.span().to(self.token(1).span);
            return Err(
                Diagnostic::new(place, format!("there is no `%{scope}` here"))
                    .with_help(format!(
                        "leave the scope out, or write `% {scope}` for a remainder"
                    ))
                    .into(),
            );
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
        let outer = std::mem::replace(&mut self.context, Context::DELIMITED);
        let inner = self.binding(1)?;
        self.context = outer;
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

    /// Whether the `if` that comes next, if one does, starts a conditional. It may be a user's name.
    ///
    /// Nothing else is ever followed by a `{`, so it does if one comes before the expression ends.
    /// Only `if (x)` and `if - x` can go on as something else; they are a user's `if` inside a
    /// condition, and where another `if` is nearer to the brace.
    fn at_conditional(&self) -> bool {
        if self.word(0) != Some("if") {
            return false;
        }
        let ambiguous = match self.token(1).kind {
            Kind::Open | Kind::Minus if self.context.condition => return false,
            Kind::Open | Kind::Minus => true,
            Kind::Name(_) | Kind::Int(_) | Kind::Not | Kind::Question => false,
            _ => return false,
        };
        let mut open = 0usize;
        for token in &self.tokens[self.position + 1..] {
            match &token.kind {
                Kind::Open => open += 1,
                Kind::Close if open > 0 => open -= 1,
                Kind::Semicolon => break,
                _ if open > 0 => {}
                Kind::OpenBrace => return true,
                Kind::Name(name) if name.as_str() == "if" => return !ambiguous,
                Kind::Close | Kind::CloseBrace | Kind::Comma | Kind::Colon => break,
                Kind::Turnstile | Kind::FatArrow => break,
                _ => {}
            }
        }
        false
    }

    fn conditional(&mut self) -> Parsed<Box<Expr>> {
        let start = self.bump();
        let mut parts = Vec::with_capacity(3);
        let outer = self.context;
        self.context.condition = true;
        push(&mut parts, self.binding(1)?);
        self.context = outer;
        push(&mut parts, self.braced()?);
        if !self.eat_word("else") {
            return Err(self.missing("`else`"));
        }
        if self.word(0) == Some("if") {
            self.descend()?;
            push(&mut parts, self.conditional()?);
            self.nesting -= 1;
        } else {
            push(&mut parts, self.braced()?);
        }
        node(
            ExprKind::Operator(Op::If, start, parts),
            start.to(self.previous()),
        )
    }

    fn braced(&mut self) -> Parsed<Box<Expr>> {
        self.expect(&Kind::OpenBrace)?;
        let inner = self.delimited()?;
        self.expect(&Kind::CloseBrace)?;
        Ok(inner)
    }

    fn at_match(&self) -> bool {
        self.word(0) == Some("match")
            && self.word(1).is_some()
            && (self.context.delimited || self.token(2).kind == Kind::OpenBrace)
    }

    fn cases(&mut self) -> Parsed<Box<Expr>> {
        if self.matches == MAX_MATCHES {
            let message = format!("`match` nests deeper than the limit of {MAX_MATCHES}");
            return Err(Diagnostic::new(self.span(), message).into());
        }
        self.matches += 1;
        let start = self.bump();
        let on = self.ident("a variable")?;
        self.expect(&Kind::OpenBrace)?;
        let mut cases = Vec::new();
        while !self.eat(&Kind::CloseBrace) {
            let pattern = self.expr()?;
            self.expect(&Kind::FatArrow)?;
            // A case that ends in a brace needs no comma, so nothing may continue it.
            let body = match self.peek() {
                Kind::OpenBrace => self.braced(),
                _ if self.at_match() => self.cases(),
                _ => self.delimited(),
            }?;
            cases.push((pattern, *body));
            let braced = self.tokens[self.position - 1].kind == Kind::CloseBrace;
            if !self.eat(&Kind::Comma) && !braced && !self.at(&Kind::CloseBrace) {
                return Err(self.missing("`,` or `}`"));
            }
        }
        self.matches -= 1;
        node(
            ExprKind::Match(Box::new(on), cases),
            start.to(self.previous()),
        )
    }

    /// The quantifier that comes next, if one does.
    fn quantifier(&self) -> Option<Quantifier> {
        let quantifier = match self.word(0)? {
            "forall" => Quantifier::Forall,
            "exists" => Quantifier::Exists,
            _ => return None,
        };
        self.at_quantifier(quantifier.keyword())
            .then_some(quantifier)
    }

    /// A quantifier, whose body reaches as far to the right as it can.
    fn quantified(&mut self) -> Parsed<Box<Expr>> {
        let start = self.span();
        let quantifier = self.quantifier().unwrap_or(Quantifier::Forall);
        let mut binders = Vec::new();
        self.binders(quantifier.keyword(), &mut binders)?;
        let body = self.binding(1)?;
        node(
            ExprKind::Quantified(quantifier, binders, body),
            start.to(self.previous()),
        )
    }

    fn at_call(&self) -> bool {
        match self.token(1).kind {
            Kind::Path => self.paths.contains(&(self.position + 1)),
            ref next => *next == Kind::Open,
        }
    }

    fn call(&mut self) -> Parsed<Box<Expr>> {
        let path = self.callee()?;
        let outer = std::mem::take(&mut self.context);
        let mut args = Vec::new();
        if self.eat(&Kind::Open) {
            while !self.eat(&Kind::Close) {
                push(&mut args, self.binding(1)?);
                if !self.eat(&Kind::Comma) && !self.at(&Kind::Close) {
                    return Err(self.missing("`,` or `)`"));
                }
            }
        }
        self.context = outer;
        let span = path.span.to(self.previous());
        node(ExprKind::Call(path, args), span)
    }

    fn callee(&mut self) -> Parsed<Box<Path>> {
        self.refuse_quantifier()?;
        self.path("a name", true).map(Box::new)
    }

    fn refuse_quantifier(&self) -> Parsed<()> {
        // A variable of that name may end a pattern, and so stand before the next one or a section.
        let binds = matches!(
            self.token(2).kind,
            Kind::Comma | Kind::Name(_) | Kind::Stray('.')
        );
        match self.word(0) {
            Some(word @ ("forall" | "exists")) if binds && self.at_quantifier(word) => {
                let error =
                    Diagnostic::new(self.span(), format!("`{word}` needs parentheses here"));
                let fresh = match word {
                    "exists" if self.in_library => {
                        "; an action adds a variable with `exist_add(x)`"
                    }
                    _ => "",
                };
                Err(error
                    .with_help(format!("write `({word} x, ...)`{fresh}"))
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
