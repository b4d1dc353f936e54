//! One solver against its rivals on one shape of graph, which `speedup` and `fastest` both judge.
//!
//! A solver's *advantage* is the rival's measure over its own, or the reverse where higher is
//! better. So it is above 1 if the solver wins.

use super::direction;
use super::evidence::Evidence;
use super::group::{cases, split};
use super::number::{duration, first_few};
use super::quality;
use super::run::Run;
use super::sample::{self, of_run, over_seeds};
use super::statistics::{Estimate, Interval, geometric_mean};
use crate::config::columns::{Better, COMMAND, WALL_SECONDS};
use crate::config::formula::Formula;
use crate::config::{Claim, Verdict};
use crate::records::{FailureKind, ROUNDING};

/// What a program is taken to need for starting and reading, if it never got to say.
const START_UP_SECONDS: f64 = 0.5;

/// Two cases, seed by seed.
pub(super) struct Duel<'a> {
    pub(super) rival: Vec<&'a Run>,
    /// The solver's figure and the rival's.
    pub(super) figures: [f64; 2],
    /// The logarithm of the advantage on each seed. It is infinite where one measure alone is 0.
    logarithms: Vec<(&'a Run, Estimate)>,
    /// Whether the rival ran out of time, so that the advantage is only known to be this or more.
    pub(super) is_censored: bool,
}

impl Duel<'_> {
    fn has(&self, extreme: f64) -> bool {
        self.logarithms.iter().any(|it| it.1.value == extreme)
    }

    /// The logarithm of the advantage, with `cap` in the place of an infinite one.
    fn logarithm(&self, cap: f64) -> Estimate {
        let capped = self.logarithms.iter().map(|(run, it)| match it.value {
            f64::INFINITY => (*run, it.through(cap, 0.0)),
            _ => (*run, it.clone()),
        });
        over_seeds(&Vec::from_iter(capped)).best_of(self.logarithms[0].0.chosen_from)
    }

    pub(super) fn advantage(&self) -> Interval {
        advantage(&[self])
    }

    /// Lower for a duel that goes worse.
    pub(super) fn rank(&self) -> f64 {
        match self.has(f64::NEG_INFINITY) {
            true => f64::NEG_INFINITY,
            false => self.logarithm(f64::INFINITY).value,
        }
    }
}

fn mean_logarithm(duels: &[&Duel], cap: f64) -> Estimate {
    Estimate::average(&Vec::from_iter(duels.iter().map(|it| it.logarithm(cap))))
}

/// The geometric mean of the advantages.
pub(super) fn advantage(duels: &[&Duel]) -> Interval {
    let mut interval = mean_logarithm(duels, f64::INFINITY).factor();
    if !interval.value.is_normal() {
        (interval.low, interval.high) = (interval.value, interval.value);
    }
    interval
}

/// Whether the geometric mean of the advantages is at least `least`, or if that is 1, above it: a
/// tie is no win.
///
/// An infinite advantage counts as just enough. Otherwise one seed on which the solver happens to
/// lose nothing would pay for any defeat on the others.
pub(super) fn at_least(duels: &[&Duel], least: f64) -> Verdict {
    let least = least.ln() + if least == 1.0 { ROUNDING } else { -ROUNDING };
    let has = |extreme| duels.iter().any(|duel| duel.has(extreme));
    let verdict = match has(f64::NEG_INFINITY) {
        true => Verdict::NotSupported,
        false => {
            let mean = mean_logarithm(duels, least + ROUNDING).interval();
            mean.within(least, f64::INFINITY)
        }
    };
    match has(f64::INFINITY) || duels.iter().any(|duel| duel.is_censored) {
        true => verdict.min(Verdict::Inconclusive),
        false => verdict,
    }
}

/// One case of the solver on trial, with every rival that it met.
pub(super) struct Heat<'a> {
    pub(super) name: String,
    pub(super) ours: Vec<&'a Run>,
    /// The best rival first.
    pub(super) duels: Vec<Duel<'a>>,
    /// Whether the solver gave no good answer where a rival did.
    is_forfeit: bool,
    /// A run of each rival that cannot take part, and so has lost.
    declined: Vec<&'a Run>,
    /// The rivals' runs that might have won.
    lacking: Vec<&'a Run>,
}

impl<'a> Heat<'a> {
    /// `all` has every run of the sweep. Fails if the measure cannot decide a race.
    pub(super) fn new(
        claim: &Claim,
        name: String,
        ours: &[&'a Run],
        rivals: &[&'a Run],
        all: &[Run],
    ) -> Result<Self, String> {
        let has_lost = |run: &&Run| {
            let is_its_fault = !run.failed_by(FailureKind::Crash);
            !run.is_ok() && run.was_tried() && is_its_fault && !run.is_unmeasured()
        };
        let mut heat = Self {
            name,
            ours: ours.to_vec(),
            duels: Vec::new(),
            is_forfeit: ours.iter().any(has_lost) && rivals.iter().any(|run| run.is_ok()),
            declined: Vec::new(),
            lacking: Vec::new(),
        };
        for rival in cases(rivals) {
            let declines = |it: &&Run| it.failed_by(FailureKind::Unsupported) || it.never_reaches();
            if rival.iter().all(declines) {
                heat.declined.push(rival[0]);
            } else {
                heat.meet(claim, rival, all)?;
            }
        }
        heat.duels.sort_by(|a, b| a.rank().total_cmp(&b.rank()));
        Ok(heat)
    }

    fn meet(&mut self, claim: &Claim, rival: Vec<&'a Run>, all: &[Run]) -> Result<(), String> {
        let measure = &claim.measure;
        let figure = |run: &Run| {
            of_run(run, measure).or_else(|| Some(Estimate::exact(least_time(run, measure, all)?)))
        };
        let lacking = rival.iter().copied().filter(|run| figure(run).is_none());
        self.lacking.extend(lacking);
        let mut pairs = Vec::new();
        for &run in &self.ours {
            let twin = rival.iter().find(|it| it.get("seed") == run.get("seed"));
            let twin = twin.or(rival.first().filter(|it| it.get("seed").is_none()));
            match (of_run(run, measure), twin.map(|twin| figure(twin))) {
                (Some(ours), Some(Some(theirs))) => pairs.push((run, [ours, theirs])),
                (Some(_), None) => return Err("the rivals were not run on the same seeds".into()),
                _ => {}
            }
        }
        if pairs.is_empty() {
            return Ok(());
        }
        if pairs.iter().flat_map(|it| &it.1).any(|it| it.value < 0.0) {
            return Err(format!("{measure} is negative, so a quotient says nothing"));
        }
        let better = direction::of(measure, claim.better, &[&self.ours[..], &rival].concat())?;
        let logarithm = |(run, [ours, theirs]): &(&'a Run, [Estimate; 2])| {
            let mut logarithm = match better {
                Better::Lower => theirs.ln().minus(&ours.ln()),
                Better::Higher => ours.ln().minus(&theirs.ln()),
            };
            if ours.value == theirs.value {
                logarithm.value = 0.0;
            }
            (*run, logarithm)
        };
        let figure =
            |side: usize| geometric_mean(&Vec::from_iter(pairs.iter().map(|it| it.1[side].value)));
        self.duels.push(Duel {
            figures: [figure(0), figure(1)],
            logarithms: pairs.iter().map(logarithm).collect(),
            is_censored: rival.iter().any(|run| run.failed_by(FailureKind::Timeout)),
            rival,
        });
        Ok(())
    }

    /// Whether the advantage over every rival is at least `least`.
    pub(super) fn at_least(&self, least: f64) -> Verdict {
        let verdicts = self.duels.iter().map(|duel| at_least(&[duel], least));
        verdicts.max().unwrap_or(Verdict::Inconclusive)
    }
}

/// The time that a run which met its limit would at least have reported. Of any other measure,
/// such a run says nothing.
fn least_time(run: &Run, measure: &Formula, all: &[Run]) -> Option<f64> {
    let limit = run
        .time_limit
        .filter(|_| run.failed_by(FailureKind::Timeout))?;
    let unreported = |other: &Run| Some(other.number(WALL_SECONDS)? - other.number("seconds")?);
    let unreported = match (measure.text(), run.get(COMMAND)) {
        (WALL_SECONDS, _) | ("seconds", None) => 0.0,
        ("seconds", command) => {
            let own = all.iter().filter(|other| other.get(COMMAND) == command);
            let most = own.filter_map(unreported).reduce(f64::max);
            most.unwrap_or(START_UP_SECONDS).max(0.0)
        }
        _ => return None,
    };
    Some(limit - unreported).filter(|&seconds| seconds > 0.0)
}

/// Adds all that the advantages leave unsaid: who gave no result, and how good the answers were.
pub(super) fn account(
    claim: &Claim,
    heats: &[Heat],
    solver_of: impl Fn(&Run) -> String,
    evidence: &mut Evidence,
) {
    let names = |is_it: &dyn Fn(&Heat) -> bool| {
        let names = heats.iter().filter(|heat| is_it(heat));
        Some(first_few(names.map(|heat| heat.name.clone()))).filter(|it| !it.is_empty())
    };
    let rivals = |runs: Vec<&Run>| {
        let groups = split(&runs, &solver_of).into_iter();
        let names =
            groups.map(|(name, runs)| format!("{name} on {} of {}", runs.len(), heats.len()));
        Some(first_few(names)).filter(|it| !it.is_empty())
    };
    let duels = || heats.iter().flat_map(|heat| &heat.duels);
    let contested = heats.iter().filter_map(|it| Some((it, it.duels.first()?)));
    let pairings = contested.map(|(heat, duel)| (heat.ours.clone(), duel.rival.clone()));
    let pairings = Vec::from_iter(pairings);
    if !pairings.is_empty() {
        quality::weigh(claim, &pairings, evidence);
        own_clock(claim, &pairings, evidence);
    }
    if let Some(graphs) = names(&|heat| heat.is_forfeit) {
        evidence.refute(&format!("Only a rival delivered on: {graphs}."));
    }
    if let Some(graphs) = names(&|heat| heat.duels.is_empty() && !heat.is_forfeit) {
        evidence.doubt(&format!("No comparison on: {graphs}."));
    }
    if let Some(graphs) = names(&|heat| heat.duels.iter().any(|it| it.has(f64::NEG_INFINITY))) {
        evidence.add(&format!(
            "A rival wins outright, by a measure of 0, on: {graphs}."
        ));
    }
    if duels().any(|duel| !duel.logarithm(0.0).interval().knows_noise) {
        evidence.add("An interval needs 3 seeds or repeats.");
    }
    let censored = duels().filter(|duel| duel.is_censored);
    if let Some(rivals) = rivals(censored.map(|duel| duel.rival[0]).collect()) {
        evidence.add(&format!("Out of time, and counted at the limit: {rivals}."));
    }
    let declined = heats.iter().flat_map(|heat| heat.declined.iter().copied());
    if let Some(rivals) = rivals(declined.collect()) {
        evidence.add(&format!("Unable to take part: {rivals}."));
    }
    let best = heats
        .iter()
        .filter_map(|heat| Some(heat.duels.first()?.rival[0]));
    if let Some(rivals) = rivals(best.filter(|run| run.may_overshoot).collect()) {
        evidence.caveat = Some("against the settings tried");
        evidence.add(&format!(
            "Every setting reaches the loss, so a looser one may be cheaper: {rivals}."
        ));
    }
    let lacking = heats.iter().flat_map(|heat| heat.lacking.iter().copied());
    evidence.allow_for(&Vec::from_iter(lacking));
}

/// A program's time is its own word, so the runner's clock is given beside it.
fn own_clock(claim: &Claim, pairings: &[quality::Pairing], evidence: &mut Evidence) {
    let runs = Vec::from_iter(pairings.iter().flat_map(|it| it.0.iter().copied()));
    let middle = |column| sample::figure(&runs, &Formula::fixed(column));
    if claim.measure.reads("seconds")
        && runs[0].get(COMMAND).is_some()
        && let Some((reported, wall)) = middle("seconds").zip(middle(WALL_SECONDS))
    {
        evidence.add(&format!(
            "It reports its own times: a mean of {}, where the runner's clock has {}.",
            duration(reported),
            duration(wall)
        ));
    }
}
