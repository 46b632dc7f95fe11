//! The third-party goals, against parsing them, and the time to derive their files' strategies.

#[path = "shared/timing.rs"]
mod timing;

use std::path::{Path, PathBuf};
use stellis::GoalFile;
use timing::{least_each, mean, median};

/// The folders of `$STELLIS_DATA` that are measured together.
const FOLDERS: [&str; 2] = ["corpus", "projects/own"];

const ROUNDS: usize = 9;

struct File {
    name: String,
    text: String,
    /// The text without its goals.
    declarations: String,
    parsed: GoalFile,
}

fn read(path: &Path, files: &mut Vec<File>) {
    if path.is_dir() {
        let entries = path.read_dir().expect("a readable folder");
        let mut paths: Vec<PathBuf> = entries.map(|it| it.expect("an entry").path()).collect();
        paths.sort();
        paths.iter().for_each(|path| read(path, files));
    } else if path.extension().is_some_and(|it| it == "sl") {
        let text = std::fs::read_to_string(path).expect("a readable file");
        let name = path.file_name().expect("a file").display().to_string();
        let parsed = GoalFile::parse(&name, &text);
        assert!(parsed.errors().is_empty(), "{name} has errors");
        files.push(File {
            declarations: without_goals(&text),
            name,
            text,
            parsed,
        });
    }
}

fn without_goals(text: &str) -> String {
    let mut in_goal = false;
    let lines = text.split_inclusive('\n').filter(|line| {
        let is_goal = in_goal || line.starts_with("goal ");
        in_goal = is_goal && !line.trim_end().ends_with(';');
        !is_goal
    });
    lines.collect()
}

/// How many spatial predicates `declarations` defines.
fn definitions(declarations: &str) -> usize {
    let items = declarations.split("\nspatial ").skip(1);
    let defines = |item: &&str| item.split(';').next().is_some_and(|it| it.contains('='));
    items.filter(defines).count()
}

fn main() {
    let mut files = Vec::new();
    for folder in FOLDERS.map(|it| Path::new(env!("STELLIS_DATA")).join(it)) {
        if !folder.is_dir() {
            return println!("not measured: {} is absent", folder.display());
        }
        read(&folder, &mut files);
    }
    let goals = files.iter().flat_map(|file| {
        let goals = file.parsed.goals().iter();
        goals.map(move |goal| (&file.name, goal))
    });
    let goals: Vec<_> = goals.collect();
    let times = least_each(&goals, ROUNDS, |it| stellis::purify(it.1.entailment()));
    let whole = least_each(&files, ROUNDS, |it| GoalFile::parse(&it.name, &it.text));
    let declaring = least_each(&files, ROUNDS, |file| {
        GoalFile::parse(&file.name, &file.declarations)
    });
    let parsing = (whole.iter().sum::<f64>() - declaring.iter().sum::<f64>()) / goals.len() as f64;

    println!("\n{FOLDERS:?} (targets: a mean of at most 3 times parsing; no goal over 2,000 µs)");
    println!(
        "  {} goals: median {:.1} µs, mean {:.1} µs; parsing {parsing:.1} µs; ratio {:.2}",
        goals.len(),
        median(times.clone()),
        mean(&times),
        mean(&times) / parsing
    );
    let mut slowest: Vec<_> = times.iter().zip(&goals).collect();
    slowest.sort_by(|a, b| b.0.total_cmp(a.0));
    let over = times.iter().filter(|&&time| time > 2_000.0).count();
    println!("  {over} over 2,000 µs; the slowest:");
    for (time, (file, goal)) in &slowest[..over.max(3)] {
        let status = stellis::purify(goal.entailment()).status();
        println!("  {time:>8.0} µs  {file} {} ({status})", goal.name());
    }

    println!("\nChecking declarations and deriving (target: under 1,000 µs for each definition)");
    let counted = files.iter().zip(declaring).filter_map(|(file, time)| {
        let count = definitions(&file.declarations);
        (count > 0).then_some((time, count as f64, &file.name))
    });
    let counted: Vec<_> = counted.collect();
    let (time, count) = (counted.iter()).fold((0.0, 0.0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
    let each = counted.iter().map(|it| (it.0 / it.1, it.2));
    let (worst, file) = each.max_by(|a, b| a.0.total_cmp(&b.0)).expect("a file");
    let average = time / count;
    println!(
        "  {count} definitions: mean {average:.0} µs; in the slowest file, {file}, {worst:.0} µs"
    );
}
