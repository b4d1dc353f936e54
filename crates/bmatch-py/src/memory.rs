//! Large allocations that fail as `MemoryError` and fill quickly.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// An empty vector with room for `count` items.
pub fn reserve<T>(count: usize) -> PyResult<Vec<T>> {
    let mut items = Vec::new();
    if items.try_reserve_exact(count).is_err() {
        let gigabytes = count as f64 * size_of::<T>() as f64 / 1e9;
        return Err(PyMemoryError::new_err(format!(
            "cannot allocate {gigabytes:.1} GB"
        )));
    }
    #[cfg(target_os = "linux")]
    prefer_huge_pages(items.spare_capacity_mut());
    Ok(items)
}

/// Refuses sides so large that the solver's own allocations would abort the interpreter.
pub fn check_vertices(count: usize) -> PyResult<()> {
    /// Roughly what the solver keeps for a vertex.
    type Vertex = [u8; 64];
    std::hint::black_box(reserve::<Vertex>(count)).map(drop)
}

/// With ordinary pages, most of a conversion's time is the kernel's, faulting them in.
#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn prefer_huge_pages<T>(room: &mut [std::mem::MaybeUninit<T>]) {
    use rustix::mm::{Advice, madvise};

    const HUGE_PAGE: usize = 2 << 20;
    let start = room.as_mut_ptr().cast::<u8>();
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
    let length = size_of_val(room).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies within `room`, and this advice changes neither its contents nor
        // its validity. If the kernel declines, the pages are ordinary ones.
        let _ = unsafe { madvise(start.add(skipped).cast(), length, Advice::LinuxHugepage) };
    }
}
