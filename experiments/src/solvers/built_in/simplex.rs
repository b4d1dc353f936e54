//! The network simplex, which always goes on to the optimum.

use bmatch::{Algorithm, Problem};

use crate::solvers::answer::Answer;
use crate::solvers::contract::{Promise, Refusal, Solver};
use crate::solvers::settings::Settings;

pub(super) struct Simplex;

impl Solver for Simplex {
    fn name(&self) -> &str {
        "simplex"
    }

    fn defaults(&self) -> Settings {
        Settings::new().with("threads", 0.0)
    }

    fn promise(&self, _: &Settings) -> Promise {
        Promise::Loss(0.0)
    }

    fn takes_stages(&self) -> bool {
        true
    }

    fn solve(&self, problem: &Problem, settings: &Settings) -> Result<Answer, Refusal> {
        let options = settings.options().algorithm(Algorithm::Simplex);
        Ok(bmatch::solve(problem, &options)?.into())
    }
}
