//! One graph, made once and laid out for its runs: each is isolated, and checked off the clock.

use std::ffi::OsString;
use std::path::{self, Path, PathBuf};
use std::time::Instant;
use std::{fs, io};

use bmatch::{Problem, Side};

use super::exchange::Exchange;
use super::guard::{Charge, Verdict};
use super::halt::Halt;
use super::handout::{Handout, link};
use super::isolate::run_guarded;
use super::reply::Reply;
use super::setup::build_id;
use super::worker::Job;
use super::{processes, protocol, statement, wire};
use crate::config::Program;
use crate::config::command::Word;
use crate::parameters::Parameters;
use crate::records::stored::{Limits, RunEntry, at};
use crate::records::{Facts, Failure, FailureKind};
use crate::solvers::Settings;

/// A disk with less room than this may have cut a solver's answer short.
const HEADROOM_BYTES: usize = 1 << 16;
/// The time for reading an answer, in seconds, if less is left of the run's limit.
const LEAST_READING: f64 = 1.0;

/// One run to make.
#[derive(Clone, Copy)]
pub(super) struct Order<'a> {
    pub program: &'a Program,
    /// The latest version that the program knows, if it is an outside one.
    pub protocol: u32,
    pub parameters: &'a Parameters,
    pub limits: Limits,
    pub trace: bool,
    pub seed: u32,
}

pub(super) struct Bench<'a> {
    pub problem: Problem,
    base: &'a Path,
    scratch: PathBuf,
    /// The graph as workers read it, once one has needed it.
    wired: Option<PathBuf>,
    handout: Handout,
    /// The files of the last run, if it was an outside program's.
    last: Option<Exchange>,
    /// The first copy of the problem that was kept, which later failures share.
    kept_problem: Option<PathBuf>,
}

impl<'a> Bench<'a> {
    /// Programs run in the folder `base`, and exchange files in `scratch`.
    pub fn new(problem: Problem, base: &'a Path, scratch: &Path) -> Result<Self, Halt> {
        let scratch = path::absolute(scratch).map_err(at(scratch))?;
        Ok(Self {
            problem,
            base,
            wired: None,
            handout: Handout::new(&scratch),
            last: None,
            kept_problem: None,
            scratch,
        })
    }

    pub fn facts(&self) -> Facts {
        let capacities = |side| self.problem.capacities(side).iter().map(|&b| u64::from(b));
        let largest = |side| capacities(side).max().unwrap_or(0);
        Facts {
            left: self.problem.vertex_count(Side::Left) as u64,
            right: self.problem.vertex_count(Side::Right) as u64,
            edges: self.problem.edge_count() as u64,
            beta: largest(Side::Left).max(largest(Side::Right)),
            beta_right: largest(Side::Right),
            capacity_left: capacities(Side::Left).sum(),
            capacity_right: capacities(Side::Right).sum(),
            minimize: self.problem.minimizes(),
        }
    }

    /// Makes one run, which has an answer or a failure.
    pub fn run(&mut self, order: Order, go_on: &mut dyn FnMut() -> bool) -> Result<RunEntry, Halt> {
        self.last = None;
        let is_outside = matches!(order.program, Program::Outside(_));
        if is_outside && let Some(refusal) = statement::refusal(&self.problem, order.protocol) {
            return Ok(failed(refusal, order));
        }
        let ((verdict, reply), is_seeded) = match order.program {
            Program::Outside(words) => (
                self.run_program(words, order, go_on)?,
                words.iter().any(Word::takes_seed),
            ),
            program => (self.run_worker(order, go_on)?, *program == Program::Added),
        };
        let code_bytes = reply.as_ref().map_or(0, |reply| reply.code_bytes);
        let run = reply.and_then(|reply| reply.check(&self.problem, order.parameters));
        Ok(RunEntry {
            seed: is_seeded.then_some(order.seed),
            wall_seconds: is_outside.then_some(verdict.seconds),
            peak_bytes: verdict
                .peak_bytes
                .map(|peak| peak.saturating_sub(code_bytes)),
            ..run.unwrap_or_else(|failure| failed(failure, order))
        })
    }

    /// Whether the last run left files that [`keep`](Self::keep) can keep.
    pub fn has_files(&self) -> bool {
        self.last.is_some()
    }

    /// Moves the last run's files to the folder `home`, with all that it takes to make it again.
    pub fn keep(&mut self, home: &Path) -> io::Result<()> {
        let exchange = self.last.take().ok_or(io::ErrorKind::NotFound)?;
        let answer_bytes = protocol::max_answer_bytes(&self.problem);
        exchange.keep(home, self.base, answer_bytes, |to| {
            match self.kept_problem.as_ref().filter(|kept| kept.is_file()) {
                Some(kept) => link(kept, to),
                None => fs::copy(self.handout.intact(&self.problem)?, to).map(drop),
            }
        })?;
        self.kept_problem = Some(home.join(protocol::PROBLEM_FILE));
        Ok(())
    }

    fn run_program(
        &mut self,
        words: &[Word],
        order: Order,
        go_on: &mut dyn FnMut() -> bool,
    ) -> Result<(Verdict, Result<Reply, Failure>), Halt> {
        let words = words
            .iter()
            .map(|word| word.with_seed(order.seed))
            .collect();
        let exchange = (self.handout.intact(&self.problem))
            .and_then(|problem| Exchange::new(&self.scratch, problem, words, order.trace))
            .map_err(at(&self.scratch))?;
        let charge = Charge {
            limits: order.limits,
            logs: Some(exchange.logs().into()),
            answer: Some((
                exchange.answer().into(),
                protocol::max_answer_bytes(&self.problem),
            )),
        };
        let verdict = self.guarded(&exchange.command(), &charge, order, go_on)?;
        let reply = match verdict.failure(order.limits, &[exchange.folder(), self.base]) {
            Some(failure) => Err(failure),
            None => {
                let start = Instant::now();
                let left = (order.limits.seconds - verdict.seconds).max(LEAST_READING);
                let mut is_stopped = false;
                let reply = protocol::read_answer(&exchange.answer(), &self.problem, || {
                    // A short answer is read whatever happens, so that a finished run is not lost.
                    let spent = start.elapsed().as_secs_f64();
                    is_stopped = spent > LEAST_READING && !go_on();
                    !is_stopped && spent <= left
                });
                if is_stopped {
                    return Err(Halt::Stopped);
                }
                reply
            }
        };
        self.last = Some(exchange);
        Ok((verdict, reply))
    }

    fn run_worker(
        &mut self,
        order: Order,
        go_on: &mut dyn FnMut() -> bool,
    ) -> Result<(Verdict, Result<Reply, Failure>), Halt> {
        let [graph, answer] = ["problem.bin", "answer.bin"].map(|name| self.scratch.join(name));
        if self.wired.replace(graph.clone()).is_none() {
            wire::write_graph(&graph, &self.problem).map_err(at(&graph))?;
        }
        let _ = fs::remove_file(&answer);
        let job = Job {
            settings: Settings {
                trace: order.trace,
                seed: order.seed,
                ..Settings::of(order.parameters)
            },
            is_added: *order.program == Program::Added,
        };
        let command = [
            processes::this_program().map_err(Halt::Spawn)?.into(),
            "worker".into(),
            "solve".into(),
            build_id().into(),
            serde_json::json!(job).to_string().into(),
            graph.into(),
            answer.clone().into(),
        ];
        let verdict = self.guarded(&command, &Charge::within(order.limits), order, go_on)?;
        let reply = match verdict.failure(order.limits, &[&self.scratch, self.base]) {
            Some(failure) => Err(failure),
            None if !answer.exists() => Err(Failure::new(
                FailureKind::Crash,
                "it ended the process without an answer",
            )),
            None => wire::read_reply(&answer).map_err(at(&answer))?,
        };
        Ok((verdict, reply))
    }

    fn guarded(
        &self,
        command: &[OsString],
        charge: &Charge,
        order: Order,
        go_on: &mut dyn FnMut() -> bool,
    ) -> Result<Verdict, Halt> {
        let verdict = run_guarded(command, self.base, charge, order.trace, go_on);
        let verdict = verdict.map_err(Halt::Spawn)?.ok_or(Halt::Stopped)?;
        self.check_headroom()?;
        Ok(verdict)
    }

    /// Stops the sweep on a full disk, which must not be recorded as the solver's fault.
    fn check_headroom(&self) -> Result<(), Halt> {
        let path = self.scratch.join("headroom");
        Ok(fs::write(&path, [0; HEADROOM_BYTES])
            .and_then(|()| fs::remove_file(&path))
            .map_err(at(&path))?)
    }
}

fn failed(failure: Failure, order: Order) -> RunEntry {
    RunEntry {
        failure: Some(failure),
        limits: Some(order.limits),
        ..RunEntry::default()
    }
}

impl Drop for Bench<'_> {
    fn drop(&mut self) {
        if let Some(path) = &self.wired {
            let _ = fs::remove_file(path);
        }
    }
}
