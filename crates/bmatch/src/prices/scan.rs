//! The simplest structure: look at every copy.

use super::CopyPrices;

/// A plain array of prices that remembers each object's cheapest copy. Raising that copy costs
/// O(b), and raising any other O(1).
///
/// Among equal prices the lowest-numbered copy comes first, as in [`BinaryHeap`](super::BinaryHeap).
#[derive(Clone, Debug)]
pub struct LinearScan {
    objects: Vec<Object>,
    prices: Vec<f64>,
    steps: u64,
}

#[derive(Clone, Copy, Debug)]
struct Object {
    start: u32,
    end: u32,
    cheapest: u32,
}

/// The position of the first least price.
#[inline]
pub(super) fn first_minimum(prices: &[f64]) -> usize {
    let (mut position, mut least) = (0, u64::MAX);
    for (index, price) in prices.iter().enumerate() {
        // Non-negative floats sort as their bits do, and integers compare without a branch.
        if price.to_bits() < least {
            (position, least) = (index, price.to_bits());
        }
    }
    position
}

impl CopyPrices for LinearScan {
    fn new(starts: &[usize], _tolerance: f64) -> Self {
        let object = |range: &[usize]| Object {
            start: range[0] as u32,
            end: range[1] as u32,
            cheapest: range[0] as u32,
        };
        Self {
            prices: vec![0.0; super::copy_count(starts) as usize],
            objects: starts.windows(2).map(object).collect(),
            steps: 0,
        }
    }

    #[inline]
    fn cheapest(&self, object: usize) -> usize {
        self.objects[object].cheapest as usize
    }

    #[inline]
    fn price(&self, copy: usize) -> f64 {
        self.prices[copy]
    }

    #[inline]
    fn raise(&mut self, object: usize, copy: usize, price: f64) {
        let object = &mut self.objects[object];
        self.prices[copy] = price;
        if copy == object.cheapest as usize {
            let prices = &self.prices[object.start as usize..object.end as usize];
            object.cheapest = object.start + first_minimum(prices) as u32;
            self.steps += prices.len() as u64;
        } else {
            self.steps += 1;
        }
    }

    fn steps(&self) -> u64 {
        self.steps
    }
}
