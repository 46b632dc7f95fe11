//! Text that parses, but that someone who comes from C, Rocq or a paper may mean otherwise.
//!
//! It is an error if the language's own reading is ill-sorted or far-fetched, and a warning if
//! people also write it for what it means here.

use super::draft::{Checker, Mode};
use crate::parse::Kind;
use crate::parse::ast::{Expr, ExprKind, Run};
use crate::{Diagnostic, Int, Name, Op, Span};

/// Names of constants elsewhere, which are variables here, and what to write for each.
const CONSTANTS: [(&[&str], &str); 3] = [
    (
        &["null", "nullptr", "Null", "NULLPTR"],
        "write `NULL` or `0`",
    ),
    (&["Nil", "NIL"], "write `nil`"),
    (
        &[
            "INT_MAX",
            "INT_MIN",
            "UINT_MAX",
            "LONG_MAX",
            "LONG_MIN",
            "ULONG_MAX",
            "SIZE_MAX",
            "TRUE",
            "FALSE",
        ],
        "write the number, or declare the constant with `fn`",
    ),
];

/// The last or the first operand in `expr` that no bare connective splits further.
fn edge_conjunct(mut expr: &Expr, last: bool) -> &Expr {
    while let ExprKind::Run(Run::Join, parts, _)
    | ExprKind::Operator(Op::Or | Op::Not | Op::Implies, _, parts) = &expr.kind
        && !expr.parenthesised
    {
        expr = &parts[if last { parts.len() - 1 } else { 0 }];
    }
    expr
}

/// The last or the first operand in `expr` that no bare infix operator splits further.
fn edge(mut expr: &Expr, last: bool) -> &Expr {
    while let ExprKind::Run(_, parts, _) | ExprKind::Operator(_, _, parts) = &expr.kind
        && !expr.parenthesised
        && (last || parts[0].span.start == expr.span.start)
    {
        expr = &parts[if last { parts.len() - 1 } else { 0 }];
    }
    expr
}

/// Whether nothing stands between `left`, the sign at `place`, and `right`.
fn is_tight(left: &Expr, place: Span, right: &Expr) -> bool {
    left.span.end == place.start && place.end == right.span.start
}

fn is_bare_comparison(expr: &Expr) -> bool {
    !expr.parenthesised && matches!(expr.kind, ExprKind::Run(Run::Compare, ..))
}

impl Checker<'_> {
    fn warn(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.report
            .warn(Diagnostic::new(span, message).with_help(help));
    }

    /// Looks at the operator at the root of `expr`, and says whether it has reported an error.
    pub fn refuse_misread(&mut self, expr: &Expr) -> bool {
        let ExprKind::Operator(op, place, args) = &expr.kind else {
            return false;
        };
        let is_implication = |arg: &Expr| {
            !arg.parenthesised && matches!(arg.kind, ExprKind::Operator(Op::Implies, ..))
        };
        match (op, &args[..]) {
            (Op::Implies, [left, right]) => return self.refuse_field_access(left, *place, right),
            // A space after the sign, or `¬`, is the habit of logic, which binds as we do.
            (Op::Not, [operand])
                if is_bare_comparison(operand) && place.start + 1 == operand.span.start =>
            {
                self.warn(
                    expr.span,
                    "this negates the whole comparison, where C would negate its first operand",
                    "put the comparison in parentheses",
                )
            }
            (Op::Iff, _) if args.iter().any(is_implication) => self.warn(
                *place,
                "`->` binds more tightly than `<->` here, and more loosely in Rocq",
                "add parentheses",
            ),
            _ => {}
        }
        false
    }

    /// `p->next`, which parses as an implication, and is even well sorted in `(0 < p->size < n)`.
    fn refuse_field_access(&mut self, left: &Expr, place: Span, right: &Expr) -> bool {
        let (pointer, field) = (edge(left, true), edge(right, false));
        let (ExprKind::Name(base) | ExprKind::Bind(base), ExprKind::Name(name)) =
            (&pointer.kind, &field.kind)
        else {
            return false;
        };
        if !is_tight(pointer, place, field) {
            return false;
        }
        let (before, after) = (edge_conjunct(left, true), edge_conjunct(right, false));
        let spaced = match &before.kind {
            ExprKind::Run(Run::Compare, operands, operators) => {
                operators[operators.len() - 1].1.end < operands[operands.len() - 1].span.start
            }
            _ => false,
        };
        let is_fact = |expr: &Expr| {
            self.formula_sort(expr).is_some()
                || matches!(&expr.kind, ExprKind::Bind(name) if !self.names.contains_key(name))
        };
        // `A->next` after a new `?A`, or `x==y->z==w` with no space anywhere, is an implication.
        let is_bound_here = base == name && matches!(pointer.kind, ExprKind::Bind(_));
        if !spaced
            && is_fact(before)
            && (is_fact(after) || is_bound_here)
            && !self.is_spatial(after)
        {
            return false;
        }
        let help = format!(
            "the address of the field is `field_addr({base}, {name})`, and `data_at` gives its value; \
             put spaces around an implication"
        );
        self.refuse(
            pointer.span.to(field.span),
            "`->` is an implication, and does not reach a field",
            &help,
        );
        true
    }

    /// Looks at the `**` between two operands, and says whether it has reported an error.
    pub fn refuse_power(&mut self, left: &Expr, place: Span, right: &Expr) -> bool {
        let is_true = |expr: &Expr| matches!(&expr.kind, ExprKind::Name(name) if self.lookup(None, name) == Some(Op::True));
        if is_true(left) || is_true(right) {
            let message = "`true` owns no memory, so it does not stand for the rest of the heap";
            self.warn(
                place,
                message,
                "declare a spatial predicate for the rest, or join `true` with `&&`",
            );
        }
        let (message, help) = (
            "`**` joins conjuncts, and is not a power",
            "write a product, as in `x * x`",
        );
        // A name alone may be a misspelt predicate, unless it follows a comparison with no space.
        let is_term = |expr: &Expr| {
            self.formula_sort(expr).is_none()
                && !self.is_unknown(expr)
                && !matches!(expr.kind, ExprKind::Bind(_))
        };
        let exponent = match &edge(right, false).kind {
            ExprKind::Int(exponent) => exponent,
            ExprKind::Name(_) if is_bare_comparison(left) && is_tight(left, place, right) => {
                &Int::ZERO
            }
            _ => return false,
        };
        if is_term(left) || is_term(right) {
            self.refuse(place, message, help);
            return true;
        }
        if is_bare_comparison(left) && is_bare_comparison(right) && *exponent > Int::ONE {
            self.warn(place, message, format!("{help}, or join facts with `&&`"));
        }
        false
    }

    /// A chain is a fact for each neighbouring pair, which is not what all chains look like.
    pub fn warn_of_chain(&mut self, operators: &[(Kind, Span)]) {
        let is_order = |kind: &Kind| matches!(kind, Kind::Lt | Kind::Le | Kind::Gt | Kind::Ge);
        let message = "this chain compares each operand with the next, and nothing else";
        match operators {
            [(first, _), (Kind::Eq | Kind::Ne, place), (last, _)]
                if is_order(first) && is_order(last) =>
            {
                self.warn(
                    *place,
                    message,
                    "compare two facts with `<->`, or join the pairs with `&&`",
                )
            }
            _ => {
                let mut different = operators.iter().filter(|(kind, _)| *kind == Kind::Ne);
                if let Some((_, place)) = different.nth(1) {
                    self.warn(
                        *place,
                        message,
                        "state each pair that must differ, joined with `&&`",
                    );
                }
            }
        }
    }

    /// `name` is about to become a variable, only because nothing binds or declares it.
    pub fn warn_of_constant(&mut self, name: &Name, span: Span) {
        if self.mode == Mode::Open
            && let Some((_, help)) = CONSTANTS
                .iter()
                .find(|(names, _)| names.contains(&name.as_str()))
        {
            let help = format!("{help}; list it after `forall` if you mean a variable");
            self.warn(
                span,
                format!("`{name}` is a variable here, so it can have any value"),
                help,
            );
        }
    }
}
