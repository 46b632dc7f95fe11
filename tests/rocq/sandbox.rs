//! A folder in which to run the `stellis` program.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};
use tempfile::TempDir;

pub const CELL: &str = "goal cell: data_at(p, 7) |- exists v, data_at(p, v);\n";

pub struct Sandbox(TempDir);

/// The exit status, and all that was printed.
#[derive(Debug)]
pub struct Run(pub i32, pub String);

impl Sandbox {
    pub fn with(files: &[(&str, &str)]) -> Sandbox {
        let sandbox = Sandbox(TempDir::with_prefix("a sandbox").unwrap());
        files
            .iter()
            .for_each(|(path, text)| sandbox.write(path, text));
        sandbox
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, text: &str) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), text).unwrap();
    }

    #[track_caller]
    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// The names in a folder, in order.
    pub fn list(&self, path: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(path)).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<String> = names.collect();
        names.sort();
        names
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_stellis"));
        command
            .args(arguments.split(' '))
            .current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        let Output {
            status,
            stdout,
            stderr,
        } = command.output().unwrap();
        Run(
            status.code().unwrap(),
            String::from_utf8([stdout, stderr].concat()).unwrap(),
        )
    }

    /// Asserts the exit status, and that each of `parts` was printed.
    #[track_caller]
    pub fn expect(&self, status: i32, parts: &[&str]) -> &Run {
        assert_eq!(self.0, status, "{}", self.1);
        for part in parts {
            assert!(self.1.contains(part), "no `{part}` in:\n{}", self.1);
        }
        self
    }
}
