//! The fastest and the slowest growth that a claim allows, and whether a series keeps to them.
//!
//! A constant overhead flattens a slope, and so can hide any growth. It leaves the *increments*
//! from point to point as they are, so those are tested too: a measure that is a constant plus a
//! multiple of a limit lies on a straight line when drawn against that limit, and one that grows
//! faster turns upwards.

use super::curve::Curve;
use crate::analysis::Verdict::{self, Inconclusive, NotSupported, Supported};
use crate::analysis::number::short;
use crate::analysis::statistics::{ENOUGH, Estimate, Interval};
use crate::config::claim::Growth;
use crate::records::ROUNDING;

/// The least factor by which `x` must grow for a series to speak of growth.
const LEAST_RANGE: f64 = 4.0;
/// The same for a stretch at the top of the range, which may refute a claim on its own.
const LEAST_TAIL: f64 = 1.9;
/// A single turn counts if it lifts the last point by this factor. Smaller ones must repeat, in a
/// series that never falls.
const SHARP_TURN: f64 = 1.05;

/// A ceiling or a floor on growth, up to a constant factor.
pub(super) struct Limit {
    /// The rival that it stands halfway to, unless it is the tolerance's.
    rival: Option<String>,
    is_ceiling: bool,
    /// Its logarithm at each point.
    pub(super) logarithms: Vec<f64>,
}

/// A verdict on a series, with the reason unless it is plainly supported.
pub(super) type Finding = (Verdict, String);

/// The model times `x` to the tolerance, and halfway from the model to each rival.
pub(super) fn limits(curve: &Curve, test: &Growth, log_model: &[f64]) -> Vec<Limit> {
    let tolerated = |is_ceiling: bool| {
        let power = if is_ceiling { 1.0 } else { -1.0 } * test.tolerance;
        let points = log_model.iter().zip(&curve.log_x);
        Limit {
            rival: None,
            is_ceiling,
            logarithms: points.map(|(model, x)| model + power * x).collect(),
        }
    };
    let mut limits = vec![tolerated(true), tolerated(false)];
    for rival in &test.rivals {
        let halfway = log_model.iter().zip(curve.logarithms(rival));
        let halfway = Vec::from_iter(halfway.map(|(model, rival)| model.midpoint(rival)));
        let lead = |at: usize| halfway[at] - log_model[at];
        let gain = lead(curve.len() - 1) - lead(curve.upper_half());
        if gain.is_nan() || gain.abs() > ROUNDING {
            limits.push(Limit {
                rival: Some(rival.to_string()),
                is_ceiling: gain.is_nan() || gain > 0.0,
                logarithms: halfway,
            });
        }
    }
    limits.retain(|limit| limit.is_ceiling || test.is_tight);
    limits
}

pub(super) fn judge(curve: &Curve, test: &Growth) -> Finding {
    let (x, undecided) = (&test.x, |reason: String| (Inconclusive, reason));
    if curve.has_gap {
        return undecided(format!("the measure or {x} is not positive at some point"));
    }
    if curve.has_clash {
        return undecided(format!("graphs with about the same {x} differ widely"));
    }
    if curve.len() < ENOUGH || curve.span(0) < LEAST_RANGE.ln() - ROUNDING {
        return undecided(format!(
            "a fit needs {ENOUGH} values of {x}, over a factor of {LEAST_RANGE}"
        ));
    }
    let Some(log_model) = curve.positive(&test.model) else {
        return undecided(format!("{} is not positive at every point", test.model));
    };
    // A graph with no seed is no sample: its counts are exact, and its times have repeats.
    let mut cases = curve.cases.iter().flatten();
    if cases.any(|case| case.len() < ENOUGH && case[0].get("seed").is_some()) {
        return undecided(format!("an interval needs {ENOUGH} seeds at each point"));
    }
    if !curve.drift(&log_model, 0).interval().knows_noise {
        return undecided(format!("an interval needs {ENOUGH} repeats at each point"));
    }
    let limits = limits(curve, test, &log_model).into_iter().rev();
    let findings = limits.map(|limit| limit.judge(curve, test));
    findings
        .max_by_key(|it| (it.0, !it.1.is_empty()))
        .expect("there is a ceiling")
}

impl Limit {
    pub(super) fn is_ceiling(&self) -> bool {
        self.is_ceiling
    }

    fn judge(&self, curve: &Curve, test: &Growth) -> Finding {
        // Such as log β, which is 0 at first.
        let first = self.logarithms.iter().rposition(|it| !it.is_finite());
        let first = first.map_or(0, |at| at + 1);
        if let (Some(rival), true) = (&self.rival, first > curve.upper_half()) {
            return (Inconclusive, format!("the rival {rival} is not positive"));
        }
        let by_slopes = self.by_slopes(curve, test, first);
        let turns = self.turns(curve, first, 1.0);
        let rises = |turn: &Interval| turn.lies_above(ROUNDING);
        let falls = |at: usize| curve.step(at).lies_below(-ROUNDING);
        let keeps_turning =
            !turns.is_empty() && turns.iter().all(rises) && !(1..curve.len()).any(falls);
        let rise = curve.log_y[curve.len() - 1].value - curve.log_y[0].value;
        if self.is_ceiling {
            let turns_sharply = self
                .turns(curve, first, SHARP_TURN)
                .last()
                .is_some_and(rises);
            if by_slopes.0 == Supported && (keeps_turning || turns_sharply) {
                let reason = format!("its increments grow {} allows", self.breach());
                return (Inconclusive, reason);
            }
        } else if by_slopes.0 != Supported && keeps_turning && rise >= SHARP_TURN.ln() {
            let reason =
                "Its increments follow the model, so the shortfall is a constant overhead.";
            return (Supported, reason.to_owned());
        } else if by_slopes.0 == NotSupported && self.may_be_overhead(curve, &turns) {
            let reason = "it grows too slowly, but a constant overhead may explain that";
            return (Inconclusive, reason.to_owned());
        }
        by_slopes
    }

    fn may_be_overhead(&self, curve: &Curve, turns: &[Interval]) -> bool {
        let rise = curve.step(curve.len() - 1);
        rise.lies_above(ROUNDING) && turns.last().is_some_and(|turn| turn.value > 0.0)
    }

    /// Such as `faster than the tolerance`.
    fn breach(&self) -> String {
        let pace = match self.is_ceiling {
            true => "faster",
            false => "more slowly",
        };
        match &self.rival {
            Some(rival) => format!("{pace} than the midpoint to {rival}"),
            None => format!("{pace} than the tolerance"),
        }
    }

    fn by_slopes(&self, curve: &Curve, test: &Growth, first: usize) -> Finding {
        let sign = if self.is_ceiling { 1.0 } else { -1.0 };
        let excess = |from: usize| {
            let drift = curve.drift(&self.logarithms, from);
            drift.through(sign * drift.value, sign).interval()
        };
        let start = |from: usize| format!("from {} = {}", test.x, short(curve.x(from)));
        let beyond = |from: usize| match &self.rival {
            Some(rival) => format!("{} it is nearer to {rival}", start(from)),
            None => format!("{} it grows {} allows", start(from), self.breach()),
        };
        let upper = curve.upper_half();
        let is_tail = |&from: &usize| from == upper || curve.span(from) >= LEAST_TAIL.ln();
        let tails = Vec::from_iter((upper..curve.len() - 1).filter(is_tail));
        if let Some(&from) = tails.iter().find(|&&it| excess(it).lies_above(ROUNDING)) {
            return (NotSupported, beyond(from));
        }
        if excess(first).lies_above(ROUNDING) {
            let reason = format!("{}, though not clearly {}", beyond(first), start(upper));
            return (Inconclusive, reason);
        }
        let unsure = [first, upper].into_iter();
        let mut unsure = (unsure.filter(|&from| !excess(from).lies_below(ROUNDING))).chain(
            tails
                .into_iter()
                .filter(|&from| excess(from).value > ROUNDING),
        );
        match unsure.next() {
            Some(from) => {
                let (start, breach) = (start(from), self.breach());
                (Inconclusive, format!("{start} it may grow {breach} allows"))
            }
            None => (Supported, String::new()),
        }
    }

    /// For each of the last two points, the share of it by which it passes `factor` times the
    /// straight line through the two before it, when drawn against the limit. Under a ceiling, a
    /// line that does not rise counts as level, and over a floor it shows nothing.
    fn turns(&self, curve: &Curve, first: usize, factor: f64) -> Vec<Interval> {
        let turn = |at: usize| {
            let limit = |back: usize| (self.logarithms[at - back] - self.logarithms[at]).exp();
            let unit = Estimate::exact(curve.log_y[at].value);
            let [here, last, before] = [0, 1, 2].map(|it| curve.log_y[at - it].minus(&unit).exp());
            let (step, previous_step) = (limit(0) - limit(1), limit(1) - limit(2));
            let reach = match last.value > before.value {
                true => step / previous_step,
                false if self.is_ceiling => 0.0,
                false => return None,
            };
            let terms = [
                (1.0, &here),
                (-factor * (1.0 + reach), &last),
                (factor * reach, &before),
            ];
            (step > 0.0 && previous_step > 0.0).then(|| Estimate::weighted_sum(terms).interval())
        };
        let points = (first + 2).max(curve.len() - 2)..curve.len();
        points.map(turn).collect::<Option<_>>().unwrap_or_default()
    }
}
