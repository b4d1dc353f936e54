//! The small process that stands between the runner and each run.
//!
//! The guard holds one end of a pipe from the runner. However the runner ends, `kill -9`
//! included, the pipe closes and the guard kills everything that it started.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::{output, processes};
use crate::records::stored::Limits;

/// The longest pause between two looks at the clock and the memory.
const POLL: Duration = Duration::from_millis(50);
/// How long to wait for the output of a program that has ended.
const LAST_WORDS: Duration = Duration::from_secs(1);
const LOG_FILES: [&str; 2] = ["stdout.log", "stderr.log"];

/// What the runner tells the guard.
#[derive(Serialize, Deserialize)]
pub(super) struct Charge {
    pub limits: Limits,
    /// The folder for the program's output, if more than its last words are wanted.
    pub logs: Option<OsString>,
    /// The file of its answer, and the bytes that it may grow to.
    pub answer: Option<(OsString, u64)>,
}

impl Charge {
    pub fn within(limits: Limits) -> Self {
        Self {
            limits,
            logs: None,
            answer: None,
        }
    }

    /// The limit on the answer, if it has passed it.
    fn overflow(&self) -> Option<u64> {
        let (path, most) = self.answer.as_ref()?;
        (fs::metadata(path).ok()?.len() > *most).then_some(*most)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Ending {
    Success,
    TimedOut,
    OutOfMemory,
    /// The answer grew past this many bytes.
    Overflowed(u64),
    NotStarted(String),
    Failed {
        status: String,
        terminated: bool,
    },
}

/// What the guard tells the runner, as one line of JSON.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Verdict {
    pub ending: Ending,
    pub seconds: f64,
    pub peak_bytes: Option<u64>,
    pub stdout: String,
    pub stderr: String,
}

enum Signal {
    RunnerGone,
    /// The program has ended, or is likely to in a moment.
    Ending,
}

pub(super) fn guard(charge: &Charge, program: &OsString, arguments: &[OsString]) -> io::Result<()> {
    processes::adopt_orphans();
    let start = Instant::now();
    let started = processes::spawn_unburdened(|| {
        let mut command = Command::new(program);
        command
            .args(arguments)
            // A backtrace would push a panic's message out of the last line, which is the reason.
            .env_remove("RUST_BACKTRACE")
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    });
    // Only now, or the program would inherit the deafness.
    processes::ignore_termination();
    let verdict = match started {
        Ok(child) => watch(child, charge, start),
        Err(error) => Verdict::without_output(Ending::NotStarted(error.to_string())),
    };
    let mut out = io::stdout().lock();
    let told = writeln!(out, "{}", serde_json::to_string(&verdict)?).and_then(|()| out.flush());
    // Where the system does not list descendants, the group is the only handle on them.
    processes::kill_group(std::process::id());
    told
}

impl Verdict {
    pub fn without_output(ending: Ending) -> Self {
        Self {
            ending,
            seconds: 0.0,
            peak_bytes: None,
            stdout: String::new(),
            stderr: String::new(),
        }
    }
}

fn watch(mut child: Child, charge: &Charge, start: Instant) -> Verdict {
    let (sender, signals) = mpsc::channel();
    let [out_log, error_log] =
        LOG_FILES.map(|name| File::create(Path::new(charge.logs.as_ref()?).join(name)).ok());
    let stdout = listen(child.stdout.take(), out_log, sender.clone());
    let stderr = listen(child.stderr.take(), error_log, sender.clone());
    let ended = sender.clone();
    processes::on_exit(child.id(), move || drop(ended.send(Signal::Ending)));
    thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        let _ = sender.send(Signal::RunnerGone);
    });

    let (mut ending, seen_bytes) = wait_within(&mut child, charge, start, &signals);
    let seconds = start.elapsed().as_secs_f64();
    let _ = child.kill();
    let _ = child.wait();
    processes::kill_descendants();
    let peak_bytes = processes::reaped_peak_bytes().map(|reaped| reaped.max(seen_bytes));
    if matches!(ending, Ending::Success)
        && peak_bytes.is_some_and(|peak| peak > charge.limits.bytes)
    {
        ending = Ending::OutOfMemory;
    }
    let last_words = |tail: Receiver<String>| tail.recv_timeout(LAST_WORDS).unwrap_or_default();
    Verdict {
        ending,
        seconds,
        peak_bytes,
        stdout: last_words(stdout),
        stderr: last_words(stderr),
    }
}

/// How the run ended, and the most memory seen in all its processes at once.
fn wait_within(
    child: &mut Child,
    charge: &Charge,
    start: Instant,
    signals: &Receiver<Signal>,
) -> (Ending, u64) {
    let limits = charge.limits;
    let (mut pause, mut peak) = (POLL, 0);
    let failed = |status: String, terminated| Ending::Failed { status, terminated };
    let ending = loop {
        match signals.recv_timeout(pause) {
            Ok(Signal::Ending) => pause = Duration::from_micros(100),
            Ok(Signal::RunnerGone) => break failed("the runner ended".to_owned(), true),
            Err(_) => pause = POLL.min(pause * 2),
        }
        if start.elapsed().as_secs_f64() > limits.seconds {
            break Ending::TimedOut;
        }
        let status = child.try_wait();
        if let Some(most) = charge.overflow() {
            break Ending::Overflowed(most);
        }
        match status {
            Ok(Some(status)) if status.success() => break Ending::Success,
            Ok(Some(status)) => {
                break failed(status.to_string(), processes::was_terminated(status));
            }
            Err(error) => break failed(error.to_string(), false),
            Ok(None) => peak = peak.max(processes::resident_bytes()),
        }
        if peak > limits.bytes {
            break Ending::OutOfMemory;
        }
    };
    (ending, peak)
}

/// Drains a stream into its log, if it has one, and then sends its last words.
fn listen(
    stream: Option<impl Read + Send + 'static>,
    log: Option<File>,
    signals: Sender<Signal>,
) -> Receiver<String> {
    let (sender, last_words) = mpsc::channel();
    if let Some(stream) = stream {
        thread::spawn(move || {
            let _ = sender.send(match log {
                Some(log) => output::drain(stream, log),
                None => output::drain(stream, io::sink()),
            });
            // A program closes its output a moment before it can be reaped.
            let _ = signals.send(Signal::Ending);
        });
    }
    last_words
}
