//! The two bounds that set the increment, from one pass over the edges.
//!
//! Each bidder in line takes its edges of best positive utility, once. An object is free while it has
//! room. When full it asks the mean weight of its edges, and drops its lightest for a newcomer, so an
//! edge that is taken adds at least its utility to the matching. The sum L of those utilities is
//! therefore at most the optimum.
//!
//! It is also at least half of it, in any order of bidders. Prices only rise, so at the final prices
//! no b edges of a bidder have more utility than those that it took. Any matching thus weighs at most
//! L plus the prices of all copies, and those add up to at most L.

use super::choice::{Choice, POSITIVE, choices};
use crate::approx::bidding::{LOOKAHEAD, Line, greatest};
use crate::{Problem, Side};

pub(super) struct Estimate {
    /// From half the optimum to the optimum.
    pub weight: f64,
    /// No matching has more edges of positive weight.
    pub most_pairs: usize,
}

impl Estimate {
    /// `buffer` has room for the longest row.
    pub fn of(problem: &Problem, line: &Line, buffer: &mut [Choice]) -> Self {
        let (rows, copies) = (problem.rows(), problem.capacities(Side::Right));
        let opening = |&copies: &u32| if copies > 0 { 0.0 } else { f64::INFINITY };
        let mut prices: Vec<f64> = copies.iter().map(opening).collect();
        // Each object's room, and the sum of the utilities that were taken at it.
        let mut objects: Vec<(u32, f64)> = copies.iter().map(|&room| (room, 0.0)).collect();
        let mut taken = 0;
        let mut later = line.newcomers().skip(LOOKAHEAD);
        for i in line.newcomers() {
            if let Some(later) = later.next() {
                rows.prefetch_row(later);
            }
            let utility = |edge: usize| rows.gain[edge] - prices[rows.other[edge] as usize];
            let open = choices(buffer, rows.row(i), utility, POSITIVE);
            for choice in greatest(open, problem.capacities(Side::Left)[i] as usize) {
                let j = rows.other[choice.edge()] as usize;
                let (room, sum) = &mut objects[j];
                (*room, *sum) = (room.saturating_sub(1), *sum + choice.utility());
                if *room == 0 {
                    prices[j] = (*sum / f64::from(copies[j])).next_up();
                }
                taken += 1;
            }
        }
        // A bidder took all its edges to objects that still have room, or else as many as it can hold.
        let full = objects
            .iter()
            .zip(copies)
            .filter(|(object, _)| object.0 == 0);
        let covered = taken + full.map(|(_, &copies)| copies as usize).sum::<usize>();
        let [left, right] = Side::BOTH.map(|side| problem.total_capacity(side));
        let weight: f64 = objects.iter().map(|&(_, sum)| sum).sum();
        Self {
            weight: weight.max(line.heaviest),
            most_pairs: covered.min(left).min(right),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::{DuplicateRule, Options, solve};

    #[test]
    fn it_brackets_the_optimum_and_bounds_the_largest_matching() {
        let mut random = rand::rngs::ChaCha8Rng::seed_from_u64(1);
        let mut least_share = 1.0f64;
        for case in 0..2000 {
            let mut below = |limit: u32| random.random_range(0..limit);
            let side = 2 + below(7);
            let edges: Vec<_> = (0..=below(30))
                .map(|_| {
                    (
                        below(side),
                        below(side),
                        f64::from(below([3, 20][case % 2]).pow(3)) - 0.5,
                    )
                })
                .collect();
            let loads = [(); 2].map(|()| (0..side).map(|_| below(4)).collect::<Vec<_>>());
            let problem = |weight: fn(f64) -> f64| {
                Problem::builder(side as usize, side as usize)
                    .edges(edges.iter().map(|&(i, j, w)| (i, j, weight(w))))
                    .duplicates(DuplicateRule::Last)
                    .capacity(Side::Left, loads[0].clone())
                    .capacity(Side::Right, loads[1].clone())
                    .build()
                    .unwrap()
            };
            let [optimum, largest] = [problem(|w| w), problem(f64::signum)]
                .map(|problem| solve(&problem, &Options::default()).unwrap().weight);
            let problem = problem(|w| w);
            let estimate = Estimate::of(
                &problem,
                &Line::new(&problem, 1),
                &mut [Choice::default(); 8],
            );
            assert!(estimate.most_pairs as f64 >= largest, "{case}");
            assert!(estimate.weight <= optimum * (1.0 + 1e-9), "{case}");
            least_share = least_share.min(estimate.weight / optimum);
        }
        assert!((0.5 - 1e-9..0.6).contains(&least_share), "{least_share}");
    }
}
