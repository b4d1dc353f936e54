//! Quantities, groups, pairs to keep, even loads and lotteries.

mod cases;
mod enumerated;

use bmatch::{Options, Problem, Solution, Status, check_amounts};

type Triple = (u32, u32, u32);

fn triples(solution: &Solution) -> Vec<Triple> {
    let pairs = solution.pairs.iter().enumerate();
    (pairs.map(|(at, edge)| (edge.left, edge.right, solution.amount(at)))).collect()
}

/// An answer whose every stage the checker accepts.
fn proven(problem: &Problem) -> Solution {
    let solution = bmatch::solve(problem, &Options::default()).unwrap();
    let checked = check_amounts(problem, &triples(&solution), Some(&solution.certificate)).unwrap();
    assert_eq!((solution.status, checked.unproven), (Status::Optimal, None));
    assert!((checked.weight - solution.weight).abs() <= 1e-15 * checked.weight.abs());
    assert!(checked.gap().unwrap() < 1e-15 && solution.gap() < 1e-15);
    solution
}
