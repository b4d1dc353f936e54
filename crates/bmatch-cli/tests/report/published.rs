//! A sweep says whether it reproduces the results that its config names as published.

use std::fs;

use super::{CONFIG, bmatch, swept};

fn config() -> String {
    let counting = "{ algorithm = \"multiplicative\", epsilon = 0.2 }";
    let config = CONFIG.replace("{ algorithm = \"greedy\" }", counting);
    format!("published = \"reports/first\"\n{config}")
}

#[test]
fn a_second_run_reproduces_the_first() {
    let folder = swept(&[("first", &config())]);
    let sweep = |args: &[&str]| bmatch(folder.path(), &[&["sweep", "first.toml"], args].concat()).1;
    let printed = sweep(&["--out", "second"]);
    assert!(
        printed.contains("Reproduced: the counts and weights of all 3 results equal the published"),
        "{printed}"
    );
    assert!(
        !sweep(&[]).contains("eproduced"),
        "a folder cannot vouch for itself"
    );

    let shifted = config().replace("[1, 2, 3]", "[2, 3, 4, 5]");
    fs::write(folder.path().join("first.toml"), shifted).unwrap();
    let printed = sweep(&["--out", "third"]);
    for part in [
        "Reproduced in part: the counts and weights of 2 results",
        "no finished run here: 1, such as multiplicative, uniform, seed 1.",
        "no published result: 2,",
    ] {
        assert!(printed.contains(part), "{printed}");
    }
}

#[test]
fn another_count_or_weight_is_named() {
    for column in ["bids", "weight"] {
        let folder = swept(&[("first", &config())]);
        let log = folder.path().join("reports/first/records/000001.jsonl");
        let key = format!("\"{column}\":");
        let altered = fs::read_to_string(&log)
            .unwrap()
            .replacen(&key, &format!("{key}1"), 1);
        fs::write(log, altered).unwrap();
        let (code, printed) = bmatch(folder.path(), &["sweep", "first.toml", "--out", "second"]);
        assert_eq!(code, 0);
        assert!(
            printed.contains("Not reproduced: in 1 of 3 results"),
            "{printed}"
        );
        assert!(
            printed.contains(&format!("seed 1: {column} is ")),
            "{printed}"
        );
    }
}

#[test]
fn absent_results_are_not_taken_for_agreement() {
    let folder = swept(&[]);
    fs::write(folder.path().join("other.toml"), config()).unwrap();
    let (code, printed) = bmatch(folder.path(), &["sweep", "other.toml"]);
    assert!(
        code == 0 && printed.contains("Not compared with the published results"),
        "{printed}"
    );
}

#[test]
fn a_crash_on_one_side_is_a_difference_and_a_timeout_is_not() {
    for (kind, line) in [
        ("crash", "seed 3: status is ok, and was crash"),
        ("timeout", "no published result: 1,"),
    ] {
        let folder = swept(&[("first", &config())]);
        let log = folder.path().join("reports/first/records/000001.jsonl");
        let text = fs::read_to_string(&log).unwrap();
        let (kept, _) = text.rsplit_once(",\"seconds\"").unwrap();
        fs::write(
            log,
            format!("{kept},\"failure\":{{\"kind\":\"{kind}\",\"reason\":\"\"}}}}}}\n"),
        )
        .unwrap();
        let (_, printed) = bmatch(folder.path(), &["sweep", "first.toml", "--out", "second"]);
        assert!(printed.contains(line), "{printed}");
    }
}
