//! Which of a solver's runs on a graph is meant, and the seed that goes with it.

use std::fmt;

use xxhash_rust::xxh3::xxh3_64;

/// Seeds have 31 bits, so that a signed integer of any language holds them.
const SEED_MASK: u32 = (1 << 31) - 1;

/// One run among those of a solver on a graph. Each kind counts from 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Turn {
    Warmup(usize),
    Timed(usize),
    Traced,
}

impl Turn {
    /// The seed of this run on the graph with this id. No two runs on a graph share one.
    ///
    /// The solver plays no part, so an edited solver meets the seeds that it met before. Records
    /// are continued by later builds, so the formula must not change.
    pub fn seed(self, graph: &str) -> u32 {
        let place = match self {
            Self::Timed(number) => 2 * number + 1,
            Self::Warmup(number) => 2 * number + 2,
            Self::Traced => 0,
        };
        shuffled(shuffled(place as u32) ^ xxh3_64(graph.as_bytes()) as u32)
    }
}

/// A permutation of the seeds. Simple generators start alike from neighbouring ones.
fn shuffled(seed: u32) -> u32 {
    let round = |seed: u32, odd: u32| (seed ^ seed >> 15).wrapping_mul(odd) & SEED_MASK;
    [0x2c1b_3c6d, 0x297a_2d39, 0x5bd1_e995]
        .into_iter()
        .fold(seed & SEED_MASK, round)
}

impl fmt::Display for Turn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Warmup(number) => write!(f, "warmup{}", number + 1),
            Self::Timed(number) => write!(f, "run{}", number + 1),
            Self::Traced => f.write_str("trace"),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn stored_records_are_continued_with_the_seeds_that_they_began_with() {
        let log = include_str!("../../fixtures/version-1-seeds/records/000001.jsonl");
        let mut lines = log
            .lines()
            .skip(1)
            .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        let opening = lines.next().unwrap();
        let graph = opening["graph"]["id"].as_str().unwrap();
        let turns = [Turn::Warmup(0)].into_iter().chain((0..4).map(Turn::Timed));
        assert!(
            lines
                .map(|line| line["run"]["seed"].as_u64())
                .eq(turns.map(|turn| Some(turn.seed(graph).into())))
        );
    }

    #[test]
    fn every_run_on_a_graph_has_a_seed_of_its_own() {
        let turns = (0..10_000).flat_map(|number| [Turn::Warmup(number), Turn::Timed(number)]);
        let seeds = turns.chain([Turn::Traced]).map(|turn| turn.seed("a"));
        let seeds: HashSet<_> = seeds.collect();
        assert_eq!(seeds.len(), 20_001);
        assert!(seeds.iter().all(|&seed| i32::try_from(seed).is_ok()));
        assert!((0..100).all(|number| !seeds.contains(&Turn::Timed(number).seed("b"))));
    }
}
