//! Hints to the memory system. They change no value, so their safe twin is to do nothing, which
//! is what other platforms get.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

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

/// An empty vector with room for `capacity`, on huge pages where the system offers them.
pub(crate) fn large_vec<T>(capacity: usize) -> Vec<T> {
    let mut vector = Vec::<T>::with_capacity(capacity);
    advise_huge_pages(vector.as_mut_ptr().cast(), capacity * size_of::<T>());
    vector
}

/// `vec![zero; length]` on huge pages. The system hands out zeros, so nothing need write them.
pub(crate) fn large_zeroed<T: Clone>(zero: T, length: usize) -> Vec<T> {
    let mut vector = vec![zero; length];
    advise_huge_pages(vector.as_mut_ptr().cast(), length * size_of::<T>());
    vector
}

/// The system's allocator, but asking Linux for huge pages under every large block.
///
/// Huge pages take far fewer faults to fill and far fewer address translations to read at random.
/// The solver asks for them for its largest arrays anyway; this extends that to the edges that a
/// program hands it, which matters from a few million on.
///
/// **It changes glibc's heap for the whole process.** Before its first block of 128 KiB it frees
/// one of 30 MiB, after which `malloc` serves blocks up to that size from its heap and keeps up to
/// twice as much of what is freed, for every library in the process. Choose it in a program of your
/// own, never in a library or an extension that another program loads.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: bmatch::HugePageAllocator = bmatch::HugePageAllocator;
///
/// let mut numbers: Vec<u64> = (0..1 << 20).collect();
/// numbers.extend(vec![0; 1 << 20]);
/// assert_eq!(numbers.iter().sum::<u64>(), (1 << 19) * ((1 << 20) - 1));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct HugePageAllocator;

// SAFETY: each call goes to `System` unchanged and returns its result, and the advice changes no
// contents.
unsafe impl GlobalAlloc for HugePageAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        prepare_heap(layout);
        // SAFETY: the caller's promises are those that `System` needs.
        advise_huge_pages(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        advise_huge_pages(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above, and `block` came from `System`.
        advise_huge_pages(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Before the first block of middling size, puts the top of glibc's heap on huge pages.
///
/// Freeing one large block teaches glibc to serve smaller ones from its heap, and to keep what
/// they free. Two more then stay behind as that heap's top, untouched but advised.
#[inline]
fn prepare_heap(request: Layout) {
    static PREPARED: AtomicBool =
        AtomicBool::new(!cfg!(all(target_os = "linux", target_env = "gnu")));
    if request.size() < 1 << 17 || PREPARED.load(Relaxed) || PREPARED.swap(true, Relaxed) {
        return;
    }
    let (lesson, part) = (
        Layout::new::<[u8; 30 << 20]>(),
        Layout::new::<[u8; 28 << 20]>(),
    );
    for (layout, count) in [(lesson, 1), (part, 2)] {
        let mut blocks = [std::ptr::null_mut(); 2];
        for block in &mut blocks[..count] {
            // SAFETY: the size is not 0.
            *block = advise_huge_pages(
                std::hint::black_box(unsafe { System.alloc(layout) }),
                layout.size(),
            );
        }
        for block in blocks.into_iter().filter(|block| !block.is_null()) {
            // SAFETY: the block was just granted with this layout.
            unsafe { System.dealloc(block, layout) };
        }
    }
}

/// Returns `block`, which is null or has `size` bytes.
#[inline]
fn advise_huge_pages(block: *mut u8, size: usize) -> *mut u8 {
    #[cfg(target_os = "linux")]
    if size >= 2 << 20 && !block.is_null() {
        /// Where pages are larger the call may be refused, which costs only speed.
        const PAGE: usize = 4096;
        // Advice on part of a mapping would split it, and then it could not grow in place.
        let before = block.addr() % PAGE;
        let advice = rustix::mm::Advice::LinuxHugepage;
        // SAFETY: this advice changes the size of pages and never their contents, so it is harmless
        // to whatever shares the first and last page. If it is refused, the pages stay small.
        let _ = unsafe {
            rustix::mm::madvise(block.wrapping_sub(before).cast(), before + size, advice)
        };
    }
    #[cfg(not(target_os = "linux"))]
    let _ = size;
    block
}
