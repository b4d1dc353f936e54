//! The cost of a raise in each price structure, as the number of copies of an object grows.

use std::hint::black_box;

use bmatch::prices::{BinaryHeap, BucketQueue, CopyPrices, LinearScan};
use criterion::measurement::WallTime;
use criterion::{BatchSize, BenchmarkGroup, BenchmarkId, Criterion, Throughput};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

/// The copies of all objects together, so that every case fills the same amount of cache.
const COPIES: usize = 1 << 14;
const RAISES: usize = 4 * COPIES;
/// What the auction allows when it is asked for ε = 0.1.
const TOLERANCE: f64 = 0.01875;

/// Raises the cheapest copies of random objects by up to a quarter.
fn raise<P: CopyPrices>(group: &mut BenchmarkGroup<WallTime>, name: &str, beta: usize) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let starts: Vec<usize> = (0..=COPIES).step_by(beta).collect();
    let bid = |_| {
        (
            rng.random_range(0..COPIES / beta),
            rng.random_range(1.0..1.25),
        )
    };
    let bids: Vec<(usize, f64)> = (0..RAISES).map(bid).collect();
    let run = |prices: &mut P| {
        for &(object, factor) in &bids {
            let copy = prices.cheapest(object);
            prices.raise(object, copy, prices.price(copy).max(1.0) * factor);
        }
        black_box(prices.steps())
    };
    group.bench_function(BenchmarkId::new(name, beta), |bencher| {
        bencher.iter_batched_ref(|| P::new(&starts, TOLERANCE), run, BatchSize::LargeInput);
    });
}

fn structures(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("raise");
    group
        .throughput(Throughput::Elements(RAISES as u64))
        .sample_size(10);
    for beta in [1, 8, 64, 512, 4096] {
        raise::<BinaryHeap>(&mut group, "heap", beta);
        raise::<BucketQueue>(&mut group, "bucket", beta);
        raise::<LinearScan>(&mut group, "scan", beta);
    }
    group.finish();
}

criterion::criterion_group!(benches, structures);
criterion::criterion_main!(benches);
