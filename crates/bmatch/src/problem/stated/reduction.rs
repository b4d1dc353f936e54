//! The ordinary problem that is left when some edges are settled, and the way back from it.

use crate::certificate::audited;
use crate::problem::offset::Offset;
use crate::{Cut, Edge, Infeasibility, Problem, Side, Solution};

pub(super) struct Reduction<'a> {
    whole: &'a Problem,
    cut: Option<Cut>,
    /// The edges that every answer has, in order: those forced, and those with no end in the cut.
    settled: Vec<Edge>,
    /// The same vertices with the edges still open, and the loads that are left for them.
    pub rest: Problem,
}

impl<'a> Reduction<'a> {
    /// Settles the forced pairs, and all that a `cut` settles. It must be a minimum cut.
    pub fn new(whole: &'a Problem, cut: Option<Cut>) -> Self {
        let capacities = Side::BOTH.map(|side| whole.capacities(side).to_vec());
        let mut minimums = Side::BOTH.map(|side| whole.minimums(side).to_vec());
        let mut in_cut = Side::BOTH.map(|side| vec![false; whole.vertex_count(side)]);
        if let Some(cut) = &cut {
            for (side, vertices) in [&cut.left, &cut.right].into_iter().enumerate() {
                for vertex in vertices.iter().map(|&vertex| vertex as usize) {
                    in_cut[side][vertex] = true;
                    minimums[side][vertex] = minimums[side][vertex].max(capacities[side][vertex]);
                }
            }
        }

        let mut has_forced = vec![false; whole.vertex_count(Side::Left)];
        whole
            .forced()
            .iter()
            .for_each(|edge| has_forced[edge.left as usize] = true);
        let mut settled = Vec::new();
        let open = whole.edges().filter(|edge| {
            let ends = [
                in_cut[0][edge.left as usize],
                in_cut[1][edge.right as usize],
            ];
            let settles = (cut.is_some() && ends == [false; 2])
                || (has_forced[edge.left as usize] && contains(whole.forced(), pair(edge)));
            if settles {
                settled.push(*edge);
            }
            !settles && ends != [true; 2]
        });
        let mut rest = Problem::builder(in_cut[0].len(), in_cut[1].len())
            .edges(open.map(|edge| (edge.left, edge.right, edge.weight)))
            .minimize(whole.minimizes())
            .threads(1);
        settled.sort_unstable_by_key(pair);

        for ((side, mut capacities), mut minimums) in
            Side::BOTH.into_iter().zip(capacities).zip(minimums)
        {
            for vertex in settled.iter().map(|edge| edge.end(side) as usize) {
                capacities[vertex] -= 1;
                minimums[vertex] = minimums[vertex].saturating_sub(1);
            }
            // A capacity that was lowered to the degree can be below the minimum. That makes the
            // problem infeasible, where the builder would call it invalid.
            for (capacity, &minimum) in capacities.iter_mut().zip(&minimums) {
                *capacity = minimum.max(*capacity);
            }
            rest = rest.capacity(side, capacities).minimum(side, minimums);
        }
        Self {
            whole,
            cut,
            settled,
            rest: rest.build().expect("a part of a valid problem is valid"),
        }
    }

    pub fn settles(&self, pair: (u32, u32)) -> bool {
        contains(&self.settled, pair)
    }

    /// The number of pairs in every answer, if there is a cut.
    pub fn size(&self) -> Option<usize> {
        let cut = self.cut.as_ref()?;
        let room = |side, vertices: &[u32]| {
            let mut capacities = self.rest.capacities(side).to_vec();
            let loads = vertices
                .iter()
                .map(|&v| std::mem::take(&mut capacities[v as usize]));
            loads.map(|load| load as usize).sum::<usize>()
        };
        Some(self.settled.len() + room(Side::Left, &cut.left) + room(Side::Right, &cut.right))
    }

    pub fn offset(&self) -> Offset {
        Offset::of(self.whole, &self.settled)
    }

    /// Whether an answer to the rest can have the opposite sign to the settled weight.
    pub fn can_cancel(&self) -> bool {
        let settled = self.offset().weight(0.0);
        let can_be_chosen = |weight| self.rest.has_minimums() || self.rest.oriented(weight) > 0.0;
        let opposes = |weight: f64| weight * settled.signum() < 0.0 && can_be_chosen(weight);
        settled != 0.0 && self.rest.edges().any(|edge| opposes(edge.weight))
    }

    /// Makes an answer to the whole of an answer to the rest.
    pub fn lift(self, mut solution: Solution) -> Solution {
        let rest_bound = solution.bound;
        solution.bound = self.offset().bound(rest_bound);
        // Parts that cancel magnify the rounding of the rest's bound, so the proof is added up anew.
        let excess = (solution.bound.abs() < rest_bound.abs() / 2.0).then(|| {
            let pairs: Vec<_> = solution.pairs.iter().map(pair).collect();
            let audit = audited(&self.rest, &pairs, Some(&solution.certificate)).audit;
            self.rest.oriented(audit.excess)
        });
        solution.pairs.extend(&self.settled);
        solution.pairs.sort_by_key(pair);
        let whole = Offset::of(self.whole, &solution.pairs);
        solution.weight = whole.weight(0.0);
        solution.bound = excess.map_or(solution.bound, |excess| whole.bound(excess));
        solution.certificate.cut = self.cut;
        solution
    }

    /// Counts the settled pairs back into a reason why the rest is infeasible.
    pub fn lift_reason(&self, mut reason: Infeasibility) -> Infeasibility {
        let (side, far) = (reason.side, reason.side.opposite());
        let (own, others): (Vec<&Edge>, Vec<&Edge>) = self
            .settled
            .iter()
            .partition(|edge| reason.vertices.binary_search(&edge.end(side)).is_ok());
        let minimums = reason
            .vertices
            .iter()
            .map(|&v| self.whole.minimums(side)[v as usize]);
        reason.demand = minimums.map(u64::from).sum();
        reason.supply += own.len() as u64;
        reason
            .neighbours
            .extend(own.iter().map(|edge| edge.end(far)));
        reason.neighbours.sort_unstable();
        reason.neighbours.dedup();
        let at_a_neighbour = |edge: &&Edge| reason.neighbours.binary_search(&edge.end(far)).is_ok();
        reason.reserved = others.into_iter().filter(at_a_neighbour).count() as u64;
        reason
    }
}

fn pair(edge: &Edge) -> (u32, u32) {
    (edge.left, edge.right)
}

fn contains(sorted: &[Edge], wanted: (u32, u32)) -> bool {
    sorted.binary_search_by_key(&wanted, pair).is_ok()
}
