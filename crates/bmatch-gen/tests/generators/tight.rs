//! The ladder and the baselines keep their promises on the graphs that come nearest to breaking them.

use bmatch::{Algorithm, Options, solve};

use crate::{graph, spec};

/// The loss as a share of the `promise`, which both the loss and the certificate must keep.
fn share_lost(algorithm: Algorithm, promise: f64, keys: &str) -> f64 {
    let problem = graph("tight", keys).into_builder().build().unwrap();
    let optimum = solve(&problem, &Options::default()).unwrap().weight;
    let options = Options::default().algorithm(algorithm).epsilon(promise);
    let solution = solve(&problem, &options).unwrap();
    let loss = 1.0 - solution.weight / optimum;
    assert!(loss <= promise, "{keys}: {loss}");
    assert!(solution.gap() <= promise * (1.0 + 1e-9), "{keys}");
    loss / promise
}

fn auction_share(algorithm: Algorithm, epsilon: f64, beta: u32) -> f64 {
    let keys =
        format!("target_algorithm = '{algorithm}', target_epsilon = {epsilon}, beta = {beta}");
    share_lost(algorithm, epsilon, &keys)
}

/// Many values of ε, and objects on both sides of the limit between heaps and buckets.
fn cases() -> impl Iterator<Item = (f64, u32)> {
    let epsilons = (1..=80).map(|step| f64::from(step) / 200.0);
    let unit = epsilons.chain([1e-3, 1e-4]).map(|epsilon| (epsilon, 1));
    unit.chain(
        [0.4, 0.1, 0.01]
            .into_iter()
            .flat_map(|epsilon| [2, 16, 200].map(|beta| (epsilon, beta))),
    )
}

#[test]
fn the_ladder_loses_nearly_all_that_its_proof_allows() {
    for (epsilon, beta) in cases() {
        let d = (epsilon / 8.0).log2().floor().exp2();
        let k = (1.0 / (epsilon - d - 1e-15)).ceil();
        let expected = 1.0 - (1.0 - 1.0 / k) / (1.0 + d * (k - 2.0) / k);
        let share = auction_share(Algorithm::Ladder, epsilon, beta);
        assert!(
            (share - expected / epsilon).abs() < 1e-3,
            "{epsilon} {beta}: {share}"
        );
        assert!(share > 0.68, "{epsilon} {beta}: {share}");
    }
}

#[test]
fn the_additive_auction_loses_nearly_an_increment_a_pair() {
    for (epsilon, beta) in cases() {
        let share = auction_share(Algorithm::Additive, epsilon, beta);
        assert!(share > 0.975 / (1.0 + epsilon), "{epsilon} {beta}: {share}");
    }
}

#[test]
fn greedy_and_b_suitor_lose_nearly_half() {
    for algorithm in [Algorithm::Greedy, Algorithm::BSuitor] {
        for beta in [1, 2, 16, 200] {
            let keys = format!("target_algorithm = 'greedy', beta = {beta}, edges = 100");
            assert!(
                share_lost(algorithm, 0.5, &keys) > 0.998,
                "{algorithm} {beta}"
            );
        }
    }
}

#[test]
fn a_key_that_the_target_ignores_is_refused() {
    for (target, key) in [
        ("ladder", "target_prices = 'heap'"),
        ("greedy", "target_epsilon = 0.1"),
    ] {
        let refusal = spec("tight", &format!("target_algorithm = '{target}', {key}")).validate();
        assert!(refusal.unwrap_err().to_string().contains("does not apply"));
    }
}
