//! The summary of a solve, for a person.

use std::path::Path;

use bmatch::{Problem, Side, Solution, Status};
use bmatch_io::{Changes, Instance, Labels, ProblemOptions, Tally};
use clap::ValueEnum;

use super::answer::{Answer, SIDES};
use super::interrupt;
use super::outputs::Outputs;
use super::report::Report;
use super::request::Method;
use crate::figures::{count, ordinal, percent, table, titled, total};
use crate::goals;
use crate::problem_args::is_dash;

/// What the summary needs of an instance, which is gone once the problem is built.
pub struct Input {
    description: String,
    notes: Vec<String>,
    pub listed_edges: usize,
    /// Whether options add edges to those listed, or take some away.
    changes_edges: bool,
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
        }
    }
}

pub fn text(input: &Input, report: &Report, answer: &Answer, outputs: &Outputs) -> String {
    let &Answer {
        problem,
        solution,
        labels,
        ref tally,
        ..
    } = answer;
    // The default algorithm leaves stages to the simplex.
    let method = match report.algorithm {
        Method::Scaled if problem.has_stages() => Method::Simplex,
        method => method,
    };
    let algorithm = method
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
    let units = match answer.context.has_amounts {
        true => format!(" with {} units", count(answer.units())),
        false => String::new(),
    };
    rows.push((
        "Pairs",
        count(solution.pairs.len()) + &units + size + &pairs,
    ));
    if let Some(changed) = &answer.changes {
        rows.extend(titled(
            "Changes",
            changes(changed, answer.context.has_amounts),
        ));
    }
    rows.extend(
        tally
            .iter()
            .map(|tally| ("Choices", choices(tally, labels))),
    );
    rows.extend([
        ("Weight", total(solution.weight)),
        ("Status", status(solution)),
    ]);
    let spreads = || SIDES.into_iter().zip(&answer.spreads);
    let loads = spreads().map(|(side, spread)| spread.tell_loads(side));
    let group_loads = spreads().filter_map(|(side, spread)| spread.tell_group_loads(side, labels));
    rows.extend(titled("Loads", loads.chain(group_loads)));
    rows.extend(titled(
        "Served worst",
        spreads().map(|(side, spread)| spread.tell_worst(side, labels)),
    ));
    let spare = spreads().map(|(side, spread)| spare_vertices(labels, side, &spread.spare));
    rows.extend(titled("Under capacity", spare));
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
    let why = match (is_ranked, problem.minimizes()) {
        (false, _) => "",
        (true, true) => " (ranks imply --minimize --most-pairs)",
        (true, false) => " (ranks imply --most-pairs)",
    };
    let goals = goals::in_order(problem);
    let (last, earlier) = goals.split_last().filter(|_| goals.len() > 1)?;
    Some(format!("{}, and then {last}{why}", earlier.join(", then ")))
}

fn changes(changes: &Changes, are_units: bool) -> Vec<String> {
    let [kept, dropped, added] = [changes.kept, changes.dropped, changes.added].map(count);
    let (units, less, more) = if are_units {
        (" units", "less", "more")
    } else {
        ("", "dropped", "added")
    };
    let mut lines = vec![format!(
        "{kept}{units} kept, {dropped} dropped, {added} added"
    )];
    lines.extend((changes.dropped > 0).then(|| format!("{less}: {}", changes.list(false))));
    lines.extend((changes.added > 0).then(|| format!("{more}: {}", changes.list(true))));
    lines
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
