//! `stellis rocq`: write the Rocq project for some libraries, and list the conditions still open.

use super::{Exit, Failure, input, note};
use crate::RocqProject;
use std::io::Write;
use std::path::PathBuf;
use stellis_rocq::project::Progress;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Libraries or goal files, with all that they use [default: every linked library]
    #[arg(value_name = "LIBRARY|FILE")]
    libraries: Vec<String>,
    /// The project's folder. Your proofs go in its `proofs` folder, and are never overwritten
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write the project, but do not run Rocq
    #[arg(long)]
    no_check: bool,
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<Exit, Failure> {
    let progress = &mut |progress: Progress| note(progress);
    let project =
        RocqProject::write_with(&input::libraries(&args.libraries)?, &args.out, progress)?;
    for file in project.new_proof_files() {
        writeln!(out, "created {}, for you to fill in", file.display())?;
    }
    if args.no_check {
        writeln!(out, "wrote {}; nothing is checked", args.out.display())?;
        return Ok(Exit::Success);
    }
    let (report, build) = project.check_with(progress)?;
    for (path, result) in build.iter().filter(|(path, _)| path.starts_with("proofs/")) {
        let printed = result.as_ref().map_or("", |printed| printed.trim_end());
        if !printed.is_empty() {
            writeln!(
                out,
                "{} prints:\n{printed}\n",
                args.out.join(path).display()
            )?;
        }
    }
    writeln!(out, "{report}")?;
    Ok(if report.is_proved() {
        Exit::Success
    } else {
        Exit::Unfinished
    })
}
