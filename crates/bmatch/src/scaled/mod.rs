//! The production auction: any requested gap, or the optimum.
//!
//! **State.** A matching and a dual value for each vertex. For a slack `d`, a held edge has
//! `y(i) + y(j) <= w` and any other has `y(i) + y(j) >= w - d (|w| + base)`. A vertex whose value asks for
//! more edges than it has is *short*. With nobody short and no slack, the matching is optimal.
//!
//! **Steps.** [`opening`] finds a first matching at a coarse slack. Each later [`phase`] drops the
//! edges that fail a finer one, and lets first the left side and then the right bid until nobody
//! is short; the last phase has no slack and uses shortest [`paths`]. The [`schedule`] picks each
//! phase from the audit of the one before, and the solve ends when that audit meets the request.
//! Where few edges are still in [`doubt`], phases run on those alone.
//!
//! It keeps the paper's copies of objects and its slack relative to each weight. It departs from
//! Algorithm 1 in that bids jump to the next-best utility, weights are not rounded, and the bound
//! on the work comes from the shortest paths that take over from a stalled auction.

mod auction;
mod bids;
mod choice;
mod copies;
mod descent;
mod doubt;
mod market;
mod opening;
mod paths;
mod phase;
mod precision;
mod repair;
mod schedule;
mod shortlist;
mod slack;
mod snap;
#[cfg(test)]
mod tests;
mod thinned;
mod weights;

use crate::certificate::{Answer, Pairing};
use crate::machine::Machine;
use crate::watch::Watch;
use crate::{Counts, Problem, Solution, SolveError, feasibility};
use descent::Descent;

/// What every step of one solve shares.
struct Context<'a, 'w> {
    machine: Machine,
    counts: Counts,
    /// Whether the watch is told of better answers.
    reports: bool,
    watch: &'a mut Watch<'w>,
}

impl Context<'_, '_> {
    /// Works on a problem of the solver's own making, whose weights would mean nothing to the user.
    fn quietly<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let reports = std::mem::replace(&mut self.reports, false);
        let result = work(self);
        self.reports = reports;
        result
    }
}

pub(crate) fn solve(
    problem: &Problem,
    epsilon: f64,
    machine: Machine,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    // An auction with no feasible matching would never end.
    feasibility::decide(problem, watch)?;
    let mut context = Context {
        machine,
        counts: Counts::default(),
        reports: true,
        watch,
    };
    let mut answer = Descent::new(problem, epsilon, &mut context)
        .run()
        .ok_or(SolveError::NoAnswerYet)?;
    if problem.has_minimums() {
        answer = precision::restore(problem, answer, epsilon, &mut context);
        answer = without_worthless_edges(problem, answer, machine);
    }
    let cut_short = context.watch.stopped() && !schedule::meets(&answer.audit, epsilon);
    Ok(answer.into_solution(problem, context.counts, cut_short))
}

/// Drops each edge that gains nothing, unless one of its ends needs it. Minimum loads can leave
/// such an edge behind, when the vertex that took it has since been given others.
fn without_worthless_edges(problem: &Problem, mut answer: Answer, machine: Machine) -> Answer {
    let (
        rows,
        Pairing {
            held,
            quotas: [lefts, rights],
            ..
        },
    ) = (&problem.rows, &mut answer.pairing);
    let mut dropped = Vec::new();
    for (left, quota) in lefts.iter_mut().enumerate() {
        for edge in held.within(rows.row(left)) {
            let other = &mut rights[rows.other[edge] as usize];
            if rows.gain[edge] <= 0.0 && quota.load > quota.minimum && other.load > other.minimum {
                (quota.load, other.load) = (quota.load - 1, other.load - 1);
                dropped.push(edge);
            }
        }
    }
    dropped.iter().for_each(|&edge| held.remove(edge));
    if dropped.is_empty() {
        answer
    } else {
        Answer::new(problem, answer.pairing, machine)
    }
}
