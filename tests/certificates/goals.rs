//! Whatever the engine does with a goal, Rocq accepts its certificate.

use crate::random_goal::{predicates, random_goal};
use crate::{assert_checked, tests};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use stellis::{Certificates, GoalFile, Purifier, Signature};

/// Adds the goals of every goal file under `folder`, and returns how many there are.
fn add_files(certificates: &mut Certificates, folder: &Path, frames_too: bool) -> usize {
    let mut paths: Vec<PathBuf> = folder
        .read_dir()
        .unwrap()
        .map(|it| it.unwrap().path())
        .collect();
    paths.sort();
    let mut count = 0;
    for path in paths {
        if path.is_dir() {
            count += add_files(certificates, &path, frames_too);
        } else if path.extension().is_some_and(|it| it == "sl") {
            let file = GoalFile::read(&path).unwrap();
            assert!(file.errors().is_empty(), "{:?}", file.errors());
            let purifier = Purifier::new(file.signature().libraries().to_vec()).unwrap();
            let group = path.file_stem().unwrap().to_string_lossy();
            for goal in file.goals() {
                certificates.add(&group, goal.name(), &purifier.purify(goal.entailment()));
                if frames_too {
                    certificates.add(
                        &group,
                        goal.name(),
                        &purifier.infer_frame(goal.entailment()),
                    );
                }
            }
            count += file.goals().len();
        }
    }
    count
}

#[test]
fn the_goals_of_the_repository_are_certified() {
    let mut certificates = Certificates::new();
    assert!(add_files(&mut certificates, &tests("certificates/goals"), true) > 0);
    assert!(add_files(&mut certificates, &tests("goals"), false) > 0);
    assert_checked(&certificates);
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn corpus_goals_are_certified() {
    let corpus = Path::new(env!("STELLIS_DATA")).join("corpus");
    let mut certificates = Certificates::new();
    assert_eq!(add_files(&mut certificates, &corpus, false), 781);
    assert_checked(&certificates);
}

#[test]
#[ignore = "needs ../shared/projects"]
fn projects_with_the_newer_forms_are_certified() {
    let rich = Path::new(env!("STELLIS_DATA")).join("projects/rich");
    let mut certificates = Certificates::new();
    assert_eq!(add_files(&mut certificates, &rich, false), 227);
    assert_checked(&certificates);
}

#[test]
#[ignore = "needs ../shared/projects"]
fn projects_with_their_own_predicates_are_certified() {
    let own = Path::new(env!("STELLIS_DATA")).join("projects/own");
    let mut certificates = Certificates::new();
    assert_eq!(add_files(&mut certificates, &own, false), 574);
    assert_checked(&certificates);
}

/// `STELLIS_RANDOM_GOALS` sets how many goals each library gets.
#[test]
fn random_goals_and_their_frames_are_certified() {
    let count = std::env::var("STELLIS_RANDOM_GOALS").map_or(10, |it| it.parse().unwrap());
    let standard = stellis::libraries()
        .iter()
        .filter(|it| it.module().starts_with("stellis_libs"));
    let mut certificates = Certificates::new();
    let mut steps = 0;
    for &library in standard {
        let signature = Signature::new([library]).unwrap();
        let purifier = Purifier::new([library]).unwrap();
        let (checked, own) = (
            Arc::clone(&library.syntax().signature),
            predicates(library.syntax()),
        );
        let mut rng = fastrand::Rng::with_seed(7);
        for index in 0..count {
            let text = random_goal(&checked, &own, &mut rng).to_string();
            let goal = signature.parse_entailment(&text).unwrap();
            for outcome in [purifier.purify(&goal), purifier.infer_frame(&goal)] {
                steps += outcome.step_count();
                certificates.add(library.name(), &format!("goal_{index}"), &outcome);
            }
        }
    }
    assert!(
        steps > 10 * count,
        "the goals are too easy to test anything"
    );
    assert_checked(&certificates);
}
