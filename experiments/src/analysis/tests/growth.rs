//! Growth claims on records of known growth.

use super::*;

fn growth(keys: &str) -> String {
    format!("kind = 'growth'; x = 'beta'; measure = 'price_steps'; {keys}")
}

#[test]
fn each_structure_passes_its_own_model_and_fails_the_others() {
    let costs: [fn(f64) -> f64; 3] = [|_| 7.0, |beta| 2.0 * beta.log2(), |beta| beta + 3.0];
    for (truth, cost) in costs.into_iter().enumerate() {
        for (claimed, model) in ["1", "log(beta)", "beta"].into_iter().enumerate() {
            let judged = |key| {
                verdict(
                    &growth(&format!("{key} = '{model}'")),
                    series("s", 0.05, cost),
                )
            };
            let expected = |holds| if holds { Supported } else { NotSupported };
            assert_eq!(
                judged("like"),
                expected(claimed == truth),
                "{truth} like {model}"
            );
            assert_eq!(
                judged("at_most"),
                expected(claimed >= truth),
                "{truth} at most {model}"
            );
        }
    }
}

#[test]
fn the_exponent_is_recovered_and_its_interval_repeats() {
    let records = sweep(series("s", 0.1, |beta| beta.powf(1.5)));
    let evidence = judge(&growth("like = 'beta^1.5'"), &records);
    let crate::analysis::exhibit::Cell::Number(exponent, _) =
        evidence.table.as_ref().unwrap().rows[0][2]
    else {
        panic!("no exponent in {evidence:?}");
    };
    assert!((exponent - 1.5).abs() < 0.02, "{exponent}");
    assert_eq!(
        evidence.summary,
        judge(&growth("like = 'beta^1.5'"), &records).summary
    );
}

#[test]
fn a_flatter_rival_refutes_a_model_within_the_tolerance() {
    let records = || series("s", 0.01, |beta| beta * (beta * 1e4).ln());
    assert_eq!(verdict(&growth("like = 'beta'"), records()), Supported);
    let rival = "rivals = ['beta * log(beta * 1e4)']";
    assert_eq!(
        verdict(&growth(&format!("like = 'beta'; {rival}")), records()),
        NotSupported
    );
    assert_eq!(
        verdict(&growth(&format!("at_most = 'beta'; {rival}")), records()),
        NotSupported
    );
    assert_eq!(
        verdict(&growth("at_most = 'beta^2'; rivals = ['beta']"), records()),
        Supported
    );
}

#[test]
fn growth_is_undecided_on_noise_or_too_little_data() {
    let keys = growth("like = 'beta'");
    assert_eq!(verdict(&keys, series("s", 2.0, |beta| beta)), Inconclusive);
    let scarce: [fn(&Record) -> bool; 2] = [
        |it| it.facts.beta <= 64,
        |it| it.graph.id.ends_with(['1', '2']),
    ];
    for keep in scarce {
        let records = series("s", 0.01, |beta| beta)
            .into_iter()
            .filter(keep)
            .collect();
        assert_eq!(verdict(&keys, records), Inconclusive);
    }
    let zero_at_16 = growth("like = 'log(beta / 16)'");
    assert_eq!(
        verdict(&zero_at_16, series("s", 0.01, f64::ln)),
        Inconclusive
    );
}

#[test]
fn one_bad_series_refutes_a_claim_on_several() {
    let records = [
        series("heap", 0.02, f64::ln),
        series("scan", 0.02, |beta| beta),
    ]
    .concat();
    let evidence = judge(&growth("at_most = 'log(beta)'"), &sweep(records.clone()));
    assert_eq!(evidence.verdict, NotSupported);
    assert!(
        evidence.summary.contains("1 of 2 series (scan:"),
        "{}",
        evidence.summary
    );
    assert_eq!(
        verdict(
            &growth("at_most = 'log(beta)'; where = { solver = 'heap' }"),
            records
        ),
        Supported
    );
}

#[test]
fn the_bend_is_found_where_time_leaves_the_count() {
    let mut records = series("s", 0.02, |beta| beta);
    let keys = "kind = 'growth'; x = 'beta'; like = 'beta'; count = 'price_steps'";
    assert!(judge(keys, &sweep(records.clone())).remarks[0].contains("keeps pace"));
    for record in records
        .iter_mut()
        .filter(|record| record.facts.beta >= 1024)
    {
        record.repeats.iter_mut().for_each(|it| it.seconds *= 3.0);
    }
    let remarks = judge(keys, &sweep(records)).remarks;
    assert!(
        remarks[0].contains("between β = 256 and 1,024;"),
        "{remarks:?}"
    );
}

/// A count of steps on three seeds at each size, which differ by a thousandth.
fn counted(sizes: &[u64], steps: impl Fn(f64) -> f64) -> Vec<Record> {
    let on = |(&size, seed): (&u64, u64)| {
        let mut record = record("g", size, seed, "s");
        record.facts.edges = size;
        let wobble = 1.0 + 1e-3 * ((size as f64).sin() * seed as f64).cos();
        set_count(&mut record, "steps", steps(size as f64 * wobble));
        record
    };
    let graphs = sizes
        .iter()
        .flat_map(|size| (1..=3).map(move |it| (size, it)));
    graphs.map(on).collect()
}

const DECADES: &[u64] = &[100, 1_000, 10_000, 100_000];
const HALF_DECADES: &[u64] = &[100, 300, 1_000, 3_000, 10_000, 30_000, 100_000];

fn in_edges(keys: &str) -> String {
    format!("kind = 'growth'; x = 'edges'; measure = 'steps'; {keys}")
}

#[test]
fn an_overhead_hides_no_growth_and_spoils_no_true_claim() {
    for sizes in [DECADES, HALF_DECADES, &DECADES[1..], &[100, 3_000, 100_000]] {
        for model in ["at_most = 'edges'", "like = 'edges'"] {
            for rivals in ["", "; rivals = ['edges^2']"] {
                let keys = in_edges(&format!("{model}{rivals}"));
                for overhead in [0.0, 3e4, 5e6] {
                    let quadratic = counted(sizes, |m| overhead + m + m * m / 3e4);
                    assert_ne!(verdict(&keys, quadratic), Supported, "{keys} {sizes:?}");
                    let linear = counted(sizes, |m| overhead + 5.0 * m);
                    assert_eq!(verdict(&keys, linear), Supported, "{keys} {sizes:?}");
                }
            }
        }
    }
    let quadratic = counted(HALF_DECADES, |m| 3e4 + m + m * m / 3e4);
    let evidence = judge(&in_edges("at_most = 'edges'"), &sweep(quadratic));
    assert_eq!(evidence.verdict, NotSupported);
}

#[test]
fn an_overhead_does_not_lift_slow_growth_to_the_model() {
    let slow: [fn(f64) -> f64; 3] = [|_| 3e4, |m| 3e4 + m.ln(), |m| 3e4 + 99.0 * m.sqrt()];
    for steps in slow {
        let records = counted(HALF_DECADES, steps);
        assert_eq!(verdict(&in_edges("like = 'edges'"), records), NotSupported);
    }
}

#[test]
fn the_scan_is_not_below_three_quarters_of_its_power() {
    // Pops that do not depend on β, and steps that are linear in it.
    let records = counted(&[1, 4, 16, 64, 256, 1024, 4096], |beta| 4.0 + beta);
    let evidence = judge(&in_edges("at_most = 'edges^0.75'"), &sweep(records));
    assert_eq!(evidence.verdict, NotSupported);
    let allowance = "from 64 on, 60.3×, where up to 34.3× is allowed";
    assert!(evidence.decider.contains(allowance), "{}", evidence.decider);
}

#[test]
fn a_narrow_range_or_a_wide_tolerance_proves_little() {
    let keys = in_edges("at_most = 'edges'");
    assert_eq!(
        verdict(&keys, counted(&[100, 150, 200], |m| m)),
        Inconclusive
    );
    let wide = judge(
        &(keys + "; tolerance = 2"),
        &sweep(counted(DECADES, |m| m * m)),
    );
    assert_eq!(wide.caveat, Some("with a wide tolerance"));
}

#[test]
fn a_bound_in_epsilon_is_judged_as_epsilon_falls() {
    let mut records = series("s", 0.01, |beta| beta * beta);
    for record in &mut records {
        let epsilon = 1.0 / record.facts.beta as f64;
        record.solver.parameters = [("epsilon".to_owned(), epsilon.into())].into();
        record.graph.parameters.remove("beta");
    }
    let keys = |model| format!("kind = 'growth'; x = 'epsilon'; at_most = '{model}'");
    assert_eq!(verdict(&keys("1/epsilon"), records.clone()), NotSupported);
    assert_eq!(verdict(&keys("1/epsilon^3"), records), Supported);
}

#[test]
fn a_ripple_is_not_growth() {
    let sizes = [16, 64, 256, 1024, 4096];
    let ripple =
        |m: f64| [83.25, 83.08, 83.05, 83.08, 83.87][(m.log2() / 2.0).round() as usize - 2];
    assert_eq!(
        verdict(&in_edges("at_most = 1"), counted(&sizes, ripple)),
        Supported
    );
}

#[test]
fn a_second_setting_makes_a_second_series() {
    let with = |b: f64, sizes: &[u64], steps: fn(f64) -> f64| {
        let mut records = counted(sizes, steps);
        (records.iter_mut())
            .for_each(|it| drop(it.graph.parameters.insert("b".to_owned(), b.into())));
        records
    };
    let keys = in_edges("at_most = 'edges'");
    let joined = [
        with(1.0, &[100, 200, 400], |m| m * m),
        with(5.0, &[800, 1600, 6400], |m| 100.0 * m),
    ];
    assert_eq!(verdict(&keys, joined.concat()), NotSupported);
    let woven = [
        with(1.0, &[100, 400, 1600], |m| m),
        with(5.0, &[200, 800, 3200], |m| 100.0 * m),
    ];
    assert_eq!(verdict(&keys, woven.concat()), Supported);
}

#[test]
fn neither_a_mean_of_unlike_graphs_nor_a_slight_rise_makes_a_fit() {
    let unlike = [
        counted(DECADES, |m| m * m),
        counted(&[101, 1_010, 10_100, 101_000], |_| 1.0),
    ];
    assert_eq!(
        verdict(&in_edges("like = 'edges'"), unlike.concat()),
        Inconclusive
    );
    let flat = counted(&[100, 400, 1600], |m| 1e3 + m / 300.0);
    assert_eq!(verdict(&in_edges("like = 'edges'"), flat), Inconclusive);
}
