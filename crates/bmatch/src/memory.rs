//! Hints to the memory system. They change no value, so their safe twin is to do nothing, which
//! is what other platforms get.
#![allow(unsafe_code)]

/// Starts loading the cache line of `slice[index]`. The index may be out of range.
#[inline(always)]
pub(crate) fn prefetch<T>(slice: &[T], index: usize) {
    let address = slice.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing that the program can see, and no address makes it fault.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// An empty vector with room for `capacity`, on huge pages where the system offers them. They
/// take far fewer page faults to fill, and far fewer address translations to read at random.
pub(crate) fn large_vec<T>(capacity: usize) -> Vec<T> {
    let mut vector = Vec::with_capacity(capacity);
    advise_huge_pages(vector.spare_capacity_mut());
    vector
}

/// Like `vec![value; length]`, on huge pages. Zeros cost nothing until they are touched.
pub(crate) fn large_filled<T: Clone>(value: T, length: usize) -> Vec<T> {
    let mut vector = large_vec(length);
    vector.resize(length, value);
    vector
}

#[cfg(target_os = "linux")]
fn advise_huge_pages<T>(memory: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let first = memory.as_mut_ptr().cast::<u8>();
    let skipped = first.addr().next_multiple_of(HUGE_PAGE) - first.addr();
    let length = size_of_val(memory).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        let advice = rustix::mm::Advice::LinuxHugepage;
        // SAFETY: the range is page-aligned and inside `memory`, and this advice leaves its
        // contents alone. If it is refused, the pages are merely small.
        let _ = unsafe { rustix::mm::madvise(first.wrapping_add(skipped).cast(), length, advice) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages<T>(_: &mut [T]) {}
