//! Sweeps with made-up records, whose growth and speeds the tests know.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::evidence::Evidence;
use super::{run, trial};
use crate::config::Claim;
use crate::records::{Answer, Facts, Graph, Optimum, OptimumSource, Record, Repeat, Solver, Sweep};

pub(crate) fn repeats(times: impl IntoIterator<Item = f64>) -> Vec<Repeat> {
    let repeat = |seconds| Repeat {
        seconds,
        ..Repeat::default()
    };
    times.into_iter().map(repeat).collect()
}

/// A run that took a second in each of three repeats, and reached the optimum of 100.
pub(crate) fn record(graph: &str, beta: u64, seed: u64, solver: &str) -> Record {
    let parameters = [("beta", beta), ("seed", seed)];
    Record {
        graph: Graph {
            id: format!("{graph} {beta} {seed}"),
            name: graph.to_owned(),
            parameters: parameters
                .map(|(key, value)| (key.to_owned(), (value as f64).into()))
                .into(),
            ..Graph::default()
        },
        facts: Facts {
            beta,
            edges: 1000,
            ..Facts::default()
        },
        optimum: Some(Optimum {
            value: 100.0,
            source: OptimumSource::Lp,
        }),
        solver: Solver {
            id: solver.to_owned(),
            name: solver.to_owned(),
            parameters: [("epsilon".to_owned(), 0.1.into())].into(),
            promise: Some(0.1),
            ..Solver::default()
        },
        repeats: repeats([1.0; 3]),
        answer: Some(Answer {
            weight: 100.0,
            ..Answer::default()
        }),
        ..Record::default()
    }
}

/// Five seeds at each β from 16 to 4,096, with the cost as the time and, in thousandths, as the
/// count of steps. Each run is off by a factor of up to `e^noise`.
pub(crate) fn series(solver: &str, noise: f64, cost: impl Fn(f64) -> f64) -> Vec<Record> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(solver.bytes().map(u64::from).sum());
    let mut records = Vec::new();
    for beta in [16, 64, 256, 1024, 4096] {
        for seed in 1..=5 {
            let cost = cost(beta as f64) * (noise * rng.random_range(-1.0..1.0)).exp();
            let mut record = record("g", beta, seed, solver);
            record.repeats = repeats([cost; 3]);
            let counts = [("price_steps".to_owned(), (1000.0 * cost).trunc())].into();
            record.answer = Some(Answer {
                weight: 100.0,
                counts,
                ..Answer::default()
            });
            records.push(record);
        }
    }
    records
}

/// A repeat with no answer of its own has its record's.
pub(crate) fn sweep(mut records: Vec<Record>) -> Sweep {
    for record in &mut records {
        let blank = record.repeats.iter_mut();
        for repeat in blank.filter(|repeat| repeat.answer == Answer::default()) {
            repeat.answer = record.answer.clone().unwrap_or_default();
        }
    }
    Sweep {
        records,
        ..Sweep::default()
    }
}

/// A claim from its keys, separated by semicolons.
pub(crate) fn claim(keys: &str) -> Result<Claim, toml::de::Error> {
    toml::from_str(&format!("title = 'A claim'\n{}", keys.replace("; ", "\n")))
}

pub(crate) fn judge(keys: &str, sweep: &Sweep) -> Evidence {
    trial::judge(&claim(keys).unwrap(), &run::table(sweep))
}
