//! The k-th largest of some values, with few branches to mispredict.

use crate::simd::{Lanes, WIDTH};

type Block = [f64; WIDTH];

/// Blocks that are few enough to rank by comparing all pairs.
const FEW: usize = 4;

/// Poor pivots to bear before giving way to the standard library's linear-time selection.
const PATIENCE: usize = 24;

/// The `k`-th largest value, counting from 1.
#[inline(always)]
pub(super) fn kth_largest<L: Lanes>(lanes: L, blocks: &[Block], mut k: usize, scratch: &mut Vec<f64>) -> f64 {
    if blocks.len() <= FEW {
        return by_rank(lanes, blocks, k);
    }
    scratch.clear();
    scratch.extend_from_slice(blocks.as_flattened());
    for _ in 0..PATIENCE {
        let (blocks, _) = scratch.as_chunks::<WIDTH>();
        let few = blocks.len() <= FEW;
        let (sample, rank) = if few { ([[0.0; WIDTH]; FEW], k) } else { sample(lanes, blocks, k) };
        let pivot = by_rank(lanes, if few { blocks } else { &sample }, rank);
        if few {
            return pivot;
        }
        let (above, at_least) = count_above(lanes, blocks, pivot);
        if k > above && k <= at_least {
            return pivot;
        }
        retain_side(lanes, scratch, pivot, k <= above);
        if k > above {
            k -= at_least;
        }
    }
    *scratch.select_nth_unstable_by(k - 1, |a, b| b.total_cmp(a)).1
}

/// How many values are above a threshold, and how many are at least at it.
#[inline(always)]
pub(super) fn count_above<L: Lanes>(lanes: L, blocks: &[Block], threshold: f64) -> (usize, usize) {
    let (threshold, mut above, mut at_least) = (lanes.splat(threshold), 0, 0);
    for block in blocks {
        above += lanes.load(block).greater(threshold).count_ones() as usize;
        at_least += lanes.load(block).at_least(threshold).count_ones() as usize;
    }
    (above, at_least)
}

#[inline(always)]
fn by_rank<L: Lanes>(lanes: L, blocks: &[Block], k: usize) -> f64 {
    match *blocks {
        [a] => by_rank_of(lanes, &[a], k),
        [a, b] => by_rank_of(lanes, &[a, b], k),
        [a, b, c] => by_rank_of(lanes, &[a, b, c], k),
        [a, b, c, d] => by_rank_of(lanes, &[a, b, c, d], k),
        _ => unreachable!("a cut needs a value, and there are at most FEW blocks"),
    }
}

/// The smallest value that fewer than `k` exceed.
#[inline(always)]
fn by_rank_of<L: Lanes, const N: usize>(lanes: L, blocks: &[Block; N], k: usize) -> f64 {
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
        smallest = smallest.min(values).keep(lanes.splat(k as f64).greater(ranks), smallest);
    }
    smallest.smallest()
}

/// A few values, and a rank among them, that make a good pivot for finding the `k`-th largest.
#[inline(always)]
fn sample<L: Lanes>(lanes: L, blocks: &[Block], k: usize) -> ([Block; FEW], usize) {
    const SIZE: usize = FEW * WIDTH;
    let mut sample = [[0.0; WIDTH]; FEW];
    if k <= SIZE * 3 / 4 {
        // At least k values reach the k-th largest of the lanes' maxima, and seldom many more.
        let mut maxima = [lanes.splat(f64::NEG_INFINITY); FEW];
        for group in blocks.as_chunks::<FEW>().0 {
            for index in 0..FEW {
                maxima[index] = maxima[index].max(lanes.load(&group[index]));
            }
        }
        for index in 0..FEW {
            sample[index] = maxima[index].to_array();
        }
        return (sample, k);
    }
    let values = blocks.as_flattened();
    for (index, slot) in sample.as_flattened_mut().iter_mut().enumerate() {
        *slot = values[(2 * index + 1) * values.len() / (2 * SIZE)];
    }
    // Leaning to the middle puts the k-th in the smaller part.
    let rank = (k * SIZE).div_ceil(values.len());
    (sample, if rank < SIZE / 2 { rank + 1 } else { rank - 1 })
}

/// Keeps the values above the pivot, or those below it, padded to whole blocks.
#[inline(always)]
fn retain_side<L: Lanes>(lanes: L, values: &mut Vec<f64>, pivot: f64, above: bool) {
    let (pivot, mut kept) = (lanes.splat(pivot), 0);
    for offset in (0..values.len()).step_by(WIDTH) {
        let block = lanes.load(&values[offset..offset + WIDTH]);
        let mask = if above { block.greater(pivot) } else { pivot.greater(block) };
        values[kept..kept + WIDTH].copy_from_slice(&block.compress(mask));
        kept += mask.count_ones() as usize;
    }
    values.truncate(kept);
    values.resize(kept.next_multiple_of(WIDTH), f64::NEG_INFINITY);
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::simd::{Instructions, vectorised};

    #[test]
    fn selection_agrees_with_sorting() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for (blocks, levels) in (1..=40).chain([300]).flat_map(|n| [(n, 3), (n, 1000)]) {
            let mut value = |_| match random.random_range(0..levels) {
                0 => f64::NEG_INFINITY,
                level => f64::from(level) - 2.0,
            };
            let blocks: Vec<Block> = (0..blocks).map(|_| std::array::from_fn(&mut value)).collect();
            let mut sorted = blocks.as_flattened().to_vec();
            sorted.sort_by(|a, b| b.total_cmp(a));
            for k in (1..=sorted.len()).step_by(blocks.len().div_ceil(5)) {
                for instructions in Instructions::available() {
                    let found = vectorised!(instructions, |lanes| kth_largest(lanes, &blocks, k, &mut Vec::new()));
                    assert_eq!(found, sorted[k - 1]);
                }
            }
        }
    }
}
