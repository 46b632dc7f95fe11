//! `prove`: a proof or a counterexample.

use crate::{Entailment, Outcome, Symbol, Term, Variable, purify};
use std::fmt;
use std::sync::Arc;
use stellis_search::{Finding, search};
use stellis_syntax::proof::{Lemma, Reason};

/// Searches for a proof of `goal`, or for a counterexample.
///
/// It starts as [`purify`] does, and costs no more if that proves the goal. Then it splits cases and
/// proves lemmas by induction. The work is bounded and counted, so the answer is the same on every
/// machine.
///
/// ```
/// use stellis::Verdict;
///
/// let aliases = "(r == p || r == q) && data_at(p, 1) ** data_at(q, 1)
///     |- exists s, data_at(r, 1) ** data_at(s, 1)";
/// assert_eq!(stellis::prove(&aliases.parse()?).verdict(), Verdict::Proved);
///
/// let answer = stellis::prove(&"data_at(p, 1) |- data_at(p, 2)".parse()?);
/// assert_eq!(answer.verdict(), Verdict::Refuted);
/// println!("{}", answer.refutation().expect("it is refuted"));
/// # Ok::<(), stellis::Error>(())
/// ```
pub fn prove(goal: &Entailment) -> Answer {
    prove_with_effort(goal, 1.0)
}

/// Like [`prove`], with `effort` times as much work allowed. Anything but a positive number allows none.
pub fn prove_with_effort(goal: &Entailment, effort: f64) -> Answer {
    let outcome = purify(goal);
    let finding = (outcome.status() != crate::Status::Proved).then(|| {
        let engine = goal.libraries.engine(&goal.inner.signature);
        search(&goal.inner, &outcome.run, engine, effort)
    });
    Answer { outcome, finding }
}

/// Whether a goal holds. It prints in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It does.
    Proved,
    /// It does not.
    Refuted,
    /// The search found neither a proof nor a counterexample.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Proved => "proved",
            Verdict::Refuted => "refuted",
            Verdict::Unknown => "unknown",
        })
    }
}

/// What [`prove`] found. [`Certificates::add_answer`](crate::Certificates::add_answer) has Rocq check
/// a proof.
pub struct Answer {
    outcome: Outcome,
    /// `None` if the strategies alone prove the goal.
    finding: Option<Finding>,
}

impl Answer {
    /// Whether the goal holds.
    pub fn verdict(&self) -> Verdict {
        match self.finding {
            None | Some(Finding::Proved(_)) => Verdict::Proved,
            Some(Finding::Refuted(_)) => Verdict::Refuted,
            Some(Finding::Unknown(_)) => Verdict::Unknown,
        }
    }

    /// What the strategies alone made of the goal.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// The lemmas that its proof has shown by induction, each after those that it uses.
    pub fn lemmas(&self) -> Vec<Entailment> {
        let all = self.proof().into_iter().flat_map(|it| it.closure());
        let inductive = all.filter(|it| matches!(it.reason, Reason::Induction(_)));
        inductive.map(|it| self.wrap(&it.statement)).collect()
    }

    /// The counterexample, if the goal is [refuted](Verdict::Refuted).
    pub fn refutation(&self) -> Option<Refutation> {
        match &self.finding {
            Some(Finding::Refuted(found)) => Some(Refutation((**found).clone())),
            _ => None,
        }
    }

    /// If the verdict is [unknown](Verdict::Unknown), a case that was not proved, with what it assumes
    /// on its left side. There may be others.
    pub fn open_case(&self) -> Option<Entailment> {
        match &self.finding {
            Some(Finding::Unknown(case)) => Some(self.wrap(case)),
            _ => None,
        }
    }

    /// The proof, if it took more than strategies.
    pub(crate) fn proof(&self) -> Option<&Arc<Lemma>> {
        match &self.finding {
            Some(Finding::Proved(lemma)) => Some(lemma),
            _ => None,
        }
    }

    fn wrap(&self, entailment: &stellis_syntax::Entailment) -> Entailment {
        self.outcome.goal().signature().wrap(entailment.clone())
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer")
            .field("verdict", &self.verdict())
            .field("refutation", &self.refutation())
            .field("open_case", &self.open_case())
            .finish_non_exhaustive()
    }
}

/// A state that satisfies the left side of a goal and not the right. It prints as its values and a
/// picture of its heap.
///
/// An evaluator that shares nothing with the engine has confirmed it against the goal.
#[derive(Clone)]
pub struct Refutation(pub(crate) stellis_models::Counterexample);

impl Refutation {
    /// The value of each universal variable. That of an opaque sort is a number.
    pub fn values(&self) -> Vec<(Variable, Term)> {
        crate::term::bindings(self.0.model.values.clone())
    }

    /// The uninterpreted symbols whose chosen meanings it rests on. If there are any, the goal may
    /// still be true of the meanings that you have in mind.
    pub fn uninterpreted(&self) -> Vec<Symbol> {
        self.0
            .uninterpreted
            .iter()
            .cloned()
            .map(Symbol::new)
            .collect()
    }
}

print_as_text!(Refutation, |this| this.0);
