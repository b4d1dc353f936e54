//! A row's utilities, and the cut between its best few and the rest.

use super::Row;
use super::select::{by_rank, count_above, kth_and_next};
use crate::graph::edge_set::{EdgeSet, ones};
use crate::graph::grid::{Cell, PREFETCH_BYTES};
use crate::machine::memory::prefetch;
use crate::machine::simd::{Lanes, WIDTH, first_lanes};

/// The boundary below the `count` best utilities of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    pub count: usize,
    /// The worst of those above the cut.
    pub last: f64,
    /// The best of those below it, or minus infinity.
    pub next: f64,
}

/// A reusable buffer of utilities, in whole blocks. A lane with no edge holds minus infinity.
#[derive(Default)]
pub(crate) struct Utilities {
    buffer: Vec<[f64; WIDTH]>,
    blocks: usize,
    maxima: [[f64; WIDTH]; 4],
    scratch: [Vec<f64>; 2],
}

impl Utilities {
    /// Reads a row, less any edges in `except`, and returns the cut below its best one.
    #[inline(always)]
    pub fn read<L: Lanes>(&mut self, lanes: L, row: &Row, except: Option<&EdgeSet>) -> Cut {
        self.blocks = row.len().div_ceil(WIDTH);
        if self.buffer.len() < self.blocks {
            self.buffer.resize(self.blocks, [0.0; WIDTH]);
        }
        let none = lanes.splat(f64::NEG_INFINITY);
        let (mut best, mut second) = (none, none);
        for (offset, slot) in row.offsets().zip(&mut self.buffer) {
            let block = row.block(lanes, offset);
            let open = match except {
                Some(set) => block.valid & !row.members(set, offset),
                None => block.valid,
            };
            let utility = block.gain.sub(block.price).keep(open, none);
            *slot = utility.to_array();
            second = second.max(best.min(utility));
            best = best.max(utility);
        }
        let last = best.largest();
        let winners = best.at_least(lanes.splat(last));
        let next = second
            .keep(winners & winners.wrapping_neg(), best)
            .largest();
        Cut {
            count: 1,
            last,
            next,
        }
    }

    /// Reads a row of a matrix, whose cells times `sign` are its gains.
    #[inline(always)]
    pub fn read_cells<L: Lanes, T: Cell>(
        &mut self,
        lanes: L,
        cells: &[T],
        sign: f64,
        prices: &[f64],
    ) {
        self.blocks = cells.len().div_ceil(WIDTH);
        if self.buffer.len() < self.blocks {
            self.buffer.resize(self.blocks, [0.0; WIDTH]);
        }
        let ((whole, rest), (whole_prices, rest_prices)) =
            (cells.as_chunks::<WIDTH>(), prices.as_chunks::<WIDTH>());
        for ((cells, prices), slot) in whole.iter().zip(whole_prices).zip(&mut self.buffer) {
            prefetch(cells, PREFETCH_BYTES / size_of::<T>());
            *slot = T::load(lanes, cells)
                .mul(lanes.splat(sign))
                .sub(lanes.of(*prices))
                .to_array();
        }
        if !rest.is_empty() {
            let utility = T::load(lanes, rest)
                .mul(lanes.splat(sign))
                .sub(lanes.load(rest_prices));
            self.buffer[whole.len()] = utility
                .keep(first_lanes(rest.len()), lanes.splat(f64::NEG_INFINITY))
                .to_array();
        }
    }

    /// Forgets the edge at a place in the row.
    #[inline(always)]
    pub fn exclude(&mut self, place: usize) {
        self.buffer.as_flattened_mut()[place] = f64::NEG_INFINITY;
    }

    /// The best utility. Notes the best in each of 32 interleaved parts, for `pick_about`.
    #[inline(always)]
    pub fn largest<L: Lanes>(&mut self, lanes: L) -> f64 {
        let mut best = [lanes.splat(f64::NEG_INFINITY); 4];
        let (groups, rest) = self.buffer[..self.blocks].as_chunks::<4>();
        for group in groups {
            for index in 0..4 {
                best[index] = best[index].max(lanes.of(group[index]));
            }
        }
        for (index, (maxima, best)) in self.maxima.iter_mut().zip(&mut best).enumerate() {
            if let Some(&block) = rest.get(index) {
                *best = best.max(lanes.of(block));
            }
            *maxima = best.to_array();
        }
        best[0].max(best[1]).max(best[2].max(best[3])).largest()
    }

    /// Appends the places of at least `count` of the best edges, if there are so many, and seldom
    /// many more. Returns a utility that no other edge passes.
    #[inline(always)]
    pub fn pick_about<L: Lanes>(
        &mut self,
        lanes: L,
        count: usize,
        seed: u32,
        places: &mut Vec<u32>,
    ) -> f64 {
        let threshold = if count <= 20 {
            by_rank(lanes, &self.maxima, count)
        } else {
            self.cut(lanes, count).last
        };
        let (lowest, groups, mut ties) = (threshold.max(f64::MIN), self.blocks.div_ceil(8), 0);
        let start = ((u64::from(seed.wrapping_mul(0x9E37_79B9)) * (self.blocks * WIDTH) as u64)
            >> 32) as usize;
        let mut wanted = lowest;
        for group in (start / 64..groups).chain(0..start / 64) {
            let blocks = &self.blocks()[8 * group..self.blocks.min(8 * group + 8)];
            for bit in ones(at_least(lanes, blocks, wanted).rotate_right(start as u32)) {
                let utility = blocks.as_flattened()[(bit + start) % 64];
                if utility >= wanted {
                    places.push((64 * group + (bit + start) % 64) as u32);
                    ties += usize::from(utility == lowest);
                    wanted = if ties >= count {
                        lowest.next_up()
                    } else {
                        lowest
                    };
                }
            }
        }
        threshold
    }

    #[inline(always)]
    fn blocks(&self) -> &[[f64; WIDTH]] {
        &self.buffer[..self.blocks]
    }

    #[inline(always)]
    pub fn count_above<L: Lanes>(&self, lanes: L, threshold: f64) -> usize {
        count_above(lanes, self.blocks(), threshold)
    }

    /// The cut below all that are positive, but at least `least` and at most `most` of them.
    /// `top` is what `read` returned, and `most` is no more than the row's length.
    #[inline(always)]
    pub fn best<L: Lanes>(&mut self, lanes: L, top: Cut, least: usize, most: usize) -> Cut {
        let positive = if top.next > 0.0 {
            most
        } else {
            usize::from(top.last > 0.0)
        };
        let mut count = positive.clamp(least, most);
        // Most vertices can fill up, so that is tried before anything is counted.
        loop {
            let cut = match count {
                0 => Cut {
                    count,
                    last: f64::INFINITY,
                    next: top.last,
                },
                1 => top,
                _ => self.cut(lanes, count),
            };
            if cut.last > 0.0 || count <= least {
                return cut;
            }
            count = self.count_above(lanes, 0.0).max(least);
        }
    }

    /// The cut below the best `count`, which is from 1 to the row's length.
    #[inline(always)]
    pub fn cut<L: Lanes>(&mut self, lanes: L, count: usize) -> Cut {
        let (last, next) =
            kth_and_next(lanes, &self.buffer[..self.blocks], count, &mut self.scratch);
        Cut { count, last, next }
    }

    /// Lists the places in the row of the utilities above a cut. `seed` chooses among ties, so
    /// that vertices with like rows do not all choose the same edge.
    #[inline(always)]
    pub fn pick<L: Lanes>(&self, lanes: L, cut: Cut, seed: u32, places: &mut Vec<u32>) {
        places.clear();
        let tied = cut.next == cut.last;
        let lowest = if tied { cut.last.next_up() } else { cut.last };
        for (group, blocks) in self.blocks().chunks(8).enumerate() {
            for bit in ones(at_least(lanes, blocks, lowest)) {
                places.push((64 * group + bit) as u32);
            }
        }
        if tied {
            let groups = self.blocks.div_ceil(8);
            let start = ((u64::from(seed.wrapping_mul(0x9E37_79B9)) * (self.blocks * WIDTH) as u64)
                >> 32) as usize;
            for group in (start / 64..groups).chain(0..start / 64) {
                let blocks = &self.blocks()[8 * group..self.blocks.min(8 * group + 8)];
                let ties = at_least(lanes, blocks, cut.last) & !at_least(lanes, blocks, lowest);
                for bit in ones(ties.rotate_right(start as u32)) {
                    places.push((64 * group + (bit + start) % 64) as u32);
                    if places.len() == cut.count {
                        return;
                    }
                }
            }
        }
    }
}

/// One bit for each value of up to eight blocks.
#[inline(always)]
fn at_least<L: Lanes>(lanes: L, blocks: &[[f64; WIDTH]], threshold: f64) -> u64 {
    let mut bytes = [0; 8];
    match blocks.first_chunk::<8>() {
        Some(full) => {
            for index in 0..8 {
                bytes[index] = lanes.of(full[index]).at_least(lanes.splat(threshold));
            }
        }
        None => {
            let mut bits = 0;
            for (index, &block) in blocks.iter().enumerate() {
                bits |=
                    u64::from(lanes.of(block).at_least(lanes.splat(threshold))) << (WIDTH * index);
            }
            return bits;
        }
    }
    u64::from_le_bytes(bytes)
}
