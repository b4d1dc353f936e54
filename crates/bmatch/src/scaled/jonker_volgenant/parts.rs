//! An edge list that falls into small, dense parts, such as the frames of a video.
//!
//! Each part is copied into a matrix that stays in the cache, and solved [directly](super::direct).

use super::direct::Direct;
use super::needs::Needs;
use crate::certificate::Pairing;
use crate::graph::adjacency::{Adjacency, degrees, offsets, slots};
use crate::graph::grid::{Cells, Grid};
use crate::problem::model::Model;
use crate::scaled::context::Context;
use crate::scaled::tuning;

/// For each right vertex, one that names its part. `None` as soon as a part is too wide, which in a
/// connected graph takes few of the edges.
fn name_parts(rows: &Adjacency, rights: usize) -> Option<Vec<u32>> {
    let (mut names, mut sizes) = (Vec::from_iter(0..rights as u32), vec![1u8; rights]);
    let find = |names: &[u32], mut right: u32| {
        while names[right as usize] != right {
            right = names[right as usize];
        }
        right
    };
    for left in 0..rows.vertex_count() {
        let ends = &rows.other[rows.row(left)];
        let Some(mut name) = ends.first().map(|&first| find(&names, first)) else {
            continue;
        };
        for &right in ends {
            let mut other = if names[right as usize] == name {
                name
            } else {
                find(&names, right)
            };
            if other != name {
                let size = sizes[name as usize].checked_add(sizes[other as usize])?;
                if sizes[other as usize] > sizes[name as usize] {
                    std::mem::swap(&mut name, &mut other);
                }
                (names[other as usize], sizes[name as usize]) = (name, size);
            }
        }
    }
    Some(
        (0..rights as u32)
            .map(|right| find(&names, right))
            .collect(),
    )
}

/// The vertices in order of their parts' `names`, and where each part's begin.
fn grouped(names: &[u32], count: usize) -> (Vec<u32>, Vec<u32>) {
    let (start, mut vertices) = (offsets(degrees(names, count)), vec![0; names.len()]);
    (0..)
        .zip(slots(names, &start))
        .for_each(|(vertex, slot)| vertices[slot as usize] = vertex);
    (vertices, start)
}

/// The optimum of a model with capacities of 1, if its parts are dense and each can be solved directly.
pub(super) fn solve(model: &Model, rows: &Adjacency, context: &mut Context) -> Option<Pairing> {
    let count = model.quotas[1].len();
    let of_rights = name_parts(rows, count)?;
    // Rows with no edges are in a last part, with no columns.
    let name = |left| {
        rows.other[rows.row(left)]
            .first()
            .map_or(count as u32, |&right| of_rights[right as usize])
    };
    let of_lefts: Vec<u32> = (0..rows.vertex_count()).map(name).collect();
    let sides = [&of_lefts, &of_rights].map(|names| grouped(names, count + 1));
    let parts = (0..=count).map(|part| {
        sides
            .each_ref()
            .map(|(vertices, start)| &vertices[start[part] as usize..start[part + 1] as usize])
    });
    let parts = parts.filter(|[lefts, rights]| lefts.len() + rights.len() > 0);
    let needs = |part: [&[u32]; 2]| {
        Needs::of([0, 1].map(|side| {
            part[side]
                .iter()
                .map(move |&vertex| model.quotas[side][vertex as usize])
        }))
    };
    let mut total = 0;
    for part @ [lefts, rights] in parts.clone() {
        let cells = lefts.len() * rights.len();
        total += needs(part).and((cells <= tuning::DIRECT_CELLS).then_some(cells))?;
    }
    if total > tuning::CELLS_PER_EDGE * rows.edge_count() {
        return None;
    }

    let (mut pairing, mut cells, mut places) = (
        model.empty_pairing(rows.edge_count()),
        Vec::new(),
        vec![0; count],
    );
    for part @ [lefts, rights] in parts.filter(|[lefts, rights]| lefts.len() * rights.len() > 0) {
        (0..)
            .zip(rights)
            .for_each(|(place, &right)| places[right as usize] = place);
        cells.clear();
        cells.resize(lefts.len() * rights.len(), f64::NEG_INFINITY);
        for (line, &left) in cells.chunks_exact_mut(rights.len()).zip(lefts) {
            let row = rows.row(left as usize);
            for (&right, &gain) in rows.other[row.clone()].iter().zip(&rows.gain[row]) {
                line[places[right as usize]] = gain;
            }
        }
        let grid = Grid {
            cells: Cells::Double(&cells),
            lines: lefts.len(),
            width: rights.len(),
            sign: 1.0,
        };
        let needs = needs(part)?;
        let direct = Direct::solve(grid, needs == Needs::Neither, context.machine.instructions)?;
        for (line, place) in direct.pairs() {
            let (row, right) = (
                rows.row(lefts[line as usize] as usize),
                rights[place as usize],
            );
            pairing
                .held
                .insert(row.start + rows.other[row].iter().position(|&end| end == right)?);
        }
        for (side, values) in needs.values(&direct).into_iter().enumerate() {
            (part[side].iter().zip(values))
                .for_each(|(&vertex, value)| pairing.values[side][vertex as usize] = value);
        }
        if context.watch.should_stop(cells.len()) {
            return None;
        }
    }
    pairing.count_loads(rows);
    Some(pairing)
}
