//! The standard libraries have few written strategies, and none that does no good.

use crate::goals::{Goal, read, standard_libraries};
use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use stellis_runtime::{Engine, Options, Status, registry};

/// How well `engine` does: the status, and then the length of the residual. Less is better.
fn mark(engine: &Engine, goal: &Goal) -> (Status, usize) {
    let run = engine.run(&goal.entailment, &Options::default());
    (run.status(), run.residual().to_string().len())
}

/// The engine of `goal`, but for one strategy.
fn without(goal: &Goal, (library, strategy): (&str, &str)) -> Engine {
    let signature = &goal.entailment.signature;
    let linked = signature
        .libraries()
        .iter()
        .map(|it| registry::find(it).unwrap());
    let linked = registry::closure(&Vec::from_iter(linked)).unwrap();
    let mut libraries = Vec::from_iter(linked.into_iter().map(|it| it.shared()));
    for own in libraries
        .iter_mut()
        .filter(|it| it.name.as_str() == library)
    {
        Arc::make_mut(own)
            .strategies
            .retain(|it| it.name.as_str() != strategy);
    }
    libraries.extend_from_slice(signature.locals());
    Engine::with_locals(&[], &libraries)
}

#[test]
fn each_written_strategy_improves_some_goal() {
    let folders = [
        "tests/goals/valid",
        "tests/goals/purified",
        "examples/goals",
    ];
    let goals = folders.map(|it| read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(it)));
    let mut users: HashMap<String, Vec<&Goal>> = HashMap::new();
    for goal in goals.iter().flatten() {
        let run = goal.engine.run(&goal.entailment, &Options::default());
        for step in run.derivation().steps {
            let name = format!("{}::{}", step.library.name, step.strategy().name);
            users.entry(name).or_default().push(goal);
        }
    }
    let (mut written, mut idle) = (0, Vec::new());
    for library in standard_libraries().iter().map(|it| it.syntax()) {
        for strategy in library.strategies.iter().filter(|it| !it.derived) {
            written += 1;
            let name = format!("{}::{}", library.name, strategy.name);
            assert!(!strategy.docs.is_empty(), "{name} has no doc line");
            let mut users = users.remove(&name).unwrap_or_default();
            users.dedup_by_key(|goal| &goal.key);
            let count = users.len();
            let helps = |goal: &&Goal| {
                mark(goal.engine, goal)
                    < mark(&without(goal, (&library.name, &strategy.name)), goal)
            };
            if !users.iter().any(helps) {
                idle.push(format!("{name} ({count})"));
            }
        }
    }
    assert!(idle.is_empty(), "no goal needs {idle:?}");
    assert!(written <= 200, "{written} written strategies");
}
