//! Running a program so that it outlives neither its time limit nor this process.

use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

/// What a program did. Its lines end in `\n`, whatever it printed.
pub(super) struct Finished {
    /// `None` if it was stopped at the time limit.
    pub status: Option<ExitStatus>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    pub fn succeeded(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }
}

/// Runs `command` on `input`. Nameless files in `scratch` take its output, so no pipe can fill up.
/// With `merged`, both streams go to `stdout`, in order.
pub(super) fn run(
    mut command: Command,
    input: &str,
    merged: bool,
    scratch: &Path,
    limit: Duration,
) -> io::Result<Finished> {
    let file = || tempfile::tempfile_in(scratch);
    let (mut stdin, stdout, stderr) = (file()?, file()?, file()?);
    io::Write::write_all(&mut stdin, input.as_bytes())?;
    stdin.rewind()?;
    let errors = if merged { &stdout } else { &stderr }.try_clone()?;
    command
        .stdin(stdin)
        .stdout(stdout.try_clone()?)
        .stderr(errors);

    let watchdog = Watchdog::over(&mut command);
    let mut child = command.spawn()?;
    let start = Instant::now();
    let status = loop {
        let status = child.try_wait()?;
        if status.is_some() || start.elapsed() > limit {
            break status;
        }
        std::thread::sleep(Duration::from_millis(3));
    };
    if status.is_none() {
        child.kill()?;
        child.wait()?;
    }
    drop(watchdog);

    let read = |mut file: std::fs::File| -> io::Result<String> {
        let mut bytes = Vec::new();
        file.rewind()?;
        file.read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).replace("\r\n", "\n"))
    };
    Ok(Finished {
        status,
        stdout: read(stdout)?,
        stderr: read(stderr)?,
    })
}

/// A shell that leads a new process group, and kills that group once its input closes.
///
/// Only this process holds the other end of that pipe, and the system closes it however the process
/// ends, even by `SIGKILL`. So a library needs no signal handler, and whatever a wrapper around
/// Rocq has started is stopped too.
pub(super) struct Watchdog(Child);

impl Watchdog {
    /// Puts `command` in the group of a new watchdog.
    #[cfg(unix)]
    pub fn over(command: &mut Command) -> Option<Watchdog> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;
        let shell = Command::new("/bin/sh")
            .args(["-c", "read line; kill -s KILL 0"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()
            .ok()?;
        command.process_group(shell.id() as i32);
        Some(Watchdog(shell))
    }

    #[cfg(not(unix))]
    pub fn over(_: &mut Command) -> Option<Watchdog> {
        None
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        // Waiting closes its input first.
        self.0.wait().ok();
    }
}
