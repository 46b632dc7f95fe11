//! The files of the verifier QCP: its goal files and `.strategies` files, and the proofs that take the
//! place of those that it admits. `stellis-binding` does the proving.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod goal_file;
mod proofs;
mod sentences;
mod strategies;

pub use goal_file::{GoalFile, Obligation};
pub use proofs::{Options, Report, RuleReport, prove};
pub use strategies::Search;

/// The binding to QCP's library.
pub const BINDING: &str = include_str!("../qcp.toml");

/// The text of a file, whatever its line ends and its encoding of comments.
fn read(path: &std::path::Path) -> stellis_binding::Result<String> {
    let fail = |why: &dyn std::fmt::Display| {
        stellis_binding::Error::File(format!("cannot read `{}`: {why}", path.display()))
    };
    // Reading a pipe would block.
    if !path.metadata().map_err(|it| fail(&it))?.is_file() {
        return Err(fail(&"it is not a file"));
    }
    let bytes = std::fs::read(path).map_err(|it| fail(&it))?;
    Ok(String::from_utf8_lossy(&bytes)
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}
