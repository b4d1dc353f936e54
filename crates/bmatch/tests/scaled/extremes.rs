//! Sentinel weights and long paths, against answers known by construction.

use bmatch::{Options, Problem, Side, Solution, Status};

use super::{proven, random_graph};

fn light_total(solution: &Solution) -> f64 {
    solution
        .pairs
        .iter()
        .map(|edge| edge.weight)
        .filter(|weight| weight.abs() < 1e3)
        .sum()
}

/// An assignment of costs near 1, where `forced` rows too many can use only the first ten columns
/// without paying `sentinel`.
fn assignment(sentinel: f64, forced: u32) -> Problem {
    let light = random_graph(3, [40, 40], 1.0, |_, _, draw| {
        1.0 + (draw * 100.0).floor() / 1000.0
    });
    let light = light.build().unwrap();
    let edges = light.edges().map(|edge| {
        let barred = edge.left < 10 + forced && edge.right >= 10;
        (
            edge.left,
            edge.right,
            if barred { sentinel } else { edge.weight },
        )
    });
    Problem::builder(40, 40)
        .edges(edges)
        .minimum(Side::Left, 1)
        .minimize(true)
        .build()
        .unwrap()
}

#[test]
fn sentinel_costs_do_not_blur_the_light_choices_even_when_forced() {
    for forced in [0, 1, 5] {
        // A cost of 1,000 already outweighs every light choice, and loses no digits.
        let expected = light_total(&proven(&assignment(1e3, forced), 0.0));
        for sentinel in [1e9, 1e12, 1e15, 1e30] {
            let found = light_total(&proven(&assignment(sentinel, forced), 0.0));
            assert!(
                (found - expected).abs() < 1e-9,
                "{forced} of {sentinel}: {found}, not {expected}"
            );
        }
    }
}

#[test]
fn a_huge_weight_does_not_blur_another_part_of_the_graph() {
    let light = random_graph(4, [60, 60], 0.2, |_, _, draw| 1.0 + draw * 1e-3)
        .build()
        .unwrap();
    let heavy = [(60, 60, 1e30), (61, 60, 1e30), (61, 0, 1e-9)];
    let edges = light
        .edges()
        .map(|edge| (edge.left, edge.right, edge.weight))
        .chain(heavy);
    let both = Problem::builder(62, 61).edges(edges).build().unwrap();
    assert!((light_total(&proven(&both, 0.0)) - proven(&light, 0.0).weight).abs() < 1e-10);
}

#[test]
fn one_long_alternating_path_is_walked_to_its_end() {
    const LENGTH: u32 = 20_000;
    // Each vertex prefers the next one's only other choice, and the last has no choice.
    let own = (0..LENGTH).map(|vertex| (vertex, vertex, -1.5));
    let next = (1..LENGTH).map(|vertex| (vertex - 1, vertex, 1.0));
    let builder = Problem::builder(LENGTH as usize, LENGTH as usize).edges(own.chain(next));
    let solution = proven(&builder.minimum(Side::Left, 1).build().unwrap(), 0.0);
    assert_eq!(solution.weight, -1.5 * f64::from(LENGTH));
}

#[test]
fn a_heavy_edge_at_a_closed_vertex_leaves_the_bound_tight() {
    let builder = Problem::builder(2, 2).edges([(0, 0, 1e15), (0, 1, 1.003), (1, 1, 1.001)]);
    let problem = builder.capacity(Side::Right, vec![0, 1]).build().unwrap();
    assert_eq!(proven(&problem, 0.0).weight, 1.003);
}

/// Three rows that must each take a column: two of huge weights that cancel, and a light one.
fn cancelling(rows: [[f64; 3]; 3]) -> Problem {
    let edges = (0..9).map(|cell| {
        (
            cell / 3,
            cell % 3,
            rows[cell as usize / 3][cell as usize % 3],
        )
    });
    let builder = Problem::builder(3, 3).edges(edges);
    builder.minimum(Side::Left, 1).build().unwrap()
}

#[test]
fn a_gap_is_proven_where_huge_weights_cancel() {
    let problem = cancelling([[2e18; 3], [-2e18; 3], [2.25, 1.75, 0.75]]);
    for request in [0.0, 0.01] {
        let solution = bmatch::solve(&problem, &Options::default().epsilon(request)).unwrap();
        assert_eq!((solution.weight, solution.bound), (2.25, 2.25));
        assert_eq!(solution.status, Status::Optimal);
    }
}

#[test]
fn the_status_never_claims_more_than_the_gap() {
    let (mut unproven, light) = (0, [2.25, 1.75, 0.3]);
    for seed in 0..512 {
        let cell = |cell: usize| match seed >> cell & 1 {
            0 => light[(cell + cell / 3) % 3],
            _ => [2e18, -2e18, -2e18][(cell / 3 + seed) % 3],
        };
        let problem = cancelling([0, 3, 6].map(|row| [row, row + 1, row + 2].map(cell)));
        for request in [0.0, 1e-20, 0.01] {
            let solution = bmatch::solve(&problem, &Options::default().epsilon(request)).unwrap();
            match solution.status {
                Status::Optimal => assert!(solution.gap() <= 1e-9),
                Status::Approximate => assert!(request == 0.0 || solution.gap() <= request),
                status => {
                    assert!(status == Status::Unproven && solution.gap() > request);
                    unproven += 1;
                }
            }
        }
    }
    assert!(unproven > 0, "no case is beyond floats");
}
