//! Keys that the checks of a rule imply for one of its patterns.
//!
//! With `infer(p == q)` among its checks and `q` bound, a pattern that binds `p` need only see the
//! conjuncts that have something equal to `q` there. With `infer(p + w * i == q)` and `i` open,
//! it need only see those that lie at some offset from `q`. The checks are still made.

use super::builder::ProgramBuilder;
use super::{Candidates, Key, Likeness, TermValue};
use crate::{CheckKind, Op, Side, Sort, Term};

/// Two terms that a check wants to be alike.
type Pair = (Term, Term, Likeness);

impl ProgramBuilder<'_> {
    /// Narrows the candidates for `formula`, a pattern on `side`.
    pub fn narrow(&mut self, candidates: &mut Candidates, side: Side, formula: &Term) {
        for (a, b, likeness) in self.pairs(side) {
            for (own, other) in [(a.clone(), b.clone()), (b, a)] {
                let (own, other) = match likeness {
                    Likeness::Equal => self.isolate(own, other),
                    _ => (own, other),
                };
                if own.as_variable().is_none() || self.is_ready(&own) || !self.is_ready(&other) {
                    if let (Likeness::Equal, Candidates::Headed(_, keys)) =
                        (likeness, &mut *candidates)
                    {
                        keys.extend(self.by_offset(formula, &own, &other));
                    }
                    continue;
                }
                match candidates {
                    Candidates::Spatial if own == *formula => {
                        *candidates = Candidates::Akin(self.build(&other), likeness);
                    }
                    Candidates::Headed(_, keys) if formula.is_spatial() => {
                        keys.extend(place(formula, &own).map(|(position, nested)| Key {
                            position: Some(position),
                            nested,
                            term: self.build(&other),
                            likeness,
                        }));
                    }
                    _ => {}
                }
            }
        }
    }

    /// The key for an equation between a base that `formula` binds and one that is bound.
    fn by_offset(&mut self, formula: &Term, own: &Term, other: &Term) -> Option<Key> {
        let own = base(own).filter(|it| formula.is_spatial() && !self.is_ready(it))?;
        let other = base(other).filter(|it| self.is_ready(it))?;
        let (position, nested) = place(formula, own)?;
        let args = vec![self.build(other), self.assign(TermValue::Unknown)];
        let sum = TermValue::Apply(self.head(&Op::Add), args);
        Some(Key {
            position: Some(position),
            nested,
            term: self.assign(sum),
            likeness: Likeness::Equal,
        })
    }

    fn pairs(&self, side: Side) -> Vec<Pair> {
        let mut pairs = Vec::new();
        let checks = || self.rule.checks.iter().map(|check| &check.kind);
        for check in checks() {
            match check {
                CheckKind::Infer(fact) => equations(fact, &mut pairs),
                CheckKind::Solve(_, fact) if fact.args().iter().all(|it| base(it).is_some()) => {
                    equations(fact, &mut pairs)
                }
                // A conjunct on the right may have existentials, which unify with anything.
                CheckKind::Unifiable(a, b) if side == Side::Left => unified(a, b, &mut pairs),
                CheckKind::SameHead(a, b, parts) if a.is_spatial() => {
                    let parts = Term::var(parts);
                    if checks().any(|it| matches!(it, CheckKind::Infer(fact) if *fact == parts)) {
                        pairs.push((a.clone(), b.clone(), Likeness::Equal));
                    }
                }
                _ => {}
            }
        }
        pairs
    }

    /// Turns `x + t == other` into `x == other - t`, and likewise for a difference.
    fn isolate(&self, own: Term, other: Term) -> (Term, Term) {
        let moved = |op, part: &Term| Term::new(op, [other.clone(), part.clone()], Sort::Int);
        match (own.op(), own.args()) {
            (Op::Add, [x, t]) if self.is_ready(t) => (x.clone(), moved(Op::Sub, t)),
            (Op::Sub, [x, t]) if self.is_ready(t) => (x.clone(), moved(Op::Add, t)),
            _ => (own, other),
        }
    }

    /// Whether `term` is a bound variable, or an address that is made of some.
    pub fn is_ready(&self, term: &Term) -> bool {
        match term.op() {
            Op::Var(name) => self.bound(name).is_some(),
            Op::Int(_) | Op::Add | Op::Sub | Op::Neg | Op::Mul | Op::FieldAddr(_) => {
                term.args().iter().all(|arg| self.is_ready(arg))
            }
            _ => false,
        }
    }
}

/// The variable `p` of an address `p` or `p + w * i`.
fn base(address: &Term) -> Option<&Term> {
    match (address.op(), address.args()) {
        (Op::Var(_), _) => Some(address),
        (Op::Add, [p, offset] | [offset, p]) if *offset.op() == Op::Mul => base(p),
        _ => None,
    }
}

/// Adds the equations between integers that `fact` is a conjunction of.
fn equations(fact: &Term, pairs: &mut Vec<Pair>) {
    match (fact.op(), fact.args()) {
        (Op::And, parts) => parts.iter().for_each(|part| equations(part, pairs)),
        (Op::Eq, [a, b]) if *a.sort() == Sort::Int => {
            pairs.push((a.clone(), b.clone(), Likeness::Equal))
        }
        _ => {}
    }
}

/// Adds the parts that must be unifiable if `a` and `b` are.
fn unified(a: &Term, b: &Term, pairs: &mut Vec<Pair>) {
    if a.op() == b.op() && !a.args().is_empty() {
        (a.args().iter().zip(b.args())).for_each(|(a, b)| unified(a, b, pairs));
    } else {
        pairs.push((a.clone(), b.clone(), Likeness::Unifiable));
    }
}

/// The argument of `formula` that is `variable`, or else has it as an argument, and whether the latter.
fn place(formula: &Term, variable: &Term) -> Option<(usize, bool)> {
    let direct = formula.args().iter().position(|arg| arg == variable);
    let nested = || (formula.args().iter()).position(|arg| arg.args().contains(variable));
    (direct.map(|it| (it, false))).or_else(|| nested().map(|it| (it, true)))
}
