//! A mesh whose weights are a row's number plus a column's. Every perfect matching weighs the
//! same, yet the prices that prove it climb along the whole mesh.

use crate::plan::Plan;
use crate::rows::Pairs;
use crate::size::{Given, SIDE_KEYS, nearest};
use crate::{Size, Spec, SpecError, loads};

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    spec.allow(&[SIDE_KEYS, loads::KEYS])?;
    let width = nearest(Given::of(spec)?.left_or(|edges| edges / 4.0)?.sqrt()).max(2.0);
    let cells = width * width;
    let size = Size::checked(spec, cells, cells, 4.0 * cells)?;
    let steps = [0, 1, width as usize, width as usize + 1];
    Plan::new(spec, size, move |_| {
        Pairs::by_row(size, |cell, row| {
            row.extend_to(4, steps.map(|step| ((cell + step) % size.right) as u32))
        })
        .weigh(|row, column| (row + column + 1) as f64)
    })
}
