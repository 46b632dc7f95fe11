//! `stellis check`: search for counterexamples to the strategies of libraries.

use super::{Exit, Failure, input, parallel};
use crate::CheckReport;
use crate::check::NO_PROOF;
use std::io::Write;
use stellis_models::DEFAULT_TRIES;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The libraries to check, or goal files with strategies [default: every linked library]
    #[arg(value_name = "LIBRARY|FILE")]
    libraries: Vec<String>,
    /// About how many random states to try each strategy in
    #[arg(long, value_name = "N", default_value_t = DEFAULT_TRIES)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    tries: u32,
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<Exit, Failure> {
    let mut exit = Exit::Success;
    parallel::for_each_in_order(
        std::thread::available_parallelism().map_or(1, usize::from),
        input::libraries(&args.libraries)?.into_iter(),
        |library| CheckReport::new(library, args.tries),
        |report| {
            if !report.passed() {
                exit = Exit::Unfinished;
            }
            write!(out, "{}", report.findings())
        },
    )?;
    writeln!(out, "{NO_PROOF}")?;
    Ok(exit)
}
