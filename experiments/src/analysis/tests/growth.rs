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
