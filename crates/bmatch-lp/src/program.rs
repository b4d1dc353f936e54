//! The linear program, stated for good_lp.

use bmatch::{Edge, Problem};
use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, SolverModel, Variable};

use crate::{LpError, ends, load_limits};

#[cfg(feature = "highs")]
use good_lp::highs as backend;
#[cfg(not(feature = "highs"))]
use good_lp::microlp as backend;

/// How far from 0 or 1 a variable may be and still count as whole.
const INTEGRALITY_TOLERANCE: f64 = 1e-6;

/// Which of `edges` an optimal vertex of the program takes, or `None` if it is infeasible.
pub(crate) fn solve(problem: &Problem, edges: &[Edge]) -> Result<Option<Vec<bool>>, LpError> {
    let limits = load_limits(problem);
    let mut variables = ProblemVariables::new();
    let x: Vec<Variable> = variables.add_vector(good_lp::variable().clamp(0, 1), edges.len());
    let mut incident = vec![Vec::new(); limits.len()];
    for (edge, &x) in edges.iter().zip(&x) {
        for vertex in ends(problem, edge) {
            incident[vertex].push(x);
        }
    }
    // A back end cannot be given a constraint, or a program, without variables.
    if incident
        .iter()
        .zip(&limits)
        .any(|(x, &(minimum, _))| x.is_empty() && minimum > 0)
    {
        return Ok(None);
    }
    if edges.is_empty() {
        return Ok(Some(Vec::new()));
    }

    let objective: Expression = coefficients(edges)
        .zip(&x)
        .map(|(weight, &x)| weight * x)
        .sum();
    let mut model = variables.maximise(objective).using(backend);
    for (x, &(minimum, capacity)) in incident.iter().zip(&limits) {
        let load = || x.iter().sum::<Expression>();
        if (capacity as usize) < x.len() {
            model.add_constraint(load().leq(capacity));
        }
        if minimum > 0 {
            model.add_constraint(load().geq(f64::from(minimum)));
        }
    }

    match model.solve() {
        Ok(solution) => {
            let taken = edges
                .iter()
                .zip(&x)
                .map(|(edge, &x)| whole(edge, solution.value(x)));
            taken.collect::<Result<_, _>>().map(Some)
        }
        Err(ResolutionError::Infeasible) => Ok(None),
        Err(error) => Err(LpError::Backend(error.to_string())),
    }
}

/// The weights scaled to at most 2^16 and rounded to multiples of 2^-24.
///
/// The back ends' tolerances are absolute, so the scale must be fixed. On this grid the sums and
/// differences that the simplex forms are exact, and ties stay ties.
fn coefficients(edges: &[Edge]) -> impl Iterator<Item = f64> {
    let largest = edges
        .iter()
        .map(|edge| edge.weight.abs())
        .fold(0.0, f64::max);
    let (_, exponent) = libm::frexp(largest);
    let on_grid = move |edge: &Edge| libm::scalbn(edge.weight, 40 - exponent).round();
    edges
        .iter()
        .map(on_grid)
        .map(|units| libm::scalbn(units, -24))
}

fn whole(edge: &Edge, value: f64) -> Result<bool, LpError> {
    if value.abs() <= INTEGRALITY_TOLERANCE {
        Ok(false)
    } else if (value - 1.0).abs() <= INTEGRALITY_TOLERANCE {
        Ok(true)
    } else {
        Err(LpError::Fractional {
            left: edge.left,
            right: edge.right,
            value,
        })
    }
}

#[cfg(test)]
mod tests {
    use bmatch::Side;
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::residual::Residual;

    #[test]
    fn a_fractional_value_is_an_error() {
        let problem = Problem::builder(1, 1).edges([(0, 0, 1.0)]).build().unwrap();
        let edge = problem.edges().next().unwrap();
        assert!(matches!(whole(&edge, 1.0 - 1e-9), Ok(true)));
        assert!(matches!(whole(&edge, -1e-9), Ok(false)));
        for value in [0.5, 2.0, f64::NAN] {
            assert!(matches!(
                whole(&edge, value),
                Err(LpError::Fractional { .. })
            ));
        }
    }

    /// Otherwise the exact pass that follows could hide a wrong program.
    #[test]
    fn the_program_alone_is_optimal_on_weights_that_fit_its_grid() {
        for seed in 0..60 {
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            let scale = libm::scalbn(1.0, rng.random_range(-900..900));
            let weight = |k: u32| (k / 9, k % 9, f64::from(rng.random_range(-999..999)) * scale);
            let problem = Problem::builder(7, 9)
                .edges((0..63).map(weight))
                .capacity(Side::Left, 4)
                .capacity(Side::Right, 3)
                .minimum(Side::Right, seed as u32 % 4)
                .minimize(seed % 3 == 0)
                .build()
                .unwrap();
            let edges = crate::gains(&problem);
            let chosen = solve(&problem, &edges).unwrap().unwrap();
            bmatch::check(&problem, &crate::pairs(&edges, &chosen), None).unwrap();
            let cycles = Residual::new(&problem, &edges, chosen).cancel_improving_cycles();
            assert_eq!(cycles, 0, "seed {seed}");
        }
    }
}
