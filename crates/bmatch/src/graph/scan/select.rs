//! The k-th largest of some values, with few branches to mispredict.

use crate::machine::simd::{Lanes, WIDTH};

type Block = [f64; WIDTH];

/// Blocks that are few enough to rank by comparing all pairs.
const FEW: usize = 4;

/// Poor pivots to bear before giving way to the standard library's linear-time selection.
const PATIENCE: usize = 24;

/// The `k`-th largest value, counting from 1, and the one after it or minus infinity.
#[inline(always)]
pub(super) fn kth_and_next<L: Lanes>(
    lanes: L,
    blocks: &[Block],
    mut k: usize,
    scratch: &mut [Vec<f64>; 2],
) -> (f64, f64) {
    let [mut kept, mut spare] = scratch.each_mut();
    // The number of values kept, and the largest of those that were discarded as too small.
    let (mut length, mut below) = (0, f64::NEG_INFINITY);
    for step in 0..PATIENCE {
        let blocks = if step == 0 {
            blocks
        } else {
            kept[..length].as_chunks().0
        };
        let few = blocks.len() <= FEW;
        let mut sample = [[0.0; WIDTH]; FEW];
        let rank = if few {
            k
        } else {
            draw_sample(lanes, blocks, k, &mut sample)
        };
        let pivot = by_rank(lanes, if few { blocks } else { &sample }, rank);
        if few {
            return (pivot, next_after(lanes, blocks, k, pivot).max(below));
        }
        length = copy_side::<L, true>(lanes, blocks, pivot, spare);
        if k <= length {
            below = pivot;
        } else {
            let reached = count_above(lanes, blocks, pivot.next_down());
            if k <= reached || pivot == f64::NEG_INFINITY {
                return (pivot, next_after(lanes, blocks, k, pivot).max(below));
            }
            k -= reached;
            length = copy_side::<L, false>(lanes, blocks, pivot, spare);
        }
        length = length.next_multiple_of(WIDTH);
        std::mem::swap(&mut kept, &mut spare);
    }
    let kth = *kept[..length]
        .select_nth_unstable_by(k - 1, |a, b| b.total_cmp(a))
        .1;
    (
        kth,
        next_after(lanes, kept[..length].as_chunks().0, k, kth).max(below),
    )
}

/// The value after the `k`-th largest, which is `kth`.
#[inline(always)]
fn next_after<L: Lanes>(lanes: L, blocks: &[Block], k: usize, kth: f64) -> f64 {
    let (mut below, mut reached) = (lanes.splat(f64::NEG_INFINITY), 0);
    for block in blocks {
        let values = lanes.load(block);
        let inside = values.at_least(lanes.splat(kth));
        reached += inside.count_ones() as usize;
        below = below.keep(inside, below.max(values));
    }
    if reached > k { kth } else { below.largest() }
}

#[inline(always)]
pub(super) fn count_above<L: Lanes>(lanes: L, blocks: &[Block], threshold: f64) -> usize {
    let mut count = 0;
    for block in blocks {
        count += lanes
            .load(block)
            .greater(lanes.splat(threshold))
            .count_ones() as usize;
    }
    count
}

#[inline(always)]
pub(super) fn by_rank<L: Lanes>(lanes: L, blocks: &[Block], k: usize) -> f64 {
    match blocks.len() {
        1 => by_rank_of::<L, 1>(lanes, blocks, k),
        2 => by_rank_of::<L, 2>(lanes, blocks, k),
        3 => by_rank_of::<L, 3>(lanes, blocks, k),
        _ => by_rank_of::<L, FEW>(lanes, blocks, k),
    }
}

/// The smallest value that fewer than `k` exceed.
#[inline(always)]
fn by_rank_of<L: Lanes, const N: usize>(lanes: L, blocks: &[Block], k: usize) -> f64 {
    let blocks = &blocks[..N];
    let mut smallest = lanes.splat(f64::INFINITY);
    for block in blocks {
        let values = lanes.load(block);
        // Independent counts, so that no addition waits for the one before.
        let mut counts = [lanes.splat(0.0); 4];
        for rivals in blocks.as_flattened().as_chunks::<4>().0 {
            for index in 0..4 {
                counts[index] = counts[index].count_greater(lanes.splat(rivals[index]), values);
            }
        }
        let ranks = counts[0].add(counts[1]).add(counts[2].add(counts[3]));
        smallest = smallest
            .min(values)
            .keep(lanes.splat(k as f64).greater(ranks), smallest);
    }
    smallest.smallest()
}

/// Draws a few values, and returns the rank among them that makes a good pivot for finding the `k`-th largest.
#[inline(always)]
fn draw_sample<L: Lanes>(lanes: L, blocks: &[Block], k: usize, sample: &mut [Block; FEW]) -> usize {
    const SIZE: usize = FEW * WIDTH;
    if k < SIZE * 3 / 4 {
        // Barring ties, k values pass the next largest of the lanes' maxima, and seldom many more.
        let mut maxima = [lanes.splat(f64::NEG_INFINITY); FEW];
        for group in blocks.as_chunks::<FEW>().0 {
            for index in 0..FEW {
                maxima[index] = maxima[index].max(lanes.load(&group[index]));
            }
        }
        for index in 0..FEW {
            sample[index] = maxima[index].to_array();
        }
        return k + 1;
    }
    let values = blocks.as_flattened();
    for (index, slot) in sample.as_flattened_mut().iter_mut().enumerate() {
        *slot = values[(2 * index + 1) * values.len() / (2 * SIZE)];
    }
    // Leaning to the middle puts the k-th in the smaller part.
    let rank = (k * SIZE).div_ceil(values.len());
    if rank < SIZE / 2 { rank + 1 } else { rank - 1 }
}

/// Copies the values above the pivot, or those below it, pads them, and returns their number.
#[inline(always)]
fn copy_side<L: Lanes, const ABOVE: bool>(
    lanes: L,
    blocks: &[Block],
    pivot: f64,
    to: &mut Vec<f64>,
) -> usize {
    if to.len() < (blocks.len() + 1) * WIDTH {
        to.resize((blocks.len() + 1) * WIDTH, 0.0);
    }
    let (pivot, mut count) = (lanes.splat(pivot), 0);
    for block in blocks {
        let block = lanes.load(block);
        let mask = if ABOVE {
            block.greater(pivot)
        } else {
            pivot.greater(block)
        };
        to[count..count + WIDTH].copy_from_slice(&block.compress(mask));
        count += mask.count_ones() as usize;
    }
    to[count..count + WIDTH].fill(f64::NEG_INFINITY);
    count
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::machine::simd::{Instructions, vectorised};

    #[test]
    fn selection_agrees_with_sorting() {
        let mut random = rand::rngs::ChaCha8Rng::seed_from_u64(1);
        for (blocks, levels) in (1..=40).chain([300]).flat_map(|n| [(n, 3), (n, 1000)]) {
            let mut value = |_| match random.random_range(0..levels) {
                0 => f64::NEG_INFINITY,
                level => f64::from(level) - 2.0,
            };
            let blocks: Vec<Block> = (0..blocks)
                .map(|_| std::array::from_fn(&mut value))
                .collect();
            let mut sorted = blocks.as_flattened().to_vec();
            sorted.sort_by(|a, b| b.total_cmp(a));
            for k in (1..=sorted.len()).step_by(blocks.len().div_ceil(5)) {
                for instructions in Instructions::available() {
                    let found = vectorised!(instructions, |lanes| kth_and_next(
                        lanes,
                        &blocks,
                        k,
                        &mut Default::default()
                    ));
                    let next = sorted.get(k).copied().unwrap_or(f64::NEG_INFINITY);
                    assert_eq!(found, (sorted[k - 1], next));
                }
            }
        }
    }
}
