//! Rocq certificates: from the trace of a run to a theorem that Rocq has checked.
//!
//! `claim` says what is to be proved. `deep`, `trace` and `cases` turn the run into data for the checker
//! of `theory/Certificate.v`, with a lemma for each thing that the checker takes on trust. `theorem`
//! states the claim and applies the checker, `file` puts the parts together, and `check` runs Rocq.

mod cases;
mod check;
mod claim;
mod deep;
mod file;
mod instance;
mod search;
mod skeleton;
mod theorem;
mod trace;
mod writer;

pub use check::{Layout, Report, Standing, is_closed};
pub use claim::{Certificate, Claim, Framing};
pub use file::{File, render, render_inline};
