//! The summary of a solve, for a person.

use std::path::Path;

use bmatch::{Loads, Problem, Side, Solution, Status};
use bmatch_io::{Choices, Instance, Labels, ProblemOptions, Tally};
use clap::ValueEnum;

use super::interrupt;
use super::outputs::Outputs;
use super::report::Report;
use crate::figures::{count, ordinal, percent, table, total};
use crate::problem_args::is_dash;

/// What the summary needs of an instance, which is gone once the problem is built.
pub struct Input {
    description: String,
    notes: Vec<String>,
    listed_edges: usize,
    /// Whether options add edges to those listed, or take some away.
    changes_edges: bool,
    pub capacities: [Loads; 2],
    pub choices: Option<Choices>,
}

/// A solution, and how each vertex fared in it.
pub struct Answer<'a> {
    pub problem: &'a Problem,
    pub solution: &'a Solution,
    pub spare: [Vec<u32>; 2],
    pub tally: Option<Tally>,
}

impl Input {
    pub fn of(path: &Path, instance: &Instance, options: &ProblemOptions) -> Self {
        Self {
            description: format!(
                "{}: {}",
                name(path, "standard input"),
                instance.description()
            ),
            notes: instance.notes().to_vec(),
            listed_edges: instance.edge_count(),
            changes_edges: options.missing.or(options.cutoff).is_some()
                || !options.forbid.is_empty(),
            choices: instance.choices().cloned(),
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
    answer: &Answer,
    labels: &Labels,
    outputs: &Outputs,
) -> String {
    let Answer {
        problem,
        solution,
        spare,
        tally,
    } = answer;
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
    let size = if problem.wants_most_pairs() {
        ", the most possible"
    } else {
        ""
    };
    let mut rows = vec![("Read", input.description.clone())];
    rows.extend(input.notes.iter().map(|note| ("", note.clone())));
    rows.push(("Graph", graph(input, report)));
    rows.extend(goal(problem, tally.is_some()).map(|goal| ("Goal", goal)));
    rows.push(("Pairs", count(solution.pairs.len()) + size + &pairs));
    rows.extend(
        tally
            .iter()
            .map(|tally| ("Choices", choices(tally, labels))),
    );
    rows.extend([
        ("Weight", total(solution.weight)),
        ("Status", status(solution)),
        (
            "Under capacity",
            spare_vertices(labels, Side::Left, &spare[0]),
        ),
        ("", spare_vertices(labels, Side::Right, &spare[1])),
    ]);
    let certificate = outputs.certificate.as_ref();
    rows.extend(certificate.map(|path| ("Certificate", name(path, "standard output"))));
    rows.extend(
        outputs
            .trace
            .iter()
            .map(|path| ("Trace", name(path, "standard output"))),
    );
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
    let merged = match input.listed_edges.saturating_sub(edges) {
        _ if input.changes_edges => format!(" ({} listed)", count(input.listed_edges)),
        0 => String::new(),
        1 => " (1 repeat merged)".to_owned(),
        repeats => format!(" ({} repeats merged)", count(repeats)),
    };
    let [left, right, shown] = [vertices.left, vertices.right, edges].map(count);
    let plural = if edges == 1 { "" } else { "s" };
    format!("{left} left and {right} right vertices, {shown} edge{plural}{merged}")
}

/// What was sought, where that is more than the best total.
fn goal(problem: &Problem, is_ranked: bool) -> Option<String> {
    let (total, implied) = match problem.minimizes() {
        true => ("least", "--minimize --most-pairs"),
        false => ("greatest", "--most-pairs"),
    };
    let why = if is_ranked {
        format!(" (ranks imply {implied})")
    } else {
        String::new()
    };
    problem
        .wants_most_pairs()
        .then(|| format!("the most pairs, and then the {total} total{why}"))
}

/// `1st: 7, 2nd: 2, none: 1 (S4)`. Past the third, only the ranks that somebody got are shown.
fn choices(tally: &Tally, labels: &Labels) -> String {
    let ranks = (1..)
        .zip(&tally.by_rank)
        .filter(|&(rank, &pairs)| rank <= 3 || pairs > 0);
    let mut parts: Vec<String> = ranks
        .map(|(rank, &pairs)| format!("{}: {}", ordinal(rank), count(pairs)))
        .collect();
    parts.extend((tally.unranked > 0).then(|| format!("not ranked: {}", count(tally.unranked))));
    parts.push(match tally.no_choice.len() {
        0 => "none: 0".to_owned(),
        length => format!(
            "none: {} ({})",
            count(length),
            labels.list(Side::Left, &tally.no_choice)
        ),
    });
    parts.join(", ")
}

fn status(solution: &Solution) -> String {
    let how = match solution.status {
        Status::Stopped if interrupt::requested() => "stopped by Ctrl-C".to_owned(),
        Status::Stopped => "stopped at the time limit".to_owned(),
        Status::Unproven => "the requested gap was not reached".to_owned(),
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
