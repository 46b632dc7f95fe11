//! Facts about lists that need induction, which SMT solvers do not do.
//!
//! They are stated only for the terms of the problem. Without quantifiers, a solver can still find
//! the model of an invalid goal.

use super::sharing::Subterm;
use rustc_hash::FxHashSet;
use stellis_syntax::{Op, Sort, Term};

/// The lemmas about the ground ones among `subterms`.
pub(super) fn instances(subterms: &[Subterm]) -> Vec<Term> {
    let measured: FxHashSet<&Sort> = subterms
        .iter()
        .filter(|it| matches!(it.term.op(), Op::Length | Op::Nth))
        .filter_map(|it| it.term.args().last().map(Term::sort))
        .collect();
    let mut lemmas = Vec::new();
    for Subterm { term, .. } in subterms.iter().filter(|it| it.ground) {
        if measured.contains(term.sort()) {
            lemmas.extend(about_length(term));
        }
        about_shape(term, &mut lemmas);
    }
    lemmas
}

fn about_length(list: &Term) -> Option<Term> {
    let own = length(list);
    Some(match (list.op(), list.args()) {
        (Op::Nil, _) => return None,
        (Op::Cons, [_, tail]) => equal(&own, &integer(Op::Add, &Term::int(1), &length(tail))),
        (Op::App, [l, m]) => equal(&own, &integer(Op::Add, &length(l), &length(m))),
        (Op::Rev, [l]) | (Op::UpdateNth, [_, _, l]) => equal(&own, &length(l)),
        (Op::Sublist, [lo, hi, l]) => {
            let inside = ascending(&[&Term::int(0), lo, hi, &length(l)]);
            let exact = implies(inside, equal(&own, &integer(Op::Sub, hi, lo)));
            Term::prop(Op::And, [ascending(&[&Term::int(0), &own]), exact])
        }
        _ => ascending(&[&Term::int(0), &own]),
    })
}

fn about_shape(term: &Term, lemmas: &mut Vec<Term>) {
    let list = |op: Op, args: &[&Term]| -> Term {
        Term::new(op, args.iter().copied().cloned(), term.sort().clone())
    };
    match (term.op(), term.args()) {
        (Op::App, [l, m]) => {
            lemmas.push(implies(equal(m, &list(Op::Nil, &[])), equal(term, l)));
            if let (Op::App, [a, b]) = (l.op(), l.args()) {
                lemmas.push(equal(term, &list(Op::App, &[a, &list(Op::App, &[b, m])])));
            }
        }
        (Op::Rev, [l]) => match (l.op(), l.args()) {
            (Op::Rev, [m]) => lemmas.push(equal(term, m)),
            (Op::App, [a, b]) => {
                let (a, b) = (list(Op::Rev, &[a]), list(Op::Rev, &[b]));
                lemmas.push(equal(term, &list(Op::App, &[&b, &a])));
            }
            _ => {}
        },
        (Op::Nth, [j, updated]) => {
            if let (Op::UpdateNth, [i, v, l]) = (updated.op(), updated.args()) {
                let zero = Term::int(0);
                let last = integer(Op::Sub, &length(l), &Term::int(1));
                let hit = ascending(&[&zero, i, j, i, &last]);
                lemmas.push(implies(hit, equal(term, v)));
                let apart = Term::prop(Op::Ne, [i.clone(), j.clone()]);
                let unchanged = implies(apart, equal(term, &integer(Op::Nth, j, l)));
                let unchanged = implies(ascending(&[&zero, j]), unchanged);
                lemmas.push(implies(ascending(&[&zero, i]), unchanged));
            }
        }
        _ => {}
    }
}

fn length(list: &Term) -> Term {
    Term::new(Op::Length, [list.clone()], Sort::Int)
}

fn integer(op: Op, a: &Term, b: &Term) -> Term {
    Term::new(op, [a.clone(), b.clone()], Sort::Int)
}

fn equal(a: &Term, b: &Term) -> Term {
    Term::prop(Op::Eq, [a.clone(), b.clone()])
}

fn implies(premise: Term, conclusion: Term) -> Term {
    Term::prop(Op::Implies, [premise, conclusion])
}

/// `a <= b && b <= c && ...`
fn ascending(terms: &[&Term]) -> Term {
    terms
        .windows(2)
        .map(|pair| Term::prop(Op::Le, [pair[0].clone(), pair[1].clone()]))
        .reduce(|all, next| Term::prop(Op::And, [all, next]))
        .unwrap_or_else(|| Term::prop(Op::True, []))
}
