//! Building a problem: what is refused, and what repeated pairs become.

use bmatch::{DuplicateRule, MAX_VERTICES, Problem, ProblemError, Side};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeMap;

fn fault(edges: &[(u32, u32, f64)]) -> ProblemError {
    Problem::builder(2, 2)
        .edges(edges.iter().copied())
        .build()
        .unwrap_err()
}

#[test]
fn bad_edges_are_named_by_position() {
    for weight in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(
            fault(&[(0, 0, 1.0), (0, 1, weight)]),
            ProblemError::NonFiniteWeight { edge: 1 }
        );
    }
    assert_eq!(
        fault(&[(0, 0, 1.5e308), (1, 1, -1.5e308)]),
        ProblemError::WeightOverflow
    );
    assert_eq!(
        fault(&[(0, 0, 1.0), (1, 2, 1.0)]),
        ProblemError::IndexOutOfRange {
            edge: 1,
            side: Side::Right,
            vertex: 2,
            count: 2
        }
    );
    assert_eq!(
        fault(&[(1, 1, 1.0), (0, 1, 1.0), (1, 0, 1.0), (1, 1, 1.0)]),
        ProblemError::RepeatedPair {
            first: 0,
            second: 3,
            left: 1,
            right: 1
        }
    );
}

#[test]
fn bad_sizes_and_loads_are_refused() {
    let too_many = Problem::builder(MAX_VERTICES + 1, 1).build();
    assert!(matches!(
        too_many,
        Err(ProblemError::TooManyVertices {
            side: Side::Left,
            ..
        })
    ));
    let uneven = Problem::builder(1, 1)
        .edge_arrays(vec![0], vec![], vec![1.0])
        .build();
    assert!(matches!(uneven, Err(ProblemError::UnevenEdgeArrays { .. })));
    let short = Problem::builder(1, 3)
        .capacity(Side::Right, vec![1, 1])
        .build();
    assert!(matches!(
        short,
        Err(ProblemError::LoadCount {
            expected: 3,
            found: 2,
            ..
        })
    ));
    let crossed = Problem::builder(2, 1)
        .minimum(Side::Left, vec![1, 2])
        .build();
    assert!(matches!(
        crossed,
        Err(ProblemError::MinimumAboveCapacity { vertex: 1, .. })
    ));
}

#[test]
fn a_repeat_is_found_wherever_it_falls_in_a_long_sorted_list() {
    for at in [1, 32_767, 32_768, 32_769, 69_999] {
        let edges = (0..70_000).map(|edge| (0, edge - u32::from(edge == at), 1.0));
        let (first, second) = (at as usize - 1, at as usize);
        let expected = ProblemError::RepeatedPair {
            first,
            second,
            left: 0,
            right: at - 1,
        };
        assert_eq!(
            Problem::builder(1, 70_000)
                .edges(edges)
                .build()
                .unwrap_err(),
            expected
        );
    }
}

#[test]
fn capacities_are_capped_at_the_degree() {
    let builder = Problem::builder(2, 2).edges([(0, 0, 1.0), (0, 1, 1.0)]);
    let problem = builder.capacity(Side::Left, u32::MAX).build().unwrap();
    assert_eq!(problem.capacities(Side::Left), [2, 0]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn repeats_merge_as_a_map_would(
        edges in prop::collection::vec((0..5u32, 0..4u32, -3..4i8), 0..30),
        rule in prop::sample::select(vec![
            DuplicateRule::Refuse, DuplicateRule::MergeEqual, DuplicateRule::Max, DuplicateRule::Min, DuplicateRule::Sum, DuplicateRule::Last,
        ]),
        minimize: bool,
    ) {
        let mut groups: BTreeMap<(u32, u32), Vec<i8>> = BTreeMap::new();
        edges.iter().for_each(|&(left, right, w)| groups.entry((left, right)).or_default().push(w));
        let merged = |group: &Vec<i8>| match rule {
            DuplicateRule::Refuse => (group.len() == 1).then_some(group[0]),
            DuplicateRule::MergeEqual => group.iter().all(|&w| w == group[0]).then_some(group[0]),
            DuplicateRule::Max => group.iter().copied().max(),
            DuplicateRule::Min => group.iter().copied().min(),
            DuplicateRule::Sum => Some(group.iter().sum()),
            _ => group.last().copied(),
        };
        let expected: Option<Vec<_>> =
            groups.iter().map(|(&pair, group)| Some((pair, f64::from(merged(group)?)))).collect();

        let builder = Problem::builder(5, 4).edges(edges.iter().map(|&(l, r, w)| (l, r, w.into())));
        let found = builder.duplicates(rule).minimize(minimize).build().ok().map(|problem| {
            let mut found: Vec<_> = problem.edges().map(|e| ((e.left, e.right), e.weight)).collect();
            found.sort_by_key(|edge| edge.0);
            found
        });
        prop_assert_eq!(found, expected);
    }
}
