//! A heap of the edges that a bidder does not hold, for a long run of turns that each take a few.
//!
//! An edge's key is its utility when last computed. Prices only rise, so a top edge whose key is still
//! true is the best. Where many prices rise between turns, mending keys costs more than a scan.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::choice::Choice;

/// A scan reads about this many edges in the time that a heap takes for one level.
const READS_PER_STEP: i64 = 2;

#[derive(Default)]
pub(super) struct Queue {
    heap: BinaryHeap<Choice>,
    /// The reads that it has saved, less its own cost. It starts with enough for a bad turn.
    credit: i64,
}

/// What [`Queue::take`] found, and its work.
#[derive(Default)]
pub(super) struct Taken {
    pub taken: usize,
    /// The best utility among the edges that are left, or 0.
    pub profit: f64,
    pub reads: u64,
    pub steps: u64,
}

impl Queue {
    pub fn new(choices: &[Choice]) -> Self {
        Self {
            heap: choices.to_vec().into(),
            credit: choices.len() as i64,
        }
    }

    fn levels(&self) -> u64 {
        u64::from(usize::BITS - self.heap.len().leading_zeros())
    }

    /// Puts back an edge that was lost, if it is still worth a bid, and returns the steps.
    pub fn push(&mut self, utility: f64, edge: usize) -> u64 {
        if utility <= 0.0 {
            return 0;
        }
        self.heap.push(Choice::new(utility, edge));
        self.levels()
    }

    /// Moves its best edges of positive utility to `room`, where a scan would have read `saved` edges.
    pub fn take(
        &mut self,
        room: &mut [Choice],
        utility: impl Fn(usize) -> f64,
        saved: usize,
    ) -> Taken {
        let (mut turn, levels) = (Taken::default(), self.levels());
        while let Some(mut top) = self.heap.peek_mut() {
            let now = utility(top.edge());
            turn.reads += 1;
            if now <= 0.0 {
                PeekMut::pop(top);
            } else if now < top.utility() {
                *top = Choice::new(now, top.edge());
            } else if turn.taken < room.len() {
                room[turn.taken] = PeekMut::pop(top);
                turn.taken += 1;
            } else {
                turn.profit = now;
                break;
            }
            turn.steps += levels;
        }
        self.credit += saved as i64 - READS_PER_STEP * turn.steps as i64;
        turn
    }

    /// Whether it has cost no more than scans would have.
    pub fn pays(&self) -> bool {
        self.credit >= 0
    }
}
