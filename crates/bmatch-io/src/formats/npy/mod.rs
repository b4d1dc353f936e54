//! NumPy `.npy` arrays: a matrix of weights, or a vector of loads.

mod header;
mod values;

use std::io::Read;

use bmatch::Side;

use crate::dense::Shape;
use crate::edges::Edges;
use crate::error::{Fault, Parsed};
use crate::graph::{Graph, check_size};
use crate::input::Input;
use crate::names::Names;
use crate::weights::{Weights, not_finite, rounding};
use header::Header;
use values::{each, for_each_block, for_each_value};

pub(super) fn read_graph(mut bytes: impl Read, input: &Input) -> Parsed<Graph> {
    let header = Header::read(&mut bytes)?;
    let [rows, columns] = header.shape[..] else {
        let cause = format!(
            "the array has the shape {:?}, and a matrix has two dimensions",
            header.shape
        );
        return Err(Fault::new(cause));
    };
    check_size([rows, columns], header.count()).map_err(Fault::new)?;
    let by_rows = !header.fortran_order;
    let order = if by_rows { "C order" } else { "Fortran order" };
    let how = vec![
        format!("NumPy array of '{}'", header.dtype),
        order.to_owned(),
    ];
    let shape = Shape {
        counts: [rows as usize, columns as usize],
        major: if by_rows { Side::Left } else { Side::Right },
    };
    let fits_single = ["f4", "f2", "i2", "u2", "i1", "u1", "b1"]
        .iter()
        .any(|small| header.dtype.contains(small));
    let (weights, mut edges) = (&input.weights, input.matrix(shape, fits_single));
    let add = |edges: &mut Edges, place: usize, value: f64| match (
        weights.number(value),
        &mut edges.cells,
    ) {
        (Some(weight), Some(cells)) => cells.push(weight),
        (weight, _) => {
            let (row, column) = shape.position(place);
            let fault = || {
                Fault::new(format!(
                    "at [{row}, {column}], {}",
                    not_finite(&value.to_string())
                ))
            };
            edges.add(0, row, column, weight.ok_or_else(fault)?)
        }
    };
    let mut rounded = Vec::new();
    match &*header.dtype {
        "<f4" => for_each_block(&header, &mut bytes, 4, &mut |first, block| {
            let values = each(block, f32::from_le_bytes).map(f64::from);
            add_floats(first, values, weights, &mut edges, add)
        })?,
        "<f8" => for_each_block(&header, &mut bytes, 8, &mut |first, block| {
            add_floats(
                first,
                each(block, f64::from_le_bytes),
                weights,
                &mut edges,
                add,
            )
        })?,
        _ => {
            rounded = for_each_value(&header, &mut bytes, input.options.abs, |place, value| {
                add(&mut edges, place, value)
            })?;
        }
    }
    let is_kept =
        |&&whole: &&i128| weights.number(whole as f64) == Some(Some(weights.signed(whole as f64)));
    let warning = |whole: &i128| Fault::new(rounding(&whole.to_string(), *whole as f64));
    let warnings = Vec::from_iter(rounded.iter().find(is_kept).map(warning));
    let names = [rows, columns].map(|count| Names::Range {
        first: 0,
        count: count as usize,
    });
    Ok(Graph {
        edges,
        names,
        how,
        warnings,
        ..Graph::default()
    })
}

/// The fast path, for the usual floats: a block in which each value is its own weight goes
/// straight into the matrix, and `add` takes the values of any other, each with its place.
fn add_floats(
    first: usize,
    values: impl ExactSizeIterator<Item = f64> + Clone,
    weights: &Weights,
    edges: &mut Edges,
    add: impl Fn(&mut Edges, usize, f64) -> Parsed<()>,
) -> Parsed<()> {
    // With no early exit, this test runs on whole vectors.
    let is_plain = weights.keeps_numbers()
        && values
            .clone()
            .fold(true, |all, value| all & value.is_finite());
    match &mut edges.cells {
        Some(cells) if is_plain => cells.extend(values.map(|value| weights.signed(value))),
        _ => (first..)
            .zip(values)
            .try_for_each(|(place, value)| add(edges, place, value)),
    }
}

/// Visits the values of an array with one row or one column.
pub(crate) fn read_vector(
    mut bytes: impl Read,
    mut visit: impl FnMut(f64) -> Parsed<()>,
) -> Parsed<()> {
    let header = Header::read(&mut bytes)?;
    if header.shape.iter().filter(|&&length| length != 1).count() > 1 {
        let cause = format!(
            "the array has the shape {:?}, not one value per vertex",
            header.shape
        );
        return Err(Fault::new(cause));
    }
    for_each_value(&header, &mut bytes, false, |_, value| visit(value)).map(drop)
}
