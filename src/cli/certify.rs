//! `stellis certify`: purifies goals, writes their certificates, and has Rocq check them.

use super::input::{self, Loaded, LoadedFile};
use super::{Exit, Failure, count, note, prove};
use crate::{CertificateReport, CertificateStatus, Certificates, Purifier, Status, Verdict};
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Goal files, directories to search for `.sl` files, or `-` for standard input
    #[arg(required = true, value_name = "FILE|DIR|-")]
    inputs: Vec<PathBuf>,
    /// The folder of the Rocq project; the proofs of your own libraries are in DIR/proofs
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write the project, and do not run Rocq
    #[arg(long)]
    no_check: bool,
    /// Take only the goals with this name
    #[arg(long, value_name = "NAME")]
    goal: Option<String>,
    /// Infer a frame for each goal, and certify that
    #[arg(long)]
    frame: bool,
    /// Stop a goal after N steps, as `purify` does
    #[arg(long, value_name = "N")]
    max_steps: Option<usize>,
    /// Search as `prove` does, and certify each goal that is proved; this also reads `.smt2` files
    #[arg(long, conflicts_with_all = ["frame", "max_steps"])]
    prove: bool,
    /// Allow each goal X times the usual work, as `prove` does
    #[arg(long, value_name = "X", requires = "prove", value_parser = prove::effort)]
    effort: Option<f64>,
}

/// How a goal ended.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Purified(Status),
    Searched(Verdict),
}

impl End {
    fn is_certified(self) -> bool {
        !matches!(self, End::Searched(Verdict::Refuted | Verdict::Unknown))
    }
}

impl std::fmt::Display for End {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            End::Purified(status) => status.fmt(f),
            End::Searched(verdict) => verdict.fmt(f),
        }
    }
}

fn purify_all(
    args: &Args,
    files: &[LoadedFile],
    certificates: &mut Certificates,
) -> Result<Vec<End>, Failure> {
    let mut ends = Vec::new();
    for file in files {
        let mut purifier = Purifier::new(file.goals[0].entailment().libraries.to_vec())?;
        if let Some(steps) = args.max_steps {
            purifier = purifier.with_max_steps(steps);
        }
        for goal in &file.goals {
            let outcome = match args.frame {
                true => purifier.infer_frame(goal.entailment()),
                false => purifier.purify(goal.entailment()),
            };
            certificates.add(&file.source.stem, goal.name(), &outcome);
            ends.push(End::Purified(outcome.status()));
        }
    }
    Ok(ends)
}

fn prove_all(args: &Args, files: &[LoadedFile], certificates: &mut Certificates) -> Vec<End> {
    let total = files.iter().map(|it| it.goals.len()).sum();
    prove::with_progress(total, args.effort.unwrap_or(1.0), |prove| {
        let mut ends = Vec::new();
        for LoadedFile { source, goals, .. } in files {
            for goal in goals {
                let answer = prove(goal);
                if answer.verdict() == Verdict::Proved {
                    certificates.add_answer(&source.stem, goal.name(), &answer);
                }
                ends.push(End::Searched(answer.verdict()));
            }
        }
        ends
    })
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<Exit, Failure> {
    let Loaded { files, mut exit } = input::load(&args.inputs, args.goal.as_deref(), args.prove);
    if files.is_empty() {
        return Ok(exit);
    }
    let mut certificates = Certificates::new();
    let ends = match args.prove {
        true => prove_all(args, &files, &mut certificates),
        false => purify_all(args, &files, &mut certificates)?,
    };
    let reports = match args.no_check {
        true => certificates.write_with(&args.out, &mut |progress| note(progress))?,
        false => certificates.check_with(&args.out, &mut |progress| note(progress))?,
    };

    let (mut later_ends, mut later_reports) = (&ends[..], &reports[..]);
    let mut text = String::new();
    for LoadedFile { source, goals, .. } in &files {
        let (own_ends, own_reports);
        (own_ends, later_ends) = later_ends.split_at(goals.len());
        let certified = own_ends.iter().filter(|it| it.is_certified()).count();
        (own_reports, later_reports) = later_reports.split_at(certified);
        for report in own_reports {
            if report.error().is_some() || report.open_premises().next().is_some() {
                text += &format!("{report}\n");
            }
        }
        text += &format!("{}: {}\n", source.label, summary(own_ends, own_reports));
    }
    if files.len() > 1 {
        text += &format!("total: {}\n", summary(&ends, &reports));
    }
    let is_done = |report: &CertificateReport| -> bool {
        matches!(
            report.status(),
            CertificateStatus::Checked | CertificateStatus::Written
        )
    };
    let is_finished = |end: &End| match end {
        End::Purified(status) => status.is_pure(),
        End::Searched(verdict) => *verdict == Verdict::Proved,
    };
    if !reports.iter().all(is_done) || !ends.iter().all(is_finished) {
        exit = exit.max(Exit::Unfinished);
    }
    writeln!(
        out,
        "{text}The theorems are in {}",
        args.out.join("certificates").display()
    )?;
    Ok(exit)
}

/// "3 goals (2 proved, 1 stuck): 3 checked".
fn summary(ends: &[End], reports: &[CertificateReport]) -> String {
    use CertificateStatus::{Checked, Failed, Open, Written};
    use Status::{Limit, Proved, Purified, Stuck};
    let statuses = [Proved, Purified, Stuck, Limit].map(End::Purified);
    let kinds = [&statuses[..], &prove::VERDICTS.map(End::Searched)].concat();
    let standings = Vec::from_iter(reports.iter().map(CertificateReport::status));
    format!(
        "{} ({}): {}",
        count(ends.len(), "goal", "goals"),
        tally(&kinds, ends),
        match reports {
            [] => "nothing to certify".to_owned(),
            _ => tally(&[Checked, Written, Open, Failed], &standings),
        }
    )
}

/// How often each of `kinds` occurs in `found`, for those that do.
pub(super) fn tally<T: PartialEq + std::fmt::Display>(kinds: &[T], found: &[T]) -> String {
    let parts: Vec<String> = (kinds.iter())
        .map(|kind| (kind, found.iter().filter(|it| *it == kind).count()))
        .filter(|(_, number)| *number > 0)
        .map(|(kind, number)| format!("{number} {kind}"))
        .collect();
    parts.join(", ")
}
