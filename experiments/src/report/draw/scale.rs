//! The range of an axis, and ticks whose labels have room.

use crate::analysis::exhibit::{Axis, Figure, Stroke};
use crate::analysis::number::{power_of_ten, precise};

/// The share of an axis left free at each end.
const MARGIN: f64 = 0.06;
/// The further share that a label needs.
const HEADROOM: f64 = 0.1;
/// Values that span more than this factor get a logarithmic axis, unless the figure says.
const WIDE: f64 = 9.0;

pub(super) struct Scale {
    is_log: bool,
    /// The ends, as logarithms if the axis is logarithmic.
    start: f64,
    end: f64,
    /// Where zero stands on a logarithmic axis that has to show it: apart, below the rest.
    zero: Option<f64>,
    /// The distinct values, which make the best ticks for a swept parameter.
    values: Vec<f64>,
}

/// Keeps the length of an axis finite.
fn bounded(value: f64) -> f64 {
    value.clamp(-1e300, 1e300)
}

fn extremes(values: impl Iterator<Item = f64> + Clone) -> Option<(f64, f64)> {
    Some((values.clone().reduce(f64::min)?, values.reduce(f64::max)?))
}

impl Scale {
    pub(super) fn new(axis: &Axis, values: impl Iterator<Item = f64>) -> Self {
        let mut values: Vec<f64> = values
            .filter(|value| value.is_finite())
            .map(bounded)
            .collect();
        values.sort_by(f64::total_cmp);
        values.dedup();
        let is_positive = |value: &f64| *value > 0.0;
        let all = values.iter().chain(&axis.include).copied().map(bounded);
        let is_log = extremes(values.iter().copied().filter(is_positive))
            .is_some_and(|(low, high)| values[0] >= 0.0 && axis.log.unwrap_or(high > WIDE * low));
        let (mut start, mut end) = match is_log {
            true => extremes(all.filter(is_positive).map(f64::log10)),
            false => extremes(all),
        }
        .unwrap_or((0.0, 1.0));

        let has_zero = is_log && values[0] == 0.0;
        let least_span = match (is_log, end.abs()) {
            (true, _) => {
                if has_zero {
                    1.0
                } else {
                    0.2
                }
            }
            (false, 0.0) if start == 0.0 => 1.0,
            (false, size) => 1e-4 * size,
        };
        let widening = (least_span - (end - start)).max(0.0) / 2.0;
        (start, end) = (start - widening, end + widening);
        let zero = has_zero.then_some(start - 0.25 * (end - start));
        start = zero.unwrap_or(start);
        let margin = MARGIN * (end - start);
        Self {
            is_log,
            start: start - margin,
            end: end + margin,
            zero,
            values,
        }
    }

    /// Leaves room at the top if a guide there may need it for its label.
    pub(super) fn of_measure(figure: &Figure) -> Self {
        let mut scale = Self::new(&figure.y, figure.values());
        let series = figure.panels.iter().flat_map(|panel| &panel.series);
        let mut guides = series.filter(|series| series.stroke == Stroke::Guide);
        if guides.any(|guide| !guide.labels.is_empty()) {
            scale.end += HEADROOM * (scale.end - scale.start);
        }
        scale
    }

    pub(super) fn is_log(&self) -> bool {
        self.is_log
    }

    /// Where a value lies, from 0 at the start of the axis to 1 at its end.
    pub(super) fn share(&self, value: f64) -> f64 {
        let value = bounded(value);
        let place = match (self.is_log, value > 0.0) {
            (false, _) => value,
            (true, true) => value.log10(),
            (true, false) => self.zero.unwrap_or(self.start),
        };
        (place - self.start) / (self.end - self.start)
    }

    /// The share at which the axis breaks between zero and the rest.
    pub(super) fn gap(&self) -> Option<f64> {
        self.zero.map(|_| self.share(0.0) + 0.07)
    }

    /// The densest ticks, as shares with labels, that fit an axis of `length` pixels.
    pub(super) fn ticks(
        &self,
        length: f64,
        prefers_values: bool,
        room: impl Fn(&str) -> f64,
    ) -> Vec<(f64, String)> {
        let mut candidates = Vec::new();
        let is_round = |value: &f64| precise(*value).len() <= 5;
        if prefers_values && self.values.len() <= 16 && self.values.iter().all(is_round) {
            let every = |step| {
                self.values
                    .iter()
                    .copied()
                    .step_by(step)
                    .collect::<Vec<f64>>()
            };
            candidates.extend(
                (1..=3)
                    .map(every)
                    .filter(|ticks| ticks.len() > self.values.len().min(3) - 1),
            );
        }
        if self.is_log {
            candidates.extend(self.logarithmic());
        }
        candidates.extend(self.linear());
        let apart = |a: &(f64, String), b: &(f64, String)| {
            (b.0 - a.0) * length >= room(&a.1).midpoint(room(&b.1))
        };
        let fitting = candidates.into_iter().filter_map(|ticks| {
            let mut ticks = self.labelled(ticks);
            if self.zero.is_some() && ticks.len() > 2 && !apart(&ticks[0], &ticks[1]) {
                ticks.remove(1);
            }
            ticks
                .windows(2)
                .all(|pair| apart(&pair[0], &pair[1]))
                .then_some(ticks)
        });
        let fitting: Vec<_> = fitting.collect();
        let enough = |least: usize| {
            fitting
                .iter()
                .find(|ticks| ticks.len() >= least.min(self.values.len().max(2)))
        };
        enough(3)
            .or_else(|| enough(2))
            .or(fitting.first())
            .cloned()
            .unwrap_or_default()
    }

    fn logarithmic(&self) -> Vec<Vec<f64>> {
        let decades = self.start.floor() as i32..=self.end.ceil() as i32;
        let ticks = |digits: &[f64], step: i32| {
            let decades = decades.clone().filter(|decade| decade % step == 0);
            decades
                .flat_map(|decade| digits.iter().map(move |d| d * 10f64.powi(decade)))
                .collect()
        };
        let within = [&[1.0, 2.0, 5.0][..], &[1.0, 3.0]].map(|digits| ticks(digits, 1));
        let within = within.into_iter().filter(|_| self.end - self.start < 3.0);
        within
            .chain([1, 2, 3, 5, 10, 20, 50, 100].map(|step| ticks(&[1.0], step)))
            .collect()
    }

    fn linear(&self) -> Vec<Vec<f64>> {
        let value = |place: f64| {
            if self.is_log {
                10f64.powf(place)
            } else {
                place
            }
        };
        let (low, high) = (value(self.start), value(self.end));
        let unit = 10f64.powf(((high - low) / 10.0).log10().floor());
        let multiples = |step: f64| {
            let range = (low / step).ceil() as i64..=(high / step).floor() as i64;
            range
                .take(200)
                .map(|multiple| multiple as f64 * step)
                .collect::<Vec<f64>>()
        };
        let all = [1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0].map(|step| multiples(step * unit));
        all.into_iter().filter(|ticks| ticks.len() <= 9).collect()
    }

    fn labelled(&self, mut ticks: Vec<f64>) -> Vec<(f64, String)> {
        let shown = self.gap().unwrap_or(0.0)..=1.0;
        ticks.retain(|&tick| (tick > 0.0 || !self.is_log) && shown.contains(&self.share(tick)));
        let as_powers = self.is_log && ticks.iter().any(|tick| !(9e-5..9e4).contains(tick));
        let label = |tick: f64| {
            let decade = (tick.log10() + 1e-9).floor() as i32;
            match precise(tick / 10f64.powi(decade)).as_str() {
                _ if !as_powers || tick == 0.0 => precise(tick),
                "1" => power_of_ten(decade),
                digit => format!("{digit}×{}", power_of_ten(decade)),
            }
        };
        let ticks = self.zero.map(|_| 0.0).into_iter().chain(ticks);
        ticks.map(|tick| (self.share(tick), label(tick))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(log: bool, values: &[f64], length: f64) -> Vec<String> {
        let scale = Scale::new(&Axis::new("", Some(log)), values.iter().copied());
        assert!(
            values
                .iter()
                .all(|&value| (0.0..=1.0).contains(&scale.share(value)))
        );
        scale
            .ticks(length, false, |_| 30.0)
            .into_iter()
            .map(|tick| tick.1)
            .collect()
    }

    #[test]
    fn ticks_are_round_and_thin_out_with_the_room() {
        assert_eq!(
            labels(true, &[0.01, 0.1], 300.0),
            ["0.01", "0.02", "0.05", "0.1"]
        );
        assert_eq!(
            labels(true, &[1e4, 1e7], 300.0),
            ["10⁴", "10⁵", "10⁶", "10⁷"]
        );
        assert_eq!(labels(true, &[1e-8, 1.0], 120.0), ["10⁻⁶", "10⁻³", "10⁰"]);
        assert_eq!(labels(false, &[0.9, 1.0], 100.0), ["0.9", "0.95", "1"]);
    }

    #[test]
    fn a_log_axis_gives_zero_a_place_of_its_own() {
        assert_eq!(
            labels(true, &[0.0, 0.001, 0.1], 200.0),
            ["0", "0.001", "0.003", "0.01", "0.03", "0.1"]
        );
    }

    #[test]
    fn a_tick_too_near_zero_goes_alone() {
        assert_eq!(
            labels(true, &[0.0, 0.0003, 0.1], 260.0),
            ["0", "0.001", "0.01", "0.1"]
        );
    }

    #[test]
    fn any_values_get_two_distinct_labels() {
        for values in [
            &[0.0][..],
            &[1.0],
            &[1.0 - 1e-13, 1.0],
            &[-3.0, 2.0],
            &[1e-300, 1e300],
            &[-1e308, 1e308],
        ] {
            for log in [false, true] {
                let labels = labels(log, values, 300.0);
                assert!(
                    labels.len() >= 2 && labels[0] != labels[1],
                    "{values:?}: {labels:?}"
                );
            }
        }
    }
}
