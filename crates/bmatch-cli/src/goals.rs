//! A problem's objectives, as summaries and JSON give them.

use bmatch::{Objective, Problem};

/// Their names, in order.
pub fn names(problem: &Problem) -> Vec<&'static str> {
    problem
        .objectives()
        .into_iter()
        .map(|objective| objective.name())
        .collect()
}

/// What each seeks, in order.
pub fn in_order(problem: &Problem) -> Vec<String> {
    let units = if problem.has_quantities() {
        "units"
    } else {
        "pairs"
    };
    let goal = |objective| match (objective, problem.even(), problem.lottery()) {
        (Objective::MostPairs, ..) => format!("the most {units}"),
        (Objective::Kept, ..) => format!("the most {units} kept"),
        (Objective::Even, Some(side), _) => format!("the most even {side} loads"),
        (Objective::Weight, ..) if problem.minimizes() => "the least total".to_owned(),
        (Objective::Weight, ..) => "the greatest total".to_owned(),
        (Objective::Lottery, _, Some(lottery)) => format!("the draw of seed {}", lottery.seed()),
        _ => objective.to_string(),
    };
    problem.objectives().into_iter().map(goal).collect()
}
