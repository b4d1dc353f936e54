//! A radix heap (Ahuja, Mehlhorn, Orlin and Tarjan, 1990): a priority queue for keys that never
//! fall below the last one taken, which serves equal keys at the cost of a plain queue.

pub(crate) struct RadixHeap {
    /// Bucket `k` holds the keys whose highest bit that differs from `last` is bit `k - 1`.
    buckets: [Vec<(u64, u32)>; 65],
    last: u64,
    /// How many entries of bucket 0 were taken.
    taken: usize,
}

impl RadixHeap {
    pub fn new() -> Self {
        Self {
            buckets: std::array::from_fn(|_| Vec::new()),
            last: 0,
            taken: 0,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, key: u64, item: u32) {
        debug_assert!(key >= self.last);
        self.buckets[64 - (key ^ self.last).leading_zeros() as usize].push((key, item));
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<(u64, u32)> {
        if self.taken == self.buckets[0].len() {
            self.spread()?;
        }
        self.taken += 1;
        Some(self.buckets[0][self.taken - 1])
    }

    /// Lets a heap that has run out take any keys again.
    pub fn rewind(&mut self) {
        self.last = 0;
    }

    /// The item that comes so many pops later, if it is known yet.
    #[inline(always)]
    pub fn ahead(&self, pops: usize) -> Option<u32> {
        self.buckets[0].get(self.taken + pops).map(|entry| entry.1)
    }

    fn spread(&mut self) -> Option<()> {
        self.buckets[0].clear();
        self.taken = 0;
        let index = self.buckets.iter().position(|bucket| !bucket.is_empty())?;
        let mut bucket = std::mem::take(&mut self.buckets[index]);
        self.last = bucket.iter().map(|entry| entry.0).min()?;
        bucket
            .drain(..)
            .for_each(|(key, item)| self.push(key, item));
        self.buckets[index] = bucket;
        Some(())
    }
}
