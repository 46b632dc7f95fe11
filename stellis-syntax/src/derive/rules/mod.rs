//! The strategies that the laws of a predicate give.
//!
//! The right side drives. A wanted cell opens the owned atom that holds it. A wanted atom takes the
//! owned cell or segment that starts where it does, and moves on. Each such step uses up a piece of
//! memory or of the contents, which is why the strategies do not loop.

mod build;
mod cancel;
mod draft;
mod guess;
mod index;
mod owned;
mod recall;
mod run;
mod split;
mod walk;
mod wanted;

pub use draft::{Derivation, Output};

use super::shape::{Factoring, Predicate, Walk};

/// The priorities. They lie in the bands of the standard library `common`, and all but the first
/// two come after the default priority, so that written strategies go first.
mod band {
    /// In a second pass: what memory implies, before it is cancelled.
    pub const RECALL: u32 = 2;
    pub const LEND: u32 = 3;
    /// What is plainly the same, or plainly empty.
    pub const PLAIN: u32 = 11;
    pub const OPEN: u32 = 12;
    pub const WALK: u32 = 13;
    pub const CLOSE: u32 = 14;
    /// What needs the solver to compare addresses.
    pub const ARITHMETIC: u32 = 19;
    pub const REASON: u32 = 22;
    /// What loses nothing, but is seldom of use.
    pub const LATE: u32 = 28;
    pub const GUESS: u32 = 30;
    pub const FINISH: u32 = 40;

    /// When a segment pays for part of a structure. One with computed addresses waits until the
    /// solver has looked for wanted cells inside it.
    pub fn of_walks(segment: &super::Predicate, usual: u32) -> u32 {
        match segment.front.has_computed_places() {
            true => ARITHMETIC,
            false => usual,
        }
    }

    /// When to ask the solver whether two atoms start at one place. Where addresses are computed
    /// that is routine, and must precede the strategies for arrays, which would take the cells.
    pub fn of_aliases(predicate: &super::Predicate) -> u32 {
        match predicate.front.has_computed_places() {
            true => ARITHMETIC,
            false => REASON + 1,
        }
    }
}

/// The strategies for `predicate` alone.
pub fn alone(out: &mut Output, predicate: &Predicate) {
    if predicate.is_abbreviation() {
        wanted::abbreviation(out, predicate);
        owned::abbreviation(out, predicate);
        return;
    }
    recall::all_of(out, predicate);
    cancel::all_of(out, predicate);
    owned::all_of(out, predicate);
    if let Some(join) = predicate
        .segment
        .as_ref()
        .and_then(|segment| segment.join.as_ref())
    {
        along(out, predicate, predicate, join);
    }
    run::all_of(out, predicate);
    wanted::all_of(out, predicate);
    guess::alone(out, predicate);
}

/// The strategies by which `segment` lies along `target`.
pub fn along(out: &mut Output, segment: &Predicate, target: &Predicate, walk: &Walk) {
    walk::all_of(out, [segment, target], walk);
    guess::along(out, [segment, target], walk);
}

/// The strategies for two predicates that may own the same cell.
pub fn together(out: &mut Output, first: &Predicate, second: &Predicate) {
    recall::apart(out, first, second);
}

/// The strategies between a tagged union and its part.
pub fn union(out: &mut Output, whole: &Predicate, part: &Predicate, factoring: &Factoring) {
    owned::factor(out, [whole, part], factoring);
    wanted::factor(out, [whole, part], factoring);
}
