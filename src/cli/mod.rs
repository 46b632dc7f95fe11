//! The command line: one file for each subcommand, and the dispatch between them.

mod certify;
mod check;
mod input;
mod json;
mod list;
mod output;
mod parallel;
mod proof;
mod prove;
mod purify;
mod qcp;
mod rocq;
mod scripts;
mod text;

use crate::Error;
use clap::{Parser, Subcommand};
use output::Output;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

/// Purifies separation logic entailments, and certifies the results in Rocq.
#[derive(Parser)]
#[command(name = "stellis", version)]
#[command(
    after_help = "Exit status: 0 on success, 1 if a goal or a check is left unfinished, \
                        2 for bad input or usage."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Apply strategies to the goals in files
    Purify(purify::Args),
    /// Search for a proof or a counterexample of each goal in files
    Prove(prove::Args),
    /// Search small heaps for counterexamples to strategies
    Check(check::Args),
    /// Show the libraries, or the predicates and strategies of one
    List(list::Args),
    /// Write a Rocq theorem for each goal in files, and check them
    Certify(certify::Args),
    /// Write the soundness conditions of libraries as a Rocq project, and check their proofs
    Rocq(rocq::Args),
    /// Prove the obligations of the verifier QCP in its own Rocq development
    Qcp(qcp::Args),
}

/// Runs the `stellis` command line on the arguments of this process, with every linked library.
///
/// It needs the feature `cli`, which is on by default. This is a whole program that knows your
/// libraries as well as the standard ones:
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     stellis::run_cli()
/// }
/// ```
pub fn run_cli() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(usage) => {
            // With nowhere to print, the exit status is all that can be given.
            usage.print().ok();
            return ExitCode::from(if usage.use_stderr() { 2 } else { 0 });
        }
    };
    let out = &mut Output::default();
    let result = match &cli.command {
        Command::Purify(args) => purify::run(args, out),
        Command::Prove(args) => prove::run(args, out),
        Command::Check(args) => check::run(args, out),
        Command::List(args) => list::run(args, out),
        Command::Certify(args) => certify::run(args, out),
        Command::Rocq(args) => rocq::run(args, out),
        Command::Qcp(args) => qcp::run(args, out),
    };
    let exit = match result.and_then(|exit| Ok(out.flush().map(|()| exit)?)) {
        Ok(exit) => exit,
        Err(Failure::Io(error)) => complain(format_args!("cannot write the output: {error}")),
        Err(Failure::Input(error)) => complain(error),
    };
    ExitCode::from(exit as u8)
}

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success = 0,
    Unfinished = 1,
    BadInput = 2,
}

/// What ends a subcommand early.
enum Failure {
    /// Writing to the output failed.
    Io(io::Error),
    Input(Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Io(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Input(error)
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn note(line: impl Display) {
    io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
}

/// Reports a mistake in the input, and gives the exit status for it.
fn complain(error: impl Display) -> Exit {
    note(format_args!("error: {error}"));
    Exit::BadInput
}

/// "1 goal", "2 goals".
fn count(number: usize, singular: &str, plural: &str) -> String {
    format!("{number} {}", if number == 1 { singular } else { plural })
}
