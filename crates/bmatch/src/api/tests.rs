//! A solve that is told to stop does little more. Work stands in for the clock, so these tests give
//! the same result on any machine.

use rand::{RngExt, SeedableRng};

use super::solve::dispatch;
use super::watch::Watch;
use crate::problem::stated;
use crate::{Algorithm, Options, Problem, ProblemBuilder, Side, SolveError, Status, check};

/// Stops a solve at points all through it, or through its first 300 passes, and holds it to a
/// checked answer within so many `passes` more, and some `further` work.
fn stops_within(problem: &Problem, options: &Options, passes: u64, further: u64) {
    let vertices = problem.vertex_count(Side::Left) + problem.vertex_count(Side::Right);
    let pass = (problem.edge_count() + 12 * vertices) as u64;
    let mut stops = 0;
    for limit in [0, 1, 3, 8, 20, 100, 300].map(|passes| passes * pass + pass / 4) {
        let mut watch = Watch::for_work(limit);
        let ending = stated::solve(problem, options, &mut watch, dispatch);
        let overrun = watch.work().saturating_sub(limit);
        assert!(
            overrun <= passes * pass + further + (1 << 16),
            "{} went on for {} passes after {}",
            options.algorithm,
            overrun / pass,
            limit / pass
        );
        match ending {
            Ok(solution) => {
                let pairs = solution.pairs.iter().map(|edge| (edge.left, edge.right));
                let checked = check(problem, &Vec::from_iter(pairs), Some(&solution.certificate));
                assert!(checked.unwrap().gap().unwrap() <= solution.gap() + 1e-9);
                if solution.status != Status::Stopped {
                    break;
                }
            }
            Err(error) => assert_eq!(error, SolveError::NoAnswerYet),
        }
        stops += 1;
    }
    assert!(stops > 0, "{} was never stopped", options.algorithm);
}

/// Each row has an edge to its own column and 9 others, with weights made of uniform draws.
fn random(rows: u32, weight: fn(f64) -> f64) -> ProblemBuilder {
    let mut random = rand::rngs::ChaCha8Rng::seed_from_u64(1);
    let edges = (0..10 * rows).map(|edge| {
        let (row, band) = (edge / 10, edge % 10);
        let step = band * (rows / 10) + random.random_range(0..rows / 10) * band.min(1);
        (row, (row + step) % rows, weight(random.random()))
    });
    Problem::builder(rows as usize, rows as usize).edges(edges)
}

#[test]
fn every_algorithm_stops_within_two_passes() {
    let problem = random(15_000, |draw| draw).build().unwrap();
    for algorithm in [
        Algorithm::Scaled,
        Algorithm::Simplex,
        Algorithm::Multiplicative,
        Algorithm::MultiplicativeAsPrinted,
        Algorithm::Ladder,
        Algorithm::Additive,
        Algorithm::BSuitor,
        Algorithm::Greedy,
    ] {
        let epsilon = if algorithm.is_exact() { 0.0 } else { 0.3 };
        let options = Options::default().algorithm(algorithm).epsilon(epsilon);
        stops_within(&problem, &options, 2, 0);
    }
}

#[test]
fn minimum_loads_are_not_pursued_for_long_after_a_stop() {
    // The only perfect matching of a chain is far from what its growing costs suggest.
    let rows = 20_000u32;
    let cost = |edge: u32| (400.0 * f64::from(edge) / f64::from(rows)).exp2();
    let edges = (0..2 * rows - 1).map(|edge| (edge.div_ceil(2), edge / 2, cost(edge)));
    let chain = Problem::builder(rows as usize, rows as usize).edges(edges);
    let decades = random(1000, |draw| 1e-200f64.powf(draw));
    for problem in [chain, decades] {
        let problem = problem.minimum(Side::Left, 1).minimize(true);
        stops_within(&problem.build().unwrap(), &Options::default(), 16, 1 << 22);
    }
}

#[test]
fn the_search_for_most_pairs_stops() {
    let problem = random(5000, |draw| draw).most_pairs(true).build().unwrap();
    stops_within(&problem, &Options::default(), 16, 1 << 22);
}
