//! What a run did, as checked syntax. Certificates and reports read nothing else.
//!
//! Every conjunct has a serial number: those of the goal's left side from 0, then those of its
//! right side, then each added one in turn. `instantiate` and `substitute` keep the numbers.

use crate::Library;
use stellis_syntax::justification::Justification;
use stellis_syntax::{
    Action, Effect, Entailment, Name, Rule, Side, Sort, Span, Strategy, Term, Variable,
};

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
    /// The proof of the residual's right side, exactly when the status is `Proved`.
    pub conclusion: Option<Conclusion>,
}

/// One application of a rule.
#[derive(Clone, Debug)]
pub struct Step {
    /// The library.
    pub library: Library,
    /// The index of the strategy in it.
    pub strategy: usize,
    /// The index of the rule in that.
    pub rule: usize,
    /// The sort of each sort variable of the rule.
    pub sorts: Vec<Sort>,
    /// The value of each of [`Rule::variables`]. That of an added variable is a new variable.
    pub bindings: Vec<Term>,
    /// The serial number of the conjunct that each pattern matched.
    pub matched: Vec<u32>,
    /// One for each `infer` check, in order.
    pub side_conditions: Vec<SideCondition>,
}

impl Step {
    /// The strategy that it applied.
    pub fn strategy(&self) -> &'static Strategy {
        &self.library.syntax().strategies[self.strategy]
    }

    /// The rule that it applied.
    pub fn rule(&self) -> &'static Rule {
        &self.strategy().rules[self.rule]
    }

    /// A term of the rule under the bindings.
    pub fn instantiate(&self, term: &Term) -> Term {
        bind(self.rule(), &self.sorts, &self.bindings, term)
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

/// `term` with the leading variables of `rule` replaced by `bindings`.
pub(crate) fn bind(rule: &Rule, sorts: &[Sort], bindings: &[Term], term: &Term) -> Term {
    term.substitute(sorts, &|name: &Name| {
        bindings
            .get(
                rule.variables
                    .iter()
                    .position(|variable| variable.name == *name)?,
            )
            .cloned()
    })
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
    /// As [`Run::witnesses`](crate::Run::witnesses).
    pub witnesses: Vec<(Variable, Term)>,
    /// The existentials that have no witness: the goal's, and added ones that still occur.
    pub open: Vec<Variable>,
    /// The final right side; empty if the solver proved it.
    pub obligations: Vec<Term>,
}

/// Why a run did not finish.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// The spatial atoms that are left.
    pub atoms: Vec<(Side, Term)>,
    /// If it is stuck: the strategies that came nearest to applying, nearest first.
    pub near_misses: Vec<NearMiss>,
    /// If it hit a limit: which.
    pub limit: Option<Limit>,
    /// At the step limit: the strategies that kept firing, each with its library, in their order.
    pub cycle: Vec<(Library, &'static Strategy)>,
}

/// A limit of the engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The number of steps.
    Steps,
    /// The size or depth of a term, or the number of terms.
    Size,
    /// The effort spent on matching.
    Work,
}

/// A strategy that matched in part.
#[derive(Clone, Debug)]
pub struct NearMiss {
    /// Its library.
    pub library: Library,
    /// The strategy.
    pub strategy: &'static Strategy,
    /// The conjuncts that its leading patterns matched.
    pub matched: Vec<(Side, Term)>,
    /// The place of the pattern or check that failed.
    pub span: Span,
    /// What failed, such as "could not infer `i < n`".
    pub reason: String,
}
