//! Reading speed, in bytes of input a second, on a million edges held in memory.

use std::fmt::Write;
use std::path::Path;

use bmatch_io::{Instance, ProblemOptions};
use criterion::{Criterion, SamplingMode, Throughput};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

const VERTICES: u32 = 50_000;
const EDGES: u32 = 1_000_000;

/// A file sorted by left vertex, with `row(left, right, weight)` for each line after the header.
fn file(header: &str, row: fn(u32, u32, u32) -> String) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut text = format!("{header}\n");
    for edge in 0..EDGES {
        let left = 1 + edge / (EDGES / VERTICES);
        let line = row(
            left,
            random.random_range(1..=VERTICES),
            random.random_range(1..=1_000_000),
        );
        writeln!(text, "{line}").expect("a string takes any write");
    }
    text
}

fn main() {
    let matrix =
        format!("%%MatrixMarket matrix coordinate real general\n{VERTICES} {VERTICES} {EDGES}");
    let csv = "left,right,weight";
    let files = [
        (
            "mtx integer",
            file(&matrix, |i, j, w| format!("{i} {j} {w}")),
        ),
        (
            "mtx real",
            file(&matrix, |i, j, w| format!("{i} {j} {}", f64::from(w) / 7.0)),
        ),
        ("csv integer", file(csv, |i, j, w| format!("{i},{j},{w}"))),
        (
            "csv real",
            file(csv, |i, j, w| format!("{i},{j},{}", f64::from(w) / 7.0)),
        ),
        (
            "csv crlf",
            file(csv, |i, j, w| format!("{i},{j},{}\r", f64::from(w) / 1e3)),
        ),
        (
            "csv text labels",
            file(csv, |i, j, w| format!("R{i},P{j},{w}")),
        ),
        (
            "csv quoted",
            file(csv, |i, j, w| format!("\"R {i}\",\"P {j}\",{w}")),
        ),
    ];
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("read");
    group.sampling_mode(SamplingMode::Flat);
    let options = ProblemOptions::default();
    for (name, text) in &files {
        group.throughput(Throughput::BytesDecimal(text.len() as u64));
        group.bench_function(*name, |bencher| {
            bencher
                .iter(|| Instance::read_from(text.as_bytes(), Path::new(name), &options).unwrap());
        });
    }
    group.finish();
    criterion.final_summary();
}
