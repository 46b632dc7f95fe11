//! What a run did, as checked syntax. Certificates and reports read nothing else.
//!
//! Every conjunct has a serial number: those of the goal's left side from 0, then those of its
//! right side, then each added one in turn. `instantiate` and `substitute` keep the numbers.

use crate::justification::Justification;
use crate::{
    Action, Effect, Entailment, Library, Name, Rule, Side, Sort, Strategy, Term, Variable,
};
use std::sync::Arc;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Status {
    /// No spatial atom is left, and the solver proved the rest.
    Proved,
    /// No spatial atom is left. In frame inference, the left side may keep some.
    Purified,
    /// Spatial atoms are left and no strategy applies.
    Stuck,
    /// A limit stopped the run.
    Limit,
}

/// A whole run.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The goal.
    pub goal: Entailment,
    /// The steps, in order.
    pub steps: Vec<Step>,
    /// What the steps leave, without the binders that it does not use.
    pub residual: Entailment,
    /// How it ended.
    pub status: Status,
    /// The proof of the residual's right side, exactly when the status is `Proved` with no branching.
    pub conclusion: Option<Conclusion>,
    /// The cases that the residual follows from. The status is then the worst of theirs.
    pub branching: Option<Branching>,
}

impl Derivation {
    /// The derivations in this tree that do not branch, from left to right.
    pub fn leaves(&self) -> Vec<&Derivation> {
        match &self.branching {
            None => vec![self],
            Some(branching) => (branching.cases.iter())
                .flat_map(|case| case.derivation.leaves())
                .collect(),
        }
    }
}

/// The reduction of an entailment to cases.
#[derive(Clone, Debug)]
pub struct Branching {
    /// What gives the cases.
    pub kind: BranchKind,
    /// The cases, in order.
    pub cases: Vec<Branch>,
}

/// What an entailment branches on.
#[derive(Clone, Debug)]
pub enum BranchKind {
    /// The disjunction that is its left side. Each disjunct is the left side of a case.
    LeftDisjunction,
    /// A quantifier-free fact over its universals. The first case assumes it, and the second its
    /// negation, which is `a != b` for `a == b`.
    Fact(Term),
    /// The disjunction that is its right side. The one case has the disjunct at this index instead.
    RightDisjunct(usize),
}

/// One case of a [`Branching`].
#[derive(Clone, Debug)]
pub struct Branch {
    /// What the disjunct binds, in order: new universals on the left, new existentials on the right.
    pub variables: Vec<Variable>,
    /// The conjuncts of the disjunct, or the one fact that is assumed.
    pub conjuncts: Vec<Term>,
    /// Its goal is the entailment without the disjunction, with the variables after its binders and
    /// the conjuncts at the end of their side. Its serial numbers start again from 0.
    pub derivation: Derivation,
}

/// One application of a rule.
#[derive(Clone, Debug)]
pub struct Step {
    /// The library.
    pub library: Arc<Library>,
    /// The index of the strategy in it.
    pub strategy: usize,
    /// The index of the rule in that.
    pub rule: usize,
    /// The sort of each sort variable of the rule.
    pub sorts: Vec<Sort>,
    /// The field that each [`Op::AnyField`](crate::Op::AnyField) of its patterns matched.
    pub fields: Vec<Name>,
    /// The value of each of [`Rule::variables`]. That of an added variable is a new variable.
    pub bindings: Vec<Term>,
    /// The serial number of the conjunct that each pattern matched.
    pub matched: Vec<u32>,
    /// One for each `infer` check, in order.
    pub side_conditions: Vec<SideCondition>,
}

impl Step {
    /// The strategy that it applied.
    pub fn strategy(&self) -> &Strategy {
        &self.library.strategies[self.strategy]
    }

    /// The rule that it applied.
    pub fn rule(&self) -> &Rule {
        &self.strategy().rules[self.rule]
    }

    /// A term of the rule under the bindings.
    pub fn instantiate(&self, term: &Term) -> Term {
        match &self.fields[..] {
            [] => self.rule().instantiate(&self.sorts, &self.bindings, term),
            fields => {
                (self.rule()).instantiate(&self.sorts, &self.bindings, &term.with_fields(fields))
            }
        }
    }

    /// The conjuncts that it erased, oriented as the rule spells them.
    pub fn erased(&self) -> Vec<(Side, Term)> {
        let rule = self.rule();
        let erased = match &rule.action {
            Action::Operations(operations) => Effect::of(operations).erased,
            Action::Instantiate(..) => Vec::new(),
            Action::Substitute { equation, .. } => vec![*equation],
        };
        let patterns = erased.into_iter().map(|index| &rule.patterns[index]);
        patterns
            .map(|pattern| (pattern.side, self.instantiate(&pattern.formula)))
            .collect()
    }

    /// The conjuncts that it added.
    pub fn added(&self) -> Vec<(Side, Term)> {
        let Action::Operations(operations) = &self.rule().action else {
            return Vec::new();
        };
        Effect::of(operations)
            .added
            .iter()
            .map(|(side, formula)| (*side, self.instantiate(formula)))
            .collect()
    }

    /// The variable that it replaced by `instantiate` or `substitute`, and the replacement.
    pub fn replaced(&self) -> Option<(Variable, Term)> {
        match &self.rule().action {
            Action::Operations(_) => None,
            Action::Instantiate(variable, value)
            | Action::Substitute {
                variable, value, ..
            } => Some((
                self.instantiate(&Term::var(variable)).as_variable()?,
                self.instantiate(value),
            )),
        }
    }
}

/// A fact that was inferred from the left side.
#[derive(Clone, Debug)]
pub struct SideCondition {
    /// Pure conjuncts of the left side at that moment, from which the fact follows.
    pub premises: Vec<Term>,
    /// The fact.
    pub fact: Term,
    /// Why it follows; `None` if the caller's solver vouched for it.
    pub justification: Option<Justification>,
}

/// The solver's proof of a pure right side.
#[derive(Clone, Debug)]
pub struct Conclusion {
    /// A value for each existential of the residual. No existential occurs in these values.
    pub witnesses: Vec<(Variable, Term)>,
    /// One for each conjunct on the residual's right, in order, with the witnesses put in.
    pub facts: Vec<SideCondition>,
}

/// The result of frame inference, which means
/// `left |- exists fresh, conjuncts ** (forall open, obligations -* right[witnesses])`.
#[derive(Clone, Debug)]
pub struct Frame {
    /// The universals that strategies added, where they still occur.
    pub fresh: Vec<Variable>,
    /// The equations `x == t` that `substitute` used up, in order, then the final left side.
    pub conjuncts: Vec<Term>,
    /// The values that were chosen for the goal's existentials.
    pub witnesses: Vec<(Variable, Term)>,
    /// The existentials that have no witness: the goal's, and added ones that still occur.
    pub open: Vec<Variable>,
    /// The final right side; empty if the solver proved it.
    pub obligations: Vec<Term>,
}

impl Rule {
    /// `term` with the rule's sort variables replaced by `sorts`, and its leading variables by
    /// `bindings`.
    pub fn instantiate(&self, sorts: &[Sort], bindings: &[Term], term: &Term) -> Term {
        term.substitute(sorts, &|name| {
            let position = self.variables.iter().position(|it| it.name == *name)?;
            bindings.get(position).cloned()
        })
    }
}
