//! Rocq projects: writing one, compiling it, and telling which strategies it proves.
//!
//! ```text
//! Project::new(libraries)  ->  .add(path, text)  ->  .write(folder)  ->  .build(..)  ->  .report(..)
//! ```

mod build;
mod checks;
mod compiler;
mod error;
mod folder;
mod library;
mod modules;
mod shipped;
mod verdicts;

pub use build::{Build, Progress, Rejection};
pub use error::{Error, Result};
pub use folder::{Folder, Project};
pub use library::Library;
pub use verdicts::{CLOSED, Standing, Verdict, Verdicts};
