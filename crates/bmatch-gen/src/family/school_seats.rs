//! Every pupil gets a school, at the cost of the walk along a grid of streets. Half of the homes
//! crowd the centre while the schools are spread evenly, so the inner schools fill and the outer
//! ones fall to their minimum. Many exchanges leave the total walk as it was.

use rand::RngExt;

use crate::loads::Usual;
use crate::plan::Plan;
use crate::points::{in_unit_square, near};
use crate::random::Stream;
use crate::rows::Pairs;
use crate::size::DENSE_KEYS;
use crate::weights::{SCALE_KEYS, SEVEN_DIGITS, Scale};
use crate::{Size, Spec, SpecError, loads};

/// The deviations of the inner and of the outer homes from the centre of the unit square.
const SPREADS: [f64; 2] = [0.075, 0.25];

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    spec.allow(&[DENSE_KEYS, SCALE_KEYS, loads::KEYS])?;
    let size = Size::dense(spec, 100.0)?;
    let scale = Scale::of(spec, SEVEN_DIGITS)?;
    let (pupils, hundredths) = (size.left as u64, 100 * size.right as u64);
    let [least, most] = [
        60 * pupils / hundredths,
        (115 * pupils).div_ceil(hundredths),
    ];
    let usual = Usual::at_most(1, most as u32).at_least(1, least as u32);
    Plan::with_loads(spec, size, usual.costs(), move |seed| {
        let mut random = Stream::Weights.of(seed);
        let schools = in_unit_square(size.right, &mut random);
        let home = |_| {
            let spread = SPREADS[usize::from(random.random::<bool>())];
            near([0.5; 2], spread, &mut random)
        };
        let homes = Vec::from_iter((0..size.left).map(home));
        Pairs::complete(size).weigh(|pupil, school| {
            let [from, to] = [homes[pupil], schools[school]];
            scale.apply((from[0] - to[0]).abs() + (from[1] - to[1]).abs())
        })
    })
}
