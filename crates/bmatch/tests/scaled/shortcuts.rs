//! Problems that leave the usual phases: separate parts, implied minimums, and ties with no step.

use bmatch::{Options, Problem, Side, SolveError, solve};
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::infeasible::assert_is_true;
use super::{proven, random_graph, seeds};

/// The kinds of a solve's phases, and its work in passes over the edges.
fn phases(problem: &Problem) -> (Vec<&'static str>, u64) {
    let trace = solve(problem, &Options::default().trace(true))
        .unwrap()
        .trace;
    let passes = trace[trace.len() - 1].work / problem.edge_count() as u64;
    (trace.iter().map(|phase| phase.kind).collect(), passes)
}

#[test]
fn shuffled_parts_of_every_shape_are_solved_one_by_one() {
    let mut direct = 0;
    for seed in seeds(100) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let parts = [(); 4].map(|()| [(); 2].map(|()| random.random_range(1..5)));
        let mut names =
            [0, 1].map(|side| Vec::from_iter(0..parts.iter().map(|part| part[side]).sum::<u32>()));
        names
            .iter_mut()
            .for_each(|names| names.shuffle(&mut random));
        let counts = names.each_ref().map(Vec::len);
        let (mut edges, mut minimums) = (Vec::new(), counts.map(|count| vec![0; count]));
        for part in parts {
            let ends = [0, 1].map(|side| Vec::from_iter(names[side].drain(..part[side] as usize)));
            for (&left, &right) in ends[0]
                .iter()
                .flat_map(|left| ends[1].iter().map(move |right| (left, right)))
            {
                edges.extend(
                    random
                        .random_bool(0.95)
                        .then(|| (left, right, random.random_range(-1.0..2.0))),
                );
            }
            for side in (0..2).filter(|&side| part[side] <= part[1 - side] && random.random()) {
                ends[side]
                    .iter()
                    .for_each(|&vertex| minimums[side][vertex as usize] = 1);
            }
        }
        let [left, right] = minimums;
        let builder = Problem::builder(counts[0], counts[1])
            .edges(edges)
            .minimize(random.random());
        let problem = builder
            .minimum(Side::Left, left)
            .minimum(Side::Right, right)
            .build()
            .unwrap();
        if let Err(SolveError::Infeasible(reason)) = solve(&problem, &Options::default()) {
            assert_is_true(&problem, &reason);
        } else {
            proven(&problem, 0.0);
            direct += usize::from(phases(&problem).0[0] == "direct");
        }
    }
    assert!(direct > 40, "{direct}");
}

#[test]
fn tiers_of_costs_take_few_passes_when_every_column_must_be_used() {
    let tiers = |_, _, draw: f64| 1e10f64.powf((8.0 * draw).floor()) * (1.0 + 8.0 * draw % 1.0);
    let graph = random_graph(1, [2100, 2100], 0.004, tiers);
    let problem = graph.minimum(Side::Left, 1).minimize(true).build().unwrap();
    proven(&problem, 0.0);
    let passes = phases(&problem).1;
    assert!(passes < 400, "{passes}");
}

#[test]
fn equal_rows_are_left_to_the_simplex() {
    let graph = random_graph(1, [4000, 10], 1.0, |_, column, _| column.sin());
    let graph = graph.capacity(Side::Right, 470).minimum(Side::Left, 1);
    let problem = graph.build().unwrap();
    proven(&problem, 0.0);
    let (kinds, passes) = phases(&problem);
    assert!(
        kinds.contains(&"simplex") && passes < 200,
        "{kinds:?} in {passes}"
    );
}
