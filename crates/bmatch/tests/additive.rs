//! The additive auction's work, on graphs that are built to inflate it.

use bmatch::{Algorithm, Counts, Options, Problem, Side};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

const EPSILON: f64 = 0.01;

/// The counts of a run whose promise the checker confirms.
fn counts(problem: &Problem, algorithm: Algorithm) -> Counts {
    let options = Options::default().algorithm(algorithm).epsilon(EPSILON);
    let solution = bmatch::solve(problem, &options).unwrap();
    let pairs: Vec<_> = solution.pairs.iter().map(|e| (e.left, e.right)).collect();
    let checked = bmatch::check(problem, &pairs, Some(&solution.certificate)).unwrap();
    assert!(solution.weight >= (1.0 - EPSILON) * checked.bound.unwrap());
    solution.counts
}

fn assert_keeps_up_with_the_ladder(problem: &Problem) {
    let [additive, ladder] = [Algorithm::Additive, Algorithm::Ladder]
        .map(|algorithm| counts(problem, algorithm))
        .map(|counts| counts.pops + counts.price_steps);
    assert!(additive <= 10 * ladder, "{additive} against {ladder}");
}

fn builder(edges: Vec<(u32, u32, f64)>) -> bmatch::ProblemBuilder {
    let (left, right) = edges.iter().fold((0, 0), |(left, right), &(i, j, _)| {
        (left.max(i as usize + 1), right.max(j as usize + 1))
    });
    Problem::builder(left, right).edges(edges)
}

/// If bidders took the heaviest free edges in turn, light edges would block all but one heavy edge.
/// An increment from that weight would drag out the price wars, of three bidders for two objects.
#[test]
fn light_edges_that_come_first_do_not_shrink_the_increment() {
    for n in [100, 800] {
        let mut edges = vec![(0, 0, 2e9)];
        edges.extend((1..n).flat_map(|i| [(i, i - 1, 1.2e9), (i, i, 1.0)]));
        edges.extend((0..n).flat_map(|i| [(n + i, i, 1.1e9), (n + i, n + i, 1.0)]));
        edges.extend((0..3 * n).map(|k| (2 * n + k / 2, n + k / 6 * 2 + k % 2, 1e9)));
        assert_keeps_up_with_the_ladder(&builder(edges).build().unwrap());
    }
}

/// Two stars give both sides much capacity that no matching can use, beside one price war.
#[test]
fn capacity_that_cannot_be_used_does_not_shrink_the_increment() {
    let mut edges: Vec<_> = (0..6).map(|k| (k / 2, k % 2, 1.0)).collect();
    edges.extend((4..2000).flat_map(|k| [(3, k, 0.5), (k, 3, 0.5)]));
    assert_keeps_up_with_the_ladder(&builder(edges).build().unwrap());
}

/// Two bidders are one object short, so each turn replaces one edge of many.
#[test]
fn a_bidder_of_large_capacity_does_not_read_its_list_for_every_loss() {
    for b in [100, 1000] {
        let edges = (0..2 * (2 * b - 1)).map(|k| (k % 2, k / 2, 1.0)).collect();
        let problem = builder(edges).capacity(Side::Left, b).build().unwrap();
        assert_keeps_up_with_the_ladder(&problem);
    }
}

/// Long rows and short supply, where queues are built, refilled and given up.
#[test]
fn queues_keep_the_promise_and_the_bound_on_bids() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for case in 0..24 {
        let (left, b) = [(2, 200), (5, 100), (40, 5), (200, 1)][case % 4];
        let right = left * b - random.random_range(1..4);
        let noise = [0.0, 1e-3, 0.1][case % 3];
        let edges = (0..left * right)
            .map(|k| (k % left, k / left, 1.0 + noise * random.random::<f64>()))
            .collect();
        let problem = builder(edges).capacity(Side::Left, b).build().unwrap();
        let bids = counts(&problem, Algorithm::Additive).bids;
        assert!(
            bids as f64 <= f64::from(right) * (2.01 / EPSILON + 1.0),
            "{case}"
        );
    }
}
