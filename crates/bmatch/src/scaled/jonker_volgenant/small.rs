//! Which problems take the [direct](super::direct) path, and what is made of its result.

use std::borrow::Cow;

use super::direct::{Direct, NONE};
use crate::certificate::harmless;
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

/// The pairs of a grid, as line and place.
fn pairs(direct: &Direct) -> impl Iterator<Item = (u32, u32)> + '_ {
    let pairs = (0..)
        .zip(direct.columns().iter().copied())
        .filter(|pair| pair.1 != NONE);
    pairs.map(|(row, column)| {
        if direct.transposed {
            (column, row)
        } else {
            (row, column)
        }
    })
}

/// The best assignment of a small grid's shorter side, unless there is none or rounding may hide it.
pub(crate) fn assign_directly(grid: Grid, machine: Machine) -> Option<Vec<(u32, u32)>> {
    let direct = is_small(grid).then(|| Direct::solve(grid, false, machine.instructions))??;
    let mut chosen = Vec::with_capacity(direct.columns().len());
    chosen.extend(pairs(&direct));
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

/// Solves a small matrix with capacities of 1, if one side or neither must be served in full.
pub(crate) fn solve<'a>(model: &Model<'a>, context: &mut Context) -> Option<Outcome<'a>> {
    let Graph::Grid(grid) = model.graph else {
        return None;
    };
    let units = is_small(grid)
        && model
            .quotas
            .iter()
            .flatten()
            .all(|quota| quota.capacity == 1);
    if !units
        || !context.uses.has(Heuristic::Direct)
        || context.watch.should_stop(model.graph.size())
    {
        return None;
    }
    let (shorter, square) = (
        usize::from(grid.lines > grid.width),
        grid.lines == grid.width,
    );
    let all = |side: usize, minimum| {
        model.quotas[side]
            .iter()
            .all(|quota| quota.minimum == minimum)
    };
    let optional = !model.has_minimums();
    let served = all(shorter, 1) && (square || all(1 - shorter, 0));
    if !(optional || served || (square && all(1 - shorter, 1))) {
        return None;
    }
    let direct = Direct::solve(grid, optional, context.machine.instructions)?;

    let mut places = vec![NONE; grid.lines];
    pairs(&direct).for_each(|(line, place)| places[line as usize] = place);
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
    // The side that need not be served may have no negative value.
    let [values, prices] = direct.values();
    let shift = if optional || served {
        0.0
    } else {
        values.iter().fold(0.0, |lowest, value| value.min(lowest))
    };
    pairing.values[shorter] = values.iter().map(|value| value - shift).collect();
    pairing.values[1 - shorter] = prices.iter().map(|price| price + shift).collect();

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
