//! `stellis prove`: a proof or a counterexample for each goal.

use super::input::{self, Loaded};
use super::text::{broken, indent, section};
use super::{Exit, Failure, Output, count, json, note, parallel, proof, text};
use crate::{Answer, Goal, Verdict, prove_with_effort};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How often a long run says where it is.
const PROGRESS: Duration = Duration::from_secs(3);

pub(super) const VERDICTS: [Verdict; 3] = [Verdict::Proved, Verdict::Refuted, Verdict::Unknown];

#[derive(clap::Args)]
pub(super) struct Args {
    /// Goal files, SL-COMP problems, directories to search for `.sl` and `.smt2` files, or `-` for
    /// standard input
    #[arg(required = true, value_name = "FILE|DIR|-")]
    inputs: Vec<PathBuf>,
    /// Take only the goals with this name
    #[arg(long, value_name = "NAME")]
    goal: Option<String>,
    /// Show each proof
    #[arg(long)]
    trace: bool,
    /// Print one JSON object a line, for each goal
    #[arg(long)]
    json: bool,
    /// Allow each goal X times the usual work
    #[arg(long, value_name = "X", default_value_t = 1.0, value_parser = effort)]
    effort: f64,
    /// Work on N threads; the output is the same
    #[arg(long, short, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: u16,
}

pub(super) fn effort(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|it: &f64| *it > 0.0 && it.is_finite());
    number.ok_or("expected a positive number, such as 0.5 or 10")
}

/// Runs `work`, which calls the function that it gets to prove each of `total` goals. Meanwhile, it
/// says on standard error how far that is.
pub(super) fn with_progress<T>(
    total: usize,
    effort: f64,
    work: impl FnOnce(&(dyn Fn(&Goal) -> Answer + Sync)) -> T,
) -> T {
    let state = Mutex::new((0, Vec::<String>::new()));
    let state = || state.lock().unwrap_or_else(PoisonError::into_inner);
    let prove = |goal: &Goal| {
        state().1.push(goal.name().to_owned());
        let answer = prove_with_effort(goal.entailment(), effort);
        let (done, running) = &mut *state();
        *done += 1;
        let place = running.iter().position(|it| it == goal.name());
        place.map(|at| running.remove(at));
        answer
    };
    let (finished, waiting) = channel::<()>();
    std::thread::scope(|scope| {
        let report = move || {
            while waiting.recv_timeout(PROGRESS) == Err(RecvTimeoutError::Timeout) {
                let (done, running) = state().clone();
                if let Some(name) = running.first() {
                    note(format_args!("{done} of {total} done; working on `{name}`"));
                }
            }
        };
        // Without a thread there is just no progress to see.
        std::thread::Builder::new().spawn_scoped(scope, report).ok();
        let _finished = finished;
        work(&prove)
    })
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<Exit, Failure> {
    let Loaded { files, exit } = input::load(&args.inputs, args.goal.as_deref(), true);
    let goals = files
        .iter()
        .flat_map(|file| file.goals.iter().map(move |goal| (file, goal)));
    let (mut verdicts, mut start) = (Vec::new(), 0);
    let result = with_progress(goals.clone().count(), args.effort, |prove| {
        let work = |(file, goal)| {
            let input::LoadedFile { source, .. }: &input::LoadedFile = file;
            let clock = Instant::now();
            let answer = prove(goal);
            let text = match args.json {
                true => line(&source.label, goal, &answer, clock.elapsed(), args.trace),
                false => block(goal, &answer, args.trace),
            };
            (file, answer.verdict(), text)
        };
        let print = |(file, verdict, text): (&input::LoadedFile, _, String)| {
            out.write_all(text.as_bytes())?;
            verdicts.push(verdict);
            if verdicts.len() - start == file.goals.len() {
                // A problem is one goal, which has had its line.
                if !args.json && !file.is_problem {
                    writeln!(
                        out,
                        "{}: {}",
                        file.source.label,
                        summary(&verdicts[start..])
                    )?;
                }
                start = verdicts.len();
            }
            match out.is_closed() {
                true => Err(io::ErrorKind::BrokenPipe.into()),
                false => Ok::<(), io::Error>(()),
            }
        };
        parallel::for_each_in_order(args.jobs.into(), goals, work, print)
    });
    if !out.is_closed() {
        result?;
    }
    if !args.json && files.len() > 1 {
        writeln!(out, "total: {}", summary(&verdicts))?;
    }
    let total: usize = files.iter().map(|it| it.goals.len()).sum();
    let proved = verdicts.iter().filter(|it| **it == Verdict::Proved);
    Ok(exit.max(if proved.count() == total {
        Exit::Success
    } else {
        Exit::Unfinished
    }))
}

fn summary(verdicts: &[Verdict]) -> String {
    let goals = count(verdicts.len(), "goal", "goals");
    format!("{goals}: {}", super::certify::tally(&VERDICTS, verdicts))
}

/// The lines for one goal.
pub(super) fn block(goal: &Goal, answer: &Answer, trace: bool) -> String {
    if answer.verdict() == Verdict::Proved && answer.proof().is_none() {
        return text::block(goal, answer.outcome(), trace);
    }
    let mut text = format!("{:9}{}", answer.verdict(), goal.name());
    text += &match answer.lemmas().len() {
        0 => "\n".to_owned(),
        lemmas => format!(" ({})\n", count(lemmas, "induction", "inductions")),
    };
    if trace {
        section(&mut text, "goal", [broken(goal.entailment())]);
        indent(&mut text, 4, &proof::lines(answer).join("\n"));
    }
    if let Some(refutation) = answer.refutation() {
        indent(&mut text, 0, &refutation.to_string());
    }
    section(
        &mut text,
        "this case is left",
        answer.open_case().map(|it| broken(&it)),
    );
    text
}

fn line(file: &str, goal: &Goal, answer: &Answer, time: Duration, trace: bool) -> String {
    let mut object = json!({
        "file": file,
        "goal": goal.name(),
        "line": goal.line(),
        "status": answer.verdict().to_string(),
        "micros": time.as_nanos() as f64 / 1000.0,
    });
    if let Some(refutation) = answer.refutation() {
        let cells = refutation.0.model.cells.iter();
        object["counterexample"] = json!({
            "values": json::values(refutation.values()),
            "cells": cells.map(|(address, value)| json::strings([address, value])).collect::<Value>(),
            "uninterpreted": json::strings(refutation.uninterpreted().iter().map(|it| it.name())),
            "unusual_layout": refutation.0.has_unusual_layout,
            "picture": refutation.to_string(),
        });
    } else if let Some(case) = answer.open_case() {
        object["case"] = case.to_string().into();
    } else {
        object["lemmas"] = json::strings(answer.lemmas());
        if trace {
            object["proof"] = json::strings(proof::lines(answer));
        }
    }
    object.to_string() + "\n"
}
