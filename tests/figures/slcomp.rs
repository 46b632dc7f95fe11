//! `prove` on the entailment problems of SL-COMP.

use crate::{data, manifest};
use std::collections::BTreeMap;
use stellis::{GoalFile, Verdict, prove};

/// The problems that are published as valid, and are not. `docs/figures.md` says why.
const MISLABELLED: [&str; 5] = [
    "ls_dlen_get_last.sb",
    "ls_dlen_get_two_lasts.sb",
    "ls_plen_get_last.sb",
    "ls_plen_split_mid_node.sb",
    "tseg_size_split-1.sb",
];

#[test]
#[ignore = "reads the third-party problems in $STELLIS_DATA/slcomp"]
fn slcomp_has_no_wrong_answer_and_the_documented_coverage() {
    // For each division: proved, refuted and unknown.
    let mut counts: BTreeMap<String, [usize; 3]> = BTreeMap::new();
    for row in manifest("slcomp") {
        let file = GoalFile::read(data("slcomp").join(&row["file"])).unwrap();
        let [goal] = file.goals() else {
            panic!("{row:?}: {:?}", file.errors())
        };
        let is_valid = row["reference"] == "valid" && !MISLABELLED.contains(&goal.name());
        let verdict = prove(goal.entailment()).verdict();
        let wrong = if is_valid {
            Verdict::Refuted
        } else {
            Verdict::Proved
        };
        assert_ne!(verdict, wrong, "{row:?}");
        let (division, _) = row["file"].split_once('/').unwrap();
        counts.entry(division.to_owned()).or_default()[verdict as usize] += 1;
    }
    let documented = [
        ("qf_shid_entl", [121, 5, 1]),
        ("qf_shidlia_entl", [25, 4, 1]),
        ("qf_shlid_entl", [20, 10, 0]),
        ("qf_shls_entl", [64, 60, 0]),
        ("shid_entl", [34, 2, 0]),
        ("shidlia_entl", [68, 1, 7]),
    ];
    let found = Vec::from_iter(counts.iter().map(|(name, it)| (name.as_str(), *it)));
    assert_eq!(found, documented);
}
