//! The tables that every report has: results, failures and provenance.

use std::collections::BTreeSet;

use crate::analysis::exhibit::{Cell, Point, Table};
use crate::analysis::group::{Namer, cases, split};
use crate::analysis::number::{count, duration, first_few, precise, short};
use crate::analysis::run::{Run, own_counters};
use crate::analysis::sample::figure;
use crate::config::formula::Formula;
use crate::records::Sweep;

fn joined(items: impl IntoIterator<Item = String>) -> String {
    let mut distinct = Vec::new();
    for item in items {
        if !item.is_empty() && !distinct.contains(&item) {
            distinct.push(item);
        }
    }
    distinct.join(", ")
}

fn seeds(runs: &[&Run]) -> String {
    joined(
        runs.iter()
            .filter_map(|run| Some(run.get("seed")?.to_string())),
    )
}

/// A row for each solver on each graph, over the seeds.
pub(super) fn results(runs: &[&Run]) -> Table {
    type Column = (
        &'static str,
        &'static str,
        fn(Point) -> f64,
        fn(f64) -> String,
    );
    let columns: [Column; 10] = [
        ("Edges", "edges", |all| all.y, short),
        ("Mean time", "seconds", |all| all.y, duration),
        ("Shortest", "seconds", |all| all.low, duration),
        ("Longest", "seconds", |all| all.high, duration),
        ("Best ratio", "ratio", |all| all.high, precise),
        ("Mean ratio", "ratio", |all| all.y, precise),
        ("Worst ratio", "ratio", |all| all.low, precise),
        ("Worst proven gap", "gap", |all| all.high, short),
        ("Pops per edge", "pops / edges", |all| all.y, short),
        ("Peak memory (MB)", "memory_mb", |all| all.high, short),
    ];
    let columns =
        columns.map(|(name, measure, pick, format)| (name, Formula::fixed(measure), pick, format));
    let is_used = |measure: &Formula| runs.iter().any(|run| run.value(measure).is_some());
    let columns: Vec<_> = columns
        .into_iter()
        .filter(|column| is_used(&column.1))
        .collect();

    let mut table = Table::new(
        "Each solver on each graph, over all seeds and repeats",
        &["Graph", "Solver"],
    );
    let has_status = runs.iter().any(|run| !run.is_ok());
    table.header.extend(has_status.then(|| "Status".to_owned()));
    table
        .header
        .extend(columns.iter().map(|column| column.0.to_owned()));
    let (graphs, solvers) = (Namer::graphs(runs, None), Namer::solvers(runs, None));
    for case in cases(runs) {
        let mut row = vec![
            Cell::Text(graphs.name(case[0])),
            Cell::Text(solvers.name(case[0])),
        ];
        let statuses = case.iter().map(|run| run.text("status").to_owned());
        row.extend(has_status.then(|| Cell::Text(joined(statuses))));
        row.extend(columns.iter().map(|(_, measure, pick, format)| {
            Cell::number(Point::spread(0.0, &case, measure).map(pick), *format)
        }));
        table.rows.push(row);
    }
    table
}

/// The solvers' own counters, if they have any.
pub(super) fn counters(runs: &[&Run]) -> Option<Table> {
    let names = own_counters(runs.iter().copied());
    let mut table = Table::new(
        "The solvers' own counters, as means over the seeds",
        &["Graph", "Solver"],
    );
    table
        .header
        .extend(names.iter().map(|&name| name.to_owned()));
    let (graphs, solvers) = (Namer::graphs(runs, None), Namer::solvers(runs, None));
    for case in cases(runs) {
        if !own_counters(case.iter().copied()).is_empty() {
            let middle = |name: &&str| figure(&case, &Formula::column(name));
            let row = [graphs.name(case[0]), solvers.name(case[0])].map(Cell::Text);
            let counts = names.iter().map(|name| Cell::number(middle(name), short));
            table.rows.push(row.into_iter().chain(counts).collect());
        }
    }
    (!table.rows.is_empty()).then_some(table)
}

/// Every run that failed, broke its promise or is missing.
pub(super) fn failures(runs: &[&Run]) -> Table {
    let mut table = Table::new(
        "What went wrong",
        &["Graph", "Solver", "Seeds", "Status", "Reason"],
    );
    let (graphs, solvers) = (Namer::graphs(runs, None), Namer::solvers(runs, None));
    let failed: Vec<&Run> = runs.iter().copied().filter(|run| !run.is_ok()).collect();
    let key = |run: &Run| format!("{} {} {}", run.case, run.text("status"), run.text("reason"));
    for (_, runs) in split(&failed, key) {
        let run = runs[0];
        let names = [graphs.name(run), solvers.name(run), seeds(&runs)].map(Cell::Text);
        let outcome = ["status", "reason"].map(|column| run.text(column).into());
        table.rows.push(names.into_iter().chain(outcome).collect());
    }
    table
}

/// What a reader must know before trusting the figures, a sentence each.
pub(super) fn problems(sweep: &Sweep, runs: &[&Run]) -> Vec<String> {
    let failed: Vec<&Run> = runs.iter().copied().filter(|run| !run.is_ok()).collect();
    let (graphs, solvers) = (Namer::graphs(runs, None), Namer::solvers(runs, None));
    let some = |namer: &Namer, runs: &[&Run]| {
        first_few(namer.split(runs).into_iter().map(|group| group.0))
    };
    let mut problems = Vec::new();
    for (status, failed) in split(&failed, |run| run.text("status").to_owned()) {
        let (all, who, place) = (
            count(runs.len(), "result"),
            some(&solvers, &failed),
            some(&graphs, &failed),
        );
        problems.push(format!(
            "{} of {all}: {status}. Solvers: {who}. Graphs: {place}.",
            failed.len()
        ));
    }
    problems.extend(not_interleaved(sweep));
    if sweep.mixed_hardware() {
        let machines = sweep.setups.iter().map(|setup| &setup.machine);
        let machines = machines.map(|it| format!("{} ({})", it.cpu, count(it.threads, "thread")));
        problems.push(format!(
            "Mixed hardware: {}. Times compare within a graph, and not between graphs.",
            joined(machines)
        ));
    }
    if sweep
        .setups
        .iter()
        .any(|setup| setup.build.profile == "debug")
    {
        problems.push("Measured with a debug build, whose times say little.".to_owned());
    }
    problems
}

/// Names the solvers that never took turns with the one measured last on a graph.
fn not_interleaved(sweep: &Sweep) -> Option<String> {
    let (mut graphs, mut earlier, mut later) = (0, BTreeSet::new(), BTreeSet::new());
    for records in sweep.records.chunk_by(|a, b| a.graph.id == b.graph.id) {
        let timed = || records.iter().filter(|record| !record.sittings.is_empty());
        let Some(last) = timed().max_by_key(|record| record.sittings.first()) else {
            continue;
        };
        let (apart, together): (Vec<_>, Vec<_>) =
            timed().partition(|it| it.sittings.is_disjoint(&last.sittings));
        if !apart.is_empty() {
            graphs += 1;
            earlier.extend(apart.iter().map(|record| record.solver.label.clone()));
            later.extend(together.iter().map(|record| record.solver.label.clone()));
        }
    }
    (graphs > 0).then(|| {
        format!(
            "Times were not interleaved on {}, so a change in the machine's load may pass for a \
             difference in speed. Measured earlier: {}. Later: {}. --fresh measures them together.",
            count(graphs, "graph"),
            first_few(earlier),
            first_few(later),
        )
    })
}

pub(super) fn provenance(sweep: &Sweep, runs: &[&Run]) -> Table {
    let mut facts = Vec::new();
    for (position, setup) in sweep.setups.iter().enumerate() {
        let (build, machine) = (&setup.build, &setup.machine);
        let here = sweep
            .records
            .iter()
            .filter(|record| record.setup == position)
            .count();
        let commit = build.commit.as_deref().unwrap_or("unknown");
        let memory = machine
            .memory_gib
            .map(|gib| format!("{gib} GiB"))
            .unwrap_or_default();
        let threads = count(machine.threads, "thread");
        facts.extend([
            (
                "Measured",
                format!("{} from {}", count(here, "result"), setup.started),
            ),
            (
                "Build",
                format!(
                    "bmatch {}, commit {commit}, {}",
                    build.version, build.profile
                ),
            ),
            ("Compiler", build.compiler.clone()),
            (
                "Machine",
                joined([machine.cpu.clone(), threads, memory, machine.system.clone()]),
            ),
        ]);
    }
    let sources = split(runs, |run| run.text("optimum_source").to_owned());
    let sources = sources
        .iter()
        .filter(|(source, _)| !source.is_empty())
        .map(|(source, runs)| {
            let graphs: BTreeSet<&str> = runs.iter().map(|run| run.graph_id.as_str()).collect();
            format!("{source} on {}", count(graphs.len(), "graph"))
        });
    let programs = sweep.records.iter().map(|record| &record.solver);
    let programs =
        programs.filter_map(|it| Some(format!("{} ({})", it.name, it.version.as_ref()?)));
    facts.extend([
        ("Seeds", seeds(runs)),
        (
            "Timed repeats",
            joined(
                runs.iter()
                    .filter_map(|run| Some(run.get("samples")?.to_string())),
            ),
        ),
        ("Source of the optimum", joined(sources)),
        (
            "LP back end",
            joined(
                sweep
                    .setups
                    .iter()
                    .map(|setup| setup.build.lp_backend.clone()),
            ),
        ),
        ("Outside programs", joined(programs)),
    ]);
    let mut table = Table::new("", &["What", "Value"]);
    let facts = facts.into_iter().filter(|(_, value)| !value.is_empty());
    table
        .rows
        .extend(facts.map(|(what, value)| vec![what.into(), Cell::Text(value)]));
    table
}

/// The sweep's remarks and those of outside programs, each once.
pub(super) fn notes(sweep: &Sweep) -> Vec<String> {
    let of_programs = sweep.records.iter().filter_map(|record| {
        let note = record.answer.as_ref()?.note.as_ref()?;
        Some(format!(
            "{} on {}: {note}",
            record.solver.name, record.graph.name
        ))
    });
    let mut seen = BTreeSet::new();
    sweep
        .notes
        .iter()
        .cloned()
        .chain(of_programs)
        .filter(|note| seen.insert(note.clone()))
        .collect()
}
