//! The public face of the counterexample search: what it found in a library.

use crate::Library;
use std::fmt;
use stellis_models::{DEFAULT_TRIES, Finding, check_strategy};
use stellis_syntax::Strategy;

/// What every report ends with.
pub(crate) const NO_PROOF: &str = "Finding nothing is no proof: only some small heaps were tried. \
                                   `stellis rocq` states what to prove.";

/// Searches small heaps for counterexamples to the strategies of `library`.
///
/// The libraries that it uses are not checked. The search always goes the same way. What it finds
/// is real, but finding nothing is no proof.
///
/// ```
/// stellis::strategy! {
///     library careless;
///     strategy forget_a_cell {
///         left: data_at(?p, ?v)
///         action: left_erase(data_at(p, v));
///     }
/// }
///
/// # fn main() {
/// let report = stellis::check(careless::LIBRARY);
/// assert!(!report.passed());
/// let found = &report.counterexamples()[0];
/// assert_eq!((found.strategy(), found.flaw()), ("forget_a_cell", stellis::Flaw::Unsound));
/// # }
/// ```
pub fn check(library: Library) -> CheckReport {
    CheckReport::new(library, DEFAULT_TRIES)
}

/// For tests: panics with the counterexamples unless [`check`] passes on `library`.
///
/// ```
/// stellis::assert_no_counterexample(stellis::libs::common::LIBRARY);
/// ```
#[track_caller]
pub fn assert_no_counterexample(library: Library) {
    let report = check(library);
    assert!(report.passed(), "\n{report}");
}

/// What is wrong with a strategy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flaw {
    /// Its soundness condition is false.
    Unsound,
    /// It can turn a valid goal into an invalid one, and is not marked `#[lossy]`.
    Lossy,
}

/// A concrete state that shows a flaw. It prints the goal before and after, and draws the heap.
#[derive(Clone, Debug)]
pub struct Counterexample {
    library: Library,
    strategy: &'static Strategy,
    flaw: Flaw,
    picture: String,
}

impl Counterexample {
    /// The name of the strategy.
    pub fn strategy(&self) -> &str {
        &self.strategy.name
    }

    /// What it shows.
    pub fn flaw(&self) -> Flaw {
        self.flaw
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (flaw, help) = match self.flaw {
            Flaw::Unsound => ("is unsound", ""),
            Flaw::Lossy => (
                "is lossy: it can turn a valid goal into an invalid one",
                "\n  help: rule this out with a pattern or a check, or mark the strategy `#[lossy]`",
            ),
        };
        let (library, strategy) = (self.library, self.strategy);
        writeln!(f, "error: `{}::{}` {flaw}", library.name(), strategy.name)?;
        writeln!(f, "  --> {}:{}", library.file(), strategy.span.line)?;
        write!(f, "{}{help}", self.picture.trim_end())
    }
}

/// What [`check`] found in a library. It prints as `stellis check` does.
#[derive(Clone, Debug)]
pub struct CheckReport {
    library: Library,
    counterexamples: Vec<Counterexample>,
    /// The strategies for whose left side no state turned up.
    stateless: Vec<&'static str>,
}

impl CheckReport {
    /// Tries each strategy of `library` in about `tries` states for each kind of flaw.
    pub(crate) fn new(library: Library, tries: u32) -> CheckReport {
        let mut report = CheckReport {
            library,
            counterexamples: Vec::new(),
            stateless: Vec::new(),
        };
        for strategy in &library.syntax().strategies {
            let (flaw, picture) = match check_strategy(&library.syntax().signature, strategy, tries)
            {
                Finding::Unsound(picture) => (Flaw::Unsound, picture),
                Finding::Lossy(picture) => (Flaw::Lossy, picture),
                Finding::NoState => {
                    report.stateless.push(&strategy.name);
                    continue;
                }
                Finding::Nothing => continue,
            };
            report.counterexamples.push(Counterexample {
                library,
                strategy,
                flaw,
                picture,
            });
        }
        report
    }

    /// Whether no counterexample was found.
    pub fn passed(&self) -> bool {
        self.counterexamples.is_empty()
    }

    /// At most one counterexample for each strategy, in source order.
    pub fn counterexamples(&self) -> &[Counterexample] {
        &self.counterexamples
    }

    /// The counterexamples, and a summary.
    pub(crate) fn findings(&self) -> String {
        let strategies = &self.library.syntax().strategies;
        let count = |flaw: Flaw| {
            self.counterexamples
                .iter()
                .filter(|c| c.flaw == flaw)
                .count()
        };
        let mut text: String = self
            .counterexamples
            .iter()
            .map(|c| format!("{c}\n\n"))
            .collect();
        let noun = if strategies.len() == 1 {
            "strategy"
        } else {
            "strategies"
        };
        text += &format!("{}: {} {noun}", self.library.name(), strategies.len());
        match strategies.iter().filter(|strategy| strategy.lossy).count() {
            0 => {}
            marked => text += &format!(" ({marked} marked lossy)"),
        }
        text += &match (count(Flaw::Unsound), count(Flaw::Lossy)) {
            (0, 0) => ", no counterexample found\n".to_owned(),
            (unsound, lossy) => format!(", {unsound} unsound, {lossy} lossy\n"),
        };
        if !self.stateless.is_empty() {
            let names = self.stateless.join(", ");
            text += &format!("  note: no state was found for the left side of: {names}\n");
        }
        text
    }
}

impl fmt::Display for CheckReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{NO_PROOF}", self.findings())
    }
}
