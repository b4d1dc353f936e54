//! Many small tracking problems in one, which share no vertex. In each frame every point has
//! moved a little, and a pair costs its distance.

use crate::loads::Usual;
use crate::plan::Plan;
use crate::points::{distance, in_unit_square, near};
use crate::random::Stream;
use crate::rows::Pairs;
use crate::size::{SQUARE_KEYS, nearest};
use crate::weights::{SCALE_KEYS, SEVEN_DIGITS, Scale};
use crate::{Size, Spec, SpecError, loads};

/// The deviation of a move along each axis, over the usual spacing of the points.
const MOVE: f64 = 0.45;

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    spec.allow(&[SQUARE_KEYS, SCALE_KEYS, loads::KEYS])?;
    let asked = Size::regular(spec, 20.0, 1.0)?;
    let (points, each) = (asked.degree(), asked.degree() as f64);
    let side = nearest(asked.left as f64 / each) * each;
    let size = Size::checked(spec, side, side, side * each)?;
    let scale = Scale::of(spec, SEVEN_DIGITS)?;
    Plan::with_loads(spec, size, Usual::assignment(size), move |seed| {
        let mut random = Stream::Weights.of(seed);
        let before = in_unit_square(size.left, &mut random);
        let moved = |&at| near(at, MOVE / each.sqrt(), &mut random);
        let after = Vec::from_iter(before.iter().map(moved));
        Pairs::by_row(size, |point, row| {
            row.extend_to(points, (point - point % points) as u32..)
        })
        .weigh(|left, right| scale.apply(distance(before[left], after[right])))
    })
}
