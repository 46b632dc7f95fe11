//! Facts about lists that need induction, which SMT solvers do not do. They are those of the table
//! of built-ins.

use crate::names;
use crate::sharing::{Sharing, Subterm};
use crate::theory::Theory;
use rustc_hash::FxHashSet;
use stellis_syntax::lemmas::{self, Lemma};
use stellis_syntax::{Op, Sort, Term};

/// The lemmas about the ground ones among `subterms`. They have no quantifier, so a solver can
/// still find the model of an invalid goal.
pub fn instances(subterms: &[Subterm]) -> Vec<Term> {
    let measured: FxHashSet<&Sort> = subterms
        .iter()
        .filter(|it| matches!(it.term.op(), Op::Length | Op::Nth))
        .filter_map(|it| it.term.args().last().map(Term::sort))
        .collect();
    let mut found = Vec::new();
    let ground = subterms
        .iter()
        .filter(|it| it.ground && it.term.is_locally_closed());
    for Subterm { term, .. } in ground {
        if measured.contains(term.sort()) {
            found.extend(lemmas::instances(&Term::new(
                Op::Length,
                [term.clone()],
                Sort::Int,
            )));
        }
        if *term.op() != Op::Length {
            found.extend(lemmas::instances(term));
        }
    }
    found
}

/// The lemmas in general, for the terms that a solver makes by instantiating the problem's
/// quantifiers. Each has its trigger as a pattern. A quantified lemma slows a solver down, and can
/// keep it from finding a model, so one is stated only if such a term could match it.
pub fn axioms(theory: &mut Theory) -> Vec<String> {
    let mut axioms = Vec::new();
    for element in theory.element_sorts() {
        for Lemma { trigger, fact } in lemmas::all() {
            let at = |term: &Term| term.substitute(std::slice::from_ref(&element), &|_| None);
            let (trigger, fact) = (at(trigger), at(fact));
            let (mut variables, mut can_match) =
                (Vec::new(), theory.quantified.contains(trigger.op()));
            trigger.visit(&mut |part| {
                variables.extend(part.as_variable());
                can_match &= theory.has_root(part);
            });
            if can_match {
                theory.need_term(&fact);
                let [fact, trigger] = [fact, trigger].map(|it| Sharing::default().spell(&it));
                let binders = names::binders(&variables);
                axioms.push(format!(
                    "(forall {binders} (! {fact} :pattern ({trigger})))"
                ));
            }
        }
    }
    axioms
}
