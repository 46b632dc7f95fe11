//! The check can fail: Rocq rejects the certificate of a damaged trace, for the right reason, and
//! still accepts its neighbours.

use super::{CertificateStatus, Certificates};
use crate::{Purifier, Signature, libs};
use stellis_rocq::certificate::{Certificate, Claim, Framing, is_closed, render};
use stellis_rocq::project::{Progress, Project, Rejection, Session};
use stellis_syntax::trace::{BranchKind, Branching, Derivation};
use stellis_syntax::{Op, Term};
use tempfile::TempDir;

const CELLS: &str =
    "data_at(p, 1) ** data_at(q, n) |- exists v, 0 < v && data_at(q, v) ** data_at(p, 1)";
const ALIAS: &str = "x <= y && y <= x && data_at(x, 1) |- data_at(y, 1)";
const READ: &str = "data_at(p, 1) ** data_at(q, 2) |- exists v, data_at(p, v)";
const CASES: &str =
    "(data_at(p, 1)) || (exists u, 0 < u && data_at(p, u)) |- exists v, 0 < v && data_at(p, v)";
const CHOICE: &str =
    "data_at(p, n) |- (n == 0 && data_at(p, 0)) || (exists v, v != 0 && data_at(p, v))";
const FACTS: &str = "(forall (k: int), nth(k, l) < 5) && data_at(p, if x < 0 { 1 } else { 2 }) \
    |- (forall (k: int), nth(k, l) < 5) && data_at(p, if x < 0 { 1 } else { 2 })";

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

fn branching(derivation: &mut Derivation) -> &mut Branching {
    derivation.branching.as_mut().unwrap()
}

/// Claims the first of two right disjuncts for the case that has the second.
fn choose_otherwise(certificate: &mut Certificate) {
    for case in &mut branching(&mut certificate.derivation).cases {
        branching(&mut case.derivation).kind = BranchKind::RightDisjunct(0);
    }
}

/// Replaces operators in the right side of the goal, and not in the trace.
fn change_operator(certificate: &mut Certificate, new: fn(&Op) -> Option<Op>) {
    fn changed(term: &Term, new: fn(&Op) -> Option<Op>) -> Term {
        let op = new(term.op()).unwrap_or_else(|| term.op().clone());
        let args = term.args().iter().map(|arg| changed(arg, new));
        Term::new(op, args, term.sort().clone())
    }
    for conjunct in &mut certificate.derivation.goal.right {
        *conjunct = changed(conjunct, new);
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
    let cases: [(&str, &str, Damage, &[&str]); 17] = [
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
        ("cases", CASES, |_| {}, &[]),
        (
            "dropped_case",
            CASES,
            |it| drop(branching(&mut it.derivation).cases.pop()),
            &["rejects a split into cases"],
        ),
        (
            "other_case",
            CASES,
            |it| {
                let cases = &mut branching(&mut it.derivation).cases;
                cases[1].derivation = cases[0].derivation.clone();
            },
            &["rejects its cases", "OtherCases"],
        ),
        (
            "other_choice",
            CHOICE,
            choose_otherwise,
            &["rejects the choice of a disjunct"],
        ),
        (
            "other_quantifier",
            FACTS,
            |it| change_operator(it, |op| op.binder().cloned().map(Op::Exists)),
            &["NoMatchOnRight"],
        ),
        (
            "other_test",
            FACTS,
            |it| change_operator(it, |op| (*op == Op::Lt).then_some(Op::Le)),
            &["NoMatchOnRight"],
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
    assert!(output.contains("verdict'of1"), "{output}");
}
