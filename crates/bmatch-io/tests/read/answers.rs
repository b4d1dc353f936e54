//! Pairs and certificates, written and read back.

use bmatch::{Certificate, Checked};
use bmatch_io::{CertificateFile, PairsFile, verify, write_certificate, write_pairs};

use super::*;

fn check(graph: &[u8], pairs: &str, certificate: Option<&str>) -> Result<Checked, String> {
    check_with(graph, "", pairs, certificate)
}

fn check_with(
    graph: &[u8],
    words: &str,
    pairs: &str,
    certificate: Option<&str>,
) -> Result<Checked, String> {
    let (problem, labels) = read(graph, words).unwrap().build(1).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    };
    let run = || {
        let pairs = PairsFile::read(&save("pairs", pairs), &options(""))?;
        let certificate = certificate.map(|text| CertificateFile::read(&save("proof", text)));
        verify(&problem, &labels, &pairs, certificate.transpose()?.as_ref())
    };
    run().map_err(|error| error.to_string())
}

fn version_1() -> String {
    String::from_utf8(fixture("certificate-v1.json")).unwrap()
}

#[test]
fn version_1_is_read_and_written_as_it_was() {
    let graph = fixture("edges.csv");
    let checked = check(&graph, "R1,P1\n", Some(&version_1())).unwrap();
    assert_eq!((checked.weight, checked.bound), (9.0, Some(9.0)));

    let (problem, labels) = read(graph, "").unwrap().build(1).unwrap();
    let certificate = Certificate::new(vec![8.75, 0.0], vec![0.25, 0.0, 0.0]);
    let mut written = Vec::new();
    write_certificate(&mut written, &problem, &labels, &certificate, &checked).unwrap();
    assert_eq!(written, version_1().as_bytes());
}

#[test]
fn version_2_proves_that_no_more_pairs_are_possible() {
    let (graph, pairs) = (fixture("edges.csv"), "R1,P2\n\"Lée, R2\",P3\n");
    let proof = String::from_utf8(fixture("certificate-v2.json")).unwrap();
    let check = |pairs, proof: &str| check_with(&graph, "most-pairs", pairs, Some(proof));
    let checked = check("R1,P1\n\"Lée, R2\",P3\n", &proof).unwrap();
    assert_eq!(
        (checked.weight, checked.bound, checked.largest),
        (9.0, Some(9.0), true)
    );
    assert!(check(pairs, &proof).unwrap_err().contains("add up to 8.5"));
    // One pair weighs as much, and is not the answer.
    assert!(
        check("R1,P1\n", &proof)
            .unwrap_err()
            .contains("cut allows 2")
    );
    let uncut = proof.replace("[\"R1\", ", "[");
    assert!(check(pairs, &uncut).unwrap_err().contains("cut allows 3"));
    assert!(
        check(pairs, &version_1())
            .unwrap_err()
            .contains("without --most-pairs")
    );
}

#[test]
fn version_3_proves_each_stage() {
    let mut options = options("b-left=2");
    options.b_right = options.b_left.clone();
    options.groups_right = vec![fixture_path("tracks.csv")];
    options.group_b_right = Some("1".parse().unwrap());
    options.same_group_right = Some(1);
    (options.even, options.lottery) = (Some(Side::Left), Some(7));
    let instance = Instance::read(&fixture_path("edges.csv"), &options).unwrap();
    let (problem, labels) = instance.build(1).unwrap();
    let proof = CertificateFile::read(&fixture_path("certificate-v3.json")).unwrap();
    let check = |pairs: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, pairs).unwrap();
        let pairs = PairsFile::read(file.path(), &options).unwrap();
        verify(&problem, &labels, &pairs, Some(&proof)).map_err(|error| error.to_string())
    };
    let checked = check("R1,P1\n\"Lée, R2\",P3\n").unwrap();
    assert_eq!((checked.bound, checked.unproven), (Some(9.0), None));
    for (pairs, fault) in [
        ("R1,P1\n", "stage 'most-pairs'"),
        ("R1,P2\n\"Lée, R2\",P3\n", "stage 'weight'"),
        ("R1,P1\nR1,P2\n", "A is 2, above its limit of 1"),
    ] {
        let message = check(pairs).unwrap_err();
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn awkward_labels_and_weights_survive_the_round_trip() {
    let labels = [
        "=1+1", "'=1+1", "@a", "-5", "-x", "#1", "%", "a,b;c", "a\"b", "a\nb", "007", "7", "```",
    ];
    let mut graph = "left,right,weight\n".to_owned();
    for (label, power) in labels.iter().zip(-6..) {
        let (cell, weight) = (label.replace('"', "\"\""), 1e7f64.powi(power) / 3.0);
        graph += &format!("\"{cell}\",\"{cell}\",{weight:e}\n");
    }
    let (problem, names) = read(&graph, "").unwrap().build(1).unwrap();
    let solution = bmatch::solve(&problem, &Default::default()).unwrap();
    let ends: Vec<_> = solution.pairs.iter().map(|e| (e.left, e.right)).collect();
    assert_eq!(ends.len(), labels.len());
    let checked = bmatch::check(&problem, &ends, Some(&solution.certificate)).unwrap();
    let (mut pairs, mut proof) = (Vec::new(), Vec::new());
    write_pairs(&mut pairs, &solution.pairs, &names).unwrap();
    write_certificate(
        &mut proof,
        &problem,
        &names,
        &solution.certificate,
        &checked,
    )
    .unwrap();

    let [pairs, proof] = [pairs, proof].map(|bytes| String::from_utf8(bytes).unwrap());
    for row in [
        "\n'=1+1,'=1+1,",
        "\n''=1+1,",
        "\n'@a,",
        "\n-5,-5,",
        "\n'-x,",
    ] {
        assert!(pairs.contains(row), "{pairs}");
    }
    assert_eq!(check(graph.as_bytes(), &pairs, Some(&proof)), Ok(checked));
}

#[test]
fn a_spreadsheet_may_resave_the_pairs() {
    let resaved = "\u{feff}left;right;weight\r\na;x;0,333333333333333\r\n";
    assert_eq!(
        check(b"a,x,0.3333333333333333\n", resaved, None)
            .unwrap()
            .weight,
        1.0 / 3.0
    );
}

#[test]
fn tampered_pairs_are_rejected() {
    let cases = [
        (
            "R1,P1,9.000001",
            "line 2: the pair (R1, P1) has the weight 9.000001 here, but 9",
        ),
        ("R1,P1,NaN", "weight NaN"),
        ("R1,P3,0", "line 2: the pair (R1, P3) is not in the input"),
        ("R9,P1,9", "line 2: 'R9'"),
        (
            "R1,P1,9\nR1,P1,9",
            "line 3: the pair (R1, P1) is chosen twice",
        ),
        (
            "R1,P1,9\nR1,P2,8.5",
            "R1 has a load of 2, above its capacity of 1",
        ),
        (
            "R1,P2,8.5",
            "states the weight 9, but the pairs add up to 8.5",
        ),
    ];
    for (rows, expected) in cases {
        let pairs = format!("left,right,weight\n{rows}\n");
        let message = check(&fixture("edges.csv"), &pairs, Some(&version_1())).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn tampered_certificates_are_rejected() {
    let cases = [
        ("8.75", "1", "prove 16.5"),
        ("\"bound\": 9.0", "\"bound\": 8.0", "states the bound 8"),
        ("\"P3\"", "\"P4\"", "'P4' is not a label"),
        ("\"P2\": 0.0,", "", "no value for P2"),
        ("false", "true", "--minimize"),
        ("\"version\": 1", "\"version\": 4", "version 4"),
        ("0.25", "null", "not a whole bmatch certificate"),
    ];
    for (old, new, expected) in cases {
        let certificate = version_1().replace(old, new);
        let message = check(&fixture("edges.csv"), "R1,P1\n", Some(&certificate)).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}
