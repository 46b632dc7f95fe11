//! Stellis removes or replaces only a file that it wrote and that is unchanged, and leaves no stale
//! script that could be taken for a result.

use crate::sandbox::{CELL, Run, Sandbox};
use std::fs::File;

const CERTIFY: &str = "certify g.sl --out out --no-check";
const EXPORT: &str = "purify g.sl --smt2 out";

/// A generated file as version 0.1.0 wrote it: the same but for the last line.
fn unsealed(text: &str) -> String {
    let (body, seal) = text.trim_end().rsplit_once('\n').unwrap();
    assert!(seal.contains("checksum"), "{seal}");
    format!("{body}\n")
}

#[test]
fn an_edited_file_of_a_project_is_neither_replaced_nor_removed() {
    let sandbox = Sandbox::with(&[("g.sl", CELL), ("h.sl", CELL)]);
    sandbox.run(CERTIFY).expect(0, &[]);
    let certificate = "out/certificates/g_certificates.v";
    let original = sandbox.read(certificate);
    for path in [
        certificate,
        "out/_CoqProject",
        "out/theory/Logic.v",
        "out/conditions/common_conditions.v",
    ] {
        let ours = sandbox.read(path);
        let edited = ours.replacen('\n', "\n\n", 1);
        sandbox.write(path, &edited);
        let run = sandbox.run("certify g.sl h.sl --out out --no-check");
        run.expect(2, &[path, "was edited"]);
        assert_eq!(sandbox.read(path), edited);
        assert_eq!(sandbox.list("out/certificates"), ["g_certificates.v"]);
        sandbox.write(path, &ours);
    }

    sandbox.write("out/certificates/copy.v", &original);
    sandbox.write(certificate, &format!("{original}Check 1.\n"));
    sandbox
        .run("certify h.sl --out out --no-check")
        .expect(0, &[]);
    let all = ["copy.v", "g_certificates.v", "h_certificates.v"];
    assert_eq!(sandbox.list("out/certificates"), all);
    assert!(!sandbox.read("out/_CoqProject").contains("g_certificates"));
}

#[test]
fn a_project_of_the_first_release_is_taken_over_and_loses_nothing() {
    let sandbox = Sandbox::with(&[("g.sl", CELL)]);
    sandbox.run(CERTIFY).expect(0, &[]);
    let mut paths = vec!["out/_CoqProject".to_owned()];
    for folder in ["theory", "conditions", "standard", "checks", "certificates"] {
        let names = sandbox.list(&format!("out/{folder}"));
        paths.extend(names.iter().map(|name| format!("out/{folder}/{name}")));
    }
    for path in &paths {
        sandbox.write(path, &unsealed(&sandbox.read(path)));
    }
    let edited = sandbox.read("out/certificates/g_certificates.v") + "Check 1.\n";
    sandbox.write("out/certificates/g_certificates.v", &edited);
    sandbox.write("out/certificates/mine.v", &edited);

    let run = sandbox.run("certify g.sl --out out");
    run.expect(
        0,
        &["1 checked", "kept out/certificates/g_certificates.v.orig"],
    );
    assert_eq!(run.1.matches(".orig").count(), 1, "{run:?}");
    assert_eq!(
        sandbox.read("out/certificates/g_certificates.v.orig"),
        edited
    );
    assert_eq!(sandbox.read("out/certificates/mine.v"), edited);
    assert!(
        paths
            .iter()
            .all(|path| sandbox.read(path).contains("checksum"))
    );
}

#[test]
fn no_script_outlives_its_goal() {
    let both = "goal a: emp |- emp; goal b: emp |- emp;";
    let cases: [(&str, &str, &[&str]); 7] = [
        ("goal a: emp |- oops(; goal b: emp |- emp;", "", &["b.smt2"]),
        (
            "goal a: data_at(p, 1) |- emp; goal b: emp |- emp;",
            "",
            &["b.smt2"],
        ),
        ("gaol a: emp |- emp; goal b: emp |- emp;", "", &["b.smt2"]),
        ("goal c: emp |- emp;", "", &["c.smt2"]),
        ("goal b: emp |- emp;", " --goal a", &["b.smt2"]),
        ("", "", &[]),
        ("\0\0\0", "", &[]),
    ];
    for (text, options, left) in cases {
        let sandbox = Sandbox::with(&[("g.sl", both)]);
        sandbox.run(EXPORT).expect(0, &[]);
        sandbox.write("g.sl", text);
        sandbox.run(&format!("{EXPORT}{options}"));
        assert_eq!(sandbox.list("out/g"), left, "{text}");
    }
}

#[test]
fn scripts_from_standard_input_add_up() {
    let sandbox = Sandbox::with(&[]);
    for (text, status) in [
        ("a: emp |- emp", 0),
        ("b: emp |- emp", 0),
        ("c: emp |- emp", 0),
        ("a: emp |- f(1)", 2),
    ] {
        sandbox.write("g.sl", &format!("goal {text};"));
        let input = File::open(sandbox.path("g.sl")).unwrap();
        Run::of(sandbox.command("purify - --smt2 out").stdin(input)).expect(status, &[]);
    }
    assert_eq!(sandbox.list("out/stdin"), ["b.smt2", "c.smt2"]);
}

#[test]
fn a_script_of_the_users_is_neither_replaced_nor_removed() {
    let sandbox = Sandbox::with(&[
        (
            "g.sl",
            "goal stuck: data_at(p, 1) |- emp; goal a: emp |- emp;",
        ),
        ("out/g/stuck.smt2", "(check-sat)"),
    ]);
    sandbox.run(EXPORT).expect(1, &["stuck.smt2 is yours"]);
    let edited = sandbox.read("out/g/a.smt2") + "(get-model)";
    sandbox.write("out/g/a.smt2", &edited);
    sandbox
        .run(EXPORT)
        .expect(2, &["a.smt2: the file there was edited"]);
    assert_eq!(sandbox.read("out/g/a.smt2"), edited);
    assert_eq!(sandbox.read("out/g/stuck.smt2"), "(check-sat)");
}

#[test]
fn scripts_of_the_first_release_are_set_aside_if_they_could_mislead() {
    let goals = "goal a: emp |- emp; goal b: emp |- emp; goal c: emp |- emp;";
    let sandbox = Sandbox::with(&[("g.sl", goals)]);
    sandbox.run(EXPORT).expect(0, &[]);
    let old = unsealed(&sandbox.read("out/g/a.smt2"));
    for name in ["a", "b", "c", "copy"] {
        sandbox.write(&format!("out/g/{name}.smt2"), &old);
    }
    sandbox.write(
        "g.sl",
        "goal a: emp |- emp; goal b: emp |- f(1); goal c: emp |- x < 0;",
    );
    sandbox.run(EXPORT).expect(
        2,
        &["kept out/g/b.smt2.orig", "copy.smt2 is from an earlier"],
    );
    let left = [
        "a.smt2",
        "b.smt2.orig",
        "c.smt2",
        "c.smt2.orig",
        "copy.smt2",
    ];
    assert_eq!(sandbox.list("out/g"), left);
    assert_eq!(sandbox.read("out/g/c.smt2.orig"), old);
}

#[test]
fn goals_that_differ_only_in_case_get_a_script_each() {
    let sandbox = Sandbox::with(&[(
        "g.sl",
        "goal Aa: emp |- first < 0; goal aa: emp |- second < 0;",
    )]);
    for options in ["", " --goal aa", " -j 2"] {
        sandbox
            .run(&format!("{EXPORT}{options}"))
            .expect(0, &["its script is out/g/aa-2.smt2"]);
        assert_eq!(sandbox.list("out/g"), ["Aa.smt2", "aa-2.smt2"]);
        assert!(sandbox.read("out/g/Aa.smt2").contains("first"));
        assert!(sandbox.read("out/g/aa-2.smt2").contains("second"));
    }
}
