//! Which problems take the [direct](super::direct) path, and what is made of its result.

use std::borrow::Cow;

use super::direct::{Direct, NONE};
use super::needs::Needs;
use super::parts;
use crate::certificate::{Answer, audit, harmless};
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::graph::grid::Grid;
use crate::graph::scan::Utilities;
use crate::machine::Machine;
use crate::machine::simd::vectorised;
use crate::problem::model::{Graph, Model};
use crate::proof::outcome::Outcome;
use crate::scaled::context::Context;
use crate::scaled::repair::ROUNDING;
use crate::scaled::review::Review;
use crate::scaled::tuning::{self, Heuristic};

fn is_small(grid: Grid) -> bool {
    (1..=tuning::DIRECT_CELLS).contains(&(grid.lines * grid.width))
}

/// The best assignment of a small grid's shorter side, unless there is none or rounding may hide it.
pub(crate) fn assign_directly(grid: Grid, machine: Machine) -> Option<Vec<(u32, u32)>> {
    let direct = is_small(grid).then(|| Direct::solve(grid, false, machine.instructions))??;
    let mut chosen = Vec::with_capacity(direct.columns().len());
    chosen.extend(direct.pairs());
    let largest = direct
        .values()
        .into_iter()
        .flatten()
        .fold(0.0, |largest, value| value.abs().max(largest));
    let gains = chosen
        .iter()
        .map(|&(line, place)| grid.gain(line as usize, place as usize));
    (0.125 * ROUNDING * largest <= harmless(gains)).then_some(chosen)
}

/// Solves a small matrix with capacities of 1, or an edge list that falls into such parts.
pub(crate) fn solve<'a>(model: &Model<'a>, context: &mut Context) -> Option<Outcome<'a>> {
    let units = model
        .quotas
        .iter()
        .flatten()
        .all(|quota| quota.capacity == 1);
    if !units || !context.uses.has(Heuristic::Direct) {
        return None;
    }
    let grid = match model.graph {
        Graph::Grid(grid) => grid,
        Graph::Rows(rows) => {
            let pairing = parts::solve(model, rows, context)?;
            let audit = audit(rows, &pairing, model.whole, context.machine);
            return Some(Outcome {
                rows: Cow::Borrowed(rows),
                answer: Answer { pairing, audit },
                is_best: false,
            });
        }
    };
    if !is_small(grid) || context.watch.should_stop(model.graph.size()) {
        return None;
    }
    let needs = Needs::of(model.quotas.each_ref().map(|side| side.iter().copied()))?;
    let direct = Direct::solve(grid, needs == Needs::Neither, context.machine.instructions)?;

    let mut places = vec![NONE; grid.lines];
    direct
        .pairs()
        .for_each(|(line, place)| places[line as usize] = place);
    let held = || {
        (0..)
            .zip(places.iter().copied())
            .filter(|pair| pair.1 != NONE)
    };
    let rows = Adjacency {
        start: offsets(places.iter().map(|&place| u32::from(place != NONE))),
        other: held().map(|pair| pair.1).collect(),
        gain: held()
            .map(|(line, place)| grid.gain(line, place as usize))
            .collect(),
        sorted: true,
    };
    let mut pairing = model.empty_pairing(0);
    pairing.held = EdgeSet::from(&vec![true; rows.edge_count()][..]);
    pairing.count_loads(&rows);
    pairing.values = needs.values(&direct).map(Vec::from_iter);

    let (mut outside, mut utilities) = (Vec::with_capacity(grid.lines), Utilities::default());
    vectorised!(
        context.machine.instructions,
        |lanes| for line in 0..grid.lines {
            outside.push(model.graph.best_outside(
                lanes,
                line,
                &pairing.values[1],
                &rows.other[rows.row(line)],
                &mut utilities,
            ));
        }
    );
    let answer = Review {
        outside: &outside,
        whole: model.whole,
        machine: context.machine,
    }
    .audit(&rows, pairing);
    Some(Outcome {
        rows: Cow::Owned(rows),
        answer,
        is_best: false,
    })
}
