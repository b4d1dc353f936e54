//! The `bmatch-problem` format, in which a sweep hands a problem to an outside program.

use std::io::{self, Write};
use std::iter;

use bmatch::{Problem, Side};

use super::cell::Exact;

/// Writes a problem as version 1 of the solver protocol has it, with vertices from 0.
///
/// # Errors
/// The format cannot express forced pairs, a request for the most pairs, or the rules of a problem
/// with stages, so those are refused.
pub fn write_problem(out: &mut dyn Write, problem: &Problem) -> io::Result<()> {
    if problem.wants_most_pairs() || !problem.forced().is_empty() {
        let cause = "a bmatch-problem file cannot express forced pairs or most pairs";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    if problem.has_stages() {
        let cause = "a bmatch-problem file cannot express quantities, groups, kept pairs, even loads or a lottery";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    let sides = [Side::Left, Side::Right];
    let [left, right] = sides.map(|side| problem.vertex_count(side));
    let sense = match problem.minimizes() {
        true => "minimize",
        false => "maximize",
    };
    writeln!(out, "bmatch-problem 1")?;
    writeln!(out, "{left} {right} {} {sense}", problem.edge_count())?;
    for side in sides {
        let minimums = problem.minimums(side).iter().chain(iter::repeat(&0));
        for (least, most) in minimums.zip(problem.capacities(side)) {
            // A capacity capped at the degree may have fallen below the minimum.
            writeln!(out, "{least} {}", most.max(least))?;
        }
    }
    for edge in problem.edges() {
        writeln!(out, "{} {} {}", edge.left, edge.right, Exact(edge.weight))?;
    }
    Ok(())
}
