//! What release 0.1.0 promised. See the README of this crate before you edit anything.

mod api;
mod cli;
mod goals;
mod rocq;
mod signatures;

use std::path::{Path, PathBuf};

/// A file or folder of this crate.
fn here(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}
