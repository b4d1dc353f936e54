//! Dolan and Moré's performance profile: the share of graphs on which a solver is within a factor
//! of the best.

use std::collections::{BTreeSet, HashMap};

use super::exhibit::{Axis, Figure, Panel, Point, Series, Stroke};
use super::field::{Field, fields};
use super::group::{Namer, split};
use super::number::{count, first_few, precise};
use super::run::Run;
use super::sample;
use crate::config::formula::Formula;

/// A share of fewer graphs than this says nothing.
const FEWEST_GRAPHS: usize = 3;
const MOST_PANELS: usize = 9;
/// A solver that rounds its weights, or works to a tolerance, may promise this and count as exact.
const EXACT: f64 = 1e-6;

fn promise(run: &Run) -> Option<f64> {
    run.number("promise").or(run.number("epsilon"))
}

fn class(run: &Run) -> String {
    match promise(run) {
        None => "no promise".to_owned(),
        Some(..=EXACT) => "exact".to_owned(),
        Some(loss) => format!("within {}%", precise(100.0 * loss)),
    }
}

/// A panel for each promise, or several if its solvers were given different graphs.
pub(crate) fn figure(runs: &[&Run]) -> Option<Figure> {
    let tried: Vec<&Run> = runs.iter().copied().filter(|run| run.was_tried()).collect();
    let full = Namer::solvers(&tried, None);
    let fewest_shapes = split(&tried, |run| run.shape.clone()).len().min(2);
    let (mut panels, mut absent) = (Vec::new(), Vec::new());
    let mut classes = split(&tried, class);
    let looseness = |runs: &[&Run]| promise(runs[0]).unwrap_or(f64::INFINITY);
    classes.sort_by(|a, b| looseness(&a.1).total_cmp(&looseness(&b.1)));
    for (class, members) in classes {
        let namer = match Namer::solvers(&members, None).shows("epsilon") {
            true => full.clone(),
            false => full.clone().without(&Namer::epsilon()),
        };
        let solvers = namer.briefly(&tried).split(&members);
        let mut shown = BTreeSet::new();
        for field in fields(&solvers) {
            let names = || field.solvers.iter().map(|(name, _)| name.clone());
            if field.solvers.len() > 1
                && field.graphs.len() >= FEWEST_GRAPHS
                && field.shapes() >= fewest_shapes
                && panels.len() < MOST_PANELS
                && names().any(|name| !shown.contains(&name))
            {
                shown.extend(names());
                panels.push(panel(&class, &field));
            }
        }
        let unseen = solvers.iter().filter(|(name, _)| !shown.contains(name));
        absent.extend(unseen.map(|(_, runs)| full.name(runs[0])));
    }
    let mut caption = "Upper left is better. A panel compares solvers with the same promise, or \
        with none, on graphs that all of them were given. A failed run counts as infinitely slow."
        .to_owned();
    if !absent.is_empty() {
        caption += &format!(" In no panel: {}.", first_few(absent));
    }
    (!panels.is_empty()).then(|| Figure {
        title: "Performance profile".to_owned(),
        caption,
        x: Axis::new("time / the fastest time on the same graph", Some(true)),
        y: Axis {
            include: vec![0.0, 100.0],
            ..Axis::new("graphs within the factor (%)", Some(false))
        },
        rows: Vec::new(),
        panels,
    })
}

fn panel(class: &str, field: &Field) -> Panel {
    // A program may report no time at all, which must not divide.
    let seconds = Formula::fixed("seconds");
    let time = |run: &Run| {
        Some(
            sample::figure(&[run], &seconds)
                .filter(|_| run.is_ok())?
                .max(1e-9),
        )
    };
    let mut best = HashMap::new();
    for run in field.solvers.iter().flat_map(|(_, runs)| runs) {
        let best = best.entry(&run.graph_id).or_insert(f64::INFINITY);
        *best = time(run).map_or(*best, |time| time.min(*best));
    }
    let staircase = |(name, runs): &(String, Vec<&Run>)| {
        let factor = |run: &&Run| Some(time(run)? / best[&run.graph_id]);
        let mut factors: Vec<f64> = runs.iter().filter_map(factor).collect();
        factors.sort_by(f64::total_cmp);
        let factors = [factors.first().copied().unwrap_or(1.0)]
            .into_iter()
            .chain(factors)
            .enumerate();
        let share = |within: usize| 100.0 * within as f64 / runs.len() as f64;
        let points = factors.map(|(within, factor)| Point::exact(factor, share(within)));
        Series::new(name, Stroke::Steps, points).of(runs)
    };
    Panel {
        title: format!("{class}, {}", count(field.graphs.len(), "graph")),
        series: field.solvers.iter().map(staircase).collect(),
    }
}
