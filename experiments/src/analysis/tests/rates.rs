//! How often claims of known truth are supported and refuted, by simulation at three seeds.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use statrs::distribution::{ContinuousCDF, Normal};

use super::*;

const TRIALS: u32 = 200;
/// The standard deviation of the logarithm of a time, from graph to graph and from run to run.
const NOISE: f64 = 0.05;

struct Lab(Xoshiro256PlusPlus);

impl Lab {
    fn noise(&mut self) -> f64 {
        (NOISE * Normal::standard().inverse_cdf(self.0.random_range(1e-12..1.0))).exp()
    }

    /// Three seeds at each β, each run once. With `stalls`, one run in ten takes twice as long.
    fn measure(
        &mut self,
        betas: &[u64],
        times: &[&dyn Fn(f64) -> f64],
        stalls: bool,
    ) -> Vec<Record> {
        let mut records = Vec::new();
        for (&beta, seed) in betas
            .iter()
            .flat_map(|it| (1..=3).map(move |seed| (it, seed)))
        {
            let graph = self.noise();
            for (time, solver) in times.iter().zip(["a", "b"]) {
                let stall = if stalls && self.0.random_bool(0.1) {
                    2.0
                } else {
                    1.0
                };
                let mut record = record("g", beta, seed, solver);
                record.repeats = repeats([time(beta as f64) * graph * stall * self.noise()]);
                records.push(record);
            }
        }
        records
    }

    /// `a` against a rival that takes `factor` times as long.
    fn race(&mut self, betas: &[u64], factor: f64, stalls: bool) -> Vec<Record> {
        self.measure(betas, &[&|_| 1.0, &|_| factor], stalls)
    }

    fn curve(&mut self, time: fn(f64) -> f64) -> Vec<Record> {
        self.measure(&[100, 1_000, 10_000, 100_000], &[&time], false)
    }
}

/// Holds the manual's row for a claim to the simulation, and returns the share supported.
fn supported(row: &str, keys: &str, sweep: impl Fn(&mut Lab) -> Vec<Record>) -> f64 {
    let mut lab = Lab(Xoshiro256PlusPlus::seed_from_u64(
        row.bytes().map(u64::from).sum(),
    ));
    let verdicts = Vec::from_iter((0..TRIALS).map(|_| verdict(keys, sweep(&mut lab))));
    let [supported, refuted] = [Supported, NotSupported].map(|wanted| {
        100.0 * verdicts.iter().filter(|&&it| it == wanted).count() as f64 / f64::from(TRIALS)
    });
    let row = format!("| {row} | {supported}% | {refuted}% |");
    let manual = include_str!("../../../../docs/method.md");
    assert!(manual.contains(&row), "docs/method.md lacks {row}");
    supported / 100.0
}

#[test]
fn speed_ups() {
    let faster = "kind = 'speedup'; where = { solver = 'a' }; against = {}; mean_at_least = 1";
    let race = |row, betas: &[u64], factor, stalls| {
        supported(row, faster, |lab| lab.race(betas, factor, stalls))
    };
    assert!(race("Faster, on one graph | a tie", &[1], 1.0, false) <= 0.05);
    assert!(race("Faster, on one graph | a tie, with stalls", &[1], 1.0, true) <= 0.05);
    assert!(
        race(
            "Faster, in the mean of 3 graphs | a tie",
            &[1, 2, 3],
            1.0,
            false
        ) <= 0.05
    );
    assert!(
        race(
            "Faster, on one graph | **1.1 times as fast**",
            &[1],
            1.1,
            false
        ) > 0.1
    );
    assert!(
        race(
            "Faster, on one graph | **1.5 times as fast**",
            &[1],
            1.5,
            false
        ) > 0.9
    );
}

#[test]
fn races() {
    let near = "kind = 'fastest'; x = 'beta'; winner = 'a'; tolerance = 0.25";
    let race = |row, factor| supported(row, near, |lab| lab.race(&[1, 2], factor, false));
    assert!(
        race(
            "Within 25% of the best, at 2 points | 26% behind",
            1.0 / 1.26
        ) <= 0.05
    );
    assert!(race("Within 25% of the best, at 2 points | **20% ahead**", 1.2) > 0.8);
}

#[test]
fn bounds() {
    let below = "kind = 'bound'; at_most = 1.5";
    let runs = |row, time| supported(row, below, |lab| lab.measure(&[1], &[&|_| time], false));
    assert!(runs("Every run at most 1.5 s | half of all runs are beyond", 1.5) <= 0.2);
    assert!(runs("Every run at most 1.5 s | **runs take 1 s**", 1.0) > 0.95);
}

#[test]
fn false_growth() {
    let curve = |row, keys: &str, time| {
        let keys = format!("kind = 'growth'; x = 'beta'; {keys}");
        supported(row, &keys, |lab| lab.curve(time))
    };
    assert!(curve("O(m) | m^1.11", "at_most = 'beta'", |m| m.powf(1.11)) <= 0.05);
    let quadratic = |m| 3e4 + m + m * m / 3e4;
    assert!(
        curve(
            "O(m) | 30,000 + m + m²/30,000",
            "at_most = 'beta'",
            quadratic
        ) <= 0.05
    );
    let keys = "like = 'beta'; rivals = ['beta * log(beta)']";
    assert!(
        curve("Θ(m), with the rival m log m | m log m", keys, |m| m * m
            .ln())
            <= 0.05
    );
}

#[test]
fn true_growth() {
    let curve = |row, keys: &str, time| {
        let keys = format!("kind = 'growth'; x = 'beta'; {keys}");
        supported(row, &keys, |lab| lab.curve(time))
    };
    assert!(curve("O(m) | **m**", "at_most = 'beta'", |m| m) > 0.5);
    assert!(
        curve("O(m) | **30,000 + 5m**", "at_most = 'beta'", |m| 3e4
            + 5.0 * m)
            > 0.9
    );
    assert!(curve("Θ(m) | **m**", "like = 'beta'", |m| m) > 0.3);
}
