//! What a solve may use of the machine. Neither part ever changes an answer.

use crate::parallel::Threads;
use crate::simd::Instructions;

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
