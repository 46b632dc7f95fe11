//! Derived strategies on random definitions.

mod structures;

use stellis::{CertificateStatus, Certificates, GoalFile, Status};
use stellis_runtime::{Engine, Library, Options, registry};
use stellis_syntax::{derive, parse_goal_file};
use structures::random_file;

/// `STELLIS_RANDOM_FILES` sets how many sets of definitions there are.
fn files(default: u64) -> impl Iterator<Item = (u64, String)> {
    let count = std::env::var("STELLIS_RANDOM_FILES").map_or(default, |it| it.parse().unwrap());
    (0..count).map(|seed| (seed, random_file(seed, 20)))
}

fn parse(text: &str) -> stellis_syntax::GoalFile {
    let file = parse_goal_file(text, &|name| registry::find(name).map(Library::syntax));
    assert!(
        file.errors.is_empty(),
        "{}",
        file.errors[0].render("random", text)
    );
    file
}

#[test]
fn valid_goals_over_random_definitions_stay_valid() {
    let common = registry::closure(&[stellis::libs::common::LIBRARY]).unwrap();
    let (mut counts, mut refuted) = ([0; 4], 0);
    for (seed, text) in files(60) {
        let file = parse(&text);
        let engine = Engine::with_locals(&common, file.signature.locals());
        for goal in &file.goals {
            let run = engine.run(&goal.entailment, &Options::default());
            counts[run.status() as usize] += 1;
            if run.status() as usize > 0 {
                let is_false = stellis_models::refute(&run.residual(), 20_000).is_some();
                let valid = !is_false || stellis_models::refute(&goal.entailment, 20_000).is_none();
                assert!(valid, "{} is not valid in\n{text}", goal.name);
                refuted += usize::from(is_false);
                println!(
                    "{seed} {} {:?}, refuted: {is_false}",
                    goal.name,
                    run.status()
                );
            }
        }
    }
    let ([_, _, stuck, limit], all) = (counts, counts.iter().sum::<usize>());
    println!("[proved, purified, stuck, limit] = {counts:?}; {refuted} residuals refuted");
    assert_eq!(limit, 0);
    assert!(100 * refuted < all && 100 * stuck < all);
}

#[test]
fn every_rule_for_a_random_definition_has_a_proof() {
    let mut unproved = Vec::new();
    for (seed, text) in files(30) {
        let file = parse(&text);
        let library = file.signature.locals().last().unwrap();
        assert!(library.strategies.len() > 10);
        for strategy in &library.strategies {
            if !(strategy.rules.iter()).all(|rule| derive::may_apply(&library.signature, rule)) {
                unproved.push(format!("{seed} {}", strategy.name));
            }
        }
    }
    assert!(unproved.is_empty(), "{unproved:?}");
}

#[test]
fn goals_over_random_definitions_are_checked_with_no_proof_written() {
    let folder = tempfile::TempDir::new().unwrap();
    let (mut certificates, mut proved) = (Certificates::new(), 0);
    for (seed, text) in files(4) {
        let path = folder.path().join(format!("random{seed}.sl"));
        std::fs::write(&path, text).unwrap();
        for goal in GoalFile::read(&path).unwrap().goals() {
            let outcome = stellis::purify(goal.entailment());
            proved += usize::from(outcome.status() == Status::Proved);
            certificates.add(&format!("random{seed}"), goal.name(), &outcome);
        }
    }
    let reports = certificates.check(folder.path().join("out")).unwrap();
    for report in &reports {
        assert_eq!(report.status(), CertificateStatus::Checked, "{report}");
    }
    assert!(proved > 60 && reports.len() >= 80);
}
