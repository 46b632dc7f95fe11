//! The `stellis` program: the command line, with the standard libraries.

fn main() -> std::process::ExitCode {
    stellis::run_cli()
}
