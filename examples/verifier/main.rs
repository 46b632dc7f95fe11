//! A small verifier for annotated C-like programs, written on the public API of Stellis alone.
//!
//!     cargo run --example verifier -- [--z3] examples/verifier/programs/*.c
//!
//! `README.md` beside this file describes the language. `state.rs` has all the calls to the purifier.

mod ast;
mod execute;
mod lexer;
mod parser;
mod state;
#[cfg(test)]
mod tests;

use ast::Problem;
use state::Logic;
use std::io::{self, Write};
use std::process::{Command, ExitCode, Stdio};
use stellis::Entailment;

/// Everything that keeps `source` from being verified.
fn verify(source: &str, use_z3: bool) -> Result<Vec<Problem>, Problem> {
    let program = parser::parse(source)?;
    let logic = Logic::new(&program.preamble)?;
    if program.functions.iter().all(|it| it.body.is_none()) {
        return Err(Problem::new(1, "there is no function to verify"));
    }
    let mut problems = Vec::new();
    for function in &program.functions {
        let Some(body) = &function.body else { continue };
        for problem in execute::check(&program, &logic, function, body) {
            let settled = match &problem.obligation {
                Some(goal) if use_z3 => z3_proves(goal),
                _ => Ok(false),
            };
            if !settled.map_err(|it| Problem::new(problem.line, format!("cannot run z3: {it}")))? {
                problems.push(problem);
            }
        }
    }
    Ok(problems)
}

fn z3_proves(goal: &Entailment) -> io::Result<bool> {
    let script = goal.to_smt2().map_err(io::Error::other)?;
    let mut z3 = Command::new("z3")
        .args(["-in", "-T:5"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    if let Some(mut input) = z3.stdin.take() {
        input.write_all(script.as_bytes())?;
    }
    Ok(z3.wait_with_output()?.stdout.trim_ascii() == b"unsat")
}

fn report(out: &mut impl Write, path: &str, source: &str, problem: &Problem) -> io::Result<()> {
    let Problem {
        line,
        message,
        obligation,
        goal,
    } = problem;
    let (headline, details) = message.split_once('\n').unwrap_or((message, ""));
    writeln!(out, "{path}:{line}: {headline}")?;
    let code = source.lines().nth(*line as usize - 1).unwrap_or_default();
    writeln!(out, "  | {}", code.trim())?;
    details
        .lines()
        .try_for_each(|detail| writeln!(out, "  {detail}"))?;
    if let Some(open) = obligation {
        writeln!(out, "  open obligation: {open}")?;
    }
    let failed = goal.as_ref().or(obligation.as_ref());
    match failed.and_then(|it| stellis::prove(it).refutation()) {
        Some(state) => writeln!(out, "  counterexample:\n{state}"),
        None => Ok(()),
    }
}

fn main() -> io::Result<ExitCode> {
    let (flags, paths): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|it| it.starts_with('-'));
    if paths.is_empty() || flags.iter().any(|flag| flag != "--z3") {
        eprintln!("usage: verifier [--z3] FILE.c ...");
        return Ok(ExitCode::from(2));
    }
    let (mut out, mut exit) = (io::stdout(), ExitCode::SUCCESS);
    for path in &paths {
        let source = match std::fs::read(path) {
            Ok(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
            Err(error) => {
                eprintln!("{path}: {error}");
                exit = ExitCode::FAILURE;
                continue;
            }
        };
        let problems = verify(&source, !flags.is_empty()).unwrap_or_else(|it| vec![it]);
        (problems.iter()).try_for_each(|problem| report(&mut out, path, &source, problem))?;
        if problems.is_empty() {
            writeln!(out, "{path}: verified")?;
        } else {
            writeln!(out, "{path}: NOT verified")?;
            exit = ExitCode::FAILURE;
        }
    }
    Ok(exit)
}
