//! A seeded search for cliffs: problems on which the default algorithm takes many times as long as
//! on a plain one of the same size. Every answer is checked off the clock.
//!
//! The arguments are the number of seeds, the first seed and the number of edges.

mod files;
mod loads;
mod mix;
mod weights;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use bmatch::{Options, Problem, Solution, SolveError, Status, check, solve};

use mix::Mix;

/// A cliff takes this many times as long as its plain neighbour.
const STEEP: u32 = 10;
/// A solve that takes less for each edge is no cliff, however easy its neighbour.
const BRIEF: Duration = Duration::from_nanos(500);
/// A solve is stopped after this many times the least that would be a cliff.
const PATIENCE: u32 = 10;
/// For a plain problem, for each edge.
const PLAIN_LIMIT: Duration = Duration::from_micros(100);
/// What `Status::Optimal` promises, as a share of the chosen weights' magnitudes.
const PROVEN_GAP: f64 = 1e-12;

/// Why an answer is not what its status says, or is no proven optimum although the solve ended.
fn fault(problem: &Problem, solution: &Solution) -> Option<String> {
    let pairs = Vec::from_iter(solution.pairs.iter().map(|edge| (edge.left, edge.right)));
    let distance = match check(problem, &pairs, Some(&solution.certificate)) {
        Ok(checked) => (checked.bound.unwrap_or(f64::INFINITY) - checked.weight).abs(),
        Err(error) => return Some(format!("a wrong answer: {error}")),
    };
    let magnitude: f64 = solution.pairs.iter().map(|edge| edge.weight.abs()).sum();
    let is_sound = solution.status == Status::Stopped || distance <= PROVEN_GAP * magnitude;
    let gap = distance / magnitude;
    (!is_sound).then(|| format!("{}, with a checked gap of {gap:.1e}", solution.status))
}

/// The time of one solve, or what was wrong with it.
fn time(problem: &Problem, limit: Duration) -> Result<Duration, String> {
    let options = Options::default().time_limit(limit);
    let started = Instant::now();
    let outcome = catch_unwind(AssertUnwindSafe(|| solve(problem, &options)));
    let took = started.elapsed();
    match outcome.map_err(|_| "a panic")? {
        Ok(solution) => fault(problem, &solution).map_or(Ok(took), Err),
        Err(SolveError::NoAnswerYet) => Ok(took),
        Err(error) => Err(format!("refused, though it is feasible: {error}")),
    }
}

/// The mix's time over its plain neighbour's, and a description if that makes it a cliff.
fn judge(mix: &Mix) -> Result<(f64, Option<String>), String> {
    let (problem, edges) = (mix.problem(), mix.graph.weights.len() as u32);
    let plain = time(&mix.plain_neighbour(), PLAIN_LIMIT * edges)
        .map_err(|fault| format!("on its plain neighbour, {fault}"))?;
    let least = (STEEP * plain).max(BRIEF * edges);
    let limit = PATIENCE * least;
    let mut took = time(&problem, limit)?;
    if (least..limit).contains(&took) {
        // A busy machine seldom slows down two solves.
        took = took.min(time(&problem, limit)?);
    }
    let ratio = took.div_duration_f64(plain);
    if took < least {
        return Ok((ratio, None));
    }
    let reweighed = time(&mix.with_plain_weights(), limit)
        .map_err(|fault| format!("with plain weights, {fault}"))?;
    let shown = |took: Duration| match took < limit {
        true => format!("{took:.1?}"),
        false => format!("stopped after {took:.1?} under a limit of {limit:.1?}"),
    };
    let [took, reweighed] = [took, reweighed].map(shown);
    let text = format!("{took}: {ratio:.0}× its neighbour; with plain weights {reweighed}");
    Ok((ratio, Some(text)))
}

fn arguments() -> Option<(u64, u64, u64)> {
    let given = Vec::from_iter(std::env::args().skip(1).filter(|it| it != "--bench"));
    let at = |at: usize, default| given.get(at).map_or(default, String::as_str);
    let (count, first): (u64, u64) = (at(0, "100").parse().ok()?, at(1, "0").parse().ok()?);
    let edges: f64 = at(2, "1e5").parse().ok()?;
    let is_valid = given.len() <= 3 && count > 0 && (1e3..=1e9).contains(&edges);
    is_valid.then_some((first, first.checked_add(count)?, edges as u64))
}

fn main() -> ExitCode {
    let Some((first, end, edges)) = arguments() else {
        eprintln!("usage: just cliffs [SEEDS [FIRST [EDGES]]], with 1e3 to 1e9 edges");
        return ExitCode::from(2);
    };
    let (mut ratios, mut cliffs, mut faults) = (Vec::new(), 0, 0);
    for seed in first..end {
        let mix = Mix::draw(seed, edges);
        if end - first == 1 {
            let command = files::write(&mix, seed).expect("the build's folder can be written");
            println!("{}\n{command}", mix.name);
        }
        let finding = match judge(&mix) {
            Ok((ratio, cliff)) => {
                ratios.push(ratio);
                cliff.inspect(|_| cliffs += 1)
            }
            Err(fault) => {
                faults += 1;
                Some(format!("FAULT: {fault}"))
            }
        };
        if let Some(finding) = finding {
            let name = &mix.name;
            println!("just cliffs 1 {seed} {edges}\n    {name}\n    {finding}");
        }
    }
    println!(
        "Mixes: {}. Cliffs: {cliffs}. Faults: {faults}.",
        end - first
    );
    ratios.sort_by(f64::total_cmp);
    if let Some(median) = ratios.get(ratios.len() / 2) {
        println!("The median mix takes {median:.1} times as long as its plain neighbour.");
    }
    u8::from(cliffs + faults > 0).into()
}
