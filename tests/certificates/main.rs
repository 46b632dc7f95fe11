//! Certificates, checked by a real Rocq. Damaged ones are in `src/certificate/tests.rs`.

mod command;
mod forms;
mod goals;
mod premises;
#[path = "../check/random_goal.rs"]
mod random_goal;
mod statements;

use std::path::{Path, PathBuf};
use stellis::{CertificateReport, CertificateStatus, Certificates};
use tempfile::TempDir;

fn tests(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(path)
}

/// Asserts that Rocq accepts every certificate, with no open premise.
fn assert_checked(certificates: &Certificates) -> (TempDir, Vec<CertificateReport>) {
    let folder = TempDir::new().unwrap();
    let reports = certificates.check(folder.path()).unwrap();
    let others: Vec<String> = (reports.iter())
        .filter(|report| report.status() != CertificateStatus::Checked)
        .map(ToString::to_string)
        .collect();
    assert!(others.is_empty(), "{}", others.join("\n"));
    (folder, reports)
}

/// What Rocq prints for `text`, as a file of a development that uses the checked project in `folder`.
fn run_rocq(folder: &Path, text: &str) -> String {
    std::fs::write(folder.join("user.v"), text).unwrap();
    compile(folder, "user.v")
}

fn compile(folder: &Path, file: &str) -> String {
    let roots = ["theory", "conditions", "standard", "certificates"];
    let output = std::process::Command::new("coqc")
        .current_dir(folder)
        .args(roots.iter().flat_map(|root| ["-Q", root, "Stellis"]))
        .arg(file)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
    String::from_utf8(output.stdout).unwrap()
}

/// What the theorem of `report` states, on one line and without comments.
fn statement(report: &CertificateReport) -> String {
    let text = std::fs::read_to_string(report.file()).unwrap();
    let (_, rest) = text
        .split_once(&format!("Theorem {} :", report.theorem()))
        .unwrap();
    let (body, _) = rest.split_once(".\nProof.").unwrap();
    let code: String = body
        .split("(* ")
        .map(|part| part.rsplit(" *)").next().unwrap())
        .collect();
    code.split_whitespace().collect::<Vec<_>>().join(" ")
}
