//! Carries out the steps of a page, and compares what happens with what the page shows.
//!
//! To be quick, the new crate gets the checkout's lock file, target directory and Rocq cache.

use crate::page::{Action, Edit};
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::Command;

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// Where the page takes the checkout to be.
const CHECKOUT_AS_SHOWN: &str = "../stellis";

pub struct Reader {
    directory: PathBuf,
}

impl Reader {
    pub fn new(home: &Path) -> Reader {
        Reader {
            directory: home.to_owned(),
        }
    }

    pub fn follow(&self, action: &Action) -> Result<(), String> {
        match action {
            Action::File { path, edit } => {
                change(&self.directory.join(path), edit).map_err(|why| format!("{path}: {why}"))
            }
            Action::Run {
                command,
                shown,
                fails,
            } => {
                let (success, printed) = self
                    .run(command)
                    .map_err(|why| format!("`{command}`: {why}"))?;
                if success != *fails && agrees(shown, &printed) {
                    return Ok(());
                }
                let result = if success { "succeeded" } else { "failed" };
                Err(format!("`{command}` {result}, and printed:\n{printed}"))
            }
        }
    }

    /// Whether the command succeeded, and what a terminal would show.
    fn run(&self, command: &str) -> io::Result<(bool, String)> {
        match command.split(' ').collect::<Vec<&str>>()[..] {
            ["stellis", ref arguments @ ..] => {
                let mut stellis = Command::new(env!("CARGO_BIN_EXE_stellis"));
                stellis.args(arguments);
                self.watch(stellis)
            }
            ["cargo", ref arguments @ ..] => {
                let result = self.watch(cargo(arguments))?;
                if arguments.first() == Some(&"init") {
                    let lock = |folder: &Path| folder.join("Cargo.lock");
                    fs::copy(lock(Path::new(CHECKOUT)), lock(&self.directory))?;
                }
                Ok(result)
            }
            _ => Err(io::Error::other("only `stellis` and `cargo` are known")),
        }
    }

    fn watch(&self, mut command: Command) -> io::Result<(bool, String)> {
        let (mut terminal, output) = io::pipe()?;
        let mut child = command
            .current_dir(&self.directory)
            .stdout(output.try_clone()?)
            .stderr(output)
            .spawn()?;
        // It holds the pipe open, so reading would never end.
        drop(command);
        let mut printed = String::new();
        terminal.read_to_string(&mut printed)?;
        let lines = printed.lines().filter(|line| !is_progress(line));
        let printed = lines.flat_map(|line| [line.trim_end(), "\n"]).collect();
        Ok((child.wait()?.success(), printed))
    }
}

fn cargo(arguments: &[&str]) -> Command {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let arguments = arguments.iter();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(arguments.map(|it| it.replace(CHECKOUT_AS_SHOWN, CHECKOUT)))
        .env("CARGO_TARGET_DIR", target)
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_NET_OFFLINE", "true")
        .env("CARGO_TERM_COLOR", "never");
    cargo
}

/// Which files Rocq compiles depends on the cache.
fn is_progress(line: &str) -> bool {
    line.starts_with('[') && line.ends_with(".v")
}

fn change(file: &Path, edit: &Edit) -> Result<(), String> {
    let read = || fs::read_to_string(file).map_err(|error| error.to_string());
    let text = match edit {
        Edit::Write(text) => text.clone(),
        Edit::Append(text) => format!("{}\n{text}", read()?),
        Edit::Replace { old, new } => holding_once(read()?, old)?.replace(old, new),
        Edit::Quote(text) => return holding_once(read()?, text).map(drop),
    };
    fs::write(file, text).map_err(|error| error.to_string())
}

fn holding_once(text: String, part: &str) -> Result<String, String> {
    match text.matches(part).count() {
        1 => Ok(text),
        count => Err(format!("the block fits {count} places in:\n{text}")),
    }
}

/// Whether `printed` is `shown`, where `...` stands for any lines, or within a line for any text.
pub fn agrees(shown: &str, printed: &str) -> bool {
    let [shown, printed] =
        [shown, printed].map(|text| text.trim_matches('\n').lines().collect::<Vec<&str>>());
    lines_agree(&shown, &printed)
}

fn lines_agree(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [first, rest @ ..] if first.trim() == "..." => {
            (0..=printed.len()).any(|skipped| lines_agree(rest, &printed[skipped..]))
        }
        [first, rest @ ..] => printed
            .first()
            .is_some_and(|line| line_agrees(first, line) && lines_agree(rest, &printed[1..])),
    }
}

fn line_agrees(shown: &str, printed: &str) -> bool {
    match shown.split_once("...") {
        Some((head, tail)) => printed
            .strip_prefix(head)
            .is_some_and(|rest| rest.ends_with(tail)),
        None => shown == printed,
    }
}
