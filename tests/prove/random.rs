//! No seeded random goal is both proved by the search and refuted by the models, which share no code.

use crate::goals;
use fastrand::Rng;
use std::fmt::Write;
use stellis::{GoalFile, Verdict, prove_with_effort};

const DEFINITIONS: &str = "
    spatial forward(p: int, q: int) = (p == q) || (exists r, data_at(p, r) ** forward(r, q));
    spatial backward(p: int, q: int) = (p == q) || (exists r, data_at(r, q) ** backward(p, r));
    spatial path(p: int, q: int) = (p == q) || (exists r, p != q && data_at(p, r) ** path(r, q));
    spatial even(p: int, q: int) = (p == q) || (exists r, data_at(p, r) ** odd(r, q));
    spatial odd(p: int, q: int) = exists r, data_at(p, r) ** even(r, q);
    spatial run(p: int, q: int, n: int) =
        (p == q && n == 0) || (exists r, 0 < n && data_at(p, r) ** run(r, q, n - 1));\n";

/// Atoms that lead through `points`, but for a stray end now and then.
fn chain(points: &[&str], rng: &mut Rng) -> String {
    let link = |pair: &[&str]| {
        let from = pair[0];
        let to = if rng.u8(..10) == 0 {
            rng.choice(["a", "b", "0"]).unwrap()
        } else {
            pair[1]
        };
        match rng
            .choice([
                "forward", "backward", "path", "even", "odd", "data_at", "run",
            ])
            .unwrap()
        {
            "run" => format!(
                "run({from}, {to}, {})",
                rng.choice(["n", "n + 1", "2"]).unwrap()
            ),
            name => format!("{name}({from}, {to})"),
        }
    };
    Vec::from_iter(points.windows(2).map(link)).join(" ** ")
}

#[test]
fn no_random_goal_is_both_provable_and_refutable() {
    let (mut rng, mut text) = (Rng::with_seed(14), DEFINITIONS.to_owned());
    for index in 0..150 {
        let end = rng.choice(["d", "0", "a"]).unwrap();
        let points = [&["a", "b", "c"][..rng.usize(1..=3)], &[end]].concat();
        let fact = rng
            .choice(["", "", "a != b && ", "a != 0 && ", "1 < n && "])
            .unwrap();
        let left = chain(&points, &mut rng);
        let right = match rng.u8(..3) {
            0 => format!("exists m, {}", chain(&["a", "m", end], &mut rng)),
            _ => chain(&["a", end], &mut rng),
        };
        writeln!(text, "goal g{index}: {fact}{left} |- {right};").unwrap();
    }
    let checked = stellis_syntax::parse_goal_file(&text, &|_| Err(String::new()));
    let (mut proved, mut refuted) = (0, 0);
    for (goal, syntax) in goals(&GoalFile::parse("random", &text))
        .iter()
        .zip(&checked.goals)
    {
        match prove_with_effort(goal.entailment(), 0.05).verdict() {
            Verdict::Proved => {
                let found = stellis_models::refute(&syntax.entailment, 3_000);
                assert!(found.is_none(), "{}\n{}", goal.entailment(), found.unwrap());
                proved += 1;
            }
            Verdict::Refuted => refuted += 1,
            Verdict::Unknown => {}
        }
    }
    assert!(
        proved >= 30 && refuted >= 30,
        "{proved} proved, {refuted} refuted"
    );
}
