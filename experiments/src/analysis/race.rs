//! One solver against its rivals on one shape of graph, which `speedup` and `fastest` both judge.
//!
//! A solver's *advantage* is the rival's measure over its own, or the reverse where higher is
//! better. So it is above 1 if the solver wins.

use super::direction;
use super::evidence::Evidence;
use super::group::{cases, split};
use super::number::{count, duration, first_few};
use super::quality;
use super::run::Run;
use super::sample::{self, of_run, over_seeds};
use super::statistics::{Estimate, Interval, geometric_mean};
use crate::config::columns::{Better, COMMAND, WALL_SECONDS};
use crate::config::formula::Formula;
use crate::config::{Claim, Verdict};
use crate::records::{FailureKind, ROUNDING};

/// Two cases, seed by seed.
#[derive(Clone)]
pub(super) struct Duel<'a> {
    pub(super) rival: Vec<&'a Run>,
    rounds: Vec<Round<'a>>,
}

/// Two runs on one graph.
#[derive(Clone)]
struct Round<'a> {
    runs: [&'a Run; 2],
    figures: [f64; 2],
    /// The logarithm of the advantage. It is infinite where one measure alone is 0.
    logarithm: Estimate,
}

impl Duel<'_> {
    /// The solver's figure and the rival's.
    pub(super) fn figures(&self) -> [f64; 2] {
        let figures = |side: usize| Vec::from_iter(self.rounds.iter().map(|it| it.figures[side]));
        [0, 1].map(|side| geometric_mean(&figures(side)))
    }

    /// Whether the rival ran out of time, so that the advantage is only known to be this or more.
    fn is_censored(&self) -> bool {
        self.rival
            .iter()
            .any(|run| run.failed_by(FailureKind::Timeout))
    }

    fn has(&self, extreme: f64) -> bool {
        self.rounds.iter().any(|it| it.logarithm.value == extreme)
    }

    /// The logarithm of the advantage, with `cap` in the place of an infinite one.
    fn logarithm(&self, cap: f64) -> Estimate {
        let capped = self.rounds.iter().map(|it| match it.logarithm.value {
            f64::INFINITY => (it.runs[0], it.logarithm.through(cap, 0.0)),
            _ => (it.runs[0], it.logarithm.clone()),
        });
        over_seeds(&Vec::from_iter(capped)).best_of(self.rounds[0].runs[0].chosen_from)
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

/// The logarithm that an advantage must reach.
fn threshold(least: f64) -> f64 {
    least.ln() + if least == 1.0 { ROUNDING } else { -ROUNDING }
}

/// Whether the geometric mean of the advantages is at least `least`, or if that is 1, above it: a
/// tie is no win.
///
/// An infinite advantage counts as just enough. Otherwise one seed on which the solver happens to
/// lose nothing would pay for any defeat on the others.
pub(super) fn at_least(duels: &[&Duel], least: f64) -> Verdict {
    let least = threshold(least);
    let has = |extreme| duels.iter().any(|duel| duel.has(extreme));
    let verdict = match has(f64::NEG_INFINITY) {
        true => Verdict::NotSupported,
        false => {
            let mean = mean_logarithm(duels, least + ROUNDING).interval();
            mean.within(least, f64::INFINITY)
        }
    };
    match has(f64::INFINITY) || duels.iter().any(|duel| duel.is_censored()) {
        true => verdict.min(Verdict::Inconclusive),
        false => verdict,
    }
}

/// One case of the solver on trial, with every rival that it met.
pub(super) struct Heat<'a> {
    pub(super) name: String,
    pub(super) ours: Vec<&'a Run>,
    /// The best rival first, which on each seed may be another.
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
        heat.add_best_of_each_seed();
        Ok(heat)
    }

    fn add_best_of_each_seed(&mut self) {
        let hardest = |&run: &&Run| {
            let rounds = self.duels.iter().flat_map(|duel| &duel.rounds);
            let rounds = rounds.filter(|round| std::ptr::eq(round.runs[0], run));
            rounds.min_by(|a, b| a.logarithm.value.total_cmp(&b.logarithm.value))
        };
        let rounds = Vec::from_iter(self.ours.iter().filter_map(hardest).cloned());
        let rival = Vec::from_iter(rounds.iter().map(|round| round.runs[1]));
        if cases(&rival).len() > 1 {
            self.duels.insert(0, Duel { rival, rounds });
        }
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
            match (of_run(run, measure), twin.map(|&twin| (twin, figure(twin)))) {
                (Some(ours), Some((twin, Some(theirs)))) => {
                    pairs.push(([run, twin], [ours, theirs]))
                }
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
        let round = |(runs, [ours, theirs]): ([&'a Run; 2], [Estimate; 2])| {
            let mut logarithm = match better {
                Better::Lower => theirs.ln().minus(&ours.ln()),
                Better::Higher => ours.ln().minus(&theirs.ln()),
            };
            if ours.value == theirs.value {
                logarithm.value = 0.0;
            }
            let figures = [ours.value, theirs.value];
            Round {
                runs,
                figures,
                logarithm,
            }
        };
        let rounds = pairs.into_iter().map(round).collect();
        self.duels.push(Duel { rival, rounds });
        Ok(())
    }

    /// Whether the advantage over every rival is at least `least`, in the mean and on each seed.
    pub(super) fn at_least(&self, least: f64) -> Verdict {
        let verdicts = self.duels.iter().map(|duel| at_least(&[duel], least));
        match verdicts.max() {
            Some(verdict) if self.seeds_below(least) == 0 => verdict,
            verdict => verdict
                .unwrap_or(Verdict::Inconclusive)
                .max(Verdict::Inconclusive),
        }
    }

    fn seeds_below(&self, least: f64) -> usize {
        let rounds = self.duels.iter().take(1).flat_map(|duel| &duel.rounds);
        rounds
            .filter(|it| it.logarithm.value < threshold(least))
            .count()
    }
}

/// Says on how many seeds a claim about every graph was missed, which a mean can hide.
pub(super) fn count_misses(heats: &[Heat], least: f64, evidence: &mut Evidence) {
    let missed: usize = heats.iter().map(|heat| heat.seeds_below(least)).sum();
    let all = heats.iter().map(|heat| heat.ours.len()).sum();
    if missed > 0 && all > heats.len() {
        evidence.add(&format!(
            "Seed by seed, it falls short in {missed} of {}.",
            count(all, "run")
        ));
    }
}

/// The least mean time of a run that met its limit, were its remaining repeats to take none. Of any
/// other measure, such a run says nothing.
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
            // Nothing is known of the start-up of a program that never answered.
            most.unwrap_or(limit / 2.0).max(0.0)
        }
        _ => return None,
    };
    let finished: f64 = run.values(measure).into_iter().flatten().sum();
    let repeats = run.planned_repeats.max(run.repeats().len() + 1);
    Some((finished + limit - unreported) / repeats as f64).filter(|&seconds| seconds > 0.0)
}

/// Adds all that the advantages leave unsaid: who gave no result, and how good the answers were.
pub(super) fn account<'a>(
    claim: &Claim,
    heats: &[Heat<'a>],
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
    // A run of each rival in each heat.
    let met = |is_it: fn(&Run) -> bool| {
        let in_heat = |heat: &Heat<'a>| {
            let runs = heat.duels.iter().flat_map(|duel| &duel.rival);
            let runs = runs.chain(&heat.declined).chain(&heat.lacking).copied();
            split(&Vec::from_iter(runs.filter(|run| is_it(run))), &solver_of)
        };
        Vec::from_iter(heats.iter().flat_map(in_heat).map(|(_, runs)| runs[0]))
    };
    let entrants = split(&met(|_| true), &solver_of).into_iter();
    let part_time = entrants.filter(|(_, runs)| runs.len() < heats.len());
    if let Some(rivals) = rivals(part_time.flat_map(|(_, runs)| runs).collect()) {
        evidence.caveat = Some("against the rivals run on each graph");
        evidence.add(&format!("Not run everywhere: {rivals}."));
    }
    if let Some(rivals) = rivals(met(|run| run.failed_by(FailureKind::Timeout))) {
        evidence.add(&format!(
            "Out of time, and counted from the limit: {rivals}."
        ));
        if heats
            .iter()
            .any(|heat| heat.duels.first().is_some_and(Duel::is_censored))
        {
            evidence.caveat = Some("against a rival that ran out of time");
        }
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
