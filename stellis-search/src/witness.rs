//! Values for the unknowns that unification leaves open.

use crate::left::Left;
use crate::linear::{self, Linear};
use crate::matcher::{Match, Matcher};
use crate::terms::{binders, is_int, is_unknown, put, values, variables};
use stellis_syntax::{Op, Sort, Term};

/// The most values that are tried, for all the unknowns of a match together.
const MAX_TRIES: usize = 40;

fn rows(facts: &[Term]) -> Vec<Linear> {
    let mut rows = Vec::new();
    for fact in facts {
        match (fact.op(), fact.args()) {
            (Op::Eq, [a, b]) if is_int(a) => {
                rows.extend([Linear::above(a, b, 0), Linear::above(b, a, 0)])
            }
            _ => rows.extend(Linear::row(fact)),
        }
    }
    rows
}

/// The comparisons that are known or that `it` asks for.
pub fn constraints(left: &Left, it: &Match) -> Vec<Linear> {
    [left.rows.clone(), rows(&it.owed), rows(&it.doubts)].concat()
}

/// Whether some values could satisfy what `it` still asks for.
pub fn may_hold(left: &Left, it: &Match) -> bool {
    it.owed.is_empty() && it.doubts.is_empty()
        || linear::project(constraints(left, it), |_| false, &left.theory.budget).is_some()
}

/// `it` with no fact owed, and with as few doubts as are found.
pub fn choose(matcher: &mut Matcher, it: &Match) -> Option<Match> {
    search(matcher, it, &mut { MAX_TRIES })
}

fn search(matcher: &mut Matcher, it: &Match, tries: &mut usize) -> Option<Match> {
    let Some(unknown) = variables(&it.owed).into_iter().find(is_unknown) else {
        return Some(it.clone());
    };
    let mut best: Option<Match> = None;
    for value in candidates(matcher.left, &it.owed, &unknown) {
        let Some(rest) = tries.checked_sub(1) else {
            break;
        };
        *tries = rest;
        let mut next = it.clone();
        let is_possible =
            next.bind(&unknown, value).is_some() && matcher.settle(&mut next).is_some();
        let Some(found) = is_possible.then(|| search(matcher, &next, tries)).flatten() else {
            continue;
        };
        if found.doubts.len() == it.doubts.len() {
            return Some(found);
        }
        best = best
            .into_iter()
            .chain([found])
            .min_by_key(|it| it.doubts.len());
    }
    best
}

/// The bounds of `unknown` once the other unknowns are eliminated, the terms that it is compared with,
/// and a default.
fn candidates(left: &Left, owed: &[Term], unknown: &Term) -> Vec<Term> {
    let keep = |it: &Term| it == unknown || !is_unknown(it);
    let Some(mut bounds) = linear::project(rows(owed), keep, &left.theory.budget) else {
        return Vec::new();
    };
    bounds.sort_by_key(|it| it.factor(unknown) < 0);
    let mut found = Vec::from_iter(bounds.iter().filter_map(|it| it.solve(unknown)));
    for fact in owed {
        fact.visit(&mut |part| match (part.op(), part.args()) {
            (Op::Eq | Op::Ne, [a, b]) if is_int(a) && part.is_locally_closed() => {
                let gap = i64::from(*part.op() == Op::Ne);
                found.extend(Linear::above(a, b, gap).solve(unknown));
                found.extend(Linear::above(b, a, gap).solve(unknown));
            }
            (Op::Eq, [a, b] | [b, a]) if a == unknown && b.is_locally_closed() => {
                found.push(b.clone())
            }
            _ => {}
        });
    }
    found.retain(|it| !crate::terms::contains(it, unknown));
    found.extend(any_value(left, unknown.sort(), 0));
    found.dedup();
    found
}

fn any_value(left: &Left, sort: &Sort, depth: usize) -> Option<Term> {
    let signature = &left.theory.signature;
    let at_hand = || {
        variables(left.terms())
            .into_iter()
            .find(|it| it.sort() == sort)
    };
    let built = |id| {
        let base = Op::Symbol(
            signature
                .base_constructor(id)
                .filter(|_| depth < 8)?
                .clone(),
        );
        let (op, sorts) = signature.cases(sort).into_iter().find(|it| it.0 == base)?;
        let args = sorts.iter().map(|it| any_value(left, it, depth + 1));
        Some(Term::new(
            op,
            args.collect::<Option<Vec<_>>>()?,
            sort.clone(),
        ))
    };
    match sort {
        Sort::Int => Some(Term::int(0)),
        Sort::List(_) => Some(Term::new(Op::Nil, [], sort.clone())),
        Sort::Named(id, _) => built(id).or_else(at_hand),
        _ => None,
    }
}

/// `term` with some value for each unknown in it.
pub fn ground(left: &Left, term: Term) -> Option<Term> {
    let unknowns = Vec::from_iter(variables([&term]).into_iter().filter(is_unknown));
    let chosen = unknowns.iter().map(|it| any_value(left, it.sort(), 0));
    let chosen = chosen.collect::<Option<Vec<_>>>()?;
    Some(put(&term, &values(&binders(&unknowns), &chosen)))
}
