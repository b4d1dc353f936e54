//! The checker must reject tampered matchings, and never prove too much from a tampered certificate.

use bmatch::{Certificate, CheckError, Options, Problem, Side, Status, certify, check, solve};

/// The optimum is 21.5, by `BEST`.
fn problem(sign: f64) -> Problem {
    let edges = [
        (0, 0, 9.0),
        (0, 1, 8.5),
        (0, 2, 7.0),
        (1, 0, 6.0),
        (1, 2, 1.0),
    ];
    let builder = Problem::builder(2, 3).edges(edges.map(|(l, r, w)| (l, r, sign * w)));
    builder
        .capacity(Side::Left, 2)
        .minimum(Side::Left, 1)
        .minimize(sign < 0.0)
        .build()
        .unwrap()
}

const BEST: [(u32, u32); 3] = [(1, 0), (0, 2), (0, 1)];

#[test]
fn tampered_matchings_are_rejected() {
    let fault = |pairs: &[(u32, u32)]| check(&problem(1.0), pairs, None).unwrap_err();
    assert_eq!(check(&problem(1.0), &BEST, None).unwrap().weight, 21.5);
    for (left, right) in [(1, 1), (2, 0), (0, 3), (u32::MAX, u32::MAX)] {
        assert_eq!(
            fault(&[(0, 1), (left, right)]),
            CheckError::NotAnEdge {
                pair: 1,
                left,
                right
            }
        );
    }
    assert_eq!(
        fault(&[(0, 1), (1, 0), (0, 1)]),
        CheckError::RepeatedPair {
            pair: 2,
            left: 0,
            right: 1
        }
    );
    assert_eq!(
        fault(&[(0, 0), (1, 0)]),
        CheckError::OverCapacity {
            side: Side::Right,
            vertex: 0,
            load: 2,
            capacity: 1
        }
    );
    assert_eq!(
        fault(&[(0, 0)]),
        CheckError::UnderMinimum {
            side: Side::Left,
            vertex: 1,
            load: 0,
            minimum: 1
        }
    );
}

#[test]
fn malformed_certificates_are_rejected() {
    let fault = |left: &[f64]| {
        let certificate = Certificate::new(left.to_vec(), vec![0.0; 3]);
        check(&problem(1.0), &BEST, Some(&certificate)).unwrap_err()
    };
    assert!(matches!(
        fault(&[0.0]),
        CheckError::CertificateLength {
            expected: 2,
            found: 1,
            ..
        }
    ));
    for value in [
        f64::NAN,
        f64::INFINITY,
        f64::NEG_INFINITY,
        f64::MAX,
        -f64::MAX,
    ] {
        assert_eq!(
            fault(&[value, 0.0]),
            CheckError::NonFiniteCertificate,
            "{value}"
        );
    }
}

#[test]
fn no_tampering_proves_a_bound_past_the_optimum() {
    for sign in [1.0, -1.0] {
        let problem = problem(sign);
        let honest = solve(&problem, &Options::default()).unwrap().certificate;
        assert_eq!(
            check(&problem, &BEST, Some(&honest)).unwrap().bound,
            Some(sign * 21.5)
        );
        for (vertex, change) in (0..5).flat_map(|v| [-1e18, -50.0, -0.1, 0.1, 50.0].map(|c| (v, c)))
        {
            let mut forged = honest.clone();
            *forged
                .left
                .iter_mut()
                .chain(&mut forged.right)
                .nth(vertex)
                .unwrap() += change;
            let bound = check(&problem, &BEST, Some(&forged))
                .unwrap()
                .bound
                .unwrap();
            assert!(sign * bound >= 21.5, "vertex {vertex} by {change}: {bound}");
            assert!(
                change.abs() < 1.0 || sign * bound > 21.5,
                "the forgery must show as a gap"
            );
        }
    }
}

#[test]
fn a_worse_matching_is_not_called_optimal() {
    let problem = problem(1.0);
    let proof = solve(&problem, &Options::default()).unwrap().certificate;
    assert_eq!(
        certify(&problem, &BEST, Some(&proof)).unwrap().status,
        Status::Optimal
    );
    let worse = certify(&problem, &[(0, 0), (0, 1), (1, 2)], Some(&proof)).unwrap();
    assert_eq!((worse.status, worse.weight), (Status::Approximate, 18.5));
    assert!(worse.bound >= 21.5);
}
