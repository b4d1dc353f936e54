//! Ctrl-C: the first asks for the best answer so far, and the second ends the process.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::exit::Failure;

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// What shells report for a process that SIGINT ended.
const KILLED: i32 = 130;

pub fn listen() -> Result<(), Failure> {
    Ok(ctrlc::set_handler(|| {
        if REQUESTED.swap(true, Ordering::Relaxed) {
            std::process::exit(KILLED);
        }
    })?)
}

pub fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

/// Runs work that cannot be asked to stop, and walks away from it on Ctrl-C or at the deadline.
/// It then goes on until the process ends, which the caller must see to.
pub fn abandonable<T: Send + 'static>(
    deadline: Option<Instant>,
    work: impl FnOnce() -> T + Send + 'static,
) -> Option<T> {
    let (finished, wait) = mpsc::channel::<()>();
    let worker = std::thread::spawn(move || {
        let _dropped_when_done = finished;
        work()
    });
    while wait.recv_timeout(Duration::from_millis(20)) == Err(RecvTimeoutError::Timeout) {
        if requested() || deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return None;
        }
    }
    Some(
        worker
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
    )
}
