//! The cost of reaching a given loss: each solver at its cheapest setting that gets there.
//!
//! Two solvers at one ε may be far apart in what they really lose. A solver's *dials* are its ε and
//! its own numeric parameters, and here they are set for each graph by the result.

use super::direction;
use super::group::{cases, split};
use super::run::{OK, Run, own_parameters};
use super::sample::{figure, is_steady, of_run};
use crate::config::columns::{self, Better, SOLVER_SETTINGS};
use crate::config::formula::Formula;
use crate::config::reach::{AT_LOSS, Losses};
use crate::records::FailureKind;

/// The status of a solver that no setting tried takes to the loss.
const OUT_OF_REACH: &str = "out of reach";
/// As [`OUT_OF_REACH`], for a solver that has no dial.
const NEVER_REACHES: &str = "never reaches the loss";
/// The status of a run of which the loss or the cost is unknown.
const UNMEASURED: &str = "no value";

impl Run {
    pub(super) fn is_unmeasured(&self) -> bool {
        self.text("status") == UNMEASURED
    }

    pub(super) fn never_reaches(&self) -> bool {
        self.text("status") == NEVER_REACHES
    }
}

/// For each loss, the runs of each solver's cheapest setting that reaches it in every seed and
/// repeat, without their dials. With no losses, the runs as they are.
pub(crate) fn select(
    runs: &[&Run],
    measure: &Formula,
    better: Option<Better>,
    losses: &Losses,
) -> Vec<Run> {
    if losses.0.is_empty() {
        return runs.iter().copied().cloned().collect();
    }
    let own = own_parameters(runs.iter().copied());
    let settings = ["solver"].into_iter().chain(SOLVER_SETTINGS);
    let settings = Vec::from_iter(settings.chain(own.iter().copied()));
    let is_dial = |run: &Run, setting: &str| {
        (setting == "epsilon" || own.contains(setting)) && run.number(setting).is_some()
    };
    let solver_on_shape = |run: &Run| {
        let kept = settings.iter().filter(|it| !is_dial(run, it));
        let kept = Vec::from_iter(kept.map(|setting| run.get(setting)));
        format!("{} {kept:?}", run.shape)
    };
    let mut selected = Vec::new();
    for (case, runs) in split(runs, solver_on_shape) {
        let dials = Vec::from_iter(settings.iter().filter(|it| is_dial(runs[0], it)));
        let better = direction::of(measure, better, &runs).unwrap_or(Better::Lower);
        for &loss in &losses.0 {
            for mut run in cheapest(&runs, (measure, better), loss, !dials.is_empty()) {
                dials.iter().for_each(|dial| run.remove(dial));
                run.remove("promise");
                run.set(AT_LOSS, Some(loss));
                (run.shape, run.case) = (format!("{} {loss}", run.shape), format!("{case} {loss}"));
                selected.push(run);
            }
        }
    }
    selected
}

/// From one solver's runs on one shape. Unfinished runs stay, unless they cannot have been the one.
fn cheapest(
    runs: &[&Run],
    (measure, better): (&Formula, Better),
    loss: f64,
    has_dials: bool,
) -> Vec<Run> {
    let is_usable = |run: &&Run| of_run(run, measure).is_some() && run.get("loss").is_some();
    let (mut settings, unusable): (Vec<_>, Vec<_>) = cases(runs)
        .into_iter()
        .partition(|case| case.iter().all(is_usable));
    let sign = if better == Better::Lower { 1.0 } else { -1.0 };
    let cost = |case: &[&Run]| sign * figure(case, measure).unwrap_or(f64::NAN);
    settings.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    let reaches = |case: &&Vec<&Run>| case.iter().all(|run| run.number("loss") <= Some(loss));
    let reaching = Vec::from_iter(settings.iter().filter(reaches));
    let chosen = reaching.first().copied().or(settings.last());
    let is_outrun = |run: &Run| {
        let is_time = columns::is_time(measure.text());
        !reaching.is_empty() && is_time && run.failed_by(FailureKind::Timeout)
    };
    let lacking = unusable
        .iter()
        .flatten()
        .filter(|run| !is_usable(run) && !is_outrun(run));
    let lacking = lacking.map(|&run| {
        let mut run = run.clone();
        // One setting's failure is not the solver's, and its time limit bounds no other setting.
        if run.is_finished() || !reaching.is_empty() {
            run.set_status(
                UNMEASURED,
                "a setting has no loss, or no value of the measure",
            );
        }
        run.time_limit = None;
        run
    });
    let is_noisy = !is_steady(measure, runs[0]);
    let chosen = chosen.into_iter().flatten().map(|&run| {
        let mut run = run.clone();
        if reaching.is_empty() {
            let status = if has_dials {
                OUT_OF_REACH
            } else {
                NEVER_REACHES
            };
            run.set_status(status, "no setting tried reaches the loss");
        } else {
            // A broken promise is no matter here, where the loss itself is the condition.
            run.set("status", Some(OK));
            run.chosen_from = if is_noisy { reaching.len() } else { 1 };
            run.may_overshoot = has_dials && reaching.len() == settings.len();
        }
        run
    });
    chosen.chain(lacking).collect()
}
