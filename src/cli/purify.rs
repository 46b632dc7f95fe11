//! `stellis purify`: reads, runs and prints goals in batches, which threads share.

use super::input::{self, Complaints, Source};
use super::scripts::Scripts;
use super::{Exit, Failure, Output, count, json, parallel, text};
use crate::goal_file::Outline;
use crate::{Error, Goal, Purifier, Result, Status};
use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

/// The most goals in a batch.
const MAX_BATCH: usize = 32;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Goal files, directories to search for `.sl` files, or `-` for standard input
    #[arg(required = true, value_name = "FILE|DIR|-")]
    inputs: Vec<PathBuf>,
    /// Take only the goals with this name
    #[arg(long, value_name = "NAME")]
    goal: Option<String>,
    /// Show each step
    #[arg(long)]
    trace: bool,
    /// Infer a frame: the left side may keep memory that the right does not ask for
    #[arg(long)]
    frame: bool,
    /// Print one JSON object a line, for each goal
    #[arg(long)]
    json: bool,
    /// Write each pure residual to DIR/<file stem>/<goal>.smt2, where `unsat` means valid
    #[arg(long, value_name = "DIR")]
    smt2: Option<PathBuf>,
    /// Stop a goal after N steps [default: 10000, and 50 more for each conjunct]
    #[arg(long, value_name = "N")]
    max_steps: Option<usize>,
    /// Work on N threads; the output is the same
    #[arg(long, short, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: u16,
}

/// A file that could be read.
struct Opened {
    outline: Outline,
    purifier: Purifier,
}

/// Consecutive goals of one file. Every file has at least one batch.
struct Batch<'a> {
    source: &'a Source,
    file: Result<Arc<Opened>>,
    goals: Range<usize>,
    last: bool,
}

/// What a batch prints.
struct Report<'a> {
    source: &'a Source,
    output: String,
    errors: Vec<Error>,
    warnings: Vec<Error>,
    tally: Tally,
    last: bool,
}

/// Why the remaining goals are not run.
enum Stop {
    /// Nobody would see their results. This is the exit status of the earlier ones.
    Unread(Exit),
    Failed(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        Stop::Failed(error)
    }
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<Exit, Failure> {
    let (sources, mut exit) = input::sources(&args.inputs);
    let scripts = (args.smt2.as_deref())
        .map(|directory| Scripts::open(directory, &sources, args.goal.as_deref()))
        .transpose()?;
    let scripts = scripts.as_ref();
    let (mut file, mut total): (Tally, Tally) = Default::default();
    let mut complaints = Complaints::default();
    let mut summaries = 0;
    let print = |report: Report<'_>| -> Result<(), Stop> {
        out.write_all(report.output.as_bytes())?;
        input::warn(&report.warnings);
        complaints.add(&report.errors);
        file.add(&report.tally);
        if report.last {
            exit = exit.max(std::mem::take(&mut complaints).finish(report.source));
            if !args.json && file.goals() > 0 {
                writeln!(out, "{}: {}", report.source.label, file.summary())?;
                summaries += 1;
            }
            total.add(&std::mem::take(&mut file));
        }
        if out.is_closed() && args.smt2.is_none() {
            let so_far = complaints.finish(report.source).max(file.exit());
            return Err(Stop::Unread(exit.max(so_far).max(total.exit())));
        }
        Ok(())
    };
    let batches = sources
        .iter()
        .flat_map(|source| batches(args, scripts, source));
    match parallel::for_each_in_order(
        args.jobs.into(),
        batches,
        |it| work(args, scripts, it),
        print,
    ) {
        Ok(()) => {}
        Err(Stop::Unread(exit)) => return Ok(exit),
        Err(Stop::Failed(error)) => return Err(error.into()),
    }
    exit = exit.max(scripts.map_or(Exit::Success, Scripts::finish));
    if summaries > 1 {
        writeln!(out, "total: {}", total.summary())?;
    }
    if let Some(name) = args.goal.as_ref().filter(|_| total.goals() == 0) {
        return Err(input::no_such_goal(name).into());
    }
    Ok(exit.max(total.exit()))
}

fn batches<'a>(
    args: &Args,
    scripts: Option<&Scripts>,
    source: &'a Source,
) -> impl Iterator<Item = Batch<'a>> + use<'a> {
    let outline = source.open(None);
    if let Some(scripts) = scripts {
        let names = outline
            .iter()
            .flat_map(|it| &it.goals)
            .map(|it| it.name.as_str());
        let is_whole = outline.as_ref().is_ok_and(|it| it.errors.is_empty());
        scripts.begin(source, &Vec::from_iter(names), is_whole);
    }
    let file = outline.and_then(|mut outline| {
        (outline.goals).retain(|goal| args.goal.as_ref().is_none_or(|name| **name == *goal.name));
        let mut purifier = Purifier::new(outline.signature.libraries().to_vec())?;
        if let Some(steps) = args.max_steps {
            purifier = purifier.with_max_steps(steps);
        }
        Ok(Arc::new(Opened { outline, purifier }))
    });
    let goals = file.as_ref().map_or(0, |file| file.outline.goals.len());
    // A file of few goals may have large ones, so it is cut finer.
    let size = (goals / 16).clamp(1, MAX_BATCH);
    (0..goals.max(1)).step_by(size).map(move |start| Batch {
        source,
        file: file.clone(),
        goals: start..goals.min(start + size),
        last: start + size >= goals,
    })
}

fn work<'a>(args: &Args, scripts: Option<&Scripts>, batch: Batch<'a>) -> Report<'a> {
    let mut report = Report {
        source: batch.source,
        output: String::new(),
        errors: Vec::new(),
        warnings: Vec::new(),
        tally: Tally::default(),
        last: batch.last,
    };
    let file = match batch.file {
        Ok(file) => file,
        Err(error) => {
            report.errors.push(error);
            return report;
        }
    };
    if batch.goals.start == 0 {
        report.errors.clone_from(&file.outline.errors);
        report.warnings = file.outline.signature.warnings().to_vec();
    }
    for text in &file.outline.goals[batch.goals] {
        match file.outline.parse(text) {
            Ok(goal) => {
                report.warnings.extend_from_slice(&goal.warnings);
                run_goal(args, scripts, &file.purifier, &goal, &mut report)
            }
            Err(errors) => {
                report.errors.extend(errors);
                report.tally.malformed += 1;
            }
        }
    }
    report
}

fn run_goal(
    args: &Args,
    scripts: Option<&Scripts>,
    purifier: &Purifier,
    goal: &Goal,
    report: &mut Report<'_>,
) {
    let start = Instant::now();
    let outcome = match args.frame {
        true => purifier.infer_frame(goal.entailment()),
        false => purifier.purify(goal.entailment()),
    };
    let time = start.elapsed();
    report.tally.by_status[outcome.status() as usize] += 1;
    report.output += &match args.json {
        true => json::line(&report.source.label, goal, &outcome, time, args.trace),
        false => text::block(goal, &outcome, args.trace),
    };
    if let Some(scripts) = scripts {
        (report.errors).extend(scripts.export(report.source, goal, &outcome).err());
    }
}

/// How many goals ended in each way.
#[derive(Default)]
struct Tally {
    by_status: [usize; Tally::STATUSES.len()],
    malformed: usize,
}

impl Tally {
    const STATUSES: [Status; 4] = [
        Status::Proved,
        Status::Purified,
        Status::Stuck,
        Status::Limit,
    ];

    fn add(&mut self, other: &Tally) {
        for (own, more) in self.by_status.iter_mut().zip(other.by_status) {
            *own += more;
        }
        self.malformed += other.malformed;
    }

    fn goals(&self) -> usize {
        self.by_status.iter().sum::<usize>() + self.malformed
    }

    fn occurring(&self) -> impl Iterator<Item = (Status, usize)> {
        let counts = Tally::STATUSES.map(|status| (status, self.by_status[status as usize]));
        counts.into_iter().filter(|&(_, number)| number > 0)
    }

    fn exit(&self) -> Exit {
        match self.occurring().all(|(status, _)| status.is_pure()) {
            true => Exit::Success,
            false => Exit::Unfinished,
        }
    }

    fn summary(&self) -> String {
        let parts: Vec<String> = (self.occurring())
            .map(|(status, number)| format!("{number} {status}"))
            .chain((self.malformed > 0).then(|| format!("{} with errors", self.malformed)))
            .collect();
        let goals = count(self.goals(), "goal", "goals");
        format!("{goals}: {}", parts.join(", "))
    }
}
