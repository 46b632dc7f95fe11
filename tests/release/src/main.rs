//! The command line, with this crate's libraries linked in.

use stellis_release as _;

fn main() -> std::process::ExitCode {
    stellis::run_cli()
}
