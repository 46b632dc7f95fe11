//! A user's project: its proof file, what counts as proved, and what is refreshed or removed.

use crate::own_library::stack;
use crate::{check_with, conditions::paper, project_with};
use std::fs;
use stellis::ConditionStatus::{Failed, Open, Proved, Unchecked};
use stellis::{ConditionStatus, ErrorKind, ProofReport, RocqProject};
use tempfile::TempDir;

const STACK_PROOFS: &str = include_str!("../../examples/own_library/rocq/proofs/stack_proofs.v");

fn statuses(report: &ProofReport, library: &str) -> Vec<ConditionStatus> {
    let own = report
        .strategies()
        .iter()
        .filter(|proof| proof.library().name() == library);
    own.map(|proof| proof.status()).collect()
}

#[test]
fn the_example_is_proved() {
    let report = check_with(stack::LIBRARY, STACK_PROOFS);
    assert!(report.is_proved(), "{report}");
    assert_eq!(statuses(&report, "stack"), [Proved; 4]);
}

#[test]
fn a_new_proof_file_compiles_proves_nothing_and_is_never_overwritten() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("proofs/paper_proofs.v");
    let project = RocqProject::write([paper::LIBRARY], folder.path()).unwrap();
    assert_eq!(project.new_proof_files(), std::slice::from_ref(&file));
    assert!(!fs::read_to_string(&file).unwrap().contains("Admitted"));
    let report = project.check().unwrap();
    assert_eq!(
        (statuses(&report, "paper"), report.errors().count()),
        (vec![Open; 6], 0),
        "{report}"
    );
    assert!(report.to_string().contains("open s0: "), "{report}");

    fs::write(&file, "(* mine *)").unwrap();
    let again = RocqProject::write([paper::LIBRARY], folder.path()).unwrap();
    assert!(again.new_proof_files().is_empty());
    assert_eq!(fs::read_to_string(&file).unwrap(), "(* mine *)");
}

#[test]
fn git_sees_only_the_proofs_and_a_gitignore_is_never_replaced() {
    let (folder, project) = project_with(stack::LIBRARY, STACK_PROOFS);
    assert!(project.check().unwrap().is_proved());
    let git = |arguments: &str| {
        let mut git = std::process::Command::new("git");
        git.args(arguments.split(' ')).current_dir(folder.path());
        String::from_utf8(git.output().unwrap().stdout).unwrap()
    };
    git("init -q");
    assert_eq!(
        git("ls-files --others --exclude-standard"),
        ".gitignore\nproofs/stack_proofs.v\n"
    );

    let other = TempDir::new().unwrap();
    let file = other.path().join(".gitignore");
    fs::write(&file, "mine").unwrap();
    RocqProject::write([stack::LIBRARY], other.path()).unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), "mine");
}

#[test]
fn only_a_closed_proof_of_the_exact_condition_counts() {
    let report = check_with(
        paper::LIBRARY,
        "From Stellis Require Import Tactics Heap paper_conditions.
         Axiom cheat : False.
         Section Proofs. Context {SL : SepLogic}.
         Lemma s0_sound : s0'condition. Admitted.
         Lemma s1_sound : s1'condition. Proof. destruct cheat. Qed.
         Lemma either_sound : either'condition. Proof. finish. Qed.
         Hypothesis wishful : False.
         Lemma unfold_sound : unfold'condition. Proof. destruct wishful. Qed.
         End Proofs.
         #[global] Instance only_this_model : SepLogic | 0 := heap_model (fun p _ => p).
         Lemma reflexive_sound : reflexive'condition. Proof. finish. Qed.
         Definition unsound'condition := True.
         Lemma unsound_sound : unsound'condition. Proof. split. Qed.",
    );
    assert_eq!(
        statuses(&report, "paper"),
        [Open, Open, Open, Proved, Open, Open],
        "{report}"
    );
    let reason = |n: usize| report.strategies()[n].reason().unwrap();
    assert!(
        reason(0).contains("rests on `paper_proofs.s0_sound`"),
        "{report}"
    );
    assert!(
        reason(1).contains("rests on `paper_proofs.cheat`"),
        "{report}"
    );
    for n in [2, 4, 5] {
        assert!(reason(n).contains("does not state"), "{report}");
    }
}

#[test]
fn an_outdated_proof_fails_and_names_its_strategy() {
    let (folder, project) = project_with(stack::LIBRARY, STACK_PROOFS);
    assert!(project.check().unwrap().is_proved());
    let outdated = STACK_PROOFS.replace("witness q.", "witness gone.");
    fs::write(folder.path().join("proofs/stack_proofs.v"), outdated).unwrap();
    let report = project.check().unwrap();
    assert_eq!(statuses(&report, "stack"), [Proved, Proved, Proved, Failed]);
    let text = report.to_string();
    assert!(
        text.contains("failed push_node")
            && text.contains("stack_proofs.v:23, in `push_node_sound`"),
        "{text}"
    );
    assert!(!folder.path().join("proofs/stack_proofs.vo").exists());
}

#[test]
fn each_lemma_has_its_own_verdict_whatever_befalls_the_others() {
    let report = check_with(
        paper::LIBRARY,
        "From Stellis Require Import Tactics paper_conditions.
         Section Proofs. Context {SL : SepLogic}.
         Lemma s0_sound : s0'condition. Proof. pre_process.
         Lemma helper : True.
         Proof. idtac.
           exact 1. Qed.
         Lemma s1_sound : s1'condition. Proof. pose helper. finish. Qed.
         Lemma unfold_sound : unfold'condition. Proof. exact ((. Qed.
         Lemma either_sound : either'condition.
         Proof. assert (True /\\ True). { split. - split. - split. } finish. Qed.
         Lemma reflexive_sound : reflexive'condition. Proof. finish. Qed.
         Lemma unsound_sound : unsound'condition. Admitted.
         End Proofs.",
    );
    let expected = [Failed, Unchecked, Failed, Proved, Proved, Open];
    assert_eq!(statuses(&report, "paper"), expected, "{report}");
    let text = report.to_string();
    for part in [
        "unchecked s1: `s1_sound` uses `helper`, which Rocq rejects",
        "paper_proofs.v:6, in `helper`: ",
        "paper_proofs.v:8, in `unfold_sound`: Syntax error",
    ] {
        assert!(text.contains(part), "{text}");
    }

    let report = check_with(paper::LIBRARY, "From Stellis Require Import gone.");
    assert_eq!(statuses(&report, "paper"), [Unchecked; 6], "{report}");
}

#[test]
fn a_strategy_without_a_lemma_gets_one_to_paste() {
    let (before, _) = STACK_PROOFS.split_once("Lemma push_node_sound").unwrap();
    let report = check_with(stack::LIBRARY, &format!("{before}End Proofs."));
    let stubs: Vec<_> = (report.strategies().iter())
        .filter_map(|proof| proof.lemma_to_add())
        .collect();
    let stub = "Lemma push_node_sound : push_node'condition.\nProof.\n  pre_process.\nAbort.\n";
    assert_eq!(stubs, [stub]);
    assert!(report.to_string().contains(stub), "{report}");

    let pasted = check_with(stack::LIBRARY, &format!("{before}{stub}End Proofs."));
    assert_eq!(statuses(&pasted, "stack"), [Proved, Proved, Proved, Open]);
    assert!(!pasted.to_string().contains("add to") && pasted.errors().count() == 0);
}

#[test]
fn an_edit_is_noticed_however_the_proof_file_reaches_the_file() {
    let lemma = |name: &str, proof: &str| {
        format!(
            "From Stellis Require Import Tactics paper_conditions.
             Lemma {name}_sound {{SL : SepLogic}} : {name}'condition. {proof}."
        )
    };
    let (folder, project) = project_with(
        paper::LIBRARY,
        "Load by_name. Load \"outside/by_path\". From Stellis Require Import deep.
         Definition either_sound {SL : SepLogic} := either_sound.",
    );
    let files = [
        ("proofs/by_name.v", "s0"),
        ("outside/by_path.v", "reflexive"),
        ("proofs/sub/deep.v", "either"),
    ];
    for (proof, status) in [("Proof. finish. Qed", Proved), ("Admitted", Open)] {
        for (path, name) in files {
            let file = folder.path().join(path);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, lemma(name, proof)).unwrap();
        }
        let report = project.check().unwrap();
        let expected = [status, Open, Open, status, status, Open];
        assert_eq!(statuses(&report, "paper"), expected, "{report}");
    }
    let manifest = fs::read_to_string(folder.path().join("_CoqProject")).unwrap();
    assert!(manifest.contains("proofs/sub/deep.v\n") && !manifest.contains("by_name"));

    // Now only the file that `coqdep` does not see changes.
    fs::write(
        folder.path().join(files[0].0),
        lemma("s0", "Proof. finish. Qed"),
    )
    .unwrap();
    assert_eq!(statuses(&project.check().unwrap(), "paper")[0], Proved);
}

#[test]
fn lemma_files_are_built_when_required_and_a_cycle_is_an_error() {
    let (folder, _) = project_with(
        paper::LIBRARY,
        "From Stellis Require Import extra. Check answer.",
    );
    let with_extra = |text: &str| {
        fs::write(folder.path().join("proofs/extra.v"), text).unwrap();
        RocqProject::write([paper::LIBRARY], folder.path())
            .unwrap()
            .check()
            .unwrap()
            .to_string()
    };
    fs::write(folder.path().join("proofs/unused.v"), "Nonsense.").unwrap();
    assert!(!with_extra("Definition answer := 42.").contains("error"));
    assert!(with_extra("Definition question := 42.").contains("answer was not found"));
    assert!(with_extra("From Stellis Require paper_proofs.").contains("form a cycle"));
}

#[test]
fn generated_files_are_refreshed_left_alone_or_removed() {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name);
    RocqProject::write([paper::LIBRARY, stack::LIBRARY], folder.path()).unwrap();
    let modified = || {
        fs::metadata(path("theory/Logic.v"))
            .unwrap()
            .modified()
            .unwrap()
    };
    let (before, conditions) = (
        modified(),
        fs::read_to_string(path("conditions/paper_conditions.v")).unwrap(),
    );
    fs::remove_file(path("conditions/paper_conditions.v")).unwrap();
    fs::write(path("conditions/stack_conditions.vo"), "").unwrap();
    fs::write(path("conditions/notes.v"), "(* mine *)").unwrap();

    RocqProject::write([paper::LIBRARY], folder.path()).unwrap();
    assert_eq!(modified(), before);
    assert_eq!(
        fs::read_to_string(path("conditions/paper_conditions.v")).unwrap(),
        conditions
    );
    for stale in [
        "conditions/stack_conditions.v",
        "conditions/stack_conditions.vo",
        "standard/common_proofs.v",
        "checks/stack_check.v",
    ] {
        assert!(!path(stale).exists(), "{stale}");
    }
    assert!(path("proofs/stack_proofs.v").exists() && path("conditions/notes.v").exists());
    assert!(
        !fs::read_to_string(path("_CoqProject"))
            .unwrap()
            .contains("stack")
    );
}

#[test]
fn files_that_are_not_ours_are_not_replaced() {
    for name in ["_CoqProject", "theory/Logic.v"] {
        let folder = TempDir::new().unwrap();
        fs::create_dir(folder.path().join("theory")).unwrap();
        fs::write(folder.path().join(name), "mine").unwrap();
        let error = RocqProject::write([paper::LIBRARY], folder.path()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::File, "{error}");
        assert_eq!(
            fs::read_to_string(folder.path().join(name)).unwrap(),
            "mine"
        );
    }
}
