//! Gives a problem the rules that its config draws from a seed.

use std::error::Error;
use std::ops::ControlFlow;
use std::time::Duration;

use bmatch::{Groups, Lottery, Options, Problem, ProblemBuilder, Side, Status};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::rules::SIDES;
use crate::config::rules::{Imposed, PairCapacity};

/// What a number is drawn for. Each has draws of its own, so that one leaves the others alone.
#[derive(Clone, Copy)]
enum Purpose {
    PairCapacity,
    Group,
    Dropping,
}

/// The same on every platform, and in whatever order the edges come.
fn draw(seed: u64, purpose: Purpose, [first, second]: [u32; 2]) -> u64 {
    let words = [purpose as u32, first, second].map(u32::to_le_bytes);
    xxh3_64_with_seed(words.as_flattened(), seed)
}

/// Adds all the `rules` but the pairs to keep to the builder of the problem `stated`.
pub(super) fn rules(
    mut builder: ProblemBuilder,
    stated: &Problem,
    rules: &Imposed,
    seed: u64,
) -> ProblemBuilder {
    let below = |count: u32, purpose, key| (draw(seed, purpose, key) % u64::from(count)) as u32;
    match rules.pair_capacity {
        Some(PairCapacity::Same(units)) => builder = builder.pair_capacity(units),
        Some(PairCapacity::Random(most)) => {
            let units = |left, right| 1 + below(most, Purpose::PairCapacity, [left, right]);
            let pairs = stated.edges().map(|edge| (edge.left, edge.right));
            builder = builder.pair_capacities(pairs.map(|(i, j)| (i, j, units(i, j))));
        }
        None => {}
    }
    for (side, drawn) in SIDES.into_iter().zip(&rules.groups) {
        let Some(drawn) = drawn else { continue };
        let vertices = 0..stated.vertex_count(side) as u32;
        let of = vertices.map(|it| Some(below(drawn.count, Purpose::Group, [side as u32, it])));
        let groups = Groups::new(drawn.count as usize, of.collect())
            .capacity(drawn.capacity)
            .minimum(drawn.minimum)
            .at_most_from_one(drawn.same);
        let from = drawn.from.iter();
        let groups = from.fold(groups, |it, &(group, least)| it.at_least_from(group, least));
        builder = builder.groups(side, groups);
    }
    if rules.most_pairs {
        builder = builder.most_pairs(true);
    }
    if let Some(side) = rules.even {
        builder = builder.even(side);
    }
    if let Some(seed) = rules.lottery {
        builder = builder.lottery(Lottery::new(seed));
    }
    builder
}

/// The problem of keeping an optimum after `count` of its left vertices drop out. Finding that
/// optimum may take `seconds`, for as long as `go_on` allows.
pub(super) fn repair(
    builder: ProblemBuilder,
    (count, seed): (u32, u64),
    seconds: f64,
    go_on: &mut dyn FnMut() -> bool,
) -> Result<ProblemBuilder, Box<dyn Error>> {
    let first = builder.clone().build()?;
    let options = Options::default().time_limit(Duration::try_from_secs_f64(seconds).ok());
    let earlier = bmatch::solve_with_progress(&first, &options, |_| match go_on() {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    });
    let earlier = earlier.map_err(|error| format!("there is no answer to keep: {error}"))?;
    if earlier.status == Status::Stopped {
        return Err("the answer to keep was not found within the time limit".into());
    }

    let mut leaving = Vec::from_iter(earlier.pairs.iter().map(|pair| pair.left));
    leaving.dedup();
    let forced = first.forced();
    leaving.retain(|vertex| forced.binary_search_by_key(vertex, |it| it.left).is_err());
    if leaving.len() < count as usize {
        let found = leaving.len();
        return Err(format!("{count} left vertices cannot drop out of {found}").into());
    }
    leaving.sort_by_key(|&vertex| draw(seed, Purpose::Dropping, [0, vertex]));
    let mut minimums = first.minimums(Side::Left).to_vec();
    let capacities = first.capacities(Side::Left).iter().zip(&minimums);
    let mut capacities = Vec::from_iter(capacities.map(|(&most, &least)| most.max(least)));
    for &vertex in &leaving[..count as usize] {
        (minimums[vertex as usize], capacities[vertex as usize]) = (0, 0);
    }
    let pairs = earlier.pairs.iter().enumerate();
    Ok(builder
        .capacity(Side::Left, capacities)
        .minimum(Side::Left, minimums)
        .keep(pairs.map(|(at, pair)| (pair.left, pair.right, earlier.amount(at)))))
}
