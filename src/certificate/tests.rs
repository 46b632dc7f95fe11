//! The check can fail: Rocq rejects the certificate of a damaged trace, for the right reason, and
//! still accepts its neighbours.

use super::{CertificateStatus, Certificates};
use crate::{Purifier, Signature, libs};
use stellis_rocq::certificate::{Certificate, Claim, Framing, is_closed, render};
use stellis_rocq::project::{Progress, Project, Rejection, Session};
use stellis_syntax::{Op, Term};
use tempfile::TempDir;

const CELLS: &str =
    "data_at(p, 1) ** data_at(q, n) |- exists v, 0 < v && data_at(q, v) ** data_at(p, 1)";
const ALIAS: &str = "x <= y && y <= x && data_at(x, 1) |- data_at(y, 1)";
const READ: &str = "data_at(p, 1) ** data_at(q, 2) |- exists v, data_at(p, v)";

/// What damages a certificate.
type Damage = fn(&mut Certificate);

fn certificates(goals: &[(&str, &str, Damage)]) -> Certificates {
    let signature = Signature::new([libs::common::LIBRARY]).unwrap();
    let purifier = Purifier::new([libs::common::LIBRARY]).unwrap();
    let mut certificates = Certificates::new();
    for (name, text, damage) in goals {
        let goal = signature.parse_entailment(text).unwrap();
        let outcome = match *text {
            READ => purifier.infer_frame(&goal),
            _ => purifier.purify(&goal),
        };
        certificates.add("damaged", name, &outcome);
        damage(certificates.all.last_mut().unwrap());
    }
    certificates
}

/// Turns `y <= x` into `y <= x + 1` wherever the trace has it, so only the side condition is wrong.
fn weaken_premise(certificate: &mut Certificate) {
    let derivation = &mut certificate.derivation;
    let old = derivation.goal.left[1].clone();
    let sum = Term::new(
        Op::Add,
        [old.args()[1].clone(), Term::int(1)],
        stellis_syntax::Sort::Int,
    );
    let new = Term::prop(Op::Le, [old.args()[0].clone(), sum]);
    let sides = derivation
        .steps
        .iter_mut()
        .flat_map(|step| &mut step.side_conditions);
    for fact in sides
        .flat_map(|side| &mut side.premises)
        .chain(&mut derivation.goal.left)
    {
        if *fact == old {
            *fact = new.clone();
        }
    }
}

fn change_frame(certificate: &mut Certificate, change: fn(&mut Framing)) {
    match &mut certificate.claim {
        Claim::Frame(split) => change(split),
        other => panic!("{other:?}"),
    }
}

#[test]
fn each_damaged_trace_is_rejected_and_no_other() {
    let cases: [(&str, &str, Damage, &[&str]); 11] = [
        ("first", CELLS, |_| {}, &[]),
        (
            "dropped_step",
            CELLS,
            |it| drop(it.derivation.steps.remove(0)),
            &["OtherResidual"],
        ),
        (
            "changed_binding",
            ALIAS,
            |it| it.derivation.steps[0].bindings[0] = Term::int(7),
            &["rejects step 1 (`", "NoMatchOn"],
        ),
        (
            "false_side_condition",
            ALIAS,
            weaken_premise,
            &["rejects the side condition `", "x + 1"],
        ),
        ("middle", ALIAS, |_| {}, &[]),
        (
            "missing_premise",
            ALIAS,
            |it| drop(it.derivation.goal.left.remove(1)),
            &["NotInferred"],
        ),
        (
            "changed_residual",
            CELLS,
            |it| it.derivation.residual.right.clear(),
            &["OtherResidual"],
        ),
        (
            "not_proved",
            CELLS,
            |it| it.claim = Claim::Proved,
            &["NotFinished"],
        ),
        (
            "leaky_frame",
            READ,
            |it| change_frame(it, |split| split.frame.clear()),
            &["OtherFrame"],
        ),
        (
            "changed_witness",
            READ,
            |it| change_frame(it, |split| split.wanted = split.frame.clone()),
            &["OtherWitnesses"],
        ),
        ("last", READ, |_| {}, &[]),
    ];
    let folder = TempDir::new().unwrap();
    let goals = cases.map(|(name, text, damage, _)| (name, text, damage));
    let reports = certificates(&goals).check(folder.path()).unwrap();
    assert_eq!(reports.len(), cases.len());
    for (report, (name, _, _, causes)) in reports.iter().zip(cases) {
        assert_eq!(report.goal(), name);
        let expected = match causes {
            [] => CertificateStatus::Checked,
            _ => CertificateStatus::Failed,
        };
        assert_eq!(report.status(), expected, "{report}");
        for cause in causes {
            assert!(
                report.error().unwrap().contains(cause),
                "no `{cause}` in {report}"
            );
        }
    }
}

/// What Rocq says of the file for `CELLS` once `old` is replaced by `new` in its text.
fn edited(old: &str, new: &str) -> Result<String, Rejection> {
    let certificates = certificates(&[("cells", CELLS, |_| {})]);
    let text = render(&[&certificates.all[0]], &|library, _| {
        Some(format!("{library}_proofs"))
    })
    .text;
    assert!(text.contains(old), "{text}");
    let (folder, path) = (TempDir::new().unwrap(), "certificates/edited.v".to_owned());
    let mut project = Project::new(&[crate::rocq::in_project(libs::common::LIBRARY)]);
    project.add(&path, &text.replacen(old, new, 1));
    let quiet = &mut |_: Progress| {};
    let mut session = Session::open(folder.path(), quiet).unwrap();
    session.write(&project).unwrap();
    let mut build = session.build([&path]).unwrap();
    build.remove(&path).unwrap()
}

#[test]
fn the_statement_is_tied_to_the_data() {
    let rejection = edited("pure (0 < n)", "pure (0 <= n)").unwrap_err();
    assert_eq!(rejection.item.as_deref(), Some("cells'certificate"));
    assert!(
        rejection.message.contains("Illegal application"),
        "{rejection}"
    );
}

#[test]
fn a_theorem_that_is_only_assumed_is_noticed() {
    let replay = "Proof. vm_compute. reflexivity. Qed.";
    let output = edited(replay, concat!("Admit", "ted.")).unwrap();
    assert!(!is_closed(&output), "{output}");
    assert!(output.contains("verdict'1"), "{output}");
}
