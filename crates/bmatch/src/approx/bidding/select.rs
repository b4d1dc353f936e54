//! The best few of a row's edges.

/// The largest of some numbers, or 0 if that is more.
#[inline(always)]
pub(crate) fn largest(values: &[f64]) -> f64 {
    // Unlike `f64::max`, this is one instruction.
    let max = |a: f64, b: f64| if a > b { a } else { b };
    let Some(&last) = values.last_chunk::<4>() else {
        return values.iter().copied().fold(0.0, max);
    };
    let lanes = values.as_chunks::<4>().0.iter().fold(last, |lanes, chunk| {
        std::array::from_fn(|lane| max(lanes[lane], chunk[lane]))
    });
    max(max(max(lanes[0], lanes[2]), max(lanes[1], lanes[3])), 0.0)
}

/// Moves the `count` greatest items to the front, the least of them last, and returns them.
#[inline]
pub(crate) fn greatest<T: Copy + Ord>(items: &mut [T], count: usize) -> &mut [T] {
    /// Up to this many are found by one pass each, with no branch to mispredict.
    const FEW: usize = 4;
    let count = count.min(items.len());
    if count > FEW {
        items.select_nth_unstable_by(count - 1, |a, b| b.cmp(a));
    } else {
        for place in 0..count {
            let mut best = (place, items[place]);
            for (index, &item) in items.iter().enumerate().skip(place + 1) {
                best = std::hint::select_unpredictable(item > best.1, (index, item), best);
            }
            items.swap(place, best.0);
        }
    }
    &mut items[..count]
}
