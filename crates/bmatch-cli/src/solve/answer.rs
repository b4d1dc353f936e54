//! A solution, and how each vertex fared in it.

use bmatch::{Problem, Side, Solution};
use bmatch_io::{Changes, Context, Labels, ProblemOptions, Tally};

use super::spread::Spread;
use crate::exit::Failure;

pub const SIDES: [Side; 2] = [Side::Left, Side::Right];

pub struct Answer<'a> {
    pub problem: &'a Problem,
    pub solution: &'a Solution,
    pub labels: &'a Labels,
    pub context: &'a Context,
    pub spreads: [Spread; 2],
    pub tally: Option<Tally>,
    pub changes: Option<Changes>,
}

impl<'a> Answer<'a> {
    pub fn new(
        problem: &'a Problem,
        solution: &'a Solution,
        labels: &'a Labels,
        context: &'a Context,
    ) -> Self {
        Self {
            problem,
            solution,
            labels,
            context,
            spreads: SIDES.map(|side| Spread::new(problem, solution, context, side)),
            tally: context
                .choices
                .as_ref()
                .map(|choices| choices.tally(&solution.pairs)),
            changes: context.changes(solution, labels),
        }
    }

    /// The sum of the pairs' amounts.
    pub fn units(&self) -> u64 {
        let positions = 0..self.solution.pairs.len();
        positions
            .map(|at| u64::from(self.solution.amount(at)))
            .sum()
    }

    /// Any larger limit, and `any`, is read as `u32::MAX`. That changes no answer which stays below it.
    pub fn check_range(&self, options: &ProblemOptions) -> Result<(), Failure> {
        let group_limits = [
            [&options.group_b_left, &options.group_min_left],
            [&options.group_b_right, &options.group_min_right],
        ];
        for ((side, spread), limits) in SIDES.into_iter().zip(&self.spreads).zip(group_limits) {
            let is_limited = limits.iter().any(|limit| limit.is_some());
            let groups = spread.group_loads.iter().flatten().filter(|_| is_limited);
            if spread
                .loads
                .keys()
                .chain(groups)
                .any(|&load| load >= u32::MAX.into())
            {
                return Err(Failure::bad_input(format!(
                    "a load on the {side} side reaches {}, the most that bmatch counts; if it has \
                     no limit, give it one, and otherwise count in larger units",
                    u32::MAX
                )));
            }
        }
        Ok(())
    }
}
