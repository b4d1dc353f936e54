//! Randomised solvers: their seeds, and the judging of every run.

use std::collections::BTreeSet;

use crate::lab::{GRAPHS, Lab, PATH_GRAPH, has};

const OPTIMAL: &str = r"printf '0 1\n1 0\n'";
const HEAVIEST: &str = "echo 0 0";

/// A table for a program that counts its seed, and notes it in the file `given`.
fn seeded(lab: &Lab, repeats: usize) -> String {
    let script = r#"[ "$2" = --version ] && exec echo 1
echo "${1#-s}" >>given; printf 'seconds 1\ncount drawn %s\n' "${1#-s}" >"$3""#;
    lab.write("mine", script);
    format!(
        "[[solver]]\ncommand = ['sh', 'mine', '-s{{seed}}']\nwarmup = 2\ntrace = true\nrepeats = {repeats}"
    )
}

fn timed_seeds(lab: &Lab, folder: &str) -> Vec<u64> {
    let runs = lab.logged(folder).into_iter();
    let timed = runs.filter(|run| run.get("seconds").is_some() && run.get("warmup").is_none());
    let mut seeds = Vec::from_iter(timed.map(|run| run["seed"].as_u64().unwrap()));
    seeds.sort_unstable();
    seeds
}

/// A table for a program whose answer is written by the next of the `runs` each time.
fn in_turn(lab: &Lab, runs: &[&str]) -> String {
    let cases = runs.iter().zip(1..);
    let cases: String = cases
        .map(|(run, number)| format!("{number}) {run};;\n"))
        .collect();
    let start = "echo >>turns; exec >\"$2\"; echo seconds 1";
    lab.script(
        "mine",
        &format!("{start}\ncase $(($(wc -l <turns))) in\n{cases}esac"),
    )
}

#[test]
fn every_run_has_its_own_seed_and_its_own_answer_in_the_log() {
    let lab = Lab::new(&[]);
    lab.configure(&[GRAPHS, &seeded(&lab, 3)]);
    lab.sweep(&[], 0);
    let (given, runs) = (lab.read("given"), lab.logged("out"));
    assert_eq!(BTreeSet::from_iter(given.lines()).len(), 2 * (2 + 3 + 1));
    assert_eq!(runs.len(), 12);
    for (run, seed) in runs.iter().zip(given.lines()) {
        assert_eq!(run["seed"].to_string(), seed);
        assert_eq!(run["answer"]["counts"]["drawn"], run["seed"]);
    }
}

#[test]
fn a_sweep_in_pieces_has_the_seeds_of_a_whole_one() {
    let lab = Lab::new(&[]);
    lab.configure(&[GRAPHS, &seeded(&lab, 1)]);
    lab.sweep(&["--shard", "2/2"], 0);
    lab.configure(&[GRAPHS, &seeded(&lab, 3)]);
    lab.sweep(&["--shard", "1/2"], 0);
    lab.sweep(&[], 0);
    lab.run(&["sweep", "lab.toml", "--out", "whole"], 0);
    assert_eq!(timed_seeds(&lab, "whole").len(), 6);
    assert_eq!(timed_seeds(&lab, "out"), timed_seeds(&lab, "whole"));
}

#[test]
fn any_one_run_can_break_the_promise() {
    // Without an optimum, the solver's own better answers show what can be reached.
    for (rule, poor) in [("auto", 0), ("auto", 2), ("auto", 4), ("bound", 2)] {
        let lab = Lab::new(&[]);
        let mut runs = [OPTIMAL; 5];
        runs[poor] = HEAVIEST;
        let run =
            format!("run = {{ optimum = '{rule}', trace = true }}\n[[graph]]\nfile = 'path.csv'");
        lab.configure(&[&run, &in_turn(&lab, &runs), "epsilon = 0.1"]);
        has(&lab.sweep(&[], 1), "is below the promised 0.9");
    }
}

#[test]
fn the_tightest_bound_may_come_from_any_run() {
    let lab = Lab::new(&[]);
    let proven = format!(r"{OPTIMAL}; printf 'dual left 0 2\ndual left 1 1\ndual right 0 1\n'");
    let run = "run = { optimum = 'bound', warmup = 0, repeats = 2 }\n[[graph]]\nfile = 'path.csv'";
    lab.configure(&[run, &in_turn(&lab, &[HEAVIEST, &proven])]);
    lab.sweep(&[], 0);
    assert_eq!(lab.column("optimum"), ["4"]);
}

#[test]
fn a_failure_stands_until_its_repeat_answers_and_is_then_noted() {
    let lab = Lab::new(&[]);
    let runs = [OPTIMAL, OPTIMAL, "exit 3", OPTIMAL, OPTIMAL];
    lab.configure(&[PATH_GRAPH, &in_turn(&lab, &runs), "warmup = 1\nrepeats = 2"]);
    lab.sweep(&[], 0);
    has(&lab.sweep(&["--retry"], 0), "Made 2 runs");
    assert_eq!(lab.column("status"), ["ok"]);
    has(
        &lab.read("out/README.md"),
        "Failed at first, and answered when run again: mine on path",
    );

    // As if the second sweep had been killed after its warm-up.
    let log = "out/records/000002.jsonl";
    lab.write(log, lab.read(log).trim_end());
    lab.run(&["report", "out"], 0);
    assert_eq!(lab.column("status"), ["crash"]);
}
