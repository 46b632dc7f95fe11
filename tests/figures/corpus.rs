//! Coverage of the corpus.

use crate::{Row, goals};
use stellis::Status;

#[test]
#[ignore = "needs ../shared/corpus"]
fn corpus_coverage_is_as_documented() {
    let runs: Vec<_> = goals("corpus")
        .into_iter()
        .map(|(row, goal)| (row, stellis::purify(&goal).status()))
        .collect();
    let tally = |among: &dyn Fn(&Row) -> bool| {
        [
            Status::Proved,
            Status::Purified,
            Status::Stuck,
            Status::Limit,
        ]
        .map(|status| {
            runs.iter()
                .filter(|run| among(&run.0) && run.1 == status)
                .count()
        })
    };
    let folder = |name: &str| tally(&|row| row["file"].starts_with(name));
    let reference = |answer: &str| tally(&|row| row["reference"] == answer);
    let found = [
        ("paper", folder("paper/")),
        ("lists", folder("lists/")),
        ("trees", folder("trees/")),
        ("arrays", folder("arrays/")),
        ("kernel", folder("kernel/")),
        ("SL-COMP, valid", reference("valid")),
        ("SL-COMP, invalid", reference("invalid")),
        ("proved by QCP", reference("proved")),
    ];
    let documented = [
        ("paper", [125, 25, 0, 0]),
        ("lists", [131, 29, 0, 0]),
        ("trees", [15, 11, 0, 0]),
        ("arrays", [181, 95, 0, 0]),
        ("kernel", [21, 0, 0, 0]),
        ("SL-COMP, valid", [87, 0, 0, 0]),
        ("SL-COMP, invalid", [0, 3, 58, 0]),
        ("proved by QCP", [385, 6, 0, 0]),
    ];
    assert_eq!(found, documented, "[proved, purified, stuck, limit]");
    assert_eq!(reference("stuck").iter().sum::<usize>(), 119);
    assert_eq!(tally(&|row| row["refuted"] == "yes")[0], 0);
}
