//! Each bidder's queue: the edges that it does not hold, greatest gain first.
//!
//! A short row is scanned. A long one has [`TieredQueues`], which need every gain put in to be at most the
//! bidder's cursor, the gain last found on top. Either way a pop does not cost more as rows grow.

use std::ops::Range;

use crate::approx::bidding::largest;
use crate::graph::adjacency::Adjacency;
use crate::machine::memory::{large_zeroed, prefetch};
use crate::prices::tiers::{LogGrid, TieredQueues};

/// Rows up to this long are scanned, which is quicker. Longer ones share the memory of their tiers
/// among enough edges.
const SCAN_LIMIT: u32 = 128;

/// The low bits of a gain, which every grid leaves free, hold the edge's place in a short row.
const PLACES: usize = 1 << 8;
const NONE: u32 = u32::MAX;

/// One bidder's queue.
#[derive(Clone, Copy, Debug)]
pub(super) struct Queue {
    /// `C`: the gain of the top edge, or 0 if the queue is empty.
    pub cursor: f64,
    top: u32,
    start: u32,
    end: u32,
    /// Its place among the queues that have tiers, or `NONE`.
    tiers: u32,
}

impl Queue {
    /// An edge of greatest gain.
    #[inline(always)]
    pub fn top(&self) -> Option<usize> {
        (self.top != NONE).then_some(self.top as usize)
    }

    /// The bidder's edges.
    #[inline(always)]
    pub fn row(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The contents of all queues.
#[derive(Debug)]
pub(super) struct Queues {
    /// The gain at which each edge was queued. In a short row, 0 marks one that is not in the queue.
    gains: Vec<f64>,
    grid: LogGrid,
    tiers: TieredQueues,
    /// Edges put in, read in a scan or moved between tiers, and words of occupancy bits read.
    pub steps: u64,
}

impl Queues {
    /// An empty queue for each row.
    pub fn new(rows: &Adjacency, grid: LogGrid) -> (Self, Vec<Queue>) {
        let mut long_rows = 0;
        let queue = |row: &[u32]| {
            let is_long = row[1] - row[0] > SCAN_LIMIT;
            let tiers = if is_long { long_rows } else { NONE };
            long_rows += u32::from(is_long);
            Queue {
                cursor: 0.0,
                top: NONE,
                start: row[0],
                end: row[1],
                tiers,
            }
        };
        let each = rows.start.windows(2).map(queue).collect();
        let queues = Self {
            gains: large_zeroed(0.0, rows.edge_count()),
            grid,
            tiers: TieredQueues::new(grid, long_rows as usize, rows.edge_count()),
            steps: 0,
        };
        (queues, each)
    }

    /// Puts in the edges of a row for which `write_gains` writes more than 0.
    #[inline(always)]
    pub fn fill(&mut self, queue: &mut Queue, write_gains: impl FnOnce(&mut [f64])) {
        let row = &mut self.gains[queue.row()];
        self.steps += row.len() as u64;
        write_gains(row);
        if queue.tiers == NONE {
            for (place, gain) in row.iter_mut().enumerate() {
                *gain = if *gain > 0.0 {
                    marked(*gain, place)
                } else {
                    0.0
                };
            }
        } else {
            queue.cursor = largest(row);
            for edge in queue.row() {
                if self.gains[edge] > 0.0 {
                    self.tiers
                        .insert(self.bucket(queue, self.gains[edge]), edge as u32);
                }
            }
        }
        self.find_top(queue);
    }

    /// Puts in an edge whose gain is above 0, and not above the cursor.
    #[inline(always)]
    pub fn push(&mut self, queue: &Queue, edge: usize, gain: f64) {
        self.steps += 1;
        if queue.tiers == NONE {
            self.gains[edge] = marked(gain, edge - queue.start as usize);
        } else {
            self.gains[edge] = gain;
            self.tiers.insert(self.bucket(queue, gain), edge as u32);
        }
    }

    /// Takes out the top edge. The cursor stays until [`find_top`](Self::find_top).
    #[inline(always)]
    pub fn pop(&mut self, queue: &Queue) {
        if queue.tiers == NONE {
            self.gains[queue.top as usize] = 0.0;
        } else {
            self.tiers
                .remove(self.bucket(queue, queue.cursor), queue.top);
        }
    }

    /// Finds the next top edge, and lowers the cursor to its gain.
    #[inline(always)]
    pub fn find_top(&mut self, queue: &mut Queue) {
        if queue.tiers == NONE {
            self.steps += queue.row().len() as u64;
            let best = largest(&self.gains[queue.row()]);
            let place = best.to_bits() as usize % PLACES;
            queue.top = if best > 0.0 {
                queue.start + place as u32
            } else {
                NONE
            };
            queue.cursor = self.grid.cut(best);
        } else {
            let key = |edge| self.grid.falling_key(self.gains[edge as usize]);
            queue.top = self
                .tiers
                .advance(queue.tiers, key, &mut self.steps)
                .unwrap_or(NONE);
            queue.cursor = queue.top().map_or(0.0, |edge| self.gains[edge]);
        }
    }

    /// Starts loading a queue, if it is scanned.
    #[inline(always)]
    pub fn prefetch(&self, queue: &Queue) {
        if queue.tiers == NONE {
            let lines = queue.row().step_by(64 / size_of::<f64>());
            lines.for_each(|edge| prefetch(&self.gains, edge));
        }
    }

    #[inline(always)]
    fn bucket(&self, queue: &Queue, gain: f64) -> usize {
        let key = |gain| self.grid.falling_key(gain);
        self.tiers.bucket(queue.tiers, key(gain), key(queue.cursor))
    }
}

#[inline(always)]
fn marked(gain: f64, place: usize) -> f64 {
    f64::from_bits(gain.to_bits() | place as u64)
}
