//! Algorithm 1 as it is printed, with every queue stored: the oracle for the implicit queues.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::Side;
use crate::approx::multiplicative::market::Market;

/// `Q_i` for every bidder, as (level, edge), by the paper's global bucket sort.
pub(super) fn queues(market: &Market) -> Vec<VecDeque<(i64, usize)>> {
    let bidders = market.problem.vertex_count(Side::Left);
    let mut buckets = BTreeMap::<i64, Vec<(usize, usize)>>::new();
    for i in 0..bidders {
        for edge in market.row(i) {
            let top = market.levels.ilog(market.offers[edge].weight);
            for r in top - market.levels.s_min..=top {
                buckets.entry(r).or_default().push((i, edge));
            }
        }
    }
    let mut queues = vec![VecDeque::new(); bidders];
    for (&r, bucket) in buckets.iter().rev() {
        bucket
            .iter()
            .for_each(|&(i, edge)| queues[i].push_back((r, edge)));
    }
    queues
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Outcome {
    pub pairs: BTreeSet<(u32, u32)>,
    pub copy_prices: Vec<f64>,
    pub pops: u64,
    pub bids: u64,
    pub evictions: u64,
}

/// The auction phase, choosing from `I` first in first out, and the first of equally cheap copies.
pub(super) fn auction(market: &Market) -> Outcome {
    let (levels, b) = (&market.levels, market.problem.capacities(Side::Left));
    let mut queues = queues(market);
    let mut waiting: VecDeque<usize> = (0..queues.len()).collect();
    // For each bidder, the copy that it holds of each object.
    let mut held = vec![BTreeMap::<usize, usize>::new(); queues.len()];
    let mut p = vec![0.0f64; *market.copy_starts.last().unwrap()];
    let mut outcome = Outcome::default();

    while let Some(i) = waiting.pop_front() {
        let mut list = BTreeMap::new();
        let mut r_i = 0;
        while held[i].len() < b[i] as usize
            && let Some((r, edge)) = queues[i].pop_front()
        {
            outcome.pops += 1;
            r_i = r;
            let (w, j) = (
                market.offers[edge].weight,
                market.offers[edge].object as usize,
            );
            let cheapest = market
                .copies(j)
                .min_by(|&x, &y| p[x].total_cmp(&p[y]))
                .unwrap();
            let c = held[i].get(&j).copied().unwrap_or(cheapest);
            if w - p[c] < levels.power(r) {
                continue;
            }
            list.insert(c, w);
            if let Some(y) = (0..held.len()).find(|&y| y != i && held[y].get(&j) == Some(&c)) {
                outcome.evictions += 1;
                held[y].remove(&j);
                if !queues[y].is_empty() && !waiting.contains(&y) {
                    waiting.push_back(y);
                }
            }
            held[i].insert(j, c);
        }
        for (c, w) in list {
            outcome.bids += 1;
            p[c] = w - (1.0 - levels.epsilon) * levels.power(r_i + 1);
        }
    }
    for (i, objects) in held.iter().enumerate() {
        outcome
            .pairs
            .extend(objects.keys().map(|&j| (i as u32, j as u32)));
    }
    Outcome {
        copy_prices: p,
        ..outcome
    }
}
