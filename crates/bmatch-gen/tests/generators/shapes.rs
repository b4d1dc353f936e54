//! The families that are modelled on real uses.

use bmatch::{Options, Side, Status, solve};
use bmatch_gen::Graph;

use crate::families::{assert_well_formed, fingerprint};
use crate::{degrees, graph, spec};

/// The sides at a million edges, whether the weights are costs, and the fingerprint at 3,000 edges.
const SHAPES: [(&str, [usize; 2], bool, u64); 29] = [
    ("dense-uniform", [1000, 1000], true, 0x0aead1b9578c9e3a),
    ("dense-few-values", [1000, 1000], true, 0xb223f1198e370b72),
    ("dense-wide", [354, 2828], true, 0x368b2244e8b9b372),
    ("point-clouds", [1000, 1000], true, 0xd9f2369cb5ce59fa),
    ("tracking", [1000, 1000], true, 0xd96bb70dabed6d99),
    ("machol-wien", [1000, 1000], true, 0x50eba3d07a274cab),
    ("balanced-clusters", [50_000, 20], true, 0xd80ca465f0396010),
    ("controls", [408, 2449], true, 0x5912e47037cc87ac),
    ("conference", [866, 1155], false, 0x64e8aeea1b3492d4),
    ("conference-bids", [1000, 1000], false, 0xe12e417f2ce9dc83),
    ("ranked-choices", [90_909, 909], true, 0x9f6e3e150668bedb),
    (
        "sparse-assignment",
        [100_000, 100_000],
        true,
        0xdb97ef6bbf697113,
    ),
    ("two-cost", [32_258, 32_258], true, 0xd20cda784f4fb7c6),
    (
        "grid-assignment",
        [110_889, 110_889],
        true,
        0x9fac145fdd32132e,
    ),
    ("rides", [50_000, 50_000], false, 0xcfb1afe2d60ea2d7),
    ("recommendations", [20_000, 5000], false, 0xc3d76bb6812729b7),
    ("cardinality", [300_000, 300_000], false, 0xe633a330102d8bf1),
    ("band", [100_000, 100_000], false, 0xa0e007a66f9989b1),
    ("shifts", [633, 1581], true, 0xee2d7b50ebbfa5b1),
    (
        "record-linkage",
        [197_505, 197_505],
        false,
        0xb5ee2c5eae86ea8b,
    ),
    ("ad-allocation", [166_667, 833], false, 0x60d6f6c3e627f748),
    ("trip-chaining", [25_000, 25_000], false, 0xeab80073bd130444),
    ("cell-towers", [125_000, 4167], false, 0xeca2f639a4b76891),
    ("switch-scheduling", [1000, 1000], false, 0xf7866b2ec32e2a22),
    ("many-frames", [50_000, 50_000], true, 0x196934d25ce1389b),
    (
        "bidders-by-value",
        [100_000, 25_000],
        false,
        0xf31a0274599ed9f4,
    ),
    ("school-seats", [10_000, 100], true, 0x2a97d06252d16ebb),
    ("equal-rows", [100_000, 10], true, 0xade4064260b5a0f5),
    (
        "additive-torus",
        [250_000, 250_000],
        false,
        0x6b4168600116c3ef,
    ),
];

#[test]
fn each_has_its_sides_and_sense() {
    for (family, sides, costs, _) in SHAPES {
        let size = spec(family, "edges = 1e6").validate().unwrap();
        assert_eq!([size.left, size.right], sides, "{family}");
        assert!(size.edges.abs_diff(1_000_000) < 5000, "{family}");
        assert_eq!(graph(family, "edges = 99").minimize, costs, "{family}");
    }
}

#[test]
fn each_is_pinned_bit_for_bit() {
    let found = SHAPES.map(|(family, ..)| (family, fingerprint(&graph(family, "edges = 3000"))));
    assert_eq!(found, SHAPES.map(|(family, .., pinned)| (family, pinned)));
}

#[test]
fn the_usual_loads_can_be_met_at_every_size() {
    for (family, ..) in SHAPES {
        for edges in (1..60).chain([333, 2000, 7777]) {
            let keys = format!("edges = {edges}");
            assert_well_formed(family, &keys);
            let problem = graph(family, &keys).into_builder().build().unwrap();
            let status = solve(&problem, &Options::default()).map(|answer| answer.status);
            assert!(
                matches!(status, Ok(Status::Optimal)),
                "{family}, {keys}: {status:?}"
            );
        }
    }
}

#[test]
fn other_sides_give_valid_graphs_or_are_refused() {
    for (family, ..) in SHAPES {
        assert_well_formed(family, "left = 50");
        for keys in [
            "left = 1",
            "right = 1",
            "left = 1, right = 40",
            "left = 40, right = 1",
            "left = 30, degree = 1",
            "left = 30, degree = 30",
            "left = 9, right = 40, degree = 40",
            "left = 30, edges = 7",
            "edges = 500, aspect = 9",
        ] {
            if spec(family, keys).validate().is_ok() {
                assert_well_formed(family, keys);
            }
        }
    }
}

#[test]
fn the_seed_chooses_the_weights_or_the_pairs() {
    for (family, ..) in SHAPES {
        let spec = spec(family, "edges = 2000");
        let same = spec.generate(1) == spec.generate(2);
        let is_fixed = ["machol-wien", "additive-torus"].contains(&family);
        assert_eq!(same, is_fixed, "{family}");
    }
}

#[test]
fn real_weights_are_rounded_to_about_seven_digits_unless_asked_for() {
    let mut real_valued = 0;
    for (family, ..) in SHAPES {
        let whole = graph(family, "edges = 2e4").weights;
        assert!(whole.iter().all(|weight| weight.fract() == 0.0), "{family}");
        let Ok(real) = spec(family, "edges = 2e4, integer = false").generate(1) else {
            continue;
        };
        real_valued += 1;
        assert_ne!(real.weights, whole, "{family}");
        assert!(
            real.weights.iter().map(|real| real.ceil()).eq(whole),
            "{family}"
        );
        let heaviest = real.weights.into_iter().fold(0.0, f64::max);
        assert!((1e6..1e8).contains(&heaviest), "{family}: {heaviest}");
    }
    assert_eq!(real_valued, 19);
}

#[test]
fn a_load_key_overrides_only_its_own_part() {
    let loads = |keys: &str| {
        let made = graph("conference", &format!("left = 30, {keys}"));
        let problem = made.into_builder().build().unwrap();
        let range = |side| problem.minimums(side)[0]..=problem.capacities(side)[0];
        ([Side::Left, Side::Right].map(range), problem.minimizes())
    };
    assert_eq!(loads(""), ([2..=5, 3..=3], false));
    assert_eq!(loads("b_left = 9, minimize = true"), ([2..=9, 3..=3], true));
    assert_eq!(loads("b = 1"), ([1..=1, 1..=1], false));
    assert_eq!(loads("min_right = 0"), ([2..=5, 0..=3], false));
    assert_eq!(loads("capacities_only = true"), ([0..=5, 0..=3], false));
    assert!(!graph("tracking", "left = 3, minimize = false").minimize);
}

fn rows(graph: &Graph) -> impl Iterator<Item = (&[u32], &[f64])> {
    let degree = graph.weights.len() / graph.left_count;
    graph.right.chunks(degree).zip(graph.weights.chunks(degree))
}

#[test]
fn every_student_has_each_rank_once_and_the_last_resort() {
    let made = graph("ranked-choices", "left = 3000");
    for (courses, costs) in rows(&made) {
        assert_eq!((courses[10], costs[10]), (29, 1000.0));
        let mut costs = costs[..10].to_vec();
        costs.sort_by(f64::total_cmp);
        assert!((1..=10).map(|rank| f64::from(rank * rank)).eq(costs));
    }
    assert_eq!(made.right_capacities[29], 3000);
    assert_eq!(made.right_capacities[..29].iter().max(), Some(&114));
}

#[test]
fn meshes_bands_and_blocks_have_their_neighbours() {
    let mesh = graph("grid-assignment", "left = 25");
    assert_eq!(mesh.right[..9], [0, 1, 4, 5, 6, 9, 20, 21, 24]);
    let band = graph("band", "left = 4, degree = 2");
    assert_eq!(band.right, [0, 1, 1, 2, 2, 3, 2, 3]);
    let torus = graph("additive-torus", "left = 9");
    assert_eq!(torus.right[32..], [0, 2, 3, 8]);
    assert_eq!(torus.weights[32..], [9.0, 11.0, 12.0, 17.0]);
    let frames = graph("many-frames", "left = 4, degree = 2");
    assert_eq!(frames.right, [0, 1, 0, 1, 2, 3, 2, 3]);
    // In complete square blocks, both ends of an edge have the same degree.
    let blocks = graph("record-linkage", "left = 1330");
    let [left, right] = [&blocks.left, &blocks.right].map(|ends| degrees(ends, 1330));
    let mut ends = blocks.left.iter().zip(&blocks.right);
    assert!(ends.all(|(&from, &to)| left[from as usize] == right[to as usize]));
    assert_eq!(left.iter().filter(|&&degree| degree == 32).count(), 64);
}

#[test]
fn two_cost_has_under_one_cheap_edge_a_vertex() {
    let costs = graph("two-cost", "left = 5000").weights;
    let cheap = costs.iter().filter(|&&cost| cost == 100.0).count();
    assert!((4400..4900).contains(&cheap), "{cheap}");
}

#[test]
fn some_weights_depend_on_one_end_alone() {
    let jobs = graph("equal-rows", "left = 25");
    assert!(rows(&jobs).all(|(_, costs)| costs == &jobs.weights[..10]));
    assert_ne!(jobs.weights[0], jobs.weights[1]);
    assert_eq!(jobs.right_capacities, [3; 10]);
    let bids = graph("bidders-by-value", "edges = 999, integer = false");
    for (bidders, values) in bids.left.windows(2).zip(bids.weights.windows(2)) {
        assert_eq!(bidders[0] == bidders[1], values[0] == values[1]);
    }
}

#[test]
fn a_school_takes_from_60_to_115_percent_of_an_equal_share() {
    let made = graph("school-seats", "left = 300");
    assert_eq!(made.right_minimums.unwrap(), [60; 3]);
    assert_eq!(made.right_capacities, [115; 3]);
}
