//! The generated conditions are the paper's, and an unsound strategy's is false.

use crate::{assert_accepted, check_with};
use std::fs;
use stellis::{ConditionStatus, RocqProject};
use tempfile::TempDir;

stellis::strategy! {
    pub library paper;

    field data, next;
    spatial listrep(p: int, l: list<int>) = match l {
        nil => p == 0,
        cons(a, t) => exists y, p != 0
            && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y) ** listrep(y, t),
    };
    spatial lseg(p: int, q: int, l: list<int>) = match l {
        nil => p == q,
        cons(a, t) => exists y, p != 0
            && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y) ** lseg(y, q, t),
    };

    strategy s0 {
        priority: 1
        left:   lseg(?p, ?q, ?l1)
        right:  listrep(p, ?l2)
        action:
            left_erase(lseg(p, q, l1));
            right_erase(listrep(p, l2));
            exist_add(l3);
            right_add(l2 == app(l1, l3));
            right_add(listrep(q, l3));
    }

    strategy s1 {
        priority: 0
        left:   lseg(?p, ?q, ?l1)
        right:  lseg(p, q, ?l2)
                listrep(q, ?l3)
        action:
            left_erase(lseg(p, q, l1));
            right_erase(lseg(p, q, l2));
            right_add(l2 == l1);
    }

    strategy unfold {
        left:   lseg(?p, ?q, ?l)
        check:  infer(p != q);
        action: left_erase(lseg(p, q, l));
                forall_add(a); forall_add(y); forall_add(t);
                left_add(l == cons(a, t));
                left_add(data_at(field_addr(p, data), a));
                left_add(data_at(field_addr(p, next), y));
                left_add(lseg(y, q, t));
    }

    strategy either {
        right:  listrep(0, nil) | lseg(0, 0, nil)
        check:  right_absent(0 == 0);
        action: right_add(0 == 0);
    }

    strategy reflexive {
        right:  ?x == x
        action: right_erase(x == x);
    }

    strategy choose {
        right:  exists x, ?x == ?t
        action: instantiate(x -> t);
    }

    strategy unsound {
        right: listrep(?p, ?l)
        action: right_erase(listrep(p, l));
    }
}

const HEADER: &str = "From Stellis Require Import Tactics Heap paper_conditions.
    Ltac same A B := let A := eval red in A in constr_eq A B.
    Ltac shows G := lazymatch goal with |- ?H => constr_eq G H end.
    Section Tests. Context {SL : SepLogic}.\n";

fn assert_holds(commands: &str) {
    assert_accepted(paper::LIBRARY, &format!("{HEADER}{commands}\nEnd Tests."));
}

#[test]
fn the_raw_and_the_simplified_condition_of_s0_are_the_papers() {
    assert_holds(
        "Goal True. same s0'condition (forall p q l1, lseg p q l1
           |-- emp ** (ALL l2 l3, pure (l2 = l1 ++ l3) ** listrep q l3 -* listrep p l2)). Abort.
         Goal s0'condition.
           pre_process. lazymatch goal with H : l2 = _ |- _ => revert H end.
           shows (l2 = l1 ++ l3 -> lseg p q l1 ** listrep q l3 |-- listrep p l2).
         Abort.",
    );
}

#[test]
fn kept_patterns_infer_forall_add_alternatives_and_sort_variables_reach_the_condition() {
    assert_holds(
        "Goal True.
         same s1'condition (forall p q l1, lseg p q l1
           |-- emp ** (ALL l2 l3, listrep q l3 ** pure (l2 = l1) -* lseg p q l2 ** listrep q l3)).
         same unfold'condition (forall p q l, pure (p <> q) ** lseg p q l
           |-- EX a y t, (pure (l = a :: t) ** data_at (field_addr p \"data\") a
                 ** data_at (field_addr p \"next\") y ** lseg y q t) ** (emp -* emp)).
         same either'condition
           ((emp |-- emp ** (listrep 0 nil ** pure (0 = 0) -* listrep 0 nil))
            /\\ (emp |-- emp ** (lseg 0 0 nil ** pure (0 = 0) -* lseg 0 0 nil))).
         Abort.
         Goal reflexive'condition. intros T inhabited.
           shows (emp |-- emp ** (ALL x : T, emp -* pure (x = x))). Abort.
         Fail Check choose'condition.",
    );
}

#[test]
fn the_papers_unsound_strategy_is_refuted() {
    assert_holds(
        "Theorem refuted layout : ~ @unsound'condition (heap_model layout).
         Proof.
           assert (absurd : forall L : SepLogic, unsound'condition -> emp |-- data_at 1 0).
           { intros L H. red in H. rewrite emp_star in H.
             transitivity (listrep 1 nil); [|entail].
             rewrite <- (wand_elim emp (listrep 1 nil)), star_emp. rewrite H at 1.
             now apply (forall_elim _ 1), (forall_elim _ nil). }
           intro H. apply (proj2 (cell_is_not_emp layout 1 0 ltac:(lia))), absurd, H.
         Qed.",
    );
}

#[test]
fn finish_proves_the_sound_strategies_and_its_failure_names_the_unsound_one() {
    let folder = tempfile::TempDir::new().unwrap();
    let project = stellis::RocqProject::write([paper::LIBRARY], folder.path()).unwrap();
    let template = std::fs::read_to_string(&project.new_proof_files()[0]).unwrap();
    let attempt = template.replace("pre_process.\nAbort.", "finish.\nQed.");
    let report = check_with(paper::LIBRARY, &attempt);
    // It is the last, so Rocq has accepted the others.
    let last = report.strategies().last().unwrap();
    assert_eq!(
        (last.strategy(), last.status()),
        ("unsound", ConditionStatus::Failed),
        "{report}"
    );
    let error = report.errors().next().unwrap();
    assert!(
        error.contains("in `unsound_sound`") && error.contains("finish found no proof"),
        "{error}"
    );
}

#[test]
fn the_build_leaves_the_conditions_file() {
    let executable = std::env::current_exe().unwrap();
    let beside_deps = executable
        .ancestors()
        .nth(2)
        .unwrap()
        .join("stellis-rocq/rocq");
    let chosen = option_env!("STELLIS_ROCQ_DIR").filter(|folder| !folder.is_empty());
    let built = chosen
        .map_or(beside_deps, Into::into)
        .join("paper_conditions.v");

    let folder = TempDir::new().unwrap();
    RocqProject::write([paper::LIBRARY], folder.path()).unwrap();
    let written = fs::read_to_string(folder.path().join("conditions/paper_conditions.v")).unwrap();
    assert_eq!(fs::read_to_string(built).unwrap(), written);
    assert!(
        written.contains("Definition s0'condition : Prop :="),
        "{written}"
    );
}
