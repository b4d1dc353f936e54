//! Seeded problems, kept as plain lists so that the oracles need nothing from the library.

use bmatch::{Problem, Side};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

/// The limits of one side's vertices.
#[derive(Clone, Debug)]
pub struct Limits {
    pub minimums: Vec<u32>,
    pub capacities: Vec<u32>,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub edges: Vec<(u32, u32, f64)>,
    pub left: Limits,
    pub right: Limits,
    pub minimize: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Size {
    /// At most 12 edges, for brute force.
    Tiny,
    /// Up to a few hundred edges, for the LP.
    Small,
}

const WEIGHT_KINDS: u64 = 9;

fn weight(kind: u64, rng: &mut ChaCha8Rng) -> f64 {
    match kind {
        0 => 1.0,
        1 => f64::from(rng.random_range(0..4)),
        2 => f64::from(rng.random_range(1..10)) / 10.0,
        3 => 1.0 + f64::from(rng.random_range(0..20)) * 1e-10,
        4 => f64::from(rng.random_range(1..1_000_000)),
        5 => rng.random(),
        6 => 10f64.powf(rng.random_range(-6.0..6.0)),
        7 => 10f64.powf(rng.random_range(-306.0..300.0)),
        _ if rng.random_bool(0.2) => 1e15,
        _ => 1.0 + f64::from(rng.random_range(0..10)) / 1000.0,
    }
}

impl Case {
    /// A problem of maximising with no minimum loads. Sides may be empty or lopsided, vertices
    /// isolated, and capacities zero or far above the degree.
    pub fn plain(seed: u64, size: Size) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (shapes, most_edges): (&[(u32, u32)], _) = match size {
            Size::Tiny => (&[(3, 3), (4, 4), (3, 5), (2, 7), (1, 8)], 12),
            Size::Small => (&[(12, 12), (20, 20), (8, 25), (3, 60)], 400),
        };
        let (mut left, mut right) = shapes[rng.random_range(0..shapes.len())];
        if rng.random_ratio(1, 50) {
            left = 0;
        }
        if rng.random() {
            (left, right) = (right, left);
        }
        let density = [0.15, 0.5, 0.8, 1.0][rng.random_range(0..4)];
        let negative_share = [0.0, 0.0, 0.0, 0.3, 0.3, 1.0][rng.random_range(0..6)];
        let mut edges = Vec::new();
        for pair in 0..left * right {
            if rng.random_bool(density) {
                let sign = if rng.random_bool(negative_share) {
                    -1.0
                } else {
                    1.0
                };
                let weight = sign * weight(seed % WEIGHT_KINDS, &mut rng);
                edges.push((pair / right, pair % right, weight));
            }
        }
        while edges.len() > most_edges {
            edges.swap_remove(rng.random_range(0..edges.len()));
        }
        let mut limits = |count: u32, others: u32| {
            let most = rng.random_range(1..=others.div_ceil(2).max(1));
            let varied: bool = rng.random();
            let capacity = |_| match rng.random_range(0..10) {
                _ if !varied => most,
                0 => 0,
                1 => u32::MAX,
                _ => rng.random_range(1..=most),
            };
            Limits {
                minimums: vec![0; count as usize],
                capacities: (0..count).map(capacity).collect(),
            }
        };
        Self {
            edges,
            left: limits(left, right),
            right: limits(right, left),
            minimize: false,
        }
    }

    /// A [`plain`](Self::plain) problem, perhaps minimising, with minimum loads that range from
    /// none through exactly tight to impossible.
    pub fn with_loads(seed: u64, size: Size) -> Self {
        let mut case = Self::plain(seed, size);
        let mut rng = ChaCha8Rng::seed_from_u64(!seed);
        case.minimize = rng.random();

        // The loads of a random matching can all be met together.
        let mut left = vec![0; case.left.capacities.len()];
        let mut right = vec![0; case.right.capacities.len()];
        for &(i, j, _) in &case.edges {
            let (i, j) = (i as usize, j as usize);
            let fits = left[i] < case.left.capacities[i] && right[j] < case.right.capacities[j];
            if fits && rng.random_bool(0.8) {
                left[i] += 1;
                right[j] += 1;
            }
        }
        for (limits, loads) in [(&mut case.left, left), (&mut case.right, right)] {
            let kind = rng.random_range(0..4);
            let minimum = |(&load, &capacity): (&u32, &u32)| match kind {
                0 => 0,
                1 => load,
                2 => rng.random_range(0..=load),
                _ => (load + u32::from(rng.random_bool(0.4))).min(capacity),
            };
            limits.minimums = loads.iter().zip(&limits.capacities).map(minimum).collect();
        }
        case
    }

    pub fn problem(&self) -> Problem {
        Problem::builder(self.left.capacities.len(), self.right.capacities.len())
            .edges(self.edges.iter().copied())
            .capacity(Side::Left, self.left.capacities.clone())
            .capacity(Side::Right, self.right.capacities.clone())
            .minimum(Side::Left, self.left.minimums.clone())
            .minimum(Side::Right, self.right.minimums.clone())
            .minimize(self.minimize)
            .build()
            .unwrap()
    }
}
