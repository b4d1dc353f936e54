//! What each heuristic of the scaled auction buys. `docs/performance.md` has the method.
//!
//! Arguments name the heuristics to time; with none, all are timed.

use std::time::{Duration, Instant};

use bmatch::ablation::{Heuristic, solve_without};
use bmatch::{Options, Problem, Solution, check};
use bmatch_gen::Spec;

/// The seeds of each estimate, and the 97.5% point of Student's t for so many.
const SEEDS: u64 = 5;
const STUDENT: f64 = 2.776;

/// A solve without one heuristic is stopped after this many times as long as one with all.
const PATIENCE: u32 = 10;

/// A shorter solve is repeated for this long, and its quickest run counts.
const BRIEF: Duration = Duration::from_millis(20);

/// What the race's shapes are too large, too small or too tame to show: a name, the keys of a graph,
/// and what is made of each weight, as a share of the largest.
type Extra = (&'static str, &'static str, fn(f64) -> f64);
const EXTRAS: [Extra; 4] = [
    (
        "small-assignment",
        "family = 'dense-uniform'\nedges = 1e4",
        |share| share,
    ),
    (
        "large-uniform",
        "family = 'uniform'\nedges = 2e6\nb = 5",
        |share| share,
    ),
    (
        "forced-sentinels",
        "family = 'sparse-assignment'\nedges = 1e5",
        |share| if share < 0.25 { share } else { 1e15 },
    ),
    (
        "many-decades",
        "family = 'sparse-assignment'\nedges = 3e4",
        |share| 1e-200f64.powf(share),
    ),
];

/// Bids in bulk are for graphs far beyond the cache. This one is too slow to time for the rest.
const HUGE: &str = "huge-uniform";
const HUGE_KEYS: &str = "family = 'uniform'\nedges = 1e7\nb = 5";

struct Shape {
    name: String,
    spec: Spec,
    weigh: Option<fn(f64) -> f64>,
}

impl Shape {
    fn new(name: &str, keys: &str, weigh: Option<fn(f64) -> f64>) -> Self {
        let spec = toml::from_str(keys).expect("a graph is a spec");
        Self {
            name: name.to_owned(),
            spec,
            weigh,
        }
    }

    fn problem(&self, seed: u64) -> Problem {
        let mut graph = self.spec.generate(seed).expect("the spec is valid");
        if let Some(weigh) = self.weigh {
            let largest = graph.weights.iter().copied().fold(0.0, f64::max);
            for weight in &mut graph.weights {
                *weight = weigh(*weight / largest);
            }
        }
        graph.into_builder().build().expect("the graph is valid")
    }
}

fn shapes() -> Vec<Shape> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../configs/peers.toml");
    let text = std::fs::read_to_string(path).expect("this runs in a checkout");
    let config: toml::Table = text.parse().expect("the config is TOML");
    let mut shapes = Vec::new();
    for graph in config["graph"].as_array().expect("it has graphs") {
        let families = graph["family"].as_array().cloned();
        for family in families.unwrap_or(vec![graph["family"].clone()]) {
            let mut keys = graph.as_table().expect("a graph is a table").clone();
            let name = keys.remove("name").unwrap_or(family.clone());
            keys.remove("seed");
            keys["family"] = family;
            shapes.push(Shape::new(
                name.as_str().unwrap_or_default(),
                &keys.to_string(),
                None,
            ));
        }
    }
    shapes.extend(EXTRAS.map(|(name, keys, weigh)| Shape::new(name, keys, Some(weigh))));
    shapes.push(Shape::new(HUGE, HUGE_KEYS, None));
    shapes
}

/// The time of a solve, and its answer, which is checked off the clock, unless it ran into the limit.
fn time(
    problem: &Problem,
    without: Option<Heuristic>,
    limit: Option<Duration>,
) -> (Duration, Option<Solution>) {
    let (options, began, mut quickest) = (
        Options::default().time_limit(limit),
        Instant::now(),
        Duration::MAX,
    );
    let solution = loop {
        let started = Instant::now();
        let solution = solve_without(problem, &options, without);
        quickest = quickest.min(started.elapsed());
        if limit.is_some_and(|limit| started.elapsed() >= limit) {
            return (quickest, None);
        } else if began.elapsed() >= BRIEF {
            break solution.expect("every shape is feasible");
        }
    };
    let pairs = solution.pairs.iter().map(|edge| (edge.left, edge.right));
    let checked = check(problem, &Vec::from_iter(pairs), Some(&solution.certificate));
    assert!(checked.is_ok_and(|checked| checked.gap().is_some_and(|gap| gap <= 1e-12)));
    (quickest, Some(solution))
}

/// For each heuristic that changes the solution or its counts, the logarithm of the slowdown without
/// it, against the solves with all just before and after.
fn slowdowns(problem: &Problem, heuristics: &[Heuristic]) -> Vec<Option<f64>> {
    let (before, usual) = time(problem, None, None);
    let limit = Some((PATIENCE * before).max(BRIEF));
    let times = heuristics.iter().map(|&heuristic| {
        let (took, solution) = time(problem, Some(heuristic), limit);
        (solution != usual).then_some(took)
    });
    let times: Vec<_> = times.collect();
    let after = time(problem, None, None).0;
    let slowdown =
        |took: Duration| 0.5 * (took.div_duration_f64(before) * took.div_duration_f64(after)).ln();
    times.into_iter().map(|took| took.map(slowdown)).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The geometric mean and its 95% interval, from one logarithm for each seed.
fn interval(logs: &[f64]) -> String {
    let (mean, count) = (mean(logs), logs.len() as f64);
    let squares: f64 = logs.iter().map(|log| (log - mean).powi(2)).sum();
    let margin = STUDENT * (squares / (count - 1.0) / count).sqrt();
    let [middle, low, high] = [mean, mean - margin, mean + margin].map(f64::exp);
    format!("{middle:.2}× ({low:.2} to {high:.2})")
}

fn main() {
    let names: Vec<String> = std::env::args()
        .skip(1)
        .filter(|name| !name.starts_with('-'))
        .collect();
    let mut heuristics = Heuristic::ALL.to_vec();
    heuristics.retain(|heuristic| names.is_empty() || names.contains(&format!("{heuristic:?}")));
    assert!(
        heuristics.len() >= names.len(),
        "the heuristics are {:?}",
        Heuristic::ALL
    );

    // For each heuristic, the shapes on which it acts, with a logarithm for each seed.
    let shapes = shapes();
    let mut results: Vec<Vec<(&Shape, Vec<f64>)>> = vec![Vec::new(); heuristics.len()];
    for shape in &shapes {
        eprintln!("{}", shape.name);
        let mut acting = Vec::from_iter(0..heuristics.len());
        if shape.name == HUGE {
            acting.retain(|&index| heuristics[index] == Heuristic::Bulk);
        } else {
            let first = slowdowns(&shape.problem(0), &heuristics);
            acting.retain(|&index| first[index].is_some());
        }
        if acting.is_empty() {
            continue;
        }
        let mut logs = vec![Vec::new(); acting.len()];
        for seed in 1..=SEEDS {
            let timed = Vec::from_iter(acting.iter().map(|&index| heuristics[index]));
            for (logs, log) in logs.iter_mut().zip(slowdowns(&shape.problem(seed), &timed)) {
                logs.push(log.unwrap_or(0.0));
            }
        }
        for (index, logs) in acting.into_iter().zip(logs) {
            results[index].push((shape, logs));
        }
    }

    println!("| Without | Shapes | Mean slowdown | Greatest | On |\n|---|---|---|---|---|");
    for (heuristic, results) in heuristics.into_iter().zip(results) {
        let Some((best, _)) = results
            .iter()
            .max_by(|a, b| mean(&a.1).total_cmp(&mean(&b.1)))
        else {
            println!("| {heuristic:?} | 0 | | | |");
            continue;
        };
        let of_seed =
            |seed: usize| mean(&Vec::from_iter(results.iter().map(|(_, logs)| logs[seed])));
        let overall = interval(&Vec::from_iter((0..SEEDS as usize).map(of_seed)));
        // The best of many is partly luck, so it is measured again on other seeds.
        let again = |seed| slowdowns(&best.problem(SEEDS + seed), &[heuristic])[0].unwrap_or(0.0);
        let greatest = interval(&Vec::from_iter((1..=SEEDS).map(again)));
        println!(
            "| {heuristic:?} | {} | {overall} | {greatest} | `{}` |",
            results.len(),
            best.name
        );
    }
}
