//! What each rule is for, at sizes that cannot be enumerated.

use std::ops::ControlFlow;
use std::time::Duration;

use bmatch::{
    Algorithm, CheckError, Groups, Limit, Lottery, Objective, Options, Problem, ProblemBuilder,
    ProblemError, Side, SolveError, Status, certify, check_amounts,
};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::{proven, triples};

fn table(rows: u32, columns: u32, mut weight: impl FnMut(u32, u32) -> f64) -> ProblemBuilder {
    let cells = (0..rows).flat_map(|left| (0..columns).map(move |right| (left, right)));
    let edges = cells.map(|(left, right)| (left, right, weight(left, right)));
    Problem::builder(rows as usize, columns as usize).edges(edges)
}

fn transport(units: u32) -> ProblemBuilder {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut loads = |least| {
        Vec::from_iter((0..30).map(|_| (rng.random_range(least..1.0) * f64::from(units)) as u32))
    };
    let (supply, demand) = (loads(0.5), loads(0.0));
    table(30, 30, |_, _| rng.random_range(1.0..100.0))
        .minimize(true)
        .pair_capacity(u32::MAX)
        .capacity(Side::Left, supply)
        .capacity(Side::Right, demand.clone())
        .minimum(Side::Right, demand)
}

#[test]
fn work_does_not_follow_the_quantities() {
    let pivots = |builder: ProblemBuilder| proven(&builder.build().unwrap()).counts.pivots;
    assert!(pivots(transport(100_000_000)) < 2 * pivots(transport(100)));
    let even = |units| pivots(transport(units).even(Side::Left));
    assert!(
        even(100_000_000) < 10 * even(100),
        "{} {}",
        even(100_000_000),
        even(100)
    );
}

fn conference(rng: &mut ChaCha8Rng) -> ProblemBuilder {
    let institutions = Vec::from_iter((0..60).map(|reviewer| Some(reviewer % 9)));
    table(60, 40, |_, _| rng.random_range(0.0..1.0))
        .capacity(Side::Left, 4)
        .capacity(Side::Right, 3)
        .minimum(Side::Right, 3)
        .groups(Side::Left, Groups::new(9, institutions).at_most_from_one(1))
}

#[test]
fn a_drop_out_changes_only_its_own_pairs_and_costs_less_than_the_first_solve() {
    let builder = conference(&mut ChaCha8Rng::seed_from_u64(2));
    let first = proven(&builder.clone().build().unwrap());
    let (before, mut capacities) = (triples(&first), vec![4; 60]);
    capacities[before[0].0 as usize] = 0;
    let second = proven(
        &builder
            .capacity(Side::Left, capacities)
            .keep(before.clone())
            .build()
            .unwrap(),
    );
    let mut dropped = before.clone();
    dropped.retain(|pair| !triples(&second).contains(pair));
    assert!(!dropped.is_empty() && dropped.iter().all(|pair| pair.0 == before[0].0));
    assert!(second.counts.pivots < first.counts.pivots);
}

#[test]
fn even_loads_differ_by_one_where_they_can() {
    let builder = conference(&mut ChaCha8Rng::seed_from_u64(3)).even(Side::Left);
    let mut loads = [0; 60];
    (proven(&builder.build().unwrap()).pairs.iter()).for_each(|it| loads[it.left as usize] += 1);
    assert_eq!(loads, [2; 60]);
}

/// Who of these students gets each of three places, on which they all agree.
fn draw(seed: u64, students: [&'static str; 4]) -> [&'static str; 3] {
    let lottery = Lottery::new(seed).labels(Side::Left, students);
    let problem = table(4, 3, |_, place| 0.3 - 0.1 * f64::from(place)).lottery(lottery);
    let mut holders = [""; 3];
    for pair in proven(&problem.build().unwrap()).pairs {
        holders[pair.right as usize] = students[pair.left as usize];
    }
    holders
}

#[test]
fn a_lottery_ignores_the_order_and_gives_equal_chances() {
    let mut firsts = std::collections::HashMap::<_, u32>::new();
    for seed in 0..800 {
        let holders = draw(seed, ["a", "b", "c", "d"]);
        assert_eq!(holders, draw(seed, ["c", "a", "d", "b"]));
        *firsts.entry(holders[0]).or_default() += 1;
    }
    // 200 each, with a standard deviation of 12.
    assert!(
        firsts.len() == 4 && firsts.values().all(|it| (160..240).contains(it)),
        "{firsts:?}"
    );
}

#[test]
fn tickets_never_change() {
    let lottery = Lottery::new(7)
        .labels(Side::Left, ["Ann"])
        .labels(Side::Right, ["x", "y"]);
    assert_eq!(
        [lottery.ticket(0, 0), lottery.ticket(0, 1)],
        [3_278_776_393, 1_163_885_906]
    );
}

#[test]
fn every_vertex_that_falls_short_is_named_with_what_would_help() {
    // Paper 0 has two bidders. Papers 1 and 2 have three, who can take one paper each.
    let bids = [
        (0, 0),
        (1, 0),
        (2, 1),
        (3, 1),
        (4, 1),
        (2, 2),
        (3, 2),
        (4, 2),
    ];
    let problem = Problem::builder(5, 3)
        .edges(bids.map(|(left, right)| (left, right, 1.0)))
        .capacity(Side::Right, 3)
        .minimum(Side::Right, 3);
    let Err(SolveError::Infeasible(reason)) =
        bmatch::solve(&problem.build().unwrap(), &Options::default())
    else {
        panic!("it is infeasible");
    };
    let [paper, reviewer] =
        [Side::Right, Side::Left].map(|side| move |vertex| Limit::Vertex { side, vertex });
    let [alone, shared] = &reason.bottlenecks[..] else {
        panic!("{reason:?}");
    };
    assert_eq!((&alone.needs[..], alone.pairs), (&[(paper(0), 3)][..], 2));
    assert!(alone.capacities.is_empty());
    assert_eq!(shared.needs, [1, 2].map(|it| (paper(it), 3)));
    assert_eq!(shared.capacities, [2, 3, 4].map(|it| (reviewer(it), 1)));
}

#[test]
fn rules_that_cannot_be_honoured_are_refused() {
    let groups = || Groups::new(1, vec![Some(0); 2]).capacity(1);
    let grouped = table(2, 2, |_, _| 1.0).groups(Side::Left, groups());
    let twice = grouped.clone().groups(Side::Left, groups()).build();
    assert_eq!(
        twice.unwrap_err(),
        ProblemError::CrossingGroups { side: Side::Left }
    );
    let greedy = Options::default().algorithm(Algorithm::Greedy);
    let error = bmatch::solve(&grouped.build().unwrap(), &greedy).unwrap_err();
    assert!(matches!(
        error,
        SolveError::Unsupported {
            feature: "groups",
            ..
        }
    ));
    let heavy = table(2, 2, |_, _| 1e300).pair_capacity(u32::MAX).build();
    assert_eq!(heavy.unwrap_err(), ProblemError::WeightOverflow);
}

#[test]
fn a_matching_from_elsewhere_is_certified_or_bettered() {
    let problem = table(2, 2, |left, right| f64::from(1 + left * right)).keep([(0, 1, 1)]);
    let problem = problem.build().unwrap();
    let short = certify(&problem, &[(0, 1)], None).unwrap();
    assert_eq!(
        (short.status, short.weight, short.bound),
        (Status::Approximate, 1.0, 2.0)
    );
    let objective = Objective::Kept;
    assert_eq!(
        certify(&problem, &[(0, 0), (1, 1)], None),
        Err(CheckError::NotBest { objective })
    );
}

#[test]
fn a_stop_leaves_no_answer_or_a_true_bound() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    let builder = table(300, 300, |_, _| rng.random_range(0.0..1.0)).pair_capacity(2);
    let problem = builder
        .capacity(Side::Left, 5)
        .capacity(Side::Right, 5)
        .build()
        .unwrap();
    let best = proven(&problem).weight;
    for micros in [0, 3_000, 10_000, 30_000] {
        let options = Options::default().time_limit(Duration::from_micros(micros));
        match bmatch::solve_with_progress(&problem, &options, |_| ControlFlow::Continue(())) {
            Ok(solution) => {
                let checked =
                    check_amounts(&problem, &triples(&solution), Some(&solution.certificate));
                let bound = checked.unwrap().bound.unwrap();
                assert!(micros > 0 && solution.weight <= best && best <= bound);
                assert!(bound <= solution.bound.next_up());
            }
            Err(error) => assert_eq!(error, SolveError::NoAnswerYet),
        }
    }
}
