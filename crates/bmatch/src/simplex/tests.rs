//! General networks, against oracles that know nothing of trees: every cut, for feasibility, and
//! Bellman and Ford's search for a cycle that gains, in arithmetic that never rounds.

use num_bigint::BigInt;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::method::{Ending, Simplex};
use super::network::{Bounds, Network};
use super::tree::Kind;
use super::wide::{WideNumbers, last_bit};
use crate::api::watch::Watch;
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::machine::simd::Instructions;
use crate::problem::model::Graph;

/// A float as a whole number of its smallest possible steps.
fn exact(value: f64) -> BigInt {
    let (biased, fraction) = (value.to_bits() >> 52 & 0x7ff, value.to_bits() % (1 << 52));
    let magnitude = match biased {
        0 => BigInt::from(fraction),
        _ => BigInt::from(fraction | 1 << 52) << (biased - 1),
    };
    if value < 0.0 { -magnitude } else { magnitude }
}

const GAINS: [fn(f64) -> f64; 7] = [
    |draw| (3.0 * draw).floor(),
    |draw| (2000.0 * draw).floor(),
    |draw| draw,
    |draw| (9.0 * draw).floor() / 10.0,
    |draw| {
        if draw < 0.5 {
            1e18
        } else {
            (99.0 * draw).floor()
        }
    },
    |draw| 10f64.powf(600.0 * draw - 300.0),
    |draw| (30.0 * draw).floor() * 5e-324,
];

struct Case {
    rows: Adjacency,
    ends: [usize; 2],
    bounds: Vec<Bounds>,
    balances: Vec<Bounds>,
}

impl Case {
    /// Parallel arcs, loops, negative bounds and quantities up to 1e9, around a planted flow. A
    /// `spoilt` case has its balances moved away from that.
    fn new(random: &mut ChaCha8Rng, nodes: usize, spoilt: bool) -> Self {
        let (gain, most) = (
            GAINS[random.random_range(0..7)],
            [1, 4, 1_000_000_000][random.random_range(0..3)],
        );
        let ends = [
            random.random_range(0..nodes),
            random.random_range(1..=nodes),
        ];
        let start = offsets((ends[0]..nodes).map(|_| random.random_range(0..nodes as u32 + 4)));
        let mut rows = Adjacency {
            start,
            ..Adjacency::default()
        };
        let around = |random: &mut ChaCha8Rng, flow: i64| {
            let mut slack = || random.random_range(-most..=most).max(0);
            Bounds {
                lower: flow - slack(),
                upper: flow + slack(),
            }
        };
        let (mut bounds, mut planted) = (Vec::new(), vec![0; nodes]);
        for tail in ends[0]..nodes {
            for _ in rows.row(tail - ends[0]) {
                let (head, flow) = (
                    random.random_range(0..ends[1]),
                    random.random_range(-most / 2..=most),
                );
                rows.other.push(head as u32);
                rows.gain
                    .push(gain(random.random()) * [1.0, -1.0][random.random_range(0..2)]);
                bounds.push(around(random, flow));
                planted[tail] += flow;
                planted[head] -= flow;
            }
        }
        let balance = |&flow: &i64| {
            let moved = i64::from(spoilt) * random.random_range(-most..=most);
            around(random, flow + moved)
        };
        Self {
            rows,
            ends,
            bounds,
            balances: planted.iter().map(balance).collect(),
        }
    }

    fn network(&self) -> Network<'_> {
        Network {
            arcs: Graph::Rows(&self.rows),
            first_tail: self.ends[0],
            first_source: self.ends[1],
            bounds: &self.bounds,
            balances: self.balances.clone(),
            whole: self.rows.gain.iter().all(|gain| gain.fract() == 0.0),
        }
    }

    /// Tail, head, bounds and gain, with each balance as an arc from one more node.
    fn arcs(&self) -> Vec<(usize, usize, Bounds, f64)> {
        let (rows, root) = (&self.rows, self.balances.len());
        let row = |tail: usize| {
            let arc = move |arc: usize| {
                (
                    tail,
                    rows.other[arc] as usize,
                    self.bounds[arc],
                    rows.gain[arc],
                )
            };
            rows.row(tail - self.ends[0]).map(arc)
        };
        let balances = (0..root).map(|node| (root, node, self.balances[node], 0.0));
        (self.ends[0]..root).flat_map(row).chain(balances).collect()
    }

    /// Hoffman's condition: no set of nodes must take in more than it can send out.
    fn is_feasible(&self) -> bool {
        let arcs = self.arcs();
        (0..2usize << self.balances.len()).all(|set| {
            let room = arcs.iter().map(|&(tail, head, bounds, _)| {
                match (set >> tail & 1, set >> head & 1) {
                    (1, 0) => bounds.upper,
                    (0, 1) => -bounds.lower,
                    _ => 0,
                }
            });
            room.sum::<i64>() >= 0
        })
    }

    /// The flows on [`arcs`](Self::arcs).
    fn flows(&self, simplex: &mut Simplex) -> Vec<i64> {
        let full = simplex.full();
        let resting = |(arc, bounds): (usize, &Bounds)| {
            [bounds.lower, bounds.upper][usize::from(full.contains(arc))]
        };
        let mut flows: Vec<i64> = self.bounds.iter().enumerate().map(resting).collect();
        for step in simplex.basis.tree.steps() {
            let arc = step.arc as usize;
            match step.kind {
                Kind::Out => flows[arc] = self.bounds[arc].upper - step.room,
                Kind::In => flows[arc] = self.bounds[arc].lower + step.room,
                _ => {}
            }
        }
        let mut balances = vec![0; self.balances.len()];
        for (&(tail, head, ..), flow) in self.arcs().iter().zip(&flows) {
            balances[tail] += flow;
            balances[head] -= flow;
        }
        [flows, balances].concat()
    }

    fn assert_is_best(&self, flows: &[i64]) {
        let mut ways = Vec::new();
        for ((tail, head, bounds, gain), &flow) in self.arcs().into_iter().zip(flows) {
            assert!((bounds.lower..=bounds.upper).contains(&flow));
            ways.extend((flow < bounds.upper).then(|| (tail, head, exact(gain))));
            ways.extend((flow > bounds.lower).then(|| (head, tail, -exact(gain))));
        }
        let mut labels = vec![BigInt::ZERO; self.balances.len() + 1];
        let keeps_gaining = (0..=labels.len()).all(|_| {
            let before = labels.clone();
            for (from, to, gain) in &ways {
                labels[*to] = (&labels[*from] + gain).max(labels[*to].clone());
            }
            labels != before
        });
        assert!(!keeps_gaining);
    }

    /// No arc with room gains at the potentials, but for their rounding.
    fn assert_is_proven(&self, flows: &[i64], mut potentials: Vec<f64>) {
        let largest = self.rows.largest_gain() * potentials.len() as f64;
        potentials.push(0.0);
        for ((tail, head, bounds, gain), &flow) in self.arcs().into_iter().zip(flows) {
            let reduced = gain + potentials[head] - potentials[tail];
            assert!(flow == bounds.upper || reduced <= 1e-15 * largest);
            assert!(flow == bounds.lower || reduced >= -1e-15 * largest);
        }
    }
}

/// Runs to the exact optimum in short turns, and holds each tree on the way to strong feasibility.
fn finish(simplex: &mut Simplex, instructions: Instructions) -> Ending {
    let mut watch = Watch::for_work(u64::MAX);
    loop {
        assert!(simplex.basis.tree.is_strongly_feasible());
        match simplex.run(watch.work(), instructions, &mut watch) {
            Ending::Unfinished => assert!(simplex.pivots < 10_000),
            Ending::Optimal if !simplex.is_exact() => simplex.sharpen(0.0),
            ending => return ending,
        }
    }
}

#[test]
fn every_network_gets_its_optimum_from_any_start() {
    let mut infeasible = 0;
    for seed in 0..500 {
        println!("seed {seed}");
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let nodes = random.random_range(1..if seed % 10 == 0 { 30 } else { 8 });
        let case = Case::new(&mut random, nodes, seed % 2 == 1);
        let (network, feasible) = (case.network(), seed % 2 == 0 || case.is_feasible());
        infeasible += usize::from(!feasible);
        let full: Vec<bool> = case.bounds.iter().map(|_| random.random()).collect();
        let guess = (0..nodes).map(|_| random.random_range(-9.0..9.0)).collect();
        let warm = Simplex::warm(
            &network,
            EdgeSet::from(&full[..]),
            guess,
            0.5,
            &mut Watch::for_work(u64::MAX),
        )
        .unwrap();
        for mut simplex in [Simplex::cold(&network), warm] {
            let ending = finish(&mut simplex, Instructions::best());
            assert_eq!(ending == Ending::Optimal, feasible);
            if feasible {
                let flows = case.flows(&mut simplex);
                case.assert_is_best(&flows);
                case.assert_is_proven(&flows, simplex.potentials());
            }
        }
    }
    assert!((50..230).contains(&infeasible), "{infeasible}");
}

#[test]
fn every_instruction_set_makes_the_same_pivots() {
    for seed in 0..10 {
        let case = Case::new(&mut ChaCha8Rng::seed_from_u64(seed), 50, false);
        let network = case.network();
        let run = |instructions| {
            let mut simplex = Simplex::cold(&network);
            finish(&mut simplex, instructions);
            (simplex.pivots, case.flows(&mut simplex))
        };
        let first = run(Instructions::best());
        assert!(Instructions::available().all(|instructions| run(instructions) == first));
    }
}

#[test]
fn wide_sums_are_exact_and_round_to_a_neighbour() {
    for seed in 0..300 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let gain = GAINS[seed as usize % 7];
        let mut terms: Vec<f64> = (0..6)
            .map(|_| gain(random.random()) * [1.0, -1.0][random.random_range(0..2)])
            .collect();
        terms.extend(terms.clone().iter().map(|term| -term));
        let sizes = terms
            .iter()
            .map(|term| term.abs())
            .filter(|&size| size > 0.0);
        let finest = sizes.clone().map(last_bit).min().unwrap_or(0);
        let (mut numbers, mut sum) = (WideNumbers::new(1, finest, sizes.sum()), BigInt::ZERO);
        for term in terms {
            numbers.set_sum(0, 0, term);
            sum += exact(term);
            let rounded = numbers.rounded(0);
            assert!(
                exact(rounded.next_down()) < sum && sum < exact(rounded.next_up()),
                "seed {seed}"
            );
        }
    }
}
