//! The prices of object copies in the multiplicative auction.
//!
//! An object of capacity `b` is sold as `b` copies, each at a price of its own. The auction asks
//! for an object's cheapest copy, reads the price of a copy, and raises the price of a copy. The
//! first two take constant time in every structure here; they differ in the third.
//!
//! | Structure | Raising a price | Finds |
//! |---|---|---|
//! | [`BinaryHeap`] | O(log b) | the cheapest copy |
//! | [`LinearScan`] | O(b) | the cheapest copy |
//! | [`BucketQueue`] | O(T) amortised, for T tiers of buckets, whatever b is | a copy within a tolerance of the cheapest |
//!
//! [`Prices`] selects one of them at run time. To use your own, implement [`CopyPrices`] and call
//! [`solve_with_prices`](crate::solve_with_prices).

mod bucket;
mod heap;
mod scan;
#[cfg(test)]
mod tests;
pub(crate) mod tiers;

pub use bucket::BucketQueue;
pub use heap::BinaryHeap;
pub use scan::LinearScan;

/// The structure that finds an object's cheapest copy in the multiplicative auction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Prices {
    /// An indexed binary heap, the paper's choice.
    Heap,
    /// A queue of geometric price buckets. It is the default, being the fastest in the geometric
    /// mean over the capacities of `configs/beta.toml`.
    #[default]
    Bucket,
    /// A linear scan with a cached minimum.
    Scan,
}

crate::api::options::named!(Prices { Heap => "heap", Bucket => "bucket", Scan => "scan" });

/// The prices of all copies of all objects.
///
/// Copies are numbered across objects: object `j` owns `starts[j]..starts[j + 1]`. The auction
/// never names an object that has no copies.
pub trait CopyPrices {
    /// Whether [`cheapest`](Self::cheapest) always finds a least price. A structure that sets this
    /// to `false` may use its tolerance, and the auction lengthens its queues to make up for it.
    const EXACT: bool = true;

    /// Prices every copy at zero. An exact structure ignores `tolerance`.
    fn new(starts: &[usize], tolerance: f64) -> Self;

    /// A copy of `object` at the least price or, unless [`EXACT`](Self::EXACT), at no more than
    /// `1 + tolerance` times the least price.
    fn cheapest(&self, object: usize) -> usize;

    /// The price of `copy`.
    fn price(&self, copy: usize) -> f64;

    /// Sets the price of `copy`, which belongs to `object` and need not be its cheapest.
    /// `price` is a positive normal number, no lower than the copy's present price.
    fn raise(&mut self, object: usize, copy: usize, price: f64);

    /// The work done in all calls to [`raise`](Self::raise): one step for each call, and one for
    /// each further copy or bucket that it examined or changed.
    fn steps(&self) -> u64;
}

/// The number of copies in all, which the structures here index with 32 bits.
fn copy_count(starts: &[usize]) -> u32 {
    let count = starts.last().copied().unwrap_or(0);
    u32::try_from(count).expect("there are fewer than 2^32 copies")
}
