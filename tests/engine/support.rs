//! Runs goals given as text.

use std::sync::Arc;
use stellis_runtime::{Engine, Library, Options, Run, registry};
use stellis_syntax::{Entailment, Signature, parse_entailment};

pub fn signature(libraries: &[Library]) -> Arc<Signature> {
    let mut signature = Signature::default();
    for library in registry::closure(libraries).unwrap() {
        signature.use_library(library.syntax()).unwrap();
    }
    Arc::new(signature)
}

pub fn parse(signature: &Arc<Signature>, text: &str) -> Entailment {
    parse_entailment(text, signature)
        .unwrap_or_else(|errors| panic!("{}", errors[0].render("goal", text)))
}

pub fn run_with(library: Library, text: &str, options: Options<'_>) -> Run {
    Engine::new(&[library])
        .unwrap()
        .run(&parse(&signature(&[library]), text), &options)
}

pub fn run(library: Library, text: &str) -> Run {
    run_with(library, text, Options::default())
}

pub fn frame(library: Library, text: &str) -> Run {
    run_with(
        library,
        text,
        Options {
            frame: true,
            ..Options::default()
        },
    )
}

pub fn strategies(run: &Run) -> Vec<String> {
    run.derivation()
        .steps
        .iter()
        .map(|step| step.strategy().name.to_string())
        .collect()
}

pub fn texts<T: ToString>(items: &[T]) -> Vec<String> {
    items.iter().map(T::to_string).collect()
}

/// Compares conjuncts exactly, and binders by name in any order.
#[track_caller]
pub fn assert_residual(run: &Run, expected: &str) {
    let residual = run.residual();
    let shape = |goal: &Entailment| {
        let mut exists: Vec<_> = goal
            .exists
            .iter()
            .map(|variable| variable.name.to_string())
            .collect();
        exists.sort();
        (texts(&goal.left), exists, texts(&goal.right))
    };
    assert_eq!(
        shape(&residual),
        shape(&parse(&residual.signature, expected))
    );
}

/// An engine that interprets the rules of `libraries`, though they have been compiled.
pub fn interpreted(libraries: &[Library]) -> Engine {
    let closure = registry::closure(libraries).unwrap();
    let rules: Vec<_> = closure.into_iter().map(Library::shared).collect();
    Engine::with_locals(&[], &rules)
}

/// Compares all that two engines say about `goal`, with and without frame inference.
#[track_caller]
pub fn assert_same_runs(own: &Engine, other: &Engine, goal: &Entailment, max_steps: Option<usize>) {
    for frame in [false, true] {
        let options = Options {
            max_steps,
            frame,
            oracle: None,
        };
        let [own, other] = [own, other].map(|engine| {
            let run = engine.run(goal, &options);
            let derivation = run.derivation();
            let steps: Vec<_> = (derivation.steps.iter())
                .map(|step| {
                    let facts = step.side_conditions.iter().map(|it| it.fact.clone());
                    let rule = (step.library.name.clone(), step.strategy, step.rule);
                    let values = (step.sorts.clone(), step.bindings.clone());
                    (rule, values, step.matched.clone(), Vec::from_iter(facts))
                })
                .collect();
            let misses = run.explain().near_misses.into_iter();
            let misses: Vec<_> = misses.map(|it| (it.strategy, it.reason)).collect();
            (steps, derivation.status, derivation.residual, misses)
        });
        assert!(own == other, "the matchers disagree on {goal}");
    }
}
