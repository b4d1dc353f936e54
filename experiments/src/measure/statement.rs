//! A problem as an outside program is told it. `docs/solvers.md` describes the file.

use std::io::{self, Write};

use bmatch::{Objective, Problem, Side};

use super::rules::{Grouping, SIDES};
use crate::records::{Failure, FailureKind};

/// Why a program that knows the protocol up to `version` cannot be given the problem.
pub(super) fn refusal(problem: &Problem, version: u32) -> Option<Failure> {
    let has = |objective| problem.objectives().contains(&objective);
    let untold = [
        (has(Objective::Even), "even loads"),
        (has(Objective::MostPairs), "most pairs"),
        (has(Objective::Kept), "pairs to keep"),
        (has(Objective::Lottery), "a lottery"),
        (!problem.forced().is_empty(), "forced pairs"),
    ];
    let reason = match untold.into_iter().find(|rule| rule.0) {
        Some((_, what)) => format!("the protocol cannot tell a program of {what}"),
        None if problem.has_stages() && version < 2 => {
            "only a program with `protocol = 2` is told of quantities and groups".to_owned()
        }
        None => return None,
    };
    Some(Failure::new(FailureKind::Unsupported, reason))
}

/// Writes a problem that has no [`refusal`], in the lowest version that says all of it.
pub(super) fn write(out: &mut dyn Write, problem: &Problem) -> io::Result<()> {
    if !problem.has_stages() {
        return bmatch_io::write_problem(out, problem);
    }
    let [left, right] = SIDES.map(|side| problem.vertex_count(side));
    let sense = ["maximize", "minimize"][usize::from(problem.minimizes())];
    let groupings = SIDES.map(|side| Grouping::of(problem, side));
    let [left_groups, right_groups] =
        (groupings.each_ref()).map(|it| it.as_ref().map_or(0, |it| it.totals.len()));
    writeln!(out, "bmatch-problem 2")?;
    let edges = problem.edge_count();
    writeln!(out, "{left} {right} {edges} {sense}")?;
    writeln!(out, "{left_groups} {right_groups}")?;
    for (side, grouping) in SIDES.into_iter().zip(&groupings) {
        for (vertex, (least, most)) in loads(problem, side).enumerate() {
            let group = grouping.as_ref().and_then(|it| it.of[vertex]);
            writeln!(out, "{least} {most} {}", group.map_or(-1, i64::from))?;
        }
    }
    let stated = |most: u32| {
        if most == u32::MAX {
            -1
        } else {
            i64::from(most)
        }
    };
    for grouping in groupings.iter().flatten() {
        for (total, share) in grouping.totals.iter().zip(&grouping.partners) {
            let (most, most_each) = (stated(total.1), stated(share.1));
            writeln!(out, "{} {most} {} {most_each}", total.0, share.0)?;
        }
    }
    for edge in problem.edges() {
        let units = stated(problem.pair_capacity(edge.left, edge.right));
        let weight = format!("{:?}", edge.weight);
        let weight = weight.strip_suffix(".0").unwrap_or(&weight);
        writeln!(out, "{} {} {weight} {units}", edge.left, edge.right)?;
    }
    Ok(())
}

/// Each vertex's minimum and capacity. A capacity capped at the degree may have fallen below
/// the minimum, which would turn an infeasible problem into a malformed one.
pub(super) fn loads(problem: &Problem, side: Side) -> impl Iterator<Item = (u32, u32)> {
    let minimums = problem.minimums(side).iter().chain(std::iter::repeat(&0));
    minimums
        .zip(problem.capacities(side))
        .map(|(&least, &most)| (least, most.max(least)))
}
