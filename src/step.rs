//! The trace: which strategies were applied, to what, and on which side conditions.

use crate::linked::Libraries;
use crate::strategy::{SharedStrategy, intern};
use crate::term::terms;
use crate::{Strategy, Term, Variable};
use std::fmt;
use std::sync::Arc;
use stellis_runtime::StrategyRef;
use stellis_syntax::{self as syntax, trace};

/// A side of the turnstile. It prints as `left` or `right`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The antecedent.
    Left,
    /// The consequent.
    Right,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Side::Left => "left",
            Side::Right => "right",
        })
    }
}

pub(crate) fn sided(conjuncts: &[(syntax::Side, syntax::Term)]) -> Vec<(Side, Term)> {
    let convert = |(side, term): &(syntax::Side, syntax::Term)| match side {
        syntax::Side::Left => (Side::Left, Term(term.clone())),
        syntax::Side::Right => (Side::Right, Term(term.clone())),
    };
    conjuncts.iter().map(convert).collect()
}

/// One application of a strategy. It prints as a few lines that say what changed.
#[derive(Clone)]
pub struct Step {
    inner: trace::Step,
    pub(crate) strategy: SharedStrategy,
}

impl Step {
    /// A step of a run in a signature that has the `linked` libraries.
    pub(crate) fn new(inner: trace::Step, linked: &Arc<Libraries>) -> Step {
        let (library, index) = (inner.library.clone(), inner.strategy);
        let strategy = SharedStrategy::new(StrategyRef { library, index }, linked);
        Step { inner, strategy }
    }

    /// The strategy.
    pub fn strategy(&self) -> Strategy {
        self.strategy.to_static()
    }

    /// The value of each of the strategy's named variables, those that it adds included.
    pub fn bindings(&self) -> Vec<(&'static str, Term)> {
        (self
            .named_values()
            .map(|(name, value)| (intern(name), value)))
        .collect()
    }

    pub(crate) fn named_values(&self) -> impl Iterator<Item = (&str, Term)> {
        let names = self
            .inner
            .rule()
            .variables
            .iter()
            .map(|it| it.name.as_str());
        let pairs = names.zip(terms(&self.inner.bindings));
        pairs.filter(|it| !syntax::is_wildcard(it.0))
    }

    /// The conjuncts that it erased.
    pub fn erased(&self) -> Vec<(Side, Term)> {
        sided(&self.inner.erased())
    }

    /// The conjuncts that it added.
    pub fn added(&self) -> Vec<(Side, Term)> {
        sided(&self.inner.added())
    }

    /// The variable that it replaced by `instantiate` or `substitute`, and the replacement.
    pub fn replaced(&self) -> Option<(Variable, Term)> {
        let (variable, value) = self.inner.replaced()?;
        Some((Variable(variable), Term(value)))
    }

    /// What its `infer` checks established.
    pub fn side_conditions(&self) -> Vec<SideCondition> {
        let conditions = self.inner.side_conditions.iter();
        conditions.cloned().map(SideCondition).collect()
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.strategy)?;
        if self.strategy.syntax().lossy {
            f.write_str(" (lossy)")?;
        }
        for (index, (name, value)) in self.named_values().enumerate() {
            let lead = if index == 0 { " with" } else { "," };
            write!(f, "{lead} {name} := {value}")?;
        }
        for condition in self.side_conditions() {
            let how = if condition.is_assumed() {
                "assume"
            } else {
                "infer "
            };
            write!(f, "\n  {how}   {}", condition.fact())?;
        }
        for (sign, conjuncts) in [('-', self.erased()), ('+', self.added())] {
            for (side, conjunct) in conjuncts {
                write!(f, "\n  {sign} {side:6} {conjunct}")?;
            }
        }
        match self.replaced() {
            Some((variable, value)) => write!(f, "\n  replace  {variable} by {value}"),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A fact that an `infer` check drew from the left side.
#[derive(Clone)]
pub struct SideCondition(trace::SideCondition);

impl SideCondition {
    /// The pure conjuncts of the left side, at that step, from which the fact follows.
    pub fn premises(&self) -> Vec<Term> {
        terms(&self.0.premises)
    }

    /// The fact.
    pub fn fact(&self) -> Term {
        Term(self.0.fact.clone())
    }

    /// Whether it rests on the word of [your solver](crate::Purifier::with_solver), with no proof.
    pub fn is_assumed(&self) -> bool {
        self.0.justification.is_none()
    }
}

impl fmt::Debug for SideCondition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SideCondition")
            .field("premises", &self.premises())
            .field("fact", &self.fact())
            .field("is_assumed", &self.is_assumed())
            .finish()
    }
}
