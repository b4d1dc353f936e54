//! Random mixes of structure, weights and loads, large enough for every heuristic to take part.

use std::ops::ControlFlow;

use bmatch::{Options, Problem, Side, SolveError, Status, solve, solve_with_progress};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::infeasible::assert_is_true;
use super::{confirmed_gap, seeds};

fn pairs(random: &mut ChaCha8Rng) -> ([u32; 2], Vec<(u32, u32)>) {
    let (kind, degree) = (
        random.random_range(0..5),
        [2, 4, 10, 40][random.random_range(0..4)],
    );
    if kind == 0 {
        let sides = [[140, 140], [30, 600], [600, 30]][random.random_range(0..3)];
        return (
            sides,
            (0..sides[0] * sides[1])
                .map(|cell| (cell / sides[1], cell % sides[1]))
                .collect(),
        );
    }
    let lefts = 8000 / degree;
    let rights = (lefts * [1, 25, 50, 50, 100][random.random_range(0..5)] / 50).max(degree);
    let pair = |edge: u32| {
        let (left, draw) = (edge / degree, random.random::<f64>());
        let right = match kind {
            1 => (draw * f64::from(rights)) as u32,
            2 => (draw.powi(3) * f64::from(rights)) as u32,
            3 => left * rights / lefts + edge % degree,
            _ => left * rights / lefts / 16 * 16 + (draw * 16.0) as u32,
        };
        (left, right % rights)
    };
    ([lefts, rights], (0..lefts * degree).map(pair).collect())
}

/// A weight from a number for each end, below 1,000, and a uniform draw.
const WEIGHTS: [fn(f64, f64, f64) -> f64; 13] = [
    |_, _, draw| (draw * 1e6).ceil(),
    |_, _, draw| (draw * 3.0).ceil(),
    |_, _, draw| if draw < 0.1 { 100.0 } else { 1e8 },
    |_, _, draw| 1e13 + (draw * 100.0).floor(),
    |left, right, _| left * right,
    |left, right, draw| 1000.0 * (left + right) + (draw * 10.0).floor(),
    |left, right, _| 1.0 + (left - right).abs(),
    |_, right, _| right,
    |_, _, draw| (30.0 * draw).exp2(),
    |_, _, draw| (2000.0 * draw).floor() - 1000.0,
    |_, _, draw| 1000f64.powf((draw * 4.0).floor()) + (draw * 1e4 % 10.0).floor(),
    |_, _, draw| if draw < 0.6 { 1e15 } else { draw },
    |_, _, draw| 1e40f64.powf(draw),
];

/// Loads lie around a planted matching, and now and then ask for a little more than it has.
fn mix(seed: u64) -> Problem {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let (sides, mut pairs) = pairs(&mut random);
    pairs.sort_unstable();
    pairs.dedup();
    let (weight, unit) = (
        WEIGHTS[random.random_range(0..WEIGHTS.len())],
        [1.0, 1.0, 0.01, 0.3f64.sqrt()][random.random_range(0..4)],
    );
    let [left, right] = sides.map(|count| {
        (0..count)
            .map(|_| f64::from(random.random_range(1..1000)))
            .collect::<Vec<_>>()
    });
    let edges = pairs.iter().map(|&(i, j)| {
        (
            i,
            j,
            unit * weight(left[i as usize], right[j as usize], random.random()),
        )
    });
    let mut builder = Problem::builder(sides[0] as usize, sides[1] as usize).edges(edges);

    let (each, mut planted) = (
        [1, 1, 3][random.random_range(0..3)],
        sides.map(|count| vec![0; count as usize]),
    );
    for row in pairs.chunk_by(|a, b| a.0 == b.0) {
        for &(i, j) in row
            .iter()
            .cycle()
            .skip(random.random_range(0..row.len()))
            .take(each.min(row.len()))
        {
            planted[0][i as usize] += 1;
            planted[1][j as usize] += 1;
        }
    }
    for (side, planted) in [Side::Left, Side::Right].into_iter().zip(planted) {
        let (kind, even) = (
            random.random_range(0..9),
            planted.iter().sum::<u32>().div_ceil(planted.len() as u32),
        );
        let limits = planted.iter().map(|&load| match kind {
            0 | 1 => (0, even),
            2 | 3 => (0, load.max(even)),
            4..=6 => (load, load),
            7 => (load / 2, load + 1),
            _ => (even.min(load + 1) - even / 8, load + even),
        });
        let (minimums, capacities): (Vec<u32>, Vec<u32>) = limits.unzip();
        builder = builder.minimum(side, minimums).capacity(side, capacities);
    }
    builder.minimize(random.random_bool(0.3)).build().unwrap()
}

#[test]
fn every_mix_gets_a_checked_answer_or_a_true_reason() {
    let mut solved = 0;
    for seed in seeds(60) {
        let (problem, request) = (mix(seed), [0.0, 0.0, 0.01, 1e-6][seed as usize % 4]);
        println!("seed {seed}");
        match solve(&problem, &Options::default().epsilon(request)) {
            Err(SolveError::Infeasible(reason)) => assert_is_true(&problem, &reason),
            solution => {
                let solution = solution.unwrap();
                // Past this size, a proof may need more digits than a float has.
                let huge = problem.edges().any(|edge| edge.weight > 1e10);
                assert!(confirmed_gap(&problem, &solution) <= request + 1e-12 || huge);
                assert!(solution.status == Status::Optimal || request > 0.0 || huge);
                solved += 1;
            }
        }
    }
    assert!(solved >= 30);
}

#[test]
fn a_trace_changes_nothing_and_a_stop_after_any_phase_leaves_a_true_answer() {
    for seed in seeds(12).take(200) {
        let (problem, traced) = (mix(seed), Options::default().trace(true));
        let Ok(mut best) = solve(&problem, &traced) else {
            continue;
        };
        let trace = std::mem::take(&mut best.trace);
        assert_eq!(
            solve(&problem, &Options::default()).as_ref(),
            Ok(&best),
            "seed {seed}"
        );
        assert!(trace.len() >= 2 && trace.is_sorted_by_key(|phase| phase.work));

        let (mut reports, last) = (0, seed as usize % trace.len());
        let stopped = solve_with_progress(&problem, &traced, |progress| {
            reports += usize::from(progress.weight.is_some());
            if reports > last {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        confirmed_gap(&problem, &stopped.unwrap());
    }
}
