//! What a sweep measures and says.

use std::fs;

use crate::lab::{GRAPHS, GREEDY, Lab, PATH_GRAPH, has};

const CONFIGS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../configs");

#[test]
fn the_smoke_config_writes_a_whole_report() {
    let lab = Lab::new(&[]);
    let said = lab.run(&["sweep", &format!("{CONFIGS}/smoke.toml")], 0);
    has(&said, "Too large for the LP");
    let rows = lab.rows("reports/smoke");
    assert_eq!(rows.len(), 29);
    for row in &rows {
        let is_small = row["edges"].parse::<u32>().unwrap() <= 5000;
        assert_eq!(
            row["optimum_source"],
            if is_small { "lp" } else { "scaled" }
        );
        if row["algorithm"] == "lp" || (row["algorithm"] == "scaled" && row["epsilon"] == "0") {
            assert_eq!(row["weight"], row["optimum"], "{row:?}");
        }
    }
    has(&lab.read("reports/smoke/report.html"), "Smoke test");
}

#[test]
fn the_starter_config_runs_and_is_never_written_over() {
    let lab = Lab::new(&[]);
    lab.run(&["init"], 0);
    has(&lab.run(&["init"], 2), "already exists");
    has(
        &lab.run(&["init", "a b.toml"], 0),
        "bmatch sweep 'a b.toml'",
    );
    has(
        &lab.run(&["sweep", "sweep.toml", "--dry-run"], 0),
        "Runs to make: 128.",
    );

    let quick = lab
        .read("sweep.toml")
        .replace("[2_000, 20_000]", "400")
        .replace("seed = [1, 2]", "");
    lab.write("sweep.toml", quick.replace("repeats = 3", "repeats = 1"));
    has(&lab.run(&["sweep", "sweep.toml"], 0), "Made 16 runs");
}

#[test]
fn a_file_is_solved_with_its_problem_options() {
    let lab = Lab::new(&[
        PATH_GRAPH,
        "b_left = 'loads.csv'\nb_right = 2\nmin_left = 1\nminimize = [false, true]\n",
        "[[solver]]\nalgorithm = 'lp'",
    ]);
    lab.write("loads.csv", "a,2\nb,1\n");
    lab.sweep(&[], 0);
    assert_eq!(lab.column("weight"), ["7", "4"]);
}

#[test]
fn the_printed_constants_miss_without_failing_the_sweep() {
    let lab = Lab::new(&[
        "[run]\nrepeats = 1\nwarmup = 0\n[[graph]]\nfamily = 'budget'\ntarget_epsilon = 0.1\n",
        "[[solver]]\nalgorithm = ['multiplicative-as-printed', 'multiplicative']\nepsilon = 0.1",
    ]);
    lab.sweep(&[], 0);
    let ratios: Vec<f64> = lab
        .column("ratio")
        .iter()
        .map(|ratio| ratio.parse().unwrap())
        .collect();
    assert!(ratios[0] < 0.9 && ratios[1] >= 0.9, "{ratios:?}");
}

#[test]
fn an_infeasible_graph_is_a_row_with_a_reason() {
    let lab = Lab::new(&[PATH_GRAPH, "b = 2\nmin_left = 2\n", GREEDY]);
    lab.sweep(&[], 0);
    has(&lab.read("out/results.csv"), "infeasible");
    has(&lab.sweep(&[], 0), "Made no runs");
}

#[test]
fn a_bad_file_is_named_and_the_other_graphs_are_measured() {
    let lab = Lab::new(&[GRAPHS, "[[graph]]\nfile = 'bad.csv'\n", GREEDY]);
    has(&lab.sweep(&[], 2), "lab.toml, line 12: cannot read");
    lab.write("bad.csv", "a,x,1\nb,y,nan\n");
    let said = lab.sweep(&[], 2);
    has(&said, "Made 2 runs");
    has(&said, "line 2");
}

#[test]
fn solvers_take_turns_after_warming_up() {
    let lab = Lab::new(&[
        PATH_GRAPH,
        "[[solver]]\nalgorithm = ['greedy', 'lp']\nwarmup = 1\nrepeats = 2",
    ]);
    lab.sweep(&[], 0);
    let log = lab.read("out/records/000001.jsonl");
    let runs = log
        .lines()
        .skip(2)
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["run"].take());
    let runs: Vec<_> = runs.collect();
    let order: Vec<_> = runs
        .iter()
        .map(|run| (run["solver"] == runs[0]["solver"], run["warmup"] == true))
        .collect();
    assert_eq!(
        order,
        [
            (true, true),
            (false, true),
            (false, false),
            (true, false),
            (true, false),
            (false, false)
        ]
    );
}

#[test]
fn a_dry_run_lists_the_plan_and_writes_nothing() {
    let lab = Lab::new(&[GRAPHS, GREEDY]);
    let listing = lab.sweep(&["--dry-run"], 0);
    has(&listing, "uniform seed=2: ");
    has(&listing, "greedy: 0 warm-up, 1 timed");
    assert!(!lab.path("out").exists());
}

#[test]
fn a_config_saved_by_notepad_reads_the_same() {
    let lab = Lab::new(&[GRAPHS, GREEDY]);
    let plain = lab.sweep(&["--dry-run"], 0);
    let text = format!("\u{feff}{GRAPHS}{GREEDY}").replace('\n', "\r\n");
    lab.write(
        "lab.toml",
        Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)),
    );
    assert_eq!(lab.sweep(&["--dry-run"], 0), plain);
}

#[test]
fn a_folder_with_someone_s_readme_is_refused_before_measuring() {
    let lab = Lab::new(&[GRAPHS, GREEDY]);
    fs::create_dir(lab.path("out")).unwrap();
    lab.write("out/README.md", "mine");
    lab.sweep(&[], 2);
    assert_eq!(lab.read("out/README.md"), "mine");
    assert!(!lab.path("out/records").exists());
}
