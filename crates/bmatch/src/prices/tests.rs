//! One suite over every structure, against a plain array of prices.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::*;

/// Objects on both sides of the bucket queue's scan limit, and one with no copies.
const STARTS: [usize; 8] = [0, 1, 3, 3, 11, 20, 90, 400];

/// A higher price: tied with another copy, a hair up, some buckets up, or far up.
fn higher(rng: &mut ChaCha8Rng, price: f64, other: f64) -> f64 {
    let raised = match rng.random_range(0..10) {
        0 | 1 => other,
        2 => price.next_up(),
        3 => 10f64.powi(rng.random_range(-300..30)),
        4..7 => price * rng.random_range(1.0..1.01),
        _ => price * rng.random_range(1.0..3.0),
    };
    raised.max(price).clamp(f64::MIN_POSITIVE, 1e300)
}

fn keeps_the_contract<P: CopyPrices>() {
    for (seed, tolerance) in [0.25, 0.01875, 1e-3, 1e-13, 0.0].into_iter().enumerate() {
        let mut rng = ChaCha8Rng::seed_from_u64(seed as u64);
        let mut prices = P::new(&STARTS, tolerance);
        let mut model = [0.0; 400];
        let slack = if P::EXACT { 1.0 } else { 1.0 + tolerance };
        for _ in 0..20_000 {
            let object = [0, 1, 3, 4, 5, 6][rng.random_range(0..6)];
            let copies = STARTS[object]..STARTS[object + 1];
            let cheapest = prices.cheapest(object);
            assert!(copies.contains(&cheapest));
            let least = model[copies.clone()]
                .iter()
                .copied()
                .fold(f64::INFINITY, f64::min);
            assert!(
                model[cheapest] <= slack * least,
                "{} against {least}",
                model[cheapest]
            );
            if P::EXACT {
                assert_eq!(
                    copies.clone().find(|&copy| model[copy] == least),
                    Some(cheapest)
                );
            }

            let other = rng.random_range(copies);
            assert_eq!(prices.price(other), model[other]);
            let (copy, rival) = if rng.random_bool(0.7) {
                (cheapest, other)
            } else {
                (other, cheapest)
            };
            model[copy] = higher(&mut rng, model[copy], model[rival]);
            let steps = prices.steps();
            prices.raise(object, copy, model[copy]);
            assert!(prices.steps() > steps);
        }
    }
}

#[test]
fn the_heap_keeps_the_contract() {
    keeps_the_contract::<BinaryHeap>();
}

#[test]
fn the_scan_keeps_the_contract() {
    keeps_the_contract::<LinearScan>();
}

#[test]
fn the_bucket_queue_keeps_the_contract() {
    keeps_the_contract::<BucketQueue>();
}

/// The mean steps of a raise when the cheapest of `copies` keeps going to the back.
fn steps_per_raise<P: CopyPrices>(copies: usize) -> f64 {
    let mut prices = P::new(&[0, copies], 0.01);
    let raises = 20 * copies;
    for turn in 0..raises {
        prices.raise(
            0,
            prices.cheapest(0),
            1.1f64.powf(turn as f64 / copies as f64),
        );
    }
    prices.steps() as f64 / raises as f64
}

#[test]
fn steps_grow_as_each_structure_says() {
    for copies in [16, 128, 1024] {
        let depth = (copies as f64).log2();
        assert_eq!(steps_per_raise::<LinearScan>(copies), copies as f64);
        assert!((depth..=2.0 * depth + 1.0).contains(&steps_per_raise::<BinaryHeap>(copies)));
        assert!((1.0..6.0).contains(&steps_per_raise::<BucketQueue>(copies)));
    }
}
