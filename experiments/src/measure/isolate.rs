//! The runner's side of an isolated run: starts the guard, and puts its verdict into words.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader};
use std::path::{self, Path};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::guard::{Charge, Ending, Verdict};
use super::processes;
use crate::records::stored::Limits;
use crate::records::{Failure, FailureKind};

const TICK: Duration = Duration::from_millis(100);
/// A scheduler signals the processes of a job one by one. Waiting this long before blaming the
/// solver lets the signal reach the runner too, so that a cancelled run is not taken for a crash.
const SIGNAL_GRACE: Duration = Duration::from_secs(1);
const PROBE_LIMITS: Limits = Limits {
    seconds: 60.0,
    bytes: u64::MAX,
};
const MAX_LINE_CHARS: usize = 300;
/// Set for the run in which an outside program is to record its phases.
pub(super) const TRACE_VARIABLE: &str = "BMATCH_TRACE";

/// Runs `command` in the folder `base` under a guard. Gives `None` once `go_on` says to stop.
pub(super) fn run_guarded(
    command: &[OsString],
    base: &Path,
    charge: &Charge,
    trace: bool,
    go_on: &mut dyn FnMut() -> bool,
) -> io::Result<Option<Verdict>> {
    let mut guard = Command::new(processes::this_program()?);
    guard
        .args(["worker", "guard", &serde_json::to_string(charge)?])
        .args(command);
    match trace {
        true => guard.env(TRACE_VARIABLE, "1"),
        false => guard.env_remove(TRACE_VARIABLE),
    };
    processes::lead_own_group(&mut guard);
    let mut guard = guard
        .current_dir(base)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;

    let (sender, lines) = mpsc::channel();
    let stdout = guard.stdout.take();
    thread::spawn(move || {
        sender.send(stdout.and_then(|out| BufReader::new(out).lines().next()?.ok()))
    });
    let line = loop {
        match lines.recv_timeout(TICK) {
            Err(RecvTimeoutError::Timeout) if !go_on() => drop(guard.stdin.take()),
            Err(RecvTimeoutError::Timeout) => {}
            line => break line.ok().flatten(),
        }
    };
    // If the guard itself was killed, its group is what is left of the run.
    processes::kill_group(guard.id());
    let status = guard.wait()?;

    let verdict = line
        .and_then(|line| serde_json::from_str(&line).ok())
        .unwrap_or_else(|| {
            Verdict::without_output(Ending::Failed {
                status: status.to_string(),
                terminated: true,
            })
        });
    if matches!(
        verdict.ending,
        Ending::Failed {
            terminated: true,
            ..
        }
    ) && go_on()
    {
        thread::sleep(SIGNAL_GRACE);
    }
    Ok((matches!(verdict.ending, Ending::Success) || go_on()).then_some(verdict))
}

/// An outside program's version, or why it cannot be run.
pub(crate) fn probe(command: &[String], base: &Path) -> Result<String, String> {
    let arguments: Vec<OsString> = command
        .iter()
        .map(OsString::from)
        .chain(["--version".into()])
        .collect();
    let verdict = run_guarded(
        &arguments,
        base,
        &Charge::within(PROBE_LIMITS),
        false,
        &mut || true,
    )
    .map_err(|error| error.to_string())?;
    let verdict = verdict.ok_or("stopped")?;
    match (&verdict.ending, verdict.failure(PROBE_LIMITS, &[base])) {
        (_, None) => Ok(one_line(
            verdict.stdout.trim().lines().next().unwrap_or_default(),
            &[base],
        )),
        (Ending::NotStarted(cause), _) => Err(format!("cannot start {}: {cause}", command[0])),
        (_, Some(failure)) => Err(format!("{}, in answer to --version", failure.reason)),
    }
}

impl Verdict {
    /// Why the run failed, if it did, without the names of the `private` folders.
    pub(super) fn failure(&self, limits: Limits, private: &[&Path]) -> Option<Failure> {
        let (kind, reason) = match &self.ending {
            Ending::Success => return None,
            Ending::TimedOut => (
                FailureKind::Timeout,
                format!("no answer within {} s", limits.seconds),
            ),
            Ending::OutOfMemory => (
                FailureKind::OutOfMemory,
                format!("used more than {} MiB", limits.bytes >> 20),
            ),
            Ending::Overflowed(bytes) => (
                FailureKind::Crash,
                format!("its answer is longer than {} MiB", bytes >> 20),
            ),
            Ending::NotStarted(cause) => {
                (FailureKind::Crash, format!("could not be started: {cause}"))
            }
            Ending::Failed { status, .. } => {
                // Rust follows a panic's message with advice on backtraces.
                let mut lines = self
                    .stderr
                    .lines()
                    .filter(|line| !line.trim().is_empty() && !line.starts_with("note: "));
                match lines.next_back().map(|line| one_line(line, private)) {
                    Some(line) if line.starts_with("memory allocation of") => {
                        (FailureKind::OutOfMemory, line)
                    }
                    Some(line) => (FailureKind::Crash, format!("{line} ({status})")),
                    None => (FailureKind::Crash, format!("ended with {status}")),
                }
            }
        };
        Some(Failure { kind, reason })
    }
}

/// A program's words made fit for a published record: short, printable, and without the paths
/// of the `private` folders or of the user's home.
pub(super) fn one_line(text: &str, private: &[&Path]) -> String {
    let folders = private
        .iter()
        .filter_map(|folder| path::absolute(folder).ok())
        .chain(std::env::home_dir());
    let mut line = text.trim().to_owned();
    for folder in folders.filter(|folder| folder.parent().is_some()) {
        line = line.replace(&format!("{}{}", folder.display(), path::MAIN_SEPARATOR), "");
    }
    line.chars()
        .map(|c| if c.is_control() { ' ' } else { c })
        .take(MAX_LINE_CHARS)
        .collect()
}
