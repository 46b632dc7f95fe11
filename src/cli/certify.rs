//! `stellis certify`: purifies goals, writes their certificates, and has Rocq check them.

use super::input::{self, Loaded, LoadedFile};
use super::{Exit, Failure, count, note};
use crate::{CertificateReport, CertificateStatus, Certificates, Purifier, Status};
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
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<Exit, Failure> {
    let Loaded { files, mut exit } = input::load(&args.inputs, args.goal.as_deref());
    if files.is_empty() {
        return Ok(exit);
    }
    let mut certificates = Certificates::new();
    let mut statuses = Vec::new();
    for file in &files {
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
            statuses.push(outcome.status());
        }
    }
    let reports = match args.no_check {
        true => certificates.write_with(&args.out, &mut |progress| note(progress))?,
        false => certificates.check_with(&args.out, &mut |progress| note(progress))?,
    };

    let mut results = reports.iter().zip(&statuses);
    let mut text = String::new();
    for LoadedFile { source, goals } in &files {
        let own: Vec<(&CertificateReport, &Status)> = results.by_ref().take(goals.len()).collect();
        for (report, _) in &own {
            if report.error().is_some() || report.open_premises().next().is_some() {
                text += &format!("{report}\n");
            }
        }
        text += &format!("{}: {}\n", source.label, summary(&own));
    }
    if files.len() > 1 {
        let all: Vec<(&CertificateReport, &Status)> = reports.iter().zip(&statuses).collect();
        text += &format!("total: {}\n", summary(&all));
    }
    let is_done = |report: &CertificateReport| -> bool {
        matches!(
            report.status(),
            CertificateStatus::Checked | CertificateStatus::Written
        )
    };
    if !reports.iter().all(is_done) || !statuses.iter().all(|status| status.is_pure()) {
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
fn summary(results: &[(&CertificateReport, &Status)]) -> String {
    use CertificateStatus::{Checked, Failed, Open, Written};
    let statuses = [
        Status::Proved,
        Status::Purified,
        Status::Stuck,
        Status::Limit,
    ];
    format!(
        "{} ({}): {}",
        count(results.len(), "goal", "goals"),
        tally(statuses, results.iter().map(|it| *it.1).collect()),
        tally(
            [Checked, Written, Open, Failed],
            results.iter().map(|it| it.0.status()).collect()
        ),
    )
}

/// How often each of `kinds` occurs in `found`, for those that do.
fn tally<T: PartialEq + std::fmt::Display>(kinds: [T; 4], found: Vec<T>) -> String {
    let parts: Vec<String> = (kinds.iter())
        .map(|kind| (kind, found.iter().filter(|it| *it == kind).count()))
        .filter(|(_, number)| *number > 0)
        .map(|(kind, number)| format!("{number} {kind}"))
        .collect();
    parts.join(", ")
}
