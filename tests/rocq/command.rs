//! `stellis rocq`.

use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// The exit status, standard output and standard error of `stellis rocq ARGUMENTS --out FOLDER`.
fn run(folder: &Path, arguments: &[&str], variables: &[(&str, &str)]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stellis"));
    command
        .arg("rocq")
        .args(arguments)
        .arg("--out")
        .arg(folder)
        .envs(variables.iter().copied());
    let output = command.output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

#[test]
fn checks_a_library_and_compiles_nothing_the_second_time() {
    let parent = TempDir::new().unwrap();
    let folder = parent.path().join("a folder-name");
    let (status, out, _) = run(&folder, &["common"], &[]);
    assert!(
        status == 0 && out.starts_with("common: ") && !out.contains("open"),
        "{out}"
    );
    assert_eq!(run(&folder, &["common"], &[]), (0, out, String::new()));
}

#[test]
fn make_builds_the_project_without_stellis() {
    let folder = TempDir::new().unwrap();
    assert_eq!(
        run(folder.path(), &["common", "--no-check"], &[("PATH", "")]).0,
        0
    );
    let make = Command::new("sh")
        .args([
            "-c",
            "coq_makefile -f _CoqProject -o Makefile && make conditions/common_conditions.vo",
        ])
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert!(
        make.status.success(),
        "{}",
        String::from_utf8_lossy(&make.stderr)
    );
    assert!(
        folder
            .path()
            .join("conditions/common_conditions.vo")
            .exists()
    );
}

#[test]
fn a_missing_rocq_an_unknown_library_and_the_time_limit_are_named() {
    let folder = TempDir::new().unwrap();
    let (status, _, errors) = run(
        folder.path(),
        &["common"],
        &[("PATH", folder.path().to_str().unwrap())],
    );
    assert!(
        status == 2 && errors.contains("neither `coqc` nor `rocq` is on the PATH"),
        "{errors}"
    );

    let (status, _, errors) = run(folder.path(), &["comon"], &[]);
    assert!(status == 2 && errors.contains("comon"), "{errors}");

    let limits = [("STELLIS_ROCQ_TIMEOUT", "0"), ("STELLIS_ROCQ_CACHE", "")];
    let (status, out, progress) = run(folder.path(), &["common"], &limits);
    assert!(
        status == 1 && out.contains("Builtins.v: Rocq did not finish within 0 s"),
        "{out}"
    );
    assert!(progress.contains("] theory/Builtins.v"), "{progress}");
}
