//! Small assignments, by shortest augmenting paths straight on the matrix (Jonker and Volgenant,
//! 1987). It needs no candidates, no schedule and two allocations.

use std::hint::select_unpredictable;

use crate::graph::grid::{Cell, Grid, with_cells};
use crate::machine::simd::{Instructions, Lanes, WIDTH, larger, smaller, vectorised};
use crate::scaled::tuning;

/// In place of a row or a column.
pub(crate) const NONE: u32 = u32::MAX;

type Block = [f64; WIDTH];

/// An optimal assignment of the shorter side of a grid, whose vertices are called rows here.
pub(crate) struct Direct {
    /// Whether the rows are the grid's places, not its lines.
    pub transposed: bool,
    rows: usize,
    columns: usize,
    /// The columns' prices, then the rows' values, then working space.
    numbers: Vec<Block>,
    /// The column of each row, then working space.
    indices: Vec<u32>,
}

impl Direct {
    /// With `optional`, a row may go without. `None` if a row that may not has no way to a column.
    pub fn solve(grid: Grid, optional: bool, instructions: Instructions) -> Option<Self> {
        let transposed = grid.lines > grid.width;
        let (rows, columns) = (grid.lines.min(grid.width), grid.lines.max(grid.width));
        let (blocks, row_blocks) = (columns.div_ceil(WIDTH), rows.div_ceil(WIDTH));
        let mut direct = Self {
            transposed,
            rows,
            columns,
            numbers: vec![[0.0; WIDTH]; 3 * blocks + 3 * row_blocks],
            indices: vec![NONE; 2 * rows + columns + blocks],
        };
        let (prices, rest) = direct.numbers.split_at_mut(blocks);
        let (values, rest) = rest.split_at_mut(row_blocks);
        let (open, rest) = rest.split_at_mut(blocks);
        let (distances, rest) = rest.split_at_mut(blocks);
        let (reached_at, starts) = rest.split_at_mut(row_blocks);
        let (column_of, rest) = direct.indices.split_at_mut(rows);
        let (row_of, rest) = rest.split_at_mut(columns);
        let (scanned, free) = rest.split_at_mut(rows);
        prices.as_flattened_mut()[columns..].fill(f64::INFINITY);
        let mut search = Search {
            sign: grid.sign,
            optional,
            prices,
            values: values.as_flattened_mut(),
            column_of,
            row_of,
            free,
            open,
            distances,
            scanned,
            reached_at: reached_at.as_flattened_mut(),
            starts: starts.as_flattened_mut(),
        };
        with_cells!(grid.cells, |cells| {
            let flipped: Vec<_>;
            let cells = if transposed {
                flipped = (0..rows)
                    .flat_map(|row| cells[row..].iter().step_by(rows).copied())
                    .collect();
                &flipped
            } else {
                cells
            };
            vectorised!(instructions, |lanes| search.run(lanes, cells))
        })?;
        Some(direct)
    }

    /// Each row's column, or `NONE`.
    pub fn columns(&self) -> &[u32] {
        &self.indices[..self.rows]
    }

    /// The pairs, as line and place of the grid.
    pub fn pairs(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        let pairs = (0..)
            .zip(self.columns().iter().copied())
            .filter(|pair| pair.1 != NONE);
        pairs.map(|(row, column)| {
            if self.transposed {
                (column, row)
            } else {
                (row, column)
            }
        })
    }

    /// The dual values of the rows, and of the columns. Those of the columns are not negative.
    pub fn values(&self) -> [&[f64]; 2] {
        let (prices, values) = self.numbers.split_at(self.columns.div_ceil(WIDTH));
        [
            &values.as_flattened()[..self.rows],
            &prices.as_flattened()[..self.columns],
        ]
    }
}

struct Search<'a> {
    sign: f64,
    optional: bool,
    prices: &'a mut [Block],
    values: &'a mut [f64],
    column_of: &'a mut [u32],
    row_of: &'a mut [u32],
    /// For each block, the mask of the columns that have no row.
    free: &'a mut [u32],
    /// For one search: the prices, and the distances so far, both infinite at settled columns.
    open: &'a mut [Block],
    distances: &'a mut [Block],
    /// The rows that it has scanned, in order, with their distances, and those plus their values.
    scanned: &'a mut [u32],
    reached_at: &'a mut [f64],
    starts: &'a mut [f64],
}

impl Search<'_> {
    #[inline(always)]
    fn run<L: Lanes, T: Cell>(&mut self, lanes: L, cells: &[T]) -> Option<()> {
        let (rows, columns) = (self.column_of.len(), self.row_of.len());
        // When every column is taken, any prices will do to start from.
        let square = rows == columns && !self.optional && rows > tuning::UNREDUCED_ROWS;
        if square {
            self.reduce_columns(lanes, cells)?;
        }
        for row in 0..rows {
            if self.column_of[row] == NONE {
                self.serve(lanes, cells, row)?;
            }
        }
        if rows == columns && !self.optional {
            let prices = &mut self.prices.as_flattened_mut()[..columns];
            let lowest = prices
                .iter()
                .fold(f64::INFINITY, |lowest, &price| lowest.min(price));
            prices.iter_mut().for_each(|price| *price -= lowest);
            self.values.iter_mut().for_each(|value| *value += lowest);
        }
        Some(())
    }

    /// Prices each column at its best gain, and gives it to that row if the row has none yet.
    #[inline(always)]
    fn reduce_columns<L: Lanes, T: Cell>(&mut self, lanes: L, cells: &[T]) -> Option<()> {
        let (columns, bests, best_rows) =
            (self.row_of.len(), &mut *self.distances, &mut *self.open);
        bests.fill([f64::NEG_INFINITY; WIDTH]);
        for (row, cells) in cells.chunks_exact(columns).enumerate() {
            for ((best, best_row), cells) in bests
                .iter_mut()
                .zip(&mut *best_rows)
                .zip(cells.chunks(WIDTH))
            {
                let gain = T::load(lanes, cells).mul(lanes.splat(self.sign));
                *best_row = lanes
                    .splat(row as f64)
                    .keep(gain.greater(lanes.of(*best)), lanes.of(*best_row))
                    .to_array();
                *best = gain.max(lanes.of(*best)).to_array();
            }
        }
        for column in 0..columns {
            let (best, row) = (
                bests.as_flattened()[column],
                best_rows.as_flattened()[column] as usize,
            );
            if best == f64::NEG_INFINITY {
                return None;
            }
            self.prices.as_flattened_mut()[column] = best;
            if self.column_of[row] == NONE {
                (self.column_of[row], self.row_of[column]) = (column as u32, row as u32);
                self.free[column / WIDTH] ^= 1 << (column % WIDTH);
            }
        }
        Some(())
    }

    /// Dijkstra's search from a row to the nearest free column.
    #[inline(always)]
    fn serve<L: Lanes, T: Cell>(&mut self, lanes: L, cells: &[T], source: usize) -> Option<()> {
        let columns = self.row_of.len();
        for ((open, distances), &prices) in self
            .open
            .iter_mut()
            .zip(&mut *self.distances)
            .zip(&*self.prices)
        {
            (*open, *distances) = (prices, [f64::INFINITY; WIDTH]);
        }
        // The source's value is taken as 0 for now, so distances may be negative.
        (self.scanned[0], self.starts[0]) = (source as u32, 0.0);
        // The scanned row that is nearest to going without, and how near.
        let (mut last, mut leaver) = (0, (0, f64::INFINITY));
        let (length, free_column) = loop {
            let (row, start) = (self.scanned[last] as usize, self.starts[last]);
            if self.optional && start < leaver.1 {
                leaver = (last, start);
            }
            let nearest = self.relax(lanes, &cells[row * columns..][..columns], start);
            if leaver.1 <= nearest {
                break (leaver.1, None);
            }
            let column = self.column_at(lanes, nearest);
            let row = self.row_of[column];
            if row == NONE {
                break (nearest, Some(column));
            }
            for blocks in [&mut *self.open, &mut *self.distances] {
                let block = &mut blocks[column / WIDTH];
                *block = lanes
                    .splat(f64::INFINITY)
                    .keep(1 << (column % WIDTH), lanes.of(*block))
                    .to_array();
            }
            last += 1;
            (self.scanned[last], self.reached_at[last]) = (row, nearest);
            self.starts[last] = nearest + self.values[row as usize];
        };
        if length == f64::INFINITY {
            return None;
        }

        // The path is found with the old prices, and leaves each row's old column here.
        let (mut before, mut column) = match free_column {
            Some(column) => (last + 1, column as u32),
            None => (leaver.0, self.column_of[self.scanned[leaver.0] as usize]),
        };
        let old_columns = self.distances.as_flattened_mut();
        for (old, &row) in old_columns.iter_mut().zip(&self.scanned[..=last]) {
            *old = f64::from(self.column_of[row as usize]);
        }
        match free_column {
            Some(column) => self.free[column / WIDTH] ^= 1 << (column % WIDTH),
            None => self.column_of[self.scanned[leaver.0] as usize] = NONE,
        }
        while before > 0 {
            before = self.way_to(cells, column as usize, before);
            let row = self.scanned[before];
            self.row_of[column as usize] = row;
            column = std::mem::replace(&mut self.column_of[row as usize], column);
        }

        self.values[source] = -length;
        for step in 1..=last {
            let shift = larger(length - self.reached_at[step], 0.0);
            self.prices.as_flattened_mut()[self.distances.as_flattened()[step] as usize] += shift;
            self.values[self.scanned[step] as usize] -= shift;
        }
        if free_column.is_none() {
            self.values[self.scanned[leaver.0] as usize] = 0.0;
        }
        Some(())
    }

    /// Of the first `count` scanned rows, the place of the one on the shortest way to a column.
    /// Few columns are on the path, so this is cheaper than noting it for all as they are relaxed.
    #[inline(always)]
    fn way_to<T: Cell>(&self, cells: &[T], column: usize, count: usize) -> usize {
        let (price, columns) = (self.prices.as_flattened()[column], self.row_of.len());
        let (mut best, mut nearest) = (0, f64::INFINITY);
        for (step, (&row, start)) in self.scanned[..count].iter().zip(&*self.starts).enumerate() {
            let distance =
                price - self.sign * cells[row as usize * columns + column].into() + start;
            best = select_unpredictable(distance < nearest, step, best);
            nearest = smaller(distance, nearest);
        }
        best
    }

    /// Offers each open column the way through a row, whose distance and value add up to `start`.
    /// Returns the least distance of any.
    #[inline(always)]
    fn relax<L: Lanes, T: Cell>(&mut self, lanes: L, cells: &[T], start: f64) -> f64 {
        let (start, sign, mut nearest) = (
            lanes.splat(start),
            lanes.splat(self.sign),
            lanes.splat(f64::INFINITY),
        );
        let (full, rest) = cells.as_chunks::<WIDTH>();
        for ((cells, &open), known) in full.iter().zip(&*self.open).zip(&mut *self.distances) {
            let distance = lanes
                .of(open)
                .sub(T::load(lanes, cells).mul(sign))
                .add(start)
                .min(lanes.of(*known));
            (*known, nearest) = (distance.to_array(), nearest.min(distance));
        }
        if let (Some(&open), Some(known)) = (
            self.open.get(full.len()),
            self.distances.get_mut(full.len()),
        ) {
            let distance = lanes
                .of(open)
                .sub(T::load(lanes, rest).mul(sign))
                .add(start)
                .min(lanes.of(*known));
            (*known, nearest) = (distance.to_array(), nearest.min(distance));
        }
        nearest.smallest()
    }

    /// An open column at the least distance: a free one, if there is any.
    #[inline(always)]
    fn column_at<L: Lanes>(&self, lanes: L, nearest: f64) -> usize {
        let (mut at, mut lanes_there) = (0, 0);
        for (block, (&distances, &free)) in self.distances.iter().zip(&*self.free).enumerate() {
            let found = u32::from(lanes.splat(nearest).at_least(lanes.of(distances)));
            if found & free != 0 {
                return block * WIDTH + (found & free).trailing_zeros() as usize;
            }
            (at, lanes_there) = select_unpredictable(found != 0, (block, found), (at, lanes_there));
        }
        at * WIDTH + lanes_there.trailing_zeros() as usize
    }
}
