//! The weights of a mix.

use bmatch_gen::Graph;
use libm::pow;
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

/// What an edge's weight can depend on.
struct Edge<'a> {
    /// Its vertices' numbers.
    ends: [usize; 2],
    /// How far down the left side it is, from 0 to 1.
    depth: f64,
    /// Uniform draws from 0 to 1: its left vertex's, its right vertex's, and two of its own.
    row: f64,
    column: f64,
    own: [f64; 2],
    /// Five values that all edges share, and which have no common step.
    levels: &'a [f64; 5],
}

impl Edge<'_> {
    fn one_of(&self, count: u32) -> f64 {
        (self.own[0] * f64::from(count)).floor()
    }
}

type Formula = fn(&Edge) -> f64;
const FORMULAS: [(&str, Formula); 18] = [
    ("uniform", |edge| 1e6 * edge.own[0]),
    ("of both signs", |edge| 1e3 * (edge.own[0] - 0.5)),
    ("all equal", |edge| edge.levels[0]),
    ("five values", |edge| edge.levels[edge.one_of(5) as usize]),
    ("a few small among equal large ones", |edge| {
        match edge.own[0] < 0.05 {
            true => edge.levels[0],
            false => 1e6 * edge.levels[1],
        }
    }),
    ("nearly tied", |edge| 1e9 + 100.0 * edge.own[0]),
    ("four tiers 1e3 apart", |edge| {
        pow(1e3, edge.one_of(4)) * (10.0 + 10.0 * edge.own[1])
    }),
    ("eight tiers 1e10 apart", |edge| {
        pow(1e10, edge.one_of(8)) * (10.0 + 10.0 * edge.own[1])
    }),
    ("over 12 decades", |edge| pow(1e12, edge.own[0])),
    ("over 200 decades", |edge| pow(1e200, edge.own[0])),
    ("growing over 30 decades down the rows", |edge| {
        pow(1e30, edge.depth) * (10.0 + edge.own[0])
    }),
    ("by row", |edge| 1e6 * edge.row),
    ("by column", |edge| 1e6 * edge.column),
    ("row plus column", |edge| {
        (1e6 * edge.row).ceil() + 1e6 * edge.column
    }),
    ("row plus column plus noise", |edge| {
        1e6 * (edge.row + edge.column) + 10.0 * edge.own[0]
    }),
    ("i + j + 1, scaled", |edge| {
        let sum = (edge.ends[0] + edge.ends[1] + 1) as f64;
        sum * edge.levels[0]
    }),
    ("row times column", |edge| 1e7 * edge.row * edge.column),
    ("distances on a line", |edge| {
        1e6 * (edge.row - edge.column).abs()
    }),
];

/// Replaces the graph's weights, and describes the new ones.
pub fn draw(graph: &mut Graph, random: &mut impl Rng) -> String {
    let (name, formula) = FORMULAS.choose(random).expect("there are some");
    let is_whole: bool = random.random();
    let round = |value: f64| if is_whole { value.ceil() } else { value };
    let levels = &[(); 5].map(|()| round(random.random_range(1.0..100.0)));
    let [rows, columns] = [graph.left_count, graph.right_count]
        .map(|count| Vec::from_iter((0..count).map(|_| random.random::<f64>())));
    let weigh = |(&i, &j): (&u32, &u32)| {
        round(formula(&Edge {
            ends: [i as usize, j as usize],
            depth: f64::from(i) / rows.len() as f64,
            row: rows[i as usize],
            column: columns[j as usize],
            own: [random.random(), random.random()],
            levels,
        }))
    };
    graph.weights = graph.left.iter().zip(&graph.right).map(weigh).collect();
    format!(
        "{} weights, {name}",
        if is_whole { "whole" } else { "real" }
    )
}
