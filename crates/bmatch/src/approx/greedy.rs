//! The baseline: take edges from the heaviest down while both ends have room.
//!
//! This reaches at least half the optimum in O(m log m) time. Pricing each full vertex at its
//! lightest chosen edge proves it: every edge left out has such an end that covers its weight.

use crate::api::watch::Watch;
use crate::certificate::Answer;
use crate::machine::parallel::Threads;
use crate::{Counts, Options, Problem, Side, Solution};

/// The most edges that are sorted between two looks at the clock.
const SORTED_AT_ONCE: usize = 1 << 17;

pub(crate) fn solve(problem: &Problem, options: &Options, watch: &mut Watch) -> Solution {
    let rows = problem.rows();
    // Positive floats order as their bits do, so the complement sorts the heaviest first.
    let mut order: Vec<(u64, u32, u32)> = Vec::with_capacity(rows.edge_count());
    for left in 0..rows.vertex_count() {
        let positive = rows.row(left).filter(|&edge| rows.gain[edge] > 0.0);
        order.extend(positive.map(|edge| (!rows.gain[edge].to_bits(), edge as u32, left as u32)));
    }

    let [mut left_room, mut right_room] = Side::BOTH.map(|side| problem.capacities(side).to_vec());
    let mut chosen = vec![false; rows.edge_count()];
    let mut prices = vec![0.0; right_room.len()];
    let mut take = |edge: usize, left: usize| {
        let right = rows.other[edge] as usize;
        if left_room[left] > 0 && right_room[right] > 0 {
            chosen[edge] = true;
            left_room[left] -= 1;
            right_room[right] -= 1;
            if right_room[right] == 0 {
                prices[right] = rows.gain[edge];
            }
        }
    };
    // The first steps of a quicksort are made here, so that a stop need not wait for all of it.
    let mut parts = vec![&mut order[..]];
    while let Some(part) = parts.pop().filter(|_| !watch.stopped()) {
        if part.len() > SORTED_AT_ONCE {
            let (heavy, light) = partition(part);
            if !watch.should_stop_preparing() {
                parts.extend([light, heavy]);
            }
        } else {
            part.sort_unstable();
            for &(_, edge, left) in &*part {
                take(edge as usize, left as usize);
            }
            watch.count(part.len());
        }
    }
    drop(order);
    let threads = Threads(options.threads);
    Answer::from_prices(problem, chosen, [prices], threads).into_solution(
        problem,
        Counts::default(),
        watch.stopped(),
    )
}

/// Splits three or more distinct items about the median of a sample, the smaller ones first.
fn partition<T: Copy + Ord>(items: &mut [T]) -> (&mut [T], &mut [T]) {
    let mut sample: Vec<T> = (items.iter().copied())
        .step_by(items.len().div_ceil(255))
        .collect();
    let middle = sample.len() / 2;
    let pivot = *sample.select_nth_unstable(middle).1;
    let mut smaller = 0;
    for place in 0..items.len() {
        let is_smaller = items[place] < pivot;
        items.swap(smaller, place);
        smaller += usize::from(is_smaller);
    }
    items.split_at_mut(smaller)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_partition_keeps_the_order_and_leaves_neither_part_empty() {
        for length in [3, 4, 255, 256, 1000] {
            let mut items: Vec<u32> = (0..length).map(|item| item * 7 % 1009).collect();
            let (smaller, larger) = super::partition(&mut items);
            assert!(smaller.iter().max().unwrap() < larger.iter().min().unwrap());
        }
    }
}
