//! Suggestions for names that are not known.

use crate::{Diagnostic, Span};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Past these, a search for a near name would cost more than it helps.
const MAX_LENGTH: usize = 64;
const MAX_CANDIDATES: usize = 2_000;
/// The most candidates for all the unknown names of one file together.
const MAX_TOTAL: usize = 20_000;

/// Counts the candidates that one file has gone through, so that many errors take linear time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effort(Arc<AtomicUsize>);

impl Effort {
    /// As many of `candidates` as are still allowed.
    pub fn limit<I: IntoIterator>(&self, candidates: I) -> impl Iterator<Item = I::Item> {
        let allowed = |_: &I::Item| self.0.fetch_add(1, Ordering::Relaxed) < MAX_TOTAL;
        (candidates.into_iter().take(MAX_CANDIDATES)).take_while(allowed)
    }
}

/// The candidate that `name` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > MAX_LENGTH {
        return None;
    }
    let allowed = (name.chars().count() / 3).max(1);
    let lower = name.to_lowercase();
    (candidates.into_iter().take(MAX_CANDIDATES))
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| {
            (
                strsim::osa_distance(&lower, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|(distance, _)| *distance <= allowed && *distance < name.chars().count())
        .min()
        .map(|(_, candidate)| candidate)
}

/// "unknown `what`", with the nearest candidate if there is one.
pub(crate) fn unknown<'a>(
    what: &str,
    name: &str,
    span: Span,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let error = Diagnostic::new(span, format!("unknown {what} `{name}`"));
    match nearest(name, candidates) {
        Some(near) => error.with_help(format!("did you mean `{near}`?")),
        None => error,
    }
}
