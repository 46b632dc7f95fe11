//! Rocq projects: writing one, compiling it, and telling which strategies it proves.
//!
//! ```text
//! Project::new(libraries)  ->  .add(path, text)  ->  .write(folder)  ->  .build(..)  ->  .conditions(..)
//! ```

mod build;
mod compiler;
mod modules;
mod project;
mod report;
mod shipped;
mod verdicts;

pub(crate) use build::{Build, Progress, Rejection};
pub use project::RocqProject;
pub(crate) use project::{Project, has_shipped_proofs};
pub use report::{ConditionStatus, ProofReport, StrategyProof};
pub(crate) use verdicts::{CLOSED, check_path};
