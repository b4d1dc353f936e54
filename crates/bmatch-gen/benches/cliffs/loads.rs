//! The capacities and minimum loads of a mix.

use bmatch_gen::{Graph, Load, Size};
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

/// The rules of the left and of the right.
pub fn capacities(size: Size, random: &mut impl Rng) -> [Load; 2] {
    // With these, a side can just serve the other.
    let shares = [
        size.right.div_ceil(size.left),
        size.left.div_ceil(size.right),
    ];
    let shares = |each: u32| shares.map(|share| Load::Constant(each * share as u32));
    match random.random_range(0..6) {
        0 => [Load::Constant(1); 2],
        1 | 2 => shares(1),
        3 => shares(3),
        4 => [Load::Random(6); 2],
        _ => [Load::Share(0.25); 2],
    }
}

/// The loads of a maximal matching that takes the edges in random order.
fn planted(graph: &Graph, random: &mut impl Rng) -> [Vec<u32>; 2] {
    let mut edges = Vec::from_iter(graph.left.iter().zip(&graph.right));
    edges.shuffle(random);
    let [mut left, mut right] = [graph.left_count, graph.right_count].map(|count| vec![0; count]);
    for (&i, &j) in edges {
        let (i, j) = (i as usize, j as usize);
        if left[i] < graph.left_capacities[i] && right[j] < graph.right_capacities[j] {
            left[i] += 1;
            right[j] += 1;
        }
    }
    [left, right]
}

/// Sets minimums that a planted matching meets, and describes them if there are any.
pub fn draw_minimums(graph: &mut Graph, random: &mut impl Rng) -> Option<&'static str> {
    let [left, right] = planted(graph, random);
    let halved = |loads: &[u32]| Some(loads.iter().map(|load| load / 2).collect());
    let name;
    (name, graph.left_minimums, graph.right_minimums) = match random.random_range(0..6) {
        0 | 1 => return None,
        2 => ("minimums on the left", Some(left), None),
        3 => ("minimums on both sides", Some(left), Some(right)),
        4 => (
            "minimums on the right, and half on the left",
            halved(&left),
            Some(right),
        ),
        _ => {
            (graph.left_capacities, graph.right_capacities) = (left.clone(), right.clone());
            ("exact loads", Some(left), Some(right))
        }
    };
    Some(name)
}
