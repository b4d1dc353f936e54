//! Measures what a plan still lacks, and writes it to the records.
//!
//! The runner makes each graph once and keeps it for checking. Every run is a process of its
//! own under a guard, which enforces the limits and takes the peak memory.

mod bench;
mod exchange;
mod guard;
mod halt;
mod handout;
mod impose;
mod isolate;
mod optimum;
mod output;
mod processes;
mod progress;
mod protocol;
mod reply;
mod rules;
mod session;
mod setup;
mod source;
mod statement;
mod wire;
mod worker;

pub(crate) use halt::Halt;
pub(crate) use isolate::probe;
pub(crate) use processes::this_program;
pub use progress::{Observer, Progress};
pub use session::Outcome;
pub(crate) use session::measure;
pub(crate) use setup::{this_setup, usual_memory};
pub use worker::{worker, worker_with};
