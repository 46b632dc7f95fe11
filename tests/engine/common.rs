//! The library `common`.

use crate::support::{assert_residual, frame, run, texts};
use stellis_runtime::Status;

stellis::strategy! {
    library with_common;
    use stellis::libs::common;
    spatial blob(int, int);
    fn f(int, int) -> int;
    pure P(int);
}

fn status(goal: &str) -> Status {
    run(with_common::LIBRARY, goal).status()
}

#[test]
fn memory_is_neither_dropped_nor_invented() {
    for goal in [
        "undef_at(p) |- emp",
        "emp |- undef_at(p)",
        "blob(p, 1) |- blob(q, 1)",
        "data_at(p, 1) |- data_at(q, 1)",
    ] {
        assert_eq!(status(goal), Status::Stuck, "{goal}");
    }
}

#[test]
fn the_residual_is_tidy() {
    let outcome = run(
        with_common::LIBRARY,
        "a == a && a != b && b != a && true && blob(c, d) |- exists e, P(a) && a <= a && P(a) && blob(c, e)",
    );
    assert_residual(&outcome, "b != a |- P(a)");
    assert_eq!(outcome.residual().forall.len(), 2);
}

#[test]
fn a_frame_keeps_the_equations_that_were_substituted() {
    let found = frame(
        with_common::LIBRARY,
        "p == q && data_at(p, 1) ** undef_at(r) |- exists v, data_at(q, v)",
    )
    .frame();
    assert_eq!(texts(&found.conjuncts), ["p == q", "undef_at(r)"]);
}

/// Runs on a small stack, because the equations stand for terms that are huge or deep.
#[test]
fn chains_of_equations_stay_small() {
    let check = || {
        for second in ["x{}", "0"] {
            let equations = (0..600).map(|k| {
                format!(
                    "x{} == f(x{k}, {})",
                    k + 1,
                    second.replace("{}", &k.to_string())
                )
            });
            let equations = equations.collect::<Vec<_>>().join(" && ");
            let binders = (1..=600)
                .map(|k| format!("x{k}"))
                .collect::<Vec<_>>()
                .join(" ");
            for goal in [
                format!("{equations} && blob(x600, 0) |- P(x600) && blob(x600, 0)"),
                format!("blob(x0, 0) |- exists {binders}, {equations} && P(x600) && blob(x0, 0)"),
            ] {
                let outcome = run(with_common::LIBRARY, &goal);
                assert_eq!(outcome.status(), Status::Purified);
                assert!(outcome.residual().to_string().len() < 1_000_000);
                assert!(
                    outcome
                        .witnesses()
                        .iter()
                        .all(|(_, value)| value.within_limits())
                );
                assert!(!outcome.derivation().steps.is_empty());
            }
        }
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}
