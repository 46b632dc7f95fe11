//! Small operations on terms.

use crate::linear::Linear;
use rustc_hash::FxHashSet;
use stellis_syntax::{Name, Op, Sort, SymbolKind, Term, Variable};

/// A sum with more nodes than this is put in normal form only as a whole, and not part by part.
const LONG_SUM: u32 = 32;

/// A value for each of some variables.
pub type Values = Vec<(Name, Term)>;

pub fn values(variables: &[Variable], terms: &[Term]) -> Values {
    let names = variables.iter().map(|it| it.name.clone());
    names.zip(terms.iter().cloned()).collect()
}

pub fn lookup<'a>(values: &'a [(Name, Term)], name: &Name) -> Option<&'a Term> {
    values.iter().find(|it| it.0 == *name).map(|it| &it.1)
}

/// `term` with the values put in at once, and the sums that change in normal form.
pub fn put(term: &Term, values: &[(Name, Term)]) -> Term {
    changed(term, values).unwrap_or_else(|| term.clone())
}

pub fn put_all(terms: &[Term], values: &[(Name, Term)]) -> Vec<Term> {
    terms.iter().map(|it| put(it, values)).collect()
}

/// The same as [`put`], or `None` if the term has none of the variables.
pub fn changed(term: &Term, values: &[(Name, Term)]) -> Option<Term> {
    changed_part(term, values, false)
}

fn changed_part(term: &Term, values: &[(Name, Term)], is_summand: bool) -> Option<Term> {
    if let Op::Var(name) = term.op() {
        return lookup(values, name).cloned();
    }
    let (args, is_long) = (term.args(), is_sum(term) && term.size() > LONG_SUM);
    let inner = |arg| changed_part(arg, values, is_long);
    let (at, first) = (0..args.len()).find_map(|at| Some((at, inner(&args[at])?)))?;
    let rest = (args[at + 1..].iter()).map(|it| inner(it).unwrap_or_else(|| it.clone()));
    let args = args[..at].iter().cloned().chain([first]).chain(rest);
    let new = Term::new(term.op().clone(), args, term.sort().clone());
    Some(if is_sum(&new) && !is_summand {
        Linear::of(&new).term()
    } else {
        new
    })
}

/// `atom` with another argument at `index`.
pub fn with_argument(atom: &Term, index: usize, value: &Term) -> Term {
    let args = atom.args().iter().enumerate();
    let args = args.map(|(at, arg)| if at == index { value } else { arg }.clone());
    Term::new(atom.op().clone(), args, atom.sort().clone())
}

pub fn name_of(term: &Term) -> Option<&Name> {
    match term.op() {
        Op::Var(name) => Some(name),
        _ => None,
    }
}

/// The work of putting values into `term`, beyond that for a small one. A sum takes quadratic work.
pub fn bulk(term: &Term) -> usize {
    let size = term.size() as usize / 32;
    size * (8 + size)
}

/// Whether it is a variable that the search has yet to choose a value for.
pub fn is_unknown(term: &Term) -> bool {
    name_of(term).is_some_and(|it| it.starts_with('?'))
}

pub fn has_unknown(term: &Term) -> bool {
    is_unknown(term) || term.args().iter().any(has_unknown)
}

/// Whether `part` is `term` or occurs in it.
pub fn contains(term: &Term, part: &Term) -> bool {
    term == part || term.args().iter().any(|it| contains(it, part))
}

/// The variables of `terms`, in order of first occurrence.
pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<Term> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    for term in terms {
        term.visit(&mut |part| {
            if name_of(part).is_some_and(|name| seen.insert((name, part.sort()))) {
                found.push(part.clone());
            }
        });
    }
    found
}

/// The binders for terms that are variables.
pub fn binders(variables: &[Term]) -> Vec<Variable> {
    variables.iter().filter_map(Term::as_variable).collect()
}

pub fn is_sum(term: &Term) -> bool {
    matches!(term.op(), Op::Add | Op::Sub | Op::Mul | Op::Neg)
}

pub fn is_null(term: &Term) -> bool {
    matches!(term.op(), Op::Int(value) if value.is_zero())
}

pub fn is_constructor(term: &Term) -> bool {
    match term.op() {
        Op::Symbol(symbol) => symbol.kind == SymbolKind::Constructor,
        op => matches!(op, Op::Nil | Op::Cons),
    }
}

/// Whether it is made of variables, constructors, fields and linear sums alone. The search decides
/// facts about such terms itself, and leaves the others to the solver.
pub fn is_plain(term: &Term) -> bool {
    match term.op() {
        Op::Var(_) | Op::Int(_) => true,
        _ if is_sum(term) => Linear::of(term).atoms().all(|it| name_of(it).is_some()),
        op => {
            (matches!(op, Op::FieldAddr(_)) || is_constructor(term))
                && term.args().iter().all(is_plain)
        }
    }
}

pub fn relate(op: Op, a: &Term, b: &Term) -> Term {
    Term::prop(op, [a.clone(), b.clone()])
}

pub fn equal(a: &Term, b: &Term) -> Term {
    relate(Op::Eq, a, b)
}

pub fn unequal(a: &Term, b: &Term) -> Term {
    relate(Op::Ne, a, b)
}

/// The equations between the arguments of two terms, where those differ.
pub fn equations<'a>(a: &'a Term, b: &'a Term) -> impl Iterator<Item = Term> + 'a {
    let pairs = a.args().iter().zip(b.args());
    pairs.filter(|(a, b)| a != b).map(|(a, b)| equal(a, b))
}

/// The negation of a fact, pushed in by one level.
pub fn negation(fact: &Term) -> Term {
    match (fact.op(), fact.args()) {
        (Op::True, _) => Term::prop(Op::False, []),
        (Op::False, _) => Term::prop(Op::True, []),
        (Op::Not, [inner]) => inner.clone(),
        (Op::Eq, [a, b]) => unequal(a, b),
        (Op::Ne, [a, b]) => equal(a, b),
        (Op::Lt, [a, b]) => relate(Op::Le, b, a),
        (Op::Le, [a, b]) => relate(Op::Lt, b, a),
        (Op::And, [a, b]) => relate(Op::Or, &negation(a), &negation(b)),
        (Op::Or, [a, b]) => relate(Op::And, &negation(a), &negation(b)),
        (Op::Implies, [a, b]) => relate(Op::And, a, &negation(b)),
        _ => Term::prop(Op::Not, [fact.clone()]),
    }
}

/// The same fact with no negation, implication or conditional at its root, where there is one.
pub fn positive(fact: &Term) -> Term {
    let choice = |test: &Term, then: &Term, otherwise: &Term| {
        let second = relate(Op::And, &negation(test), otherwise);
        relate(Op::Or, &relate(Op::And, test, then), &second)
    };
    match (fact.op(), fact.args()) {
        (Op::Not, [inner]) if *inner.op() == Op::Not => positive(&inner.args()[0]),
        (Op::Not, [inner]) => negation(&positive(inner)),
        (Op::Implies, [a, b]) => relate(Op::Or, &negation(a), b),
        (Op::Iff, [a, b]) => choice(a, b, &negation(b)),
        (Op::If, [test, then, otherwise]) => choice(test, then, otherwise),
        _ => fact.clone(),
    }
}

/// Whether two atoms have the same predicate at the same sorts.
pub fn same_head(a: &Term, b: &Term) -> bool {
    a.op() == b.op() && (a.args().iter().zip(b.args())).all(|(a, b)| a.sort() == b.sort())
}

pub fn is_int(term: &Term) -> bool {
    *term.sort() == Sort::Int
}
