//! The auction's invariants, with turns in any order and with ties everywhere.

use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::auction::Auction;
use super::rungs::Rungs;
use crate::approx::bidding::Bidding;
use crate::{Problem, Side};

/// A problem and an ε. One in ten has rows long enough for tiers, and one objects large enough.
/// Objects are numbered at random, so ties within a queue fall every way.
fn case(random: &mut ChaCha8Rng, seed: u64) -> (Problem, f64) {
    let mut small = || (random.random_range(1..10), 0..4);
    let ((left, b_left), (right, b_right)) = match seed % 10 {
        0 => ((5, 30..90), (200, 0..3)),
        1 => ((300, 0..3), (3, 128..150)),
        _ => (small(), small()),
    };
    let epsilon = [0.9, 0.4, 0.27, 0.1, 0.03][random.random_range(0..5)];
    let steps = Rungs::new(epsilon, 1.0).steps as u32;
    let mut edges = Vec::new();
    for pair in 0..left * right {
        let weight = match seed % 7 {
            0 => 1.0,
            // These put the rungs of different edges at the same prices and gains.
            1 => f64::from(random.random_range(1..=steps)),
            2 => f64::from(steps * random.random_range(1..4)),
            3 => random.random_range(1.0..1.2),
            4 => 10f64.powi(random.random_range(-120..=120)),
            5 => 1e-308 * random.random_range(0.1..1.0),
            _ => random.random_range(-0.2..1.0),
        };
        if random.random_bool(0.8) {
            edges.push((pair / right, pair % right, weight));
        }
    }
    edges.shuffle(random);
    let mut loads = |count, range: std::ops::Range<u32>| -> Vec<u32> {
        (0..count)
            .map(|_| random.random_range(range.clone()))
            .collect()
    };
    let problem = Problem::builder(left as usize, right as usize)
        .edges(edges)
        .capacity(Side::Left, loads(left, b_left))
        .capacity(Side::Right, loads(right, b_right));
    (problem.build().unwrap(), epsilon)
}

/// Every `C`, and every `P`.
fn duals(problem: &Problem, auction: &Auction) -> [Vec<f64>; 2] {
    let objects = 0..problem.vertex_count(Side::Right) as u32;
    [
        auction.bidders.iter().map(|queue| queue.cursor).collect(),
        objects.map(|j| auction.objects().price(j)).collect(),
    ]
}

/// Complementary slackness to within `ρ`, on every edge and at every vertex.
fn slackness(problem: &Problem, auction: &Auction) -> Result<(), String> {
    let (duals, rungs) = (duals(problem, auction), auction.rungs);
    let held = auction.objects().held(problem.edge_count());
    let capacities = Side::BOTH.map(|side| problem.capacities(side));
    let mut loads = capacities.map(|side| vec![0; side.len()]);
    for (position, edge) in problem.edges().enumerate() {
        let (i, j) = (edge.left as usize, edge.right as usize);
        let (weight, cover) = (edge.weight * rungs.scale, duals[0][i] + duals[1][j]);
        let is_slack = if held.contains(position) {
            loads[0][i] += 1;
            loads[1][j] += 1;
            cover <= weight * (1.0 + 4.0 * f64::EPSILON)
        } else {
            capacities[0][i] == 0 || cover >= rungs.ratio() * weight
        };
        if !is_slack {
            return Err(format!("{edge:?} is covered by {cover}"));
        }
    }
    for side in 0..2 {
        for (vertex, &capacity) in capacities[side].iter().enumerate() {
            let (load, value) = (loads[side][vertex], duals[side][vertex]);
            if load > capacity || (load < capacity && value > 0.0) {
                return Err(format!("{load} of {capacity} at a value of {value}"));
            }
        }
    }
    Ok(())
}

#[test]
fn slackness_holds_on_every_edge_in_any_order_of_turns() {
    for seed in 0..1400 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let (problem, epsilon) = case(&mut random, seed);
        let mut auction = Auction::new(&problem, epsilon);
        let mut turns = Vec::new();
        loop {
            turns.extend(std::iter::from_fn(|| auction.line.pop()));
            let turn = match (turns.len(), seed % 3) {
                (0, _) => break,
                (_, 0) => turns.remove(0),
                (count, 1) => turns.remove(count - 1),
                (count, _) => turns.swap_remove(random.random_range(0..count)),
            };
            let cursor = |auction: &Auction| auction.bidders[turn.bidder()].cursor;
            let before = cursor(&auction);
            auction.serve(turn);
            assert!(
                turn.lost().is_none() || cursor(&auction) <= before,
                "seed {seed}"
            );
        }
        assert_eq!(slackness(&problem, &auction), Ok(()), "seed {seed}");
        let most_pops = problem.edge_count() as f64 * (1.0 / (0.875 * epsilon));
        assert!(auction.counts().pops as f64 <= most_pops, "seed {seed}");
    }
}

#[test]
fn the_predicate_notices_a_broken_state() {
    let edges = [(0, 0, 2.0), (0, 1, 1.0)];
    let problem = Problem::builder(1, 2).edges(edges).build().unwrap();
    let mut auction = Auction::new(&problem, 0.1);
    assert!(slackness(&problem, &auction).is_err(), "nothing is covered");
    while auction.serve_next() {}
    assert_eq!(slackness(&problem, &auction), Ok(()));
    // The first overcharges the held edge, and the second leaves the other bare.
    for cursor in [1.2, 0.8] {
        auction.bidders[0].cursor = cursor;
        assert!(slackness(&problem, &auction).is_err(), "{cursor}");
    }
}

#[test]
fn the_rungs_keep_the_promise_with_few_to_spare() {
    for epsilon in (1..=1200).map(|step| 10f64.powf(f64::from(step) / -100.0)) {
        let rungs = Rungs::new(epsilon, 1.0);
        assert!(rungs.ratio() >= 1.0 - epsilon, "{epsilon}");
        assert!(rungs.steps < 1.15 / epsilon + 1.0, "{epsilon}");
    }
    assert_eq!(
        [0.1, 0.01].map(|epsilon| Rungs::new(epsilon, 1.0).steps),
        [11.0, 111.0]
    );
}
