//! The standard libraries have few written strategies, each of which is needed and says what it does.

use crate::frames::{FRAMES, frame_text};
use crate::goals::{read, standard_libraries};
use crate::growth::{large::FAMILIES, run};
use crate::support::{frame, parse, signature};
use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::Arc;
use stellis_runtime::{Engine, Library, Options, Run, Status, registry};
use stellis_syntax::{Entailment, Strategy, parse_goal_file};

/// The strategies that exist for speed. Others would do their job, but with more steps, with the
/// solver, or in a second pass.
const SHORTCUTS: &[&str] = &[
    "acyclic::cancel_segment",
    "acyclic::cell_avoids_cell",
    "acyclic::cell_avoids_null",
    "acyclic::walk_cell_to_cell",
    "acyclic::walk_segment_to_cell",
    "array::cancel_equal_hole",
    "array::cancel_measured_array",
    "array::cut_before_cells",
    "array::cut_first_of_many",
    "array::cut_part_before_cells",
    "array::keep_paying_cells",
    "array::keep_reading_cells",
    "array::start_paying_cells",
    "array::start_reading_cells",
    "array::write_cell",
    "common::cancel_cell",
    "common::cancel_same",
    "common::cell_is_not_null",
    "common::cells_differ",
    "common::doubled_cell_is_absurd",
    "common::drop_assumed",
    "common::drop_reflexive",
    "common::forget_content",
    "common::spell_disequality",
    "common::substitute_early",
];

/// How the names of the goal files start in which each written strategy must have its use.
const FILES: &[&str] = &[
    "acyclic", "allocate", "array", "common", "free", "lost", "memory", "ring",
];

/// The families of large goals that have strategies of their own, and the size to try them at.
const LARGE: [(&str, usize); 3] = [
    ("aliased ls", 3),
    ("cells inside an array", 60),
    ("many ls up to cells", 4),
];

/// A goal on which no segment may be walked before its end is known to be outside it.
const GUARDED_WALK: &str = "use acyclic; goal g: (a == 0 || a == 1)
    && ls(x, y) ** ls(y, z) ** data_at(z, a) |- ls(x, z) ** data_at(z, a);";

/// Each written strategy, with the name of its library.
fn written() -> Vec<(&'static str, &'static Strategy)> {
    let libraries = standard_libraries().into_iter().map(Library::syntax);
    let all = libraries.flat_map(|it| it.strategies.iter().map(|own| (it.name.as_str(), own)));
    all.filter(|(_, strategy)| !strategy.derived).collect()
}

/// A goal, and what all the strategies together make of it.
struct Trial {
    goal: Entailment,
    /// The frame that is expected, if the goal is run with one.
    frame: Option<&'static str>,
    run: Run,
}

impl Trial {
    /// The same goal, but for one strategy.
    fn without(&self, library: &str, strategy: &Strategy) -> Run {
        let signature = &self.goal.signature;
        let linked = (signature.libraries().iter()).map(|it| registry::find(it).unwrap());
        let linked = registry::closure(&Vec::from_iter(linked)).unwrap();
        let mut libraries = Vec::from_iter(linked.into_iter().map(Library::shared));
        for own in (libraries.iter_mut()).filter(|it| it.name.as_str() == library) {
            (Arc::make_mut(own).strategies).retain(|it| it.name != strategy.name);
        }
        libraries.extend_from_slice(signature.locals());
        let options = Options {
            frame: self.frame.is_some(),
            ..Options::default()
        };
        Engine::with_locals(&[], &libraries).run(&self.goal, &options)
    }

    /// Whether `other` has a wrong frame, a worse status, or a residual that is worse.
    fn beats(&self, other: &Run) -> bool {
        match self.frame {
            Some(_) => frame_text(other).as_deref() != self.frame,
            None => mark(&self.run) < mark(other),
        }
    }

    /// Whether `other` does the same at a higher cost.
    fn outruns(&self, other: &Run) -> bool {
        cost(&self.run) < cost(other) || self.run.work() < other.work()
    }
}

/// The status, then the guesses that a residual rests on, then its length. Less is better.
fn mark(run: &Run) -> (Status, usize, usize) {
    if run.status() == Status::Proved {
        return (Status::Proved, 0, 0);
    }
    let steps = run.derivation().steps;
    let guesses = steps.iter().filter(|it| it.strategy().lossy).count();
    (run.status(), guesses, run.residual().to_string().len())
}

/// The steps, and the facts that the solver proved for them.
fn cost(run: &Run) -> usize {
    let steps = run.derivation().steps;
    steps.iter().map(|it| 1 + it.side_conditions.len()).sum()
}

/// The goals of [`FRAMES`], [`FILES`] and [`LARGE`], cheapest first.
fn trials() -> Vec<Trial> {
    let framed = FRAMES.iter().map(|&(library, text, expected)| Trial {
        goal: parse(&signature(&[library]), text),
        frame: Some(expected),
        run: frame(library, text),
    });
    let plain = [
        "tests/goals/valid",
        "tests/goals/purified",
        "examples/goals",
    ]
    .into_iter()
    .flat_map(|it| read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(it)))
    .filter(|goal| FILES.iter().any(|it| goal.key.0.starts_with(it)))
    .map(|goal| Trial {
        run: goal.engine.run(&goal.entailment, &Options::default()),
        goal: goal.entailment,
        frame: None,
    });
    let texts = LARGE.map(|(name, size)| {
        let family = FAMILIES.iter().find(|it| it.name == name).unwrap();
        (family.text)(size)
    });
    let large = texts
        .into_iter()
        .chain([GUARDED_WALK.to_owned()])
        .map(|text| {
            let file = parse_goal_file(&text, &|name| registry::find(name).map(|it| it.syntax()));
            Trial {
                goal: file.goals[0].entailment.clone(),
                frame: None,
                run: run(&text),
            }
        });
    let mut trials = Vec::from_iter(framed.chain(plain).chain(large));
    trials.sort_by_key(|it| it.run.work());
    trials
}

#[test]
fn each_written_strategy_improves_some_goal() {
    let trials = trials();
    let mut users: HashMap<String, Vec<&Trial>> = HashMap::new();
    for trial in &trials {
        let steps = trial.run.derivation().steps;
        let names = (steps.iter()).map(|it| format!("{}::{}", it.library.name, it.strategy().name));
        for name in BTreeSet::from_iter(names) {
            users.entry(name).or_default().push(trial);
        }
    }
    for name in SHORTCUTS {
        assert!(users.contains_key(*name), "{name} never fires");
    }
    let mut idle = Vec::new();
    for (library, strategy) in written() {
        let name = format!("{library}::{}", strategy.name);
        let users = users.remove(&name).unwrap_or_default();
        let helps = |trial: &&Trial| {
            let other = trial.without(library, strategy);
            trial.beats(&other) || SHORTCUTS.contains(&name.as_str()) && trial.outruns(&other)
        };
        if !users.iter().any(helps) {
            idle.push(format!("{name}, which fires on {}", users.len()));
        }
    }
    assert!(idle.is_empty(), "no goal needs {idle:#?}");
}

#[test]
fn at_most_200_strategies_are_written() {
    assert!(written().len() <= 200, "{}", written().len());
}

#[test]
fn each_doc_line_stands_alone() {
    let openings = [
        "The same",
        "So ",
        "Or ",
        "Nor ",
        "And ",
        "Otherwise",
        "Any other",
        "It ",
    ];
    let mut seen = BTreeSet::new();
    for (library, Strategy { name, docs, .. }) in written() {
        let text = docs.trim();
        let leans = openings.iter().any(|it| text.starts_with(it));
        assert!(!text.is_empty() && !leans, "{library}::{name}: {text:?}");
        assert!(seen.insert(text), "{library}::{name} repeats {text:?}");
    }
}

#[test]
fn the_manual_lists_exactly_the_priorities_in_use() {
    let rows = include_str!("../../docs/libraries.md").lines();
    let listed = rows.filter_map(|row| row.split('|').nth(2)?.trim().parse().ok());
    let used = written().into_iter().map(|(_, it)| it.priority);
    assert_eq!(
        BTreeSet::<u32>::from_iter(listed),
        BTreeSet::from_iter(used)
    );
}
