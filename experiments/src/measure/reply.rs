//! What a solver says, and its passage through the checker into a record.

use bmatch::{Checked, Objective, Problem};

use super::isolate::one_line;
use crate::config::columns;
use crate::parameters::Parameters;
use crate::records::record::thinned;
use crate::records::stored::RunEntry;
use crate::records::{self, Failure, FailureKind};
use crate::solvers::Answer;

pub(super) const MAX_COUNTERS: usize = 100;
/// A longer trace is thinned to about this many phases.
const KEPT_PHASES: usize = 200;

#[derive(Debug, Default)]
pub(super) struct Reply {
    pub seconds: f64,
    /// The code that a worker had in memory before it read the graph. That is the runner's, whose
    /// pages it shares, and so no part of the solver's peak.
    pub code_bytes: u64,
    pub answer: Answer,
    pub note: Option<String>,
}

impl Reply {
    /// The run of a solver with these `parameters`, if its answer holds.
    pub fn check(self, problem: &Problem, parameters: &Parameters) -> Result<RunEntry, Failure> {
        let Self {
            seconds,
            answer,
            note,
            ..
        } = self;
        let checked = bmatch::check_amounts(problem, &answer.pairs, answer.certificate.as_ref())
            .map_err(|error| Failure::new(FailureKind::WrongAnswer, error))?;
        if let Some(reason) = unproven_objective(problem, &checked) {
            return Err(Failure::new(FailureKind::WrongAnswer, reason));
        }
        check_counters(&answer, parameters)
            .map_err(|reason| Failure::new(FailureKind::Crash, one_line(&reason, &[])))?;
        Ok(RunEntry {
            seconds: Some(seconds),
            trace: (!answer.trace.is_empty()).then(|| thinned(&answer.trace, KEPT_PHASES)),
            answer: Some(records::Answer {
                weight: checked.weight,
                bound: checked.bound.filter(|bound| bound.is_finite()),
                matched: answer.pairs.len() as u64,
                counts: answer.counts,
                note,
            }),
            ..RunEntry::default()
        })
    }
}

/// Only the weight may fall short. That of an answer which misses another objective says nothing,
/// and might pass for a better one.
fn unproven_objective(problem: &Problem, checked: &Checked) -> Option<String> {
    if problem.wants_most_pairs() && !checked.largest {
        let reason = "most pairs are wanted, and its certificate does not prove that it has them";
        return Some(reason.to_owned());
    }
    let objective = match checked.unproven? {
        Objective::Weight => problem.lottery().map(|_| Objective::Lottery)?,
        objective => objective,
    };
    Some(format!(
        "its certificate does not prove the objective `{objective}`"
    ))
}

/// A counter must not pass for a measurement of the runner's, or for a parameter.
fn check_counters(answer: &Answer, parameters: &Parameters) -> Result<(), String> {
    if answer.counts.len() > MAX_COUNTERS {
        return Err(format!("it has over {MAX_COUNTERS} counters"));
    }
    for (name, value) in &answer.counts {
        if !columns::is_library_count(name) {
            columns::check_own(name).map_err(|reason| format!("among its counters, {reason}"))?;
        }
        if parameters.contains_key(name) {
            return Err(format!(
                "its counter `{name}` has the name of one of its parameters"
            ));
        }
        if !value.is_finite() {
            return Err(format!("its counter `{name}` is not a finite number"));
        }
    }
    Ok(())
}
