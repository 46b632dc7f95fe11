//! Rocq on files that need a user's own development, which no cache of ours can vouch for.

use super::compiler::Compiler;
use super::error::{Error, Result, cannot};
use super::process::Watchdog;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

/// A question that has no effect, and its answer, which marks the end of the one before.
const END: (&str, &str) = ("Locate the'end'mark.", "No object of basename the'end'mark");

/// Settings for OCaml's collector that suit a short run which mostly loads libraries: a minor heap that
/// is quick to map, and few major collections.
const COLLECTOR: (&str, &str) = ("OCAMLRUNPARAM", "s=4M,o=400");

/// Rocq, in one folder and with one load path.
pub struct Outside {
    compiler: Compiler,
    folder: PathBuf,
    flags: Vec<String>,
}

/// A running toplevel. It is stopped when this is dropped.
pub struct Toplevel {
    child: Child,
    _watchdog: Option<Watchdog>,
    input: Sender<String>,
    lines: Receiver<String>,
    time_limit: Duration,
}

impl Outside {
    /// The Rocq on the `PATH`, which is to run in `folder` with `flags`.
    pub fn new(folder: &Path, flags: Vec<String>) -> Result<Outside> {
        Ok(Outside {
            compiler: Compiler::find(folder)?,
            folder: folder.to_owned(),
            flags,
        })
    }

    fn prepare(&self, command: &mut Command) {
        if std::env::var_os(COLLECTOR.0).is_none() {
            command.env(COLLECTOR.0, COLLECTOR.1);
        }
        command
            .current_dir(&self.folder)
            .args(["-q", "-color", "no"])
            .args(&self.flags);
    }

    /// Compiles the file `path`. The inner result is what Rocq printed, or why it failed.
    pub fn compile(&self, path: &str) -> Result<Result<String, String>> {
        let [mut command, _] = self.compiler.commands();
        self.prepare(&mut command);
        command.args(["-noglob", &format!("./{path}")]);
        Ok(self
            .compiler
            .run_compiler(command)?
            .map_err(|it| match it.line {
                Some(line) => format!("line {line}: {}", it.message),
                None => it.message,
            }))
    }

    /// Starts a toplevel, in a module called `name`.
    pub fn toplevel(&self, name: &str) -> Result<Toplevel> {
        let [_, mut command] = self.compiler.commands();
        self.prepare(&mut command);
        command.args(["-quiet", "-top", name]);
        Toplevel::start(command, self.compiler.time_limit)
            .map_err(cannot("run Rocq's toplevel in", &self.folder))
    }
}

impl Toplevel {
    fn start(mut command: Command, time_limit: Duration) -> io::Result<Toplevel> {
        let (reader, writer) = io::pipe()?;
        command
            .stdin(Stdio::piped())
            .stdout(writer.try_clone()?)
            .stderr(writer);
        let watchdog = Watchdog::over(&mut command);
        let mut child = command.spawn()?;
        let mut stdin = child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?;
        let ((input, questions), (answers, lines)) = (channel::<String>(), channel());
        // Each pipe has a thread, so that only the wait for an answer can block, and that has a limit.
        thread::Builder::new().spawn(move || {
            questions
                .iter()
                .try_for_each(|it| stdin.write_all(it.as_bytes()))
        })?;
        thread::Builder::new().spawn(move || {
            let mut lines = BufReader::new(reader).split(b'\n').map_while(Result::ok);
            lines.try_for_each(|it| answers.send(String::from_utf8_lossy(&it).into_owned()))
        })?;
        Ok(Toplevel {
            child,
            _watchdog: watchdog,
            input,
            lines,
            time_limit,
        })
    }

    /// Runs `commands`, which go on after an error. The inner result is all that Rocq said, or the
    /// first error.
    pub fn ask(&mut self, commands: &str) -> Result<Result<String, String>> {
        // If Rocq has stopped, reading tells so.
        self.input.send(format!("{commands}\n{}\n", END.0)).ok();
        let (start, mut said) = (Instant::now(), String::new());
        loop {
            let line = match self
                .lines
                .recv_timeout(self.time_limit.saturating_sub(start.elapsed()))
            {
                Ok(line) => line,
                Err(RecvTimeoutError::Timeout) => {
                    let seconds = self.time_limit.as_secs();
                    return Err(Error::Rocq(format!(
                        "Rocq did not answer within {seconds} s; STELLIS_ROCQ_TIMEOUT sets the limit"
                    )));
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Error::Rocq(format!("Rocq stopped: {}", said.trim())));
                }
            };
            // An answer starts on the line of the prompt.
            match line
                .trim_end_matches('\r')
                .trim_start_matches("Coq < ")
                .trim_start_matches("Rocq < ")
            {
                line if line.ends_with(END.1) => break,
                line => said.extend([line, "\n"]),
            }
        }
        Ok(match format!("\n{said}").split_once("\nError:") {
            Some((_, error)) => Err(error
                .split("\n\n")
                .next()
                .unwrap_or(error)
                .trim()
                .to_owned()),
            None => Ok(said),
        })
    }
}

impl Drop for Toplevel {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
