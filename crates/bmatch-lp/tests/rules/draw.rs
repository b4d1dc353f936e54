//! Seeded mixes of all the rules.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::case::{ANY, Case, Grouping, Pair, Range, SIDES};

struct Dice {
    random: ChaCha8Rng,
    /// The order of magnitude of the quantities.
    unit: u32,
}

/// The case of a seed. Every eighth has up to 16 vertices a side, and the others up to 6.
pub fn case(seed: u64) -> Case {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let unit = [1, 1, 2, 4][random.random_range(0..4)];
    let mut dice = Dice { random, unit };
    let largest = if seed % 8 == 7 { 16 } else { 6 };
    let counts = [0, 1].map(|_| dice.between(1, largest));
    let (density, kind) = (dice.pick([0.4, 0.8, 1.0]), dice.between(0, 5));
    let mut case = Case {
        loads: [dice.loads(counts[0]), dice.loads(counts[1])],
        groupings: counts.map(|count| dice.maybe(0.55, |dice| dice.grouping(count))),
        usual_pair_capacity: if unit > 1 { dice.pick([2, 3, ANY]) } else { 1 },
        most_pairs: dice.chance(0.3),
        even: dice.maybe(0.3, |dice| dice.pick(SIDES)),
        minimize: dice.chance(0.3),
        lottery: dice.maybe(0.3, |dice| dice.random.random()),
        kept: dice.maybe(0.4, |_| Vec::new()),
        ..Case::default()
    };
    let [limited, forbidden, forced] = [0.4, 0.15, 0.08].map(|share| dice.pick([0.0, 0.0, share]));
    let remembered = dice.pick([0.05, 0.3, 0.6]);
    for pair in (0..counts[0]).flat_map(|left| (0..counts[1]).map(move |right| [left, right])) {
        let is_edge = dice.chance(density);
        if is_edge {
            case.weights.insert(pair, dice.weight(kind, pair));
        }
        if dice.chance(limited) {
            let units = dice.between(0, 2 * unit);
            case.pair_capacities.insert(pair, units);
        }
        if dice.chance(forbidden) {
            case.forbidden.push(pair);
        } else if is_edge && dice.chance(forced) {
            case.forced.push(pair);
        }
        while let Some(kept) = case.kept.as_mut().filter(|_| dice.chance(remembered)) {
            kept.push((pair, dice.between(1, unit)));
        }
    }
    case
}

impl Dice {
    fn between(&mut self, least: u32, most: u32) -> u32 {
        self.random.random_range(least..=most)
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability)
    }

    fn pick<T: Copy, const N: usize>(&mut self, items: [T; N]) -> T {
        items[self.random.random_range(0..N)]
    }

    fn maybe<T>(&mut self, probability: f64, draw: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.chance(probability).then(|| draw(self))
    }

    fn weight(&mut self, kind: u32, [_, right]: Pair) -> f64 {
        match kind {
            0 => 1.0,
            1 => f64::from(right % 3) / 10.0,
            2 => f64::from(self.between(0, 6)) - 2.0,
            3 => f64::from(self.between(1, 1000)),
            4 => self.random.random_range(-0.3..1.0),
            _ => self.random.random_range(-4.0..4.0_f64).exp(),
        }
    }

    fn loads(&mut self, count: u32) -> Vec<Range> {
        let (top, needy) = (self.pick([1, 3, 5]) * self.unit, self.pick([0.0, 0.0, 0.4]));
        let range = |_| {
            let is_open = self.chance(0.95);
            let most = self.between(is_open.into(), top);
            self.range(most, needy)
        };
        (0..count).map(range).collect()
    }

    /// A range up to `most`, which has a minimum with the probability `needy`.
    fn range(&mut self, most: u32, needy: f64) -> Range {
        let least = self.maybe(needy, |dice| dice.between(0, most.min(2 * dice.unit)));
        Range {
            least: least.unwrap_or(0),
            most,
        }
    }

    fn grouping(&mut self, vertices: u32) -> Grouping {
        let count = self.between(1, vertices.div_ceil(2).min(4));
        let (grouped, limited) = (self.pick([0.7, 1.0]), self.pick([0.0, 0.7]));
        let (needy, wanted) = (self.pick([0.0, 0.0, 0.6]), self.pick([0.0, 0.0, 0.0, 0.4]));
        let of = (0..vertices).map(|_| self.maybe(grouped, |dice| dice.between(0, count - 1)));
        let of = of.collect();
        let total = |_| {
            let most = self.maybe(limited, |dice| dice.between(0, vertices * dice.unit));
            self.range(most.unwrap_or(ANY), needy)
        };
        let totals = (0..count).map(total).collect();
        let from = (0..count)
            .filter_map(|group| self.maybe(wanted, |dice| (group, dice.between(1, dice.unit))));
        Grouping {
            of,
            totals,
            from: from.collect(),
            same: self.maybe(0.5, |dice| dice.between(1, 2 * dice.unit)),
        }
    }
}
