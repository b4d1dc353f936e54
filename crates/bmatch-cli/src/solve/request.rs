//! What to ask of the solver, and running it with the gap shown live.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use bmatch::{Algorithm, Infeasibility, Options, Prices, Problem, Progress, Solution, SolveError};
use bmatch_lp::LpError;
use clap::ValueEnum;
use indicatif::ProgressBar;

use super::interrupt;
use crate::exit::{Exit, Failure};
use crate::figures::percent;

/// An auction with one fixed ε cannot promise the optimum, so it needs a default of its own.
const FIXED_EPSILON: f64 = 0.1;

/// Solves shorter than this show no progress line.
const QUIET_TIME: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, PartialEq, ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Scaled,
    Simplex,
    Multiplicative,
    Ladder,
    Additive,
    Greedy,
    BSuitor,
    Lp,
    #[value(hide = true)]
    MultiplicativeAsPrinted,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Solver")]
pub struct Request {
    /// Accept a weight proven within 1 - E of the optimum [default: 0; 0.1 for multiplicative, ladder and additive]
    #[arg(long, value_name = "E", value_parser = epsilon, allow_negative_numbers = true)]
    epsilon: Option<f64>,
    /// The method; only scaled, simplex and lp take minimum loads and costs
    #[arg(long, value_enum, default_value = "scaled")]
    pub algorithm: Method,
    /// The multiplicative auction's structure for copy prices
    #[arg(long, value_name = "heap|bucket|scan")]
    prices: Option<Prices>,
    /// The most threads to use, which never changes the answer; 0 is one per core
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub threads: usize,
    /// Stop with the best answer so far after this long, not counting reading
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

fn epsilon(text: &str) -> Result<f64, &'static str> {
    let epsilon = text
        .parse()
        .ok()
        .filter(|epsilon| (0.0..1.0).contains(epsilon));
    epsilon.ok_or("expected a number from 0 to below 1, such as 0.01 for 1%")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, 0 or more")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub enum Outcome {
    Solved(Solution),
    Infeasible(Infeasibility),
    NoAnswerYet,
}

impl Request {
    /// The gap that the answer is promised to be within.
    pub fn epsilon(&self) -> f64 {
        self.epsilon.unwrap_or(match self.algorithm {
            Method::Scaled | Method::Simplex | Method::Lp => 0.0,
            Method::Greedy | Method::BSuitor => 0.5,
            Method::Multiplicative
            | Method::MultiplicativeAsPrinted
            | Method::Ladder
            | Method::Additive => FIXED_EPSILON,
        })
    }

    /// Refuses flags that the algorithm cannot honour, before any time goes into reading.
    pub fn check(&self, trace: bool) -> Result<(), Failure> {
        let refusal = if self.prices.is_some() && self.algorithm != Method::Multiplicative {
            "--prices applies only to --algorithm multiplicative"
        } else if trace && self.algorithm == Method::Lp {
            "lp has no phases, so --trace does not apply to it"
        } else if matches!(
            self.algorithm,
            Method::Scaled | Method::Simplex | Method::Lp
        ) {
            return Ok(());
        } else if matches!(self.algorithm, Method::Greedy | Method::BSuitor) && self.epsilon() < 0.5
        {
            "greedy and b-suitor promise only half the optimum, so they cannot meet this --epsilon; use scaled"
        } else if self.epsilon() == 0.0 {
            "this auction needs an --epsilon above 0; for the optimum, use scaled"
        } else {
            return Ok(());
        };
        Err(Failure::bad_input(refusal))
    }

    /// Solves, with the time limit counted from `started`.
    pub fn solve(
        &self,
        problem: &Arc<Problem>,
        started: Instant,
        trace: bool,
    ) -> Result<Outcome, Failure> {
        let deadline = self.time_limit.and_then(|limit| started.checked_add(limit));
        let algorithm = match self.algorithm {
            Method::Scaled => Algorithm::Scaled,
            Method::Simplex => Algorithm::Simplex,
            Method::Multiplicative => Algorithm::Multiplicative,
            Method::MultiplicativeAsPrinted => Algorithm::MultiplicativeAsPrinted,
            Method::Ladder => Algorithm::Ladder,
            Method::Additive => Algorithm::Additive,
            Method::Greedy => Algorithm::Greedy,
            Method::BSuitor => Algorithm::BSuitor,
            Method::Lp => return solve_lp(Arc::clone(problem), deadline),
        };
        let options = Options::default()
            .algorithm(algorithm)
            .epsilon(self.epsilon())
            .prices(self.prices.unwrap_or_default())
            .threads(self.threads)
            .trace(trace)
            .time_limit(deadline.map(|end| end.saturating_duration_since(Instant::now())));
        // It draws on standard error, and only if that is a terminal.
        let mut line = None;
        let result = bmatch::solve_with_progress(problem, &options, |progress| {
            if progress.elapsed >= QUIET_TIME {
                line.get_or_insert_with(ProgressBar::new_spinner)
                    .set_message(describe(progress));
            }
            match interrupt::requested() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        line.iter().for_each(ProgressBar::finish_and_clear);
        match result {
            Ok(solution) => Ok(Outcome::Solved(solution)),
            Err(SolveError::Infeasible(why)) => Ok(Outcome::Infeasible(why)),
            Err(SolveError::NoAnswerYet) => Ok(Outcome::NoAnswerYet),
            Err(error) => Err(error.into()),
        }
    }
}

fn solve_lp(problem: Arc<Problem>, deadline: Option<Instant>) -> Result<Outcome, Failure> {
    match interrupt::abandonable(deadline, move || bmatch_lp::solve(&problem)) {
        None => Ok(Outcome::NoAnswerYet),
        Some(Ok(solution)) => Ok(Outcome::Solved(solution)),
        Some(Err(LpError::Infeasible(why))) => Ok(Outcome::Infeasible(why)),
        Some(Err(error @ LpError::TooLarge { .. })) => Err(error.into()),
        Some(Err(error)) => Err(Failure::new(Exit::CheckFailed, error)),
    }
}

fn describe(progress: &Progress) -> String {
    let state = match progress.gap() {
        Some(gap) => format!("proven gap {}", percent(gap)),
        None => "solving".to_owned(),
    };
    let seconds = progress.elapsed.as_secs_f64();
    format!("{seconds:.1} s, {state} (Ctrl-C keeps the best answer so far)")
}
