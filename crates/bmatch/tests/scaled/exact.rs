//! Sentinels, offsets and tiers, against arithmetic that never rounds.

use bmatch::{
    Algorithm, Edge, Matrix, Options, Problem, Side, Solution, SolveError, Status, assign, solve,
};
use num_bigint::BigInt;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::{confirmed_gap, seeds};

/// A float as a whole number of its smallest possible steps.
fn exact(value: f64) -> BigInt {
    let (exponent, fraction) = (
        value.to_bits() >> 52 & 0x7ff,
        value.to_bits() & ((1 << 52) - 1),
    );
    let magnitude = match exponent {
        0 => BigInt::from(fraction),
        _ => BigInt::from(fraction | 1 << 52) << (exponent - 1),
    };
    if value < 0.0 { -magnitude } else { magnitude }
}

/// Light weights, with huge ones mixed in as people do it.
fn weights(random: &mut ChaCha8Rng, [rows, columns]: [usize; 2]) -> Vec<f64> {
    const HUGE: [f64; 10] = [1e5, 1e9, 1.7e12, 1e13, 1e15, 4e15, 1e18, 1e30, 1e100, 1e300];
    let (kind, light_kind) = (random.random_range(0..6), random.random_range(0..3));
    let mut huge = || HUGE[random.random_range(0..HUGE.len())];
    let tiers = [huge(), huge(), huge()];
    let mut offsets = |count: usize, rate: f64| -> Vec<f64> {
        (0..count)
            .map(|_| {
                tiers[0]
                    * f64::from(random.random_bool(rate))
                    * f64::from(random.random_range(1..3))
            })
            .collect()
    };
    let (by_row, by_column) = (offsets(rows, 0.4), offsets(columns, 0.4));
    let cell = |cell: usize| {
        let light = match light_kind {
            0 => f64::from(random.random_range(0..10)),
            1 => f64::from(random.random_range(1..100)) / 100.0,
            _ => random.random::<f64>() + 0.001,
        };
        let (row, column) = (by_row[cell / columns], by_column[cell % columns]);
        match kind {
            0 if random.random_bool(0.6) => tiers[0],
            1 if row > 0.0 || random.random_bool(0.2) => tiers[0],
            2 => light + row,
            3 => light + row + column,
            4 if random.random_bool(0.7) => light + tiers[random.random_range(0..3)],
            5 => light + tiers[0],
            _ => light,
        }
    };
    (0..rows * columns).map(cell).collect()
}

/// Whether some exchange of edges gains more than `allowance` for each edge that it changes. This
/// is Bellman and Ford's test for a cycle, with one more node through which loads rise and fall.
fn can_improve(problem: &Problem, pairs: &[(u32, u32)], allowance: f64) -> bool {
    let [lefts, rights] = [Side::Left, Side::Right].map(|side| problem.vertex_count(side));
    let (mut arcs, mut loads) = (Vec::new(), vec![0; lefts + rights]);
    for Edge {
        left,
        right,
        weight,
    } in problem.edges()
    {
        let gain = exact(if problem.minimizes() { -weight } else { weight });
        let (tail, head) = (left as usize, lefts + right as usize);
        if pairs.contains(&(left, right)) {
            (loads[tail], loads[head]) = (loads[tail] + 1, loads[head] + 1);
            arcs.push((head, tail, -gain - exact(allowance)));
        } else {
            arcs.push((tail, head, gain - exact(allowance)));
        }
    }
    for (side, first) in [(Side::Left, 0), (Side::Right, lefts)] {
        for (vertex, (&minimum, &capacity)) in problem
            .minimums(side)
            .iter()
            .zip(problem.capacities(side))
            .enumerate()
        {
            let (node, root) = (first + vertex, lefts + rights);
            let (more, fewer) = if side == Side::Left {
                ((root, node), (node, root))
            } else {
                ((node, root), (root, node))
            };
            arcs.extend((loads[node] < capacity).then_some((more.0, more.1, BigInt::ZERO)));
            arcs.extend((loads[node] > minimum).then_some((fewer.0, fewer.1, BigInt::ZERO)));
        }
    }
    let mut labels = vec![BigInt::ZERO; lefts + rights + 1];
    (0..=labels.len()).all(|_| {
        let mut moved = false;
        for (tail, head, gain) in &arcs {
            let label = &labels[*tail] + gain;
            if label > labels[*head] {
                (labels[*head], moved) = (label, true);
            }
        }
        moved
    })
}

/// Whole weights are held to the optimum itself, and others to the rounding of the light ones.
fn assert_is_best(problem: &Problem, pairs: &[(u32, u32)], seed: u64) {
    let whole = problem.edges().all(|edge| edge.weight.fract() == 0.0);
    assert!(
        !can_improve(problem, pairs, if whole { 0.0 } else { 1e-11 }),
        "seed {seed}"
    );
}

fn exact_algorithms() -> [Options; 2] {
    [Algorithm::Scaled, Algorithm::Simplex].map(|algorithm| Options::default().algorithm(algorithm))
}

fn pairs_of(solution: &Solution) -> Vec<(u32, u32)> {
    solution
        .pairs
        .iter()
        .map(|edge| (edge.left, edge.right))
        .collect()
}

#[test]
fn the_oracle_sees_a_light_loss_beside_a_sentinel() {
    let problem = Problem::builder(2, 2)
        .edges([(0, 0, 1e300), (0, 1, 1e300), (1, 0, 0.3), (1, 1, 0.2)])
        .build()
        .unwrap();
    assert!(can_improve(&problem, &[(0, 0), (1, 1)], 1e-11));
    assert!(!can_improve(&problem, &[(0, 1), (1, 0)], 0.0));
}

#[test]
fn assignments_are_the_best_at_any_magnitude() {
    for seed in seeds(600) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let sides = [(); 2].map(|()| random.random_range(1..if seed % 20 == 0 { 30 } else { 8 }));
        let (cells, minimize) = (weights(&mut random, sides), random.random());
        let matrix = Matrix::shared(cells, sides[0], sides[1]).unwrap();
        let matrix = if random.random() {
            matrix.column_major()
        } else {
            matrix
        };
        let served = if sides[0] <= sides[1] {
            Side::Left
        } else {
            Side::Right
        };
        let builder = Problem::builder(sides[0], sides[1]).matrix(matrix.clone());
        let problem = builder
            .minimum(served, 1)
            .minimize(minimize)
            .build()
            .unwrap();
        for options in exact_algorithms() {
            let solution = solve(&problem, &options).unwrap();
            confirmed_gap(&problem, &solution);
            assert_is_best(&problem, &pairs_of(&solution), seed);
        }
        let pairs = assign(&matrix, minimize).unwrap();
        bmatch::check(&problem, &pairs, None).unwrap();
        assert_is_best(&problem, &pairs, seed);
    }
}

#[test]
fn b_matchings_are_the_best_at_any_magnitude() {
    let (mut solved, mut proven) = (0, 0);
    for seed in seeds(900) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let sides = [(); 2].map(|()| random.random_range(1..if seed % 20 == 0 { 40 } else { 9 }));
        let cells = weights(&mut random, sides).into_iter().enumerate();
        let edges = cells
            .map(|(cell, weight)| ((cell / sides[1]) as u32, (cell % sides[1]) as u32, weight));
        let edges: Vec<_> = edges.filter(|_| random.random_bool(0.8)).collect();
        let mut builder = Problem::builder(sides[0], sides[1])
            .edges(edges)
            .minimize(random.random());
        for (side, count) in [Side::Left, Side::Right].into_iter().zip(sides) {
            let (most, rate) = (
                random.random_range(1..4),
                [0.0, 0.5, 1.0][random.random_range(0..3)],
            );
            let capacities: Vec<u32> = (0..count)
                .map(|_| random.random_range(0..=3u32 * most).div_ceil(3))
                .collect();
            let minimums = capacities
                .iter()
                .map(|&capacity| u32::from(capacity > 0 && random.random_bool(rate)));
            builder = builder
                .minimum(side, minimums.collect::<Vec<_>>())
                .capacity(side, capacities);
        }
        let problem = builder.build().unwrap();
        for options in exact_algorithms() {
            match solve(&problem, &options) {
                Err(SolveError::Infeasible(_)) => {}
                solution => {
                    let solution = solution.unwrap();
                    confirmed_gap(&problem, &solution);
                    assert_is_best(&problem, &pairs_of(&solution), seed);
                    (solved, proven) = (
                        solved + 1,
                        proven + usize::from(solution.status == Status::Optimal),
                    );
                }
            }
        }
    }
    println!("{proven} of {solved} proven");
    assert!(
        solved > 600 && 4 * proven > 3 * solved,
        "{proven} of {solved} proven"
    );
}

#[test]
fn no_algorithm_and_no_request_calls_a_blurred_answer_optimal() {
    let mut optimal = 0;
    for seed in seeds(300) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let matrix = Matrix::shared(weights(&mut random, [4, 4]), 4, 4).unwrap();
        let problem = Problem::builder(4, 4).matrix(matrix).build().unwrap();
        for algorithm in [
            Algorithm::Scaled,
            Algorithm::Greedy,
            Algorithm::Multiplicative,
            Algorithm::Ladder,
        ] {
            let solution = solve(
                &problem,
                &Options::default().algorithm(algorithm).epsilon(0.1),
            )
            .unwrap();
            if solution.status == Status::Optimal {
                assert_is_best(&problem, &pairs_of(&solution), seed);
                optimal += 1;
            }
        }
    }
    assert!(optimal > 100);
}

fn assignment(cells: Vec<f64>, minimize: bool) -> Solution {
    let size = cells.len().isqrt();
    let builder = Problem::builder(size, size).matrix(Matrix::shared(cells, size, size).unwrap());
    let problem = builder
        .minimum(Side::Left, 1)
        .minimize(minimize)
        .build()
        .unwrap();
    solve(&problem, &Options::default()).unwrap()
}

#[test]
fn timestamps_are_told_apart_by_one() {
    let solution = assignment([4.0, 5.0, 4.0, 6.0].map(|last| 1e13 + last).into(), true);
    assert_eq!(
        (solution.status, solution.weight, solution.bound),
        (Status::Optimal, 2e13 + 9.0, 2e13 + 9.0)
    );
}

#[test]
fn a_row_of_sentinels_leaves_the_rest_their_best() {
    for sentinel in [1e18, 1e300] {
        for scale in [1.0, 100.0] {
            let light = [20.0, 60.0, 97.0, 78.0, 29.0].map(|cost| cost / scale);
            let cells = [&[sentinel; 3][..], &[light[0], sentinel], &light[1..]].concat();
            let solution = assignment(cells, true);
            assert_eq!(
                (solution.status, pairs_of(&solution)),
                (Status::Optimal, vec![(0, 1), (1, 0), (2, 2)])
            );
        }
    }
}

#[test]
fn totals_past_2_to_the_53_keep_their_last_digits() {
    let solution = assignment(
        [3.0, 3.0, 3.0, 3.0, 3.0, 0.0, 2.0, 0.0, 1.0]
            .map(|last| 4e15 + last)
            .into(),
        false,
    );
    let last: f64 = solution.pairs.iter().map(|edge| edge.weight - 4e15).sum();
    assert_eq!((solution.status, last), (Status::Optimal, 8.0));
}

#[test]
fn weights_that_cancel_leave_their_exact_sum() {
    let edges = (0..)
        .zip([1e36, 1e18, 7.0, -1e36, -1e18])
        .map(|(vertex, weight)| (vertex, vertex, weight));
    let problem = Problem::builder(5, 5)
        .edges(edges)
        .minimum(Side::Left, 1)
        .build()
        .unwrap();
    let solution = solve(&problem, &Options::default()).unwrap();
    assert_eq!((solution.weight, solution.bound), (7.0, 7.0));
}

#[test]
fn a_sentinel_that_minimums_shut_out_is_covered_with_room_to_spare() {
    let builder = Problem::builder(2, 2).edges([(0, 0, 5.0), (1, 0, -1e18), (1, 1, 9.0)]);
    let problem = builder
        .minimum(Side::Left, 1)
        .minimize(true)
        .build()
        .unwrap();
    let solution = solve(&problem, &Options::default()).unwrap();
    assert_eq!((solution.status, solution.bound), (Status::Optimal, 14.0));
}

#[test]
fn the_smallest_floats_are_told_apart_and_every_request_ends() {
    for seed in seeds(200) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let unit = [1e-308, 1e-310, 5e-324][seed as usize % 3];
        let edges = (0..12).map(|cell| {
            (
                cell / 4,
                cell % 4,
                unit * f64::from(random.random_range(-4..10)),
            )
        });
        let builder = Problem::builder(3, 4).edges(edges).capacity(Side::Left, 2);
        let problem = builder.minimum(Side::Left, 1).build().unwrap();
        confirmed_gap(
            &problem,
            &solve(&problem, &Options::default().epsilon(0.1)).unwrap(),
        );
        for options in exact_algorithms() {
            let best = solve(&problem, &options).unwrap();
            assert!(
                !can_improve(&problem, &pairs_of(&best), 1e-11 * unit),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn an_assignment_of_the_smallest_floats_is_the_best() {
    let cells = [14.0, 23.0, 3.0, 13.0].map(|units| units * 5e-324);
    assert_eq!(assignment(cells.into(), true).weight, 26.0 * 5e-324);
    let edges = (0..4).map(|cell| (cell / 2, cell % 2, cells[cell as usize]));
    let builder = Problem::builder(2, 3).edges(edges).minimum(Side::Left, 1);
    let problem = builder.minimize(true).build().unwrap();
    for options in exact_algorithms() {
        assert_eq!(solve(&problem, &options).unwrap().weight, 26.0 * 5e-324);
    }
}
