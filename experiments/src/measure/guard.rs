//! The small process that stands between the runner and each run.
//!
//! The guard holds one end of a pipe from the runner. However the runner ends, `kill -9`
//! included, the pipe closes and the guard kills everything that it started.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::processes;
use crate::records::stored::Limits;

/// The longest pause between two looks at the clock and the memory.
const POLL: Duration = Duration::from_millis(50);
/// How long to wait for the output of a program that has ended.
const LAST_WORDS: Duration = Duration::from_millis(200);
/// How much of each output stream is kept.
const TAIL_BYTES: usize = 4096;

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Ending {
    Success,
    TimedOut,
    OutOfMemory,
    NotStarted(String),
    Failed { status: String, terminated: bool },
}

/// What the guard tells the runner, as one line of JSON.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Verdict {
    pub ending: Ending,
    pub peak_bytes: Option<u64>,
    pub stdout: String,
    pub stderr: String,
}

enum Signal {
    RunnerGone,
    OutputClosed,
}

pub(super) fn guard(limits: Limits, program: &OsString, arguments: &[OsString]) -> io::Result<()> {
    processes::adopt_orphans();
    let started = Command::new(program)
        .args(arguments)
        // A backtrace would push a panic's message out of the last line, which is the one kept.
        .env_remove("RUST_BACKTRACE")
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    // Only now, or the program would inherit the deafness.
    processes::ignore_termination();
    let verdict = match started {
        Ok(child) => watch(child, limits),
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
            peak_bytes: None,
            stdout: String::new(),
            stderr: String::new(),
        }
    }
}

fn watch(mut child: Child, limits: Limits) -> Verdict {
    let (sender, signals) = mpsc::channel();
    let stdout = keep_tail(child.stdout.take(), sender.clone());
    let stderr = keep_tail(child.stderr.take(), sender.clone());
    thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        let _ = sender.send(Signal::RunnerGone);
    });

    let (mut ending, seen_bytes) = wait_within(&mut child, limits, &signals);
    let _ = child.kill();
    let _ = child.wait();
    processes::kill_descendants();
    let peak_bytes = processes::reaped_peak_bytes().map(|reaped| reaped.max(seen_bytes));
    if matches!(ending, Ending::Success) && peak_bytes.is_some_and(|peak| peak > limits.bytes) {
        ending = Ending::OutOfMemory;
    }
    let last_words = |tail: Receiver<String>| tail.recv_timeout(LAST_WORDS).unwrap_or_default();
    Verdict {
        ending,
        peak_bytes,
        stdout: last_words(stdout),
        stderr: last_words(stderr),
    }
}

/// How the run ended, and the most memory seen in all its processes at once.
fn wait_within(child: &mut Child, limits: Limits, signals: &Receiver<Signal>) -> (Ending, u64) {
    let start = Instant::now();
    let (mut pause, mut peak) = (POLL, 0);
    let failed = |status: String, terminated| Ending::Failed { status, terminated };
    let ending = loop {
        match signals.recv_timeout(pause) {
            // A program closes its output a moment before it can be reaped.
            Ok(Signal::OutputClosed) => pause = Duration::from_micros(100),
            Ok(Signal::RunnerGone) => break failed("the runner ended".to_owned(), true),
            Err(_) => pause = POLL.min(pause * 2),
        }
        if start.elapsed().as_secs_f64() > limits.seconds {
            break Ending::TimedOut;
        }
        match child.try_wait() {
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

/// Drains a stream, so that a talkative program neither blocks nor fills a disk.
fn keep_tail(
    stream: Option<impl Read + Send + 'static>,
    signals: Sender<Signal>,
) -> Receiver<String> {
    let (sender, tail) = mpsc::channel();
    if let Some(mut stream) = stream {
        thread::spawn(move || {
            let (mut kept, mut buffer) = (Vec::new(), [0; TAIL_BYTES]);
            while let Ok(read @ 1..) = stream.read(&mut buffer) {
                kept.extend_from_slice(&buffer[..read]);
                kept.drain(..kept.len().saturating_sub(TAIL_BYTES));
            }
            let _ = sender.send(String::from_utf8_lossy(&kept).into_owned());
            let _ = signals.send(Signal::OutputClosed);
        });
    }
    tail
}
