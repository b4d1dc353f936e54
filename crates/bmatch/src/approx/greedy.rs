//! The baseline: take edges from the heaviest down while both ends have room.
//!
//! This reaches at least half the optimum in O(m log m) time. Pricing each full vertex at its
//! lightest chosen edge proves it: every edge left out has such an end that covers its weight.

use crate::api::watch::Watch;
use crate::certificate::Answer;
use crate::machine::parallel::Threads;
use crate::{Counts, Options, Problem, Side, Solution};

pub(crate) fn solve(problem: &Problem, options: &Options, watch: &mut Watch) -> Solution {
    let rows = problem.rows();
    // Positive floats order as their bits do, so the complement sorts the heaviest first.
    let mut order: Vec<(u64, u32, u32)> = Vec::with_capacity(rows.edge_count());
    for left in 0..rows.vertex_count() {
        let positive = rows.row(left).filter(|&edge| rows.gain[edge] > 0.0);
        order.extend(positive.map(|edge| (!rows.gain[edge].to_bits(), edge as u32, left as u32)));
    }
    order.sort_unstable();

    let [mut left_room, mut right_room] = Side::BOTH.map(|side| problem.capacities(side).to_vec());
    let mut chosen = vec![false; rows.edge_count()];
    let mut prices = vec![0.0; right_room.len()];
    for (_, edge, left) in order {
        let (edge, left) = (edge as usize, left as usize);
        let right = rows.other[edge] as usize;
        if left_room[left] > 0 && right_room[right] > 0 {
            chosen[edge] = true;
            left_room[left] -= 1;
            right_room[right] -= 1;
            if right_room[right] == 0 {
                prices[right] = rows.gain[edge];
            }
        }
        if watch.should_stop(1) {
            break;
        }
    }
    let threads = Threads(options.threads);
    Answer::from_prices(problem, chosen, [prices], threads).into_solution(
        problem,
        Counts::default(),
        watch.stopped(),
    )
}
