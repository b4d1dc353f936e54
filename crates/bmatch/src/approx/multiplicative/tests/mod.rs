mod invariants;
mod stored;

use std::ops::ControlFlow;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::auction::Auction;
use super::market::{Budget, Market};
use super::queue::Queue;
use crate::api::watch::Watch;
use crate::prices::{BinaryHeap, BucketQueue, CopyPrices, LinearScan};
use crate::{Problem, Side};

/// A small problem and an ε′. One in three has few objects with enough copies to fill buckets.
fn case(seed: u64) -> (Problem, f64) {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let (left, right, copies) = match seed % 3 {
        0 => (30, rng.random_range(1..4), 9..16),
        _ => (rng.random_range(1..12), rng.random_range(1..9), 0..4),
    };
    let mut edges = Vec::new();
    for pair in 0..left * right {
        let weight = match seed % 5 {
            0 => f64::from(rng.random_range(1..4)),
            1 => rng.random_range(1.0..1.2),
            2 => 10f64.powf(rng.random_range(-4.0..0.0)),
            3 => 10f64.powi(rng.random_range(-306..=300)),
            _ => rng.random_range(-0.2..1.0),
        };
        if rng.random_bool(0.8) {
            edges.push((pair / right, pair % right, weight));
        }
    }
    let b_left: Vec<u32> = (0..left).map(|_| rng.random_range(0..5)).collect();
    let b_right: Vec<u32> = (0..right)
        .map(|_| rng.random_range(copies.clone()))
        .collect();
    let problem = Problem::builder(left as usize, right as usize)
        .edges(edges)
        .capacity(Side::Left, b_left)
        .capacity(Side::Right, b_right);
    (
        problem.build().unwrap(),
        [0.9, 0.5, 0.2, 0.1][rng.random_range(0..4)],
    )
}

impl<'a> Market<'a> {
    fn new(problem: &'a Problem, budget: Budget, exact_prices: bool) -> Self {
        Self::watched(
            problem,
            budget,
            exact_prices,
            &mut Watch::for_work(u64::MAX),
        )
    }
}

#[test]
fn a_stop_ends_the_preprocessing() {
    let problem = Problem::builder(1, 40_000).edges((0..40_000).map(|j| (0, j, 1.0)));
    let (problem, budget) = (problem.build().unwrap(), Budget::corrected(0.1));
    assert_eq!(Market::new(&problem, budget, true).offers.len(), 40_000);
    let stopped = Market::watched(&problem, budget, true, &mut Watch::for_work(0));
    assert_eq!((stopped.offers.len(), stopped.row(0)), (0, 0..0));
}

fn go_on<P>(_: &Auction<P>) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

/// The worst structure that the contract allows: the dearest copy within the tolerance.
struct Dearest {
    starts: Vec<usize>,
    prices: Vec<f64>,
    tolerance: f64,
}

impl CopyPrices for Dearest {
    const EXACT: bool = false;

    fn new(starts: &[usize], tolerance: f64) -> Self {
        Self {
            starts: starts.to_vec(),
            prices: vec![0.0; starts[starts.len() - 1]],
            tolerance,
        }
    }

    fn cheapest(&self, object: usize) -> usize {
        let copies = self.starts[object]..self.starts[object + 1];
        let least = self.prices[copies.clone()]
            .iter()
            .copied()
            .fold(f64::INFINITY, f64::min);
        let allowed = copies.filter(|&copy| self.prices[copy] <= (1.0 + self.tolerance) * least);
        allowed
            .max_by(|&x, &y| self.prices[x].total_cmp(&self.prices[y]))
            .unwrap()
    }

    fn price(&self, copy: usize) -> f64 {
        self.prices[copy]
    }

    fn raise(&mut self, _: usize, copy: usize, price: f64) {
        self.prices[copy] = price;
    }

    fn steps(&self) -> u64 {
        0
    }
}

fn invariants_hold_after_every_call<P: CopyPrices>() {
    for seed in 0..150 {
        let (problem, epsilon) = case(seed);
        let mut auction =
            Auction::<P>::new(Market::new(&problem, Budget::corrected(epsilon), P::EXACT));
        let bidders = 0..auction.bidders.len();
        while let Some(i) = auction.next_bidder() {
            let (prices, bids) = (auction.copy_prices(), auction.counts().bids);
            assert!(auction.assign_and_bid(i, &mut go_on).is_continue());
            assert!(
                bidders.clone().all(|i| auction.utilities_are_bounded(i)),
                "seed {seed}"
            );
            assert!(
                auction.prices_only_rose(&prices, auction.counts().bids - bids),
                "seed {seed}"
            );
            assert!(auction.is_strongly_happy(i), "seed {seed}");
            assert!(auction.settled_bidders_are_happy(), "seed {seed}");
        }
        assert!(
            bidders.into_iter().all(|i| auction.is_strongly_happy(i)),
            "seed {seed}"
        );
        assert!(auction.unsold_objects_are_free(), "seed {seed}");
        // Every pair that the paper's queues hold is still queued, or was counted as one pop.
        let market = &auction.market;
        let mut pairs = auction.counts().pops;
        for mut queue in auction.bidders.iter().map(|bidder| bidder.queue) {
            while !queue.is_empty() {
                queue.pop(&market.offers, &market.levels);
                pairs += 1;
            }
        }
        let stored = stored::queues(market).into_iter().flatten().count() as u64;
        assert_eq!(
            [pairs, auction.counts().pop_limit],
            [stored; 2],
            "seed {seed}"
        );
    }
}

#[test]
fn invariants_hold_with_the_heap() {
    invariants_hold_after_every_call::<BinaryHeap>();
}

#[test]
fn invariants_hold_with_the_bucket_queue() {
    invariants_hold_after_every_call::<BucketQueue>();
}

#[test]
fn invariants_hold_with_the_worst_copy_that_the_tolerance_allows() {
    invariants_hold_after_every_call::<Dearest>();
}

#[test]
fn the_predicates_notice_a_broken_state() {
    let problem = Problem::builder(1, 2)
        .edges([(0, 0, 1.0), (0, 1, 2.0)])
        .build()
        .unwrap();
    let mut auction =
        Auction::<LinearScan>::new(Market::new(&problem, Budget::corrected(0.1), true));
    assert!(!auction.is_strongly_happy(0), "it has room and a profit");
    assert!(auction.run(go_on).is_continue());
    assert!(!auction.prices_only_rose(&[0.0, f64::MAX], 1));

    auction.bidders[0].level = 0;
    assert!(!auction.utilities_are_bounded(0));
    auction.prices.raise(1, 1, auction.market.offers[0].weight);
    assert!(
        !auction.settled_bidders_are_happy(),
        "it pays all that its object is worth"
    );
    auction.prices.raise(0, 0, 1.0);
    assert!(!auction.unsold_objects_are_free());
}

#[test]
fn implicit_queues_give_the_pairs_of_stored_ones() {
    for seed in 0..150 {
        let (problem, epsilon) = case(seed);
        let market = Market::new(&problem, Budget::corrected(epsilon), true);
        let mut length = 0;
        for (i, stored) in stored::queues(&market).into_iter().enumerate() {
            let mut queue = Queue::new(market.row(i), &market.offers, &market.levels);
            for (level, edge) in stored {
                assert!(!queue.is_empty(), "seed {seed}");
                let pair = queue.pop(&market.offers, &market.levels);
                assert_eq!((pair.level, pair.edge), (level, edge), "seed {seed}");
                assert_eq!(pair.threshold, market.levels.power(level));
                length += 1;
            }
            assert!(queue.is_empty(), "seed {seed}");
        }
        assert_eq!(length, market.pop_limit());
    }
}

#[test]
fn long_rows_are_sorted_by_level_and_then_by_object() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for (stride, epsilon) in [(1u32, 0.9), (7, 0.1), (7, 1e-12)] {
        let edge = |k| {
            (
                0,
                k * stride % 600,
                1.0 + f64::from(rng.random_range(0..200)) * epsilon / 5.0,
            )
        };
        let problem = Problem::builder(1, 600)
            .edges((0..600).map(edge))
            .build()
            .unwrap();
        let offers = Market::new(&problem, Budget::corrected(epsilon), true).offers;
        assert_eq!(offers.len(), 600);
        assert!(offers.is_sorted_by_key(|offer| (-offer.weight, offer.object)));
    }
}

fn outcome<P: CopyPrices>(market: Market) -> stored::Outcome {
    let mut auction = Auction::<P>::new(market);
    assert!(auction.run(go_on).is_continue());
    let counts = auction.counts();
    stored::Outcome {
        pairs: auction.pairs().collect(),
        copy_prices: auction.copy_prices(),
        pops: counts.pops,
        bids: counts.bids,
        evictions: counts.evictions,
    }
}

#[test]
fn heap_and_scan_both_repeat_the_literal_algorithm_to_the_bit() {
    for seed in 0..300 {
        let (problem, epsilon) = case(seed);
        for budget in [Budget::corrected(epsilon), Budget::as_printed(epsilon)] {
            let market = Market::new(&problem, budget, true);
            let expected = stored::auction(&market);
            assert_eq!(
                outcome::<BinaryHeap>(market.clone()),
                expected,
                "seed {seed}"
            );
            assert_eq!(outcome::<LinearScan>(market), expected, "seed {seed}");
        }
    }
}
