//! A vector that several threads fill at once, without first being zeroed.
//!
//! Zeroing would be one more pass over the memory, and a serial one. The tests compare what comes
//! out with the cells that NumPy selects.

use std::mem::MaybeUninit;

/// Equal stretches of a vector's spare capacity, each filled from its start.
pub struct Shards<T> {
    items: Vec<T>,
    shard_size: usize,
    /// How much of each shard is initialised.
    lengths: Vec<usize>,
}

pub struct Shard<'a, T> {
    room: &'a mut [MaybeUninit<T>],
    length: &'a mut usize,
}

impl<T: Copy> Shards<T> {
    /// Divides the capacity of `items`, which is emptied. The last shard may be smaller.
    pub fn new(mut items: Vec<T>, shard_size: usize) -> Self {
        items.clear();
        let lengths = vec![0; items.capacity().div_ceil(shard_size)];
        Self {
            items,
            shard_size,
            lengths,
        }
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = Shard<'_, T>> {
        let rooms = self.items.spare_capacity_mut().chunks_mut(self.shard_size);
        rooms
            .zip(&mut self.lengths)
            .map(|(room, length)| Shard { room, length })
    }

    /// The shards' contents, end to end.
    #[expect(unsafe_code)]
    pub fn join(mut self) -> Vec<T> {
        let mut total = 0;
        for (start, length) in (0..).step_by(self.shard_size).zip(self.lengths) {
            if start > total {
                self.items
                    .spare_capacity_mut()
                    .copy_within(start..start + length, total);
            }
            total += length;
        }
        // SAFETY: a shard's length grows only by the items that `extend` has written, and those
        // items have just been moved to fill the first `total` places.
        unsafe { self.items.set_len(total) };
        self.items
    }
}

impl<T> Shard<'_, T> {
    pub fn extend(&mut self, values: impl ExactSizeIterator<Item = T>) {
        let mut written = 0;
        for (place, value) in self.room[*self.length..][..values.len()]
            .iter_mut()
            .zip(values)
        {
            place.write(value);
            written += 1;
        }
        *self.length += written;
    }
}
