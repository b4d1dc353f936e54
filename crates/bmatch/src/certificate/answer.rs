//! A matching with dual values, on its way to becoming a [`Solution`].

use super::{Audit, Certificate, Facing, audit};
use crate::graph::adjacency::Adjacency;
use crate::graph::edge_set::EdgeSet;
use crate::graph::quota::{Quota, total_load};
use crate::machine::Machine;
use crate::machine::memory::large_vec;
use crate::machine::parallel::Threads;
use crate::problem::oriented;
use crate::{Counts, Edge, Problem, Side, Solution, Status};

/// A matching and dual values, both in terms of gains. Arrays are indexed by side.
#[derive(Clone)]
pub(crate) struct Pairing {
    /// The matched edges, by their positions in the left side's rows.
    pub held: EdgeSet,
    pub quotas: [Vec<Quota>; 2],
    pub values: [Vec<f64>; 2],
}

impl Pairing {
    /// Nothing matched, and every value 0, but for vertices that can take nothing. Their values
    /// cost nothing, so they cover their edges with room to spare, which keeps bids away.
    pub fn empty(problem: &Problem) -> Self {
        let mut pairing = Self {
            held: EdgeSet::new(problem.edge_count()),
            quotas: Side::BOTH.map(|side| Quota::unloaded(problem, side)),
            values: Side::BOTH.map(|side| vec![0.0; problem.vertex_count(side)]),
        };
        if problem.has_closed_vertices {
            let cover = 4.0 * problem.rows().largest_gain();
            let vertices = pairing
                .values
                .iter_mut()
                .flatten()
                .zip(pairing.quotas.iter().flatten());
            vertices
                .filter(|(_, quota)| quota.capacity == 0)
                .for_each(|(value, _)| *value = cover);
        }
        pairing
    }

    /// These edges matched, with the values of `empty`.
    pub fn of(problem: &Problem, held: EdgeSet) -> Self {
        let mut pairing = Self {
            held,
            ..Self::empty(problem)
        };
        pairing.count_loads(problem.rows());
        pairing
    }

    /// Sets each vertex's load to its number of held edges in `rows`.
    pub fn count_loads(&mut self, rows: &Adjacency) {
        self.quotas[1].iter_mut().for_each(|quota| quota.load = 0);
        for (left, quota) in self.quotas[0].iter_mut().enumerate() {
            quota.load = self.held.count(rows.row(left));
        }
        for edge in self.held.within(0..rows.edge_count()) {
            self.quotas[1][rows.other[edge] as usize].load += 1;
        }
    }

    /// The held edges of `rows` with their gains, by left vertex.
    pub fn edges<'a>(&'a self, rows: &'a Adjacency) -> impl Iterator<Item = Edge> + 'a {
        let mut left = 0;
        self.held.within(0..rows.edge_count()).map(move |edge| {
            while rows.start[left + 1] as usize <= edge {
                left += 1;
            }
            Edge {
                left: left as u32,
                right: rows.other[edge],
                weight: rows.gain[edge],
            }
        })
    }

    pub fn meets_minimums(&self) -> bool {
        self.quotas
            .iter()
            .flatten()
            .all(|quota| quota.load >= quota.minimum)
    }
}

/// A feasible pairing, with what it proves.
#[derive(Clone)]
pub(crate) struct Answer {
    pub pairing: Pairing,
    pub audit: Audit,
}

impl Answer {
    pub fn new(problem: &Problem, pairing: Pairing, machine: Machine) -> Self {
        let audit = audit(problem.rows(), &pairing, problem.integral, machine);
        Self { pairing, audit }
    }

    /// Tightens each of the `candidates`, which price the right side, and keeps the best bound.
    pub fn from_prices<const N: usize>(
        problem: &Problem,
        chosen: Vec<bool>,
        candidates: [Vec<f64>; N],
        threads: Threads,
    ) -> Self {
        const { assert!(N > 0) };
        let machine = Machine::from(threads);
        let unpriced = Pairing::of(problem, EdgeSet::from(&chosen[..]));
        let (columns, _) = problem
            .rows()
            .transposed(problem.vertex_count(Side::Right), threads);
        let answers = candidates.into_iter().map(|mut prices| {
            let mut pairing = unpriced.clone();
            let Pairing {
                quotas,
                values: [left, right],
                ..
            } = &mut pairing;
            // A vertex that takes nothing covers its own edges at no cost.
            let closed = prices
                .iter_mut()
                .zip(&quotas[1])
                .filter(|(_, quota)| quota.capacity == 0);
            closed.for_each(|(price, _)| *price = f64::INFINITY);
            let lowest = |_, low: f64, high| if low.is_finite() { low } else { high };
            Facing {
                rows: problem.rows(),
                quotas: &quotas[0],
                prices: &prices,
            }
            .tighten(left, None, machine, lowest);
            Facing {
                rows: &columns,
                quotas: &quotas[1],
                prices: left,
            }
            .tighten(right, None, machine, lowest);
            Self::new(problem, pairing, machine)
        });
        answers
            .min_by(|a, b| a.audit.bound.total_cmp(&b.audit.bound))
            .expect("there is a candidate")
    }

    pub fn into_solution(self, problem: &Problem, counts: Counts, stopped: bool) -> Solution {
        self.into_solution_on(problem.rows(), problem.minimizes(), counts, stopped)
    }

    /// Like `into_solution`, where the matching is held in `rows`.
    pub fn into_solution_on(
        self,
        rows: &Adjacency,
        minimize: bool,
        counts: Counts,
        stopped: bool,
    ) -> Solution {
        let mut pairs = large_vec(total_load(&self.pairing.quotas[0]));
        pairs.extend(self.pairing.edges(rows).map(|edge| Edge {
            weight: oriented(minimize, edge.weight),
            ..edge
        }));
        let [mut left, mut right] = self.pairing.values;
        if !rows.sorted {
            for row in pairs.chunk_by_mut(|a, b| a.left == b.left) {
                row.sort_unstable_by_key(|edge| edge.right);
            }
        }
        left.iter_mut()
            .chain(&mut right)
            .for_each(|value| *value = oriented(minimize, *value));
        Solution {
            amounts: Vec::new(),
            status: match (self.audit.optimal, stopped) {
                (true, _) => Status::Optimal,
                (false, true) => Status::Stopped,
                (false, false) => Status::Approximate,
            },
            pairs,
            weight: oriented(minimize, self.audit.weight),
            bound: oriented(minimize, self.audit.bound),
            certificate: Certificate::new(left, right),
            counts,
            trace: Vec::new(),
        }
    }
}
