//! The same rules, compiled and interpreted.

use crate::{corpus, each, mean, once};
use stellis_runtime::{Engine, Library, Options, registry};

/// The engine that interprets `libraries`, as it would the strategies of a goal file.
fn interpreting(libraries: &[Library]) -> Engine {
    let rules: Vec<_> = libraries.iter().map(|it| it.shared()).collect();
    Engine::with_locals(&[], &rules)
}

pub fn compiled_against_interpreted() {
    println!("\nThe QCP goals with interpreted rules (target: at most twice the time)");
    let Some(files) = corpus::files() else { return };
    let engines = files.iter().map(|file| {
        let compiled = Engine::with_locals(&file.libraries, &[]);
        [compiled, interpreting(&file.libraries)]
    });
    let engines: Vec<_> = engines.collect();
    let mut goals = Vec::new();
    for (file, engines) in files.iter().zip(&engines) {
        goals.extend(
            file.checked
                .goals
                .iter()
                .map(|it| (engines, &it.entailment)),
        );
    }
    let [compiled, interpreted] = [0, 1].map(|kind| {
        let options = Options::default();
        mean(&each(&goals, 31, |(engines, goal)| {
            engines[kind].run(goal, &options)
        }))
    });
    let ratio = interpreted / compiled;
    println!("  mean {interpreted:.1} µs against {compiled:.1} µs: {ratio:.2} times");

    let libraries = registry::closure(&[stellis::libs::ring::LIBRARY, stellis::libs::bst::LIBRARY]);
    let libraries = libraries.expect("standard libraries");
    let strategies = libraries.iter().flat_map(|it| &it.syntax().strategies);
    let rules: usize = strategies.map(|it| it.rules.len()).sum();
    let micros = crate::median((0..31).map(|_| once(|| interpreting(&libraries))).collect());
    println!("  building an engine for {rules} run-time rules: {micros:.0} µs");
}
