//! What only the crate can ask for: a solve on each instruction set, and without each heuristic.

use rand::{RngExt, SeedableRng};

use super::tuning::{Heuristic, Heuristics};
use crate::api::watch::Watch;
use crate::machine::Machine;
use crate::machine::parallel::Threads;
use crate::machine::simd::Instructions;
use crate::problem::model::Model;
use crate::{Options, Problem, Side, Solution, Status, check};

/// Rows, columns, the rate of edges, the two capacities, whether rows must be full, and a weight
/// from the row, the column and a uniform draw.
type Case = (u32, u32, f64, [u32; 2], bool, fn(f64, f64, f64) -> f64);

const CASES: [Case; 11] = [
    (40, 50, 1.0, [1, 1], true, |_, _, draw| draw),
    (150, 150, 1.0, [2, 2], false, |i, j, _| i * j),
    (150, 150, 0.8, [40, 40], false, |_, _, draw| {
        (4.0 * draw).ceil() / 7.0
    }),
    (1500, 1500, 0.004, [1, 1], true, |_, _, draw| draw),
    (2100, 2100, 0.003, [1, 1], true, |_, _, draw| {
        (30.0 * draw).ceil() / 10.0
    }),
    (1500, 1500, 0.003, [1, 1], false, |_, _, _| 1.0),
    (500, 500, 0.1, [3, 3], false, |i, j, _| {
        (i % 37.0 - j % 41.0).abs()
    }),
    (2000, 30, 0.3, [1, 30], false, |_, j, draw| j + draw),
    (600, 600, 0.6, [50, 60], false, |_, _, draw| draw),
    (300, 300, 0.02, [1, 1], true, |_, _, draw| {
        if draw < 0.7 { -1e9 } else { draw }
    }),
    (200, 200, 0.05, [2, 2], false, |_, _, draw| {
        1e-80f64.powf(draw)
    }),
];

fn problem((rows, columns, rate, [left, right], full, weight): Case) -> Problem {
    let mut random = rand::rngs::ChaCha8Rng::seed_from_u64(1);
    let mut edges = Vec::new();
    for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
        if i == j || random.random_bool(rate) {
            edges.push((
                i,
                j,
                weight(f64::from(i + 1), f64::from(j + 1), random.random()),
            ));
        }
    }
    let builder = Problem::builder(rows as usize, columns as usize).edges(edges);
    let builder = builder
        .capacity(Side::Left, left)
        .capacity(Side::Right, right);
    builder
        .minimum(Side::Left, if full { left } else { 0 })
        .build()
        .unwrap()
}

/// The solution, and the work that it took.
fn solve(
    problem: &Problem,
    request: f64,
    instructions: Instructions,
    without: Option<Heuristic>,
) -> (Solution, u64) {
    let machine = Machine {
        threads: Threads(1),
        instructions,
    };
    let mut watch = Watch::silent(&Options::default());
    let solution = super::solve_using(
        &Model::of(problem),
        request,
        machine,
        Heuristics { without },
        &mut watch,
    );
    (solution.unwrap(), watch.work())
}

#[test]
fn every_instruction_set_gives_the_solution_of_the_safe_one() {
    let safe = Instructions::Portable(Default::default());
    let others: Vec<_> = Instructions::available()
        .filter(|instructions| !matches!(instructions, Instructions::Portable(_)))
        .collect();
    #[cfg(target_arch = "x86_64")]
    assert!(!others.is_empty() || !is_x86_feature_detected!("avx2"));
    for (case, problem) in CASES.map(problem).iter().enumerate() {
        for request in [0.01, 0.0] {
            let expected = solve(problem, request, safe, None);
            assert!(proven_gap(problem, &expected.0) <= request + 1e-12);
            for &instructions in &others {
                let found = solve(problem, request, instructions, None);
                assert!(found == expected, "case {case}");
            }
        }
    }
}

fn proven_gap(problem: &Problem, solution: &Solution) -> f64 {
    let pairs = solution.pairs.iter().map(|edge| (edge.left, edge.right));
    let checked = check(problem, &Vec::from_iter(pairs), Some(&solution.certificate));
    checked.unwrap().gap().unwrap()
}

#[test]
fn the_optimum_is_proven_with_each_heuristic_and_without() {
    let mut idle = Heuristic::ALL.to_vec();
    for problem in CASES.map(problem) {
        let usual = solve(&problem, 0.0, Instructions::best(), None);
        for without in Heuristic::ALL.map(Some).into_iter().chain([None]) {
            let (solution, work) = solve(&problem, 0.0, Instructions::best(), without);
            let gap = proven_gap(&problem, &solution);
            assert!(
                solution.status == Status::Optimal && gap <= 1e-12,
                "without {without:?}"
            );
            idle.retain(|&heuristic| Some(heuristic) != without || work == usual.1);
        }
    }
    idle.retain(|heuristic| !OF_WIDE_MARKETS.contains(heuristic));
    assert_eq!(idle, [], "no case takes these paths");
}

const OF_WIDE_MARKETS: [Heuristic; 2] = [Heuristic::Bulk, Heuristic::Drift];

/// Enough columns for bids in bulk. One row in a thousand is long, and one column in a hundred closed.
fn wide(degree: u32, left: u32, right: u32) -> Problem {
    let (mut random, size) = (rand::rngs::ChaCha8Rng::seed_from_u64(1), 33_500);
    let mut edges = Vec::new();
    for row in 0..size {
        let degree = match row % 1000 {
            0 => 200,
            _ => (0..4 * degree)
                .map(|_| u32::from(random.random_bool(0.25)))
                .sum::<u32>()
                .max(1),
        };
        let band = size / degree;
        for first in (0..degree).map(|index| row + index * band) {
            edges.push((
                row,
                (first + random.random_range(0..band)) % size,
                random.random(),
            ));
        }
    }
    let limits = |most| Vec::from_iter((0..size).map(|vertex| most * (vertex % 100).min(1)));
    let builder = Problem::builder(size as usize, size as usize).edges(edges);
    let builder = builder.capacity(Side::Left, limits(left));
    builder
        .capacity(Side::Right, limits(right))
        .build()
        .unwrap()
}

#[test]
fn a_wide_market_is_solved_alike_on_any_number_of_threads() {
    for (problem, request) in [(wide(6, 2, 2), 0.0), (wide(4, 2, 1), 0.001)] {
        let [one, three] = [1, 3].map(|threads| {
            crate::solve(
                &problem,
                &Options::default().epsilon(request).threads(threads),
            )
            .unwrap()
        });
        assert!(one == three && proven_gap(&problem, &one) <= request + 1e-12);
    }
}

#[test]
fn a_wide_market_is_solved_without_its_heuristics() {
    let problem = wide(10, 2, 2);
    let usual = solve(&problem, 0.0, Instructions::best(), None);
    for without in OF_WIDE_MARKETS {
        let (solution, work) = solve(&problem, 0.0, Instructions::best(), Some(without));
        assert!(proven_gap(&problem, &solution) <= 1e-12);
        assert_ne!(work, usual.1, "{without:?} is idle");
    }
}
