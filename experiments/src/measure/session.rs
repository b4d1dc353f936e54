//! The measuring loop: graph by graph, with the solvers taking turns.

use std::path::Path;
use std::time::Instant;

use super::bench::{Bench, Order};
use super::halt::Halt;
use super::progress::{Observer, Pace};
use super::{optimum, source, wire};
use crate::plan::{GraphWork, Plan, SolverWork, Turn};
use crate::records::log::Log;
use crate::records::record::misses;
use crate::records::stored::{GraphEntry, RunEntry, at};
use crate::records::{Failure, FailureKind, Graph, Solver, failures};

/// How a sweep went.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// The runs made by this call, warm-ups included.
    pub runs: usize,
    /// Whether the observer stopped it.
    pub stopped: bool,
    /// Wrong answers and broken promises among the records of its share, old or new.
    pub failed_checks: Vec<String>,
    /// The graphs that could not be read or generated, each with the reason.
    pub unusable_graphs: Vec<String>,
    /// The columns that claims or plots name and no solver turned out to count, each with its line.
    pub unknown_columns: Vec<String>,
}

/// Makes the `pending` runs for the folder `out`, with the files in flight in `scratch`.
pub(crate) fn measure(
    plan: &Plan,
    pending: &[GraphWork],
    out: &Path,
    scratch: &Path,
    log: Log,
    observer: &mut dyn Observer,
) -> Result<Outcome, Halt> {
    let mut session = Session {
        plan,
        out,
        scratch,
        log,
        pace: Pace::new(plan.solvers.len(), pending),
        observer,
        outcome: Outcome::default(),
        said: Vec::new(),
        missed: Vec::new(),
    };
    match pending.iter().try_for_each(|work| session.measure(work)) {
        Err(Halt::Stopped) => session.outcome.stopped = true,
        result => result?,
    }
    Ok(session.outcome)
}

struct Session<'a> {
    plan: &'a Plan,
    out: &'a Path,
    scratch: &'a Path,
    log: Log,
    pace: Pace,
    observer: &'a mut dyn Observer,
    outcome: Outcome,
    /// The remarks on optima made so far, each of which is said once.
    said: Vec<String>,
    /// The solvers seen to break their promise on the open graph, by position.
    missed: Vec<usize>,
}

impl Session<'_> {
    fn measure(&mut self, work: &GraphWork) -> Result<(), Halt> {
        let (label, cost) = (&work.graph.graph.label, work.graph.run_cost());
        let start = Instant::now();
        let (activity, seconds) = (format!("{label}: preparing"), self.plan.limits.seconds);
        if !self.go_on(&activity) {
            return Err(Halt::Stopped);
        }
        let mut goes_on = true;
        let loaded = source::load(&work.graph.config, seconds, &mut || {
            goes_on = goes_on && self.go_on(&activity);
            goes_on
        });
        let mut bench = match loaded {
            _ if !goes_on => return Err(Halt::Stopped),
            Ok((problem, warnings)) => {
                warnings
                    .iter()
                    .for_each(|warning| self.observer.warn(&format!("{label}: {warning}")));
                Bench::new(problem, self.plan.base(), self.scratch)?
            }
            Err(error) => {
                self.observer.warn(&format!("leaving out {label}: {error}"));
                self.outcome
                    .unusable_graphs
                    .push(format!("{label}: {error}"));
                work.solvers
                    .iter()
                    .for_each(|solver| self.pace.skipped(solver.solver, cost, solver.runs()));
                self.pace.prepared(cost, start.elapsed());
                return Ok(());
            }
        };
        let (entry, infeasible) = match &work.known {
            Some(entry) if !entry.is_infeasible() => (entry.clone(), None),
            _ => self.find_optimum(work, &mut bench)?,
        };
        let (edges, optimum) = (entry.facts.edges, entry.optimum.map(|it| it.value));
        let solvers = match &work.if_changed {
            Some((old, anew)) if !old.is_same_problem(&entry) => {
                self.observer.note(&format!(
                    "{label} differs from the graph of its records, so it starts again"
                ));
                self.pace.replaced(cost, &work.solvers, anew);
                anew
            }
            _ => &work.solvers,
        };
        self.log.open_graph(entry)?;
        self.missed.clear();
        self.pace.prepared(cost, start.elapsed());

        let mut turns = Vec::new();
        for &solver in solvers {
            let planned = &self.plan.solvers[solver.solver];
            if infeasible.is_none() && planned.takes_edges(edges) {
                turns.push(solver);
                continue;
            }
            self.pace.skipped(solver.solver, cost, solver.runs());
            if infeasible.is_some() {
                let solver = planned.solver.id.clone();
                self.log.add_run(RunEntry {
                    solver,
                    failure: infeasible.clone(),
                    ..RunEntry::default()
                })?;
            }
        }
        // Each round starts with the next solver, so that none always follows the same one.
        while !turns.is_empty() {
            for turn in &mut turns {
                self.take_turn(work, turn, &mut bench, optimum)?;
            }
            turns.rotate_left(1);
            turns.retain(|turn| turn.runs() > 0);
        }
        Ok(self.log.sync()?)
    }

    /// The graph's entry, and the reason if no matching meets its minimum loads.
    fn find_optimum(
        &mut self,
        work: &GraphWork,
        bench: &mut Bench,
    ) -> Result<(GraphEntry, Option<Failure>), Halt> {
        let (graph, rule) = (&work.graph.graph, work.graph.config.optimum);
        let activity = format!("{}: finding the optimum", graph.label);
        let finding = optimum::find(bench, rule, self.plan.limits, &mut || self.go_on(&activity))?;
        if let Some(note) = finding
            .note
            .as_ref()
            .filter(|note| !self.said.contains(note))
        {
            self.observer
                .note(&format!("{note}. First on: {}", graph.label));
            self.said.push(note.clone());
        }
        let is_wrong = |failure: &Failure| failure.kind == FailureKind::WrongAnswer;
        let wrong = finding.failure.clone().filter(is_wrong);
        let infeasible = finding.failure.filter(|failure| !is_wrong(failure));
        if let Some(failure) = &infeasible {
            self.observer
                .warn(&format!("{}: {}", graph.label, failure.reason));
        }
        if let Some(failure) = &wrong {
            self.outcome.failed_checks.push(format!(
                "the optimum of {}: {}",
                graph.label, failure.reason
            ));
        }
        let entry = GraphEntry {
            id: graph.id.clone(),
            facts: bench.facts(),
            digest: Some(wire::digest(&bench.problem)),
            rule: wrong.is_none().then_some(rule),
            optimum: finding.optimum,
            note: finding.note,
        };
        Ok((entry, infeasible))
    }

    /// Makes a solver's next run. A failure ends its runs on this graph.
    fn take_turn(
        &mut self,
        work: &GraphWork,
        left: &mut SolverWork,
        bench: &mut Bench,
        optimum: Option<f64>,
    ) -> Result<(), Halt> {
        let (planned, graph) = (&self.plan.solvers[left.solver], &work.graph.graph);
        let activity = format!("{} on {}", planned.solver.label, graph.label);
        if !self.go_on(&activity) {
            return Err(Halt::Stopped);
        }
        let turn = left.take();
        let order = Order {
            program: &planned.config.program,
            protocol: planned.config.protocol,
            parameters: &planned.solver.parameters,
            limits: planned.limits,
            trace: turn == Turn::Traced,
            seed: turn.seed(&graph.id),
        };
        let start = Instant::now();
        let mut run = bench.run(order, &mut || self.go_on(&activity))?;
        run.solver.clone_from(&planned.solver.id);
        run.warmup = matches!(turn, Turn::Warmup(_));
        self.pace
            .ran(left.solver, work.graph.run_cost(), start.elapsed());
        self.outcome.runs += 1;

        if let Some(failure) = &mut run.failure
            && failure.kind == FailureKind::Infeasible
            && optimum.is_some()
        {
            failure.kind = FailureKind::WrongAnswer;
        }
        let is_first_miss = match (planned.solver.promise, &run.answer, optimum) {
            (Some(promise), Some(answer), Some(optimum)) => {
                misses(promise, answer.weight, optimum, bench.problem.minimizes())
                    && !self.missed.contains(&left.solver)
            }
            _ => false,
        };
        self.missed.extend(is_first_miss.then_some(left.solver));
        let fault = (run.failure.clone()).filter(|it| it.kind != FailureKind::Unsupported);
        if (fault.is_some() || is_first_miss) && bench.has_files() {
            run.kept = self.keep(bench, &planned.solver, graph, turn);
        }
        if let Some(fault) = fault {
            let kept = run.kept.as_ref().map(|kept| self.out.join(kept));
            let Failure { kind, reason } = fault.pointing_to(kept.as_deref().map(Path::display));
            let lost = if order.trace { "no trace: " } else { "" };
            self.observer
                .warn(&format!("{activity}: {lost}{kind}: {reason}"));
        }
        if run.failure.is_some() {
            self.pace
                .skipped(left.solver, work.graph.run_cost(), left.runs());
            (left.warmup, left.repeats, left.trace) = (0, 0, false);
        }
        Ok(self
            .log
            .add_run(if order.trace { untimed(run) } else { run })?)
    }

    /// Keeps the files of the last run, and says where. The record matters more than they do.
    fn keep(
        &mut self,
        bench: &mut Bench,
        solver: &Solver,
        graph: &Graph,
        turn: Turn,
    ) -> Option<String> {
        let kept = failures::place(self.out, solver, graph, &turn.to_string()).and_then(|place| {
            let home = self.out.join(&place);
            bench.keep(&home).map(|()| place).map_err(at(&home))
        });
        let warn = |error| {
            self.observer
                .warn(&format!("cannot keep a failed run: {error}"))
        };
        kept.map_err(warn).ok()
    }

    fn go_on(&mut self, activity: &str) -> bool {
        self.observer
            .progress(self.pace.progress(activity))
            .is_continue()
    }
}

/// Tracing may cost time and memory, so of such a run only the answer counts against the solver.
fn untimed(run: RunEntry) -> RunEntry {
    if (run.failure.as_ref()).is_some_and(|failure| failure.kind == FailureKind::WrongAnswer) {
        return run;
    }
    RunEntry {
        solver: run.solver,
        seed: run.seed,
        kept: run.kept.filter(|_| run.answer.is_some()),
        answer: run.answer,
        trace: Some(run.trace.unwrap_or_default()),
        ..RunEntry::default()
    }
}
