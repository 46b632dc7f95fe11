//! QCP's own examples. `STELLIS_QCP` names its folder `SeparationLogic`, with the demos compiled.

use crate::{compile_beside, qcp, reports};
use std::path::PathBuf;

/// The checked files of docs/figures.md, each with its admitted and manual lemmas that are proved.
const FILES: [(&str, u64, u64); 16] = [
    ("array_auto", 81, 0),
    ("avl_insert", 250, 0),
    ("bst_insert", 7, 3),
    ("chars", 3, 1),
    ("dll_auto", 83, 0),
    ("sll", 41, 29),
    ("sll_auto", 50, 0),
    ("sum", 36, 12),
    ("swap", 13, 2),
    ("simple_arith/Always_pos", 29, 2),
    ("simple_arith/abs", 2, 0),
    ("simple_arith/add", 18, 0),
    ("simple_arith/div_test", 4, 0),
    ("simple_arith/exgcd", 21, 3),
    ("simple_arith/gcd", 6, 1),
    ("simple_arith/max3", 4, 0),
];

#[test]
#[ignore = "needs a built copy of QCP, named by STELLIS_QCP"]
fn qcp_demos_are_proved() {
    let root = PathBuf::from(std::env::var_os("STELLIS_QCP").expect("STELLIS_QCP is not set"));
    let out = tempfile::tempdir().unwrap();
    let paths = FILES.map(|it| format!("examples/QCP_demos_human/{}_goal.v", it.0));
    let mut args = Vec::from_iter(paths.iter().map(String::as_str));
    args.extend([
        "--project",
        "_CoqProject",
        "--json",
        "--out",
        out.path().to_str().unwrap(),
    ]);
    let reports = reports(&qcp(&root, &args));
    assert_eq!(reports.len(), FILES.len());
    for (report, (name, admitted, manual)) in reports.iter().zip(FILES) {
        let proved = ["admitted", "manual"].map(|it| report[it]["proved"].as_u64().unwrap());
        assert!(
            proved[0] >= admitted && proved[1] >= manual,
            "{name}: {proved:?}"
        );
    }
    for file in ["sll_proof_manual.v", "sll_goal_check.v"] {
        compile_beside(
            out.path(),
            &root.join("examples/QCP_demos_human").join(file),
        );
    }
}
