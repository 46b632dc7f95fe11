//! The whole path, on the development in `tests/qcp/development`.

use crate::{compile_beside, qcp, reports, rocq};
use serde_json::Value;
use std::fs;
use std::path::Path;
use tempfile::TempDir;

const ARGS: [&str; 5] = [
    "programs/stock_goal.v",
    "--project",
    "_CoqProject",
    "--out",
    "proofs",
];

/// Each obligation that QCP would admit, and what must become of it. The open ones are false.
const ADMITTED: [(&str, &str); 17] = [
    ("count_safety_wit_1", "proved"),
    ("range_safety_wit_1", "proved"),
    ("pop_partial_solve_wit_1_pure", "proved"),
    ("pop_partial_solve_wit_1", "proved"),
    ("read_partial_solve_wit_1", "proved"),
    ("opaque_return_wit_1", "proved"),
    ("generic_return_wit_1", "proved"),
    // The type that these two are about may be empty. The second takes a polymorphic rule.
    ("peek_return_wit_1", "proved"),
    ("start_entail_wit_1", "proved"),
    ("unpack_return_wit_1", "proved"),
    // This one takes an inversion, which the solver leaves to Rocq.
    ("lift_return_wit_1", "proved"),
    ("wrong_return_wit_1", "open"),
    ("share_safety_wit_1", "open"),
    ("blank_return_wit_1", "open"),
    ("null_safety_wit_1", "open"),
    // An unsound rule closes this one.
    ("leak_return_wit_1", "rejected"),
    ("odd_return_wit_1", "unread"),
];

/// A copy of the development, with the file of admitted lemmas that QCP would write.
fn development() -> TempDir {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/qcp/development");
    let copy = tempfile::tempdir().unwrap();
    for folder in ["logic", "programs"] {
        fs::create_dir(copy.path().join(folder)).unwrap();
        for entry in fs::read_dir(source.join(folder)).unwrap().flatten() {
            fs::copy(
                entry.path(),
                copy.path().join(folder).join(entry.file_name()),
            )
            .unwrap();
        }
    }
    // A comment ends at any kind of line end.
    for name in ["_CoqProject", "programs/stock.strategies"] {
        let text = fs::read_to_string(source.join(name)).unwrap();
        fs::write(copy.path().join(name), text.replace('\n', "\r")).unwrap();
    }
    let lemmas =
        ADMITTED.map(|(name, _)| format!("Lemma proof_of_{name} : {name}.\nProof. Admitted.\n"));
    fs::write(
        copy.path().join("programs/stock_proof_auto.v"),
        lemmas.concat(),
    )
    .unwrap();
    copy
}

fn find<'a>(list: &'a Value, key: &str, value: &str) -> &'a Value {
    list.as_array()
        .unwrap()
        .iter()
        .find(|it| it[key] == value)
        .unwrap()
}

#[test]
fn the_proofs_take_the_place_of_the_admitted_ones() {
    let copy = development();
    let (root, out) = (copy.path(), copy.path().join("proofs"));
    let sources = [
        "logic/SeparationLogic",
        "programs/stock_lib",
        "programs/stock_strategy_goal",
        "programs/stock_strategy_proof",
        "programs/stock_goal",
    ];
    for source in sources {
        rocq(
            root,
            "coqc",
            &[
                "-R",
                "logic",
                "Tiny.SL",
                "-R",
                "programs",
                "Tiny.Programs",
                &format!("{source}.v"),
            ],
        );
    }
    let output = qcp(root, &[&ARGS[..], &["--json"]].concat());
    let [report] = &reports(&output)[..] else {
        panic!("one report")
    };
    assert_eq!(output.status.code(), Some(1));

    let obligation = |name| find(&report["obligations"], "name", name);
    let manual = [
        ("stack_return_wit_1", "proved"),
        ("either_entail_wit_1", "proved"),
        ("slot_entail_wit_1", "proved"),
        ("sign_return_wit_1", "proved"),
        ("push_return_wit_1", "reduced"),
        ("square_return_wit_1", "reduced"),
    ];
    for (name, status) in ADMITTED.into_iter().chain(manual) {
        assert_eq!(obligation(name)["status"], status, "{}", obligation(name));
    }
    assert_eq!(
        obligation("null_safety_wit_1")["residuals"][0],
        "forall p : Z, p <> 0"
    );
    assert_eq!(
        obligation("share_safety_wit_1")["residuals"][0],
        "forall n m : Z, n % (m) = 0"
    );
    assert_eq!(
        obligation("odd_return_wit_1")["reason"],
        "variable `P`: it ranges over assertions"
    );

    let rule = |id| find(&report["rules"], "id", id);
    assert_eq!(rule("1")["usable"], true);
    for (id, reason) in [
        ("2", "it has no condition"),
        ("3", "its soundness does not follow"),
        ("4", "line 24: expected `,`"),
    ] {
        assert!(
            rule(id)["reason"].as_str().unwrap().starts_with(reason),
            "{}",
            rule(id)
        );
    }
    let axioms = Vec::from_iter(
        report["axioms"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(Value::as_str),
    );
    let standard = ["classic", "functional_extensionality_dep"];
    let short = axioms.iter().filter_map(|it| it.rsplit('.').next());
    assert_eq!(Vec::from_iter(short), standard, "{axioms:?}");

    let read = |name: &str| fs::read_to_string(out.join(name)).unwrap();
    assert_eq!(read("stock_proof_auto.v").matches("Admitted").count(), 6);
    assert!(
        !(read("stock_proof_help.v") + &read("stellis-proofs/stock_bound.v")).contains("Admitted")
    );
    assert!(read("stock_proof_help.v").contains("Z.gcd n (Zlength l) <> 0"));

    // `make` finds all that the project needs, and the user's own check passes with it.
    rocq(
        &out,
        "coq_makefile",
        &["-f", "_CoqProject", "-o", "Makefile"],
    );
    rocq(&out, "make", &["--dry-run", "stock_proof_auto.vo"]);
    compile_beside(&out, &root.join("programs/stock_proof_manual.v"));
    compile_beside(&out, &root.join("programs/stock_goal_check.v"));
}

#[test]
fn bad_input_is_told_and_no_file_of_the_user_changes() {
    let copy = development();
    let root = copy.path();
    let theirs = root.join("programs/stock_proof_auto.v");
    let before = fs::read(&theirs).unwrap();
    fs::write(root.join("bad.toml"), "cells = 3").unwrap();
    fs::write(root.join("stray_goal.v"), "").unwrap();
    let cases: [(&[&str], &str); 8] = [
        (
            &[
                "programs/stock_goal.v",
                "--project",
                "_CoqProject",
                "--out",
                "programs",
            ],
            "stock_proof_auto.v",
        ),
        (
            &[
                "programs/stock_lib.v",
                "--project",
                "_CoqProject",
                "--out",
                "a",
            ],
            "is called `NAME_goal.v`",
        ),
        (
            &[
                "programs/none_goal.v",
                "--project",
                "_CoqProject",
                "--out",
                "a",
            ],
            "cannot read `programs/none_goal.v`",
        ),
        (
            &["stray_goal.v", "--project", "_CoqProject", "--out", "a"],
            "no `-Q` or `-R`",
        ),
        (
            &["programs/stock_goal.v", "--project", "none", "--out", "a"],
            "cannot read `none`",
        ),
        (
            &[&ARGS[..], &["--binding", "bad.toml"]].concat(),
            "bad.toml: TOML parse error at line 1",
        ),
        (
            &[&ARGS[..], &["--strategies", "none"]].concat(),
            "no such file or folder",
        ),
        (&[&ARGS[..], &["--no-check"]].concat(), "is it compiled?"),
    ];
    for (args, message) in cases {
        let output = qcp(root, args);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && errors.contains(message),
            "{args:?}: {errors}"
        );
    }
    assert_eq!(fs::read(&theirs).unwrap(), before);
    assert!(!root.join("a").exists());
}
