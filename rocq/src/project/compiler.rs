//! Finding Rocq, and running it on one file within a time limit.

use super::error::{Error, Result};
use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The variable that sets the time limit for one file, in seconds.
const TIME_LIMIT: &str = "STELLIS_ROCQ_TIMEOUT";
const DEFAULT_TIME_LIMIT: u64 = 900;

/// Rocq's compiler before and since version 9.
const COMMANDS: [&[&str]; 2] = [&["coqc"], &["rocq", "compile"]];

/// An installed Rocq.
pub(super) struct Compiler {
    command: &'static [&'static str],
    /// What it says of its version.
    pub(super) version: String,
    time_limit: Duration,
}

impl Compiler {
    /// The compiler on the `PATH`.
    pub(super) fn find() -> Result<Compiler> {
        let seconds = match std::env::var(TIME_LIMIT) {
            Ok(text) if !text.is_empty() => text.parse().map_err(|_| {
                let message = format!("{TIME_LIMIT} must be a number of seconds, not `{text}`");
                Error::Rocq(message)
            })?,
            _ => DEFAULT_TIME_LIMIT,
        };
        let mut cause = "neither `coqc` nor `rocq` is on the PATH".to_owned();
        for command in COMMANDS {
            let answer = Command::new(command[0])
                .args(&command[1..])
                .arg("--version")
                .output();
            match answer {
                Ok(output) if output.status.success() => {
                    return Ok(Compiler {
                        command,
                        version: String::from_utf8_lossy(&output.stdout).into_owned(),
                        time_limit: Duration::from_secs(seconds),
                    });
                }
                Ok(output) => {
                    let said = String::from_utf8_lossy(&output.stderr);
                    cause = format!("`{} --version` failed: {}", command.join(" "), said.trim());
                }
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => cause = format!("`{}` does not start: {error}", command[0]),
            }
        }
        let message = format!(
            "cannot run Rocq: {cause}. Install it (on Debian, `apt install coq`), or only write \
             the project with `--no-check`"
        );
        Err(Error::Rocq(message))
    }

    /// Compiles `path` in `folder`. The inner result is what Rocq printed, or why it failed. Files
    /// in `scratch` take its output, so that no pipe can fill up.
    pub(super) fn compile<'a>(
        &self,
        folder: &Path,
        roots: impl Iterator<Item = &'a String>,
        path: &str,
        scratch: &Path,
    ) -> io::Result<Result<String, String>> {
        let mut child = Command::new(self.command[0])
            .args(&self.command[1..])
            .args(["-q", "-noglob", "-color", "no"])
            .args(roots.flat_map(|root| ["-Q", root, "Stellis"]))
            .args(["-l", super::shipped::PRELUDE])
            .arg(path)
            .current_dir(folder)
            .stdin(Stdio::null())
            .stdout(File::create(scratch.join("stdout"))?)
            .stderr(File::create(scratch.join("stderr"))?)
            .spawn()?;
        let start = Instant::now();
        let status = loop {
            if let Some(status) = child.try_wait()? {
                break status;
            }
            if start.elapsed() > self.time_limit {
                child.kill()?;
                child.wait()?;
                return Ok(Err(format!(
                    "Rocq did not finish within {} s; {TIME_LIMIT} sets the limit",
                    self.time_limit.as_secs()
                )));
            }
            std::thread::sleep(Duration::from_millis(5));
        };
        let read = |name: &str| -> io::Result<String> {
            Ok(String::from_utf8_lossy(&fs::read(scratch.join(name))?).into_owned())
        };
        Ok(match (status.success(), read("stderr")?) {
            (true, _) => Ok(read("stdout")?),
            (false, said) if said.contains("Error:") => Err(said),
            (false, said) => Err(format!("Rocq stopped ({status}) {said}")),
        })
    }
}
