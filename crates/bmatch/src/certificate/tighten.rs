//! Tightens a bound, one side at a time.

use crate::graph::adjacency::Adjacency;
use crate::graph::edge_set::EdgeSet;
use crate::graph::quota::Quota;
use crate::graph::scan::{RUN, Row, Utilities, extremes, read_utilities};
use crate::machine::Machine;
use crate::machine::parallel::split;
use crate::machine::simd::{Lanes, vectorised};

/// One side of a problem, facing fixed prices on the other.
#[derive(Clone, Copy)]
pub(crate) struct Facing<'a> {
    pub rows: &'a Adjacency,
    pub quotas: &'a [Quota],
    /// No prices stands for all 0.
    pub prices: &'a [f64],
}

impl Facing<'_> {
    /// Replaces each value by `choose(value, low, high)`, where any value from `low` to `high`
    /// gives the lowest bound. A vertex whose edges in `held` show it to have one is skipped.
    pub fn tighten(
        self,
        values: &mut [f64],
        held: Option<&EdgeSet>,
        machine: Machine,
        choose: impl Fn(f64, f64, f64) -> f64 + Sync,
    ) {
        let pieces = self.rows.pieces();
        let parts = pieces
            .iter()
            .cloned()
            .zip(split(values, pieces.iter().cloned()));
        machine.threads.map(parts, |(vertices, values)| {
            let (mut run, mut utilities) = (Vec::new(), Utilities::default());
            let mut values = values.iter_mut();
            vectorised!(machine.instructions, |lanes| {
                for vertices in self.rows.runs(vertices, RUN) {
                    let span = self.rows.span(&vertices);
                    read_utilities(self.rows, span.clone(), self.prices, &mut run);
                    for (vertex, value) in vertices.zip(&mut values) {
                        let (edges, quota) = (self.rows.row(vertex), self.quotas[vertex]);
                        let row = &run[edges.start - span.start..][..edges.len()];
                        if let Some(held) = held {
                            let (best, worst) = extremes(edges.start, row.iter().copied(), held);
                            if best <= *value && *value <= worst && quota.shortfall(*value) == 0 {
                                continue;
                            }
                        }
                        let row = Row::known(edges.start, row);
                        let (low, high) = best_values(lanes, &row, quota, &mut utilities);
                        *value = choose(*value, low, high).max(quota.floor());
                    }
                }
            });
        });
    }
}

/// The range of a vertex's values that give the lowest bound: between its b-th and (b + 1)-th
/// best utilities if it would fill up, between its l-th and (l + 1)-th if its minimum makes it
/// take a loss, and otherwise 0.
#[inline(always)]
fn best_values<L: Lanes>(
    lanes: L,
    row: &Row,
    quota: Quota,
    utilities: &mut Utilities,
) -> (f64, f64) {
    let top = utilities.read(lanes, row, None);
    if quota.capacity == 0 {
        return (top.last.max(0.0), f64::INFINITY);
    }
    let [least, most] = [quota.minimum, quota.capacity].map(|load| row.len().min(load as usize));
    let cut = utilities.best(lanes, top, least, most);
    let filled = Quota {
        load: cut.count as u32,
        ..quota
    };
    if cut.last > 0.0 && filled.load < quota.capacity {
        return (0.0, 0.0);
    }
    (cut.next.max(filled.floor()), cut.last)
}
