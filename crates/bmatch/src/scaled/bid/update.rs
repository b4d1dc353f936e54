//! The global price update (Goldberg and Kennedy, 1997).
//!
//! Bids raise prices by as little as ε at a time, and know nothing of where the free places are.
//! One search backwards from those places finds each vertex's distance from the nearest, in steps
//! of ε, and moves its value by as much. Every short bidder then has a path of best edges to a
//! free place. That ends a price war however far it had to go, and among tied weights it makes the
//! auction the push-relabel method for maximum flow.

use crate::Side;
use crate::machine::memory::prefetch;
use crate::machine::radix_heap::RadixHeap;
use crate::scaled::market::{Crossing, VISIT, bidders_first};

const UNREACHED: u64 = u64::MAX;

/// Longer distances are cut to this, so that they convert to floats exactly.
const FARTHEST: u64 = 1 << 52;

struct Search {
    /// The bidders' distances, and then the objects'.
    distances: Vec<u64>,
    frontier: RadixHeap,
    per_epsilon: f64,
}

impl Search {
    /// Offers a vertex a way that is `length` longer than `distance`.
    #[inline(always)]
    fn reach(&mut self, vertex: usize, distance: u64, length: f64) {
        let steps = (length * self.per_epsilon).min(FARTHEST as f64).max(0.0) as i64;
        let distance = (distance + steps as u64).min(FARTHEST);
        if distance < self.distances[vertex] {
            self.distances[vertex] = distance;
            self.frontier.push(distance, vertex as u32);
        }
    }
}

/// Updates the values for the short bidders, and returns the work. `None` if one of them can reach
/// no free place, which proves that its minimum load cannot be met.
pub(crate) fn update_prices(market: Crossing, side: Side, epsilon: f64) -> Option<usize> {
    let [rows, columns] = bidders_first(side, market.rows);
    let [held, held_in_columns] = bidders_first(side, market.held);
    let [values, prices] = bidders_first(side, market.values);
    let quotas = bidders_first(side, market.quotas).map(|side| &*side);
    let bidders = values.len();
    let mut search = Search {
        distances: vec![UNREACHED; bidders + prices.len()],
        frontier: RadixHeap::new(),
        per_epsilon: epsilon.recip(),
    };
    let mut waiting = 0;
    for (bidder, (quota, &value)) in quotas[0].iter().zip(&*values).enumerate() {
        let short = quota.shortfall(value) > 0;
        waiting += usize::from(short);
        // At a value of 0 a bidder gives up an edge, or the wish for one.
        if quota.load + u32::from(short) > quota.minimum {
            search.reach(bidder, 0, value);
        }
    }
    for (object, (quota, &price)) in quotas[1].iter().zip(&*prices).enumerate() {
        if quota.load < quota.capacity {
            search.reach(
                bidders + object,
                0,
                if quota.room(price) > 0 { 0.0 } else { -price },
            );
        }
    }

    let (mut horizon, mut work) = (0, 0);
    while waiting > 0 {
        let (distance, vertex) = search.frontier.pop()?;
        let vertex = vertex as usize;
        if distance > search.distances[vertex] {
            continue;
        }
        match search.frontier.ahead(8).map(|later| later as usize) {
            Some(later) if later < bidders => prefetch(&rows.start, later),
            Some(later) => prefetch(&columns.start, later - bidders),
            None => {}
        }
        match search.frontier.ahead(3).map(|later| later as usize) {
            Some(later) if later < bidders => rows.prefetch_row(later),
            Some(later) => columns.prefetch_row(later - bidders),
            None => {}
        }
        horizon = distance;
        if let Some(object) = vertex.checked_sub(bidders) {
            let (column, price) = (columns.row(object), prices[object] + epsilon);
            work += VISIT + column.len();
            let edges = columns.other[column.clone()]
                .iter()
                .zip(&columns.gain[column.clone()]);
            for (edge, (&bidder, gain)) in column.zip(edges) {
                let bidder = bidder as usize;
                if search.distances[bidder] > distance && !held_in_columns.contains(edge) {
                    search.reach(bidder, distance, values[bidder] + price - gain);
                }
            }
        } else {
            waiting -= usize::from(quotas[0][vertex].shortfall(values[vertex]) > 0);
            work += VISIT;
            for edge in held.within(rows.row(vertex)) {
                let object = rows.other[edge] as usize;
                search.reach(
                    bidders + object,
                    distance,
                    rows.gain[edge] - values[vertex] - prices[object],
                );
            }
        }
    }

    let mut shifts = search
        .distances
        .iter()
        .map(|&distance| distance.min(horizon) as i64 as f64 * epsilon);
    for ((value, quota), shift) in values.iter_mut().zip(quotas[0]).zip(shifts.by_ref()) {
        // With no minimum, a bidder that holds nothing has no reason to go below 0.
        let floor = if quota.minimum == 0 && *value >= 0.0 {
            0.0
        } else {
            quota.floor()
        };
        *value = (*value - shift).max(floor);
    }
    for ((price, quota), shift) in prices.iter_mut().zip(quotas[1]).zip(shifts) {
        *price = (*price + shift).min(quota.ceiling().max(*price));
    }
    Some(work + search.distances.len())
}
