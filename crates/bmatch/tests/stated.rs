//! Forbidden, forced and missing pairs, cutoffs and most pairs, against exhaustive search.

use std::ops::ControlFlow;

use bmatch::prices::BinaryHeap;
use bmatch::{Algorithm, Certificate, CheckError, Cut, DuplicateRule, Infeasibility, Options};
use bmatch::{Problem, ProblemBuilder, ProblemError, Side, Solution, SolveError, Status};
use bmatch::{certify, check, solve, solve_with_prices, solve_with_progress};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

type Pair = (u32, u32);

/// A small problem, and what it means, worked out apart from the builder.
struct Case {
    builder: ProblemBuilder,
    edges: Vec<(Pair, f64)>,
    forced: Vec<Pair>,
    /// The minimum and the capacity of each vertex, by side.
    limits: [Vec<(u32, u32)>; 2],
    sign: f64,
    most_pairs: bool,
}

impl Case {
    /// Weights are multiples of a quarter, so that their sums are exact.
    fn random(random: &mut ChaCha8Rng) -> Self {
        let counts: [u32; 2] = [random.random_range(1..=3), random.random_range(1..=4)];
        let step = if random.random() { 1.0 } else { 0.25 };
        let weight = |random: &mut ChaCha8Rng| step * f64::from(random.random_range(-4..12));
        let missing = random.random_bool(0.3).then(|| weight(random));
        let cutoff = random.random_bool(0.3).then(|| weight(random));
        let (minimize, most_pairs) = (random.random(), random.random());
        let sign = if minimize { -1.0 } else { 1.0 };
        let mut builder = Problem::builder(counts[0] as usize, counts[1] as usize)
            .minimize(minimize)
            .most_pairs(most_pairs);
        builder = missing.into_iter().fold(builder, ProblemBuilder::missing);
        builder = cutoff.into_iter().fold(builder, ProblemBuilder::cutoff);

        let (mut edges, mut forced) = (Vec::new(), Vec::new());
        for pair in (0..counts[1])
            .rev()
            .flat_map(|j| (0..counts[0]).map(move |i| (i, j)))
        {
            let listed = random.random_bool(0.7).then(|| weight(random));
            builder = builder.edges(listed.map(|weight| (pair.0, pair.1, weight)));
            match (random.random_range(0..10), listed.or(missing)) {
                (0, _) => builder = builder.forbid([pair]),
                (1, Some(weight)) => {
                    builder = builder.force([pair, pair]);
                    forced.push(pair);
                    edges.push((pair, weight));
                }
                (_, Some(weight)) if cutoff.is_none_or(|limit| sign * weight >= sign * limit) => {
                    edges.push((pair, weight));
                }
                _ => {}
            }
        }
        let limits = [Side::Left, Side::Right].map(|side| {
            let limit = |_| {
                let capacity = random.random_range(1..8) / 2;
                let floored = random.random_bool(0.3);
                (
                    if floored {
                        random.random_range(0..=capacity)
                    } else {
                        0
                    },
                    capacity,
                )
            };
            let limits: Vec<(u32, u32)> = (0..counts[side as usize]).map(limit).collect();
            let (minimums, capacities): (Vec<_>, Vec<_>) = limits.iter().copied().unzip();
            builder = builder
                .clone()
                .minimum(side, minimums)
                .capacity(side, capacities);
            limits
        });
        Self {
            builder,
            edges,
            forced,
            limits,
            sign,
            most_pairs,
        }
    }

    /// Every feasible matching, with its weight.
    fn matchings(&self) -> Vec<(Vec<Pair>, f64)> {
        let subset = |bits: u32| {
            let chosen = (0..)
                .zip(&self.edges)
                .filter(|(place, _)| bits >> place & 1 == 1);
            let (pairs, weights): (Vec<_>, Vec<f64>) = chosen.map(|(_, &edge)| edge).unzip();
            (pairs, weights.iter().sum())
        };
        let is_feasible = |(pairs, _): &(Vec<Pair>, f64)| {
            self.forced.iter().all(|pair| pairs.contains(pair))
                && (0..2).all(|side| {
                    (0..)
                        .zip(&self.limits[side])
                        .all(|(vertex, &(least, most))| {
                            let load = pairs
                                .iter()
                                .filter(|&&pair| end(pair, side) == vertex)
                                .count();
                            (least..=most).contains(&(load as u32))
                        })
                })
        };
        (0..1 << self.edges.len())
            .map(subset)
            .filter(is_feasible)
            .collect()
    }

    /// The size of the largest `matchings`, and the best weight that counts as an answer.
    fn best(&self, matchings: &[(Vec<Pair>, f64)]) -> (usize, f64) {
        let most = matchings
            .iter()
            .map(|(pairs, _)| pairs.len())
            .max()
            .unwrap();
        let answers = matchings
            .iter()
            .filter(|(pairs, _)| !self.most_pairs || pairs.len() == most);
        let gains = answers.map(|(_, weight)| self.sign * weight);
        (most, self.sign * gains.fold(f64::NEG_INFINITY, f64::max))
    }

    fn assert_is_true(&self, reason: &Infeasibility) {
        let (side, far) = (reason.side as usize, reason.side.opposite() as usize);
        let is_member = |pair| reason.vertices.contains(&end(pair, side));
        let minimums = reason
            .vertices
            .iter()
            .map(|&v| self.limits[side][v as usize].0);
        assert_eq!(reason.demand, minimums.map(u64::from).sum());
        let (mut neighbours, mut supply, mut reserved) = (Vec::new(), 0, 0);
        for (vertex, &(_, capacity)) in (0..).zip(&self.limits[far]) {
            let at_vertex = |pair: &Pair| end(*pair, far) == vertex;
            let edges = self.edges.iter().map(|edge| edge.0).filter(at_vertex);
            let links = edges.filter(|&pair| is_member(pair)).count() as u64;
            if links > 0 {
                let forced = self.forced.iter().copied().filter(at_vertex);
                let taken = forced.filter(|&pair| !is_member(pair)).count() as u64;
                neighbours.push(vertex);
                supply += links.min(u64::from(capacity) - taken);
                reserved += taken;
            }
        }
        assert_eq!(
            (&reason.neighbours, reason.supply, reason.reserved),
            (&neighbours, supply, reserved)
        );
        assert!(reason.supply < reason.demand);
    }
}

fn end(pair: Pair, side: usize) -> u32 {
    [pair.0, pair.1][side]
}

fn pairs(solution: &Solution) -> Vec<Pair> {
    solution
        .pairs
        .iter()
        .map(|edge| (edge.left, edge.right))
        .collect()
}

#[test]
fn answers_and_reasons_agree_with_exhaustive_search() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut endings = [0; 3];
    for _ in 0..2500 {
        let case = Case::random(&mut random);
        let matchings = case.matchings();
        let problem = match case.builder.clone().build() {
            Ok(problem) => problem,
            Err(error) => {
                assert!(matches!(error, ProblemError::ForcedOverCapacity { .. }));
                assert!(matchings.is_empty());
                endings[0] += 1;
                continue;
            }
        };
        assert_eq!(problem.edge_count(), case.edges.len());
        assert!(
            problem
                .edges()
                .all(|e| case.edges.contains(&((e.left, e.right), e.weight)))
        );
        let solution = match solve(&problem, &Options::default()) {
            Err(SolveError::Infeasible(reason)) => {
                case.assert_is_true(&reason);
                assert!(matchings.is_empty());
                endings[1] += 1;
                continue;
            }
            other => other.unwrap(),
        };
        endings[2] += 1;
        let (most, best) = case.best(&matchings);
        assert_eq!((solution.status, solution.weight), (Status::Optimal, best));
        assert!(pairs(&solution).is_sorted() && solution.gap() < 1e-9);
        assert!(!case.most_pairs || solution.pairs.len() == most);
        let checked = check(&problem, &pairs(&solution), Some(&solution.certificate)).unwrap();
        assert_eq!((checked.weight, checked.largest), (best, case.most_pairs));
        assert!((checked.bound.unwrap() - best).abs() < 1e-9);
        let again = certify(&problem, &pairs(&solution), Some(&solution.certificate)).unwrap();
        assert_eq!((again.status, again.weight), (Status::Optimal, best));

        let rough = solve(&problem, &Options::default().epsilon(0.2)).unwrap();
        assert!(rough.gap() <= 0.2 || rough.status == Status::Optimal);
        assert!(case.sign * rough.bound >= case.sign * best);
    }
    assert!(endings.iter().all(|&count| count > 100), "{endings:?}");
}

#[test]
fn no_certificate_proves_a_false_claim() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let mut proven_largest = 0;
    for _ in 0..1500 {
        let case = Case::random(&mut random);
        let matchings = case.matchings();
        if matchings.is_empty() {
            continue;
        }
        let (problem, (most, best)) =
            (case.builder.clone().build().unwrap(), case.best(&matchings));
        for _ in 0..20 {
            let (pairs, _) = &matchings[random.random_range(0..matchings.len())];
            let [left, right] = case.limits.each_ref().map(|side| {
                side.iter()
                    .map(|_| f64::from(random.random_range(-9..9)) / 2.0)
                    .collect()
            });
            let [cut_left, cut_right] = case.limits.each_ref().map(|side| {
                (0..side.len() as u32)
                    .flat_map(|v| [v, v])
                    .filter(|_| random.random_bool(0.3))
                    .collect()
            });
            let cut = random
                .random_bool(0.9)
                .then(|| Cut::new(cut_left, cut_right));
            let forged = Certificate::new(left, right).with_cut(cut);
            let checked = check(&problem, pairs, Some(&forged)).unwrap();
            let is_an_answer = !case.most_pairs || pairs.len() == most;
            assert!(checked.most_pairs.is_none_or(|limit| limit >= most));
            assert!(
                checked
                    .bound
                    .is_none_or(|bound| is_an_answer && case.sign * bound >= case.sign * best)
            );
            proven_largest += usize::from(checked.largest);
            match certify(&problem, pairs, Some(&forged)) {
                Ok(solution) => {
                    assert!(is_an_answer && case.sign * solution.bound >= case.sign * best);
                    assert!(solution.status != Status::Optimal || solution.weight == best);
                }
                Err(error) => assert_eq!(
                    error,
                    CheckError::NotLargest {
                        pairs: pairs.len(),
                        most
                    }
                ),
            }
        }
    }
    assert!(proven_largest > 200, "{proven_largest}");
}

/// A pair of this weight is forced, beside a 2 by 2 problem whose best pairs weigh 0.7.
fn beside(forced: f64) -> ProblemBuilder {
    Problem::builder(4, 4)
        .edges([
            (0, 0, 0.3),
            (0, 1, 0.4),
            (1, 0, 0.3),
            (1, 1, 0.1),
            (2, 2, forced),
        ])
        .force([(2, 2)])
}

#[test]
fn a_huge_forced_weight_blurs_neither_the_choice_nor_the_total() {
    let solution = solve(&beside(1e18).build().unwrap(), &Options::default()).unwrap();
    assert_eq!(pairs(&solution), [(0, 1), (1, 0), (2, 2)]);

    let cancelling = beside(-1e18).edges([(3, 3, 1e18)]).build().unwrap();
    let solution = solve(&cancelling, &Options::default().epsilon(0.1)).unwrap();
    assert_eq!(solution.weight, 0.4 + 0.3);
    assert!(solution.gap() < 1e-9, "{solution:?}");
}

#[test]
fn progress_and_the_trace_count_the_forced_pairs() {
    let problem = beside(100.0).most_pairs(true).build().unwrap();
    let mut figures = Vec::new();
    let solution = solve_with_progress(&problem, &Options::default().trace(true), |progress| {
        figures.extend([progress.weight, progress.bound]);
        ControlFlow::Continue(())
    });
    let trace = solution.unwrap().trace;
    assert_eq!(trace[0].kind, "cut");
    figures.extend(trace.iter().flat_map(|phase| [phase.weight, phase.bound]));
    let figures: Vec<f64> = figures.into_iter().flatten().collect();
    assert!(figures.len() >= 2 && figures.iter().all(|figure| (100.0..110.0).contains(figure)));
}

#[test]
fn other_algorithms_honour_an_option_or_refuse_it() {
    for algorithm in [Algorithm::Greedy, Algorithm::Multiplicative] {
        let options = Options::default().algorithm(algorithm).epsilon(0.01);
        for run in [solve, solve_with_prices::<BinaryHeap>] {
            let forced = beside(1.0).force([(1, 1)]).build().unwrap();
            assert_eq!(
                pairs(&run(&forced, &options).unwrap()),
                [(0, 0), (1, 1), (2, 2)]
            );
            for builder in [beside(-1.0), beside(1.0).most_pairs(true)] {
                let outcome = run(&builder.build().unwrap(), &options);
                assert!(matches!(outcome, Err(SolveError::Unsupported { .. })));
            }
        }
    }
}

#[test]
fn the_cutoff_judges_merged_weights_and_can_remove_those_too_large_to_add() {
    let problem = Problem::builder(1, 3)
        .edges([(0, 0, 2.0), (0, 0, 2.0), (0, 1, 3.0), (0, 2, f64::MAX)])
        .duplicates(DuplicateRule::Sum)
        .minimize(true)
        .cutoff(3.0);
    assert!(
        problem
            .build()
            .unwrap()
            .edges()
            .map(|edge| edge.right)
            .eq([1])
    );
}

#[test]
fn faults_have_their_own_errors() {
    let fault = |builder: ProblemBuilder| builder.build().unwrap_err();
    let base = || beside(1.0);
    assert_eq!(
        fault(base().missing(f64::NAN)),
        ProblemError::NonFiniteMissing
    );
    assert_eq!(
        fault(base().cutoff(f64::INFINITY)),
        ProblemError::NonFiniteCutoff
    );
    assert_eq!(fault(base().missing(1e305)), ProblemError::WeightOverflow);
    assert_eq!(
        fault(base().force([(3, 0)])),
        ProblemError::ForcedNotAnEdge {
            pair: 1,
            left: 3,
            right: 0
        }
    );
    assert_eq!(
        fault(base().forbid([(2, 2)])),
        ProblemError::ForcedAndForbidden {
            pair: 0,
            left: 2,
            right: 2
        }
    );
    assert_eq!(
        fault(base().forbid([(0, 4)])).to_string(),
        "forbidden pair 0 names right vertex 4, but that side has 4 vertices"
    );
    let (left, right) = (2_000_000_000, 2_000_000_000);
    assert_eq!(
        fault(Problem::builder(left, right).missing(0.0)),
        ProblemError::TableTooLarge { left, right }
    );

    let problem = base().most_pairs(true).build().unwrap();
    assert_eq!(
        check(&problem, &[], None),
        Err(CheckError::ForcedPairMissing { left: 2, right: 2 })
    );
    let stray = Certificate::new(vec![0.0; 4], vec![0.0; 4]).with_cut(Cut::new(vec![4], vec![]));
    let outcome = check(&problem, &[(2, 2)], Some(&stray));
    assert!(matches!(
        outcome,
        Err(CheckError::CutOutOfRange { vertex: 4, .. })
    ));
}
