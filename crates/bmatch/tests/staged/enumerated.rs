//! Random mixes of all the rules, against every answer that there is.

use bmatch::{
    Groups, Limit, Lottery, Objective, Options, Problem, Side, SolveError, check_amounts,
};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::{Triple, proven, triples};

const SIDES: [Side; 2] = [Side::Left, Side::Right];
/// Every weight is a whole number of these, and some are too many for one float to add.
const UNIT: f64 = 1.0 / (1u128 << 70) as f64;

/// A problem as the test knows it, with a range for every set of edges that has one.
struct Mix {
    problem: Option<Problem>,
    /// Each edge's ends and capacity, with its gain in units.
    edges: Vec<(Triple, i128)>,
    forced: Option<usize>,
    limits: Vec<(Limit, Vec<usize>, [u32; 2])>,
    kept: Vec<Triple>,
}

fn mix(seed: u64) -> Mix {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let counts = [rng.random_range(1..=3), rng.random_range(1..=4)];
    let (minimize, usual) = (rng.random_bool(0.3), rng.random_range(1..=2));
    let scales = [[70, 70], [68, 69], [0, 100]][rng.random_range(0..3)];
    let mut builder = Problem::builder(counts[0], counts[1])
        .minimize(minimize)
        .pair_capacity(usual);
    let (mut edges, mut kept) = (Vec::new(), Vec::new());
    for (left, right) in
        (0..counts[0] as u32).flat_map(|l| (0..counts[1] as u32).map(move |r| (l, r)))
    {
        kept.extend(
            rng.random_bool(0.3)
                .then(|| (left, right, rng.random_range(1..=2))),
        );
        if edges.len() < 7 && rng.random_bool(0.75) {
            let weight = rng.random_range(-1..=3_i128) << scales[rng.random_range(0..2)];
            let own = rng
                .random_bool(0.1)
                .then(|| (left, right, rng.random_range(0..=3)));
            builder = builder
                .edges([(left, right, weight as f64 * UNIT)])
                .pair_capacities(own);
            edges.push((
                own.unwrap_or((left, right, usual)),
                if minimize { -weight } else { weight },
            ));
        }
    }
    let end = |edge: usize, side: Side| [edges[edge].0.0, edges[edge].0.1][side as usize];
    let among =
        |is_it: &dyn Fn(usize) -> bool| Vec::from_iter((0..edges.len()).filter(|&it| is_it(it)));
    let range = |rng: &mut ChaCha8Rng| {
        let most = rng.random_range(0..=4).max(rng.random_range(0..=2));
        [
            if rng.random_bool(0.15) {
                rng.random_range(0..=most)
            } else {
                0
            },
            most,
        ]
    };
    let mut limits = Vec::new();
    for side in SIDES {
        let ranges = Vec::from_iter((0..counts[side as usize]).map(|_| range(rng)));
        let column =
            |ranges: &[[u32; 2]], at: usize| Vec::from_iter(ranges.iter().map(|it| it[at]));
        builder = builder
            .minimum(side, column(&ranges, 0))
            .capacity(side, column(&ranges, 1));
        for (vertex, &range) in (0..).zip(&ranges) {
            limits.push((
                Limit::Vertex { side, vertex },
                among(&|it| end(it, side) == vertex),
                range,
            ));
        }
        if rng.random_bool(0.5) {
            continue;
        }
        let of = Vec::from_iter(
            ranges
                .iter()
                .map(|_| Some(rng.random_range(0..3)).filter(|&it| it < 2)),
        );
        let totals = [(); 2].map(|()| {
            if rng.random_bool(0.5) {
                range(rng)
            } else {
                [0, u32::MAX]
            }
        });
        let most = [1, 2, u32::MAX][rng.random_range(0..3)];
        let least = [u32::from(rng.random_bool(0.15)), 0];
        let groups = Groups::new(2, of.clone())
            .minimum(column(&totals, 0))
            .capacity(column(&totals, 1));
        builder = builder.groups(
            side,
            groups.at_most_from_one(most).at_least_from(0, least[0]),
        );
        for group in 0..2 {
            let is_member = |edge| of[end(edge, side) as usize] == Some(group);
            limits.push((
                Limit::Group { side, group },
                among(&is_member),
                totals[group as usize],
            ));
            let side = side.opposite();
            for vertex in 0..counts[side as usize] as u32 {
                let edges = among(&|it| is_member(it) && end(it, side) == vertex);
                limits.push((
                    Limit::Partners {
                        side,
                        vertex,
                        group,
                    },
                    edges,
                    [least[group as usize], most],
                ));
            }
        }
    }
    let forced =
        (!edges.is_empty() && rng.random_bool(0.2)).then(|| rng.random_range(0..edges.len()));
    builder = builder.force(forced.map(|it| (edges[it].0.0, edges[it].0.1)));
    builder = builder.most_pairs(rng.random_bool(0.3));
    if rng.random_bool(0.4) {
        builder = builder.keep(kept.clone());
    }
    if rng.random_bool(0.4) {
        builder = builder.even(SIDES[rng.random_range(0..2)]);
    }
    if rng.random_bool(0.4) {
        builder = builder.lottery(Lottery::new(seed));
    }
    Mix {
        problem: builder.build().ok(),
        edges,
        forced,
        limits,
        kept,
    }
}

impl Mix {
    fn answers(&self) -> Vec<Vec<u32>> {
        let mut answers = vec![Vec::new()];
        for (at, ((_, _, most), _)) in self.edges.iter().enumerate() {
            let amounts = u32::from(self.forced == Some(at))..=*most;
            let longer =
                |start: Vec<u32>| amounts.clone().map(move |it| [&start[..], &[it]].concat());
            answers = answers.into_iter().flat_map(longer).collect();
        }
        answers.retain(|answer| {
            let load = |edges: &[usize]| edges.iter().map(|&it| answer[it]).sum();
            (self.limits.iter())
                .all(|(_, edges, [least, most])| (*least..=*most).contains(&load(edges)))
        });
        answers
    }

    fn pairs(&self, answer: &[u32]) -> Vec<Triple> {
        let all = self
            .edges
            .iter()
            .zip(answer)
            .map(|((edge, _), &amount)| (edge.0, edge.1, amount));
        all.filter(|pair| pair.2 > 0).collect()
    }

    fn score(&self, problem: &Problem, objective: Objective, answer: &[u32]) -> i128 {
        let square = |(limit, edges, _): &(Limit, Vec<usize>, _)| match *limit {
            Limit::Vertex { side, .. } if problem.even() == Some(side) => {
                i128::from(edges.iter().map(|&it| answer[it]).sum::<u32>()).pow(2)
            }
            _ => 0,
        };
        let on_edge =
            |(&((left, right, _), gain), &amount): (&(Triple, i128), &u32)| match objective {
                Objective::MostPairs => amount.into(),
                Objective::Kept => {
                    let kept = self.kept.iter().find(|it| (it.0, it.1) == (left, right));
                    kept.map_or(0, |kept| kept.2.min(amount).into())
                }
                Objective::Weight => gain * i128::from(amount),
                _ => {
                    i128::from(problem.lottery().unwrap().ticket(left, right)) * i128::from(amount)
                }
            };
        match objective {
            Objective::Even => -self.limits.iter().map(square).sum::<i128>(),
            _ => self.edges.iter().zip(answer).map(on_edge).sum(),
        }
    }
}

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("BMATCH_SEEDS").map_or(1500, |it| it.parse().unwrap())
}

#[test]
fn the_answer_is_best_in_order_and_its_proof_passes_no_worse_one() {
    let (mut solved, mut refuted) = (0, 0);
    for seed in seeds() {
        let mix = mix(seed);
        let answers = mix.answers();
        let Some(problem) = mix
            .problem
            .as_ref()
            .filter(|it| it.has_stages() && !answers.is_empty())
        else {
            assert!(mix.problem.is_some() || answers.is_empty(), "seed {seed}");
            continue;
        };
        let objectives = problem.objectives();
        let scores = |answer: &[u32]| {
            Vec::from_iter(objectives.iter().map(|&it| mix.score(problem, it, answer)))
        };
        let best = answers.iter().map(|it| scores(it)).max().unwrap();
        let solution = proven(problem);
        let own = answers
            .iter()
            .find(|it| mix.pairs(it) == triples(&solution));
        assert_eq!(scores(own.unwrap()), best, "seed {seed}");
        solved += 1;
        for answer in answers.iter().step_by(answers.len().div_ceil(12)) {
            let checked =
                check_amounts(problem, &mix.pairs(answer), Some(&solution.certificate)).unwrap();
            let first = scores(answer).iter().zip(&best).position(|(a, b)| a != b);
            assert_eq!(
                checked.unproven,
                first.map(|at| objectives[at]),
                "seed {seed}"
            );
            assert_eq!(
                checked.bound.is_some(),
                checked.unproven.is_none_or(|it| it >= Objective::Weight)
            );
            let is_the_optimum =
                |bound: f64| (bound - solution.weight).abs() <= 1e-15 * bound.abs();
            assert!(checked.bound.is_none_or(is_the_optimum), "seed {seed}");
            refuted += usize::from(first.is_some());
        }
    }
    assert!(solved > seeds().count() / 3 && refuted > solved);
}

#[test]
fn the_checker_accepts_exactly_the_feasible_answers() {
    for seed in seeds() {
        let mix = mix(seed);
        let Some(problem) = &mix.problem else {
            continue;
        };
        let (answers, rng) = (mix.answers(), &mut ChaCha8Rng::seed_from_u64(seed));
        for _ in 0..8 {
            let answer = Vec::from_iter(
                mix.edges
                    .iter()
                    .map(|_| rng.random_range(0..5_u32).saturating_sub(2)),
            );
            let is_accepted = check_amounts(problem, &mix.pairs(&answer), None).is_ok();
            assert_eq!(is_accepted, answers.contains(&answer), "seed {seed}");
        }
    }
}

#[test]
fn a_bottleneck_is_true_of_the_problem() {
    let mut explained = 0;
    for seed in seeds() {
        let mix = mix(seed);
        let Some(problem) = mix.problem.as_ref().filter(|_| mix.answers().is_empty()) else {
            continue;
        };
        let Err(SolveError::Infeasible(reason)) = bmatch::solve(problem, &Options::default())
        else {
            panic!("seed {seed}");
        };
        assert!(!reason.bottlenecks.is_empty(), "seed {seed}");
        for bottleneck in &reason.bottlenecks {
            // How many more of the needs than of the capacities each edge lies in.
            let mut surplus = vec![0; mix.edges.len()];
            for (limits, at, sign) in [(&bottleneck.needs, 0, 1), (&bottleneck.capacities, 1, -1)] {
                for (limit, load) in limits {
                    let (_, edges, range) = mix.limits.iter().find(|it| it.0 == *limit).unwrap();
                    assert_eq!(u64::from(range[at]), *load, "seed {seed}: {bottleneck:?}");
                    edges.iter().for_each(|&edge| surplus[edge] += sign);
                }
            }
            let edges = surplus.iter().zip(&mix.edges);
            let pairs: i64 = edges
                .map(|(&times, edge)| times.max(0) * i64::from(edge.0.2))
                .sum();
            let forced = mix.forced.map_or(0, |edge| -surplus[edge].min(0));
            assert_eq!(
                [bottleneck.pairs, bottleneck.forced],
                [pairs, forced].map(|it| it as u64),
                "seed {seed}"
            );
            assert!(bottleneck.demand() > bottleneck.supply(), "seed {seed}");
            explained += 1;
        }
    }
    assert!(explained > seeds().count() / 10);
}
