//! The standard libraries on goal files: ours in `tests/goals`, and the corpus.

use crate::random::Generator;
use crate::support::{assert_same_runs, signature};
use fastrand::Rng;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use stellis_runtime::{Engine, Library, Options, Status, registry};
use stellis_syntax::{Entailment, Name, Op, Term, parse_goal_file};

pub struct Goal {
    /// The file, relative to the folder that was read, and the goal's name.
    pub key: (String, String),
    pub entailment: Entailment,
    pub engine: &'static Engine,
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    entries.sort();
    let expand = |path: PathBuf| {
        if path.is_dir() {
            files(&path)
        } else {
            vec![path]
        }
    };
    entries
        .into_iter()
        .flat_map(expand)
        .filter(|path| path.extension().is_some_and(|own| own == "sl"))
        .collect()
}

pub fn standard_libraries() -> Vec<Library> {
    let mut libraries = registry::all().to_vec();
    libraries.retain(|library| library.module().starts_with("stellis_libs"));
    assert!(libraries.contains(&stellis::libs::common::LIBRARY));
    libraries
}

pub fn read(folder: &Path) -> Vec<Goal> {
    let mut goals = Vec::new();
    for path in files(folder) {
        let (source, name) = (
            std::fs::read_to_string(&path).unwrap(),
            path.strip_prefix(folder).unwrap().display().to_string(),
        );
        let file = parse_goal_file(&source, &|name| registry::find(name).map(Library::syntax));
        assert!(
            file.errors.is_empty(),
            "{}",
            file.errors[0].render(&name, &source)
        );
        let libraries: Vec<_> = file
            .signature
            .libraries()
            .iter()
            .map(|name| registry::find(name).unwrap())
            .collect();
        let engine = &*Box::leak(Box::new(Engine::with_locals(
            &registry::closure(&libraries).unwrap(),
            file.signature.locals(),
        )));
        goals.extend(file.goals.into_iter().map(|goal| Goal {
            key: (name.clone(), goal.name.to_string()),
            entailment: goal.entailment,
            engine,
        }));
    }
    assert!(!goals.is_empty());
    goals
}

fn ours(kind: &str) -> Vec<Goal> {
    read(
        &Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/goals")
            .join(kind),
    )
}

impl Goal {
    fn status(&self) -> Status {
        self.engine
            .run(&self.entailment, &Options::default())
            .status()
    }
}

fn flip(rng: &mut Rng, formula: &Term) -> Term {
    let mut args: Vec<Term> = formula.args().iter().map(|arg| flip(rng, arg)).collect();
    if matches!(formula.op(), Op::Eq | Op::Ne) && rng.bool() {
        args.reverse();
    }
    Term::new(formula.op().clone(), args, formula.sort().clone())
}

/// The same goal with other names, and its binders, conjuncts and equations in another order.
fn disguise(rng: &mut Rng, goal: &Entailment) -> Entailment {
    let mut goal = goal.clone();
    let mut renamed = HashMap::new();
    for binders in [&mut goal.forall, &mut goal.exists] {
        rng.shuffle(binders);
        for variable in binders {
            let old = std::mem::replace(
                &mut variable.name,
                Name::new(&format!("v{}", renamed.len())),
            );
            renamed.insert(old, Term::var(variable));
        }
    }
    for side in [&mut goal.left, &mut goal.right] {
        rng.shuffle(side);
        side.iter_mut().for_each(|conjunct| {
            *conjunct = flip(
                rng,
                &conjunct.substitute(&[], &|name| renamed.get(name).cloned()),
            )
        });
    }
    goal
}

/// Runs each goal as written, in disguises, and with all standard libraries at once.
fn check_all(goals: &[Goal], accept: impl Fn(&Goal, Status) -> bool) {
    let rounds = std::env::var("STELLIS_DISGUISES").map_or(4, |rounds| rounds.parse().unwrap());
    let mut failures = Vec::new();
    let standard = registry::closure(&standard_libraries()).unwrap();
    let mut everything = HashMap::new();
    for goal in goals {
        let locals = goal.entailment.signature.locals();
        let everything = &*(everything.entry(&goal.key.0))
            .or_insert_with(|| Engine::with_locals(&standard, locals));
        let mut rng = Rng::with_seed(7);
        let disguises = (0..rounds).map(|_| {
            (
                "disguised",
                goal.engine,
                disguise(&mut rng, &goal.entailment),
            )
        });
        let plain = [
            ("as written", goal.engine, goal.entailment.clone()),
            ("with every library", everything, goal.entailment.clone()),
        ];
        failures.extend(plain.into_iter().chain(disguises).find_map(
            |(how, engine, entailment)| {
                let status = engine.run(&entailment, &Options::default()).status();
                (status == Status::Limit || !accept(goal, status))
                    .then(|| format!("{:?} {how} is {status:?}: {entailment}", goal.key))
            },
        ));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn our_valid_goals_are_proved() {
    check_all(&ours("valid"), |_, status| status == Status::Proved);
}

#[test]
fn our_harder_goals_are_purified() {
    check_all(&ours("purified"), |_, status| status <= Status::Purified);
}

#[test]
fn the_allocator_goals_leave_at_most_the_invariant() {
    let mut goals = read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/goals"));
    goals.retain(|goal| ["allocate.sl", "free.sl"].contains(&goal.key.0.as_str()));
    assert!(goals.len() >= 30);
    check_all(&goals, |goal, status| {
        status
            == if goal.key.1.starts_with("return_") {
                Status::Purified
            } else {
                Status::Proved
            }
    });
}

/// Runs each goal with its libraries compiled, and with the same libraries interpreted.
fn compare_matchers(goals: &[Goal]) {
    for file in goals.chunk_by(|a, b| a.key.0 == b.key.0) {
        let signature = &file[0].entailment.signature;
        let linked = signature
            .libraries()
            .iter()
            .map(|name| registry::find(name).unwrap());
        let linked = registry::closure(&linked.collect::<Vec<_>>()).unwrap();
        let mut rules: Vec<_> = linked.into_iter().map(Library::shared).collect();
        rules.extend_from_slice(signature.locals());
        let interpreted = Engine::with_locals(&[], &rules);
        for goal in file {
            assert_same_runs(goal.engine, &interpreted, &goal.entailment, None);
        }
    }
}

#[test]
fn both_matchers_take_the_same_steps_on_our_goals() {
    compare_matchers(&ours(""));
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn corpus_goals_take_the_same_steps_with_both_matchers() {
    compare_matchers(&read(&Path::new(env!("STELLIS_DATA")).join("corpus")));
}

#[test]
fn our_invalid_goals_are_never_proved() {
    check_all(&ours("invalid"), |_, status| status != Status::Proved);
}

#[test]
fn no_mix_of_libraries_loops_on_random_goals() {
    let rounds =
        std::env::var("STELLIS_RANDOM_GOALS").map_or(5000, |rounds| rounds.parse().unwrap());
    let mut rng = Rng::with_seed(11);
    let mut loops = Vec::new();
    for seed in 0..rounds / 20 {
        let mut libraries = standard_libraries();
        rng.shuffle(&mut libraries);
        libraries.truncate(rng.usize(1..=libraries.len()));
        let engine = Engine::new(&libraries).unwrap();
        // Goals over few predicates give the strategies most to do.
        let mut generator = Generator::new(
            seed,
            &signature(&libraries[..libraries.len().min(1 + seed as usize % 2)]),
        );
        for _ in 0..20 {
            let goal = generator.goal(6);
            let options = Options {
                max_steps: Some(1000),
                ..Options::default()
            };
            let run = engine.run(&goal, &options);
            if run.status() == Status::Limit {
                let cycle = run
                    .explain()
                    .cycle
                    .into_iter()
                    .map(|it| format!("{}::{}", it.library.name, it.get().name));
                loops.push(format!(
                    "{} on {goal}",
                    cycle.collect::<Vec<_>>().join(", ")
                ));
            }
        }
    }
    assert!(loops.is_empty(), "\n{}", loops.join("\n"));
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn corpus_goals_keep_their_status_in_any_disguise() {
    let folder = Path::new(env!("STELLIS_DATA")).join("corpus");
    let manifest = std::fs::read_to_string(folder.join("manifest.tsv")).unwrap();
    let rows = manifest
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>());
    let manifest: HashMap<_, _> = rows
        .map(|row| {
            (
                (row[0].to_owned(), row[1].to_owned()),
                (row[2], row[3] == "yes"),
            )
        })
        .collect();
    let goals = read(&folder);
    let statuses: HashMap<_, _> = goals
        .iter()
        .map(|goal| (&goal.key, goal.status()))
        .collect();
    check_all(&goals, |goal, status| {
        let (reference, refuted) = manifest[&goal.key];
        let same = reference == "invalid"
            || (status <= Status::Purified) == (statuses[&goal.key] <= Status::Purified);
        same && !(refuted && status == Status::Proved)
    });
}
