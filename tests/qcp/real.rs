//! QCP's own examples. `STELLIS_QCP` names its folder `SeparationLogic`, with the demos compiled.

use crate::{compile_beside, qcp, reports};
use std::path::PathBuf;

/// The files that docs/figures.md reports on, each with its admitted and manual lemmas that are proved.
const FILES: [(&str, u64, u64); 1] = [("sll", 41, 29)];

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
