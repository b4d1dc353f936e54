//! Shows a sweep's progress, as a bar on a terminal and as lines in a log, and hears Ctrl-C.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use bmatch_experiments::{Observer, Progress};
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

use crate::console;
use crate::exit::Exit;

const BAR: &str = "{bar:24} {pos}/{len} runs, {prefix} {wide_msg}";
const LOG_INTERVAL: Duration = Duration::from_secs(10);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub struct Display {
    bar: ProgressBar,
    last_line: Option<Instant>,
}

impl Display {
    pub fn new() -> Self {
        // Without the handler Ctrl-C ends the process outright, which the records survive too.
        let _ = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(Exit::Stopped as i32);
            }
        });
        let style = ProgressStyle::with_template(BAR).expect("the template is valid");
        Self {
            bar: ProgressBar::new(0).with_style(style),
            last_line: None,
        }
    }
}

impl Observer for Display {
    fn progress(&mut self, progress: Progress) -> ControlFlow<()> {
        let Progress {
            done,
            total,
            remaining,
            activity,
            ..
        } = progress;
        let left = remaining.map_or("starting".to_owned(), |time| {
            format!("about {} left", HumanDuration(time))
        });
        if !self.bar.is_hidden() {
            self.bar.set_length(total as u64);
            self.bar.set_position(done as u64);
            self.bar.set_prefix(format!("{left}:"));
            self.bar.set_message(activity.to_owned());
        } else if self
            .last_line
            .is_none_or(|last| last.elapsed() >= LOG_INTERVAL)
        {
            self.last_line = Some(Instant::now());
            console::tell(format_args!("{done}/{total} runs, {left}: {activity}"));
        }
        if INTERRUPTED.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    fn note(&mut self, text: &str) {
        self.bar
            .suspend(|| console::tell(format_args!("note: {text}")));
    }

    fn warn(&mut self, text: &str) {
        self.bar.suspend(|| console::warn(text));
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
