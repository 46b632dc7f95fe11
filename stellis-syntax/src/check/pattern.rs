//! Checks the patterns of a rule, and their `exists` and `forall` marks.

use super::draft::{Checker, Conjunct, Id};
use super::infer::Ty;
use crate::parse::ast::{self, Expr, ExprKind, Ident};
use crate::{Diagnostic, Name, Op, Pattern, Side, Span, Term};

/// A pattern whose sorts may be open.
pub(super) struct DraftPattern {
    pub side: Side,
    pub formula: Id,
    pub exists: Vec<Name>,
    pub forall: Vec<Name>,
    pub span: Span,
}

pub(super) fn draft(checker: &mut Checker, chosen: &[&ast::Pattern]) -> Vec<DraftPattern> {
    let mut patterns = Vec::new();
    let mut starts = Vec::new();
    for written in chosen {
        starts.push(patterns.len());
        let conjuncts = match &written.formula.kind {
            ExprKind::Wildcard => vec![unmarked(checker, &written.formula, "_")],
            ExprKind::Bind(name) if !checker.names.contains_key(name) => {
                vec![unmarked(checker, &written.formula, &format!("?{name}"))]
            }
            _ => checker.conjuncts(&written.formula),
        };
        patterns.extend(conjuncts.into_iter().map(|(formula, span)| DraftPattern {
            side: written.side,
            formula,
            exists: Vec::new(),
            forall: Vec::new(),
            span,
        }));
    }
    for (written, start) in chosen.iter().zip(starts) {
        for (marks, existential) in [(&written.exists, true), (&written.forall, false)] {
            for name in marks {
                if existential && written.side == Side::Left {
                    checker.refuse(
                        name.span,
                        "the left side has no existential variable",
                        "`exists` marks a variable of a `right:` pattern",
                    );
                }
                mark(checker, &mut patterns, start, name, existential);
            }
        }
    }
    patterns
}

fn unmarked(checker: &mut Checker, formula: &Expr, text: &str) -> Conjunct {
    checker.refuse(
        formula.span,
        format!("`{text}` could be a fact or an atom"),
        &format!("write `pure {text}` or `spatial {text}`"),
    );
    (checker.check(formula, Ty::Any), formula.span)
}

/// Puts a mark on the first pattern that has the variable, looking from number `start` on.
fn mark(
    checker: &mut Checker,
    patterns: &mut [DraftPattern],
    start: usize,
    ident: &Ident,
    existential: bool,
) {
    let Ident { name, span } = ident;
    let Some(&id) = checker.names.get(name) else {
        let error = || {
            Diagnostic::new(*span, format!("`{name}` is marked, but is in no pattern"))
                .with_help(format!("use `?{name}` in the formula"))
        };
        checker.report.unknown(name, error);
        checker.introduce(name, Ty::Any, *span);
        return;
    };
    if checker.drafts[id].ty.is_formula() {
        checker.refuse(
            *span,
            format!("`{name}` stands for a formula, so it matches no variable"),
            "",
        );
    } else if patterns.iter().any(|pattern| {
        if existential {
            &pattern.forall
        } else {
            &pattern.exists
        }
        .contains(name)
    }) {
        checker.refuse(
            *span,
            format!("`{name}` is marked both `exists` and `forall`"),
            "",
        );
    }
    if let Some(index) = (start..patterns.len())
        .chain(0..start)
        .find(|&index| checker.parts(patterns[index].formula).contains(&id))
    {
        let marks = if existential {
            &mut patterns[index].exists
        } else {
            &mut patterns[index].forall
        };
        if !marks.contains(name) {
            marks.push(name.clone());
        }
    }
}

/// The finished patterns, with their wildcard fields numbered in order.
pub(super) fn finish(checker: &mut Checker, drafts: Vec<DraftPattern>) -> Vec<Pattern> {
    let mut fields = 0;
    let finish = |draft: DraftPattern| Pattern {
        side: draft.side,
        formula: number_fields(&checker.term(draft.formula), &mut fields),
        exists: draft.exists,
        forall: draft.forall,
        span: draft.span,
    };
    drafts.into_iter().map(finish).collect()
}

fn number_fields(term: &Term, count: &mut u32) -> Term {
    let mut op = term.op().clone();
    if let Op::AnyField(number) = &mut op {
        *number = std::mem::replace(count, *count + 1);
    }
    let args: Vec<Term> = term
        .args()
        .iter()
        .map(|arg| number_fields(arg, count))
        .collect();
    match op == *term.op() && args == term.args() {
        true => term.clone(),
        false => Term::new(op, args, term.sort().clone()),
    }
}
