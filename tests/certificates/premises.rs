//! What is not proved stays a premise: the conditions of a user's library, and a caller's solver.

use crate::statement;
use std::fs;
use stellis::{CertificateStatus, Certificates, Purifier, Signature, Status, libs};
use tempfile::TempDir;

stellis::strategy! {
    pub library boxes;

    spatial boxed(p: int) = exists v, data_at(p, v);

    strategy unbox {
        left:   boxed(?p)
        action: left_erase(boxed(p)); forall_add(v); left_add(data_at(p, v));
    }

    strategy enclose {
        right:  boxed(?p)
        left:   data_at(p, ?v)
        action: right_erase(boxed(p)); left_erase(data_at(p, v));
    }

    /// It has a sort variable, and several rules.
    strategy drop_reflexive {
        right:  ?x == x | left: ?x == x | right: (?x == x || false)
        check:  right_absent(true);
        action: right_add(true);
    }

    /// Unsound.
    strategy leak {
        priority: 20
        left:   data_at(?p, 13)
        action: left_erase(data_at(p, 13));
    }
}

#[test]
fn a_condition_is_a_premise_until_it_is_proved() {
    let signature = Signature::new([boxes::LIBRARY]).unwrap();
    let purifier = Purifier::new([boxes::LIBRARY]).unwrap();
    let mut certificates = Certificates::new();
    for text in [
        "boxed(p) |- boxed(p)",
        "data_at(p, 13) |- emp",
        "emp |- rev(l) == rev(l)",
        "x == x |- emp",
        "emp |- (x == x || false)",
    ] {
        let outcome = purifier.purify(&signature.parse_entailment(text).unwrap());
        assert_eq!(outcome.status(), Status::Proved, "{text}");
        assert!(outcome.step_count() > 0, "{text}");
        certificates.add("boxes", "goal", &outcome);
    }
    let folder = TempDir::new().unwrap();
    let reports = certificates.check(folder.path()).unwrap();
    for report in &reports {
        assert_eq!(report.status(), CertificateStatus::Open, "{report}");
    }
    assert_eq!(
        statement(&reports[1]),
        "(boxes_conditions.leak'condition) -> forall (p : Z), data_at p 13 |-- emp"
    );

    // Prove the sound ones, and only assume the other.
    let path = folder.path().join("proofs/boxes_proofs.v");
    let draft = fs::read_to_string(&path).unwrap();
    let proofs = draft.replacen("pre_process.\nAbort.", "finish.\nQed.", 3);
    fs::write(
        &path,
        proofs.replace("\nAbort.", concat!("\nAdmit", "ted.")),
    )
    .unwrap();
    let mut reports = certificates.check(folder.path()).unwrap();
    let leak = reports.remove(1);
    assert_eq!(leak.status(), CertificateStatus::Open, "{leak}");
    assert!(
        leak.to_string()
            .contains("assumes the condition of `boxes::leak`"),
        "{leak}"
    );
    for report in &reports {
        assert_eq!(report.status(), CertificateStatus::Checked, "{report}");
    }
    assert_eq!(
        statement(&reports[0]),
        "forall (p : Z), boxed p |-- boxed p"
    );
}

#[test]
fn what_the_callers_solver_vouches_for_is_a_premise() {
    let mut signature = Signature::new([libs::common::LIBRARY]).unwrap();
    signature
        .parse_declarations("pure alias(int, int);")
        .unwrap();
    let goal = signature
        .parse_entailment("alias(p, q) && data_at(p, 1) |- data_at(q, 1)")
        .unwrap();
    let purifier = Purifier::new([libs::common::LIBRARY]).unwrap();
    let trusting = purifier.with_solver(|_, fact| fact.to_string() == "p == q");
    let mut certificates = Certificates::new();
    certificates.add("vouched", "aliased", &trusting.purify(&goal));

    let folder = TempDir::new().unwrap();
    let report = certificates.check(folder.path()).unwrap().remove(0);
    assert_eq!(report.status(), CertificateStatus::Open, "{report}");
    assert_eq!(
        report.open_premises().collect::<Vec<_>>(),
        ["the side condition `p == q`"]
    );
    assert_eq!(
        statement(&report),
        "(forall (p q : Z), (alias p q) -> (p = q)) -> \
         forall (p q : Z), pure (alias p q) ** data_at p 1 |-- data_at q 1"
    );
}

stellis::strategy! {
    pub library endless;

    pure follows(int, int);

    #[allow(loops)]
    strategy again {
        left:   data_at(?p, ?v)
        left:   follows(v, ?w)
        action: left_erase(data_at(p, v)); left_add(data_at(p, w));
    }
}

#[test]
fn a_run_to_the_default_step_limit_is_accepted() {
    let signature = Signature::new([endless::LIBRARY]).unwrap();
    // A round of 50 steps is too long for the engine to notice, so it does not stop early.
    let round = String::from_iter((0..50).map(|i| format!("follows({i}, {}) && ", (i + 1) % 50)));
    let text = format!("{round}data_at(p, 1) |- emp");
    let goal = signature.parse_entailment(&text).unwrap();
    let outcome = Purifier::new([endless::LIBRARY]).unwrap().purify(&goal);
    assert_eq!(outcome.status(), Status::Limit);
    assert!(outcome.step_count() >= 10_000);
    let mut certificates = Certificates::new();
    certificates.add("endless", "goal", &outcome);
    let report = certificates
        .check(TempDir::new().unwrap().path())
        .unwrap()
        .remove(0);
    assert_eq!(report.status(), CertificateStatus::Open, "{report}");
}
