//! `stellis qcp`: proves the obligations of QCP's goal files, and reports on each file.

use super::{Exit, Failure, complain, count, note, parallel};
use crate::rocq::in_project;
use crate::{Error, ErrorKind, GoalFile, Purifier, Signature};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::thread;
use stellis_binding::{Binding, Loaded, Output, UserProject, Verdict};
use stellis_qcp::{self as qcp, Options, Report, Search};
use stellis_syntax::{self as syntax, trace::Derivation};

/// The rules of a user may loop, and a longer run would make a certificate too slow to check.
const MAX_STEPS: usize = 3000;

/// The stack for one file. Terms are read by recursion, and an obligation may have 1,000 conjuncts.
const STACK: usize = 256 << 20;

#[derive(clap::Args)]
pub(super) struct Args {
    /// QCP's goal files, which must be compiled
    #[arg(required = true, value_name = "NAME_goal.v")]
    inputs: Vec<PathBuf>,
    /// The project file of the development that they belong to
    #[arg(long, value_name = "_CoqProject")]
    project: PathBuf,
    /// The folder for the proofs
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write the proofs, and do not have Rocq check them
    #[arg(long)]
    no_check: bool,
    /// Print one JSON object for each goal file
    #[arg(long)]
    json: bool,
    /// Also use the rules of this file, or look for `.strategies` files in this folder
    #[arg(long, value_name = "FILE|DIR")]
    strategies: Vec<PathBuf>,
    /// Prove every rule of the `.strategies` files, and not just those that are used
    #[arg(long)]
    all_rules: bool,
    /// Take this binding in the place of that for QCP's library
    #[arg(long, value_name = "FILE")]
    binding: Option<PathBuf>,
}

/// The translation of one goal file's definitions and rules.
struct Translation(Signature, Purifier, Arc<syntax::Library>);

impl Loaded for Translation {
    fn library(&self) -> Arc<syntax::Library> {
        self.2.clone()
    }

    fn run(&self, goal: &str) -> Result<Derivation, String> {
        let goal = self
            .0
            .parse_entailment(goal)
            .map_err(|it| it.message().to_owned())?;
        Ok(self.1.purify(&goal).run.derivation())
    }
}

fn load(text: &str) -> Result<Box<dyn Loaded>, Vec<(u32, String)>> {
    let located = |it: &Error| (it.position().map_or(0, |at| at.0), it.message().to_owned());
    let file = GoalFile::parse("bound.sl", text);
    let signature = file.signature().clone();
    let library = signature.inner.locals().last().cloned();
    let Some(library) = library.filter(|_| file.errors().is_empty()) else {
        return Err(file.errors().iter().map(located).collect());
    };
    let purifier =
        Purifier::new(signature.libraries().to_vec()).map_err(|it| vec![located(&it)])?;
    Ok(Box::new(Translation(
        signature,
        purifier.with_max_steps(MAX_STEPS),
        library,
    )))
}

fn binding(path: Option<&PathBuf>) -> Result<Binding, Error> {
    let label = path.map_or("the binding for QCP".to_owned(), |it| {
        it.display().to_string()
    });
    let text = match path {
        Some(path) => crate::loader::Text::read(path)?.source,
        None => qcp::BINDING.to_owned(),
    };
    Binding::parse(&text)
        .map_err(|why| Error::new(ErrorKind::File, format!("{label}: {}", why.trim_end())))
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<Exit, Failure> {
    let binding = binding(args.binding.as_ref())?;
    let project = UserProject::read(&args.project).map_err(Error::from)?;
    let search = Search::new(&project, &args.strategies).map_err(Error::from)?;
    let (mut files, mut exit) = (Vec::<qcp::GoalFile>::new(), Exit::Success);
    for path in &args.inputs {
        match qcp::GoalFile::read(path, &project) {
            Ok(file)
                if files
                    .iter()
                    .any(|it| it.name.eq_ignore_ascii_case(&file.name)) =>
            {
                exit = complain(format_args!(
                    "{}: another goal file has this name; give each its own `--out`",
                    path.display()
                ));
            }
            Ok(file) => files.push(file),
            Err(error) => exit = complain(Error::from(error)),
        }
    }
    let Some(first) = files.first() else {
        return Ok(exit);
    };
    Output::check_free(&args.out, files.iter().flat_map(qcp::GoalFile::outputs))
        .map_err(Error::from)?;

    let options = Options {
        binding: &binding,
        search: &search,
        proves_rules: args.all_rules,
        engine: &load,
    };
    let (mut total, mut reported) = ([Tally::default(); 2], 0);
    let work = |output: &Output| {
        let jobs = thread::available_parallelism().map_or(1, usize::from);
        let prove = |file| (file, on_large_stack(|| qcp::prove(file, &options, output)));
        parallel::for_each_in_order(jobs, files.iter(), prove, |(file, result)| {
            let report = match result? {
                Ok(report) => report,
                Err(error) => {
                    exit = complain(format_args!(
                        "{}: {}",
                        file.path.display(),
                        Error::from(error).message()
                    ));
                    return Ok(());
                }
            };
            let tallies = Tally::of(file, &report);
            if tallies[0].proved < tallies[0].all {
                exit = exit.max(Exit::Unfinished);
            }
            total = [0, 1].map(|it| total[it].plus(tallies[it]));
            reported += 1;
            match args.json {
                true => writeln!(out, "{}", as_json(file, &report, args))?,
                false => write!(out, "{}", as_text(file, &report, args))?,
            }
            out.flush()
        })
    };
    let common = (in_project(crate::libs::common::LIBRARY), !args.no_check);
    Output::with(
        &args.out,
        (&project, &first.logical_path),
        common,
        &mut |it| note(it),
        work,
    )
    .map_err(Error::from)??;
    if !args.json && reported > 1 {
        writeln!(out, "total: {}", summary(total, args))?;
    }
    if !args.json && reported > 0 {
        writeln!(out, "The proofs are in {}", args.out.display())?;
    }
    Ok(exit)
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| {
        let thread = thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, work)?;
        Ok(thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Counts of the obligations that QCP admits, or of the manual ones.
#[derive(Clone, Copy, Default)]
struct Tally {
    all: usize,
    proved: usize,
    reduced: usize,
}

impl Tally {
    fn of(file: &qcp::GoalFile, report: &Report) -> [Tally; 2] {
        let mut tallies = [Tally::default(); 2];
        for (obligation, verdict) in file.obligations.iter().zip(&report.verdicts) {
            let tally = &mut tallies[usize::from(obligation.is_manual)];
            tally.all += 1;
            tally.proved += usize::from(matches!(verdict, Verdict::Proved(_)));
            tally.reduced += usize::from(matches!(verdict, Verdict::Reduced(..)));
        }
        tallies
    }

    fn plus(self, other: Tally) -> Tally {
        Tally {
            all: self.all + other.all,
            proved: self.proved + other.proved,
            reduced: self.reduced + other.reduced,
        }
    }
}

/// "Qed for 41 of 41 admitted and 20 of 29 manual; 9 more have a pure residual".
fn summary([auto, manual]: [Tally; 2], args: &Args) -> String {
    let word = if args.no_check {
        "unchecked proofs"
    } else {
        "Qed"
    };
    let text = format!(
        "{word} for {} of {} admitted and {} of {} manual",
        auto.proved, auto.all, manual.proved, manual.all
    );
    match manual.reduced {
        0 => text,
        more => format!("{text}; a pure residual for {more} more"),
    }
}

fn as_text(file: &qcp::GoalFile, report: &Report, args: &Args) -> String {
    let mut text = format!(
        "{}: {}\n",
        file.path.display(),
        summary(Tally::of(file, report), args)
    );
    for (obligation, verdict) in file.obligations.iter().zip(&report.verdicts) {
        let stays = if obligation.is_manual {
            "is left to you"
        } else {
            "stays admitted"
        };
        let why = match verdict {
            Verdict::Open(residuals) if !obligation.is_manual => {
                format!(
                    "its residual is\n    {}",
                    residuals.join("\nand\n").replace('\n', "\n    ")
                )
            }
            Verdict::Unread(why) => format!("it cannot be read: {why}"),
            Verdict::Rejected(why) => format!("Rocq rejects its proof: {why}"),
            _ => continue,
        };
        text += &format!("  {} {stays}; {why}\n", obligation.name);
    }
    for rule in &report.rules {
        let which = rule
            .id
            .as_ref()
            .map_or(String::new(), |id| format!("rule {id} of "));
        text.extend(
            rule.unusable
                .as_ref()
                .map(|why| format!("  {which}{} is not used: {why}\n", rule.file)),
        );
    }
    if !report.axioms.is_empty() {
        let axioms = count(report.axioms.len(), "axiom", "axioms");
        text += &format!(
            "  The proofs rest on {axioms} of the development: {}\n",
            report.axioms.join(", ")
        );
    }
    text
}

fn as_json(file: &qcp::GoalFile, report: &Report, args: &Args) -> Value {
    let obligations = file.obligations.iter().zip(&report.verdicts).map(|(obligation, verdict)| {
        let (status, residuals, reason) = match verdict {
            Verdict::Proved(_) => ("proved", &[][..], None),
            Verdict::Reduced(_, residuals) => ("reduced", &residuals[..], None),
            Verdict::Open(residuals) => ("open", &residuals[..], None),
            Verdict::Unread(why) => ("unread", &[][..], Some(why)),
            Verdict::Rejected(why) => ("rejected", &[][..], Some(why)),
        };
        json!({ "name": obligation.name, "manual": obligation.is_manual, "status": status, "residuals": residuals, "reason": reason })
    });
    let rules = report.rules.iter().map(|it| json!({ "file": it.file, "id": it.id, "usable": it.unusable.is_none(), "reason": it.unusable }));
    let [auto, manual] = Tally::of(file, report)
        .map(|it| json!({ "total": it.all, "proved": it.proved, "reduced": it.reduced }));
    json!({
        "file": file.path.display().to_string(),
        "checked": !args.no_check,
        "admitted": auto,
        "manual": manual,
        "obligations": Vec::from_iter(obligations),
        "rules": Vec::from_iter(rules),
        "axioms": report.axioms,
    })
}
