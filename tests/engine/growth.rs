//! Large goals reach their status, with work in proportion to their size.

#[path = "../../benches/shared/large.rs"]
pub mod large;

use large::{FAMILIES, Family};
use stellis::{GoalFile, Status, Verdict};
use stellis_runtime::{Engine, Options, Run, registry};
use stellis_syntax::parse_goal_file;

pub fn run(text: &str) -> Run {
    let file = parse_goal_file(text, &|name| registry::find(name).map(|it| it.syntax()));
    let libraries = GoalFile::parse("goal", text)
        .signature()
        .libraries()
        .to_vec();
    let engine = Engine::new(&libraries).unwrap();
    engine.run(&file.goals[0].entailment, &Options::default())
}

fn status(text: &str) -> Status {
    let file = GoalFile::parse("goal", text);
    stellis::purify(file.goals()[0].entailment()).status()
}

#[test]
fn each_family_reaches_its_status_on_both_sides_of_each_threshold() {
    for family in FAMILIES {
        for size in [4, 10, 24, 50, 130] {
            let found = stellis::purify(&family.goal(size)).status();
            assert_eq!(found, family.status, "{} at {size}", family.name);
        }
    }
}

#[test]
fn four_times_the_size_takes_at_most_six_times_the_work() {
    for Family { name, text, status } in FAMILIES {
        let [small, large] = [200, 800].map(|size| run(&text(size)));
        assert_eq!(
            format!("{:?}", large.status()),
            format!("{status:?}"),
            "{name}"
        );
        let work = [small.work(), large.work()];
        assert!(work[1] <= 6 * work[0], "{name}: {work:?}");
    }
}

#[test]
fn a_large_goal_that_is_off_by_one_is_not_proved() {
    let damages = [
        ("joining arrays", "i0, i300, l)", "i0, i299, l)"),
        ("an array as cells", "nth(150, l)", "nth(151, l)"),
        (
            "cells as a known array",
            "length(l) == 300",
            "length(l) == 301",
        ),
        ("opening lists", "0 < length(l150)", "0 <= length(l150)"),
        ("aliased cells", "q150 <= p150", "q150 <= p150 + 1"),
        ("an order chain", "x150 < x151", "x150 < x151 + 152"),
        ("cells inside an array", "nth(150, l)", "nth(151, l)"),
        ("a chain of equations", "x150 + 1 ", "x150 + 2 "),
        ("an order cycle", "x150 <= x151", "x150 <= x151 + 1"),
        ("a chain with open steps", "0 < d0", "0 <= d0"),
        ("abbreviated flags", "x == 1", "x == 2"),
        ("flags", "<= 300", "<= 299"),
        ("flags", "x150 == 1", "x150 == 2"),
        ("flags taken away", "0 <= 300", "1 <= 300"),
    ];
    for (name, old, new) in damages {
        let family = FAMILIES.iter().find(|it| it.name == name).unwrap();
        let text = (family.text)(300);
        assert!(text.contains(old), "{name}");
        let found = status(&text.replacen(old, new, 1));
        assert!(matches!(found, Status::Purified | Status::Stuck), "{name}");
    }
}

#[test]
fn an_alias_that_takes_a_case_split_is_found_among_many_cells() {
    let family = FAMILIES
        .iter()
        .find(|it| it.name == "aliased cells")
        .unwrap();
    let text = (family.text)(200).replacen("p7 <= q7 && q7 <= p7", "(p7 == q7 || 1 < 0)", 1);
    assert_eq!(status(&text), Status::Proved);
}

#[test]
fn a_segment_is_not_walked_early_while_a_case_is_open() {
    let text =
        "use acyclic; goal g: (0 == x || 0 == z) && data_at(x, x) ** ls(z, x) ** data_at(y, 0)
        |- ls(z, x) ** ls(y, 0);";
    assert_eq!(status(text), Status::Proved);
}

#[test]
fn each_of_many_cases_finds_its_own_disjunct() {
    let cases = Vec::from_iter((0..250).map(|k| format!("(data_at(p{k}, {k}))"))).join(" || ");
    let run = run(&format!("goal g: {cases} |- {cases};"));
    assert_eq!(run.status(), stellis_runtime::Status::Proved);
    assert!(run.work() < 5_000_000, "{}", run.work());
}

#[test]
fn the_work_on_rejected_disjuncts_is_counted() {
    let goal = |first: &str| {
        run(&format!(
            "goal g: data_at(p, 1) |- {first} || (data_at(p, 1));"
        ))
    };
    let [direct, second] = ["(data_at(p, 1))", "(data_at(p, 2))"].map(goal);
    assert!(second.work() > direct.work());
}

#[test]
fn a_long_sum_of_unknowns_is_given_up() {
    let unknowns = Vec::from_iter((0..3_000).map(|k| format!("y{k}")));
    let (binders, sum) = (unknowns.join(" "), unknowns.join(" + 2 * "));
    let text = format!("goal g: true |- exists {binders}, 2 * {sum} == x;");
    assert_eq!(status(&text), Status::Purified);
}

#[test]
fn a_search_among_growing_sums_ends_within_its_budget() {
    let binders = String::from_iter((0..=300).map(|k| format!(" y{k}")));
    let steps = String::from_iter((0..300).map(|k| format!("2 * y{k} + y{} == x{k} && ", k + 1)));
    let file = GoalFile::parse(
        "goal",
        &format!("goal g: true |- exists{binders}, {steps}emp;"),
    );
    let answer = stellis::prove_with_effort(file.goals()[0].entailment(), 0.1);
    assert_ne!(answer.verdict(), Verdict::Refuted);
}

#[test]
fn a_definition_with_a_huge_case_gets_no_strategies() {
    let goal = |cells: usize| {
        let node = String::from_iter((0..cells).map(|k| format!("data_at(p + {k}, 0) ** ")));
        format!("spatial s(p: int) = (p == 0) || ({node}emp); goal g: emp |- s(0);")
    };
    assert_eq!(
        [status(&goal(3)), status(&goal(1_000))],
        [Status::Proved, Status::Stuck]
    );
}

#[test]
fn a_hopeless_search_for_witnesses_ends_soon() {
    assert_eq!(status(large::NO_WITNESS), Status::Purified);
    let work = run(large::NO_WITNESS).work();
    assert!(work < 250_000, "{work}");
}

#[test]
fn only_the_first_of_very_many_misspellings_get_a_suggestion() {
    let file = GoalFile::parse("misspelt", &large::misspelt(1_000));
    let suggests = |error: &stellis::Error| error.to_string().contains("did you mean");
    assert_eq!(file.errors().len(), 1_000);
    assert!(file.errors()[..10].iter().all(suggests));
    assert!(!suggests(&file.errors()[999]));
}
