//! Matrices of each type and order, small enough for the direct path and large enough for candidates.

use bmatch::{
    AssignError, Matrix, Options, Problem, ProblemError, Side, SolveError, assign, check, solve,
};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::{WEIGHTS, proven};

#[test]
fn every_layout_of_a_matrix_has_the_optimum_of_its_edges() {
    let shapes = [
        ([3, 5], 1),
        ([21, 21], 1),
        ([50, 13], 1),
        ([12, 300], 4),
        ([380, 380], 1),
        ([400, 150], 2),
    ];
    for (seed, ([rows, columns], load)) in (0..).zip(shapes) {
        for (kind, weight) in WEIGHTS
            .into_iter()
            .enumerate()
            .filter(|(kind, _)| *kind != 5)
        {
            println!("shape {seed}, weights {kind}");
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            let (minimize, minimum) = (kind % 2 == 1, u32::from(kind % 4 != 0));
            let absent = if minimize {
                f32::INFINITY
            } else {
                f32::NEG_INFINITY
            };
            let cell = |cell: usize| match (cell / columns, cell % columns) {
                (row, column) if kind % 3 == 0 && row != column && random.random_bool(0.3) => {
                    absent
                }
                (row, column) => {
                    weight(row as f64 + 1.0, column as f64 + 1.0, random.random()) as f32
                }
            };
            let by_rows: Vec<f32> = (0..rows * columns).map(cell).collect();
            let by_columns: Vec<f64> = (0..rows * columns)
                .map(|cell| by_rows[cell % rows * columns + cell / rows].into())
                .collect();
            let served = if rows <= columns {
                Side::Left
            } else {
                Side::Right
            };
            let builder = Problem::builder(rows, columns)
                .capacity(served, load)
                .minimum(served, minimum)
                .minimize(minimize);
            let cells = (0..).zip(&by_rows).filter(|(_, cell)| cell.is_finite());
            let edges = cells.map(|(at, &cell): (u32, _)| {
                (at / columns as u32, at % columns as u32, f64::from(cell))
            });
            let listed = builder.clone().edges(edges).build().unwrap();
            let best = proven(&listed, 0.0).weight;

            let matrices = [
                Matrix::shared(by_rows.clone(), rows, columns).unwrap(),
                Matrix::shared(by_columns, rows, columns)
                    .unwrap()
                    .column_major(),
            ];
            for matrix in matrices {
                let problem = builder.clone().matrix(matrix.clone()).build().unwrap();
                assert!(
                    problem.edges().eq(listed.edges())
                        && problem.edge_count() == listed.edge_count()
                );
                let is_best = |weight: f64| (weight - best).abs() <= 2e-12 * best.abs();
                assert!(is_best(proven(&problem, 0.0).weight));
                if load == 1 && minimum == 1 {
                    assert!(is_best(
                        check(&listed, &assign(&matrix, minimize).unwrap(), None)
                            .unwrap()
                            .weight
                    ));
                }
            }
        }
    }
}

#[test]
fn candidates_that_cannot_meet_the_minimums_are_widened() {
    // One column needs nearly every row, and no row likes it.
    let cells: Vec<f64> = (0..300 * 300)
        .map(|cell| f64::from(cell % 300 * (cell % 7 + 1)))
        .collect();
    let loads = |first: u32, rest: u32| {
        (0..300)
            .map(|column| if column == 0 { first } else { rest })
            .collect::<Vec<_>>()
    };
    let builder = Problem::builder(300, 300).matrix(Matrix::shared(cells, 300, 300).unwrap());
    let problem = builder
        .capacity(Side::Right, loads(290, 1))
        .minimum(Side::Right, loads(290, 0))
        .build()
        .unwrap();
    assert_eq!(
        proven(&problem, 0.0)
            .pairs
            .iter()
            .filter(|edge| edge.right == 0)
            .count(),
        290
    );
}

#[test]
fn a_faulty_matrix_is_refused_with_its_cell() {
    let fault = |cells: &[f64], minimize| {
        assign(
            &Matrix::borrowed(cells, 2, 2).unwrap().column_major(),
            minimize,
        )
        .unwrap_err()
    };
    let non_finite = AssignError::Problem(ProblemError::NonFiniteWeight { edge: 2 });
    assert_eq!(fault(&[1.0, f64::NAN, 1.0, 1.0], true), non_finite);
    assert_eq!(fault(&[1.0, f64::INFINITY, 1.0, 1.0], false), non_finite);
    assert_eq!(
        fault(&[1e308; 4], true),
        AssignError::Problem(ProblemError::WeightOverflow)
    );
    let AssignError::Infeasible(why) = fault(&[1.0, 1.0, f64::INFINITY, f64::INFINITY], true)
    else {
        panic!()
    };
    assert_eq!(
        (why.side, why.vertices, why.neighbours),
        (Side::Left, vec![0, 1], vec![0])
    );

    assert!(matches!(
        Matrix::borrowed(&[1.0; 5], 2, 3),
        Err(ProblemError::MatrixShape { .. })
    ));
    let wide = Matrix::shared(vec![1.0; 6], 2, 3).unwrap();
    assert!(matches!(
        Problem::builder(3, 2).matrix(wide.clone()).build(),
        Err(ProblemError::MatrixShape { .. })
    ));
    let starved = Problem::builder(2, 3)
        .matrix(wide)
        .minimum(Side::Right, 1)
        .build()
        .unwrap();
    assert!(matches!(
        solve(&starved, &Options::default()),
        Err(SolveError::Infeasible(_))
    ));
    assert_eq!(
        assign(&Matrix::borrowed::<f64>(&[], 0, 3).unwrap(), true),
        Ok(vec![])
    );
}

#[test]
fn a_matrix_takes_rules_about_pairs_and_other_algorithms() {
    let builder = Problem::builder(2, 2).matrix(
        Matrix::shared(vec![4.0, 1.0, 2.0, 3.0], 2, 2)
            .unwrap()
            .column_major(),
    );
    assert_eq!(
        proven(
            &builder
                .clone()
                .forbid([(0, 0)])
                .force([(0, 1)])
                .build()
                .unwrap(),
            0.0
        )
        .weight,
        3.0
    );
    let greedy = Options::default().algorithm(bmatch::Algorithm::Greedy);
    assert_eq!(
        solve(&builder.build().unwrap(), &greedy).unwrap().weight,
        7.0
    );
}
