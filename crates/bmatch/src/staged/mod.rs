//! Problems with quantities, groups, pairs to keep, even loads or a lottery.
//!
//! Each side's limits nest: an edge lies in its vertex's partners from one group, those in the
//! vertex, and the vertex in its group. So they form a tree on either side, and with the edges
//! between the two trees they are one network.
//!
//! The objectives are taken in order. Each is a flow of greatest gain, whose potentials say exactly
//! which amounts the best answers can have. That *face* is all that the next objective may choose
//! from, so no objective is weighed against another, and each stage's potentials prove it.
//!
//! ```text
//! lay out the limits                                   limits
//! for each objective:                                  gains
//!     try its plainest bound                           hope
//!     or find a good start                             relaxed, start, residual
//!     and solve the network of what is still open      network
//!     narrow the face by its potentials                face, duals
//! if no flow meets the minimums, say why               bottleneck
//! ```

mod bottleneck;
mod duals;
mod face;
mod gains;
mod hope;
mod limits;
mod network;
mod relaxed;
mod residual;
mod start;

use crate::api::watch::Watch;
use crate::certificate::{add_exactly, sum_rounded_up, with_residue};
use crate::machine::Machine;
use crate::{
    Certificate, Counts, Edge, Infeasibility, Objective, Problem, Solution, SolveError, Stage,
    Status,
};
pub(crate) use bottleneck::explained;
use duals::Duals;
use face::Face;
use gains::{Gains, Start};
use limits::Limits;
use network::{Failure, Flow, Solver};

/// A feasible flow, with the proof of as many objectives as were reached.
struct Answer {
    amounts: Vec<u32>,
    stages: Vec<Stage>,
    /// How much more weight there may be.
    slack: f64,
}

pub(crate) fn solve(
    problem: &Problem,
    machine: Machine,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    let limits = Limits::new(problem);
    let mut solver = Solver::new(&limits, machine, watch);
    let whole = Face::whole(problem, &limits);
    let answer = descend(problem, &mut solver, &whole, &problem.objectives());
    let counts = Counts {
        pivots: solver.pivots,
        ..Counts::default()
    };
    match answer {
        Ok(answer) => Ok(answer.into_solution(problem, counts, watch.stopped())),
        Err(Failure::Stopped) => Err(SolveError::NoAnswerYet),
        Err(Failure::Infeasible) => match bottleneck::find(problem, watch) {
            Some(bottlenecks) => Err(SolveError::Infeasible(Infeasibility::of(bottlenecks))),
            None => Err(SolveError::NoAnswerYet),
        },
    }
}

/// The answer within a face that is best for these objectives in turn. Weight is among them, or
/// came before.
fn descend(
    problem: &Problem,
    solver: &mut Solver,
    face: &Face,
    objectives: &[Objective],
) -> Result<Answer, Failure> {
    let (limits, (&objective, later)) = (
        solver.limits,
        objectives.split_first().expect("one is left"),
    );
    let mut gains = Gains::new(problem, objective, limits, face);
    let proven = |mut answer: Answer, duals: &Duals| {
        answer.stages.insert(0, duals.stage(objective, limits));
        answer
    };
    // If a later objective finds an answer that reaches the plainest bound, this one is settled.
    let nodes = limits.nodes.len();
    if let Some(duals) = hope::duals(problem, objective, limits, face, &mut gains) {
        let hoped = face.narrowed(limits, &gains, &duals);
        let (near, may_hold) = match objective {
            Objective::Kept => (Start::default(), true),
            _ => start::near(limits, &hoped, solver.watch)?,
        };
        if may_hold {
            match descend(problem, solver, &hoped, later) {
                Err(Failure::Infeasible) => {}
                answer => return answer.map(|answer| proven(answer, &duals)),
            }
        }
        match (objective, problem.even()) {
            (Objective::MostPairs, _) => gains.start = near,
            (Objective::Even, Some(side)) => {
                gains.start = start::levelled(side, limits, face, solver.watch)?;
                gains.refine(&limits.totals(gains.start.amounts.iter().copied()));
            }
            _ => {}
        }
    } else {
        let start = relaxed::start(
            problem,
            (limits, face, &gains),
            solver.machine,
            solver.watch,
        )?;
        gains.start = start.unwrap_or_default();
    }
    let flow = loop {
        let flow = solver.solve(face, &gains)?;
        if !flow.is_optimal || !gains.refine(&flow.loads) {
            break flow;
        }
        let (amounts, potentials) = (flow.amounts, flow.duals.rounded(nodes));
        gains.start = Start {
            amounts,
            potentials,
        };
    };
    let own = |flow: Flow| {
        let slack = match (objective, flow.is_optimal) {
            (Objective::Weight, false) => {
                face.slack(limits, &gains, &flow.duals, &flow.amounts, &flow.loads)
            }
            _ => 0.0,
        };
        let (amounts, stages) = (flow.amounts, Vec::new());
        proven(
            Answer {
                amounts,
                stages,
                slack,
            },
            &flow.duals,
        )
    };
    if later.is_empty() || (!flow.is_optimal && objective == Objective::Weight) {
        return Ok(own(flow));
    } else if !flow.is_optimal {
        return Err(Failure::Stopped);
    }
    match descend(
        problem,
        solver,
        &face.narrowed(limits, &gains, &flow.duals),
        later,
    ) {
        Err(Failure::Stopped) if objective == Objective::Weight => Ok(own(flow)),
        answer => answer.map(|answer| proven(answer, &flow.duals)),
    }
}

impl Answer {
    fn into_solution(self, problem: &Problem, counts: Counts, stopped: bool) -> Solution {
        let (rows, mut chosen, mut terms) = (problem.rows(), Vec::new(), Vec::new());
        for left in 0..rows.vertex_count() {
            for edge in rows.row(left).filter(|&edge| self.amounts[edge] > 0) {
                let (amount, gain) = (self.amounts[edge], rows.gain[edge]);
                let product = f64::from(amount) * gain;
                add_exactly(&mut terms, product);
                add_exactly(&mut terms, libm::fma(amount.into(), gain, -product));
                let (left, right, weight) = (left as u32, rows.other[edge], problem.oriented(gain));
                chosen.push((
                    Edge {
                        left,
                        right,
                        weight,
                    },
                    amount,
                ));
            }
        }
        chosen.sort_unstable_by_key(|(edge, _)| (edge.left, edge.right));
        let (pairs, mut amounts): (Vec<Edge>, Vec<u32>) = chosen.into_iter().unzip();
        if !problem.has_quantities() {
            amounts = Vec::new();
        }
        let (gain, residue) = with_residue(terms);
        let bound = [residue.max(0.0), self.slack]
            .into_iter()
            .fold(gain, sum_rounded_up);
        Solution {
            status: if stopped {
                Status::Stopped
            } else {
                Status::Optimal
            },
            pairs,
            amounts,
            weight: problem.oriented(gain),
            bound: problem.oriented(bound),
            certificate: Certificate::new(Vec::new(), Vec::new()).with_stages(self.stages),
            counts,
            trace: Vec::new(),
        }
    }
}
