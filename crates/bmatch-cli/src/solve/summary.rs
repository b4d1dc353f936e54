//! The summary of a solve, for a person.

use std::path::Path;

use bmatch::{Loads, Problem, Side, Solution, Status};
use bmatch_io::{Instance, Labels};
use clap::ValueEnum;

use super::interrupt;
use super::outputs::Outputs;
use super::report::Report;
use crate::figures::{count, percent, table, total};
use crate::problem_args::is_dash;

/// What the summary needs of an instance, which is gone once the problem is built.
pub struct Input {
    description: String,
    listed_edges: usize,
    capacities: [Loads; 2],
}

impl Input {
    pub fn of(path: &Path, instance: &Instance) -> Self {
        Self {
            description: format!(
                "{}: {}",
                name(path, "standard input"),
                instance.description()
            ),
            listed_edges: instance.edge_count(),
            capacities: [Side::Left, Side::Right].map(|side| instance.capacities(side).clone()),
        }
    }
}

/// The vertices with fewer pairs than their stated capacity. Those that ran out of edges count:
/// a paper that wants three reviews and has two bids is one that its organiser must hear of.
pub fn under_capacity(
    input: &Input,
    problem: &Problem,
    solution: &Solution,
    side: Side,
) -> Vec<u32> {
    let mut spare = match &input.capacities[side as usize] {
        Loads::Same(capacity) => vec![*capacity; problem.vertex_count(side)],
        Loads::Each(capacities) => capacities.clone(),
    };
    for pair in &solution.pairs {
        spare[[pair.left, pair.right][side as usize] as usize] -= 1;
    }
    (0..)
        .zip(spare)
        .filter_map(|(vertex, spare)| (spare > 0).then_some(vertex))
        .collect()
}

pub fn text(
    input: &Input,
    report: &Report,
    solution: &Solution,
    labels: &Labels,
    spare: &[Vec<u32>; 2],
    outputs: &Outputs,
) -> String {
    let algorithm = report
        .algorithm
        .to_possible_value()
        .map(|value| value.get_name().to_owned());
    let accuracy = match report.epsilon {
        0.0 => String::new(),
        epsilon => format!(" at epsilon {epsilon}"),
    };
    let time = format!(
        "{:.3} s to read, {:.3} s to solve by {}{accuracy}",
        report.read_seconds,
        report.solve_seconds,
        algorithm.unwrap_or_default(),
    );
    let pairs = match &outputs.pairs {
        Some(path) => format!(", written to {}", name(path, "standard output")),
        None if solution.pairs.is_empty() => String::new(),
        None => " (-o FILE writes them, and -o - prints them)".to_owned(),
    };
    let mut rows = vec![
        ("Read", input.description.clone()),
        ("Graph", graph(input, report)),
        ("Pairs", count(solution.pairs.len()) + &pairs),
        ("Weight", total(solution.weight)),
        ("Status", status(solution)),
        (
            "Under capacity",
            spare_vertices(labels, Side::Left, &spare[0]),
        ),
        ("", spare_vertices(labels, Side::Right, &spare[1])),
    ];
    let certificate = outputs.certificate.as_ref();
    rows.extend(certificate.map(|path| ("Certificate", name(path, "standard output"))));
    rows.push(("Time", time));
    table(&rows)
}

fn name(path: &Path, dash: &str) -> String {
    match is_dash(path) {
        true => dash.to_owned(),
        false => path.display().to_string(),
    }
}

fn graph(input: &Input, report: &Report) -> String {
    let (vertices, edges) = (
        report.vertices.unwrap_or_default(),
        report.edges.unwrap_or(0),
    );
    let merged = match input.listed_edges - edges {
        0 => String::new(),
        1 => " (1 repeat merged)".to_owned(),
        repeats => format!(" ({} repeats merged)", count(repeats)),
    };
    let [left, right, shown] = [vertices.left, vertices.right, edges].map(count);
    let plural = if edges == 1 { "" } else { "s" };
    format!("{left} left and {right} right vertices, {shown} edge{plural}{merged}")
}

fn status(solution: &Solution) -> String {
    let how = match solution.status {
        Status::Stopped if interrupt::requested() => "stopped by Ctrl-C".to_owned(),
        Status::Stopped => "stopped at the time limit".to_owned(),
        status => status.to_string(),
    };
    let (gap, bound) = (percent(solution.gap()), total(solution.bound));
    format!("{how}, proven gap {gap} (bound {bound})")
}

fn spare_vertices(labels: &Labels, side: Side, vertices: &[u32]) -> String {
    match vertices.len() {
        0 => format!("{side}: none"),
        length => format!(
            "{side}: {} ({})",
            count(length),
            labels.list(side, vertices)
        ),
    }
}
