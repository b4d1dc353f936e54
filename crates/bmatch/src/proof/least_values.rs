//! Dual values for a matching that is known to be optimal, as small as they can be.
//!
//! Floats can hold a proof only where no vertex needs both a huge value and fine digits. Bellman and
//! Ford's method from values of 0 moves each no more than it must, here with twice the digits, so a
//! forced sentinel mostly ends up in one vertex's value alone.

use crate::api::watch::Watch;
use crate::certificate::two_sum;
use crate::graph::quota::Quota;
use crate::problem::model::Graph;
use crate::{Edge, Side};

/// A number as a float and what that float leaves out.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Wide(f64, f64);

const ZERO: Wide = Wide(0.0, 0.0);

impl Wide {
    /// What is left of a gain for the other end of its edge.
    fn rest_of(self, gain: f64) -> Self {
        let (high, low) = two_sum(gain, -self.0);
        let (high, low) = two_sum(high, low - self.1);
        Self(high, low)
    }

    /// The nearest float that is not below it, or not above it.
    fn rounded(self, up: bool) -> Self {
        match up {
            true if self.1 > 0.0 => Self(self.0.next_up(), 0.0),
            false if self.1 < 0.0 => Self(self.0.next_down(), 0.0),
            _ => Self(self.0, 0.0),
        }
    }
}

/// Values from at most `passes` over the edges, with those of the `light` side kept near 0.
/// `chosen` is in order of left end. With `outward`, each step is rounded so that its
/// edge has room to spare. That suits huge values which lie on no tight cycle.
pub(crate) fn least_values(
    graph: Graph,
    quotas: &[Vec<Quota>; 2],
    chosen: &[Edge],
    light: Side,
    outward: bool,
    passes: usize,
    watch: &mut Watch,
) -> [Vec<f64>; 2] {
    let mut values = quotas.each_ref().map(|side| vec![ZERO; side.len()]);
    let heavy = light.opposite() as usize;
    for (value, quota) in values[heavy].iter_mut().zip(&quotas[heavy]) {
        if quota.load == quota.capacity {
            *value = Wide(f64::INFINITY, 0.0);
        }
    }
    let mut held = vec![false; quotas[1].len()];
    // One side's values rise and the other's fall. Any that pass 0 wrongly are then taken back.
    for rising in [light as usize, heavy] {
        let falling = 1 - rising;
        for (value, quota) in values[rising].iter_mut().zip(&quotas[rising]) {
            if quota.load > quota.minimum && *value < ZERO {
                *value = ZERO;
            }
        }
        for (value, quota) in values[falling].iter_mut().zip(&quotas[falling]) {
            if quota.load < quota.capacity && *value > ZERO {
                *value = ZERO;
            }
        }
        for _ in 0..passes {
            let mut moved = false;
            let mut rest = chosen;
            for left in 0..quotas[0].len() {
                let ends;
                (ends, rest) = rest.split_at(quotas[0][left].load as usize);
                ends.iter()
                    .for_each(|edge| held[edge.right as usize] = true);
                graph.for_each_edge(left, |right, gain| {
                    let (ends, is_held) = ([left, right as usize], held[right as usize]);
                    let (from, to) = if is_held {
                        (rising, falling)
                    } else {
                        (falling, rising)
                    };
                    let (rest, value) = (
                        values[from][ends[from]].rest_of(gain),
                        &mut values[to][ends[to]],
                    );
                    let rest = if outward {
                        rest.rounded(!is_held)
                    } else {
                        rest
                    };
                    let closed =
                        quotas[0][left].capacity == 0 || quotas[1][right as usize].capacity == 0;
                    if !closed
                        && if is_held {
                            rest < *value
                        } else {
                            rest > *value
                        }
                    {
                        (*value, moved) = (rest, true);
                    }
                });
                ends.iter()
                    .for_each(|edge| held[edge.right as usize] = false);
            }
            if !moved || watch.should_stop(graph.size()) {
                break;
            }
        }
    }
    let rounded = |(value, quota): (&Wide, &Quota)| {
        if quota.capacity == 0 {
            f64::INFINITY
        } else {
            value.0
        }
    };
    [0, 1].map(|side| {
        values[side]
            .iter()
            .zip(&quotas[side])
            .map(rounded)
            .collect()
    })
}
