//! Outside programs as solvers.

use crate::lab::{GREEDY, Lab, PATH_GRAPH, has};

/// Sweeps the path graph with a script that writes `answer`, and promises the optimum.
fn answering(answer: &str, code: i32) -> (Lab, String) {
    let lab = Lab::new(&[]);
    let solver = lab.script(
        "mine",
        &format!("cp \"$1\" seen; printf '{answer}' >\"$2\""),
    );
    lab.configure(&[PATH_GRAPH, &solver, "epsilon = 0"]);
    let said = lab.sweep(&[], code);
    (lab, said)
}

#[test]
fn a_program_gets_the_documented_problem_and_its_answer_is_weighed() {
    let (lab, _) = answering(r"seconds 0.25\n0 1\n1 0\n", 0);
    assert_eq!(
        lab.read("seen"),
        "bmatch-problem 1\n2 2 3 maximize\n0 1\n0 1\n0 1\n0 1\n0 0 3\n0 1 2\n1 0 2\n"
    );
    assert_eq!(lab.column("weight"), ["4"]);
    assert_eq!(lab.column("seconds"), ["0.25"]);
}

#[test]
fn a_broken_promise_fails_the_sweep_and_keeps_failing_it() {
    let (lab, said) = answering(r"seconds 1\n0 0\n", 1);
    has(&said, "a ratio of 0.75 is below the promised 1");
    has(&lab.sweep(&[], 1), "Made no runs");
}

#[test]
fn an_invalid_matching_fails_the_sweep() {
    for pairs in [r"0 0\n0 1", "1 1", "7 0"] {
        let (lab, said) = answering(&format!(r"seconds 1\n{pairs}\n"), 1);
        has(&said, "wrong answer");
        has(&lab.sweep(&["--retry"], 1), "Made no runs");
    }
}

#[test]
fn the_example_in_the_docs_is_a_solver() {
    let page = include_str!("../../../../docs/solvers.md");
    let script = page
        .split("#!/bin/sh\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let lab = Lab::new(&[PATH_GRAPH, "[[solver]]\ncommand = ['sh', 'example']"]);
    lab.write("example", script);
    lab.sweep(&[], 0);
    assert_eq!(lab.column("weight"), ["3"]);
}

#[test]
fn a_program_may_decline() {
    let (lab, _) = answering(r"unsupported needs a square matrix\n", 0);
    has(&lab.read("out/README.md"), "needs a square matrix");
}

#[test]
fn a_missing_program_is_named_and_measured_once_it_is_there() {
    let lab = Lab::new(&[]);
    let solver = lab.script("mine", "echo seconds 1 >\"$2\"");
    lab.configure(&[
        PATH_GRAPH,
        GREEDY,
        &solver,
        "[[solver]]\ncommand = ['./absent']",
    ]);
    let script = lab.read("mine");
    lab.write("mine", "echo 'run the installer' >&2; exit 1");
    let said = lab.sweep(&[], 0);
    has(&said, "leaving out mine: run the installer");
    has(&said, "leaving out absent: cannot start ./absent");
    lab.write("mine", script);
    has(&lab.sweep(&[], 0), "Made 1 run.");
}

#[test]
fn records_name_no_folder_of_this_machine() {
    let lab = Lab::new(&[]);
    let solver = lab.script(
        "mine",
        "echo \"cannot parse $1 with $PWD/mine\" >&2; exit 1",
    );
    lab.configure(&[PATH_GRAPH, &solver]);
    lab.sweep(&[], 0);
    has(
        &lab.read("out/records/000001.jsonl"),
        "cannot parse problem.txt with mine",
    );
}

#[test]
fn the_runner_s_clock_is_recorded_beside_a_program_s() {
    let lab = Lab::new(&[]);
    let solver = lab.script("mine", "sleep 0.2; echo seconds 0.001 >\"$2\"");
    lab.configure(&[PATH_GRAPH, &solver, GREEDY]);
    lab.sweep(&[], 0);
    let runs = lab.logged("out");
    assert_eq!(runs[0]["seconds"], 0.001);
    assert!(runs[0]["wall_seconds"].as_f64().unwrap() >= 0.2);
    assert_eq!(runs[1].get("wall_seconds"), None);
}

#[test]
fn generate_writes_the_file_that_a_program_gets() {
    let lab = Lab::new(&[]);
    let graph = "[[graph]]\nfamily = 'reviewers'\nleft = 9\nright = 12\nb = 4\nmin_left = 2\nminimize = true\nseed = 7";
    lab.configure(&[
        graph,
        &lab.script("mine", "cp \"$1\" seen; echo unsupported >\"$2\""),
    ]);
    lab.sweep(&[], 0);
    let flags = "generate reviewers --left 9 --right 12 --b 4 --min-left 2 --minimize --seed 7 -o g.problem";
    lab.run(&Vec::from_iter(flags.split(' ')), 0);
    has(&lab.read("g.problem"), "minimize\n2 4\n");
    assert_eq!(lab.read("g.problem"), lab.read("seen"));
}
