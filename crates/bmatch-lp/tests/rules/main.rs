//! The library against linear programs, on seeded mixes of all the rules.
//!
//! Set `BMATCH_SEEDS` to run more seeds than the default.

mod case;
mod draw;
mod judge;
mod program;

use bmatch::{Algorithm, Objective, Options, Problem, ProblemError, Side, SolveError};
use bmatch_lp::LpError;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;

use case::Case;
use judge::{Verdict, require, triples};

/// Judges the cases of the first seeds. `judge` says whether a case put its point to the test, and
/// at least the `share` of them must.
fn for_each_case(usual_seeds: u64, share: f64, judge: impl Fn(u64, Case) -> Result<bool, String>) {
    let seeds = std::env::var("BMATCH_SEEDS").map_or(usual_seeds, |seeds| seeds.parse().unwrap());
    let (mut telling, mut faults) = (0, Vec::new());
    for seed in 0..seeds {
        match judge(seed, draw::case(seed)) {
            Ok(is_telling) => telling += u32::from(is_telling),
            Err(fault) => faults.push(format!("seed {seed}: {fault}")),
        }
    }
    let count = faults.len();
    assert!(faults.is_empty(), "{count} faults:\n{}", faults.join("\n"));
    assert!(
        f64::from(telling) >= share * seeds as f64,
        "only {telling} of {seeds} cases tell anything"
    );
}

/// The library must reach the `optima`, or without them say why nothing can.
fn hold_to(case: &Case, optima: Option<&[f64]>, algorithm: Algorithm) -> Verdict {
    let problem = match case.problem() {
        Ok(problem) => problem,
        Err(
            error @ (ProblemError::ForcedOverCapacity { .. }
            | ProblemError::ForcedWithoutCapacity { .. }
            | ProblemError::MinimumAboveLimit { .. }),
        ) => return require(optima.is_none(), error),
        Err(error) => return Err(error.to_string()),
    };
    let options = Options::default().algorithm(algorithm);
    match (bmatch::solve(&problem, &options), optima) {
        (Ok(solution), Some(optima)) => judge::answer(case, &problem, &solution, optima),
        (Err(SolveError::Infeasible(why)), None) => judge::bottlenecks(case, &why.bottlenecks),
        (Ok(_), None) => Err("it answers an infeasible problem".into()),
        (Err(error), _) => Err(error.to_string()),
    }
}

#[test]
fn each_objective_reaches_its_optimum_or_a_true_bottleneck_is_named() {
    for_each_case(500, 0.4, |_, case| {
        let optima = program::optima(&case);
        hold_to(&case, optima.as_deref(), Algorithm::Scaled)?;
        hold_to(&case, optima.as_deref(), Algorithm::Simplex)?;
        Ok(optima.is_some())
    });
}

#[test]
fn ten_million_times_the_quantities_give_ten_million_times_the_optima() {
    const FACTOR: u32 = 10_000_000;
    for_each_case(150, 0.4, |_, mut case| {
        // Squares and the single unit of a forced pair do not scale.
        (case.even, case.forced) = (None, Vec::new());
        let Some(mut optima) = program::optima(&case) else {
            return Ok(false);
        };
        optima.iter_mut().for_each(|it| *it *= f64::from(FACTOR));
        hold_to(&case.magnified(FACTOR), Some(&optima), Algorithm::Scaled).map(|()| true)
    });
}

#[test]
fn a_lottery_draws_the_same_answer_in_any_order_of_the_vertices() {
    for_each_case(300, 0.4, |seed, mut case| {
        case.lottery = Some(seed);
        let solve = |places: &[Vec<u32>; 2]| {
            let problem = case.problem_in_order(places).ok()?;
            Some(triples(&bmatch::solve(&problem, &Options::default()).ok()?))
        };
        let (mut places, mut random) = (case.places(), ChaCha8Rng::seed_from_u64(seed));
        let mut expected = solve(&places);
        places.iter_mut().for_each(|it| it.shuffle(&mut random));
        if let Some(triples) = &mut expected {
            for (left, right, _) in triples.iter_mut() {
                (*left, *right) = (places[0][*left as usize], places[1][*right as usize]);
            }
            triples.sort_unstable();
        }
        require(solve(&places) == expected, "the order changes the draw")?;
        Ok(expected.is_some())
    });
}

/// An answer to the same limits under other objectives is offered with either certificate.
#[test]
fn the_checker_proves_no_objective_that_an_answer_misses() {
    for_each_case(400, 0.2, |_, case| {
        let mut other = case.clone();
        (other.minimize, other.kept, other.lottery) = (!case.minimize, None, Some(1));
        (other.even, other.most_pairs) = (None, case.even.is_some() || case.most_pairs);
        other.most_pairs &= case.weights.len() % 4 > 0;
        let solve = |case: &Case| bmatch::solve(&case.problem().ok()?, &Options::default()).ok();
        let (Some(best), Some(offered)) = (solve(&case), solve(&other)) else {
            return Ok(false);
        };
        let problem = case.problem().unwrap();
        let value = |objective, solution| {
            let triples = triples(solution);
            let amount = |pair| triples.iter().find(|it| [it.0, it.1] == pair);
            let amounts = case.choices().into_iter().map(|it| amount(it.pair));
            let amounts = Vec::from_iter(amounts.map(|it| it.map_or(0, |it| it.2)));
            case.value(objective, &amounts)
        };
        let is_missed = |&it: &Objective| value(it, &offered) < value(it, &best) - 1e-9;
        let missed = case.objectives().into_iter().find(is_missed);
        if missed.is_none() || !problem.has_stages() {
            return Ok(false);
        }
        let check = |proof| bmatch::check_amounts(&problem, &triples(&offered), Some(proof));
        let found = check(&best.certificate).map_err(|error| error.to_string())?;
        let fault = format_args!("{missed:?} is missed, not {:?}", found.unproven);
        require(found.unproven == missed, fault)?;
        let passes = check(&offered.certificate).is_ok_and(|it| it.unproven.is_none());
        require(!passes, "the proof of another problem passes").map(|()| true)
    });
}

#[test]
fn a_solver_that_cannot_honour_a_rule_says_so() {
    let plain = || Problem::builder(2, 1).edges([(0, 0, 1.0), (1, 0, 2.0)]);
    let together = bmatch::Groups::new(1, vec![Some(0); 2]);
    for (builder, rule) in [
        (plain().pair_capacity(2), "quantities"),
        (plain().groups(Side::Left, together.capacity(0)), "groups"),
        (plain().keep([(0, 0, 1)]), "kept pairs"),
        (plain().even(Side::Left), "even loads"),
        (plain().lottery(bmatch::Lottery::new(1)), "a lottery"),
    ] {
        let problem = builder.build().unwrap();
        let refusal = bmatch_lp::solve(&problem).unwrap_err();
        assert!(matches!(refusal, LpError::Unsupported(it) if it.contains(rule)));
        for algorithm in [
            Algorithm::Multiplicative,
            Algorithm::Ladder,
            Algorithm::Additive,
            Algorithm::Greedy,
            Algorithm::BSuitor,
        ] {
            let options = Options::default().algorithm(algorithm).epsilon(0.5);
            let refusal = bmatch::solve(&problem, &options).unwrap_err();
            assert!(matches!(refusal, SolveError::Unsupported { .. }), "{rule}");
        }
    }
}
