//! Finding Rocq, running its three programs, and reading what they say.

use super::error::{Error, Result, number_variable};
use super::process::{self, Finished};
use super::shipped::prelude_path;
use crate::owned::digest;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{fs, io};

/// The variable that sets the time limit for one file, in seconds.
const TIME_LIMIT: &str = "STELLIS_ROCQ_TIMEOUT";
const DEFAULT_TIME_LIMIT: u64 = 900;

/// The time limit of the runs that compile nothing.
const QUESTION_LIMIT: Duration = Duration::from_secs(120);

/// The commands of one generation of Rocq.
struct Programs {
    compile: &'static str,
    depend: &'static str,
    interact: &'static str,
}

/// Before and since version 9.
const PROGRAMS: [Programs; 2] = [
    Programs {
        compile: "coqc",
        depend: "coqdep",
        interact: "coqtop",
    },
    Programs {
        compile: "rocq compile",
        depend: "rocq dep",
        interact: "rocq repl",
    },
];

/// An installed Rocq.
pub(super) struct Compiler {
    programs: &'static Programs,
    /// The folders of its standard library, each with its logical path.
    standard: Vec<(PathBuf, &'static str)>,
    /// A digest of all about it that a compiled file depends on.
    pub identity: String,
    pub time_limit: Duration,
    scratch: PathBuf,
}

/// Where Rocq runs, and where it finds the project from there.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub folder: &'a Path,
    /// What goes before a path in the project: nothing, or a relative folder and `/`.
    pub prefix: &'a str,
    pub roots: &'a BTreeSet<String>,
}

/// What one source needs.
#[derive(Clone, Debug, Default)]
pub(super) struct Dependencies {
    /// The sources in the project that it requires.
    pub required: Vec<String>,
    /// Whether it needs anything but those and the standard library.
    pub is_open: bool,
}

/// Why Rocq did not compile a file.
#[derive(Clone, Debug)]
pub(super) struct Complaint {
    pub line: Option<usize>,
    pub message: String,
}

fn command(program: &str) -> Command {
    let mut words = program.split(' ');
    let mut command = Command::new(words.next().unwrap_or(program));
    command.args(words);
    command
}

impl Place<'_> {
    fn command(&self, program: &str) -> Command {
        let mut command = command(program);
        for root in self.roots {
            command.args(["-Q", &format!("{}{root}", self.prefix), "Stellis"]);
        }
        command.current_dir(self.folder);
        command
    }

    /// The command for a program that runs sources.
    fn reader(&self, program: &str) -> Command {
        let mut command = self.command(program);
        command.args(["-q", "-color", "no", "-l"]);
        command.arg(format!("./{}{}", self.prefix, prelude_path()));
        command
    }
}

impl Compiler {
    /// The Rocq on the `PATH`. Its output passes through the folder `scratch`.
    pub fn find(scratch: &Path) -> Result<Compiler> {
        let seconds = number_variable(TIME_LIMIT, "seconds", DEFAULT_TIME_LIMIT)?;
        let mut cause = "neither `coqc` nor `rocq` is on the PATH".to_owned();
        for programs in &PROGRAMS {
            let ask = |question: &str| {
                let mut command = command(programs.compile);
                command.arg(question);
                process::run(command, "", false, scratch, QUESTION_LIMIT)
            };
            match ask("--version").and_then(|version| Ok((version, ask("-where")?))) {
                Ok((version, home)) if version.succeeded() => {
                    let home = Path::new(home.stdout.trim());
                    // Two builds of one version cannot read each other's files.
                    let prelude = fs::read(home.join("theories/Init/Prelude.vo"));
                    return Ok(Compiler {
                        programs,
                        standard: standard_library(home),
                        identity: digest([
                            version.stdout.as_bytes(),
                            home.as_os_str().as_encoded_bytes(),
                            &prelude.unwrap_or_default(),
                        ]),
                        time_limit: Duration::from_secs(seconds),
                        scratch: scratch.to_owned(),
                    });
                }
                Ok((version, _)) => {
                    let said = version.stderr.trim();
                    cause = format!("`{} --version` failed: {said}", programs.compile);
                }
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => cause = format!("`{}` does not start: {error}", programs.compile),
            }
        }
        Err(Error::Rocq(format!(
            "cannot run Rocq: {cause}. Install it (on Debian, `apt install coq`), or only write \
             the project with `--no-check`"
        )))
    }

    /// The commands of its compiler and of its toplevel, with no argument.
    pub fn commands(&self) -> [Command; 2] {
        [self.programs.compile, self.programs.interact].map(command)
    }

    fn run(&self, command: Command, input: &str, limit: Duration) -> Result<Finished> {
        let program = command.get_program().to_string_lossy().into_owned();
        process::run(command, input, !input.is_empty(), &self.scratch, limit)
            .map_err(|error| Error::Rocq(format!("cannot run Rocq's `{program}`: {error}")))
    }

    /// Compiles `source`, as seen from `place`, to the `.vo` of the project's file `path`. The inner
    /// result is what Rocq printed, or why it failed.
    pub fn compile(
        &self,
        place: Place,
        source: &str,
        path: &str,
    ) -> Result<Result<String, Complaint>> {
        let mut command = place.reader(self.programs.compile);
        command.args(["-noglob", source, "-o"]);
        command.arg(format!("{}{path}o", place.prefix));
        self.run_compiler(command)
    }

    /// What the compiler printed, or why it failed.
    pub fn run_compiler(&self, command: Command) -> Result<Result<String, Complaint>> {
        let finished = self.run(command, "", self.time_limit)?;
        let message = match finished.status {
            Some(status) if status.success() => return Ok(Ok(finished.stdout)),
            Some(status) => match Complaint::find(&finished.stderr) {
                Some(complaint) => return Ok(Err(complaint)),
                None => format!("Rocq stopped ({status}) {}", finished.stderr.trim()),
            },
            None => format!(
                "Rocq did not finish within {} s; {TIME_LIMIT} sets the limit",
                self.time_limit.as_secs()
            ),
        };
        Ok(Err(Complaint {
            line: None,
            message,
        }))
    }

    /// All that Rocq's toplevel says to `commands`, when it takes them for the file `path`. Unlike
    /// the compiler, it goes on after an error.
    pub fn interact(&self, place: Place, path: &str, commands: &str) -> Result<String> {
        let mut command = place.reader(self.programs.interact);
        command.arg("-topfile");
        command.arg(format!("{}{path}", place.prefix));
        Ok(self.run(command, commands, self.time_limit)?.stdout)
    }

    /// Asks `coqdep` what each of `paths` needs. A file that it cannot read is left out.
    pub fn dependencies(
        &self,
        place: Place,
        paths: &[&String],
    ) -> Result<BTreeMap<String, Dependencies>> {
        // With `-boot` it knows only the folders given, and warns of any library from elsewhere.
        let mut command = place.command(self.programs.depend);
        command.arg("-boot");
        for (folder, name) in &self.standard {
            command.arg("-R").arg(folder).arg(name);
        }
        command.args(paths.iter().map(|path| format!("{}{path}", place.prefix)));
        let finished = self.run(command, "", QUESTION_LIMIT)?;
        let mut found = BTreeMap::new();
        if !finished.succeeded() {
            if paths.len() > 1 {
                for half in paths.chunks(paths.len().div_ceil(2)) {
                    found.extend(self.dependencies(place, half)?);
                }
            }
            return Ok(found);
        }
        let in_project = |file: &str| Some(file.strip_prefix(place.prefix)?.to_owned());
        let is_standard =
            |file: &str| (self.standard.iter()).any(|it| Path::new(file).starts_with(&it.0));
        for (_, files) in (finished
            .stdout
            .lines()
            .filter_map(|line| line.split_once(": ")))
        .filter(|(targets, _)| targets.contains(".vo "))
        {
            // The source itself comes first.
            let files = make_words(files);
            let Some(path) = files.first().and_then(|file| in_project(file)) else {
                continue;
            };
            let mut needs = Dependencies::default();
            for file in &files[1..] {
                let source = file.strip_suffix('o').filter(|it| it.ends_with(".v"));
                match source.and_then(in_project) {
                    Some(source) => needs.required.push(source),
                    None => needs.is_open |= !is_standard(file),
                }
            }
            needs.is_open |= finished.stderr.contains(&path);
            found.insert(path, needs);
        }
        Ok(found)
    }
}

/// The folders of the standard library under Rocq's `home`, which version 9 has split in two.
fn standard_library(home: &Path) -> Vec<(PathBuf, &'static str)> {
    let (core, rest) = (home.join("theories"), home.join("user-contrib/Stdlib"));
    match rest.is_dir() {
        true => vec![(core, "Corelib"), (rest, "Stdlib")],
        false => vec![(core, "Coq")],
    }
}

/// The file names in a list of `make`'s.
fn make_words(list: &str) -> Vec<String> {
    (list.replace("\\ ", "\0").split_whitespace())
        .map(|word| word.replace('\0', " ").replace('\\', "/"))
        .collect()
}

impl Complaint {
    /// Picks the error, and its line, out of the warnings that Rocq `said` with it.
    pub fn find(said: &str) -> Option<Complaint> {
        let (before, message) = match said.strip_prefix("Error:") {
            Some(message) => ("", message),
            None => said.split_once("\nError:")?,
        };
        let line = (before.lines().last())
            .and_then(|place| place.split_once("\", line "))
            .and_then(|(_, rest)| rest.split(',').next()?.parse().ok());
        Some(Complaint {
            line,
            message: message.trim().to_owned(),
        })
    }
}
