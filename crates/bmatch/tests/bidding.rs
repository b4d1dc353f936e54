//! The ladder auction, b-Suitor and the additive auction as a caller sees them, and the trace of all
//! algorithms in which bidders take turns. `bmatch-lp` holds them to the optimum.

use std::time::Duration;

use bmatch::{Algorithm, DuplicateRule, Options, Problem, Side, Solution, SolveError, Status};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

const AUCTIONS: [Algorithm; 2] = [Algorithm::Ladder, Algorithm::Additive];

fn options(algorithm: Algorithm, epsilon: f64) -> Options {
    Options::default().algorithm(algorithm).epsilon(epsilon)
}

fn solve(problem: &Problem, options: &Options) -> Solution {
    let solution = bmatch::solve(problem, options).unwrap();
    let pairs: Vec<_> = solution
        .pairs
        .iter()
        .map(|edge| (edge.left, edge.right))
        .collect();
    let checked = bmatch::check(problem, &pairs, Some(&solution.certificate)).unwrap();
    assert!(checked.bound.unwrap() <= solution.bound * (1.0 + 1e-12));
    solution
}

/// Rows that outgrow batches and shortlists, objects that outgrow heaps, and weights of every kind.
fn case(seed: u64) -> Problem {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let (left, right, b_left, b_right) = [
        (60, 60, 3, 3),
        (8, 300, 90, 3),
        (500, 4, 3, 300),
        (40, 30, 20, 20),
    ][seed as usize % 4];
    let mut edges = Vec::new();
    for _ in 0..left * right {
        let (i, j) = (random.random_range(0..left), random.random_range(0..right));
        let weight = match seed % 5 {
            0 => f64::from(random.random_range(-1..4)),
            1 => f64::from((i + 1) * (j + 1)),
            2 => 10f64.powf(random.random_range(-300.0..300.0)),
            3 => 1e-306 * random.random_range(0.1..1.0),
            _ => random.random_range(-0.2..1.0),
        };
        edges.push((i, j, weight));
    }
    let mut loads =
        |count, most| -> Vec<u32> { (0..count).map(|_| random.random_range(0..=most)).collect() };
    Problem::builder(left as usize, right as usize)
        .edges(edges)
        .duplicates(DuplicateRule::Last)
        .capacity(Side::Left, loads(left, b_left))
        .capacity(Side::Right, loads(right, b_right))
        .build()
        .unwrap()
}

#[test]
fn the_certificates_prove_the_promise() {
    for (seed, epsilon) in (0..60).zip([0.7, 0.1, 0.01].into_iter().cycle()) {
        for algorithm in AUCTIONS {
            let solution = solve(&case(seed), &options(algorithm, epsilon));
            assert!(
                solution.gap() <= epsilon,
                "{algorithm}, seed {seed}: {}",
                solution.gap()
            );
            let counts = solution.counts;
            assert_eq!(counts.bids - counts.evictions, solution.pairs.len() as u64);
        }
    }
}

#[test]
fn b_suitor_finds_the_matching_of_greedy() {
    for seed in 0..100 {
        let [suitor, greedy] = [Algorithm::BSuitor, Algorithm::Greedy]
            .map(|algorithm| solve(&case(seed), &options(algorithm, 0.0)));
        assert_eq!(suitor.pairs, greedy.pairs, "seed {seed}");
        assert!(suitor.gap() <= 0.5 + 1e-9, "seed {seed}");
    }
}

/// The middle edge of the path k, K - 1, K - k ties with both its neighbours at rung k.
#[test]
fn a_path_of_three_edges_makes_the_ladder_lose_one_rung() {
    for (epsilon, steps) in [(0.4, 3.0), (0.1, 11.0), (0.01, 111.0)] {
        for k in [1.0, f64::floor(steps / 2.0), steps - 1.0] {
            // The ends stay just short of the tie, whichever way the grid cuts it.
            let shade = 1.0 - epsilon / 8.0;
            let edges = [
                (1, 0, k * shade),
                (0, 0, steps - 1.0),
                (0, 1, (steps - k) * shade),
            ];
            let problem = Problem::builder(2, 2).edges(edges).build().unwrap();
            let solution = solve(&problem, &options(Algorithm::Ladder, epsilon));
            assert_eq!(solution.weight, steps - 1.0, "ε = {epsilon}, k = {k}");
            let loss = 1.0 - solution.weight / (steps * shade);
            assert!((0.74 * epsilon..=solution.gap()).contains(&loss), "{loss}");
            assert!(solution.gap() <= epsilon);
        }
    }
}

/// Equal bidders for two objects, too many for all to win, so that prices creep up.
fn price_war(bidders: u32, copies: u32) -> Problem {
    let edges = (0..2 * bidders).map(|k| (k / 2, k % 2, 1.0));
    let problem = Problem::builder(bidders as usize, 2).edges(edges);
    problem.capacity(Side::Right, copies).build().unwrap()
}

#[test]
fn a_price_war_takes_the_ladder_to_the_order_of_its_limit_of_pops() {
    let counts = solve(&price_war(21, 10), &options(Algorithm::Ladder, 0.01)).counts;
    assert_eq!(counts.pop_limit, 42 * 110);
    assert!(
        (counts.pop_limit / 3..=counts.pop_limit).contains(&counts.pops),
        "{counts:?}"
    );
}

#[test]
fn the_least_epsilon_needs_no_more_memory() {
    let edges = (0..600).map(|k| (k / 200, k % 200, 1.01f64.powi(k as i32)));
    let problem = Problem::builder(3, 200)
        .edges(edges)
        .capacity(Side::Left, 50);
    let problem = problem.capacity(Side::Right, 3).build().unwrap();
    for algorithm in AUCTIONS {
        assert!(solve(&problem, &options(algorithm, 1e-12)).gap() <= 1e-12);
    }
}

#[test]
fn a_time_limit_ends_a_price_war() {
    for algorithm in AUCTIONS {
        let options = options(algorithm, 1e-12).time_limit(Duration::ZERO);
        let solution = solve(&price_war(3, 1), &options);
        assert_eq!((solution.weight, solution.bound >= 2.0), (2.0, true));
        assert_ne!(solution.status, Status::Approximate);
    }
}

#[test]
fn requests_that_they_cannot_honour_are_refused() {
    let builder = || Problem::builder(1, 1).edges([(0, 0, 1.0)]);
    for algorithm in AUCTIONS {
        for (builder, epsilon) in [
            (builder(), 0.0),
            (builder().minimize(true), 0.1),
            (builder().minimum(Side::Left, 1), 0.1),
        ] {
            let refusal = bmatch::solve(&builder.build().unwrap(), &options(algorithm, epsilon));
            assert!(matches!(refusal, Err(SolveError::Unsupported { .. })));
        }
    }
}

#[test]
fn a_trace_is_repeatable_and_true_and_changes_no_answer() {
    let problem = case(4);
    let optimum = solve(&problem, &Options::default()).weight;
    for (algorithm, kind) in [
        (Algorithm::Multiplicative, "bidding"),
        (Algorithm::Ladder, "bidding"),
        (Algorithm::Additive, "bidding"),
        (Algorithm::BSuitor, "proposing"),
    ] {
        let plain = options(algorithm, 0.05);
        let [mut traced, again] = [(); 2].map(|()| solve(&problem, &plain.clone().trace(true)));
        let trace = std::mem::take(&mut traced.trace);
        assert_eq!(traced, solve(&problem, &plain));

        let untimed = |phase: &bmatch::Phase| (phase.work, phase.weight, phase.bound);
        assert!(
            trace
                .iter()
                .map(untimed)
                .eq(again.trace.iter().map(untimed))
        );
        assert!(trace.is_sorted_by_key(|phase| phase.work));
        let (last, earlier) = trace.split_last().unwrap();
        assert!(
            (4..60).contains(&earlier.len()),
            "{algorithm}: {}",
            earlier.len()
        );
        for phase in earlier {
            assert_eq!(phase.kind, kind);
            assert!((phase.weight.unwrap()..=phase.bound.unwrap()).contains(&optimum));
        }
        assert_eq!(last.work, traced.counts.pops + traced.counts.price_steps);
        assert!(last.gap() < earlier[0].gap());
    }
}
