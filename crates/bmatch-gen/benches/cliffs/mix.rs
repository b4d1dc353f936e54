//! A random mix of a structure, weights, loads and an objective, which is always feasible.

use bmatch::Problem;
use bmatch_gen::{Family, Graph, Spec};
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::{loads, weights};

/// A family whose pairs are used, with the degrees and the aspects to choose from, if it takes any.
const STRUCTURES: [(Family, &[f64], &[f64]); 10] = [
    (Family::Uniform, &[3.0, 10.0, 40.0], &[1.0]),
    (Family::Uniform, &[3.0, 10.0], &[0.25, 1.1, 4.0, 8.0]),
    (Family::PowerLaw, &[3.0, 10.0], &[1.0, 4.0]),
    (Family::Geometric, &[4.0, 20.0], &[0.5, 1.0, 4.0]),
    (Family::DenseUniform, &[], &[1.0]),
    (Family::DenseUniform, &[], &[0.001, 0.1, 1.2, 30.0, 1000.0]),
    (Family::Band, &[2.0, 5.0, 20.0], &[]),
    (Family::GridAssignment, &[], &[]),
    (Family::AdditiveTorus, &[], &[]),
    (Family::ManyFrames, &[4.0, 20.0], &[]),
];

pub struct Mix {
    pub name: String,
    pub graph: Graph,
    pub most_pairs: bool,
    /// Has the graph's size and its rules for capacities.
    neighbour: Spec,
    seed: u64,
}

impl Mix {
    pub fn draw(seed: u64, edges: u64) -> Self {
        // The generators take their own streams of this seed, from 0 up.
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(u64::MAX);
        let &(family, degrees, aspects) = STRUCTURES.choose(random).expect("there are some");
        let mut spec = Spec::new(family);
        spec.edges = Some(edges);
        spec.aspect = aspects.choose(random).copied();
        // A small graph has no room for the highest degrees.
        let room = (edges as f64 / spec.aspect.unwrap_or(1.0)).sqrt().floor() - 1.0;
        spec.degree = degrees.choose(random).map(|degree| degree.min(room));
        spec.capacities_only = Some(true);
        let size = spec.validate().expect("the spec is valid");
        let [left, right] = loads::capacities(size, random);
        [spec.b_left, spec.b_right] = [Some(left), Some(right)];
        let mut graph = spec.generate(seed).expect("the graph fits the memory");

        let weights = weights::draw(&mut graph, random);
        let minimums = loads::draw_minimums(&mut graph, random);
        let most_pairs = random.random_ratio(1, 5);
        // With nothing to force any pair, the cheapest matching would be the empty one.
        graph.minimize = random.random() && (most_pairs || minimums.is_some());
        let name = format!(
            "the pairs of {family}, {} × {} with {} edges; {weights}; capacities {left} and {right}; {}; {}{}",
            size.left,
            size.right,
            size.edges,
            minimums.unwrap_or("no minimums"),
            if most_pairs { "most pairs, " } else { "" },
            if graph.minimize {
                "minimise"
            } else {
                "maximise"
            },
        );

        let mut neighbour = Spec::new(Family::Uniform);
        [neighbour.left, neighbour.right, neighbour.edges] =
            [size.left, size.right, size.edges].map(|count| Some(count as u64));
        [neighbour.b_left, neighbour.b_right] = [spec.b_left, spec.b_right];
        Self {
            name,
            graph,
            most_pairs,
            neighbour,
            seed,
        }
    }

    fn build(&self, graph: Graph) -> Problem {
        let builder = graph.into_builder().most_pairs(self.most_pairs);
        builder.build().expect("the graph is valid")
    }

    fn plain_graph(&self) -> Graph {
        self.neighbour
            .generate(self.seed)
            .expect("the graph fits the memory")
    }

    pub fn problem(&self) -> Problem {
        self.build(self.graph.clone())
    }

    /// The heaviest matching of uniform pairs with uniform whole weights, under capacities alone.
    pub fn plain_neighbour(&self) -> Problem {
        self.plain_graph()
            .into_builder()
            .build()
            .expect("the graph is valid")
    }

    /// Shows whether a cliff comes from the weights, or from the rest.
    pub fn with_plain_weights(&self) -> Problem {
        let mut graph = self.graph.clone();
        graph.weights = self.plain_graph().weights;
        self.build(graph)
    }
}
