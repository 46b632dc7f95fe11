//! The mutation study: how many mistakes in the shipped strategies does `stellis check` catch?
//!
//!     cargo bench --bench mutants [-- [--survivors] [--factor=N] [LIBRARY ...]]
//!
//! Many mutants are still sound. To estimate which, each survivor is searched again with `N` times
//! the usual effort; `--survivors` prints those that survive that too, for reading.

mod mutate;

use mutate::{Mistake, mutants};
use std::time::{Duration, Instant};
use stellis::Library;
use stellis_models::{DEFAULT_TRIES, Finding, find_loss, refute_rule, tries_per_rule};
use stellis_syntax::{Rule, Strategy};

const MISTAKES: [Mistake; 3] = [Mistake::DropCheck, Mistake::SwapArguments, Mistake::DropAdd];

/// What became of some mutants.
#[derive(Clone, Copy, Default)]
struct Tally {
    mutants: u32,
    caught: u32,
    /// Refuted only by the longer search.
    missed: u32,
    /// Survivors that the check rejects all the same, as lossy.
    lossy: u32,
}

impl Tally {
    fn add(&mut self, other: Tally) {
        self.mutants += other.mutants;
        self.caught += other.caught;
        self.missed += other.missed;
        self.lossy += other.lossy;
    }

    fn print(self, label: &str) {
        let unsound = self.caught + self.missed;
        let share: f64 = 100.0 * f64::from(self.caught) / f64::from(unsound.max(1));
        println!(
            "{label:16}{:8}{unsound:9}{:8}{share:8.1}%{:11}{:13}",
            self.mutants,
            self.caught,
            self.mutants - unsound,
            self.lossy
        );
    }
}

struct Study {
    factor: u32,
    print_survivors: bool,
    by_mistake: [Tally; 3],
    /// The time of the usual check on each shipped strategy.
    times: Vec<(Duration, String)>,
    slowest_mutant: Duration,
}

impl Study {
    fn strategy(&mut self, library: Library, strategy: &Strategy) -> Tally {
        let name = format!("{}::{}", library.name(), strategy.name);
        let signature = &library.syntax().signature;
        let tries = tries_per_rule(strategy, DEFAULT_TRIES);
        let refuted = |rule: &Rule, tries: u32| -> bool {
            matches!(refute_rule(signature, rule, tries), Finding::Unsound(_))
        };
        let loses = |rule: &Rule| !strategy.lossy && find_loss(signature, rule, tries).is_some();
        let start = Instant::now();
        let flawed = (strategy.rules.iter()).any(|rule| refuted(rule, tries) || loses(rule));
        self.times.push((start.elapsed(), name.clone()));
        assert!(!flawed, "`stellis check` fails on {name}");

        let mut total = Tally::default();
        // The alternatives of a strategy share most of their text, so the first stands for all.
        for mutant in mutants(&strategy.rules[0]) {
            let mut tally = Tally {
                mutants: 1,
                ..Tally::default()
            };
            let start = Instant::now();
            let caught = refuted(&mutant.rule, tries);
            self.slowest_mutant = self.slowest_mutant.max(start.elapsed());
            let outcome = if caught {
                tally.caught = 1;
                "caught"
            } else if refuted(&mutant.rule, DEFAULT_TRIES.saturating_mul(self.factor)) {
                tally.missed = 1;
                "missed"
            } else {
                tally.lossy = loses(&mutant.rule).into();
                "survivor"
            };
            if self.print_survivors && !caught {
                println!("{outcome} {name}: {}", mutant.change);
            }
            total.add(tally);
            self.by_mistake[mutant.mistake as usize].add(tally);
        }
        total
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut study = Study {
        factor: 25,
        print_survivors: false,
        by_mistake: Default::default(),
        times: Vec::new(),
        slowest_mutant: Duration::ZERO,
    };
    let mut libraries = Vec::new();
    for argument in std::env::args().skip(1) {
        match (argument.as_str(), argument.strip_prefix("--factor=")) {
            ("--bench", _) => {}
            ("--survivors", _) => study.print_survivors = true,
            (_, Some(factor)) => study.factor = factor.parse()?,
            (name, None) => libraries.push(stellis_runtime::registry::find(name)?),
        }
    }
    if libraries.is_empty() {
        libraries.extend(stellis_runtime::registry::all());
    }

    println!(
        "{:16} mutants  unsound  caught    share  survivors  (are lossy)",
        ""
    );
    let mut total = Tally::default();
    for library in libraries {
        let mut tally = Tally::default();
        for strategy in &library.syntax().strategies {
            tally.add(study.strategy(library, strategy));
        }
        tally.print(library.name());
        total.add(tally);
    }
    println!();
    for (mistake, tally) in MISTAKES.iter().zip(study.by_mistake) {
        tally.print(&format!("{mistake:?}"));
    }
    total.print("all");
    println!(
        "\n\"unsound\": refuted with {} times the usual effort",
        study.factor
    );
    if let Some((slowest, name)) = study.times.iter().max() {
        let count = u32::try_from(study.times.len())?;
        let mean = study.times.iter().map(|time| time.0).sum::<Duration>() / count;
        println!("{count} strategies: mean {mean:.1?}, slowest {slowest:.1?} ({name})");
        println!("slowest search on a mutant: {:.1?}", study.slowest_mutant);
    }
    Ok(())
}
