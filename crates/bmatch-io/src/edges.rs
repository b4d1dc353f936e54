//! The edges read so far, and the line that each came from.

use bmatch::{MAX_EDGES, Side};

use crate::dense::Filling;
use crate::error::{Fault, Parsed};

/// Three parallel arrays in the order of the file, ready to be moved into a problem.
#[derive(Debug, Clone, Default)]
pub(crate) struct Edges {
    pub left: Vec<u32>,
    pub right: Vec<u32>,
    pub weights: Vec<f64>,
    pub lines: LineMap,
    /// The pairs that `--map` rules out, where they must be told from those that are not listed.
    pub skipped: Option<[Vec<u32>; 2]>,
    /// Takes the place of all the above for a file that gives every pair, in order.
    pub cells: Option<Filling>,
}

impl Edges {
    /// Adds an edge, or notes a pair that is none.
    #[inline(always)]
    pub fn add(&mut self, line: u64, left: u32, right: u32, weight: Option<f64>) -> Parsed<()> {
        if let Some(cells) = &mut self.cells {
            return cells.push(weight);
        }
        match (weight, &mut self.skipped) {
            (Some(weight), _) => return self.push(line, left, right, weight),
            (None, Some([lefts, rights])) => {
                lefts.push(left);
                rights.push(right);
            }
            (None, None) => {}
        }
        Ok(())
    }

    /// Calls `renumber` once with one side's ends of all the pairs, the skipped ones included.
    pub fn with_ends<T>(&mut self, side: Side, renumber: impl FnOnce(&mut [u32]) -> T) -> T {
        let ends = match side {
            Side::Left => &mut self.left,
            Side::Right => &mut self.right,
        };
        let Some(skipped) = &mut self.skipped else {
            return renumber(ends);
        };
        ends.append(&mut skipped[side as usize]);
        let result = renumber(ends);
        skipped[side as usize] = ends.split_off(self.weights.len());
        result
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    /// Adds an edge. Lines must not decrease from one call to the next.
    #[inline(always)]
    pub fn push(&mut self, line: u64, left: u32, right: u32, weight: f64) -> Parsed<()> {
        if self.len() == self.weights.capacity() {
            self.grow()?;
        }
        self.lines.record(self.len(), line);
        self.left.push(left);
        self.right.push(right);
        self.weights.push(weight);
        Ok(())
    }

    /// Room is made as edges arrive, never on the word of a header.
    #[cold]
    fn grow(&mut self) -> Parsed<()> {
        let length = self.len();
        let more = (length / 2).max(1024).min(MAX_EDGES - length);
        if more == 0 {
            return Err(Fault::new(format!("the limit is {MAX_EDGES} edges")));
        }
        (self.left.try_reserve_exact(more))
            .and_then(|()| self.right.try_reserve_exact(more))
            .and_then(|()| self.weights.try_reserve_exact(more))
            .map_err(|_| Fault::new(format!("out of memory after {length} edges")))
    }

    /// Every edge as `(line, left, right, weight)`.
    pub fn iter(&self) -> impl Iterator<Item = (u64, u32, u32, f64)> {
        let edge = |(e, line)| (line, self.left[e], self.right[e], self.weights[e]);
        self.lines.iter().enumerate().map(edge)
    }

    pub fn shrink_to_fit(&mut self) {
        self.left.shrink_to_fit();
        self.right.shrink_to_fit();
        self.weights.shrink_to_fit();
    }
}

/// Each edge's line in about two bits: edge `e` on line `l` sets bit `e + l`.
///
/// Lines never decrease, so the `e`-th set bit is that edge's. Only an error looks one up.
#[derive(Debug, Clone, Default)]
pub(crate) struct LineMap(Vec<u64>);

impl LineMap {
    #[inline]
    fn record(&mut self, edge: usize, line: u64) {
        let bit = edge as u64 + line;
        let word = (bit / 64) as usize;
        if word >= self.0.len() {
            self.0.resize(word + 64, 0);
        }
        self.0[word] |= 1 << (bit % 64);
    }

    pub fn iter(&self) -> impl Iterator<Item = u64> {
        let bits = self.0.iter().zip(0u64..).flat_map(|(&word, index)| {
            let set = (0..64).filter(move |bit| word >> bit & 1 == 1);
            set.map(move |bit| index * 64 + bit)
        });
        bits.zip(0..).map(|(bit, edge)| bit - edge)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_come_back_with_gaps_and_repeats() {
        let lines = [0, 2, 2, 2, 3, 63, 64, 64, 9000, 9001];
        let mut edges = Edges::default();
        for line in lines {
            edges.push(line, 0, 0, 1.0).unwrap();
        }
        assert_eq!(edges.lines.iter().collect::<Vec<_>>(), lines);
    }
}
