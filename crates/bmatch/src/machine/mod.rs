//! What a solve may use of the machine. No part ever changes an answer.

pub(crate) mod memory;
pub(crate) mod parallel;
pub(crate) mod radix_heap;
pub(crate) mod radix_sort;
pub(crate) mod simd;

use parallel::Threads;
use simd::Instructions;

#[derive(Clone, Copy)]
pub(crate) struct Machine {
    pub threads: Threads,
    pub instructions: Instructions,
}

impl From<Threads> for Machine {
    fn from(threads: Threads) -> Self {
        Self {
            threads,
            instructions: Instructions::best(),
        }
    }
}
