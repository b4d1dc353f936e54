//! Steps of which the gains are multiples, exactly or nearly. Some optimal values then are too, and
//! rounding to the step removes the noise that bids leave among ties. Both are guessed from a sample.

use crate::scaled::tuning;

fn sample(gains: &[f64]) -> impl Iterator<Item = f64> + '_ {
    gains
        .iter()
        .step_by(gains.len() / tuning::GRAIN_SAMPLE + 1)
        .map(|gain| gain.abs())
}

fn distance(gain: f64, step: f64) -> f64 {
    (gain - libm::rint(gain / step) * step).abs()
}

/// A round step such as 1, 0.5 or 0.01, within nine decades of `scale`.
pub(crate) fn grain(gains: &[f64], scale: f64) -> Option<f64> {
    let fits = |&step: &f64| sample(gains).all(|gain| distance(gain, step) <= 1e-15 * gain);
    let first = libm::ceil(libm::log10(scale));
    let decades = (0..9).map(|decade| libm::pow(10.0, first - f64::from(decade)));
    let steps = decades.flat_map(|step| [step, step / 2.0, step / 4.0, step / 5.0]);
    steps.filter(|step| step.is_normal()).find(fits)
}

/// Gains in tiers, as with a sentinel or an offset: each is a multiple of `step`, give or take `rest`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tiers {
    pub step: f64,
    pub rest: f64,
}

impl Tiers {
    pub fn of(gains: &[f64]) -> Option<Self> {
        let mut magnitudes: Vec<f64> = sample(gains).chain([0.0]).collect();
        magnitudes.sort_unstable_by(f64::total_cmp);
        let mut rises: Vec<f64> = magnitudes
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .collect();
        rises.sort_unstable_by(f64::total_cmp);
        // The rises from tier to tier stand apart from those within one.
        let least = rises
            .windows(2)
            .rfind(|pair| pair[1] > tuning::TIER_RATIO * pair[0])?[1];
        let largest = magnitudes[magnitudes.len() - 1];
        let step = largest / libm::rint(largest / least);
        let step = if gains[0].fract() == 0.0 && step > 1.0 {
            libm::rint(step)
        } else {
            step
        };
        let rest = magnitudes
            .iter()
            .fold(0.0, |rest, &gain| distance(gain, step).max(rest));
        (rest > 0.0 && step > tuning::TIER_RATIO * rest).then_some(Self { step, rest })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_are_found_where_there_are_any() {
        assert_eq!(grain(&[1.5, -0.25, 4.0], 1.0), Some(0.25));
        assert_eq!(grain(&[1.0, 2f64.sqrt()], 1.0), None);
        let tiers = Tiers::of(&[0.2, -1e18, 0.7, 0.4, -1e18]).unwrap();
        assert_eq!((tiers.step, tiers.rest), (1e18, 0.7));
        assert!(Tiers::of(&[1.0, 2.0, 4.0, 7.0]).is_none());
    }
}
