//! A stopped solve returns the best feasible answer so far, with a true bound.

use std::ops::ControlFlow;
use std::time::Duration;

use bmatch::{Options, Side, SolveError, Status, solve, solve_with_progress};

use super::{WEIGHTS, confirmed_gap, proven, random_graph};

#[test]
fn a_callback_can_stop_at_the_first_answer() {
    for minimum in [0, 2] {
        let graph = random_graph(1, [200, 200], 1.0, WEIGHTS[7]).minimum(Side::Right, minimum);
        let problem = graph
            .capacity(Side::Left, 2)
            .capacity(Side::Right, 2)
            .build()
            .unwrap();
        let mut reported = None;
        let solution = solve_with_progress(&problem, &Options::default(), |progress| {
            reported = progress.gap();
            if reported.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        let solution = solution.unwrap();
        assert_eq!(
            (solution.status, Some(solution.gap())),
            (Status::Stopped, reported)
        );
        assert!(confirmed_gap(&problem, &solution) < 0.5);
        assert!(solution.bound >= proven(&problem, 0.0).weight);
    }
}

#[test]
fn with_no_time_there_is_an_answer_unless_minimums_need_one() {
    let graph = random_graph(1, [300, 300], 1.0, WEIGHTS[7]);
    let no_time = Options::default().time_limit(Duration::ZERO);
    let free = graph.clone().build().unwrap();
    let solution = solve(&free, &no_time).unwrap();
    assert_eq!(solution.status, Status::Stopped);
    assert!(confirmed_gap(&free, &solution) > 0.0);
    let bound = graph.minimum(Side::Left, 1).build().unwrap();
    assert_eq!(solve(&bound, &no_time), Err(SolveError::NoAnswerYet));
}
