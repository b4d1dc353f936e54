//! The paper's choice: an indexed binary heap for each object.

use super::CopyPrices;

/// An indexed binary min-heap of each object's copies. A raise costs O(log b).
///
/// Among equal prices the lowest-numbered copy comes first, as in [`LinearScan`](super::LinearScan).
#[derive(Clone, Debug)]
pub struct BinaryHeap {
    starts: Vec<u32>,
    /// The heaps end to end, each over the range of its object's copies.
    entries: Vec<Entry>,
    /// Where each copy stands in `entries`.
    positions: Vec<u32>,
    steps: u64,
}

/// The price lies in the heap itself, so that two children share a cache line.
#[derive(Clone, Copy, Debug)]
struct Entry {
    price: f64,
    copy: u32,
}

impl Entry {
    /// Price, then copy, as one integer: non-negative floats sort as their bits do.
    fn rank(self) -> u128 {
        u128::from(self.price.to_bits()) << 64 | u128::from(self.copy)
    }
}

impl CopyPrices for BinaryHeap {
    fn new(starts: &[usize], _tolerance: f64) -> Self {
        let copies = 0..super::copy_count(starts);
        Self {
            starts: starts.iter().map(|&start| start as u32).collect(),
            entries: copies
                .clone()
                .map(|copy| Entry { price: 0.0, copy })
                .collect(),
            positions: copies.collect(),
            steps: 0,
        }
    }

    #[inline]
    fn cheapest(&self, object: usize) -> usize {
        self.entries[self.starts[object] as usize].copy as usize
    }

    #[inline]
    fn price(&self, copy: usize) -> f64 {
        self.entries[self.positions[copy] as usize].price
    }

    #[inline]
    fn raise(&mut self, object: usize, copy: usize, price: f64) {
        let start = self.starts[object] as usize;
        let heap = &mut self.entries[start..self.starts[object + 1] as usize];
        let raised = Entry {
            price,
            copy: copy as u32,
        };
        let mut hole = self.positions[copy] as usize - start;
        self.steps += 1;
        while 2 * hole + 1 < heap.len() {
            let mut child = 2 * hole + 1;
            self.steps += 1;
            if child + 1 < heap.len() {
                self.steps += 1;
                child += usize::from(heap[child + 1].rank() < heap[child].rank());
            }
            if raised.rank() < heap[child].rank() {
                break;
            }
            heap[hole] = heap[child];
            self.positions[heap[hole].copy as usize] = (start + hole) as u32;
            hole = child;
        }
        heap[hole] = raised;
        self.positions[copy] = (start + hole) as u32;
    }

    fn steps(&self) -> u64 {
        self.steps
    }
}
