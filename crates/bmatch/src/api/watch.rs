//! The clock of a solve: its time limit, its progress reports and its trace.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::solution::relative_gap;
use crate::problem::offset::Offset;
use crate::{Options, Phase, Solution};

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

const NEWS_INTERVAL: Duration = Duration::from_millis(200);

/// Units of work, each about one edge visited, between looks at the clock.
const WORK_PER_LOOK: usize = 1 << 15;

/// The state of a running solve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The time since the solve began.
    pub elapsed: Duration,
    /// The weight of the best feasible answer so far, once there is one.
    pub weight: Option<f64>,
    /// The best proven bound so far, once there is one.
    pub bound: Option<f64>,
}

impl Progress {
    /// The proven relative gap so far, once there is both a weight and a bound.
    pub fn gap(&self) -> Option<f64> {
        Some(relative_gap(self.weight?, self.bound?))
    }
}

pub(crate) type Callback<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

/// Tells an algorithm when to stop, and passes its progress on.
pub(crate) struct Watch<'a> {
    started: Instant,
    limit: Option<Duration>,
    work_limit: u64,
    callback: Option<Callback<'a>>,
    progress: Progress,
    last_news: Duration,
    /// The work since the last look at the clock, and all that came before.
    work: usize,
    earlier_work: u64,
    stopped: bool,
    trace: Option<Vec<Phase>>,
    offset: Option<Offset>,
    is_muted: bool,
}

impl<'a> Watch<'a> {
    pub fn new(options: &Options, callback: Callback<'a>) -> Self {
        Self {
            callback: Some(callback),
            ..Self::silent(options)
        }
    }

    /// A watch that tells nobody of the progress.
    pub fn silent(options: &Options) -> Self {
        let progress = Progress::default();
        Self {
            started: Instant::now(),
            limit: options.time_limit,
            work_limit: u64::MAX,
            callback: None,
            progress,
            last_news: Duration::ZERO,
            work: 0,
            earlier_work: 0,
            stopped: false,
            trace: options.trace.then(Vec::new),
            offset: None,
            is_muted: false,
        }
    }

    /// A silent watch that stops after so much work, whatever the time.
    pub fn for_work(work_limit: u64) -> Self {
        Self {
            work_limit,
            ..Self::silent(&Options::default())
        }
    }

    /// Sets or clears what is added to each weight and bound that is reported or recorded.
    pub fn set_offset(&mut self, offset: Option<Offset>) {
        self.offset = offset;
    }

    /// Runs a solve whose weights and bounds are not those of the caller's problem, and so go untold.
    pub fn muted<T>(&mut self, solve: impl FnOnce(&mut Self) -> T) -> T {
        self.is_muted = true;
        let outcome = solve(self);
        self.is_muted = false;
        outcome
    }

    /// Counts some work. Cheap enough for an inner loop.
    #[inline]
    pub fn count(&mut self, work: usize) {
        self.work += work;
        if self.work >= WORK_PER_LOOK {
            self.look(false);
        }
    }

    /// Counts some work, and says whether to stop.
    #[inline]
    pub fn should_stop(&mut self, work: usize) -> bool {
        self.count(work);
        self.stopped
    }

    /// Says whether to stop, during a preparation that does not count as work. It reads the clock.
    pub fn should_stop_preparing(&mut self) -> bool {
        self.look(false);
        self.stopped
    }

    /// The work counted so far.
    pub fn work(&self) -> u64 {
        self.earlier_work + self.work as u64
    }

    /// Whether a stop was asked for.
    pub fn stopped(&self) -> bool {
        self.stopped
    }

    /// Whether the latest answer reported is old enough to be worth the cost of a new one.
    pub fn wants_news(&self) -> bool {
        !self.is_muted && self.started.elapsed() >= self.last_news + NEWS_INTERVAL
    }

    /// Reports a better feasible answer, in the user's sense.
    pub fn improved(&mut self, weight: f64, bound: f64) {
        (self.progress.weight, self.progress.bound) = self.lifted(Some(weight), Some(bound));
        self.last_news = self.started.elapsed();
        self.look(true);
    }

    /// Whether the caller has yet to hear of an answer.
    pub fn awaits_first_answer(&self) -> bool {
        self.progress.weight.is_none() && !self.is_muted
    }

    /// Whether phases are recorded.
    pub fn traces(&self) -> bool {
        self.trace.is_some()
    }

    /// Records a phase that has just ended, with its weight and bound in the user's sense.
    pub fn record(
        &mut self,
        kind: &'static str,
        epsilon: f64,
        weight: Option<f64>,
        bound: Option<f64>,
    ) {
        let (weight, bound) = self.lifted(weight, bound);
        let work = self.work();
        if let Some(trace) = &mut self.trace {
            trace.push(Phase {
                kind,
                epsilon,
                work,
                weight,
                bound,
                elapsed: self.started.elapsed(),
            });
        }
    }

    /// Closes the trace with the answer itself, and puts it in the solution.
    pub fn finish(mut self, mut solution: Solution, epsilon: f64) -> Solution {
        if self.traces() {
            self.record(
                "answer",
                epsilon,
                Some(solution.weight),
                Some(solution.bound),
            );
        }
        solution.trace = self.trace.unwrap_or_default();
        solution
    }

    fn lifted(&self, weight: Option<f64>, bound: Option<f64>) -> (Option<f64>, Option<f64>) {
        match &self.offset {
            _ if self.is_muted => (None, None),
            Some(offset) => (
                weight.map(|rest| offset.weight(rest)),
                bound.map(|rest| offset.bound(rest)),
            ),
            None => (weight, bound),
        }
    }

    #[cold]
    fn look(&mut self, news: bool) {
        self.earlier_work += std::mem::take(&mut self.work) as u64;
        let elapsed = self.started.elapsed();
        self.stopped |= self.limit.is_some_and(|limit| elapsed >= limit);
        self.stopped |= self.earlier_work >= self.work_limit;
        if !self.stopped && (news || elapsed >= self.progress.elapsed + REPORT_INTERVAL) {
            self.progress.elapsed = elapsed;
            self.stopped =
                (self.callback.as_mut()).is_some_and(|call| call(&self.progress).is_break());
        }
    }
}
