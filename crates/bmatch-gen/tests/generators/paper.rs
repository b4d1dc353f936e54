//! The two families that are aimed at the paper's auction do to it what they claim.

use bmatch::{Algorithm, Options, Side, solve};

use crate::{graph, spec};

#[test]
fn contended_graphs_drain_the_queues_at_every_beta() {
    let options = Options::default()
        .algorithm(Algorithm::Multiplicative)
        .epsilon(0.3);
    for beta in [1, 3, 64, 4096] {
        let graph = graph("contended", &format!("edges = 32768, beta = {beta}"));
        let problem = graph.into_builder().build().unwrap();
        let total = |side| problem.capacities(side).iter().sum::<u32>();
        assert_eq!(
            (problem.edge_count(), total(Side::Left), total(Side::Right)),
            (32_768, 16_384, 8192)
        );
        assert_eq!(problem.capacities(Side::Right).iter().max(), Some(&beta));

        let counts = solve(&problem, &options).unwrap().counts;
        assert!(
            counts.pops * 10 >= counts.pop_limit * 9,
            "{beta}: {counts:?}"
        );
        assert!(counts.evictions * 10 >= counts.pops, "{beta}: {counts:?}");
    }
}

#[test]
fn the_printed_constants_fail_on_budget_graphs_and_the_corrected_ones_hold() {
    let steps = (1..=80).map(|step| f64::from(step) / 200.0);
    for epsilon in steps.chain([0.001, 0.002]) {
        let spec = spec("budget", &format!("target_epsilon = {epsilon}"));
        let graph = spec.generate(0).unwrap();
        // Only the first edge competes with another, and it is the lighter.
        let optimum: f64 = graph.weights[1..].iter().sum();
        let problem = graph.into_builder().build().unwrap();
        let ratio = |algorithm| {
            let options = Options::default().algorithm(algorithm).epsilon(epsilon);
            solve(&problem, &options).unwrap().weight / optimum
        };
        assert!(
            ratio(Algorithm::MultiplicativeAsPrinted) < 1.0 - epsilon,
            "{epsilon}"
        );
        assert!(
            ratio(Algorithm::Multiplicative) >= 1.0 - epsilon,
            "{epsilon}"
        );
    }
}
