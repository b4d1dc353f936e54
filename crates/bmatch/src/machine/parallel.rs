//! Passes over the edges, and rounds of bids, on several threads.
//!
//! Work is cut into pieces that depend on the problem alone, and results come back in the pieces'
//! order, so the number of threads never changes an answer. Threads live for one pass: there is
//! no pool to configure, or to lose in a forked process.

use std::num::NonZero;
use std::ops::Range;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;

/// Edges in one piece of work.
pub(crate) const PIECE: usize = 1 << 15;

/// With fewer pieces than this for each, starting a thread costs more than it saves.
const PIECES_PER_THREAD: usize = 3;

/// A limit on the threads of a pass, where 0 means one for each core.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Threads(pub usize);

impl Threads {
    /// Applies `work` to each piece, and returns the results in order.
    pub fn map<P: Send, R: Send>(
        self,
        pieces: impl IntoIterator<Item = P>,
        work: impl Fn(P) -> R + Sync,
    ) -> Vec<R> {
        let pieces: Vec<P> = pieces.into_iter().collect();
        self.share(pieces.len() * PIECE, pieces, work)
    }

    /// Like `map`, for pieces of any size, which together are as much work as reading so many `edges`.
    pub fn share<P: Send, R: Send>(
        self,
        edges: usize,
        pieces: impl IntoIterator<Item = P>,
        work: impl Fn(P) -> R + Sync,
    ) -> Vec<R> {
        let pieces: Vec<P> = pieces.into_iter().collect();
        let threads = match pieces.len().min(edges / (PIECES_PER_THREAD * PIECE)) {
            0 | 1 => 1,
            useful => useful.min(self.limit()),
        };
        if threads == 1 {
            return pieces.into_iter().map(work).collect();
        }
        let mut results: Vec<Option<R>> = pieces.iter().map(|_| None).collect();
        let queue = Mutex::new(pieces.into_iter().zip(&mut results));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let drain = || {
            while let Some((piece, result)) = next() {
                *result = Some(work(piece));
            }
        };
        thread::scope(|scope| {
            for _ in 1..threads {
                // If the system refuses a thread, the others do its share.
                let _ = thread::Builder::new().spawn_scoped(scope, drain);
            }
            drain();
        });
        results.into_iter().flatten().collect()
    }

    /// Runs two passes over so many `edges`, at once if that pays.
    pub fn join(
        self,
        edges: usize,
        mut first: impl FnMut() + Send,
        mut second: impl FnMut() + Send,
    ) {
        let passes: Vec<&mut (dyn FnMut() + Send)> = vec![&mut first, &mut second];
        self.share(edges, passes, |pass| pass());
    }

    fn limit(self) -> usize {
        static CORES: OnceLock<usize> = OnceLock::new();
        match self.0 {
            0 => *CORES.get_or_init(|| thread::available_parallelism().map_or(1, NonZero::get)),
            limit => limit,
        }
    }
}

/// Cuts `slice` into one part for each of the consecutive `ranges`.
pub(crate) fn split<T>(
    mut slice: &mut [T],
    ranges: impl IntoIterator<Item = Range<usize>>,
) -> impl Iterator<Item = &mut [T]> {
    ranges.into_iter().map(move |range| {
        let (part, rest) = std::mem::take(&mut slice).split_at_mut(range.len());
        slice = rest;
        part
    })
}
