//! Makes the problem that a config's graph stands for.

use std::error::Error;

use bmatch::{Problem, ProblemBuilder, Side};
use bmatch_gen::{Load, Spec};
use bmatch_io::Instance;

use super::impose;
use super::rules::SIDES;
use super::setup::MEMORY;
use crate::config::rules::Imposed;
use crate::config::{Drawn, GraphConfig, Source};

/// The least that the runner and a worker hold between them, in bytes.
const BYTES_PER_EDGE: u64 = 32;
const BYTES_PER_VERTEX: u64 = 16;

type Made<T> = Result<T, Box<dyn Error>>;
type SideLoads = (Vec<u32>, Option<Vec<u32>>);

/// The problem and the reader's warnings, or why there is no problem. If it keeps an optimum,
/// finding that may take `seconds`, for as long as `go_on` allows.
pub(super) fn load(
    graph: &GraphConfig,
    seconds: f64,
    go_on: &mut dyn FnMut() -> bool,
) -> Made<(Problem, Vec<String>)> {
    let rules = &graph.rules;
    let (mut builder, seed, warnings) = match &graph.source {
        Source::Generated { spec, seed, size } => {
            let needed = size.edges as u64 * BYTES_PER_EDGE
                + (size.left + size.right) as u64 * BYTES_PER_VERTEX;
            if MEMORY.is_some_and(|memory| needed > memory) {
                return Err(format!(
                    "it needs over {} GiB, more than this machine has",
                    needed >> 30
                )
                .into());
            }
            (generated(spec, rules, *seed)?, *seed, Vec::new())
        }
        Source::File {
            path,
            options,
            drawn,
            seed,
        } => {
            let instance = Instance::read(path, options)?;
            let warnings = instance.warnings().to_vec();
            let is_stated = |side: &Drawn| side.capacity.or(side.minimum).is_none();
            if drawn.iter().all(is_stated) && *rules == Imposed::default() {
                return Ok((instance.build(0)?.0, warnings));
            }
            (from_file(instance, drawn, rules, *seed)?, *seed, warnings)
        }
    };
    if let Some(count) = rules.dropped {
        builder = impose::repair(builder, (count, seed), seconds, go_on)?;
    }
    Ok((builder.build()?, warnings))
}

fn generated(spec: &Spec, rules: &Imposed, seed: u64) -> Made<ProblemBuilder> {
    let builder = spec.generate(seed)?.into_builder();
    if *rules == Imposed::default() {
        return Ok(builder);
    }
    let stated = builder.clone().build()?;
    let mut builder = impose::rules(builder, &stated, rules, seed);
    if rules.pair_capacity.is_none() {
        return Ok(builder);
    }
    // The generator has capped the loads at the number of edges, which no longer limits them.
    let ruled = builder.clone().build()?;
    let asked = [(spec.b_left, spec.min_left), (spec.b_right, spec.min_right)];
    for (side, (capacity, minimum)) in SIDES.into_iter().zip(asked) {
        if let Some(capacity) = capacity.or(spec.b) {
            let (capacities, minimums) = draw_loads(&ruled, side, capacity, minimum, seed)?;
            builder = builder.capacity(side, capacities);
            if let Some(minimums) = minimums {
                builder = builder.minimum(side, minimums);
            }
        }
    }
    Ok(builder)
}

fn from_file(
    instance: Instance,
    drawn: &[Drawn; 2],
    rules: &Imposed,
    seed: u64,
) -> Made<ProblemBuilder> {
    // The degrees are known only once repeated pairs are merged.
    let (mut stated, _) = instance.clone().build(0)?;
    let mut builder = impose::rules(instance.into_builder(), &stated, rules, seed);
    if rules.pair_capacity.is_some() {
        stated = builder.clone().build()?;
    }
    for (side, drawn) in SIDES.into_iter().zip(drawn) {
        let rule = drawn.capacity.unwrap_or(Load::Constant(u32::MAX));
        let (capacities, minimums) = draw_loads(&stated, side, rule, drawn.minimum, seed)?;
        // What is drawn gives way to what is stated.
        if drawn.capacity.is_some() {
            let raised = capacities
                .iter()
                .zip(stated.minimums(side))
                .map(|(&b, &least)| b.max(least));
            builder = builder.capacity(side, Vec::from_iter(raised));
        }
        if let Some(minimums) = minimums {
            let lowered = minimums
                .iter()
                .zip(stated.capacities(side))
                .map(|(&least, &b)| least.min(b));
            builder = builder.minimum(side, Vec::from_iter(lowered));
        }
    }
    Ok(builder)
}

/// Draws a side's loads, with the units that a vertex's pairs can carry for its degree.
fn draw_loads(
    problem: &Problem,
    side: Side,
    capacity: Load,
    minimum: Option<Load>,
    seed: u64,
) -> Made<SideLoads> {
    let mut degrees = vec![0_u32; problem.vertex_count(side)];
    for edge in problem.edges() {
        let degree = &mut degrees[[edge.left, edge.right][side as usize] as usize];
        *degree = degree.saturating_add(problem.pair_capacity(edge.left, edge.right));
    }
    let is_share = |load| matches!(load, Load::Share(_));
    if (is_share(capacity) || minimum.is_some_and(is_share)) && degrees.contains(&u32::MAX) {
        return Err("a load cannot be a share of pairs that have no limit".into());
    }
    let loads = bmatch_gen::draw_loads(side, capacity, minimum, &degrees, seed);
    Ok(loads?)
}
