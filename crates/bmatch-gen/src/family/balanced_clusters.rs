//! One step of k-means with clusters of equal size: points from a few blobs, at their squared
//! distances from centres that are drawn like the points.

use rand::RngExt;

use crate::loads::Usual;
use crate::plan::Plan;
use crate::points::{near, normal_cloud, squared_distance};
use crate::random::Stream;
use crate::rows::Pairs;
use crate::weights::{SCALE_KEYS, Scale};
use crate::{Size, Spec, SpecError, loads};

const CENTRES: u64 = 20;
const BLOBS: u32 = 7;
type Features = [f64; 8];

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    spec.allow(&[&["edges", "left", "right"], SCALE_KEYS, loads::KEYS])?;
    let size = Size::dense_with_right(spec, CENTRES)?;
    let scale = Scale::of(spec, 3e4)?;
    let [least, most] = [size.left / size.right, size.left.div_ceil(size.right)].map(|n| n as u32);
    let usual = Usual::at_most(1, most).at_least(1, least).costs();
    let mut plan = Plan::with_loads(spec, size, usual, move |seed| {
        let mut random = Stream::Weights.of(seed);
        let blobs: Vec<Features> = normal_cloud(BLOBS as usize, [0.0; _], 2.0, &mut random);
        let mut draw = |_| {
            near(
                blobs[random.random_range(0..BLOBS) as usize],
                1.0,
                &mut random,
            )
        };
        let [points, centres] =
            [size.left, size.right].map(|count| Vec::from_iter((0..count).map(&mut draw)));
        Pairs::complete(size)
            .weigh(|left, right| scale.apply(squared_distance(points[left], centres[right])))
    })?;
    plan.extra_bytes = size.bytes_for_vertices(size_of::<Features>());
    Ok(plan)
}
