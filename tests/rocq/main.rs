//! Conditions, tactics and projects, checked by a real Rocq.

mod command;
mod conditions;
mod definitions;
mod derived;
mod files;
mod goal_files;
mod names;
#[path = "../../examples/own_library/library.rs"]
mod own_library;
mod project;
#[cfg(unix)]
mod runs;
mod sandbox;
mod standard;

use std::fs;
use std::path::Path;
use stellis::{Library, ProofReport, RocqProject};
use tempfile::TempDir;

/// Writes the project for `library`, with `proofs` as its proof file.
fn project_with(library: Library, proofs: &str) -> (TempDir, RocqProject) {
    let folder = TempDir::new().unwrap();
    let module = stellis_rocq::text::proofs_module(library.name());
    fs::create_dir(folder.path().join("proofs")).unwrap();
    fs::write(folder.path().join(format!("proofs/{module}.v")), proofs).unwrap();
    let project = RocqProject::write([library], folder.path()).unwrap();
    (folder, project)
}

fn check_with(library: Library, proofs: &str) -> ProofReport {
    let (_folder, project) = project_with(library, proofs);
    project.check().unwrap()
}

/// Asserts that Rocq accepts `source`, which may require the theory and the conditions of `library`.
fn assert_accepted(library: Library, source: &str) {
    let report = check_with(library, source);
    assert_eq!(report.errors().count(), 0, "{report}");
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}
