//! What every family promises, and what sets each apart.

use bmatch::Side;
use bmatch_gen::Graph;

use crate::{degrees, graph, spec};

const SPARSE: [&str; 6] = [
    "uniform",
    "power-law",
    "ratings",
    "product",
    "geometric",
    "r-mat",
];
const OTHERS: [&str; 5] = ["reviewers", "rank-one", "contended", "budget", "tight"];

pub fn assert_well_formed(family: &str, keys: &str) {
    let (size, graph) = (spec(family, keys).validate().unwrap(), graph(family, keys));
    let case = format!("{family}: {keys}");
    let pairs: Vec<_> = graph.left.iter().zip(&graph.right).collect();
    assert_eq!(
        (graph.left_count, graph.right_count, pairs.len()),
        (size.left, size.right, size.edges),
        "{case}"
    );
    assert!(pairs.is_sorted_by(|a, b| a < b), "{case}");
    assert!(graph.weights.iter().all(|&weight| weight > 0.0), "{case}");
    // The builder refuses bad indices and weights, and caps capacities at the degree.
    let problem = graph.clone().into_builder().build().unwrap();
    assert_eq!(
        problem.capacities(Side::Left),
        graph.left_capacities,
        "{case}"
    );
    assert_eq!(
        problem.capacities(Side::Right),
        graph.right_capacities,
        "{case}"
    );
}

#[test]
fn the_edge_count_alone_sizes_every_family() {
    for family in SPARSE.iter().chain(&OTHERS) {
        for edges in [8, 9, 50, 333, 5000] {
            assert_well_formed(family, &format!("edges = {edges}"));
        }
    }
}

#[test]
fn sparse_families_reach_every_density_and_aspect() {
    for family in SPARSE {
        for edges in 1..40 {
            for sides in ["", "aspect = 7.3", "aspect = 0.13", "right = 3"] {
                assert_well_formed(family, &format!("edges = {edges}, {sides}"));
            }
        }
        for (left, right) in [(1, 1), (1, 1500), (1500, 1), (3, 2000), (2000, 3), (40, 40)] {
            for edges in [
                1,
                (left * right + 1) / 2,
                (left * right * 9 + 9) / 10,
                left * right,
            ] {
                let keys = format!("left = {left}, right = {right}, edges = {edges}, b = 3");
                assert_well_formed(family, &keys);
            }
        }
        assert_well_formed(family, "left = 2, right = 70000, edges = 1500");
    }
}

#[test]
fn the_ends_of_every_range_give_valid_problems() {
    assert_well_formed(
        "power-law",
        "left = 60, right = 60, edges = 3000, exponent = 1.1",
    );
    assert_well_formed(
        "uniform",
        "edges = 3000, weights = 'pareto', shape = 0.1, scale = 1e50",
    );
    assert_well_formed(
        "product",
        "edges = 3000, sigma = 20, noise = 1, scale = 1e-50, integer = false",
    );
    assert_well_formed(
        "contended",
        "edges = 999, b_left = 3, degree = 7, beta = 11, noise = 1",
    );
    assert_well_formed(
        "contended",
        "left = 64, degree = 1, beta = 64, contention = 1",
    );
}

#[test]
fn the_seed_chooses_the_graph_and_other_keys_leave_the_pairs_alone() {
    for family in SPARSE {
        let spec = spec(family, "edges = 2000");
        assert_eq!(spec.generate(5), spec.generate(5));
        assert_ne!(
            spec.generate(5).unwrap().right,
            spec.generate(6).unwrap().right
        );
    }
    let plain = graph("uniform", "edges = 2000");
    let other = graph(
        "uniform",
        "edges = 2000, weights = 'pareto', b = 'random:9'",
    );
    assert_eq!((plain.left, plain.right), (other.left, other.right));
}

#[test]
fn weights_are_whole_unless_asked_otherwise() {
    let whole = |graph: Graph| graph.weights.iter().all(|weight| weight.fract() == 0.0);
    for family in [
        "uniform",
        "power-law",
        "product",
        "geometric",
        "reviewers",
        "contended",
    ] {
        assert!(whole(graph(family, "edges = 400")), "{family}");
        assert!(
            !whole(graph(family, "edges = 400, integer = false")),
            "{family}"
        );
    }
}

#[test]
fn structured_weights_have_their_structure() {
    assert_eq!(
        graph("rank-one", "left = 2, right = 3").weights,
        [1.0, 2.0, 3.0, 2.0, 4.0, 6.0]
    );
    // With one topic all vectors are parallel.
    assert_eq!(graph("reviewers", "left = 2, topics = 1").weights, [1e6; 4]);
    let cross_ratio = |noise: f64| {
        let keys = format!("left = 2, right = 2, edges = 4, integer = false, noise = {noise}");
        let weights = graph("product", &keys).weights;
        weights[0] * weights[3] / (weights[1] * weights[2])
    };
    assert!((cross_ratio(0.0) - 1.0).abs() < 1e-12);
    assert!((cross_ratio(0.2) - 1.0).abs() > 1e-3);
}

#[test]
fn tiered_weights_fill_their_tiers_and_nothing_between() {
    let keys = "edges = 900, weights = 'tiered', levels = 3, range = 1e20, scale = 1";
    let weights = graph("uniform", &format!("{keys}, integer = false")).weights;
    let counts = [1.0, 1e10, 1e20].map(|tier| {
        let within = |weight: &&f64| (tier..2.0 * tier).contains(*weight);
        weights.iter().filter(within).count()
    });
    assert_eq!(counts.iter().sum::<usize>(), 900);
    assert!(counts.iter().all(|&count| count > 250), "{counts:?}");
}

#[test]
fn a_geometric_row_holds_the_nearest_points() {
    // The same seed and sides give the same points, so a complete graph ranks them all.
    let all = graph(
        "geometric",
        "left = 30, right = 50, degree = 50, integer = false",
    );
    let near = graph("geometric", "left = 30, right = 50, degree = 4");
    for (weights, chosen) in all.weights.chunks(50).zip(near.right.chunks(4)) {
        let mut heaviest: Vec<u32> = (0..50).collect();
        heaviest.sort_by(|&a, &b| weights[b as usize].total_cmp(&weights[a as usize]));
        heaviest[..4].sort_unstable();
        assert_eq!(chosen, &heaviest[..4]);
    }
}

#[test]
fn loads_follow_their_rules() {
    let keys =
        "edges = 4000, b_left = 'random:6', b_right = 'share:0.25', min_left = 2, minimize = true";
    let made = graph("uniform", keys);
    let mut seen = made.left_capacities.clone();
    seen.sort_unstable();
    seen.dedup();
    assert_eq!(seen, [1, 2, 3, 4, 5, 6]);
    let quarters = degrees(&made.right, made.right_count)
        .into_iter()
        .map(|d| d.div_ceil(4));
    assert!(quarters.eq(made.right_capacities.iter().copied()));
    let minimums: Vec<u32> = made.left_capacities.iter().map(|&b| b.min(2)).collect();
    let problem = made.into_builder().build().unwrap();
    assert_eq!(problem.minimums(Side::Left), minimums);
    assert!(problem.minimizes());
    assert_eq!(
        graph("rank-one", "left = 1, right = 100, b = 'share:0.07'").left_capacities,
        [7]
    );
}

/// FNV-1a over the graph's numbers.
pub fn fingerprint(graph: &Graph) -> u64 {
    let arrays = [
        &graph.left,
        &graph.right,
        &graph.left_capacities,
        &graph.right_capacities,
    ];
    let whole = arrays
        .into_iter()
        .flatten()
        .map(|&number| u64::from(number));
    let words = whole.chain(graph.weights.iter().map(|weight| weight.to_bits()));
    words
        .flat_map(u64::to_le_bytes)
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
}

/// Published records name their graphs by spec and seed, so these must hold on every platform and
/// after every update of a dependency.
#[test]
fn graphs_are_pinned_bit_for_bit() {
    let pinned: [(&str, &str, u64); _] = [
        (
            "uniform",
            "integer = false, b = 'random:4'",
            0xc4d86ce9be4a1e83,
        ),
        (
            "uniform",
            "integer = false, weights = 'exponential'",
            0x4eedefc5aeb82f01,
        ),
        (
            "uniform",
            "integer = false, weights = 'log-normal'",
            0x93736ba06bbc4c3a,
        ),
        (
            "uniform",
            "integer = false, weights = 'pareto'",
            0xd156c8c63d3825a0,
        ),
        ("uniform", "weights = 'tied'", 0x1d6181e8c0946a92),
        ("power-law", "b = 'share:0.25'", 0x05b19fb95964522f),
        ("ratings", "", 0x7952c0cbb78b6d1b),
        ("reviewers", "integer = false", 0x0575fc105dbd8d5e),
        ("rank-one", "", 0x50eba3d07a274cab),
        ("product", "integer = false", 0x7e2b511b21d7774d),
        ("geometric", "integer = false", 0x3cf6663f2f85eede),
        ("contended", "beta = 8", 0x5e031bcd7abc3c01),
        ("budget", "", 0xf38aab5f4ac1177b),
        ("tight", "beta = 3", 0x1aa5a58808df072a),
        ("tight", "target_algorithm = 'ladder'", 0x968ccbf5fff5cdb5),
        ("tight", "target_algorithm = 'additive'", 0xc4bdc25f7f8f43e9),
        ("tight", "target_algorithm = 'greedy'", 0xb4236b9314ebf365),
        (
            "uniform",
            "integer = false, weights = 'log-uniform'",
            0x84c39f17808fd338,
        ),
        (
            "uniform",
            "integer = false, weights = 'tiered'",
            0xe9e4dc0c2db48b81,
        ),
        ("r-mat", "", 0xc771541c4b516286),
        ("goldberg-kennedy", "class = 'two-cost'", 0x08eb4278a73d0e02),
        (
            "goldberg-kennedy",
            "class = 'geometric'",
            0xbd1d510f043b8d28,
        ),
    ];
    let found = pinned.map(|(family, keys, _)| {
        (
            family,
            keys,
            fingerprint(&graph(family, &format!("edges = 3000, {keys}"))),
        )
    });
    assert_eq!(found, pinned);
}
