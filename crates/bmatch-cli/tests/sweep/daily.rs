//! Editing a solver, measuring part of a plan again, and comparing with the run before.

use std::fs;

use crate::lab::{GRAPHS, GREEDY, Lab, PATH_GRAPH, has};

/// A script that takes its time from the file `helper`, beside greedy, measured once.
fn measured(graphs: &str) -> Lab {
    let lab = Lab::new(&[]);
    let solver = lab.script("mine", ". ./helper; echo seconds $time >\"$2\"");
    lab.configure(&[graphs, GREEDY, &solver, "depends = ['helper']\nrepeats = 3"]);
    lab.write("helper", "time=1");
    assert!(!lab.sweep(&[], 0).contains("interleaved"));
    lab
}

/// Makes the first log look like another build's, with one more `change`.
fn rebuild(lab: &Lab, change: (&str, &str)) {
    let log = "out/records/000001.jsonl";
    let text = lab
        .read(log)
        .replace(r#""build":{"id":""#, r#""build":{"id":"old"#);
    lab.write(log, text.replace(change.0, change.1));
}

#[test]
fn an_edit_to_a_dependency_is_explained_measured_and_compared() {
    let lab = measured(PATH_GRAPH);
    has(&lab.run(&["compare", "out"], 2), "no previous run");
    lab.write("helper", "time=2");
    let listing = lab.sweep(&["--dry-run"], 0);
    has(&listing, "greedy: nothing to run");
    has(&listing, "mine: 0 warm-up, 3 timed (helper changed)");

    let said = lab.sweep(&[], 0);
    has(&said, "Made 3 runs");
    has(&said, "Measured earlier: greedy. Later: mine.");
    let compared = lab.run(&["compare", "out"], 0);
    has(
        &compared,
        "1 case: 1 slower (threshold 5%). Geometric mean of new / old: 2×.",
    );
    has(&compared, "Not measured again: 1 result.");
}

#[test]
fn a_rebuild_keeps_an_unchanged_program_s_records() {
    let lab = measured(PATH_GRAPH);
    rebuild(&lab, ("", ""));
    let listing = lab.sweep(&["--dry-run"], 0);
    has(
        &listing,
        "1 timed (its records are set aside, as they come from another build)",
    );
    has(&listing, "mine: nothing to run");

    has(&lab.sweep(&[], 0), "Made 1 run.");
    assert_eq!(lab.column("samples"), ["1", "3"]);
    has(
        &lab.read("out/README.md"),
        "Times were not interleaved on 1 graph",
    );
    has(&lab.sweep(&[], 0), "Made no runs");
    has(&lab.run(&["compare", "out"], 0), "path, greedy");
}

#[test]
fn a_rebuild_that_makes_another_graph_keeps_nothing() {
    let lab = measured(PATH_GRAPH);
    rebuild(&lab, (r#""digest":""#, r#""digest":"old"#));
    has(&lab.sweep(&[], 0), "Made 4 runs");
    assert_eq!(lab.column("samples"), ["1", "3"]);
}

#[test]
fn fresh_with_only_measures_those_cases_again_and_keeps_the_rest() {
    let lab = measured(GRAPHS);
    let before = lab.column("seconds");
    has(
        &lab.sweep(&["--fresh", "--only", "mine,uniform seed=2"], 0),
        "Made 3 runs",
    );
    assert_eq!(lab.column("samples"), ["1", "3", "1", "3"]);
    assert_eq!(lab.column("seconds"), before);
}

#[test]
fn only_picks_solvers_and_graphs_and_refuses_what_it_cannot_place() {
    let lab = Lab::new(&[
        GRAPHS,
        "[[graph]]\nfile = 'path.csv'\nname = 'lp'",
        GREEDY,
        "[[solver]]\nalgorithm = 'lp'",
    ]);
    has(
        &lab.sweep(&["--only", "gredy"], 2),
        "Solvers: greedy, lp. Graphs: lp, uniform",
    );
    has(&lab.sweep(&["--only", "lp"], 2), "solver:lp or graph:lp");
    assert!(!fs::exists(lab.path("out")).unwrap());
    has(
        &lab.sweep(&["--only", "greedy", "--only", "uni*"], 0),
        "Made 2 runs",
    );
    has(&lab.sweep(&["--only", "graph:lp"], 0), "Made 2 runs");
    has(&lab.sweep(&[], 0), "Made 2 runs");
}

#[test]
fn a_sweep_ends_with_the_standings_and_each_deciding_figure() {
    let lab = Lab::new(&[]);
    let quick = lab.script("quick", r"printf 'seconds 1\n0 0' >$2");
    let exact = lab.script("exact", r"printf 'seconds 4\n0 1\n1 0' >$2");
    let claim = "[[claim]]\ntitle = 'Exact'\nkind = 'bound'\nmeasure = 'ratio'\nat_least = 1";
    lab.configure(&[PATH_GRAPH, &exact, &quick, claim]);
    let table = [
        "solver  fastest on  time / fastest  mean time  worst loss",
        "quick       1 of 1              1×        1 s         25%",
        "exact       0 of 1              4×        4 s          0%",
        "",
        "not supported  Exact",
        "               Fails in 1 of 2 runs. Worst: 0.75 against a floor of 1.",
        "               Tested: ratio ≥ 1. Covers 2 of 2 runs, and 1 of 1 file.",
    ];
    has(&lab.sweep(&[], 0), &table.join("\n"));
}
