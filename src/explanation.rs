//! Why a goal is stuck, or what ran into a limit.

use crate::step::sided;
use crate::{Side, Strategy, Term};
use std::fmt;
use stellis_runtime::{self as runtime, Limit};

/// How many of the atoms that are left are printed.
const MAX_SHOWN_ATOMS: usize = 20;

/// Why a run did not finish. It prints as a few lines for a person.
#[derive(Clone)]
pub struct Explanation(pub(crate) runtime::Explanation);

impl Explanation {
    /// The spatial atoms that are left.
    pub fn atoms(&self) -> Vec<(Side, Term)> {
        sided(&self.0.atoms)
    }

    /// For a stuck goal, the strategies that came nearest to applying, the nearest first.
    pub fn near_misses(&self) -> Vec<NearMiss> {
        self.0.near_misses.iter().cloned().map(NearMiss).collect()
    }

    /// At the step limit, the strategies that kept firing, in their order.
    pub fn cycle(&self) -> Vec<Strategy> {
        let strategies = self.0.cycle.iter();
        strategies
            .map(|&(library, inner)| Strategy { library, inner })
            .collect()
    }

    /// The limit that stopped the run, in a word.
    pub(crate) fn limit(&self) -> Option<&'static str> {
        self.0.limit.map(|limit| match limit {
            Limit::Steps => "steps",
            Limit::Size => "size",
            Limit::Work => "work",
        })
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.limit() {
            Some(limit) => write!(f, "the run reached the limit on {limit}")?,
            None => f.write_str("no strategy applies")?,
        }
        if !self.0.atoms.is_empty() {
            f.write_str("\natoms that remain:")?;
        }
        for (side, atom) in self.atoms().iter().take(MAX_SHOWN_ATOMS) {
            write!(f, "\n  {side:6} {atom}")?;
        }
        if self.0.atoms.len() > MAX_SHOWN_ATOMS {
            write!(f, "\n  and {} more", self.0.atoms.len() - MAX_SHOWN_ATOMS)?;
        }
        if !self.0.cycle.is_empty() {
            f.write_str("\nstrategies that cycle:")?;
        }
        for strategy in self.cycle() {
            let (file, line) = strategy.location();
            write!(f, "\n  {strategy} ({file}:{line})")?;
        }
        if !self.0.near_misses.is_empty() {
            f.write_str("\nnearest strategies:")?;
        }
        for miss in self.near_misses() {
            let (file, line) = miss.location();
            write!(f, "\n  {} ({file}:{line})", miss.strategy())?;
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
pub struct NearMiss(runtime::NearMiss);

impl NearMiss {
    /// The strategy.
    pub fn strategy(&self) -> Strategy {
        Strategy {
            library: self.0.library,
            inner: self.0.strategy,
        }
    }

    /// The conjuncts that its leading patterns matched.
    pub fn matched(&self) -> Vec<(Side, Term)> {
        sided(&self.0.matched)
    }

    /// The Rust file and the line of the pattern or check that failed.
    pub fn location(&self) -> (&'static str, u32) {
        (self.0.library.file(), self.0.span.line)
    }

    /// What failed, for a person: "could not infer `i < n`", say.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }
}

print_as_text!(NearMiss, |miss| format!(
    "{}: {}",
    miss.strategy(),
    miss.reason()
));
