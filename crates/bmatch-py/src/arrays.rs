//! Reads NumPy arrays of any stride, and of each dtype that Python passes on unconverted.

use bmatch::{Loads, MAX_VERTICES};
use numpy::ndarray::ArrayView1;
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::errors::value_error;
use crate::memory::reserve;

pub type Array<'py> = Bound<'py, PyUntypedArray>;

#[derive(FromPyObject)]
pub enum SideLoads<'py> {
    Each(PyReadonlyArray1<'py, u32>),
    Same(u32),
}

impl From<SideLoads<'_>> for Loads {
    fn from(loads: SideLoads) -> Self {
        match loads {
            SideLoads::Each(loads) => Self::Each(loads.as_array().to_vec()),
            SideLoads::Same(load) => Self::Same(load),
        }
    }
}

/// Returns `$body` from the function, with `$view` a view of `$array` as whichever type it holds.
macro_rules! return_with_view {
    ($array:expr, [$($element:ty),+], |$view:ident| $body:expr) => {{
        $(if let Ok(typed) = $array.cast::<PyArray1<$element>>() && $array.is_aligned() {
            let borrowed = typed.try_readonly()?;
            let $view = borrowed.as_array();
            return $body;
        })+
        Err(PyTypeError::new_err(format!("cannot read this array of {}", $array.dtype())))
    }};
}

/// Reads a vector of weights, and says whether all are finite.
pub fn weights(array: &Array) -> PyResult<(Vec<f64>, bool)> {
    // Only in an infinity or a NaN is the exponent all ones, so that adding one to it carries.
    let carry = |weight: f64| weight.abs().to_bits() + (1 << 52);
    return_with_view!(array, [f64, f32, i64, i32], |view| {
        let mut weights = reserve(view.len())?;
        let carries = append(
            &mut weights,
            view,
            |value| value as _,
            |value| carry(value as _),
        );
        Ok((weights, carries >> 63 == 0))
    })
}

/// Reads a vector of positions, each from 0 to [`MAX_VERTICES`].
pub fn positions(name: &str, array: &Array) -> PyResult<Vec<u32>> {
    return_with_view!(array, [i64, i32, u64, u32], |view| {
        let mut positions = reserve(view.len())?;
        let limit = MAX_VERTICES as u64;
        if append(&mut positions, view, |value| value as _, |value| value as _) > limit
            && let Some(wrong) = view.iter().find(|&&value| i128::from(value) as u64 > limit)
        {
            return Err(value_error(format!(
                "{name} holds {wrong}, not a position from 0 to {limit}"
            )));
        }
        Ok(positions)
    })
}

/// Converts and appends in one pass without branches, and returns the OR of every value's `bits`.
fn append<T: Copy, U>(
    out: &mut Vec<U>,
    view: ArrayView1<T>,
    convert: impl Fn(T) -> U,
    bits: impl Fn(T) -> u64,
) -> u64 {
    let mut seen = 0;
    let mut step = |value: T| {
        seen |= bits(value);
        convert(value)
    };
    match view.as_slice() {
        Some(values) => out.extend(values.iter().map(|&value| step(value))),
        None => out.extend((0..view.len()).map(|index| step(view[index]))),
    }
    seen
}
