//! Tightens a bound, one side at a time.

use crate::adjacency::Adjacency;
use crate::parallel::Threads;
use crate::{Problem, Side};

/// The values of one side that give the lowest bound, given the `prices` of the other.
///
/// That is a vertex's (b + 1)-th largest utility `gain - price` if it is positive, and otherwise 0,
/// or its l-th largest if a minimum load l makes it take a loss.
pub(crate) fn best_values(
    problem: &Problem,
    side: Side,
    rows: &Adjacency,
    prices: &[f64],
    threads: Threads,
) -> Vec<f64> {
    let (capacities, minimums) = (problem.capacities(side), problem.minimums(side));
    let pieces = threads.map(rows.pieces(), |vertices| {
        let mut utilities = Vec::new();
        let value = |vertex: usize| {
            utilities.clear();
            let row = rows.row(vertex);
            utilities.extend(row.map(|edge| rows.gain[edge] - prices[rows.other[edge] as usize]));
            let (capacity, minimum) = (capacities[vertex] as usize, minimums[vertex] as usize);
            let positive = utilities.iter().filter(|&&utility| utility > 0.0).count();
            let mut ranked = |rank| {
                *utilities
                    .select_nth_unstable_by(rank, |a, b| b.total_cmp(a))
                    .1
            };
            if positive > capacity {
                ranked(capacity)
            } else if positive < minimum {
                ranked(minimum - 1)
            } else {
                0.0
            }
        };
        vertices.map(value).collect::<Vec<f64>>()
    });
    pieces.concat()
}
