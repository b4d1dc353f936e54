//! Large allocations that fail as `MemoryError` and fill quickly.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// With ordinary pages, most of a conversion's time is the kernel's, faulting them in.
#[global_allocator]
static ALLOCATOR: bmatch::HugePageAllocator = bmatch::HugePageAllocator;

/// An empty vector with room for `count` items.
pub fn reserve<T>(count: usize) -> PyResult<Vec<T>> {
    let mut items = Vec::new();
    if items.try_reserve_exact(count).is_err() {
        let gigabytes = count as f64 * size_of::<T>() as f64 / 1e9;
        return Err(PyMemoryError::new_err(format!(
            "cannot allocate {gigabytes:.1} GB"
        )));
    }
    Ok(items)
}

/// Refuses sides so large that the solver's own allocations would abort the interpreter.
pub fn check_vertices(count: usize) -> PyResult<()> {
    /// Roughly what the solver keeps for a vertex.
    type Vertex = [u8; 64];
    std::hint::black_box(reserve::<Vertex>(count)).map(drop)
}
