//! The shipped theory and proofs.

use crate::{assert_accepted, conditions, repository};
use std::fs;
use stellis::{Library, RocqProject};
use tempfile::TempDir;

fn standard_libraries() -> Vec<Library> {
    let all = stellis::libraries().iter().copied();
    all.filter(|library| library.module().starts_with("stellis_libs::"))
        .collect()
}

#[test]
fn every_shipped_strategy_is_proved() {
    let folder = TempDir::new().unwrap();
    let project = RocqProject::write(standard_libraries(), folder.path()).unwrap();
    let report = project.check().unwrap();
    assert!(report.is_proved(), "{report}");
    assert!(
        project.new_proof_files().is_empty(),
        "not shipped: {:?}",
        project.new_proof_files()
    );

    let strategies = standard_libraries()
        .into_iter()
        .flat_map(|library| &library.syntax().strategies);
    let expected = strategies
        .filter(|strategy| stellis_rocq::text::has_condition(strategy))
        .count();
    assert!(expected > 0);
    assert_eq!(report.strategies().len(), expected);
}

#[test]
fn every_rocq_file_is_shipped_and_assumes_nothing() {
    let folder = TempDir::new().unwrap();
    RocqProject::write(standard_libraries(), folder.path()).unwrap();
    for (source, shipped) in [("theory", "theory"), ("proofs", "standard")] {
        for entry in fs::read_dir(repository().join("rocq").join(source)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|extension| extension == "v") {
                let copy = folder.path().join(shipped).join(path.file_name().unwrap());
                assert!(
                    copy.exists(),
                    "{path:?} is not in rocq/src/project/shipped.rs, or no proof needs it"
                );
                let text = fs::read_to_string(&path).unwrap();
                let banned = ["Admitted", "Axiom", "Axioms", "Conjecture", "admit"];
                let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
                assert_eq!(
                    words.find(|word| banned.contains(word)),
                    None,
                    "in {path:?}"
                );
            }
        }
    }
}

#[test]
fn the_tactics_do_what_they_say() {
    assert_accepted(
        conditions::paper::LIBRARY,
        include_str!("tactics/Examples.v"),
    );
}

#[test]
fn the_list_functions_have_their_documented_meaning_and_the_model_needs_no_axiom() {
    let source = "From Stellis Require Import Logic Heap. Import ListNotations.
        Goal nth (-3) [7; 8] = 7 /\\ nth 1 [7; 8] = 8 /\\ nth 2 [7; 8] = 0
          /\\ update_nth (-1) 5 [7; 8] = [5; 8] /\\ update_nth 2 5 [7; 8] = [7; 8]
          /\\ sublist (-1) 1 [7; 8] = [7] /\\ sublist 1 9 [7; 8] = [8] /\\ sublist 1 (-1) [7; 8] = []
          /\\ length [7; 8] = 2.
        Proof. repeat split. Qed.
        Redirect \"model\" Print Assumptions cell_is_not_emp.";
    let (folder, project) = crate::project_with(conditions::paper::LIBRARY, source);
    let report = project.check().unwrap();
    assert_eq!(report.errors().count(), 0, "{report}");
    let printed = fs::read_to_string(folder.path().join("model.out")).unwrap();
    assert_eq!(printed.trim(), "Closed under the global context");
}
