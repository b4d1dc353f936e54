//! Claims that one solver beats the best of its rivals, graph by graph.

use super::exhibit::{Axis, Cell, Figure, Panel, Point, Series, Stroke, Table};
use super::group::{Namer, cases, in_prose, split};
use super::number::{count, short};
use super::run::Run;
use super::statistics::{Estimate, geometric_mean};
use super::{Evidence, Verdict};
use crate::config::claim::{Claim, Speedup};
use crate::records::FailureKind;

/// Our solver and its best rival on one graph.
struct Duel {
    graph: String,
    ours: f64,
    rival: String,
    theirs: f64,
    speedup: Estimate,
}

/// A rival that declines a graph or runs out of time or memory on it has lost, not gone missing.
fn has_lost(run: &Run) -> bool {
    [
        FailureKind::Timeout,
        FailureKind::OutOfMemory,
        FailureKind::Unsupported,
    ]
    .iter()
    .any(|kind| run.text("status") == kind.to_string())
}

fn duel(
    claim: &Claim,
    graph: String,
    ours: &[&Run],
    rivals: &[&Run],
    namer: &Namer,
) -> Option<Duel> {
    let finished = cases(rivals)
        .into_iter()
        .filter(|case| case.iter().all(|run| run.is_finished()));
    let entry = |case: Vec<&Run>| Some((namer.name(case[0]), Estimate::of(&case, &claim.measure)?));
    let (rival, theirs) = finished
        .filter_map(entry)
        .min_by(|a, b| a.1.value.total_cmp(&b.1.value))?;
    let ours = Estimate::of(ours, &claim.measure)?;
    Some(Duel {
        graph,
        ours: ours.value,
        rival,
        theirs: theirs.value,
        speedup: theirs.over(&ours),
    })
}

pub(super) fn judge(claim: &Claim, test: &Speedup, runs: &[&Run], all: &[Run]) -> Evidence {
    let shapes = split(runs, |run| run.shape.clone());
    if cases(runs).len() > shapes.len() {
        let solvers = Namer::solvers(runs, None).split(runs);
        let names = solvers
            .into_iter()
            .map(|group| group.0)
            .collect::<Vec<_>>()
            .join("; ");
        return Evidence::undecided(&format!(
            "`where` must pick one solver, and picks: {names}."
        ));
    }
    let mut rivals = test.against.pick(all);
    rivals.retain(|rival| {
        shapes
            .iter()
            .any(|(shape, ours)| *shape == rival.shape && ours[0].case != rival.case)
    });
    let everyone = Vec::from_iter(all);
    let (graphs, solvers) = (Namer::graphs(runs, None), Namer::solvers(&everyone, None));
    let (mut duels, mut unopposed, mut forfeits) = (Vec::new(), Vec::new(), Vec::new());
    for (shape, ours) in &shapes {
        let graph = graphs.name(ours[0]);
        let rivals: Vec<&Run> = rivals
            .iter()
            .copied()
            .filter(|run| run.shape == *shape)
            .collect();
        if ours.iter().any(|run| has_lost(run) || run.broke_promise())
            && rivals.iter().any(|run| run.is_finished())
        {
            forfeits.push(graph);
        } else {
            match duel(claim, graph.clone(), ours, &rivals, &solvers) {
                Some(duel) => duels.push(duel),
                None => unopposed.push(graph),
            }
        }
    }

    duels.sort_by(|a, b| b.speedup.value.total_cmp(&a.speedup.value));
    let mut evidence = weigh(claim, test, &solvers.name(runs[0]), &duels);
    if !unopposed.is_empty() {
        evidence.verdict = evidence.verdict.max(Verdict::Inconclusive);
        evidence.add(&format!("No comparison on: {}.", unopposed.join("; ")));
    }
    if !forfeits.is_empty() {
        evidence.verdict = Verdict::NotSupported;
        evidence.add(&format!(
            "Only a rival delivered on: {}.",
            forfeits.join("; ")
        ));
    }
    evidence.allow_for(
        rivals
            .iter()
            .filter(|run| !run.is_finished() && !has_lost(run))
            .count(),
    );
    evidence
}

/// What the rival's measure over the solver's is called.
fn gain(claim: &Claim) -> &'static str {
    match claim.measure.reads("seconds") {
        true => "speed-up",
        false => "advantage",
    }
}

fn weigh(claim: &Claim, test: &Speedup, solver: &str, duels: &[Duel]) -> Evidence {
    let Some(worst) = duels
        .iter()
        .min_by(|a, b| a.speedup.value.total_cmp(&b.speedup.value))
    else {
        return Evidence::undecided("No graph has a result from both sides.");
    };
    let mean = Estimate::combine(duels.iter().map(|duel| &duel.speedup), geometric_mean);
    let (mut verdict, mut demands) = (Verdict::Supported, Vec::new());
    if let Some(least) = test.mean_at_least {
        verdict = mean.within(least, f64::INFINITY);
        demands.push(format!(
            "at least {least} in the geometric mean over the graphs"
        ));
    }
    if let Some(least) = test.each_at_least {
        let each = duels
            .iter()
            .map(|duel| duel.speedup.within(least, f64::INFINITY));
        verdict = each.fold(verdict, Verdict::max);
        demands.push(format!("at least {least} on every graph"));
    }
    let mut evidence = Evidence::new(
        verdict,
        format!(
            "Geometric mean over {}: {}. Worst: {} on {}, against {}.",
            count(duels.len(), "graph"),
            mean.factor(),
            worst.speedup.factor(),
            worst.graph,
            worst.rival,
        ),
        format!(
            "The best rival's {} over this solver's is, with its whole 95% interval, {}.",
            claim.label,
            demands.join(" and ")
        ),
    );
    evidence.decider = format!(
        "Mean {} {}; worst {}, on {}.",
        gain(claim),
        mean.factor(),
        worst.speedup.factor(),
        worst.graph
    );
    evidence.table = Some(table(claim, solver, duels));
    evidence
        .figures
        .push(figure(claim, test, solver, duels, &mean));
    evidence
}

fn table(claim: &Claim, solver: &str, duels: &[Duel]) -> Table {
    let ratio = format!("The {} (95% interval)", gain(claim));
    let header = ["Graph", solver, "Best rival", "Its result", &ratio];
    let mut table = Table::new("Graph by graph", &header);
    table.rows.extend(duels.iter().map(|duel| {
        vec![
            duel.graph.as_str().into(),
            Cell::measured(Some(duel.ours), &claim.measure),
            duel.rival.as_str().into(),
            Cell::measured(Some(duel.theirs), &claim.measure),
            Cell::factor(&duel.speedup),
        ]
    }));
    table
}

fn figure(claim: &Claim, test: &Speedup, solver: &str, duels: &[Duel], mean: &Estimate) -> Figure {
    let mut rows: Vec<String> = duels.iter().map(|duel| duel.graph.clone()).collect();
    rows.push("geometric mean".to_owned());
    let last = duels.len();
    let guide = |what: &str, rows: std::ops::Range<usize>, least: f64| {
        let points = rows.map(|row| Point::exact(row as f64, least));
        Series::new(&format!("{what}: {}×", short(least)), Stroke::Guide, points)
    };
    let each = duels
        .iter()
        .zip(0..)
        .map(|(duel, row)| Point::estimated(row.into(), &duel.speedup, 1.0));
    let mut series = vec![
        Series::new("one graph", Stroke::Markers, each),
        Series::new(
            "all graphs",
            Stroke::Markers,
            [Point::estimated(last as f64, mean, 1.0)],
        ),
    ];
    if test.each_at_least.is_none() && test.mean_at_least == Some(1.0) {
        series.push(guide("a tie", 0..last + 1, 1.0));
    } else {
        series.push(match test.each_at_least {
            Some(least) => guide("claimed for each", 0..last, least),
            None => guide("a tie", 0..last, 1.0),
        });
        let mean = test.mean_at_least;
        series.extend(mean.map(|least| guide("claimed mean", last..last + 1, least)));
    }
    let rival = match duels.iter().all(|duel| duel.rival == duels[0].rival) {
        true => in_prose(&duels[0].rival),
        false => "the best rival".to_owned(),
    };
    let solver = in_prose(solver);
    let label = match claim.measure.reads("seconds") {
        true => format!("speed-up of {solver} over {rival} (×)"),
        false => format!("{} of {rival} / that of {solver}", claim.label),
    };
    let mut y = Axis::new(&label, Some(true));
    y.include.push(1.0);
    Figure {
        title: claim.title.clone(),
        caption: "Further right is better. Bars are 95% intervals.".to_owned(),
        y,
        rows,
        panels: vec![Panel::untitled(series)],
        ..Figure::default()
    }
}
