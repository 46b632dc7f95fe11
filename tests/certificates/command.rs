//! `stellis certify`, as a user runs it.

use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const VALID: &str = "goal cell: data_at(p, 7) |- exists v, data_at(p, v);\n";

fn certify(folder: &Path, args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stellis"));
    command
        .current_dir(folder)
        .arg("certify")
        .args(args)
        .args(["--out", "out"]);
    command
}

/// The exit status, the output and the messages.
fn run(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn certificate_files(folder: &Path) -> Vec<String> {
    let manifest = fs::read_to_string(folder.join("out/_CoqProject")).unwrap();
    let files = manifest
        .lines()
        .filter_map(|line| line.strip_prefix("certificates/"));
    files.map(str::to_owned).collect()
}

#[test]
fn files_of_any_name_are_certified_side_by_side() {
    let folder = TempDir::new().unwrap();
    for path in ["in/a/Logic.sl", "in/b/Logic.sl", "in/1 é'-x.sl"] {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, VALID).unwrap();
    }
    let (status, output, messages) = run(&mut certify(folder.path(), &["in"]));
    assert_eq!(status, 0, "{output}{messages}");
    assert!(
        output.contains("total: 3 goals (3 proved): 3 checked\n"),
        "{output}"
    );
    let expected = [
        "Logic_2_certificates.v",
        "Logic_certificates.v",
        "goals_1____x_certificates.v",
    ];
    assert_eq!(certificate_files(folder.path()), expected);

    // A later run leaves nothing of the earlier one.
    let (status, ..) = run(&mut certify(folder.path(), &["in/a", "--no-check"]));
    assert_eq!(status, 0);
    assert_eq!(certificate_files(folder.path()), ["Logic_certificates.v"]);
    assert!(
        !folder
            .path()
            .join("out/certificates/Logic_2_certificates.v")
            .exists()
    );
}

#[test]
fn a_small_file_gets_only_the_standard_proofs_that_it_uses() {
    let folder = TempDir::new().unwrap();
    let goal = "use sll; goal join: lseg(p, q, a) ** listrep(q, b) |- listrep(p, a ++ b);";
    fs::write(folder.path().join("join.sl"), goal).unwrap();
    let proofs = || {
        let (status, output, messages) =
            run(&mut certify(folder.path(), &["join.sl", "--no-check"]));
        assert_eq!(status, 0, "{output}{messages}");
        fs::read_to_string(folder.path().join("out/derived/sll_derived.v")).unwrap()
    };
    let some = proofs();
    assert!(some.contains("Lemma lseg_starts_listrep_sound") && !some.contains("lbseg"));

    // A file of the user's may use any lemma of a module that it names.
    let own = folder.path().join("out/proofs/own.v");
    fs::create_dir_all(own.parent().unwrap()).unwrap();
    fs::write(own, "From Stellis Require sll_derived.").unwrap();
    assert!(proofs().contains("lbseg"));
}

#[test]
fn a_bad_or_stuck_goal_loses_no_other() {
    let folder = TempDir::new().unwrap();
    let text = format!("{VALID}goal bad: data_at(p) |- emp;\ngoal leak: data_at(p, 1) |- emp;");
    fs::write(folder.path().join("g.sl"), text).unwrap();
    let (status, output, messages) = run(&mut certify(folder.path(), &["g.sl"]));
    assert_eq!(status, 2);
    assert!(messages.contains("g.sl:2:"), "{messages}");
    assert!(
        output.contains("g.sl: 2 goals (1 proved, 1 stuck): 2 checked\n"),
        "{output}"
    );

    let only_leak = ["g.sl", "--goal", "leak", "--no-check"];
    let (status, output, _) = run(&mut certify(folder.path(), &only_leak));
    assert_eq!(status, 1);
    assert!(output.contains("1 goal (1 stuck): 1 written\n"), "{output}");
    let (status, output, _) = run(certify(folder.path(), &only_leak).arg("--frame"));
    assert_eq!(status, 0);
    assert!(
        output.contains("1 goal (1 proved): 1 written\n"),
        "{output}"
    );
}

#[test]
fn only_checking_needs_rocq() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("g.sl"), VALID).unwrap();
    let (status, _, messages) = run(certify(folder.path(), &["g.sl"]).env("PATH", ""));
    assert_eq!(status, 2);
    assert!(messages.contains("cannot run Rocq"), "{messages}");
    let (status, ..) = run(certify(folder.path(), &["g.sl", "--no-check"]).env("PATH", ""));
    assert_eq!(status, 0);
}
