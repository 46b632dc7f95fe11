//! Checked strategies.

use crate::{Name, Op, Side, Span, Term, Variable};

/// A named strategy.
#[derive(Clone, Debug)]
pub struct Strategy {
    /// Its name, unique in its library.
    pub name: Name,
    /// Its doc comment.
    pub docs: String,
    /// The place of its name.
    pub span: Span,
    /// Smaller numbers go first.
    pub priority: u32,
    /// Marked `#[lossy]`: it may turn a valid goal into an invalid one.
    pub lossy: bool,
    /// Derived from a definition, and not written. Its place is that of the definition.
    pub derived: bool,
    /// One rule for each choice among its alternatives, tried in this order.
    pub rules: Vec<Rule>,
}

/// A strategy without alternatives. Variables are plain [`Term::var`]s, with no `?`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// How many sort variables it has. Each occurs in the sort of a subterm of a pattern.
    pub sort_variables: u32,
    /// Every variable: those of the patterns in order of first occurrence (a `_` gets a name of its
    /// own), then those that checks bind, then those that the action adds.
    pub variables: Vec<Variable>,
    /// The written patterns, then one for each erase that found nothing to use up. Never empty.
    pub patterns: Vec<Pattern>,
    /// The checks, in order.
    pub checks: Vec<Check>,
    /// What it does.
    pub action: Action,
    /// For a derived rule, how to prove it.
    pub warrant: Option<std::sync::Arc<crate::derive::Warrant>>,
}

/// A formula that must match a conjunct of its own. It may be a lone `Prop` or `Heap` variable.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// Where it looks.
    pub side: Side,
    /// What it looks for.
    pub formula: Term,
    /// Variables of `formula` that must match an existential variable.
    pub exists: Vec<Name>,
    /// Variables of `formula` that must match a universal variable.
    pub forall: Vec<Name>,
    /// Its place.
    pub span: Span,
}

/// A test on a match.
#[derive(Clone, Debug)]
pub struct Check {
    /// The test.
    pub kind: CheckKind,
    /// Its place.
    pub span: Span,
}

/// The tests. In `Absent` and `Lacks`, a variable that is not in [`Rule::variables`] is a `_`.
#[derive(Clone, Debug)]
pub enum CheckKind {
    /// `left_absent(p)`, `right_absent(p)`: no conjunct of that side is the pure formula.
    Absent(Side, Term),
    /// `left_lacks(s)`, `right_lacks(s)`: no atom of that side, other than those that the patterns
    /// matched, is the spatial formula.
    Lacks(Side, Term),
    /// `infer(p)`: `p` has no existential, and follows from the pure facts on the left.
    Infer(Term),
    /// `infer(a == b)` with one new `?x`: solves the integer equation for `x`, then infers it.
    Solve(Variable, Term),
    /// `cannot_infer(p)`: `infer(p)` fails.
    CannotInfer(Term),
    /// `known(t)`: no existential occurs in `t`.
    Known(Term),
    /// `needed(t)`: this is a second pass, which recalls what cancelled memory implied, and `t` has a
    /// variable that the first pass left something to prove about, or one that a strategy added.
    Needed(Term),
    /// `differ(s, t)`: the two are not the same term.
    Differ(Term, Term),
    /// `unifiable(s, t)`: the two agree wherever neither has an existential variable.
    Unifiable(Term, Term),
    /// `has_argument(s, t)`: `t` is one of the arguments of `s`.
    HasArgument(Term, Term),
    /// `same_head(s, t, ?E)`: both apply one constructor or one spatial predicate. Binds `E` to the
    /// conjunction of `si == ti` over the arguments that differ, nested to the right, or `true`.
    SameHead(Term, Term, Variable),
}

/// What a rule does to the entailment.
#[derive(Clone, Debug)]
pub enum Action {
    /// A sequence of operations.
    Operations(Vec<Operation>),
    /// `instantiate(x -> t)`: replaces the existential `x` and drops its binder.
    Instantiate(Variable, Term),
    /// `substitute(x -> t)`: erases the left equation `x == t`, replaces the universal `x` on both
    /// sides and drops its binder.
    Substitute {
        /// `x`.
        variable: Variable,
        /// `t`.
        value: Term,
        /// The index of the pattern that is the equation.
        equation: usize,
    },
}

/// One operation. Adding `emp` adds nothing, so the checker drops it.
#[derive(Clone, Debug)]
pub enum Operation {
    /// `left_add(f)`, `right_add(f)`.
    Add(Side, Term),
    /// `left_erase(f)`, `right_erase(f)`, with what it uses up.
    Erase(Side, Term, Target),
    /// `forall_add(x)`.
    ForallAdd(Variable),
    /// `exist_add(x)`.
    ExistAdd(Variable),
}

/// What an erase uses up: the first unused pattern that it names, or else the first such add.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// An index into [`Rule::patterns`].
    Pattern(usize),
    /// The index of an earlier [`Operation::Add`].
    Add(usize),
}

/// The net effect of a sequence of operations.
#[derive(Clone, Debug, Default)]
pub struct Effect {
    /// The indices of the patterns whose conjuncts go.
    pub erased: Vec<usize>,
    /// The formulas added and not erased afterwards, in order.
    pub added: Vec<(Side, Term)>,
    /// The new universals.
    pub forall: Vec<Variable>,
    /// The new existentials.
    pub exists: Vec<Variable>,
}

impl Effect {
    /// The net effect of `operations`.
    pub fn of(operations: &[Operation]) -> Effect {
        let mut effect = Effect::default();
        let undone = |index: usize| -> bool {
            operations
                .iter()
                .any(|op| matches!(op, Operation::Erase(_, _, Target::Add(add)) if *add == index))
        };
        for (index, operation) in operations.iter().enumerate() {
            match operation {
                Operation::Add(side, formula) if !undone(index) => {
                    effect.added.push((*side, formula.clone()))
                }
                Operation::Erase(_, _, Target::Pattern(pattern)) => effect.erased.push(*pattern),
                Operation::ForallAdd(variable) => effect.forall.push(variable.clone()),
                Operation::ExistAdd(variable) => effect.exists.push(variable.clone()),
                Operation::Add(..) | Operation::Erase(_, _, Target::Add(_)) => {}
            }
        }
        effect
    }
}

impl Check {
    /// The terms that it tests.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (first, second) = match &self.kind {
            CheckKind::Absent(_, term)
            | CheckKind::Lacks(_, term)
            | CheckKind::Infer(term)
            | CheckKind::Solve(_, term)
            | CheckKind::CannotInfer(term)
            | CheckKind::Needed(term)
            | CheckKind::Known(term) => (term, None),
            CheckKind::Differ(s, t)
            | CheckKind::Unifiable(s, t)
            | CheckKind::HasArgument(s, t)
            | CheckKind::SameHead(s, t, _) => (s, Some(t)),
        };
        std::iter::once(first).chain(second)
    }
}

impl Operation {
    /// The formula that it adds or erases.
    pub fn formula(&self) -> Option<&Term> {
        match self {
            Operation::Add(_, formula) | Operation::Erase(_, formula, _) => Some(formula),
            Operation::ForallAdd(_) | Operation::ExistAdd(_) => None,
        }
    }
}

impl Rule {
    /// How many [`Op::AnyField`] its patterns have. Each occurs once there, and they are numbered
    /// from 0 in order. An erase repeats those of its pattern, and nothing else builds one.
    pub fn field_variables(&self) -> u32 {
        let mut count = 0;
        for pattern in &self.patterns {
            (pattern.formula)
                .visit(&mut |part| count += u32::from(matches!(part.op(), Op::AnyField(_))));
        }
        count
    }

    /// The terms of its patterns, checks and action, in that order.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (operations, value): (&[Operation], Option<&Term>) = match &self.action {
            Action::Operations(operations) => (operations, None),
            Action::Instantiate(_, value) | Action::Substitute { value, .. } => (&[], Some(value)),
        };
        (self.patterns.iter().map(|pattern| &pattern.formula))
            .chain(self.checks.iter().flat_map(Check::terms))
            .chain(operations.iter().filter_map(Operation::formula))
            .chain(value)
    }
}
