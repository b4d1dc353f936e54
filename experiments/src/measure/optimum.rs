//! Finds the optimum that a graph's ratios are measured against.

use super::bench::{Bench, Order};
use super::halt::Halt;
use crate::config::{OptimumRule, Program};
use crate::parameters::{Parameters, Value};
use crate::records::record::loss;
use crate::records::stored::Limits;
use crate::records::{Answer, Failure, FailureKind, Optimum, OptimumSource, ROUNDING};

/// Up to here the default back end solves the LP in a fraction of a second.
const QUICK_LP_EDGES: usize = 5_000;

#[derive(Default)]
pub(super) struct Finding {
    pub optimum: Option<Optimum>,
    /// Why the optimum does not come from the first source tried.
    pub note: Option<String>,
    /// An infeasible problem, or a wrong answer from one of the sources.
    pub failure: Option<Failure>,
}

pub(super) fn find(
    bench: &mut Bench,
    rule: OptimumRule,
    limits: Limits,
    go_on: &mut dyn FnMut() -> bool,
) -> Result<Finding, Halt> {
    let mut setbacks = Vec::new();
    let lp_edges = if rule == OptimumRule::Lp {
        bmatch_lp::MAX_EDGES
    } else {
        QUICK_LP_EDGES
    };
    let sources: &[OptimumSource] = match rule {
        OptimumRule::Bound => &[],
        OptimumRule::Scaled => &[OptimumSource::Scaled],
        _ if bench.problem.edge_count() <= lp_edges => &[OptimumSource::Lp, OptimumSource::Scaled],
        _ => {
            setbacks.push(format!("Too large for the LP (over {lp_edges} edges)"));
            &[OptimumSource::Scaled]
        }
    };

    let mut finding = Finding::default();
    for &source in sources {
        let parameters =
            Parameters::from([("algorithm".to_owned(), Value::Text(source.to_string()))]);
        let order = Order {
            program: &Program::BuiltIn,
            protocol: 1,
            parameters: &parameters,
            limits,
            trace: false,
            seed: 0,
        };
        let run = bench.run(order, go_on)?;
        let failure = match (run.answer, run.failure) {
            (Some(answer), _) if source == OptimumSource::Lp || is_proven(bench, &answer) => {
                finding.optimum = Some(Optimum {
                    value: answer.weight,
                    source,
                });
                break;
            }
            (_, failure) => failure.unwrap_or_else(|| Failure {
                kind: FailureKind::WrongAnswer,
                reason: "its certificate does not prove its answer optimal".to_owned(),
            }),
        };
        // Only `scaled` is believed about infeasibility, since it names the vertices at fault.
        if failure.kind == FailureKind::Infeasible && source == OptimumSource::Scaled {
            return Ok(Finding {
                failure: Some(failure),
                ..Finding::default()
            });
        }
        setbacks.push(format!("`{source}` gave no optimum ({})", failure.reason));
        if failure.kind == FailureKind::WrongAnswer {
            finding.failure = Some(failure);
        }
    }
    let outcome = match finding.optimum {
        Some(_) => "the optimum comes from `scaled`",
        None => "ratios are taken against a proven bound",
    };
    finding.note =
        (!setbacks.is_empty()).then(|| format!("{}, so {outcome}", setbacks.join(" and ")));
    Ok(finding)
}

/// With whole weights, a bound less than 1 away leaves no room for a better matching.
fn is_proven(bench: &Bench, answer: &Answer) -> bool {
    answer.bound.is_some_and(|bound| {
        loss(answer.weight, bound, bench.problem.minimizes()) <= ROUNDING
            || ((bound - answer.weight).abs() < 1.0
                && bench.problem.edges().all(|edge| edge.weight.fract() == 0.0))
    })
}
