//! A b-matching as a flow: a unit along each chosen edge, from its left end to its right.

use std::borrow::Cow;

use super::method::{Ending, Simplex};
use super::network::{Bounds, Network};
use crate::api::watch::Watch;
use crate::certificate::{Answer, Pairing, audit};
use crate::graph::adjacency::Adjacency;
use crate::graph::edge_set::EdgeSet;
use crate::graph::quota::Quota;
use crate::machine::Machine;
use crate::problem::feasibility;
use crate::problem::model::{Graph, Model};
use crate::proof::outcome::{Outcome, tolerance};
use crate::{Counts, Edge, Solution, SolveError};

/// The right vertices come first, so that an edge's far end is its arc's head as it stands.
pub(crate) fn network<'a>(arcs: Graph<'a>, quotas: &[Vec<Quota>; 2], whole: bool) -> Network<'a> {
    let loads = |quota: &Quota| [quota.minimum, quota.capacity].map(i64::from);
    let rights = quotas[1].iter().map(loads).map(|[least, most]| Bounds {
        lower: -most,
        upper: -least,
    });
    let lefts = (quotas[0].iter().map(loads)).map(|[lower, upper]| Bounds { lower, upper });
    Network {
        arcs,
        first_tail: quotas[1].len(),
        first_source: quotas[1].len(),
        bounds: &[],
        balances: rights.chain(lefts).collect(),
        whole,
    }
}

/// The edges that are `held` in some of a graph's `rows`, by their positions in the graph.
fn in_graph(graph: Graph, rows: &Adjacency, held: &EdgeSet, rights: usize) -> EdgeSet {
    let mut places: Vec<u32> = match graph {
        Graph::Rows(all) if std::ptr::eq(all, rows) => return held.clone(),
        _ => (0..rights as u32).collect(),
    };
    let mut arcs = EdgeSet::new(graph.size());
    for left in 0..rows.vertex_count() {
        if let Graph::Rows(all) = graph {
            (0..)
                .zip(&all.other[all.row(left)])
                .for_each(|(place, &right)| places[right as usize] = place);
        }
        for edge in held.within(rows.row(left)) {
            arcs.insert(graph.first(left) + places[rows.other[edge] as usize] as usize);
        }
    }
    arcs
}

/// Starts from a pairing of `rows`, which are some or all of the network's arcs, with values that
/// are right to about `error`. `None` if the watch says to stop.
pub(crate) fn resume<'a>(
    network: &'a Network<'a>,
    rows: &Adjacency,
    pairing: &Pairing,
    error: f64,
    watch: &mut Watch,
) -> Option<Simplex<'a>> {
    let [values, prices] = &pairing.values;
    let held = in_graph(network.arcs, rows, &pairing.held, prices.len());
    let guessed = prices
        .iter()
        .map(|price| -price)
        .chain(values.iter().copied());
    Simplex::warm(network, held, guessed.collect(), error, watch)
}

/// The values that the potentials of a feasible basis give, within what its loads allow.
pub(crate) fn values(simplex: &mut Simplex, quotas: &[Vec<Quota>; 2]) -> [Vec<f64>; 2] {
    let mut prices = simplex.potentials();
    let values = prices.split_off(quotas[1].len());
    prices.iter_mut().for_each(|price| *price = 0.0 - *price);
    let mut values = [values, prices];
    for (value, quota) in values.iter_mut().flatten().zip(quotas.iter().flatten()) {
        *value = match quota.capacity {
            0 => f64::INFINITY,
            // With no minimum, a negative value proves nothing that 0 does not, and bids expect none.
            _ if quota.minimum == 0 => value.clamp(0.0, quota.ceiling()),
            _ => value.clamp(quota.floor(), quota.ceiling()),
        };
    }
    values
}

/// The matching of a feasible basis, with the values that its potentials give.
pub(crate) fn outcome<'a>(
    model: &Model<'a>,
    simplex: &mut Simplex,
    machine: Machine,
) -> Outcome<'a> {
    let (mut quotas, mut chosen) = (model.quotas.clone(), Vec::new());
    let (network, held) = (simplex.network, simplex.full().clone());
    network.arcs_in(&held).for_each(|arc| {
        let (left, right) = (arc.tail - network.first_tail as u32, arc.head);
        quotas[0][left as usize].load += 1;
        quotas[1][right as usize].load += 1;
        if let Graph::Grid(_) = model.graph {
            chosen.push(Edge {
                left,
                right,
                weight: arc.gain,
            });
        }
    });
    let values = values(simplex, &quotas);
    let Graph::Rows(rows) = model.graph else {
        return Outcome::of(model, &chosen, values, machine);
    };
    let pairing = Pairing {
        held,
        quotas,
        values,
    };
    let audit = audit(rows, &pairing, model.whole, machine);
    Outcome {
        rows: Cow::Borrowed(rows),
        answer: Answer { pairing, audit },
        is_best: false,
    }
}

/// Pivots until the matching is the best, with as many digits as that takes, or the watch's work is
/// `until`. The simplex must be on the model's own graph.
pub(crate) fn optimise<'a>(
    model: &Model<'a>,
    simplex: &mut Simplex,
    until: u64,
    machine: Machine,
    watch: &mut Watch,
) -> Result<Outcome<'a>, Ending> {
    let mut allowed = f64::INFINITY;
    loop {
        let ending = simplex.run(until, machine.instructions, watch);
        if ending != Ending::Optimal {
            return Err(ending);
        }
        let mut outcome = outcome(model, simplex, machine);
        let (audit, pairing) = (outcome.answer.audit, &outcome.answer.pairing);
        let wanted = match model.whole {
            true => 0.0,
            false => tolerance(model, pairing.edges(&outcome.rows).map(|edge| edge.weight)) / 16.0,
        };
        if simplex.is_exact() || ((audit.optimal || allowed <= wanted) && audit.is_closed()) {
            outcome.is_best = true;
            return Ok(outcome);
        }
        allowed = if allowed > wanted { wanted } else { 0.0 };
        simplex.sharpen(allowed);
    }
}

/// Makes a feasible `outcome` the best, unless the watch says to stop.
pub(crate) fn finish<'a>(
    model: &Model<'a>,
    outcome: Outcome<'a>,
    counts: &mut Counts,
    machine: Machine,
    watch: &mut Watch,
) -> Outcome<'a> {
    let Answer { pairing, audit } = &outcome.answer;
    let network = network(model.graph, &model.quotas, model.whole);
    let Some(mut simplex) = resume(&network, &outcome.rows, pairing, audit.worst, watch) else {
        return outcome;
    };
    let best = optimise(model, &mut simplex, u64::MAX, machine, watch);
    counts.pivots += simplex.pivots;
    best.map_or(outcome, |best| best.proven(model, machine, watch))
}

/// The simplex as an algorithm of its own, which starts from nothing.
pub(crate) fn solve(
    model: &Model,
    request: f64,
    machine: Machine,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    let why_infeasible = |watch: &mut Watch| {
        feasibility::decide(model, watch).expect_err("no flow meets the minimum loads")
    };
    if model.asks_too_much() {
        return Err(why_infeasible(watch));
    }
    let network = network(model.graph, &model.quotas, model.whole);
    let mut simplex = Simplex::cold(&network);
    let outcome = match optimise(model, &mut simplex, u64::MAX, machine, watch) {
        Ok(outcome) => outcome.proven(model, machine, watch),
        Err(Ending::Infeasible) => return Err(why_infeasible(watch)),
        Err(_) if simplex.is_feasible() => outcome(model, &mut simplex, machine),
        Err(_) => return Err(SolveError::NoAnswerYet),
    };
    let counts = Counts {
        pivots: simplex.pivots,
        ..Counts::default()
    };
    Ok(outcome.into_solution(model, counts, machine, request, watch.stopped()))
}
