//! Answers on the way: for the trace, for progress reports, and for a solve that is stopped.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use crate::api::watch::Watch;
use crate::certificate::Answer;
use crate::{Counts, Problem, Side, Solution};

/// What a trace and the watch count as work.
#[inline(always)]
pub(super) fn work(counts: Counts) -> u64 {
    counts.pops + counts.price_steps
}

/// When to [`poll`](Interim::poll) again after so many steps: soon at first, so that a short run has a
/// trace too, and then seldom enough to cost nothing.
pub(crate) fn next_poll(steps: u64) -> u64 {
    steps + (steps / 8).clamp(1, 1 << 12)
}

/// Certifies a run's matching now and then, to show the gap closing.
///
/// Progress reports go by the clock. The trace goes by the work, so it is the same on every run: its
/// first record comes after a sixteenth of a pass over the problem, and each later one when the work
/// has grown by a quarter.
pub(crate) struct Interim {
    /// The kind and the ε of the trace's records.
    kind: &'static str,
    epsilon: f64,
    /// The work at which the next record is due.
    next_record: u64,
    /// Long enough that certifying takes a few percent of the time at most.
    interval: Duration,
    due: Instant,
    best: Option<Answer>,
    /// The work that the watch has been told of.
    work: u64,
}

impl Interim {
    pub fn new(problem: &Problem, kind: &'static str, epsilon: f64) -> Self {
        let vertices: usize = Side::BOTH.map(|s| problem.vertex_count(s)).iter().sum();
        let size = (problem.edge_count() + vertices) as u64;
        let interval = Duration::from_micros(3 * size).max(Duration::from_millis(100));
        Self {
            kind,
            epsilon,
            next_record: size / 16,
            interval,
            due: Instant::now() + interval,
            best: None,
            work: 0,
        }
    }

    /// Takes note of the work since the run began, and breaks if the run should stop.
    #[cold]
    pub fn poll(
        &mut self,
        counts: Counts,
        watch: &mut Watch,
        certify: impl Fn() -> Answer,
    ) -> ControlFlow<()> {
        let work = self.tell(counts, watch);
        if watch.traces() && work >= self.next_record {
            let audit = certify().audit;
            watch.record(
                self.kind,
                self.epsilon,
                Some(audit.weight),
                Some(audit.bound),
            );
            self.next_record = work + work / 4;
        }
        if Instant::now() >= self.due {
            let answer = certify();
            if self
                .best
                .as_ref()
                .is_none_or(|best| answer.audit.gap() < best.audit.gap())
            {
                watch.improved(answer.audit.weight, answer.audit.bound);
                self.best = Some(answer);
            }
            self.due = Instant::now() + self.interval;
        }
        if watch.stopped() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    /// The `last` answer, or an earlier one that is better if the run was cut short.
    pub fn finish(
        mut self,
        problem: &Problem,
        last: Answer,
        counts: Counts,
        watch: &mut Watch,
    ) -> Solution {
        let stopped = watch.stopped();
        self.tell(counts, watch);
        let is_better = |best: &Answer| stopped && best.audit.gap() < last.audit.gap();
        let answer = self.best.filter(is_better).unwrap_or(last);
        answer.into_solution(problem, counts, stopped)
    }

    /// Passes the latest work on to the watch, and returns the total.
    fn tell(&mut self, counts: Counts, watch: &mut Watch) -> u64 {
        let earlier = std::mem::replace(&mut self.work, work(counts));
        watch.count((self.work - earlier) as usize);
        self.work
    }
}
