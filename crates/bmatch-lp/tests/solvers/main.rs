//! Every solver against brute force on tiny problems, and against the LP on larger ones.
//!
//! Set `BMATCH_SEEDS` to run more seeds than the default.

mod cases;
mod oracle;

use bmatch::{Algorithm, Options, Prices, Problem, Side, Solution, SolveError};
use bmatch_lp::LpError;
use cases::{Case, Size};

/// A solver's answer, or `None` if it finds the problem infeasible.
type Solver = Box<dyn Fn(&Problem) -> Option<Solution>>;

fn lp(problem: &Problem) -> Option<Solution> {
    match bmatch_lp::solve(problem) {
        Err(LpError::Infeasible(_)) => None,
        result => Some(result.unwrap()),
    }
}

fn library(options: Options) -> Solver {
    Box::new(move |problem| match bmatch::solve(problem, &options) {
        Err(SolveError::Infeasible(_)) => None,
        result => Some(result.unwrap()),
    })
}

/// Runs each solver, which promises its ε, on seeded cases of both sizes.
fn hold_to_the_optimum(make: fn(u64, Size) -> Case, solvers: &[(String, f64, Solver)]) {
    let seeds = std::env::var("BMATCH_SEEDS").map_or(360, |seeds| seeds.parse().unwrap());
    let tiny = (0..seeds).map(|seed| (seed, Size::Tiny));
    let small = (0..seeds / 4).map(|seed| (seed, Size::Small));
    let mut faults = Vec::new();
    for (seed, size) in tiny.chain(small) {
        let case = make(seed, size);
        let problem = case.problem();
        let optimum = match size {
            Size::Tiny => case.brute_force(),
            Size::Small => lp(&problem).map(|solution| solution.weight),
        };
        for (name, epsilon, solver) in solvers {
            let verdict = match (solver(&problem), optimum) {
                (Some(solution), Some(optimum)) => case.judge(&solution, optimum, *epsilon),
                (None, None) => Ok(()),
                _ => Err(format!(
                    "disagrees on feasibility; the optimum is {optimum:?}"
                )),
            };
            if let Err(fault) = verdict {
                faults.push(format!(
                    "{name}, ε = {epsilon}, {size:?} seed {seed}: {fault}"
                ));
            }
        }
    }
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults.join("\n")
    );
}

fn the_lp() -> [(String, f64, Solver); 1] {
    [("lp".into(), 0.0, Box::new(lp))]
}

fn scaled() -> [(String, f64, Solver); 4] {
    [0.0, 1e-6, 0.01, 0.3].map(|epsilon| {
        (
            "scaled".into(),
            epsilon,
            library(Options::default().epsilon(epsilon)),
        )
    })
}

#[test]
fn the_lp_is_optimal() {
    hold_to_the_optimum(Case::plain, &the_lp());
}

#[test]
fn the_lp_is_optimal_with_minimum_loads_and_costs() {
    hold_to_the_optimum(Case::with_loads, &the_lp());
}

#[test]
fn scaled_keeps_its_promise() {
    hold_to_the_optimum(Case::plain, &scaled());
}

#[test]
fn scaled_keeps_its_promise_with_minimum_loads_and_costs() {
    hold_to_the_optimum(Case::with_loads, &scaled());
}

#[test]
fn the_simplex_is_optimal_with_minimum_loads_and_without() {
    let simplex = library(Options::default().algorithm(Algorithm::Simplex));
    let solvers = [("simplex".into(), 0.0, simplex)];
    hold_to_the_optimum(Case::plain, &solvers);
    hold_to_the_optimum(Case::with_loads, &solvers);
}

#[test]
fn multiplicative_keeps_its_promise_with_each_structure() {
    let mut solvers = Vec::new();
    for prices in [Prices::Heap, Prices::Bucket, Prices::Scan] {
        for epsilon in [0.9, 0.3, 0.1, 0.01] {
            let options = Options::default().algorithm(Algorithm::Multiplicative);
            let solver = library(options.prices(prices).epsilon(epsilon));
            solvers.push((format!("multiplicative with {prices}"), epsilon, solver));
        }
    }
    hold_to_the_optimum(Case::plain, &solvers);
}

#[test]
fn the_ladder_and_the_additive_auction_keep_their_promises() {
    let mut solvers = Vec::new();
    for algorithm in [Algorithm::Ladder, Algorithm::Additive] {
        for epsilon in [0.9, 0.3, 0.1, 0.01] {
            let solver = library(Options::default().algorithm(algorithm).epsilon(epsilon));
            solvers.push((algorithm.to_string(), epsilon, solver));
        }
    }
    hold_to_the_optimum(Case::plain, &solvers);
}

#[test]
fn greedy_gets_half() {
    let greedy = library(Options::default().algorithm(Algorithm::Greedy));
    hold_to_the_optimum(Case::plain, &[("greedy".into(), 0.5 + 1e-9, greedy)]);
}

#[test]
fn the_cases_with_loads_are_both_feasible_and_not() {
    let is_feasible = |&seed: &u64| Case::with_loads(seed, Size::Tiny).brute_force().is_some();
    assert!((100..180).contains(&(0..200).filter(is_feasible).count()));
}

#[test]
fn the_lp_names_the_vertices_that_cannot_be_served() {
    let problem = Problem::builder(1, 2)
        .edges([(0, 0, 1.0), (0, 1, 1.0)])
        .minimum(Side::Right, 1);
    let Err(LpError::Infeasible(reason)) = bmatch_lp::solve(&problem.build().unwrap()) else {
        panic!("two vertices cannot both have the one neighbour");
    };
    assert_eq!(
        (reason.side, reason.demand, reason.supply),
        (Side::Right, 2, 1)
    );
}

#[test]
fn the_lp_refuses_a_problem_past_its_limit() {
    let edges = bmatch_lp::MAX_EDGES + 1;
    let star = Problem::builder(1, edges).edges((0..edges as u32).map(|j| (0, j, 1.0)));
    let result = bmatch_lp::solve(&star.build().unwrap());
    assert!(matches!(result, Err(LpError::TooLarge { edges: found, .. }) if found == edges));
}
