//! Strategies in goal files get conditions, a proof file, verdicts and certificates.

use crate::sandbox::Sandbox;
use stellis::{CertificateStatus, Certificates, GoalFile, RocqProject};

/// A library whose predicate `boxed` is the cell at `offset`.
fn boxes(offset: u8) -> String {
    format!(
        "#[opaque] spatial boxed(p: int, v: int) = data_at(p + {offset}, v);
         strategy open_box {{
             priority: 0
             left: boxed(?p, ?v)
             action: left_erase(boxed(p, v)); left_add(data_at(p + {offset}, v));
         }}
         goal opens: boxed(p, 1) |- data_at(p + {offset}, 1);\n"
    )
}

fn prove(sandbox: &Sandbox, library: &str) {
    let path = format!("out/proofs/{library}_proofs.v");
    let proofs = sandbox
        .read(&path)
        .replace("pre_process.\nAbort.", "finish.\nQed.");
    sandbox.write(&path, &proofs);
}

#[test]
fn a_used_file_is_proved_once_for_the_files_that_use_it() {
    let user = "use \"lib/boxes.sl\"; fn secret(int) -> int;
        goal g: boxed(p, secret(0)) |- data_at(p + 1, secret(0));";
    let sandbox = Sandbox::with(&[("lib/boxes.sl", &boxes(1)), ("g.sl", user)]);
    let certify = "certify g.sl lib/boxes.sl --out out";
    let open = [
        "created out/proofs/boxes_proofs.v",
        "assumes the condition of `boxes::open_box`",
    ];
    sandbox.run(certify).expect(1, &open);
    prove(&sandbox, "boxes");
    sandbox
        .run(certify)
        .expect(0, &["total: 2 goals (2 proved): 2 checked"]);
    sandbox
        .run("rocq g.sl --out out")
        .expect(0, &["boxes: 1 of 1 proved"]);
    assert_eq!(
        sandbox.list("out/proofs"),
        ["boxes_proofs.v", "boxes_proofs.vo"]
    );

    // A later strategy has a parameter that the proof file lacks. The lines to paste bring it.
    let later = "pure good(int);
        strategy trust { priority: 0 right: good(?x) check: infer(good(x)); action: right_erase(good(x)); }";
    sandbox.write("lib/boxes.sl", &(boxes(1) + later));
    let run = sandbox.run("rocq lib/boxes.sl --out out");
    let (_, rest) = run
        .expect(1, &["boxes: 1 of 2 proved"])
        .1
        .split_once("section:\n")
        .unwrap();
    let (stub, _) = rest.split_once("Abort.").unwrap();
    let proofs = sandbox.read("out/proofs/boxes_proofs.v");
    let pasted = format!("{stub}finish. Qed.\nEnd Proofs.");
    sandbox.write(
        "out/proofs/boxes_proofs.v",
        &proofs.replace("End Proofs.", &pasted),
    );
    sandbox
        .run("rocq lib/boxes.sl --out out")
        .expect(0, &["boxes: 2 of 2 proved"]);
}

#[test]
fn files_of_one_stem_keep_their_own_proofs_in_any_order() {
    let sandbox = Sandbox::with(&[("a/x.sl", &boxes(1)), ("b*)\"/x.sl", &boxes(2))]);
    sandbox
        .run("rocq a/x.sl --out out --no-check")
        .expect(0, &["proofs/x_proofs.v"]);
    let run = sandbox.run("certify b*)\"/x.sl --out out --no-check");
    run.expect(0, &["proofs/x_2_proofs.v"]);
    prove(&sandbox, "x_2");

    let run = sandbox.run("certify b*)\"/x.sl a/x.sl --out out");
    run.expect(
        1,
        &[
            "\"/x.sl: 1 goal (1 proved): 1 checked",
            "a/x.sl: 1 goal (1 proved): 1 open",
        ],
    );
    let run = sandbox.run("rocq b*)\"/x.sl a/x.sl --out out");
    run.expect(1, &["x_2 (b*)\"/x.sl): 1 of 1 proved", "x: 0 of 1 proved"]);

    // A file that has moved takes the proofs that are left without one.
    std::fs::rename(sandbox.path("a"), sandbox.path("c")).unwrap();
    let run = sandbox.run("rocq c/x.sl --out out --no-check");
    assert!(!run.expect(0, &[]).1.contains("created"), "{run:?}");
}

#[test]
fn the_same_from_rust_and_a_bad_lemma_spoils_only_the_goals_that_use_it() {
    let sandbox = Sandbox::with(&[("x.sl", &boxes(1))]);
    let unsound =
        "strategy lose { priority: 0 left: data_at(?p, 13) action: left_erase(data_at(p, 13)); }
        goal leak: data_at(p, 13) |- emp;";
    sandbox.write("x.sl", &(boxes(1) + unsound));
    let library = stellis::load_library(sandbox.path("x.sl")).unwrap();
    let project = RocqProject::write([library], sandbox.path("out")).unwrap();
    assert_eq!(
        project.new_proof_files(),
        [sandbox.path("out/proofs/x_proofs.v")]
    );
    prove(&sandbox, "x");

    let mut certificates = Certificates::new();
    for goal in GoalFile::read(sandbox.path("x.sl")).unwrap().goals() {
        certificates.add("x", goal.name(), &stellis::purify(goal.entailment()));
    }
    let reports = certificates.check(sandbox.path("out")).unwrap();
    let statuses: Vec<_> = reports.iter().map(|report| report.status()).collect();
    assert_eq!(
        statuses,
        [CertificateStatus::Checked, CertificateStatus::Open]
    );
    assert!(
        reports[1]
            .to_string()
            .contains("in `lose_sound`: Tactic failure"),
        "{}",
        reports[1]
    );
}
