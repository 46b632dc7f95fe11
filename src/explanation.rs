//! Why a goal is stuck, or what ran into a limit.

use crate::linked::Libraries;
use crate::step::sided;
use crate::strategy::{SharedStrategy, intern, short_path};
use crate::{Side, Strategy, Term};
use std::fmt;
use std::sync::Arc;
use stellis_runtime::{self as runtime, Limit};

/// How many of the atoms that are left are printed.
const MAX_SHOWN_ATOMS: usize = 20;

/// How many characters of one atom or line are printed.
const MAX_SHOWN_CHARACTERS: usize = 1_000;

/// `text`, or its start if it is too long to read.
pub(crate) fn abridged(text: &str) -> String {
    match text.char_indices().nth(MAX_SHOWN_CHARACTERS) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text.to_owned(),
    }
}

/// Why a run did not finish. It prints as a few lines for a person.
#[derive(Clone)]
pub struct Explanation(pub(crate) runtime::Explanation, pub(crate) Arc<Libraries>);

impl Explanation {
    /// The spatial atoms that are left.
    pub fn atoms(&self) -> Vec<(Side, Term)> {
        sided(&self.0.atoms)
    }

    /// For a stuck goal, the strategies that came nearest to applying, the nearest first.
    pub fn near_misses(&self) -> Vec<NearMiss> {
        let miss = |inner: &runtime::NearMiss| NearMiss {
            strategy: SharedStrategy::new(inner.strategy.clone(), &self.1),
            inner: inner.clone(),
        };
        self.0.near_misses.iter().map(miss).collect()
    }

    /// At a limit, the strategies that kept firing, in their order.
    pub fn cycle(&self) -> Vec<Strategy> {
        self.shared_cycle().map(|it| it.to_static()).collect()
    }

    pub(crate) fn shared_cycle(&self) -> impl Iterator<Item = SharedStrategy> {
        (self.0.cycle.iter()).map(|it| SharedStrategy::new(it.clone(), &self.1))
    }

    /// The right disjuncts that could not be told apart, by their numbers from 1.
    pub(crate) fn undecided(&self) -> impl Iterator<Item = usize> {
        self.0.undecided.iter().map(|index| index + 1)
    }

    /// The limit that stopped the run, in a word.
    pub(crate) fn limit(&self) -> Option<&'static str> {
        self.0.limit.map(|limit| match limit {
            Limit::Steps | Limit::Cycle => "steps",
            Limit::Size => "size",
            Limit::Work => "work",
        })
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.limit() {
            _ if self.0.limit == Some(Limit::Cycle) => {
                f.write_str("the run repeats itself, and was stopped before the limit on steps")?
            }
            Some(limit) => write!(f, "the run reached the limit on {limit}")?,
            None if !self.0.undecided.is_empty() => {
                let numbers: Vec<String> = self.undecided().map(|it| it.to_string()).collect();
                let numbers = numbers.join(", ");
                write!(
                    f,
                    "no right disjunct can be chosen: {numbers} are neither proved nor ruled out"
                )?
            }
            None => f.write_str("no strategy applies")?,
        }
        if !self.0.atoms.is_empty() {
            f.write_str("\natoms that remain:")?;
        }
        for (side, atom) in self.atoms().iter().take(MAX_SHOWN_ATOMS) {
            write!(f, "\n  {side:6} {}", abridged(&atom.to_string()))?;
        }
        if self.0.atoms.len() > MAX_SHOWN_ATOMS {
            write!(f, "\n  and {} more", self.0.atoms.len() - MAX_SHOWN_ATOMS)?;
        }
        for name in &self.0.unmentioned {
            write!(f, "\nno strategy mentions `{name}`")?;
        }
        for (side, atom, cases) in &self.0.unchosen {
            let side = if *side == stellis_syntax::Side::Left {
                "owned"
            } else {
                "wanted"
            };
            write!(
                f,
                "\nno case could be chosen for the {side} {}:",
                abridged(&atom.to_string())
            )?;
            for case in cases.iter().take(MAX_SHOWN_ATOMS) {
                write!(f, "\n  case   {}", abridged(&case.to_string()))?;
            }
        }
        if !self.0.cycle.is_empty() {
            f.write_str("\nstrategies that cycle:")?;
        }
        for strategy in self.shared_cycle() {
            let (file, line) = (short_path(strategy.file()), strategy.syntax().span.line);
            write!(f, "\n  {strategy} ({file}:{line})")?;
        }
        if !self.0.near_misses.is_empty() {
            f.write_str("\nnearest strategies:")?;
        }
        for miss in self.near_misses() {
            let (file, line) = miss.place();
            write!(f, "\n  {} ({}:{line})", miss.strategy, short_path(file))?;
            for (side, conjunct) in miss.matched() {
                write!(f, "\n    matched {side}: {conjunct}")?;
            }
            write!(f, "\n    {}", miss.reason())?;
        }
        Ok(())
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A strategy that matched a stuck goal in part.
#[derive(Clone)]
pub struct NearMiss {
    inner: runtime::NearMiss,
    pub(crate) strategy: SharedStrategy,
}

impl NearMiss {
    /// The strategy.
    pub fn strategy(&self) -> Strategy {
        self.strategy.to_static()
    }

    /// The conjuncts that its leading patterns matched.
    pub fn matched(&self) -> Vec<(Side, Term)> {
        sided(&self.inner.matched)
    }

    /// The file and the line of the pattern or check that failed.
    pub fn location(&self) -> (&'static str, u32) {
        let (file, line) = self.place();
        (intern(file), line)
    }

    pub(crate) fn place(&self) -> (&str, u32) {
        (self.strategy.file(), self.inner.span.line)
    }

    /// What failed, for a person: "could not infer `i < n`", say.
    pub fn reason(&self) -> &str {
        &self.inner.reason
    }
}

print_as_text!(NearMiss, |miss| format!(
    "{}: {}",
    miss.strategy,
    miss.reason()
));
