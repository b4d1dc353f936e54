//! A second sweep into the same folder.

use std::fs;

use crate::lab::{GRAPHS, GREEDY, Lab, PATH_GRAPH, has};

const LOG: &str = "out/records/000001.jsonl";

fn measured() -> Lab {
    let lab = Lab::new(&[GRAPHS, GREEDY]);
    has(&lab.sweep(&[], 0), "Made 2 runs");
    lab
}

/// The sweep must say why, measure everything, and keep the old log where `report` reads it.
#[track_caller]
fn starts_again(lab: &Lab, flags: &[&str], reason: &str) {
    let old = lab.read(LOG);
    let said = lab.sweep(flags, 0);
    has(&said, reason);
    has(&said, "Made 2 runs");
    let entries = fs::read_dir(lab.path("out/earlier")).unwrap();
    let home = entries
        .map(|entry| entry.unwrap().path())
        .find(|path| path.is_dir())
        .unwrap();
    assert_eq!(
        fs::read_to_string(home.join("records/000001.jsonl")).unwrap(),
        old
    );
    lab.run(&["report", home.to_str().unwrap()], 0);
}

#[test]
fn only_what_is_new_is_measured() {
    let lab = measured();
    has(&lab.sweep(&[], 0), "Made no runs");
    lab.configure(&["title = 'New'", GRAPHS, "name = 'renamed'", GREEDY]);
    has(&lab.sweep(&[], 0), "Made no runs");
    lab.configure(&[&GRAPHS.replace("[1, 2]", "[3, 1, 2]"), GREEDY]);
    has(&lab.sweep(&[], 0), "Made 1 run.");
    lab.configure(&[GRAPHS, GREEDY, "repeats = 2\n[[solver]]\nalgorithm = 'lp'"]);
    has(&lab.sweep(&[], 0), "Made 4 runs");
    assert_eq!(lab.rows("out").len(), 4);
}

#[test]
fn asking_for_the_optimum_later_repeats_no_run() {
    let lab = measured();
    assert_eq!(lab.column("optimum_source"), ["bound", "bound"]);
    lab.configure(&[GRAPHS, "optimum = 'lp'", GREEDY]);
    has(&lab.sweep(&[], 0), "Made no runs");
    assert_eq!(lab.column("optimum_source"), ["lp", "lp"]);
}

#[test]
fn an_edited_input_file_is_another_graph() {
    let lab = Lab::new(&[PATH_GRAPH, GREEDY]);
    lab.sweep(&[], 0);
    lab.write("path.csv", "a,x,9\na,y,2\nb,x,2\n");
    has(&lab.sweep(&[], 0), "Made 1 run.");
    assert_eq!(lab.column("weight"), ["9"]);
}

#[test]
fn a_line_cut_short_costs_only_its_run() {
    let lab = measured();
    let weights = lab.column("weight");
    let log = lab.read(LOG);
    lab.write(LOG, &log[..log.len() - 20]);
    has(&lab.sweep(&[], 0), "Made 1 run.");
    assert_eq!(lab.column("weight"), weights);
}

#[test]
fn a_clone_measures_for_itself() {
    let lab = measured();
    assert_eq!(lab.read("out/.local/.gitignore"), "*\n");
    fs::remove_dir_all(lab.path("out/.local")).unwrap();
    starts_again(&lab, &[], "a copy of the folder");
}

#[test]
fn records_of_another_build_are_set_aside() {
    let lab = measured();
    lab.write(
        LOG,
        lab.read(LOG)
            .replace(r#""build":{"id":""#, r#""build":{"id":"old"#),
    );
    starts_again(&lab, &[], "another build");
}

#[test]
fn records_of_another_machine_are_set_aside() {
    let lab = measured();
    lab.write(LOG, lab.read(LOG).replace(r#""cpu":""#, r#""cpu":"Other "#));
    starts_again(&lab, &[], "another machine");
}

#[test]
fn fresh_sets_everything_aside() {
    starts_again(&measured(), &["--fresh"], "--fresh");
}

#[test]
fn a_later_format_is_named() {
    let lab = measured();
    lab.write(
        LOG,
        lab.read(LOG)
            .replacen(r#""version":1"#, r#""version":2"#, 1),
    );
    has(&lab.run(&["report", "out"], 2), "format version 2");
}

#[test]
fn what_a_killed_writer_left_is_cleared_away() {
    let lab = Lab::new(&[GRAPHS, GREEDY]);
    lab.sweep(&[], 0);
    lab.run(&["report", "out", "--export", "paper"], 0);
    for (left, command) in [
        ("out/.bmatch-Ab3dE9", &["report", "out"][..]),
        (
            "paper/.bmatch-Ab3dE9",
            &["report", "out", "--export", "paper"],
        ),
        (
            "out/records/.bmatch-Ab3dE9",
            &["sweep", "lab.toml", "--out", "out"],
        ),
    ] {
        lab.write(left, "half a page");
        lab.run(command, 0);
        assert!(!lab.path(left).exists(), "{left}");
    }
}
