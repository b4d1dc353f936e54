//! The production auction, to any gap or to the optimum.

use bmatch::{Algorithm, Problem};

use crate::solvers::answer::Answer;
use crate::solvers::contract::{Promise, Refusal, Solver};
use crate::solvers::settings::Settings;

pub(super) struct Scaled;

impl Solver for Scaled {
    fn name(&self) -> &str {
        "scaled"
    }

    fn defaults(&self) -> Settings {
        Settings::new().with("epsilon", 0.0).with("threads", 0.0)
    }

    fn promise(&self, settings: &Settings) -> Promise {
        Promise::Loss(settings.number("epsilon"))
    }

    fn takes_stages(&self) -> bool {
        true
    }

    fn solve(&self, problem: &Problem, settings: &Settings) -> Result<Answer, Refusal> {
        let options = settings.options().algorithm(Algorithm::Scaled);
        Ok(bmatch::solve(problem, &options)?.into())
    }
}
