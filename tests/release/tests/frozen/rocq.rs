//! Stored Rocq proofs still check, and certificates still have their statements.

use crate::cli::{run, sandbox};
use crate::here;
use std::fs;
use stellis::{CertificateStatus, Certificates, ConditionStatus, RocqProject};
use stellis_release::{UNEXPORTED, shelves};

#[test]
fn stored_proofs_and_an_instance_of_the_logic_still_check() {
    let folder = sandbox();
    let project = folder.path().join("project");
    fs::create_dir_all(project.join("proofs")).unwrap();
    for entry in fs::read_dir(here("proofs")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), project.join("proofs").join(entry.file_name())).unwrap();
    }
    let standard = "acyclic array bst common dll memory queue ring sll";
    let libraries = standard
        .split(' ')
        .map(|name| stellis::library(name).unwrap());
    let written = RocqProject::write(libraries.chain([shelves::LIBRARY]), &project).unwrap();
    assert!(written.new_proof_files().is_empty());
    let report = written.check().unwrap();
    assert!(
        report.is_proved() && report.errors().count() == 0,
        "{report}"
    );
    let own = report
        .strategies()
        .iter()
        .filter(|it| it.library() == shelves::LIBRARY);
    assert_eq!(own.count(), 6);
    run(
        &folder,
        &format!("rocq shelves {standard} --out project"),
        0,
    );

    fs::copy(
        here("goals/valid/shelves.sl"),
        folder.path().join("shelves.sl"),
    )
    .unwrap();
    let out = run(&folder, "certify shelves.sl --out project", 0);
    assert!(out.contains("2 goals (2 proved): 2 checked"), "{out}");
}

#[test]
fn what_has_no_proof_is_open() {
    let folder = sandbox();
    let project = folder.path().join("project");
    let written = RocqProject::write([UNEXPORTED[1]], &project).unwrap();
    assert_eq!(
        written.new_proof_files(),
        [project.join("proofs/hasty_proofs.v")]
    );
    let report = written.check().unwrap();
    let proof = &report.strategies()[0];
    assert_eq!(
        (proof.strategy(), proof.status()),
        ("forget", ConditionStatus::Open)
    );
    assert!(proof.reason().is_some() && !report.is_proved());
    run(&folder, "rocq hasty --out project", 1);

    let mut certificates = Certificates::new();
    for (name, goal) in [
        ("read", "data_at(p, 7) |- exists v, data_at(p, v)"),
        ("own", "ping(p) |- pong(p)"),
    ] {
        let purifier = stellis::Purifier::new(
            goal.parse::<stellis::Entailment>()
                .unwrap()
                .signature()
                .libraries()
                .to_vec(),
        );
        let outcome = purifier
            .unwrap()
            .with_max_steps(5)
            .purify(&goal.parse().unwrap());
        certificates.add(name, name, &outcome);
    }
    assert_eq!(
        certificates.write(&project).unwrap()[0].status(),
        CertificateStatus::Written
    );
    let reports = certificates.check(&project).unwrap();
    let [read, own] = &reports[..] else {
        panic!("{reports:?}");
    };
    assert_eq!(
        (read.goal(), read.theorem(), read.error()),
        ("read", "read'certificate", None)
    );
    assert_eq!(read.status(), CertificateStatus::Checked);
    assert!(read.file().ends_with("certificates/read_certificates.v"));
    assert_eq!(own.status(), CertificateStatus::Open);
    assert!(
        own.open_premises()
            .any(|premise| premise.contains("to_pong"))
    );
}
