use std::fs;
use std::path::Path;

use super::record::loss;
use super::{FailureKind, OptimumSource, load};

const VERSION_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/version-1");

#[test]
fn a_folder_of_version_1_still_reads() {
    let sweep = load(Path::new(VERSION_1)).unwrap();
    assert_eq!(sweep.title, "A sample of format version 1");
    let [greedy, auction, slow] = &sweep.records[..] else {
        panic!("{:?}", sweep.records);
    };
    assert_eq!((greedy.facts.edges, greedy.repeats.len()), (3, 2));
    assert_eq!((greedy.ratio(), greedy.missed_promise), (Some(0.75), false));
    assert_eq!(greedy.optimum.unwrap().source, OptimumSource::Lp);
    assert!(auction.answer.as_ref().unwrap().counts["pops"] > 0.0);
    assert_eq!(slow.failure.as_ref().unwrap().kind, FailureKind::Timeout);
    assert_eq!(slow.solver.version.as_deref(), Some("1.0"));
    assert!(sweep.missing[0].reason.starts_with("cannot start ./absent"));
}

#[test]
fn parameters_counters_and_traces_still_read() {
    let sweep = load(Path::new(&format!("{VERSION_1}-optional"))).unwrap();
    let record = &sweep.records[0];
    let answer = record.answer.as_ref().unwrap();
    assert_eq!(record.solver.parameters["alpha"], 0.5.into());
    assert_eq!(
        (answer.counts["rounds"], answer.counts["mean"]),
        (12.0, 0.25)
    );
    let phases = record.trace.iter().map(|it| (it.work, it.weight, it.bound));
    assert!(phases.eq([(1.0, None, Some(9.0)), (3.0, Some(3.0), Some(5.0))]));
    assert_eq!(Vec::from_iter(record.seconds()), [0.5]);
}

#[test]
fn seeds_wall_times_and_kept_failures_still_read() {
    let sweep = load(Path::new(&format!("{VERSION_1}-seeds"))).unwrap();
    let record = &sweep.records[0];
    let weights = record.repeats.iter().map(|repeat| repeat.answer.weight);
    assert_eq!(Vec::from_iter(weights), [4.0, 4.0, 3.0]);
    assert!(
        record
            .repeats
            .iter()
            .all(|it| it.seconds == 0.5 && it.wall_seconds.is_some())
    );
    assert!(record.missed_promise && record.kept_miss.as_ref().unwrap().ends_with(".run3"));
    let reason = &record.failure.as_ref().unwrap().reason;
    assert!(
        reason.starts_with("boom (exit status: 3); see failures/mine-")
            && reason.ends_with(".run4")
    );
}

#[test]
fn a_damaged_line_is_named_and_nothing_after_it_is_guessed() {
    let folder = tempfile::tempdir().unwrap();
    let records = folder.path().join("records");
    fs::create_dir(&records).unwrap();
    for name in ["config.toml", "plan.json", "000001.jsonl"] {
        let text = fs::read_to_string(Path::new(VERSION_1).join("records").join(name)).unwrap();
        fs::write(records.join(name), text.replace(r#"{"graph""#, "\0\0")).unwrap();
    }
    let sweep = load(folder.path()).unwrap();
    assert_eq!((sweep.records.len(), sweep.missing.len()), (0, 4));
    assert!(sweep.notes[0].starts_with("Line 2 of 000001.jsonl is damaged"));
}

#[test]
fn a_loss_is_relative_in_either_sense_and_for_either_sign() {
    assert_eq!(loss(3.0, 4.0, false), 0.25);
    assert_eq!(loss(4.0, 3.0, true), 0.25);
    assert_eq!(loss(-4.0, -3.0, false), 0.25);
    assert_eq!(loss(0.0, 0.0, true), 0.0);
    assert!(loss(4.0, 3.0, false) < 0.0);
}
