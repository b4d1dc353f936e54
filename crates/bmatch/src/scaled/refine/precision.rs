//! Iterative refinement, for weights that differ by less than their sums can show.
//!
//! A forced cost of 1e18, or a timestamp added to a row, makes dual values so large that their
//! rounding hides the choice among the other edges. But the answer is still within its gap G of the
//! optimum. So every optimum agrees with it on each edge whose reduced cost is beyond G, and on the
//! load of each vertex whose value is. Those are fixed, and their values are subtracted exactly
//! from the gains. What remains has the same optima and gains no larger than 3 G, and is solved in
//! the same way, until nothing that matters is hidden (Gleixner, Steffy and Wolter, 2016).

use crate::Edge;
use crate::api::watch::Watch;
use crate::certificate::{Pairing, add_exactly};
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::quota::Quota;
use crate::problem::model::{Graph, Model};

/// The part of a problem that is not yet decided.
pub(crate) struct Remainder {
    /// The edges that are chosen for good.
    fixed: Vec<Edge>,
    /// The undecided edges by left end, with their own gains, and whether each is held.
    open: Vec<(Edge, bool)>,
    /// What the fixed edges leave of each vertex's limits, and its load of open edges.
    quotas: [Vec<Quota>; 2],
    /// The values that are subtracted from the gains, the last of them on trial.
    levels: Vec<[Vec<f64>; 2]>,
}

/// How far some values are from proving the open edges' matching.
pub(crate) struct Trial {
    /// The sum of the failures, and the largest.
    pub gap: f64,
    pub worst: f64,
    reduced: Vec<f64>,
}

impl Remainder {
    /// Begins from a pairing of `rows`, which are some or all of the model's edges, and its gap.
    pub fn new(model: &Model, rows: &Adjacency, pairing: &Pairing, gap: f64) -> Self {
        let [values, prices] = &pairing.values;
        let (mut open, mut held) = (Vec::new(), vec![false; prices.len()]);
        for (left, &value) in values.iter().enumerate() {
            let ends = || {
                pairing
                    .held
                    .within(rows.row(left))
                    .map(|edge| rows.other[edge] as usize)
            };
            ends().for_each(|right| held[right] = true);
            model.graph.for_each_edge(left, |right, weight| {
                // Rounding keeps order, so no edge within the gap is passed over.
                if held[right as usize]
                    || weight - prices[right as usize] >= (value - gap).next_down()
                {
                    open.push((
                        Edge {
                            left: left as u32,
                            right,
                            weight,
                        },
                        held[right as usize],
                    ));
                }
            });
            ends().for_each(|right| held[right] = false);
        }
        let usable = |edge: &Edge| {
            pairing.quotas[0][edge.left as usize].capacity > 0
                && pairing.quotas[1][edge.right as usize].capacity > 0
        };
        open.retain(|(edge, _)| usable(edge));
        Self {
            fixed: Vec::new(),
            open,
            quotas: pairing.quotas.clone(),
            levels: vec![pairing.values.clone()],
        }
    }

    pub fn chosen(&self) -> impl Iterator<Item = Edge> + '_ {
        self.open
            .iter()
            .filter(|open| open.1)
            .map(|open| open.0)
            .chain(self.fixed.iter().copied())
    }

    /// The open edges' gains less all the levels, each rounded only once. `None` if stopped.
    pub fn reduced(&self, watch: &mut Watch) -> Option<Vec<f64>> {
        let mut terms = Vec::new();
        let reduce = |(edge, _): &(Edge, bool)| {
            terms.clear();
            terms.push(edge.weight);
            let values = self
                .levels
                .iter()
                .flat_map(|[left, right]| [left[edge.left as usize], right[edge.right as usize]]);
            values
                .filter(|&value| value != 0.0)
                .for_each(|value| add_exactly(&mut terms, -value));
            (!watch.should_stop(self.levels.len())).then(|| terms.iter().sum())
        };
        self.open.iter().map(reduce).collect()
    }

    /// Measures the failures of the values on trial.
    pub fn trial(&self, watch: &mut Watch) -> Option<Trial> {
        let (reduced, trial) = (self.reduced(watch)?, self.levels.len() - 1);
        let edges = self
            .open
            .iter()
            .zip(&reduced)
            .map(|(open, &reduced)| if open.1 { -reduced } else { reduced });
        let vertices = self
            .quotas
            .iter()
            .flatten()
            .zip(self.levels[trial].iter().flatten());
        let vertices = vertices.map(|(quota, &value)| {
            (f64::from(quota.wanted(value)) - f64::from(quota.load)) * value
        });
        let (gap, worst) = edges
            .chain(vertices)
            .filter(|&failure| failure > 0.0)
            .fold((0.0, 0.0), |(sum, worst), failure| {
                (sum + failure, failure.max(worst))
            });
        Some(Trial {
            gap,
            worst,
            reduced,
        })
    }

    /// Fixes the edges and the loads that a trial decides.
    pub fn narrow(&mut self, Trial { gap, reduced, .. }: Trial) {
        let trial = self.levels.len() - 1;
        // Twice the gap leaves room for the rounding of its sum.
        let decided = |amount: f64| amount.abs() > 2.0 * gap;
        for (quota, value) in self
            .quotas
            .iter_mut()
            .flatten()
            .zip(self.levels[trial].iter_mut().flatten())
        {
            if decided(*value) {
                (quota.minimum, quota.capacity) = (quota.load, quota.load);
            } else {
                *value = 0.0;
            }
        }
        let mut reduced = reduced.into_iter();
        self.open.retain(|&(edge, held)| {
            let open = !reduced.next().is_some_and(decided);
            if held && !open {
                self.fixed.push(edge);
                for (side, end) in [edge.left, edge.right].into_iter().enumerate() {
                    let quota = &mut self.quotas[side][end as usize];
                    *quota = Quota {
                        load: quota.load - 1,
                        minimum: quota.minimum.saturating_sub(1),
                        capacity: quota.capacity - 1,
                    };
                }
            }
            open
        });
        let closed = |side: usize, end: u32| self.quotas[side][end as usize].capacity == 0;
        self.open
            .retain(|(edge, _)| !closed(0, edge.left) && !closed(1, edge.right));
    }

    /// Has `solve` find a pairing of the open edges with their `reduced` gains, and puts its values on trial.
    pub fn solve(
        &mut self,
        reduced: Vec<f64>,
        solve: impl FnOnce(&Model) -> Option<(Vec<Edge>, Pairing)>,
    ) -> Option<()> {
        let lefts = self.quotas[0].len();
        let mut degrees = self.quotas.each_ref().map(|side| vec![0; side.len()]);
        for (edge, _) in &self.open {
            degrees[0][edge.left as usize] += 1;
            degrees[1][edge.right as usize] += 1;
        }
        for (quota, &degree) in self
            .quotas
            .iter_mut()
            .flatten()
            .zip(degrees.iter().flatten())
        {
            quota.capacity = quota.capacity.min(degree);
        }
        let rows = Adjacency {
            start: offsets(degrees[0].iter().copied()),
            other: self.open.iter().map(|open| open.0.right).collect(),
            gain: reduced,
            sorted: false,
        };
        let (chosen, pairing) = solve(&Model {
            graph: Graph::Rows(&rows),
            quotas: self.quotas.each_ref().map(|side| {
                side.iter()
                    .map(|&quota| Quota { load: 0, ..quota })
                    .collect()
            }),
            whole: rows.gain.iter().all(|gain| gain.fract() == 0.0),
            minimize: false,
            transposed: false,
        })?;

        // The left end of the latest chosen edge at each right vertex.
        let (mut holders, mut chosen) = (
            vec![u32::MAX; self.quotas[1].len()],
            chosen.iter().peekable(),
        );
        for left in 0..lefts {
            while let Some(edge) = chosen.next_if(|edge| edge.left == left as u32) {
                holders[edge.right as usize] = edge.left;
            }
            self.open[rows.row(left)]
                .iter_mut()
                .for_each(|(edge, held)| *held = holders[edge.right as usize] == edge.left);
        }
        self.quotas = pairing.quotas;
        self.levels.push(pairing.values);
        Some(())
    }
}
