//! Removes the noise that bids leave among tied edges, so that an exact phase has little to do.
//!
//! Between ties a bid always uses its slack, so they fail by a little at every slack, however
//! fine. Their true surplus is 0, and that fixes the values.

use super::market::Market;
use super::slack::Slack;
use crate::certificate::Pairing;

/// How to tell the true values from noisy ones.
#[derive(Clone, Copy)]
pub(super) enum Snap {
    /// They are multiples of this step, as the gains are.
    Grain(f64),
    /// An edge this near to tight is tight, and a value this near to 0 is 0.
    Ties(Slack),
}

pub(super) fn snap(market: &mut Market, snap: Snap) {
    match snap {
        Snap::Grain(grain) => {
            let values = market.pairing.values.iter_mut().flatten();
            values.for_each(|value| *value = (*value / grain).round() * grain);
        }
        Snap::Ties(radius) => make_ties_tight(market, radius),
    }
}

/// Makes a spanning forest of the nearly tight edges exactly tight, the nearest first. A left
/// value rises by its vertex's shift and a right value falls by it, and one more node stands for 0.
fn make_ties_tight(market: &mut Market, radius: Slack) {
    let (rows, Pairing { quotas, values, .. }) = (&market.rows, &mut market.pairing);
    let (lefts, zero) = (values[0].len(), values[0].len() + values[1].len());
    // Two nodes, and how much more the first must shift than the second.
    let mut links: Vec<(u32, u32, f64)> = Vec::new();
    for left in 0..lefts {
        for edge in rows.row(left) {
            let right = rows.other[edge] as usize;
            let surplus = rows.gain[edge] - values[1][right] - values[0][left];
            if surplus.abs() <= radius.of(rows.gain[edge]) {
                links.push((left as u32, (lefts + right) as u32, surplus));
            }
        }
    }
    let sign = |node: usize| if node < lefts { 1.0 } else { -1.0 };
    let near_zero = values
        .iter()
        .flatten()
        .enumerate()
        .filter(|(_, value)| value.abs() <= radius.of(0.0));
    links.extend(near_zero.map(|(node, value)| (node as u32, zero as u32, -sign(node) * value)));
    links.sort_by_key(|link| link.2.abs().to_bits());

    let mut forest = Forest((0..=zero as u32).map(|node| (node, 0.0)).collect());
    links
        .into_iter()
        .for_each(|(first, second, difference)| forest.join(first, second, difference));
    for (node, (value, quota)) in values
        .iter_mut()
        .flatten()
        .zip(quotas.iter().flatten())
        .enumerate()
    {
        let shifted = *value + sign(node) * forest.root(node as u32).1;
        let cancelled = shifted.abs() <= 1e-6 * value.abs();
        *value = if cancelled {
            0.0
        } else {
            shifted.max(quota.floor())
        };
    }
}

/// For each node its parent, and its shift less the parent's. A root is the last node of its tree.
struct Forest(Vec<(u32, f64)>);

impl Forest {
    /// A node's root, and its shift less the root's. Halves the path as it goes.
    fn root(&mut self, mut node: u32) -> (u32, f64) {
        let mut shift = 0.0;
        while self.0[node as usize].0 != node {
            let (parent, step) = self.0[node as usize];
            let (grandparent, next_step) = self.0[parent as usize];
            self.0[node as usize] = (grandparent, step + next_step);
            (node, shift) = (grandparent, shift + (step + next_step));
        }
        (node, shift)
    }

    fn join(&mut self, first: u32, second: u32, difference: f64) {
        let ((first, first_shift), (second, second_shift)) = (self.root(first), self.root(second));
        let between_roots = difference - first_shift + second_shift;
        if first < second {
            self.0[first as usize] = (second, between_roots);
        } else if second < first {
            self.0[second as usize] = (first, -between_roots);
        }
    }
}
