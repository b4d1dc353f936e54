//! Every solver on uniform random graphs, from a built problem to a certified answer.

use std::hint::black_box;

use bmatch::{Algorithm, DuplicateRule, Edge, Options, Prices, Problem, Side};
use criterion::{Bencher, Criterion, SamplingMode, Throughput};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

fn uniform(side: u32, edges: usize, capacity: u32) -> Problem {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let edge = |_| {
        let weight = f64::from(rng.random_range(1..=1_000_000));
        (rng.random_range(0..side), rng.random_range(0..side), weight)
    };
    Problem::builder(side as usize, side as usize)
        .edges((0..edges).map(edge))
        .duplicates(DuplicateRule::Last)
        .capacity(Side::Left, capacity)
        .capacity(Side::Right, capacity)
        .build()
        .expect("the graph is valid")
}

/// The yardstick: one scalar loop that reads each edge and the values of its two ends.
fn plain_pass(bencher: &mut Bencher, problem: &Problem) {
    let edges: Vec<_> = problem.edges().collect();
    let values = bmatch::solve(problem, &Options::default())
        .expect("the problem is feasible")
        .certificate;
    let surplus = |edge: &Edge| {
        edge.weight - values.left[edge.left as usize] - values.right[edge.right as usize]
    };
    bencher.iter(|| {
        black_box(&edges)
            .iter()
            .map(|edge| surplus(edge).max(0.0))
            .sum::<f64>()
    });
}

fn solvers(criterion: &mut Criterion) {
    let paper = || {
        Options::default()
            .algorithm(Algorithm::Multiplicative)
            .epsilon(0.1)
    };
    let solvers = [
        ("greedy", Options::default().algorithm(Algorithm::Greedy)),
        ("b-suitor", Options::default().algorithm(Algorithm::BSuitor)),
        ("additive-0.1", paper().algorithm(Algorithm::Additive)),
        ("ladder-0.1", paper().algorithm(Algorithm::Ladder)),
        ("scaled-optimum", Options::default()),
        ("scaled-0.001", Options::default().epsilon(0.001)),
        ("scaled-0.01", Options::default().epsilon(0.01)),
        ("multiplicative-0.1-heap", paper().prices(Prices::Heap)),
        ("multiplicative-0.1-bucket", paper().prices(Prices::Bucket)),
        ("multiplicative-0.1-scan", paper().prices(Prices::Scan)),
    ];
    for (side, capacity) in [(50_000, 5), (4_000, 64)] {
        let problem = uniform(side, 1_000_000, capacity);
        let mut group = criterion.benchmark_group(format!("uniform-{capacity}"));
        group.throughput(Throughput::Elements(problem.edge_count() as u64));
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.bench_function("plain-pass", |bencher| plain_pass(bencher, &problem));
        for (name, options) in &solvers {
            group.bench_function(*name, |bencher| {
                bencher.iter(|| bmatch::solve(&problem, options).expect("the problem is feasible"));
            });
        }
        group.finish();
    }
}

criterion::criterion_group!(benches, solvers);
criterion::criterion_main!(benches);
