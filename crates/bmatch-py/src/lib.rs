//! `bmatch._native`: the private half of the Python package.
//!
//! The Python half checks arguments and knows the labels. This half lends the solver a dense
//! matrix or copies edges into its layout, and solves with the interpreter lock released.

mod arrays;
mod assignment;
mod edges;
mod errors;
mod matrix;
mod memory;
mod rules;
mod solve;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::assignment::{assign_if_small, linear_sum_assignment, set_general_assignment};
    #[pymodule_export]
    use crate::edges::{Edges, from_arrays, from_rows};
    #[pymodule_export]
    use crate::errors::{Contradiction, Fault, Infeasible, Overflow};
    #[pymodule_export]
    use crate::solve::solve;

    #[pymodule_export]
    #[expect(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
