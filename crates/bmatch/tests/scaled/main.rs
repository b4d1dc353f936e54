//! The scaled auction on problems too large for brute force, where the checker is the oracle:
//! a feasible matching and a certificate with no gap prove each other optimal.

mod dense;
mod exact;
mod extremes;
mod infeasible;
mod mixes;
mod shortcuts;
mod stopping;

use bmatch::{Options, Problem, ProblemBuilder, Side, Solution, Status, check, solve};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

/// Solves to `epsilon`, and has the checker confirm all that the solution says.
fn proven(problem: &Problem, epsilon: f64) -> Solution {
    let solution = solve(problem, &Options::default().epsilon(epsilon)).unwrap();
    assert!(
        confirmed_gap(problem, &solution) <= epsilon + 1e-12,
        "gap {}",
        solution.gap()
    );
    assert!(
        solution.status == Status::Optimal
            || (epsilon > 0.0 && solution.status == Status::Approximate)
    );
    solution
}

fn confirmed_gap(problem: &Problem, solution: &Solution) -> f64 {
    let pairs: Vec<_> = solution
        .pairs
        .iter()
        .map(|edge| (edge.left, edge.right))
        .collect();
    assert!(pairs.is_sorted());
    let checked = check(problem, &pairs, Some(&solution.certificate)).unwrap();
    assert!((checked.weight - solution.weight).abs() <= 1e-15 * checked.weight.abs());
    assert!(
        checked.gap().unwrap() <= solution.gap() + 1e-15,
        "the solver claims too much"
    );
    checked.gap().unwrap()
}

/// A graph with each pair present at the given rate, and the diagonal always.
fn random_graph(seed: u64, [left, right]: [u32; 2], rate: f64, weight: Weight) -> ProblemBuilder {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut edges = Vec::new();
    for (i, j) in (0..left).flat_map(|i| (0..right).map(move |j| (i, j))) {
        if i == j || random.random_bool(rate) {
            edges.push((
                i,
                j,
                weight(f64::from(i + 1), f64::from(j + 1), random.random()),
            ));
        }
    }
    Problem::builder(left as usize, right as usize).edges(edges)
}

/// A weight from a row number, a column number and a uniform draw.
type Weight = fn(f64, f64, f64) -> f64;

const WEIGHTS: [Weight; 11] = [
    |_, _, draw| draw,
    |_, _, draw| (draw * 1e6).ceil(),
    |_, _, draw| (draw * 4.0).floor() / 10.0,
    |_, _, draw| [1.0, 2f64.sqrt(), 3f64.sqrt()][(draw * 3.0) as usize],
    |_, _, draw| 1.0 + 1e-9 * draw,
    |_, _, draw| 10f64.powf(200.0 * draw - 100.0),
    |_, _, draw| draw - 0.7,
    |i, j, _| i * j,
    |i, j, draw| {
        if draw < 0.02 {
            1e15
        } else {
            (i - j).abs().sqrt() + draw
        }
    },
    |_, _, draw| if draw < 0.9 { 0.0 } else { draw },
    |i, j, _| (i.sin() - j.cos()).abs(),
];

/// Sides, the rate of edges, and capacities: sparse, dense, with long rows, and with long columns.
const SHAPES: [([u32; 2], f64, [u32; 2]); 6] = [
    ([400, 400], 0.02, [1, 1]),
    ([300, 400], 0.05, [4, 3]),
    ([130, 130], 1.0, [2, 2]),
    ([150, 160], 0.7, [40, 30]),
    ([8, 900], 0.5, [110, 1]),
    ([900, 8], 1.0, [1, 60]),
];

#[test]
fn every_shape_and_weight_is_solved_to_each_request() {
    for (seed, (sides, rate, [left, right])) in (0..).zip(SHAPES) {
        for (kind, weight) in WEIGHTS.into_iter().enumerate() {
            println!("shape {seed}, weights {kind}");
            let graph = random_graph(seed, sides, rate, weight);
            let problem = graph
                .capacity(Side::Left, left)
                .capacity(Side::Right, right)
                .build()
                .unwrap();
            for epsilon in [0.05, 1e-4, 0.0] {
                proven(&problem, epsilon);
            }
        }
    }
}

#[test]
fn every_shape_and_weight_is_solved_as_costs_with_minimum_loads() {
    for (seed, (sides, rate, [left, right])) in (0..).zip(SHAPES) {
        for (kind, weight) in WEIGHTS.into_iter().enumerate() {
            println!("shape {seed}, weights {kind}");
            let graph = random_graph(seed, sides, rate, weight).minimize(true);
            let graph = graph
                .capacity(Side::Left, left)
                .capacity(Side::Right, right);
            let (side, load) = if sides[0] <= sides[1] {
                (Side::Left, left)
            } else {
                (Side::Right, right)
            };
            let problem = graph.minimum(side, load.div_ceil(2)).build().unwrap();
            for epsilon in [0.01, 0.0] {
                proven(&problem, epsilon);
            }
        }
    }
}

#[test]
fn threads_do_not_change_the_answer() {
    let graph = random_graph(1, [900, 900], 0.6, WEIGHTS[2])
        .capacity(Side::Left, 3)
        .capacity(Side::Right, 3);
    for epsilon in [0.01, 0.0] {
        let [one, two, many] = [1, 2, 7].map(|threads| {
            let problem = graph.clone().threads(threads).build().unwrap();
            solve(
                &problem,
                &Options::default().epsilon(epsilon).threads(threads),
            )
            .unwrap()
        });
        assert!(one == two && one == many);
    }
}

/// So many seeds, or more if `BMATCH_SEEDS` says so.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..std::env::var("BMATCH_SEEDS").map_or(count, |more| count.max(more.parse().unwrap()))
}
