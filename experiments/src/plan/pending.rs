//! What a plan still needs, given what its folder already holds.

use super::{GraphPlan, Plan, Turn};
use crate::config::Shard;
use crate::records::history::{GraphHistory, History};
use crate::records::stored::GraphEntry;
use crate::records::survey::Selection;
use crate::records::{FailureKind, Machine};

/// How much of a plan a sweep is to make.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub shard: Shard,
    pub only: Option<&'a Selection>,
    /// If given, a graph begun on another machine starts again, so that its times compare.
    pub machine: Option<&'a Machine>,
    pub retry: bool,
}

/// The runs left on one graph. With no solvers, only its optimum is wanted.
pub(crate) struct GraphWork<'a> {
    pub graph: &'a GraphPlan,
    /// The graph's entry, if its optimum is settled.
    pub known: Option<GraphEntry>,
    pub solvers: Vec<SolverWork>,
    /// The graph as its records have it, and the runs to make if it now comes out otherwise.
    pub if_changed: Option<(GraphEntry, Vec<SolverWork>)>,
}

#[derive(Clone, Copy)]
pub(crate) struct SolverWork {
    /// A position in [`Plan::solvers`].
    pub solver: usize,
    pub warmup: usize,
    pub repeats: usize,
    /// Whether a traced run is to follow.
    pub trace: bool,
    /// The number of the next timed run, from 0.
    next: usize,
}

impl SolverWork {
    pub fn runs(self) -> usize {
        self.warmup + self.repeats + usize::from(self.trace)
    }

    /// Takes the next run off the list. Warm-ups are numbered down to 0.
    pub fn take(&mut self) -> Turn {
        if self.warmup > 0 {
            self.warmup -= 1;
            Turn::Warmup(self.warmup)
        } else if self.repeats > 0 {
            self.repeats -= 1;
            self.next += 1;
            Turn::Timed(self.next - 1)
        } else {
            self.trace = false;
            Turn::Traced
        }
    }
}

impl GraphWork<'_> {
    pub fn runs(&self) -> usize {
        self.solvers.iter().map(|work| work.runs()).sum()
    }
}

impl Plan {
    pub(crate) fn pending<'a>(&'a self, scope: Scope, history: &History) -> Vec<GraphWork<'a>> {
        let work_on = |graph: &'a GraphPlan| {
            self.solvers_on(graph, scope.only).next()?;
            let measured = history.graphs.get(&graph.graph.id);
            let known = measured.map(|measured| &measured.entry);
            let known = known.filter(|entry| {
                entry.rule == Some(graph.config.optimum)
                    && !(scope.retry && entry.optimum.is_none() && entry.note.is_some())
            });
            let mut solvers = self.solvers_left(graph, measured, scope);
            if solvers.is_empty() && (known.is_some() || measured.is_none()) {
                return None;
            }
            let is_elsewhere = |measured: &GraphHistory| {
                scope
                    .machine
                    .is_some_and(|here| history.setups[measured.setup].machine != *here)
            };
            if measured.is_some_and(is_elsewhere) {
                solvers = self.solvers_left(graph, None, scope);
            }
            Some(GraphWork {
                graph,
                known: known.cloned(),
                solvers,
                if_changed: measured.map(|measured| {
                    (
                        measured.entry.clone(),
                        self.solvers_left(graph, None, scope),
                    )
                }),
            })
        };
        self.graphs_of(scope.shard).filter_map(work_on).collect()
    }

    fn solvers_left(
        &self,
        graph: &GraphPlan,
        measured: Option<&GraphHistory>,
        scope: Scope,
    ) -> Vec<SolverWork> {
        let retry = scope.retry;
        let left = |position: usize| {
            let planned = &self.solvers[position];
            let effort = planned.config.effort;
            let too_large =
                measured.is_some_and(|measured| !planned.takes_edges(measured.entry.facts.edges));
            let runs = measured.and_then(|measured| measured.runs.get(&planned.solver.id));
            let next = runs.map_or(0, |runs| runs.repeats.len());
            let mut repeats = effort.repeats.saturating_sub(next);
            if let Some((runs, failure)) =
                runs.and_then(|runs| Some((runs, runs.failure.as_ref()?)))
            {
                let limits = planned.limits;
                let old = runs.failed_under.unwrap_or(limits);
                let tries_again = match failure.kind {
                    FailureKind::Timeout => retry || limits.seconds > old.seconds,
                    FailureKind::OutOfMemory => retry || limits.bytes > old.bytes,
                    // A right answer next time would not make up for it.
                    FailureKind::WrongAnswer => false,
                    _ => retry,
                };
                repeats = if tries_again { repeats.max(1) } else { 0 };
            }
            let work = SolverWork {
                solver: position,
                warmup: if repeats > 0 { effort.warmup } else { 0 },
                repeats,
                next,
                trace: effort.trace
                    && runs.is_none_or(|runs| {
                        runs.trace.is_none() && (repeats > 0 || runs.failure.is_none())
                    }),
            };
            (work.runs() > 0 && !too_large && planned.unavailable.is_none()).then_some(work)
        };
        self.solvers_on(graph, scope.only)
            .filter_map(left)
            .collect()
    }
}
