//! The steps that need no choice: taking a fact apart, and solving an equation for an unknown.

use super::linear::Linear;
use super::problem::{equal, is_constructor, not, truth};
use super::state::Evaluator;
use stellis_syntax::{Name, Op, Term};

/// What a simplified conjunct comes to.
pub enum Rewrite {
    /// It holds exactly if all of these do, for some values of the new unknowns.
    Into(Vec<Term>),
    /// It holds exactly if this unknown has this value.
    Bind(Name, Term),
}

/// Whether `part` is inside `term`, under constructors alone. Then the two are never equal.
fn is_inside(part: &Term, term: &Term) -> bool {
    is_constructor(term)
        && term
            .args()
            .iter()
            .any(|arg| arg == part || is_inside(part, arg))
}

impl Evaluator<'_> {
    /// The step that applies to `formula`, if one does.
    pub(super) fn rewrite(&mut self, formula: &Term) -> Option<Rewrite> {
        let parts = match (formula.op(), formula.args()) {
            (Op::True | Op::Emp, _) => Vec::new(),
            (Op::And | Op::Conjuncts, parts) => parts.to_vec(),
            (Op::Exists(binder), _) => vec![formula.open(&self.unknown(&binder.sort))],
            (Op::Not, [negated]) => vec![self.negation(negated)?],
            (Op::Eq, [a, b]) => return self.equation(a, b),
            (Op::Ne, [a, b]) => match self.equation(a, b)? {
                Rewrite::Into(facts) => {
                    let differ = facts.iter().map(not);
                    let any = differ.reduce(|a, b| Term::prop(Op::Or, [a, b]));
                    vec![any.unwrap_or(truth(false))]
                }
                Rewrite::Bind(..) => return None,
            },
            (op @ (Op::Lt | Op::Le), [a, b]) => {
                let gap = Some(Linear::difference(b, a)).filter(|it| it.terms.is_empty())?;
                vec![truth(gap.constant >= u8::from(*op == Op::Lt).into())]
            }
            _ => return None,
        };
        Some(Rewrite::Into(parts))
    }

    /// `!formula`, with the negation moved inwards.
    fn negation(&mut self, formula: &Term) -> Option<Term> {
        Some(match (formula.op(), formula.args()) {
            (Op::Not, [p]) => p.clone(),
            (Op::And, [p, q]) => Term::prop(Op::Or, [not(p), not(q)]),
            (Op::Or, [p, q]) => Term::prop(Op::And, [not(p), not(q)]),
            (Op::Implies, [p, q]) => Term::prop(Op::And, [p.clone(), not(q)]),
            (Op::Iff, [p, q]) => Term::prop(Op::Iff, [p.clone(), not(q)]),
            (Op::If, [c, p, q]) => Term::prop(Op::If, [c.clone(), not(p), not(q)]),
            (Op::Eq, sides) => Term::prop(Op::Ne, sides.to_vec()),
            (Op::Ne, sides) => Term::prop(Op::Eq, sides.to_vec()),
            (Op::Lt, [a, b]) => Term::prop(Op::Le, [b.clone(), a.clone()]),
            (Op::Le, [a, b]) => Term::prop(Op::Lt, [b.clone(), a.clone()]),
            (Op::Forall(binder), _) => not(&formula.open(&self.unknown(&binder.sort))),
            _ => return None,
        })
    }

    fn equation(&self, a: &Term, b: &Term) -> Option<Rewrite> {
        let never = || Some(Rewrite::Into(vec![truth(false)]));
        if a == b {
            return Some(Rewrite::Into(Vec::new()));
        }
        if is_inside(a, b) || is_inside(b, a) {
            return never();
        }
        if is_constructor(a) && is_constructor(b) {
            let pairs = a.args().iter().zip(b.args()).map(|(a, b)| equal(a, b));
            return if a.op() == b.op() {
                Some(Rewrite::Into(pairs.collect()))
            } else {
                never()
            };
        }
        for (side, other) in [(a, b), (b, a)] {
            if let Op::Var(name) = side.op()
                && !other.mentions(name)
            {
                return Some(Rewrite::Bind(name.clone(), other.clone()));
            }
        }
        if *a.sort() != stellis_syntax::Sort::Int {
            return None;
        }
        let sum = Linear::difference(a, b);
        let divisor = sum.divisor();
        if divisor.is_zero() {
            return Some(Rewrite::Into(vec![truth(sum.constant.is_zero())]));
        }
        if !(&sum.constant % &divisor).is_zero() {
            return never();
        }
        sum.terms
            .iter()
            .enumerate()
            .find_map(|(at, (term, factor))| {
                let Op::Var(name) = term.op() else {
                    return None;
                };
                let value =
                    (*factor == divisor || -factor == divisor).then(|| sum.solve_for(at))?;
                (!value.mentions(name)).then(|| Rewrite::Bind(name.clone(), value))
            })
    }
}
