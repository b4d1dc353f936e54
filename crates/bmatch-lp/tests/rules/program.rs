//! A case as linear programs: one for each objective, which holds the earlier ones to their optima.

use bmatch::{Limit, Objective};
use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, SolverModel};
use good_lp::{microlp, variable};

use crate::case::{ANY, Case, Row};

/// The optimum of each of the case's objectives, as a gain, or `None` if it is infeasible.
pub fn optima(case: &Case) -> Option<Vec<f64>> {
    let (rows, mut reached) = (case.rows(), Vec::new());
    for objective in case.objectives() {
        let optimum = maximize(case, &rows, &reached, objective)?;
        if objective == Objective::Weight {
            reached.push((objective, optimum));
        } else {
            assert!((optimum - optimum.round()).abs() < 1e-6, "{optimum}");
            reached.push((objective, optimum.round()));
        }
    }
    Some(reached.into_iter().map(|(_, optimum)| optimum).collect())
}

/// Whether any amounts keep within these `rows`.
pub fn is_feasible(case: &Case, rows: &[Row]) -> bool {
    maximize(case, rows, &[], Objective::MostPairs).is_some()
}

fn maximize(
    case: &Case,
    rows: &[Row],
    reached: &[(Objective, f64)],
    goal: Objective,
) -> Option<f64> {
    let choices = case.choices();
    if choices.iter().any(|it| it.amount.least > it.amount.most) {
        return None;
    }
    let (mut variables, mut constraints) = (ProblemVariables::new(), Vec::new());
    // The back end takes no sum without a variable.
    let zero = variables.add(variable().clamp(0, 0));
    let [mut size, mut kept, mut evenness, mut weight] = [zero; 4].map(Expression::from);
    let mut amounts = Vec::new();
    for choice in &choices {
        let mut definition = variable().min(choice.amount.least);
        if choice.amount.most != ANY {
            definition = definition.max(choice.amount.most);
        }
        let amount = variables.add(definition);
        amounts.push(amount);
        size += amount;
        weight += case.sense() * choice.weight * amount;
        if case.kept_units(choice.pair) > 0.0 {
            let units = variables.add(variable().clamp(0, case.kept_units(choice.pair)));
            constraints.push((units - amount).leq(0));
            kept += units;
        }
    }
    for row in rows {
        let load = row.members.iter().map(|&k| amounts[k]).sum::<Expression>() + zero;
        if row.range.least > 0 {
            constraints.push(load.clone().geq(f64::from(row.range.least)));
        }
        if row.range.most != ANY {
            constraints.push(load.clone().leq(f64::from(row.range.most)));
        }
        if matches!(row.limit, Limit::Vertex { side, .. } if Some(side) == case.even) {
            // At a whole load, the square is the highest of its chords.
            let square = variables.add(variable().min(0));
            for k in (0..row.range.most).map(f64::from) {
                constraints.push(((2.0 * k + 1.0) * load.clone() - square).leq(k * (k + 1.0)));
            }
            evenness -= square;
        }
    }
    let gain = |objective| match objective {
        Objective::MostPairs => size.clone(),
        Objective::Kept => kept.clone(),
        Objective::Even => evenness.clone(),
        _ => weight.clone(),
    };
    constraints.extend(reached.iter().map(|&(it, optimum)| gain(it).geq(optimum)));
    let model = variables.maximise(gain(goal)).using(microlp);
    match model.with_all(constraints).solve() {
        Ok(solution) => Some(solution.eval(gain(goal))),
        Err(ResolutionError::Infeasible) if reached.is_empty() => None,
        Err(error) => panic!("the program for {goal} failed: {error}"),
    }
}
