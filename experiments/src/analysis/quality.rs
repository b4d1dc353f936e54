//! Holds the answers behind a cost to account, since doing less is the easiest way to be quick.

use super::evidence::Evidence;
use super::group::greatest;
use super::number::{count, percent};
use super::run::Run;
use crate::config::{Claim, columns};
use crate::records::ROUNDING;

/// Greedy loses no more than this, so a looser promise vouches for nothing.
const LOOSEST_PROMISE: f64 = 0.5;

pub(super) const NOTHING: &str = "nothing";

/// Whether the measure reads a time, a count or anything else that an answer cost.
fn is_cost(claim: &Claim, runs: &[&Run]) -> bool {
    let is_spent = |it: &str| !columns::is_quality(it) && runs.iter().any(|run| run.is_outcome(it));
    claim.measure.columns().into_iter().any(is_spent)
}

fn worst_behind(runs: &[&Run]) -> f64 {
    runs.iter().filter_map(|it| it.behind()).fold(0.0, f64::max)
}

/// Such as `up to 3.1%`.
pub(super) fn losses(runs: &[&Run]) -> String {
    let finished = Vec::from_iter(runs.iter().copied().filter(|run| run.is_finished()));
    match (greatest(&finished, "loss"), worst_behind(&finished)) {
        _ if finished.is_empty() => "an unknown share".to_owned(),
        (Some(0.0), _) => NOTHING.to_owned(),
        (Some(loss), _) => format!("up to {}", percent(loss)),
        (None, 0.0) => "an unknown share".to_owned(),
        (None, behind) => format!("{} or more", percent(behind)),
    }
}

/// Some runs on trial, and those of the rival that their cost is compared with, if there is one.
pub(super) type Pairing<'a> = (Vec<&'a Run>, Vec<&'a Run>);

/// Puts the losses beside a verdict on a cost, and withholds support from answers that neither
/// the claim nor their solver's promise vouches for, unless the rival's are no better.
pub(super) fn weigh(claim: &Claim, pairings: &[Pairing], evidence: &mut Evidence) {
    let ours = Vec::from_iter(pairings.iter().flat_map(|it| it.0.iter().copied()));
    let theirs = Vec::from_iter(pairings.iter().flat_map(|it| it.1.iter().copied()));
    if is_cost(claim, &ours) {
        evidence.add(&match theirs.is_empty() {
            true => format!("The answers lose {}.", losses(&ours)),
            false => format!(
                "Its answers lose {}, and the rival's {}.",
                losses(&ours),
                losses(&theirs)
            ),
        });
    }
    if let Some(most) = claim.loss_at_most {
        hold_to(most, &ours, evidence);
    }
    if !is_cost(claim, &ours) || !claim.at_loss.0.is_empty() {
        return;
    }
    let mut unvouched = 0;
    for (ours, theirs) in pairings {
        let usual = match theirs.iter().any(|run| run.is_finished()) {
            true => worst_behind(theirs),
            false => LOOSEST_PROMISE,
        };
        let is_worse = |run: &&&Run| run.behind().is_some_and(|it| it > usual + ROUNDING);
        for run in ours
            .iter()
            .filter(|run| is_worse(run) || run.broke_promise())
        {
            let promise = run.number("promise").filter(|_| !run.broke_promise());
            let is_vouched_for = promise.is_some_and(|it| it <= LOOSEST_PROMISE);
            unvouched += usize::from(!is_vouched_for && claim.loss_at_most.is_none());
            if promise.is_none() || promise > greatest(theirs, "promise") {
                evidence.caveat = Some("with worse answers");
            }
        }
    }
    if unvouched > 0 {
        evidence.doubt(&format!(
            "No kept promise vouches for the worse answers of {}; `loss_at_most` says what loss \
             is acceptable.",
            count(unvouched, "run")
        ));
    }
}

fn hold_to(most: f64, runs: &[&Run], evidence: &mut Evidence) {
    let finished = runs.iter().filter(|run| run.is_finished());
    let exceeds = |loss: f64| loss > most + ROUNDING;
    let known = |run: &Run| run.number("loss").or(run.behind());
    let beyond = finished.clone().filter(|it| known(it).is_some_and(exceeds));
    let unknown = Vec::from_iter(finished.filter(|run| run.get("loss").is_none()).copied());
    match beyond.count() {
        0 => evidence.allow_for(&unknown),
        beyond => evidence.refute(&format!(
            "More than {} is lost in {}.",
            percent(most),
            count(beyond, "run")
        )),
    }
}
